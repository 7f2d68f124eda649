package org.immersa.io.observed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.imaging.Firing;
import org.immersa.imaging.Inspection;
import org.immersa.io.Json;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.io.format.Npy;
import org.immersa.io.format.Table;
import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.immersa.model.Limits;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * Where and when a model's traces were recorded, in the user's own coordinates. It tells nothing of the medium. An
 * export's side file holds it under {@value #KEY}, so that a table or an array can be read back with its positions.
 *
 * @param components the one that an image takes by default comes first
 */
public record Acquisition(@Key List<String> components, @Key List<Shot> shots) {
    public static final String KEY = "survey";

    /** {@code source} is the first that sends. */
    public record Shot(@Key Point source, @Key List<Channel> receivers) {}

    /** {@code pulseTime} is when the middle of the pulse leaves the source, on this receiver's clock, in seconds. */
    public record Channel(
            @Key String name, @Key Point position, @Key double pulseTime) {}

    /** Of valid models with no series, whose traces have some components. */
    public static Acquisition of(List<Model> shots, List<String> components) {
        String usual = Inspection.usualComponent(shots.get(0), components);
        return new Acquisition(
                Stream.concat(Stream.of(usual), components.stream()).distinct().toList(),
                shots.stream().map(Acquisition::shot).toList());
    }

    private static Shot shot(Model model) {
        Firing firing = Firing.of(model);
        return new Shot(
                model.grid().toWorld(firing.origin()),
                model.stations().stream()
                        .map(station -> new Channel(
                                station.name(),
                                model.grid().toWorld(station.position()),
                                firing.timeAt(station, model)))
                        .toList());
    }

    /** The tables of all its shots as one recording. A column whose heading is no receiver's is left out. */
    public ObservedData place(List<ObservedData> tables) {
        ObservedData all = ObservedData.ofShots(tables);
        Map<List<?>, ObservedTrace> columns = new HashMap<>();
        all.traces().forEach(trace -> columns.put(List.of(trace.shot(), trace.heading()), trace));
        List<ObservedTrace> traces = new ArrayList<>();
        for (int k = 0; k < shots.size(); k++) {
            for (Channel channel : shots.get(k).receivers) {
                for (String component : components) {
                    ObservedTrace column = columns.get(List.of(k + 1, channel.name + "." + component));
                    if (column != null) {
                        traces.add(trace(k, channel, component, column.start(), column.samples()));
                    }
                }
            }
        }
        // A table whose headings were all changed is as any other.
        return traces.isEmpty() ? all : all.with(traces);
    }

    private ObservedTrace trace(int shot, Channel channel, String component, double start, double[] samples) {
        return new ObservedTrace(
                shot + 1,
                shots.get(shot).source,
                channel.position,
                channel.name,
                component,
                start,
                channel.pulseTime,
                false,
                samples);
    }

    /** An exported table, or all those of its series. Empty if it has no side file. */
    static Optional<ObservedData> readTables(Path file) {
        String run = Disk.stem(file).replaceFirst("-shot-\\d{4}$", "");
        Acquisition survey = in(sideFile(file.resolveSibling(run + ".csv")));
        if (survey == null) {
            return Optional.empty();
        }
        return Optional.of(survey.place(IntStream.range(0, survey.shots.size())
                .mapToObj(k -> run.equals(Disk.stem(file))
                        ? file
                        : file.resolveSibling(String.format(Locale.ROOT, "%s-shot-%04d.csv", run, k + 1)))
                .map(table -> table.equals(file)
                        ? NumberTraces.of(Table.read(table), null)
                        : BadInputException.naming(table, () -> NumberTraces.of(Table.read(table), null)))
                .toList()));
    }

    /** An exported NumPy array. Empty if it has no side file. */
    static Optional<ObservedData> readArray(Path file) {
        Map<String, @Nullable Object> facts = sideFile(file);
        Acquisition survey = in(facts);
        if (survey == null
                || !(facts.get("interval") instanceof Double interval)
                || !(facts.get("components") instanceof List<?> stored)) {
            return Optional.empty();
        }
        // The side file gives them in the array's order, as "vx (m/s)".
        List<String> order = stored.stream()
                .map(each -> String.valueOf(each).replaceFirst(" .*", ""))
                .toList();
        Npy array = Npy.read(file);
        int expected = order.size()
                * survey.shots.stream().mapToInt(shot -> shot.receivers.size()).sum();
        if (array.lines().size() != expected || !order.containsAll(survey.components)) {
            throw new BadInputException("its shape is " + array.shape() + ", but its side file " + file.getFileName()
                    + ".json describes " + expected + " traces. Export it again, or remove the side file.");
        }
        List<ObservedTrace> traces = new ArrayList<>();
        int first = 0;
        for (int k = 0; k < survey.shots.size(); k++) {
            for (Channel channel : survey.shots.get(k).receivers) {
                for (String component : survey.components) {
                    traces.add(survey.trace(
                            k, channel, component, 0, array.lines().get(first + order.indexOf(component))));
                }
                first += order.size();
            }
        }
        return Optional.of(new ObservedData(traces, interval, false, ObservedData.Layout.SURVEY, null, List.of()));
    }

    private static Map<String, @Nullable Object> sideFile(Path file) {
        Path side = file.resolveSibling(file.getFileName() + ".json");
        return Files.isRegularFile(side)
                ? BadInputException.naming(side, () -> Json.members(TextFiles.read(side, Limits.MODEL_FILE_BYTES)))
                : Map.of();
    }

    private static @Nullable Acquisition in(Map<String, @Nullable Object> facts) {
        Object survey = facts.get(KEY);
        return survey == null ? null : Json.read(Acquisition.class, Json.write(survey));
    }
}
