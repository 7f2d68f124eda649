package org.immersa.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.compute.Vectors;
import org.immersa.fd.Box;
import org.immersa.fd.Component;
import org.immersa.fd.Discretisation;
import org.immersa.model.Output;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Beams;
import org.immersa.study.Result;
import org.immersa.study.Run;
import org.immersa.study.Version;
import org.jspecify.annotations.Nullable;

/** What {@code immersa run} writes for one model: the traces of each run, and a report. */
public final class ResultFolder {
    private ResultFolder() {}

    /** Traces that an earlier run of another mode left in the folder are removed, so that all its files belong together. */
    public static void write(Path folder, Result result) throws IOException {
        Files.createDirectories(folder);
        writeTraces(folder.resolve("full.csv"), result.full());
        Run immersed = result.comparesSolvers() ? null : result.local();
        Run second = result.comparesSolvers() ? result.local() : null;
        writeTraces(folder.resolve("local.csv"), immersed);
        writeTraces(folder.resolve("compared.csv"), second);
        writeBeams(
                folder.resolve("full-beams.csv"),
                result.full(),
                result.model().grid().spacing());
        writeBeams(
                folder.resolve("local-beams.csv"),
                immersed,
                result.model().grid().spacing());
        writeBeams(
                folder.resolve("compared-beams.csv"),
                second,
                result.model().grid().spacing());
        Files.writeString(folder.resolve("report.json"), Json.write(report(result)));
    }

    /** The folder of one shot of a series, by its index from 0. */
    public static String shotName(int index) {
        return String.format(Locale.ROOT, "shot-%04d", index + 1);
    }

    /** A row for each node: its position, then each component. */
    private static void writeBeams(Path file, @Nullable Run run, double spacing) throws IOException {
        Beams beams = run == null ? null : run.beams();
        if (beams == null) {
            Files.deleteIfExists(file);
            return;
        }
        double[][] maps = IntStream.range(0, beams.components().size())
                .mapToObj(beams::map)
                .toArray(double[][]::new);
        Box area = beams.area();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(
                    "x,z," + beams.components().stream().map(Component::name).collect(Collectors.joining(",")) + "\n");
            for (int k = 0; k < maps[0].length; k++) {
                int row = k / area.columns();
                out.write(Units.plain((area.left() + k % area.columns()) * spacing, 12) + ","
                        + Units.plain((area.top() + row) * spacing, 12));
                for (double[] map : maps) {
                    out.write("," + (float) map[k]);
                }
                out.write("\n");
            }
        }
    }

    private static void writeTraces(Path file, @Nullable Run run) throws IOException {
        if (run == null) {
            Files.deleteIfExists(file);
        } else {
            Csv.write(file, run.traces());
        }
    }

    private static Map<String, Object> report(Result result) {
        Run full = result.full();
        Run local = result.local();
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("version", Version.number());
        report.put("mode", full == null ? "local" : local == null ? "full" : "compare");
        report.put(
                "solvers",
                result.model().solvers().stream()
                        .limit(result.comparesSolvers() ? 2 : 1)
                        .map(Schema::choiceName)
                        .toList());
        report.put("kernels", Vectors.description());
        report.put(
                "step",
                Output.of(result.model()).interval() == null
                        ? result.traces().interval()
                        : Discretisation.of(result.model()).step());
        report.put("interval", result.traces().interval());
        report.put("samples", result.traces().samples());
        if (full != null) {
            report.put("full", cost(full));
        }
        if (local != null) {
            report.put(result.comparesSolvers() ? "compared" : "local", cost(local));
        }
        Result.LibraryUse library = result.library();
        if (library != null) {
            report.put(
                    "library",
                    new TreeMap<>(Map.of(
                            "key",
                            String.valueOf(library.folder().getFileName()),
                            "built",
                            library.built(),
                            "channels",
                            library.summary().channels(),
                            "measuredError",
                            finite(library.summary().error()),
                            "estimatedError",
                            finite(library.estimatedError()),
                            "buildSeconds",
                            library.summary().buildSeconds())));
        }
        if (full != null && local != null && result.error().isPresent()) {
            Map<String, Double> errors = new LinkedHashMap<>();
            for (Traces.Station station : full.traces().stations()) {
                errors.put(station.name(), finite(Misfit.atStation(local.traces(), full.traces(), errors.size())));
            }
            report.put("error", finite(result.error().getAsDouble()));
            report.put("errorByReceiver", errors);
        }
        report.put("warnings", result.warnings());
        report.put("model", ModelFile.members(result.model()));
        return report;
    }

    private static Map<String, Object> cost(Run run) {
        return new TreeMap<>(Map.of("seconds", run.seconds(), "nodes", run.nodes()));
    }

    /** JSON has no infinity. */
    private static double finite(double error) {
        return error <= Double.MAX_VALUE ? error : Double.MAX_VALUE;
    }
}
