package org.immersa.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.io.Json;
import org.immersa.io.file.Csv;
import org.immersa.io.results.OutputFolder.Kind;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Shots;
import org.immersa.model.Units;
import org.immersa.study.run.Beams;
import org.immersa.study.run.Illusion;
import org.immersa.study.run.Result;
import org.immersa.study.run.Run;
import org.immersa.study.run.RunName;
import org.immersa.study.run.Scattering;
import org.immersa.study.system.Version;

/** The folder that {@code immersa run} writes for one model: for each shot, the traces of each run and a report. Any thread may write a shot. */
public final class RunFolder implements AutoCloseable {
    private static final String BY_DIRECTION = "scattering-direction.csv";
    private static final String BY_FREQUENCY = "scattering-frequency.csv";

    final OutputFolder output;

    /** Zero for a model that runs as drawn, whose files lie in the folder itself. */
    private final int shots;

    private final List<String> namesAShot;
    private final List<String> names;

    /** With {@code series}, a model that has one gets a folder for each shot. Throws now if the folder cannot be written to. */
    RunFolder(Path folder, Model model, List<RunName> runs, boolean series, Collection<Path> inputs)
            throws IOException {
        shots = series && model.shots() != null ? Shots.count(model) : 0;
        List<String> endings = Output.of(model).beams() ? List.of(".csv", "-beams.csv") : List.of(".csv");
        boolean bothWorlds = runs.equals(List.of(RunName.IMITATED, RunName.REAL));
        namesAShot = Stream.concat(
                        runs.stream().flatMap(run -> endings.stream().map(run.file()::concat)),
                        bothWorlds ? Stream.of(BY_DIRECTION, BY_FREQUENCY, Shelter.REPORT) : Stream.of(Shelter.REPORT))
                .toList();
        names = IntStream.range(0, Math.max(1, shots))
                .boxed()
                .flatMap(shot -> names(shot).stream())
                .toList();
        output = new OutputFolder(folder, model, Kind.RUN, Version.number().replace(' ', '-'), names, inputs);
    }

    /** Writes one result, and returns what the user should know. The results of this model's other modes stay. */
    public static List<String> write(Path folder, Result result) throws IOException {
        try (RunFolder files =
                new RunFolder(folder, result.model(), List.copyOf(result.runs().keySet()), false, List.of())) {
            files.write(0, result);
            return files.output.commit(false);
        }
    }

    /** The folder of one shot of a series, by its index from 0. */
    public static String shotName(int index) {
        return String.format(Locale.ROOT, "shot-%04d", index + 1);
    }

    /** What comes before the names of a shot's files. */
    String prefix(int shot) {
        return shots == 0 ? "" : shotName(shot) + "/";
    }

    List<String> names(int shot) {
        return namesAShot.stream().map(prefix(shot)::concat).toList();
    }

    /** The report comes last, so a shot that has one is complete. */
    void write(int shot, Result result) throws IOException {
        output.claim(names);
        String prefix = prefix(shot);
        for (Map.Entry<RunName, Run> run : result.runs().entrySet()) {
            String name = prefix + run.getKey().file();
            output.write(name + ".csv", out -> Csv.write(out, run.getValue().traces()));
            Beams beams = run.getValue().beams();
            if (beams != null) {
                output.write(
                        name + "-beams.csv",
                        out -> writeBeams(out, beams, result.model().grid()));
            }
        }
        Illusion illusion = result.illusion();
        if (illusion != null && result.full() != null) {
            Scattering scattering =
                    Objects.requireNonNullElse(illusion.scattering(), new Scattering(List.of(), List.of()));
            output.write(prefix + BY_DIRECTION, levels("direction", scattering.byDirection()));
            output.write(prefix + BY_FREQUENCY, levels("frequency", scattering.byFrequency()));
        }
        output.write(prefix + Shelter.REPORT, Json.write(RunReport.of(result, shots)));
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
    private static String levels(String name, List<Scattering.Level> levels) {
        return levels.stream()
                .map(level -> Csv.number(level.at()) + "," + Csv.number(Scattering.decibels(level.off())) + ","
                        + Csv.number(Scattering.decibels(level.on())) + "\n")
                .collect(Collectors.joining("", name + ",off,on\n", ""));
    }

    @Override
    public void close() throws IOException {
        output.close();
    }
}
