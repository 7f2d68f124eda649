package org.immersa.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.immersa.io.Json;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.immersa.model.Limits;
import org.immersa.study.job.Shard;
import org.jspecify.annotations.Nullable;

/**
 * The runs of one job that are finished, as lists on the disk. A shard's list is its receipt, which the merge needs. Any
 * list lets a job that was killed carry on. Only lists of this very job count, and only runs whose files are still as
 * they were written.
 *
 * @param job changes with anything that would change the results
 * @param staged tells where a file lies until the job is committed
 */
public record Receipts(Path folder, String job, UnaryOperator<Path> staged) {
    private static final int FORMAT = 1;

    /** Public for the JSON reader only, as is {@link Entry}. A job that is not split has the shard 0 of 0. */
    public record Receipt(
            @Key int format,
            @Key String job,
            @Key int shard,
            @Key int of,
            @Key List<Entry> runs) {}

    /**
     * One run that has ended.
     *
     * @param value a number that the merge needs, such as a misfit
     * @param files their checksums, by their paths from the folder
     * @param failure why it has no files; empty if it has them
     */
    public record Entry(
            @Key int run,
            @Key double value,
            @Key Map<String, String> files,
            @Key(optional = true) List<String> warnings,
            @Key(optional = true) String failure) {}

    Entry entry(int run, double value, List<Path> files, List<String> warnings) {
        Map<String, String> checksums = new TreeMap<>();
        files.forEach(file ->
                checksums.put(folder.relativize(file).toString().replace('\\', '/'), checksum(staged.apply(file))));
        return new Entry(run, value, checksums, warnings, "");
    }

    /** Writes the list of a shard, or with null that of a job that is not split. */
    void write(@Nullable Shard shard, Collection<Entry> entries) throws IOException {
        Files.createDirectories(folder.resolve("shards"));
        List<Entry> sorted =
                entries.stream().sorted(Comparator.comparingInt(Entry::run)).toList();
        TextFiles.write(
                file(shard),
                Json.write(new Receipt(
                        FORMAT, job, shard == null ? 0 : shard.number(), shard == null ? 0 : shard.count(), sorted)));
    }

    /** The runs that an earlier try has finished. A list that cannot be read counts as none. */
    List<Entry> finished(@Nullable Shard shard) {
        try {
            Receipt receipt = read(file(shard));
            return receipt.runs.stream()
                    .filter(entry -> receipt.job.equals(job) && entry.failure.isEmpty() && isIntact(entry))
                    .toList();
        } catch (BadInputException e) {
            return List.of();
        }
    }

    /** Every run's entry, from the shards' receipts. Throws {@link BadInputException}, naming the shards to run again, if any is missing. */
    List<Entry> merged(int runs) throws IOException {
        List<Receipt> receipts = files().stream()
                .map(file -> BadInputException.naming(file, () -> read(file)))
                .filter(receipt -> receipt.job.equals(job) && receipt.of > 0)
                .toList();
        if (receipts.isEmpty()) {
            throw new BadInputException(folder
                    + " holds no finished shard of this job. Run the shards first, with the same model and options.");
        }
        SortedMap<Integer, Entry> done = new TreeMap<>();
        receipts.stream()
                .flatMap(receipt -> receipt.runs.stream())
                .filter(entry -> entry.run >= 0 && entry.run < runs && isIntact(entry))
                .forEach(entry -> done.merge(entry.run, entry, (one, other) -> one.failure.isEmpty() ? one : other));
        int count = receipts.stream().mapToInt(Receipt::of).max().orElseThrow();
        List<String> missing = IntStream.range(0, runs)
                .filter(run -> !done.containsKey(run))
                .map(run -> run % count + 1)
                .distinct()
                .sorted()
                .mapToObj(number -> number + "/" + count)
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException(folder + ": " + (runs - done.size()) + " of " + runs
                    + " runs are missing or damaged. Run the same command with --shard " + String.join(", ", missing)
                    + (missing.size() > 1 ? " in turn" : "") + ", then merge again.");
        }
        return List.copyOf(done.values());
    }

    /** Once the job is complete, removes all lists but its own shards' receipts. Any file that is no receipt stays. */
    void tidy() throws IOException {
        for (Path file : files()) {
            try {
                if (file.equals(file(null)) || !read(file).job.equals(job)) {
                    Files.delete(file);
                }
            } catch (BadInputException e) {
                // It is not ours to delete.
            }
        }
        // It goes only once it is empty.
        if (Files.isDirectory(folder.resolve("shards"))) {
            folder.resolve("shards").toFile().delete();
        }
    }

    private Path file(@Nullable Shard shard) {
        return folder.resolve("shards")
                .resolve(shard == null ? "unfinished.json" : shard.number() + "-of-" + shard.count() + ".json");
    }

    private boolean isIntact(Entry entry) {
        return entry.files.entrySet().stream().allMatch(file -> {
            Path path = staged.apply(folder.resolve(file.getKey()));
            return Files.isRegularFile(path) && checksum(path).equals(file.getValue());
        });
    }

    private List<Path> files() throws IOException {
        if (!Files.isDirectory(folder.resolve("shards"))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder.resolve("shards"))) {
            return files.filter(file -> Disk.extension(file).equals("json"))
                    .sorted()
                    .toList();
        }
    }

    private static Receipt read(Path file) {
        String text = TextFiles.read(file, Limits.MODEL_FILE_BYTES);
        if (!text.matches("(?s)\\s*\\{\\s*\"format\": " + FORMAT + ",.*")) {
            throw new BadInputException("it is damaged, or from a newer Immersa: this one reads receipts of format "
                    + FORMAT + ". Delete it, and run its shard again.");
        }
        return Json.read(Receipt.class, text);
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
