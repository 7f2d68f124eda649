package org.immersa.immersion.cache;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.model.Surfaces;

/**
 * The live runs that a library would have saved, noted by all processes that share a cache. Each exterior has a text file, to
 * which each run appends a line. It serves only the choice of an exterior, so a line or a file that cannot be read or written
 * is passed over.
 */
public final class RunLog {
    /** A line holds the name of the survey, and the number of threads that waited for the run. */
    private static final Pattern LINE = Pattern.compile("([0-9a-f]{8}) (\\d{1,4})");

    private static final Duration KEPT = Duration.ofDays(90);

    /**
     * The earlier runs of one survey.
     *
     * @param threads the sum, over those runs, of the threads that waited for each
     */
    public record Tally(int runs, int threads) {}

    private final Path folder;

    RunLog(Path folder) {
        this.folder = folder;
    }

    /** Equal for two models whose sources and receivers outside S_rec are the same, so that one reference run serves both. */
    public static String surveyOf(Model model) {
        Predicate<Point> inside = Surfaces.of(model).stream()
                .map(pair -> Surfaces.enclosure(pair.recording(), model.grid(), 0))
                .reduce(point -> false, Predicate::or);
        List<Source> sources = model.sources().stream()
                .filter(source -> !inside.test(source.position()))
                .toList();
        List<Point> stations = model.stations().stream()
                .map(Station::position)
                .filter(inside.negate())
                .toList();
        return Fingerprint.of(sources, stations, Output.of(model)).substring(0, 8);
    }

    /** Notes one live run. A line is appended in one write, so processes need no lock. */
    public void add(String key, Model model, int threads) {
        try {
            Files.createDirectories(folder);
            Files.writeString(
                    file(key),
                    surveyOf(model) + " " + threads + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        } catch (IOException e) {
            // The run then goes uncounted.
        }
    }

    /** The runs of an exterior so far, by {@link #surveyOf survey}. */
    public Map<String, Tally> tallies(String key) {
        Map<String, Tally> tallies = new HashMap<>();
        try {
            Files.readAllLines(file(key), StandardCharsets.ISO_8859_1).stream()
                    .map(LINE::matcher)
                    .filter(Matcher::matches)
                    .forEach(line -> tallies.merge(
                            line.group(1),
                            new Tally(1, Integer.parseInt(line.group(2))),
                            (a, b) -> new Tally(a.runs + b.runs, a.threads + b.threads)));
        } catch (IOException e) {
            // No run has been noted.
        }
        return tallies;
    }

    /** Starts an exterior's count afresh, once its runs have paid for probes or its library has been deleted. */
    public void clear(String key) {
        file(key).toFile().delete();
    }

    /** Removes the files of exteriors that have long been out of use. */
    void trim() {
        long oldest = System.currentTimeMillis() - KEPT.toMillis();
        Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Arrays::stream)
                .filter(file -> file.getName().endsWith(".txt") && file.lastModified() < oldest)
                .forEach(File::delete);
    }

    private Path file(String key) {
        return folder.resolve(key + ".txt");
    }
}
