package org.immersa.immersion;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.immersa.compute.RealArray;
import org.immersa.model.BadInputException;

/**
 * One library's folder. It holds parts, each a table of numbers in a file of its own with a format version and a
 * checksum. A part appears whole or not at all, and its content follows from its name, so a killed build loses only the
 * parts in hand, and processes can share the folder without locks.
 */
final class Shelf {
    static final int FORMAT = 1;
    static final String SUFFIX = ".part";

    /** The milliseconds that each part took, one on a line. */
    private static final String EFFORT_FILE = "effort.txt";

    private static final int MAGIC = 0x494d4c42;
    /** Magic, format, rows, columns, bytes a value. The values and a CRC-32C of all before it follow. Little-endian. */
    private static final int HEADER_BYTES = 5 * Integer.BYTES;

    private final Path folder;

    Shelf(Path folder) {
        this.folder = folder;
    }

    Path folder() {
        return folder;
    }

    boolean has(String name) {
        return Files.exists(file(name));
    }

    boolean hasAny(String prefix) {
        String[] names = folder.toFile().list();
        return names != null && Arrays.stream(names).anyMatch(name -> name.startsWith(prefix));
    }

    /** The part; if it is missing or damaged, it is made and stored first. */
    double[][] get(String name, boolean single, Supplier<double[][]> maker) {
        return read(name).orElseGet(() -> decode(make(name, single, maker)).orElseThrow());
    }

    /** Makes and stores a part, and returns the bytes written. */
    byte[] make(String name, boolean single, Supplier<double[][]> maker) {
        long start = System.nanoTime();
        byte[] written = write(name, single, maker.get());
        noteEffort(System.nanoTime() - start);
        return written;
    }

    /** The time that all threads and processes have spent on making parts so far. */
    double effortSeconds() {
        try {
            return Files.readAllLines(folder.resolve(EFFORT_FILE), StandardCharsets.ISO_8859_1).stream()
                    .filter(line -> line.matches("\\d{1,9}"))
                    .mapToDouble(line -> Integer.parseInt(line) / 1e3)
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }

    private void noteEffort(long nanos) {
        try {
            Files.writeString(
                    folder.resolve(EFFORT_FILE),
                    nanos / 1_000_000 + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        } catch (IOException e) {
            // It serves only the estimate of when the library pays off.
        }
    }

    /** Empty if the part is missing or damaged. */
    Optional<double[][]> read(String name) {
        try {
            return decode(Files.readAllBytes(file(name)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the bytes written. */
    byte[] write(String name, boolean single, double[][] table) {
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
        bytes.putInt(checksum(bytes.array()));
        put(name + SUFFIX, bytes.array());
        return bytes.array();
    }

    /** Writes any file of the folder in one stroke. */
    void put(String fileName, byte[] content) {
        Path draft = folder.resolve(UUID.randomUUID() + ".tmp");
        try {
            Files.createDirectories(folder);
            try {
                Files.write(draft, content);
                Files.move(
                        draft,
                        folder.resolve(fileName),
                        StandardCopyOption.ATOMIC_MOVE,
                        StandardCopyOption.REPLACE_EXISTING);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<double[][]> decode(byte[] content) {
        ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        if (content.length < HEADER_BYTES + Integer.BYTES
                || bytes.getInt() != MAGIC
                || bytes.getInt(content.length - Integer.BYTES) != checksum(content)) {
            return Optional.empty();
        }
        int format = bytes.getInt();
        if (format > FORMAT) {
            throw new BadInputException(
                    "library " + folder + ": its format is " + format + ", but this version of Immersa reads up to "
                            + FORMAT + ". Use the newer Immersa, or another cache folder.");
        }
        double[][] table = new double[bytes.getInt()][bytes.getInt()];
        boolean single = bytes.getInt() == Float.BYTES;
        for (double[] row : table) {
            for (int k = 0; k < row.length; k++) {
                row[k] = single ? bytes.getFloat() : bytes.getDouble();
            }
        }
        return Optional.of(table);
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
