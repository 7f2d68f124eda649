package org.immersa.io.imaging;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.imaging.Capture;
import org.immersa.io.format.FileLimits;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.model.Units;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads an array capture from a MATLAB 5 file, laid out as the University of Bristol's BRAIN and arim have it: a struct
 * with time_data (samples by pairs), tx and rx (counted from 1), time, and array.el_xc.
 */
final class MatCapture {
    private static final String LAYOUT = "Save a struct exp_data with time_data, tx, rx, time and array.el_xc.";

    private MatCapture() {}

    static boolean opens(byte[] start) {
        return new String(start, 0, Math.min(6, start.length), StandardCharsets.ISO_8859_1).equals("MATLAB");
    }

    static Capture read(byte[] bytes) {
        if (new String(bytes, 0, Math.min(10, bytes.length), StandardCharsets.ISO_8859_1).equals("MATLAB 7.3")) {
            throw new BadInputException(
                    "it is a MATLAB 7.3 file, which is HDF5, but only versions 5 to 7 can be read. Save it again with the flag -v7.");
        }
        if (!opens(bytes)) {
            throw new BadInputException(
                    "it does not begin as a MATLAB 5 file does. Check that it is the right file, and save it with the flag -v7.");
        }
        Struct data = struct(bytes);
        Matrix samples = matrix(data, "time_data");
        double[] times = numbers(matrix(data, "time"));
        double[] senders = numbers(matrix(data, "tx"));
        double[] receivers = numbers(matrix(data, "rx"));
        if (!data.getFieldNames().contains("array") || !(data.<Array>get("array") instanceof Struct array)) {
            throw new BadInputException("it has no struct \"array\", which gives the elements' positions. " + LAYOUT);
        }
        List<Point> elements = elements(array);
        if (senders.length != receivers.length) {
            throw new BadInputException("tx lists " + senders.length + " pairs and rx " + receivers.length
                    + ", but they must list the same number. Check that the capture is whole.");
        }
        boolean transposed = samples.getNumRows() != times.length && samples.getNumCols() == times.length;
        if (samples.getNumDimensions() != 2
                || (transposed
                        ? samples.getNumRows() != senders.length
                        : samples.getNumRows() != times.length || samples.getNumCols() != senders.length)) {
            throw new BadInputException("time_data is "
                    + Arrays.stream(samples.getDimensions())
                            .mapToObj(String::valueOf)
                            .collect(Collectors.joining(" x "))
                    + ", but time has " + times.length + " samples and tx " + senders.length
                    + " pairs. Check that the capture is whole.");
        }
        FileLimits.values((double) times.length * senders.length);
        double interval = MeasuredData.interval(times);
        List<Capture.Trace> traces = new ArrayList<>();
        for (int k = 0; k < senders.length; k++) {
            int pair = k;
            double[] trace = new double[times.length];
            Arrays.setAll(
                    trace, n -> samples.getDouble(transposed ? n * senders.length + pair : pair * times.length + n));
            traces.add(new Capture.Trace(
                    element(elements, "tx", k, senders[k]), element(elements, "rx", k, receivers[k]), times[0], trace));
        }
        return new Capture(traces, interval, MeasuredData.gaps(traces, elements));
    }

    private static Struct struct(byte[] bytes) {
        MatFile file;
        try (var source = us.hebi.matlab.mat.types.Sources.wrap(bytes)) {
            file = Mat5.newReader(source).readMat();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            // The reader allocates whatever size a damaged header claims.
            throw new BadInputException(
                    "it is damaged or cut short, and cannot be read as a MATLAB 5 file. Copy it again.", e);
        }
        Struct loose = Mat5.newStruct();
        for (MatFile.Entry entry : file.getEntries()) {
            if (entry.getValue() instanceof Struct struct
                    && struct.getNumElements() == 1
                    && (entry.getName().equals("exp_data")
                            || struct.getFieldNames().contains("time_data"))) {
                return struct;
            }
            loose.set(entry.getName(), entry.getValue());
        }
        return loose;
    }

    private static Matrix matrix(Struct struct, String name) {
        if (struct.getNumElements() != 1
                || !struct.getFieldNames().contains(name)
                || !(struct.<Array>get(name) instanceof Matrix matrix)
                || matrix.getNumElements() == 0) {
            throw new BadInputException("it has no numbers under \"" + name + "\", which a capture needs. " + LAYOUT);
        }
        return matrix;
    }

    private static double[] numbers(Matrix matrix) {
        return IntStream.range(0, matrix.getNumElements())
                .mapToDouble(matrix::getDouble)
                .toArray();
    }

    private static List<Point> elements(Struct array) {
        double[] xs = numbers(matrix(array, "el_xc"));
        double[] zs = array.getFieldNames().contains("el_zc") ? numbers(matrix(array, "el_zc")) : new double[xs.length];
        if (zs.length != xs.length) {
            throw new BadInputException("array.el_xc has " + xs.length + " elements and el_zc " + zs.length
                    + ", but they must have the same number. Mend them.");
        }
        if (array.getFieldNames().contains("el_yc")
                && Arrays.stream(numbers(matrix(array, "el_yc")))
                                .map(y -> Math.rint(y * 1e6) + 0.0)
                                .distinct()
                                .count()
                        > 1) {
            throw new BadInputException(
                    "array.el_yc varies, so it is a matrix array, but only a line of elements along x can be imaged. Keep one row of it.");
        }
        List<Point> elements = IntStream.range(0, xs.length)
                .mapToObj(k -> new Point(xs[k], zs[k]))
                .toList();
        if (elements.stream().distinct().count() < elements.size()) {
            throw new BadInputException(
                    "array.el_xc puts two elements in one place, but each needs its own. Give their centres, in metres.");
        }
        return elements;
    }

    private static Point element(List<Point> elements, String list, int pair, double number) {
        if (!(number >= 1 && number <= elements.size() && number == Math.rint(number))) {
            throw new BadInputException(list + " is " + Units.plain(number) + " for pair " + (pair + 1)
                    + ", but must be a whole number from 1 to " + elements.size() + ". Count the elements from 1.");
        }
        return elements.get((int) number - 1);
    }
}
