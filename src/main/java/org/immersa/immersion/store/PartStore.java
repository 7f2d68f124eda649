package org.immersa.immersion.store;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.immersa.compute.AtomicFile;
import org.immersa.compute.RealArray;
import org.immersa.model.BadInputException;

/**
 * One library's folder. It holds <em>parts</em>: named files of one or more tables of numbers, each with a format
 * version and a checksum. A part is written atomically, and its content follows from its name. So a killed build loses
 * only the parts that it was making, and processes can share the folder without locks.
 */
public final class PartStore {
    public static final int FORMAT = 1;
    static final String SUFFIX = ".part";

    /** Starts the names of the files that hold the milliseconds spent on parts: one for each process, so that none needs a lock. */
    private static final String EFFORT = "effort";

    private static final String UNFINISHED = ".tmp";
    private static final int MAGIC = 0x494d4c42;
    /** Marks a part of several {@link Table}s. The format and their count follow it, then they, then the checksum. */
    private static final int TABLES_MAGIC = 0x494d4c54;
    /** Magic, format, rows, columns, bytes a value. The values and a CRC-32C of all before it follow. Little-endian. */
    private static final int HEADER_BYTES = 5 * Integer.BYTES;

    private final Path folder;
    private final String effortFile = EFFORT + "-" + UUID.randomUUID() + ".txt";
    private long effortNanos;

    public PartStore(Path folder) {
        this.folder = folder;
    }

    /** The size of all its files. */
    public long bytes() {
        File[] files = folder.toFile().listFiles();
        return files == null ? 0 : Arrays.stream(files).mapToLong(File::length).sum();
    }

    public Path folder() {
        return folder;
    }

    public boolean has(String name) {
        return Files.exists(file(name));
    }

    /** The part; if it is missing or damaged, it is made and stored first. */
    public double[][] get(String name, boolean single, Supplier<double[][]> maker) {
        return read(name).orElseGet(() -> decodeOne(make(name, single, maker)).orElseThrow());
    }

    /** Makes and stores a part, and returns the bytes written. */
    public byte[] make(String name, boolean single, Supplier<double[][]> maker) {
        return timed(() -> write(name, single, maker.get()));
    }

    /** The time that all threads and processes have spent on making parts so far. */
    public double effortSeconds() {
        return names().filter(name -> name.startsWith(EFFORT))
                .flatMap(this::lines)
                .filter(line -> line.matches("\\d{1,12}"))
                .mapToDouble(line -> Long.parseLong(line) / 1e3)
                .sum();
    }

    private Stream<String> lines(String name) {
        try {
            return Files.readAllLines(folder.resolve(name), StandardCharsets.ISO_8859_1).stream();
        } catch (IOException e) {
            return Stream.empty();
        }
    }

    /** Makes a part and notes the time that it took. A folder that cannot take it is refused before the work. */
    private byte[] timed(Supplier<byte[]> work) {
        try {
            AtomicFile.requireWritable(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        long start = System.nanoTime();
        byte[] written = work.get();
        synchronized (this) {
            effortNanos += System.nanoTime() - start;
            put(effortFile, (effortNanos / 1_000_000 + "\n").getBytes(StandardCharsets.ISO_8859_1));
        }
        return written;
    }

    /** Empty if the part is missing or damaged. */
    public Optional<double[][]> read(String name) {
        return content(name).flatMap(this::decodeOne);
    }

    private Optional<byte[]> content(String name) {
        try {
            return Optional.of(Files.readAllBytes(file(name)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A part of several tables, as they read back; if it is missing or damaged, it is made and stored first. */
    public List<Table> tables(String name, Supplier<List<Table>> maker) {
        return readTables(name)
                .orElseGet(() -> decodeTables(timed(() -> writeTables(name, maker.get())))
                        .orElseThrow());
    }

    /** Empty if the part is missing or damaged. */
    public Optional<List<Table>> readTables(String name) {
        return content(name).flatMap(this::decodeTables);
    }

    private Optional<List<Table>> decodeTables(byte[] content) {
        return checked(content, TABLES_MAGIC)
                .map(bytes -> IntStream.range(0, bytes.getInt())
                        .mapToObj(k -> Table.readFrom(bytes))
                        .toList());
    }

    /** Stores a part of several tables, and returns the bytes written. */
    public byte[] writeTables(String name, List<Table> tables) {
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(4 * Integer.BYTES
                        + tables.stream().mapToLong(Table::bytes).sum()))
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(TABLES_MAGIC).putInt(FORMAT).putInt(tables.size());
        tables.forEach(table -> table.writeTo(bytes));
        return writeWithChecksum(name, bytes.array());
    }

    /** Puts the checksum into the last four bytes of some content, and stores it as a part. */
    private byte[] writeWithChecksum(String name, byte[] content) {
        ByteBuffer.wrap(content)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(content.length - Integer.BYTES, checksum(content));
        put(name + SUFFIX, content);
        return content;
    }

    /** A new scratch file. It lies on the cache's disk, since the system's temporary folder may be held in memory. */
    public ScratchFile scratch(boolean single) {
        return new ScratchFile(folder.resolve(UUID.randomUUID() + ".scratch"), single);
    }

    /** Removes the half-written files of killed builds. A build that still runs writes its file again. */
    public void removeLeftovers() {
        remove(name -> name.endsWith(UNFINISHED));
    }

    /** Removes the parts whose names start with {@code prefix}, except those that start with {@code spared}. */
    public void removeAll(String prefix, String spared) {
        remove(name -> name.startsWith(prefix) && !name.startsWith(spared));
    }

    private void remove(Predicate<String> names) {
        // A file that cannot be removed only takes room.
        names().filter(names).forEach(name -> folder.resolve(name).toFile().delete());
    }

    private Stream<String> names() {
        return Stream.ofNullable(folder.toFile().list()).flatMap(Arrays::stream);
    }

    /** Stores a part of one table, in single or double precision, and returns the bytes written. */
    public byte[] write(String name, boolean single, double[][] table) {
        int columns = table.length == 0 ? 0 : table[0].length;
        int width = RealArray.bytes(single);
        ByteBuffer bytes = ByteBuffer.allocate(
                        Math.toIntExact(HEADER_BYTES + (long) table.length * columns * width + Integer.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(MAGIC).putInt(FORMAT).putInt(table.length).putInt(columns).putInt(width);
        for (double[] row : table) {
            for (double value : row) {
                if (single) {
                    bytes.putFloat((float) value);
                } else {
                    bytes.putDouble(value);
                }
            }
        }
        return writeWithChecksum(name, bytes.array());
    }

    /** Writes any file of the folder atomically. */
    public void put(String fileName, byte[] content) {
        try {
            Files.createDirectories(folder);
            AtomicFile.write(folder.resolve(fileName), out -> out.write(content));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The content after its format; empty if it is damaged or of another kind. */
    private Optional<ByteBuffer> checked(byte[] content, int magic) {
        ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        if (content.length < HEADER_BYTES + Integer.BYTES
                || bytes.getInt() != magic
                || bytes.getInt(content.length - Integer.BYTES) != checksum(content)) {
            return Optional.empty();
        }
        int format = bytes.getInt();
        if (format > FORMAT) {
            throw new BadInputException(
                    "library " + folder + ": its format is " + format + ", but this version of Immersa reads up to "
                            + FORMAT + ". Use the newer Immersa, or another cache folder.");
        }
        return Optional.of(bytes);
    }

    private Optional<double[][]> decodeOne(byte[] content) {
        return checked(content, MAGIC).map(PartStore::decode);
    }

    private static double[][] decode(ByteBuffer bytes) {
        double[][] table = new double[bytes.getInt()][bytes.getInt()];
        boolean single = bytes.getInt() == Float.BYTES;
        for (double[] row : table) {
            for (int k = 0; k < row.length; k++) {
                row[k] = single ? bytes.getFloat() : bytes.getDouble();
            }
        }
        return table;
    }

    private static int checksum(byte[] content) {
        CRC32C crc = new CRC32C();
        crc.update(content, 0, content.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    private Path file(String name) {
        return folder.resolve(name + SUFFIX);
    }
}
