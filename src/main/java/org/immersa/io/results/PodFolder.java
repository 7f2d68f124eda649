package org.immersa.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.io.Json;
import org.immersa.io.file.Csv;
import org.immersa.model.Fingerprint;
import org.immersa.model.Schema;
import org.immersa.plot.Graph;
import org.immersa.plot.Palette;
import org.immersa.plot.PodGraphs;
import org.immersa.plot.page.Pictures;
import org.immersa.study.detection.Flaws;
import org.immersa.study.detection.Pod;
import org.immersa.study.detection.PodOptions;
import org.immersa.study.system.Version;

/** What {@code immersa pod} writes: a report, the curve as a table, and the plots. */
public final class PodFolder {
    private static final String CURVE = "pod.csv";

    /** Of a plot, in points. */
    private static final double WIDTH = 432;

    private static final double HEIGHT = 288;

    private PodFolder() {}

    /**
     * Returns what the user should know of any files that have moved.
     *
     * @param keepAll whether every earlier curve in the folder is kept, and not only the last
     */
    public static List<String> write(Path folder, Pod pod, Collection<Path> inputs, boolean keepAll)
            throws IOException {
        PodGraphs graphs = PodGraphs.of(pod);
        Map<String, Graph> plots = new LinkedHashMap<>(Map.of("pod", graphs.curve()));
        if (pod.options().response() != null) {
            plots.put("response", graphs.responses());
        }
        String report = Json.write(report(pod));
        List<String> names = Stream.concat(
                        Stream.of(Shelter.REPORT, CURVE),
                        plots.keySet().stream().flatMap(name -> Stream.of(name + ".png", name + ".svg")))
                .toList();
        try (OutputFolder output =
                new OutputFolder(folder, null, OutputFolder.Kind.POD, Fingerprint.of(report), names, inputs)) {
            for (Map.Entry<String, Graph> plot : plots.entrySet()) {
                for (String name : List.of(plot.getKey() + ".png", plot.getKey() + ".svg")) {
                    output.write(
                            name,
                            Pictures.content(name, plot.getValue().drawing(Palette.PRINT, WIDTH, HEIGHT), report));
                }
            }
            output.write(
                    CURVE,
                    PodGraphs.PROBABILITIES.stream()
                            .map(share -> Stream.of(share, pod.size(share), pod.bound(share))
                                    .map(Csv::number)
                                    .collect(Collectors.joining(",", "", "\n")))
                            .collect(Collectors.joining("", "probability,size,bound\n", "")));
            output.write(Shelter.REPORT, report);
            return output.commit(keepAll);
        }
    }

    private static Map<String, Object> report(Pod pod) {
        Flaws flaws = pod.flaws();
        PodOptions options = pod.options();
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("version", Version.number());
        report.put("a50", pod.size(0.5));
        report.put("a90", pod.size(0.9));
        report.put("a90_95", pod.a90Bound());
        report.put("unit", flaws.sizes().unit());
        report.put("flaws", flaws.all().size());
        report.put(
                "hits",
                flaws.all().stream().filter(flaw -> Flaws.isHit(flaw, options)).count());
        report.put("leftOut", flaws.leftOut());
        flaws.largestMiss(options).ifPresent(flaw -> {
            report.put("largestMiss", flaw.size());
            report.put("largestMissRow", flaw.number());
        });
        report.put("bound", options.fitsHits() ? "profile likelihood" : "delta method");
        report.put("options", Schema.with(options, "sizeScale", options.actualSizeScale()));
        report.put("warnings", pod.warnings());
        return report;
    }
}
