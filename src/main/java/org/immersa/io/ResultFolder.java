package org.immersa.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.AtomicFile;
import org.immersa.compute.Vectors;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.io.file.Csv;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.signal.Misfit;
import org.immersa.study.Beams;
import org.immersa.study.Convergence;
import org.immersa.study.Mode;
import org.immersa.study.Result;
import org.immersa.study.Run;
import org.immersa.study.illusion.Illusion;
import org.immersa.study.illusion.Scattering;
import org.immersa.study.system.Version;
import org.jspecify.annotations.Nullable;

/** What {@code immersa run} writes for one model: the traces of each run, and a report. */
public final class ResultFolder {
    static final String REPORT = "report.json";
    static final List<String> RUNS = List.of("full", "local", "compared");

    private static final String BY_DIRECTION = "scattering-direction.csv";
    private static final String BY_FREQUENCY = "scattering-frequency.csv";

    private ResultFolder() {}

    /** Results of any other model that Immersa left in the folder are replaced. Those of this model's other modes stay. */
    public static void write(Path folder, Result result) throws IOException {
        try (OutputFolder output = open(folder, result.model())) {
            output.claim(files(result.model(), runs(result).keySet()));
            writeFiles(output.staged(folder), result, null);
            output.commit(false);
        }
    }

    /** For the runs of a model, or of all its shots. */
    public static OutputFolder open(Path folder, Model model) throws IOException {
        return new OutputFolder(
                folder,
                model,
                OutputFolder.Kind.RUN,
                Version.number().replace(' ', '-'),
                model.shots() == null ? List.of(REPORT) : List.of(),
                List.of());
    }

    /** The names of the files that one run of a model writes in a mode. */
    public static List<String> files(Model model, Mode mode) {
        return files(
                model,
                mode == Mode.COMPARE
                        ? List.of("full", model.compareWith() == null ? "local" : "compared")
                        : List.of(mode == Mode.FULL ? "full" : "local"));
    }

    private static List<String> files(Model model, Collection<String> runs) {
        List<String> endings = Output.of(model).beams() ? List.of(".csv", "-beams.csv") : List.of(".csv");
        Stream<String> scattering =
                World.isIllusion(model) && runs.size() == 2 ? Stream.of(BY_DIRECTION, BY_FREQUENCY) : Stream.empty();
        return Stream.of(runs.stream().flatMap(run -> endings.stream().map(run::concat)), scattering, Stream.of(REPORT))
                .flatMap(names -> names)
                .toList();
    }

    /** Writes the files of a run whose {@link #files} an {@link OutputFolder} has claimed. The report comes last. */
    public static void writeFiles(Path folder, Result result, @Nullable Convergence convergence) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, Run> run : runs(result).entrySet()) {
            Csv.write(folder.resolve(run.getKey() + ".csv"), run.getValue().traces());
            Beams beams = run.getValue().beams();
            if (beams != null) {
                AtomicFile.write(
                        folder.resolve(run.getKey() + "-beams.csv"),
                        out -> writeBeams(out, beams, result.model().grid()));
            }
        }
        Illusion illusion = result.illusion();
        if (illusion != null && result.full() != null) {
            Scattering scattering =
                    Objects.requireNonNullElse(illusion.scattering(), new Scattering(List.of(), List.of()));
            writeLevels(folder.resolve(BY_DIRECTION), "direction", scattering.byDirection());
            writeLevels(folder.resolve(BY_FREQUENCY), "frequency", scattering.byFrequency());
        }
        byte[] report = Json.write(report(result, convergence)).getBytes(StandardCharsets.UTF_8);
        AtomicFile.write(folder.resolve(REPORT), out -> out.write(report));
    }

    private static Map<String, Run> runs(Result result) {
        Map<String, Run> runs = new LinkedHashMap<>();
        Optional.ofNullable(result.full()).ifPresent(run -> runs.put("full", run));
        Optional.ofNullable(result.local())
                .ifPresent(run -> runs.put(result.comparesSolvers() ? "compared" : "local", run));
        return runs;
    }

    /** The folder of one shot of a series, by its index from 0. */
    public static String shotName(int index) {
        return String.format(Locale.ROOT, "shot-%04d", index + 1);
    }

    /** A row for each node: its position in the user's coordinates, then each component. */
    private static void writeBeams(OutputStream stream, Beams beams, Grid grid) throws IOException {
        double[][] maps = IntStream.range(0, beams.components().size())
                .mapToObj(beams::map)
                .toArray(double[][]::new);
        Box area = beams.area();
        Writer out = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
        out.write("x,z," + beams.components().stream().map(Component::name).collect(Collectors.joining(",")) + "\n");
        for (int k = 0; k < maps[0].length; k++) {
            int row = k / area.columns();
            Point at = grid.toWorld(new Point(
                    (area.left() + k % area.columns()) * grid.spacing(), (area.top() + row) * grid.spacing()));
            out.write(Units.plain(at.x(), 12) + "," + Units.plain(at.z(), 12));
            for (double[] map : maps) {
                out.write("," + (float) map[k]);
            }
            out.write("\n");
        }
        out.flush();
    }

    /** The scattered energy in dB, with the surfaces off and on. */
    private static void writeLevels(Path file, String name, List<Scattering.Level> levels) throws IOException {
        String rows = levels.stream()
                .map(level -> Csv.number(level.at()) + "," + Csv.number(Scattering.decibels(level.off())) + ","
                        + Csv.number(Scattering.decibels(level.on())) + "\n")
                .collect(Collectors.joining());
        AtomicFile.write(file, out -> out.write((name + ",off,on\n" + rows).getBytes(StandardCharsets.UTF_8)));
    }

    private static Map<String, Object> illusion(Result result) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("kind", World.kindOfIllusion(result.model()));
        facts.put("full", "the imitated world");
        facts.put("local", "the real world");
        Illusion illusion = result.illusion();
        if (illusion != null) {
            Optional.ofNullable(illusion.scattering())
                    .ifPresent(scattering -> facts.put("scatteredDb", finite(scattering.decibels())));
            illusion.runaway().ifPresent(time -> facts.put("runawayTime", time));
        }
        return facts;
    }

    private static Map<String, Object> report(Result result, @Nullable Convergence convergence) {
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
            Illusion illusion = result.illusion();
            for (int station = 0; station < full.traces().stations().size(); station++) {
                if (illusion == null || illusion.outside().contains(station)) {
                    errors.put(
                            full.traces().stations().get(station).name(),
                            finite(Misfit.atStation(local.traces(), full.traces(), station)));
                }
            }
            report.put("error", finite(result.error().getAsDouble()));
            report.put("errorByReceiver", errors);
        }
        if (World.isIllusion(result.model())) {
            report.put("illusion", illusion(result));
        }
        if (convergence != null) {
            report.put("discretisationError", finite(convergence.worst()));
            report.put("discretisationErrorByReceiver", finite(convergence.byReceiver()));
            report.put("discretisationErrorByTrace", finite(convergence.byTrace()));
            report.put("finerSpacing", convergence.spacing());
        }
        report.put(
                "warnings",
                Stream.concat(
                                result.warnings().stream(),
                                convergence == null ? Stream.empty() : convergence.doubts().stream())
                        .toList());
        report.put("model", ModelFile.members(result.model()));
        return report;
    }

    private static Map<String, Object> cost(Run run) {
        return new TreeMap<>(Map.of("seconds", run.seconds(), "nodes", run.nodes()));
    }

    private static Map<String, Double> finite(Map<String, Double> errors) {
        Map<String, Double> finite = new LinkedHashMap<>(errors);
        finite.replaceAll((name, error) -> finite(error));
        return finite;
    }

    /** JSON has no infinity. */
    private static double finite(double error) {
        return error <= Double.MAX_VALUE ? error : Double.MAX_VALUE;
    }

    /** The traces in one run's folder that stand for a measurement: the full run's if they are there, but an illusion's real world, which is its local run. */
    public static Optional<Path> observedIn(Path folder, boolean illusion) {
        return (illusion ? List.of("local", "full") : RUNS)
                .stream()
                        .map(run -> folder.resolve(run + ".csv"))
                        .filter(Files::isRegularFile)
                        .findFirst();
    }

    /** A run's report, which has another name once another command has written its own into the folder. */
    public static Path reportIn(Path folder) {
        Path renamed = folder.resolve(Shelter.renamed(REPORT, "run"));
        return Files.exists(renamed) ? renamed : folder.resolve(REPORT);
    }
}
