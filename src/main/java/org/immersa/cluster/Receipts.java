package org.immersa.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.immersa.io.Json;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.immersa.model.Limits;

/**
 * What the shards of one job have finished. Each leaves a receipt in the output folder once its files are written. The
 * merge trusts only receipts of this very job whose files are still as they were written.
 *
 * @param job changes with anything that would change the results
 */
public record Receipts(Path folder, String job) {
    private static final int FORMAT = 1;

    /** One finished run, with a number that the merge needs, such as its misfit. */
    public record Item(int run, double value, List<Path> files) {}

    /** Public for the JSON reader only, as are {@link Entry} and its checksums by file name. */
    public record Receipt(
            @Key int format,
            @Key String job,
            @Key int shard,
            @Key int of,
            @Key List<Entry> runs) {}

    public record Entry(
            @Key int run, @Key double value, @Key Map<String, String> files) {}

    public void write(Shard shard, Collection<Item> items) throws IOException {
        write(shard, items, UnaryOperator.identity());
    }

    /** Writes a shard's receipt for files that lie elsewhere until the merge: {@code staged} tells where. */
    public void write(Shard shard, Collection<Item> items, UnaryOperator<Path> staged) throws IOException {
        List<Entry> entries = items.stream()
                .sorted(Comparator.comparingInt(Item::run))
                .map(item -> new Entry(
                        item.run,
                        item.value,
                        item.files.stream()
                                .collect(Collectors.toMap(
                                        file -> folder.relativize(file)
                                                .toString()
                                                .replace('\\', '/'),
                                        file -> checksum(staged.apply(file)),
                                        (a, b) -> a,
                                        TreeMap::new))))
                .toList();
        Files.createDirectories(folder.resolve("shards"));
        TextFiles.write(
                folder.resolve("shards").resolve(shard.number() + "-of-" + shard.count() + ".json"),
                Json.write(new Receipt(FORMAT, job, shard.number(), shard.count(), entries)));
    }

    /** Every run's value. Throws {@link BadInputException}, naming the shards to run again, if any is missing. */
    public double[] values(int runs) throws IOException {
        return values(runs, UnaryOperator.identity());
    }

    /** Checks the receipts and gives their values, for files that lie elsewhere until the merge.  */
    public double[] values(int runs, UnaryOperator<Path> staged) throws IOException {
        List<Receipt> receipts = receipts();
        if (receipts.isEmpty()) {
            throw new BadInputException(folder
                    + " holds no finished shard of this job. Run the shards first, with the same model and options.");
        }
        double[] values = new double[runs];
        BitSet done = new BitSet();
        receipts.stream()
                .flatMap(receipt -> receipt.runs.stream())
                .filter(entry -> entry.run >= 0 && entry.run < runs && isIntact(entry, staged))
                .forEach(entry -> {
                    values[entry.run] = entry.value;
                    done.set(entry.run);
                });
        int count = receipts.stream().mapToInt(Receipt::of).max().orElseThrow();
        List<String> missing = IntStream.range(0, runs)
                .filter(run -> !done.get(run))
                .map(run -> run % count + 1)
                .distinct()
                .sorted()
                .mapToObj(number -> number + "/" + count)
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException(folder + ": " + (runs - done.cardinality()) + " of " + runs
                    + " runs are missing or damaged. Run the same command with --shard " + String.join(", ", missing)
                    + (missing.size() > 1 ? " in turn" : "") + ", then merge again.");
        }
        return values;
    }

    /** Removes the receipts of other jobs, whose results are gone. Any file that is no receipt stays. */
    public void removeOthers() throws IOException {
        for (Path file : files()) {
            try {
                if (!read(file).job.equals(job)) {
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

    private boolean isIntact(Entry entry, UnaryOperator<Path> staged) {
        return entry.files.entrySet().stream().allMatch(file -> {
            Path path = staged.apply(folder.resolve(file.getKey()));
            return Files.isRegularFile(path) && checksum(path).equals(file.getValue());
        });
    }

    private List<Receipt> receipts() throws IOException {
        return files().stream()
                .map(file -> Disk.naming(file, () -> read(file)))
                .filter(receipt -> receipt.job.equals(job) && receipt.of > 0)
                .toList();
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
