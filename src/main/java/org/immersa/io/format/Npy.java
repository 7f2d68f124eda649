package org.immersa.io.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.immersa.io.file.Disk;
import org.immersa.model.BadInputException;

/** An array of numbers in NumPy's .npy format, versions 1 to 3. */
public final class Npy {
    static final String MAGIC = "\u0093NUMPY";
    private static final int ALIGNMENT = 64;

    private final List<Integer> shape;
    private final List<double[]> lines;

    /** {@code lines} run along the last axis, in C order. */
    public Npy(List<Integer> shape, List<double[]> lines) {
        this.shape = List.copyOf(shape);
        this.lines = lines;
    }

    public List<Integer> shape() {
        return shape;
    }

    public List<double[]> lines() {
        return lines;
    }

    /** From a .npy file, or from a .npz file of one array. Messages do not name the file. */
    public static Npy read(Path file) {
        boolean zipped = FileKind.of(file) == FileKind.NPZ;
        return parse(zipped ? soleArray(file) : Disk.read(file, FileLimits.BINARY_BYTES));
    }

    private static byte[] soleArray(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            List<? extends ZipEntry> arrays = zip.stream()
                    .filter(entry -> entry.getName().endsWith(".npy"))
                    .toList();
            if (arrays.size() != 1) {
                throw new BadInputException("it holds the arrays "
                        + arrays.stream()
                                .limit(20)
                                .map(entry -> entry.getName().replaceFirst("\\.npy$", ""))
                                .toList()
                        + ", but only a .npz file of one is supported. Save each with numpy.save.");
            }
            try (InputStream in = zip.getInputStream(arrays.get(0))) {
                // An array that unpacks to more is refused by its shape.
                return in.readNBytes((int) FileLimits.BINARY_BYTES);
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "it cannot be read as a .npz file (" + e.getMessage() + "). Check its name, or save it again.", e);
        }
    }

    public static Npy parse(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.length < 12 || !new String(bytes, 0, 6, StandardCharsets.ISO_8859_1).equals(MAGIC)) {
            throw new BadInputException("it does not begin as a .npy file does. Save the array with numpy.save.");
        } else if (bytes[6] < 1 || bytes[6] > 3) {
            throw new BadInputException(
                    "its .npy version is " + bytes[6] + ", but must be 1 to 3. Save it again with numpy.save.");
        }
        int start = bytes[6] == 1 ? 10 : 12;
        int length = bytes[6] == 1 ? buffer.getChar(8) : buffer.getInt(8);
        if (length < 0 || length > bytes.length - start) {
            throw new BadInputException("it ends within its header. Copy the file again.");
        }
        String header = new String(bytes, start, Math.min(length, 10_000), StandardCharsets.ISO_8859_1);
        String descr = entry(header, "descr", "['\"]([^'\"]+)['\"]");
        SampleType type = Stream.of(SampleType.values())
                .filter(known -> !known.numpyCode.isEmpty() && descr.matches("[<>|=]?" + known.numpyCode))
                .findFirst()
                .orElseThrow(() -> new BadInputException("its dtype is " + descr
                        + ", but must be a plain float or integer. Convert it with astype('float32')."));
        List<Integer> shape = Pattern.compile("\\d+")
                .matcher(entry(header, "shape", "\\(((?:\\s*\\d{1,9}L?\\s*(?:,|(?=\\)))){0,32})\\s*\\)"))
                .results()
                .map(size -> Integer.valueOf(size.group()))
                .toList();
        int count = FileLimits.values(shape.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b));
        if (shape.isEmpty() || count == 0) {
            throw new BadInputException(
                    "its shape is " + shape + ", which holds no array. Check that it is the right file.");
        } else if ((long) count * type.bytes > bytes.length - start - length) {
            throw new BadInputException(
                    "its shape " + shape + " needs " + (long) count * type.bytes + " bytes, but only "
                            + (bytes.length - start - length) + " follow the header. Copy the file again.");
        }
        buffer.order(descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        boolean fortran = entry(header, "fortran_order", "(True|False)").equals("True");
        int last = shape.get(shape.size() - 1);
        List<double[]> lines = new ArrayList<>();
        for (int first = 0; first < count; first += last) {
            int origin = fortran ? fortranIndex(first, shape, count) : first;
            int stride = fortran ? count / last : 1;
            double[] line = new double[last];
            Arrays.setAll(line, k -> type.read(buffer, start + length + (origin + k * stride) * type.bytes));
            lines.add(line);
        }
        return new Npy(shape, lines);
    }

    /** As little-endian float32 or float64. */
    public void write(OutputStream out, boolean single) throws IOException {
        SampleType type = single ? SampleType.FLOAT32 : SampleType.FLOAT64;
        out.write(header(shape, single));
        for (double[] line : lines) {
            ByteBuffer buffer = ByteBuffer.allocate(line.length * type.bytes).order(ByteOrder.LITTLE_ENDIAN);
            for (double value : line) {
                if (single) {
                    buffer.putFloat((float) value);
                } else {
                    buffer.putDouble(value);
                }
            }
            out.write(buffer.array());
        }
    }

    /** All that comes before the values. Up to five axes it is 128 bytes long, so an array can grow in place. */
    public static byte[] header(List<Integer> shape, boolean single) {
        String dictionary = "{'descr': '<" + (single ? SampleType.FLOAT32 : SampleType.FLOAT64).numpyCode
                + "', 'fortran_order': False, 'shape': ("
                + shape.stream().map(size -> size + ", ").collect(Collectors.joining()) + "), }";
        String header = dictionary + " ".repeat(Math.floorMod(-11 - dictionary.length(), ALIGNMENT)) + "\n";
        return (MAGIC + "\1\0" + (char) (header.length() % 256) + (char) (header.length() / 256) + header)
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private static int fortranIndex(int cIndex, List<Integer> shape, int count) {
        int index = 0;
        int cStride = count;
        int stride = 1;
        for (int size : shape) {
            cStride /= size;
            index += cIndex / cStride % size * stride;
            stride *= size;
        }
        return index;
    }

    private static String entry(String header, String key, String value) {
        Matcher matcher =
                Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
        if (!matcher.find()) {
            throw new BadInputException(
                    "its header gives no plain \"" + key + "\". Save a plain array of numbers with numpy.save.");
        }
        return matcher.group(1);
    }
}
