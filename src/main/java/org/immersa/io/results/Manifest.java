package org.immersa.io.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.immersa.compute.AtomicFile;
import org.immersa.io.Json;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Limits;
import org.immersa.model.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The hidden file in a folder of results that lists which files Immersa wrote there, and for which model. After its
 * heading, each line has a {@link Maker}'s three words and then a file's path within the folder.
 */
final class Manifest {
    static final String NAME = ".immersa-results";

    private static final String HEADING = "Immersa results, format ";
    private static final int FORMAT = 1;

    /** No path may lead out of the folder, since a listed file may be deleted. */
    private static final Pattern LINE = Pattern.compile("(\\S+) (\\S+) (\\S+) ((?:shot-\\d+/)?\\w[\\w.+-]*)");

    /** For a model or a job that the list cannot name. */
    static final String UNKNOWN = "?";

    /** In place of the model, while new files are taking the place of old ones. */
    static final String MIXED = "mixed";

    /**
     * What a file came from.
     *
     * @param model its fingerprint
     * @param kind of job, such as "run"
     * @param job tells apart two jobs of one kind and model whose files do not belong together
     */
    record Maker(String model, String kind, String job) {
        Maker(String model, OutputFolder.Kind kind, String job) {
            this(model, Schema.choiceName(kind), job);
        }

        /**
         * Whether its files must go when another's come. A simulation outdates all that came from another model. An
         * inversion, an image or a detection curve replaces only its own kind, since the rest may be its data.
         */
        boolean givesWayTo(Maker other) {
            boolean otherModel = !model.equals(UNKNOWN) && !model.equals(other.model);
            return kind.equals(other.kind)
                    ? otherModel || !job.equals(other.job)
                    : otherModel
                            && Stream.of(OutputFolder.Kind.RUN, OutputFolder.Kind.SWEEP, OutputFolder.Kind.EXPORT)
                                    .anyMatch(other::is);
        }

        boolean is(OutputFolder.Kind wanted) {
            return kind.equals(Schema.choiceName(wanted));
        }

        boolean isMixed() {
            return model.equals(MIXED);
        }
    }

    private Manifest() {}

    /** By path. A folder from a release that kept no list is known by its reports and records. */
    static SortedMap<String, Maker> read(Path folder) throws IOException {
        SortedMap<String, Maker> files = new TreeMap<>();
        if (Files.isRegularFile(folder.resolve(NAME))) {
            List<String> lines = Files.readAllLines(folder.resolve(NAME), StandardCharsets.ISO_8859_1);
            if (lines.isEmpty() || !lines.get(0).equals(HEADING + FORMAT)) {
                throw new BadInputException(
                        folder.resolve(NAME) + ": it is damaged, or from a newer Immersa: this one reads format "
                                + FORMAT + ". Use another folder, or delete that file.");
            }
            lines.stream()
                    .skip(1)
                    .map(LINE::matcher)
                    .filter(Matcher::matches)
                    .forEach(line -> files.put(line.group(4), new Maker(line.group(1), line.group(2), line.group(3))));
        } else if (Files.isDirectory(folder)) {
            recognise(folder, files);
        }
        return files;
    }

    static void write(Path folder, SortedMap<String, Maker> files) throws IOException {
        StringBuilder text = new StringBuilder(HEADING + FORMAT + "\n");
        files.forEach((name, maker) -> text.append(String.join(" ", maker.model, maker.kind, maker.job, name))
                .append('\n'));
        Files.createDirectories(folder);
        AtomicFile.write(folder.resolve(NAME), out -> out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1)));
    }

    private static void recognise(Path folder, Map<String, Maker> files) throws IOException {
        List<String> names;
        try (Stream<Path> entries = Files.list(folder)) {
            names = entries.map(entry -> String.valueOf(entry.getFileName())).toList();
        }
        recogniseRun(folder, "", files);
        for (String name : names) {
            if (name.matches("shot-\\d+")) {
                recogniseRun(folder, name + "/", files);
            } else if (name.matches("(full|local|compared|change)\\.(su|sgy|npy)\\.json")) {
                String[] parts = name.split("\\.", -1);
                record(folder.resolve(name))
                        .flatMap(Manifest::fingerprint)
                        .ifPresent(model -> names.stream()
                                .filter(other -> other.matches(parts[0] + "(_r\\w+)?\\." + parts[1] + "(\\.json)?"))
                                .forEach(other -> files.put(
                                        other, new Maker(model, OutputFolder.Kind.EXPORT, OutputFolder.ANY_JOB))));
            } else if (name.equals("misfit.csv") && isSweepTable(folder.resolve(name))) {
                names.stream()
                        .filter(other -> other.matches("(misfit|reference|variant-\\d{5,})\\.csv|model\\.json"))
                        .forEach(other -> files.put(other, new Maker(UNKNOWN, OutputFolder.Kind.SWEEP, UNKNOWN)));
            }
        }
    }

    private static void recogniseRun(Path folder, String within, Map<String, Maker> files) {
        record(folder.resolve(within + Shelter.REPORT))
                .filter(report -> report.containsKey("mode"))
                .ifPresent(report -> Stream.concat(
                                Stream.of(Shelter.REPORT),
                                StoredRuns.RUNS.stream()
                                        .filter(report::containsKey)
                                        .flatMap(run -> Stream.of(run + ".csv", run + "-beams.csv")))
                        .forEach(name -> files.put(within + name, new Maker(UNKNOWN, OutputFolder.Kind.RUN, UNKNOWN))));
    }

    /** The keys of one of Immersa's own JSON records; empty for any other file. */
    private static Optional<Map<String, @Nullable Object>> record(Path file) {
        try {
            return Optional.of(file)
                    .filter(Files::isRegularFile)
                    .map(found -> Json.members(TextFiles.read(found, Limits.MODEL_FILE_BYTES)))
                    .filter(members -> members.containsKey("version")
                            && (members.containsKey("model") || members.containsKey("fingerprint")));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private static Optional<String> fingerprint(Map<String, @Nullable Object> record) {
        return Optional.ofNullable(record.get("fingerprint"))
                .map(String::valueOf)
                .filter(text -> text.matches("\\w+"));
    }

    private static boolean isSweepTable(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            return lines.findFirst().orElse("").endsWith(",misfit,file");
        }
    }
}
