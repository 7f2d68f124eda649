package org.immersa.io.observed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.io.format.FileLimits;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.signal.Analytic;
import org.immersa.signal.Misfit;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads an array capture from a MATLAB file, laid out as the University of Bristol's BRAIN and arim have it: a struct
 * with time_data (samples by pairs), tx and rx (counted from 1), time, and array.el_xc.
 */
final class MatCapture {
    private static final String LAYOUT = "Save a struct exp_data with time_data, tx, rx, time and array.el_xc.";

    /** The real part of an analytic signal is the trace. Its imaginary part strays this far from that one's quadrature. */
    private static final double MOST_FROM_ANALYTIC = 0.3;

    private MatCapture() {}

    static ObservedData read(Path file) {
        Struct data = capture(MatFiles.variables(file));
        Matrix samples = matrix(data, "time_data");
        double[] times = numbers(matrix(data, "time"));
        double[] senders = numbers(matrix(data, "tx"));
        double[] receivers = numbers(matrix(data, "rx"));
        if (!(field(data, "array") instanceof Struct array)) {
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
        int uneven = NumberTraces.firstUneven(times).orElse(-1);
        if (uneven >= 0) {
            throw new BadInputException("the time of sample " + (uneven + 1) + " is " + Units.plain(times[uneven])
                    + " s, but times must rise in even steps. Resample the traces, or look for a missing sample.");
        }
        List<ObservedTrace> traces = new ArrayList<>();
        // BRAIN gives one number in tx where all elements fired together.
        boolean together =
                senders.length > 1 && Arrays.stream(senders).distinct().count() == 1;
        Misfit fromAnalytic = new Misfit();
        for (int k = 0; k < senders.length; k++) {
            int pair = k;
            IntUnaryOperator index = n -> transposed ? n * senders.length + pair : pair * times.length + n;
            double[] trace = IntStream.range(0, times.length)
                    .map(index)
                    .mapToDouble(samples::getDouble)
                    .toArray();
            double[] imaginary = IntStream.range(0, samples.isComplex() ? times.length : 0)
                    .map(index)
                    .mapToDouble(samples::getImaginaryDouble)
                    .toArray();
            if (Misfit.peak(imaginary) > 0) {
                fromAnalytic.add(Analytic.quadrature(trace), imaginary);
            }
            Point sender = element(elements, "tx", k, senders[k]);
            traces.add(ObservedTrace.unplaced("", times[0], trace)
                    .placed(0, together ? null : sender, element(elements, "rx", k, receivers[k])));
        }
        if (fromAnalytic.value() > MOST_FROM_ANALYTIC) {
            throw new BadInputException(
                    "time_data is complex, and is no analytic signal: it looks like baseband (IQ) samples, whose carrier the file does not give. Mix them back up to the carrier, and save the real part.");
        }
        return new ObservedData(
                traces,
                NumberTraces.step(times),
                true,
                ObservedData.Layout.ARRAY,
                speed(data),
                together
                        ? List.of("tx holds one number, which by BRAIN's rule means that all elements fired together.")
                        : gaps(traces, elements));
    }

    /** What the capture lacks, as notes. A pair counts if it was recorded either way round. */
    private static List<String> gaps(List<ObservedTrace> traces, List<Point> elements) {
        Set<Set<Point>> pairs = traces.stream()
                .map(trace -> Set.copyOf(
                        List.of(Objects.requireNonNull(trace.source()), Objects.requireNonNull(trace.receiver()))))
                .collect(Collectors.toSet());
        long all = (long) elements.size() * (elements.size() + 1) / 2;
        Set<Point> used = pairs.stream().flatMap(Set::stream).collect(Collectors.toSet());
        List<String> unused = IntStream.range(0, elements.size())
                .filter(k -> !used.contains(elements.get(k)))
                .mapToObj(k -> String.valueOf(k + 1))
                .toList();
        return pairs.size() == all
                ? List.of()
                : List.of("the capture is partial: " + (all - pairs.size()) + " of the " + all
                        + " pairs of elements are missing"
                        + (unused.isEmpty()
                                ? ""
                                : ", with all those of element "
                                        + String.join(", ", unused.subList(0, Math.min(12, unused.size())))
                                        + (unused.size() > 12 ? " and more" : ""))
                        + ". An image of the rest has stronger side lobes.");
    }

    /** The variable exp_data, or else the only struct with traces, or else the loose variables. */
    private static Struct capture(Struct variables) {
        List<String> names = variables.getFieldNames().stream()
                .filter(name -> variables.<Array>get(name) instanceof Struct struct
                        && (name.equals("exp_data") || struct.getFieldNames().contains("time_data")))
                .toList();
        if (names.isEmpty()) {
            return variables;
        } else if (names.size() > 1 && !names.contains("exp_data")) {
            throw new BadInputException("it holds several captures (" + String.join(", ", names)
                    + "), and none is named exp_data. Save the one to use under that name.");
        }
        String name = names.contains("exp_data") ? "exp_data" : names.get(0);
        Struct capture = variables.getStruct(name);
        if (capture.getNumElements() != 1) {
            throw new BadInputException(name + " is an array of " + capture.getNumElements()
                    + " structs, but must be one capture. Save one of them, as with exp_data = " + name + "(1).");
        }
        return capture;
    }

    /** In m/s. A material gives spherical harmonics of the speed, whose mean is the middle of their first row. */
    private static @Nullable Double speed(Struct data) {
        Array given = field(data, "ph_velocity");
        if (field(data, "material") instanceof Struct material) {
            for (String name : List.of("ph_velocity", "vel_spherical_harmonic_coeffs")) {
                given = field(material, name) != null ? field(material, name) : given;
            }
        }
        double speed = given instanceof Matrix matrix && matrix.getNumElements() > 0
                ? matrix.getDouble(0, matrix.getNumCols() / 2)
                : 0;
        return speed > 0 && Double.isFinite(speed) ? speed : null;
    }

    private static @Nullable Array field(Struct struct, String name) {
        return struct.getNumElements() == 1 && struct.getFieldNames().contains(name) ? struct.get(name) : null;
    }

    private static Matrix matrix(Struct struct, String name) {
        if (!(field(struct, name) instanceof Matrix matrix) || matrix.getNumElements() == 0) {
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
