package org.immersa.io.results;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.imaging.Inspection;
import org.immersa.io.Json;
import org.immersa.io.ModelFile;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.io.format.FileLimits;
import org.immersa.model.BadInputException;
import org.immersa.model.Limits;
import org.immersa.model.Model;
import org.immersa.model.Station;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.model.World;
import org.immersa.signal.Traces;
import org.immersa.study.run.Outputs;
import org.jspecify.annotations.Nullable;

/**
 * What {@code immersa run} left in a {@link RunFolder}: one run, or the finished shots of a series.
 *
 * @param planned the number of shots in the whole series
 */
public record StoredRuns(List<Shot> shots, int planned) {
    /** The names that a run's table can have, in the order in which they stand for a measurement. */
    public static final List<String> RUNS = List.of("full", "local", "compared");

    /**
     * The folder of one shot.
     *
     * @param report empty if it is missing or damaged
     * @param model null if the report has no valid one
     */
    public record Shot(
            Path folder,
            Map<String, @Nullable Object> report,
            @Nullable Model model) {
        /** Empty if that run was not made. */
        public Optional<Path> table(String run) {
            return Optional.of(folder.resolve(run + ".csv")).filter(Files::isRegularFile);
        }

        /** The table that stands for a measurement: the full run's if it is there, but the real world of an illusion. */
        public Path observed() {
            return (model != null && World.isIllusion(model) ? List.of("local", "full", "compared") : RUNS)
                    .stream().flatMap(run -> table(run).stream()).findFirst().orElseThrow();
        }

        /** Reads one of its tables, which must be as Immersa wrote it. */
        public Traces traces(Path table) {
            return BadInputException.naming(
                    table,
                    () -> parse(
                            new String(Disk.read(table, FileLimits.BINARY_BYTES), StandardCharsets.UTF_8),
                            requireModel()));
        }

        public Model requireModel() {
            if (model == null) {
                throw new BadInputException(folder.resolve(Shelter.REPORT)
                        + " is missing or damaged, or holds no model to give the positions. Run the model again.");
            }
            return model;
        }
    }

    /** Messages do not name the folder. */
    public static StoredRuns open(Path folder) {
        SortedMap<String, Manifest.Maker> listed;
        try {
            listed = Manifest.read(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (listed.values().stream().anyMatch(maker -> maker.isMixed() && maker.is(OutputFolder.Kind.RUN))) {
            throw new BadInputException(
                    "a job failed while it replaced these results, so they are of two models. Run it again, or name the folder \"earlier\" within.");
        }
        SortedSet<String> names = Stream.concat(
                        listed.entrySet().stream()
                                .filter(file -> file.getValue().is(OutputFolder.Kind.RUN))
                                .map(file -> file.getKey().replaceFirst("/.*", "")),
                        Arrays.stream(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                                .filter(name -> hasTraces(folder.resolve(name))))
                .filter(name -> name.matches("shot-\\d{4}"))
                .collect(Collectors.toCollection(TreeSet::new));
        List<String> finished = names.stream()
                .filter(name -> hasTraces(folder.resolve(name))
                        && (Files.exists(folder.resolve(name).resolve(Shelter.REPORT))
                                || !listed.containsKey(name + "/" + Shelter.REPORT)))
                .toList();
        if (names.isEmpty() && hasTraces(folder)) {
            return new StoredRuns(List.of(shot(folder)), 1);
        } else if (finished.isEmpty()) {
            throw new BadInputException("it holds no full.csv, local.csv or finished shot, so it is no result folder."
                    + " Name the folder of one model, within the --out of immersa run.");
        }
        List<Shot> shots =
                finished.stream().map(folder::resolve).map(StoredRuns::shot).toList();
        int planned = Math.max(
                Integer.parseInt(names.last().substring("shot-".length())),
                shots.get(0).report.get("shots") instanceof Double count ? count.intValue() : 0);
        for (int k = 0; k < finished.size(); k++) {
            if (!finished.get(k).equals(RunFolder.shotName(k))) {
                throw new BadInputException(RunFolder.shotName(k) + " is missing or unfinished, and only "
                        + finished.size() + " of the series' " + planned
                        + " shots are there. Run the series again, or its missing shards.");
            }
        }
        return new StoredRuns(shots, planned);
    }

    /** The data that a chosen file stands for: a run's report stands for its folder, with all its shots. */
    public static Path surveyOf(Path file) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        return !String.valueOf(file.getFileName()).endsWith(Shelter.REPORT)
                ? file
                : String.valueOf(folder.getFileName()).matches("shot-\\d{4}") ? folder.resolveSibling("") : folder;
    }

    /** What the runs warned of, after the news that the series is unfinished if it is. */
    public List<String> warnings() {
        return Stream.concat(
                        Stream.of("only " + shots.size() + " of the series' " + planned
                                        + " shots have been run. Run the same command again, and it carries on.")
                                .filter(unused -> shots.size() < planned),
                        shots.stream()
                                .flatMap(shot -> shot.report.get("warnings") instanceof List<?> warnings
                                        ? warnings.stream()
                                        : Stream.empty())
                                .map(warning -> "its run warned: " + warning))
                .distinct()
                .toList();
    }

    /** Each shot's model with the traces that stand for a measurement. */
    public List<Inspection.Shot> observed() {
        List<Inspection.Shot> series = new ArrayList<>();
        for (Shot shot : shots) {
            series.add(new Inspection.Shot(shot.requireModel(), shot.traces(shot.observed())));
            Inspection.Shot first = series.get(0);
            if (!series.get(series.size() - 1).traces().matches(first.traces())
                    || !shot.requireModel().shapes().equals(first.model().shapes())) {
                throw new BadInputException(
                        shot.folder.getFileName()
                                + " has other shapes, receivers or sampling than the first shot, so they are not one series. Run the series again.");
            }
        }
        return series;
    }

    private static boolean hasTraces(Path folder) {
        return RUNS.stream().anyMatch(run -> Files.isRegularFile(folder.resolve(run + ".csv")));
    }

    private static Shot shot(Path folder) {
        // A run's report has the second name once another command has written its own into the folder.
        for (String name : List.of(Shelter.REPORT, Shelter.renamed(Shelter.REPORT, "run"))) {
            try {
                Map<String, @Nullable Object> report =
                        Json.members(TextFiles.read(folder.resolve(name), Limits.MODEL_FILE_BYTES));
                Object members = report.remove("model");
                if (members != null) {
                    Model model = ModelFile.parse(Json.write(members));
                    return new Shot(folder, report, Validation.passes(model) ? model : null);
                }
            } catch (BadInputException e) {
                // The traces can still serve where the user's own model gives the positions.
            }
        }
        return new Shot(folder, Map.of(), null);
    }

    private static Traces parse(String text, Model model) {
        List<Station> stations = model.stations();
        List<String> names = Outputs.columns(model);
        // A quoted name may break the header over several lines, so the rows are found from the one of time 0.
        List<String> rows = text.lines()
                .dropWhile(line -> !line.matches("0\\.0(,[-\\d].*)?"))
                .toList();
        double[][][] data = new double[stations.size()][names.size()][rows.size()];
        double[] times = new double[rows.size()];
        for (int n = 0; n < rows.size(); n++) {
            String[] cells = rows.get(n).split(",", -1);
            if (cells.length != 1 + stations.size() * names.size()) {
                throw new BadInputException("sample " + (n + 1) + " has " + (cells.length - 1)
                        + " values, but the model records " + stations.size() * names.size()
                        + ". The file is cut short or edited: run the model again.");
            }
            try {
                times[n] = Double.parseDouble(cells[0]);
                for (int k = 1; k < cells.length; k++) {
                    data[(k - 1) / names.size()][(k - 1) % names.size()][n] = NumberInput.parseDouble(cells[k], true);
                }
            } catch (NumberFormatException e) {
                throw new BadInputException(
                        "sample " + (n + 1) + " holds something that is no number. Run the model again.", e);
            }
        }
        if (rows.size() < 2
                || times[rows.size() - 1] + 3 * times[1] < 0.99 * model.time().duration()) {
            throw new BadInputException("it has " + rows.size() + " samples, which end before the record of "
                    + Units.plain(model.time().duration()) + " s does. The file is cut short: run the model again.");
        }
        return new Traces(
                times[1],
                rows.size(),
                stations.stream().map(Station::traced).toList(),
                names.stream()
                        .map(name -> new Traces.Component(name, "SI units"))
                        .toList(),
                data);
    }
}
