package org.immersa.io.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.immersa.compute.AtomicFile;
import org.immersa.io.Json;
import org.immersa.io.file.Disk;
import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.immersa.study.job.Echo;
import org.immersa.study.job.Shard;
import org.jspecify.annotations.Nullable;

/**
 * The runs of one job that have ended, as lists on the disk. A shard's list is its receipt, which the merge needs. Any
 * list lets a job that was killed carry on. A list grows by one entry for each run, and is read one entry at a time, so
 * none is held in memory.
 *
 * @param job changes with anything that would change the results. Only lists of this very job count
 * @param staged tells where a file lies until the job is committed
 * @param whole the list of the job when it is not split
 */
public record Receipts(Path folder, String job, UnaryOperator<Path> staged, Path whole) {
    private static final int FORMAT = 1;
    private static final String SHARDS = "shards";
    private static final String ENDING = "\n  ]\n}\n";
    private static final JsonFactory JSON = new JsonFactory();

    /**
     * One run that has ended. It is public for the JSON reader only.
     *
     * @param value a sweep's misfit
     * @param files their checksums, by their paths from the folder
     * @param traces the checksum of its part of a sweep's array
     * @param failure why it has no results; empty if it has them
     * @param invalid whether that failure is of a random draw that gives no valid model
     */
    public record Entry(
            @Key int run,
            @Key(absent = "0") double value,
            @Key(optional = true) List<Echo> echoes,
            @Key Map<String, String> files,
            @Key(optional = true) String traces,
            @Key(optional = true) List<String> warnings,
            @Key(optional = true) String failure,
            @Key(absent = "false") boolean invalid) {}

    /** What is done with each entry of a list. */
    interface Visitor {
        void visit(Entry entry) throws IOException;
    }

    /** For a job whose list goes once it is complete. */
    Receipts(Path folder, String job, UnaryOperator<Path> staged) {
        this(folder, job, staged, folder.resolve(SHARDS).resolve("unfinished.json"));
    }

    Map<String, String> checksums(List<Path> files) {
        Map<String, String> checksums = new TreeMap<>();
        files.forEach(file ->
                checksums.put(folder.relativize(file).toString().replace('\\', '/'), checksum(staged.apply(file))));
        return checksums;
    }

    /** Whether a run's files are still as they were written. */
    boolean hasFiles(Entry entry) {
        return entry.files.entrySet().stream().allMatch(file -> {
            Path path = staged.apply(folder.resolve(file.getKey()));
            return Files.isRegularFile(path) && checksum(path).equals(file.getValue());
        });
    }

    /** A file of a shard's own, such as its list. */
    Path fileOf(Shard shard, String ending) {
        return folder.resolve(SHARDS).resolve(shard.number() + "-of-" + shard.count() + ending);
    }

    private Path listOf(@Nullable Shard shard) {
        return shard == null ? whole : fileOf(shard, ".json");
    }

    /** The shards that have a list. Throws {@link BadInputException} for a list that cannot be read. */
    List<Shard> shards() throws IOException {
        return files().stream()
                .map(file -> BadInputException.naming(
                        file,
                        () -> heading(file)
                                .orElseThrow(() -> new BadInputException(
                                        "it is damaged, or from a newer Immersa: this one reads receipts of format "
                                                + FORMAT + ". Delete it, and run its shard again."))))
                .filter(heading -> heading.job.equals(job) && heading.of > 0)
                .map(heading -> new Shard(heading.shard, heading.of))
                .toList();
    }

    /** Reads the list of a shard, or with null that of the job that is not split. A damaged list ends at the damage. */
    void read(@Nullable Shard shard, Visitor visitor) throws IOException {
        Path file = listOf(shard);
        if (heading(file).filter(heading -> heading.job.equals(job)).isEmpty()) {
            return;
        }
        try (JsonParser parser = JSON.createParser(file.toFile())) {
            heading(parser);
            for (Entry entry = next(parser); entry != null; entry = next(parser)) {
                visitor.visit(entry);
            }
        }
    }

    private static @Nullable Entry next(JsonParser parser) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = JSON.createGenerator(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return null;
            }
            copy.copyCurrentStructure(parser);
            copy.flush();
            return Json.read(Entry.class, text.toString());
        } catch (JsonProcessingException | BadInputException e) {
            return null;
        }
    }

    /** Begins a list again, with those of its entries that are to stay. */
    Appender open(@Nullable Shard shard, Predicate<Entry> stays) throws IOException {
        Path file = listOf(shard);
        Files.createDirectories(file.resolveSibling(""));
        AtomicBoolean empty = new AtomicBoolean();
        AtomicFile.write(file, out -> {
            empty.set(true);
            out.write(bytes("{\n  \"format\": " + FORMAT + ", \"job\": \"" + job + "\", \"shard\": "
                    + (shard == null ? 0 : shard.number()) + ", \"of\": " + (shard == null ? 0 : shard.count())
                    + ",\n  \"runs\": ["));
            read(shard, entry -> {
                if (entry.run >= 0 && stays.test(entry)) {
                    out.write(bytes(line(entry, empty.getAndSet(false))));
                }
            });
            out.write(bytes(ENDING));
        });
        return new Appender(file, empty.get(), shard == null);
    }

    /** Adds to a list. Each entry overwrites the closing brackets and brings its own, so the file is always whole JSON. */
    static final class Appender implements AutoCloseable {
        private final Path path;
        private final boolean unsplit;
        private final RandomAccessFile file;
        private boolean empty;

        private Appender(Path path, boolean empty, boolean unsplit) throws IOException {
            this.path = path;
            this.unsplit = unsplit;
            file = new RandomAccessFile(path.toFile(), "rw");
            this.empty = empty;
        }

        synchronized void add(Entry entry) throws IOException {
            file.seek(file.length() - ENDING.length());
            file.write(bytes(line(entry, empty) + ENDING));
            empty = false;
        }

        /** A job that has finished no run leaves nothing behind. A shard's empty list tells that it had none to make. */
        @Override
        public void close() throws IOException {
            file.close();
            if (empty && unsplit && path.resolveSibling("").endsWith(SHARDS)) {
                Files.deleteIfExists(path);
                path.resolveSibling("").toFile().delete();
            }
        }
    }

    private static String line(Entry entry, boolean first) {
        return (first ? "\n    " : ",\n    ")
                + Json.write(entry).lines().map(String::strip).collect(Collectors.joining(" "));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /**
     * Once the job is complete, removes all lists in the folder of shards but its own shards' receipts, and what
     * any shard kept beside its list. Any file that is no receipt stays.
     */
    void tidy() throws IOException {
        for (Path file : files()) {
            Heading heading = heading(file).orElse(null);
            if (heading != null) {
                Files.deleteIfExists(file.resolveSibling(Disk.stem(file) + TraceArray.SHARD_ENDING));
                if (heading.of == 0 || !heading.job.equals(job)) {
                    Files.delete(file);
                }
            }
        }
        // It goes only once it is empty.
        if (Files.isDirectory(folder.resolve(SHARDS))) {
            folder.resolve(SHARDS).toFile().delete();
        }
    }

    private List<Path> files() throws IOException {
        if (!Files.isDirectory(folder.resolve(SHARDS))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder.resolve(SHARDS))) {
            return files.filter(file -> Disk.extension(file).equals("json"))
                    .sorted()
                    .toList();
        }
    }

    /** What comes before a list's runs. A job that is not split has the shard 0 of 0. */
    private record Heading(String job, int shard, int of) {}

    /** Empty for a file that is missing, or is no list of this format. */
    private static Optional<Heading> heading(Path file) {
        try (JsonParser parser = JSON.createParser(file.toFile())) {
            return heading(parser);
        } catch (IOException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static Optional<Heading> heading(JsonParser parser) throws IOException {
        Map<String, String> keys = new HashMap<>();
        parser.nextToken();
        for (String key = parser.nextFieldName();
                key != null && parser.nextToken() != JsonToken.START_ARRAY;
                key = parser.nextFieldName()) {
            keys.put(key, parser.getText());
        }
        return String.valueOf(FORMAT).equals(keys.get("format"))
                ? Optional.of(new Heading(
                        keys.getOrDefault("job", ""),
                        Integer.parseInt(keys.getOrDefault("shard", "")),
                        Integer.parseInt(keys.getOrDefault("of", ""))))
                : Optional.empty();
    }

    private static String checksum(Path file) {
        try (var in = new java.util.zip.CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            in.transferTo(OutputStream.nullOutputStream());
            return Long.toHexString(in.getChecksum().getValue());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
