package org.immersa.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.immersa.inversion.ChangeImage;
import org.immersa.inversion.Explanation;
import org.immersa.inversion.Iterate;
import org.immersa.inversion.Outcome;
import org.immersa.inversion.Request;
import org.immersa.inversion.Uncertainty;
import org.immersa.io.Json;
import org.immersa.io.ModelFile;
import org.immersa.io.file.Csv;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.study.system.Version;
import org.jspecify.annotations.Nullable;

/** What {@code immersa invert} writes: the model that it found, its history, a report, and any images. */
public final class InversionFolder {

    private InversionFolder() {}

    /** Throws now if the folder cannot be written to. */
    public static OutputFolder open(Path folder, Model start, Collection<Path> inputs) throws IOException {
        return new OutputFolder(
                folder,
                start,
                OutputFolder.Kind.INVERT,
                UUID.randomUUID().toString(),
                List.of(Shelter.MODEL, Shelter.REPORT),
                inputs);
    }

    /** Takes the place of any earlier inversion there. Returns what the user should know. */
    public static List<String> write(OutputFolder output, Request request, Outcome outcome) throws IOException {
        Model found = outcome.last().model();
        output.write(Shelter.MODEL, ModelFile.format(found));
        output.write("history.csv", history(request, outcome));
        for (String property : request.image()) {
            output.write("change-" + property + ".csv", image(found, property));
        }
        output.write(Shelter.REPORT, Json.write(report(request, outcome)));
        return output.commit(false);
    }

    private static String history(Request request, Outcome outcome) {
        StringBuilder text = new StringBuilder("iteration,misfit,stage");
        request.fit().forEach(free -> text.append(',').append(Csv.text(free.label())));
        for (Iterate iterate : outcome.history()) {
            text.append('\n')
                    .append(iterate.number())
                    .append(',')
                    .append(Csv.number(iterate.misfit()))
                    .append(',')
                    .append(Csv.text(iterate.stage()));
            iterate.values().forEach(value -> text.append(',').append(Csv.number(value)));
        }
        return text.append('\n').toString();
    }

    private static String image(Model model, String property) {
        ChangeImage image = ChangeImage.of(model, property).orElseThrow();
        return ChangeImage.nodes(model).stream()
                .map(node -> {
                    Point at = model.grid().toWorld(node);
                    return Units.plain(at.x(), 12) + "," + Units.plain(at.z(), 12) + "," + (float) image.at(node)
                            + "\n";
                })
                .collect(Collectors.joining("", "x,z,change\n", ""));
    }

    private static Map<String, Object> report(Request request, Outcome outcome) {
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("version", Version.number());
        report.put("stop", outcome.stop());
        report.put("iterations", outcome.last().number());
        report.put("misfit", outcome.last().misfit());
        Explanation explanation = outcome.explanation();
        report.put("explainsData", explanation.explains());
        report.put("explained", explanation.explained());
        report.put("noise", explanation.noiseShare());
        report.put("unexplained", explanation.unexplained());
        report.put("secondsAnIteration", outcome.secondsAnIteration());
        Map<String, Object> fitted = new LinkedHashMap<>();
        for (int k = 0; k < request.fit().size(); k++) {
            Map<String, @Nullable Double> number = new LinkedHashMap<>();
            number.put("value", outcome.last().values().get(k));
            number.put("error", Json.measured(outcome.errors().get(k)));
            if (Double.isFinite(outcome.errors().get(k))) {
                Uncertainty parts = outcome.uncertainties().get(k);
                number.put("noiseError", parts.noise());
                number.put("gridError", parts.grid());
                number.put("modelError", parts.model());
            }
            fitted.put(request.fit().get(k).label(), number);
        }
        report.put(fitted.isEmpty() ? "imaged" : "fitted", fitted.isEmpty() ? request.image() : fitted);
        report.put("allowedFor", outcome.allowances());
        report.put("options", request.options());
        report.put("warnings", outcome.notes());
        return report;
    }
}
