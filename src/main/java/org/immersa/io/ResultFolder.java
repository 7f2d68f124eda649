package org.immersa.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.immersa.compute.Vectors;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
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
        writeTraces(folder.resolve("local.csv"), result.local());
        Files.writeString(folder.resolve("report.json"), Json.write(report(result)));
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
        report.put("kernels", Vectors.description());
        report.put("step", result.traces().interval());
        report.put("samples", result.traces().samples());
        if (full != null) {
            report.put("full", cost(full));
        }
        if (local != null) {
            report.put("local", cost(local));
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
