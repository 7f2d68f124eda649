package org.immersa.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.immersa.inversion.Observations;
import org.immersa.io.file.TextFiles;
import org.immersa.io.imports.ObservedTraces;
import org.immersa.model.BadInputException;
import org.immersa.model.Limits;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.model.World;
import org.jspecify.annotations.Nullable;

/** Reads the data of an inversion: a result folder of {@code run}, with or without shots, or a file of traces. */
public final class ObservationFiles {
    private ObservationFiles() {}

    /** For a valid model. {@code component} is what the traces of a file are, unless it says so itself. Messages name the file. */
    public static Observations read(Path data, Model model, String component) {
        List<Model> shots = Shots.of(model);
        if (!Files.isDirectory(data)) {
            return new Observations(data.toString(), List.of(traces(data, shots.get(0), component)));
        }
        List<Path> folders = new ArrayList<>();
        for (int shot = 0; Files.isDirectory(data.resolve(ResultFolder.shotName(shot))); shot++) {
            folders.add(data.resolve(ResultFolder.shotName(shot)));
        }
        if (folders.isEmpty()) {
            folders.add(data);
        }
        List<List<Observations.Trace>> gathers = new ArrayList<>();
        for (Path folder : folders) {
            Model shot = shots.get(Math.min(gathers.size(), shots.size() - 1));
            Optional<Model> recorded = recordedWith(ResultFolder.reportIn(folder));
            Path file = traceFile(folder, recorded.filter(World::isIllusion).isPresent());
            if (folders.size() == shots.size()) {
                recorded.ifPresent(other -> requireSurvey(file, other, shot));
            }
            gathers.add(traces(file, shot, component));
        }
        return new Observations(data.toString(), List.copyOf(gathers));
    }

    private static List<Observations.Trace> traces(Path file, Model shot, String component) {
        return ObservedTraces.read(file, shot, component, null).stream()
                .map(trace -> {
                    double[] samples = new double[trace.samples().limit()];
                    trace.samples().get(0, samples);
                    return new Observations.Trace(
                            trace.station(), trace.component(), trace.start(), trace.interval(), samples);
                })
                .toList();
    }

    /** The data that a chosen file stands for: a report stands for its result folder, with all its shots. */
    public static Path surveyOf(Path file) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        return !file.endsWith(ResultFolder.REPORT)
                ? file
                : String.valueOf(folder.getFileName()).matches("shot-\\d{4}") ? folder.resolveSibling("") : folder;
    }

    private static Path traceFile(Path folder, boolean illusion) {
        return ResultFolder.observedIn(folder, illusion)
                .orElseThrow(
                        () -> new BadInputException(
                                folder
                                        + ": it holds no full.csv, local.csv or shot-0001. Name the folder that immersa run made for one model, or a file of traces."));
    }

    /** The model in a report. A report that is missing or unreadable only leaves the survey unchecked. */
    private static Optional<Model> recordedWith(Path report) {
        try {
            return Optional.ofNullable(
                            JsonValue.parse(TextFiles.read(report, Limits.MODEL_FILE_BYTES), report.resolveSibling(""))
                                    .members("the report")
                                    .get("model"))
                    .map(model -> (Model) RecordReader.readObject(Model.class, model, "", Set.of("format")))
                    .filter(model -> model.shots() == null
                            && Validation.of(model).stream().noneMatch(Problem::isError));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private static void requireSurvey(Path file, Model recorded, Model model) {
        if (recorded.physics() != model.physics()) {
            throw new BadInputException(
                    file + ": its physics is \"" + Schema.choiceName(recorded.physics()) + "\", but the model's is \""
                            + Schema.choiceName(model.physics()) + "\". Give data of the model's physics.");
        }
        Map<String, Point> places = new HashMap<>();
        recorded.stations()
                .forEach(station -> places.put(station.name(), recorded.grid().toWorld(station.position())));
        if (model.stations().stream().noneMatch(station -> places.containsKey(station.name()))
                && places.size() != model.stations().size()) {
            throw new BadInputException(
                    file + ": it has " + places.size() + " receivers, and none has the name of any of the model's "
                            + model.stations().size() + ". Give the model the survey's receivers.");
        }
        model.stations()
                .forEach(station -> requirePlace(
                        file,
                        "receiver \"" + station.name() + "\"",
                        places.get(station.name()),
                        station.position(),
                        model));
        if (recorded.sources().size() == 1 && model.sources().size() == 1) {
            requirePlace(
                    file,
                    "source",
                    recorded.grid().toWorld(recorded.sources().get(0).position()),
                    model.sources().get(0).position(),
                    model);
        }
    }

    private static void requirePlace(Path file, String what, @Nullable Point recorded, Point own, Model model) {
        double distance = recorded == null ? 0 : recorded.distance(model.grid().toWorld(own));
        if (distance > model.grid().spacing() / 2) {
            throw new BadInputException(file + ": its " + what + " lay " + Units.si(distance, "m")
                    + " from the model's, but must be within half a cell. Give the model the survey's positions.");
        }
    }
}
