package org.immersa.io.imaging;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.imaging.Capture;
import org.immersa.io.file.Disk;
import org.immersa.io.format.FileKind;
import org.immersa.io.format.FileLimits;
import org.immersa.io.format.Npy;
import org.immersa.io.format.SeismicFile;
import org.immersa.io.format.Table;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/** Reads measured traces as a capture: a MATLAB array capture, a NumPy matrix or profile, a table, or an SU or SEG-Y section. */
public final class MeasuredData {
    /** How far a time may lie from its even place, in intervals: times are often printed with few digits. */
    private static final double JITTER = 0.2;

    private MeasuredData() {}

    /**
     * Messages do not name the file.
     *
     * @param pitch in metres, between the elements or the traces of a file that gives no positions
     * @param interval in seconds, for a file that gives no times
     */
    public static Capture read(Path file, @Nullable Double pitch, @Nullable Double interval) {
        FileKind kind = FileKind.of(file);
        if (Disk.extension(file).equals("mat") || kind == FileKind.UNKNOWN) {
            byte[] bytes = Disk.read(file, FileLimits.BINARY_BYTES);
            if (!Disk.extension(file).equals("mat") && !MatCapture.opens(bytes)) {
                throw new BadInputException(
                        "its format is not known. Give a result folder of run, or a .mat, .npy, .csv, .su or .sgy file.");
            }
            return MatCapture.read(bytes);
        } else if (kind.isNumpy()) {
            return numpy(Npy.read(file), given(pitch, "pitch"), given(interval, "interval"));
        } else if (kind.isSeismic()) {
            return section(SeismicFile.read(file), pitch, interval);
        }
        Table table = Table.read(file);
        int time = table.column("time", "t").orElse(interval == null ? 0 : -1);
        double[] times = time < 0
                ? new double[1]
                : IntStream.range(0, table.rows())
                        .mapToDouble(row -> table.number(row, time, "s"))
                        .toArray();
        return profile(
                IntStream.range(0, table.columns())
                        .filter(column -> column != time)
                        .mapToObj(table::numbers)
                        .toList(),
                along(given(pitch, "pitch")),
                interval == null ? times[0] : 0,
                interval != null ? interval : interval(times));
    }

    private static double given(@Nullable Double value, String name) {
        if (value == null) {
            throw new BadInputException(
                    "it does not tell its " + (name.equals("pitch") ? "positions" : "times") + ". Give the " + name
                            + ", in " + (name.equals("pitch") ? "metres" : "seconds") + " (--" + name + ").");
        }
        return value;
    }

    private static IntFunction<Point> along(double pitch) {
        return k -> new Point(k * pitch, 0);
    }

    /** A full matrix has x = 0 at the array's centre, and a profile at its first trace. */
    private static Capture numpy(Npy array, double pitch, double interval) {
        List<Integer> shape = array.shape();
        if (shape.size() == 2) {
            return profile(array.lines(), along(pitch), 0, interval);
        }
        int count = shape.get(0);
        if (shape.size() != 3 || shape.get(1) != count) {
            throw new BadInputException(
                    "its shape is " + shape
                            + ", but must be (senders, receivers, samples) with as many senders as receivers, or (positions, samples) for a profile. Reshape it, with zeros for missing traces.");
        }
        List<Point> elements = IntStream.range(0, count)
                .mapToObj(k -> new Point((k - (count - 1) / 2.0) * pitch, 0))
                .toList();
        List<Capture.Trace> traces = IntStream.range(0, count * count)
                .mapToObj(k -> new Capture.Trace(
                        elements.get(k / count),
                        elements.get(k % count),
                        0,
                        array.lines().get(k)))
                .toList();
        return new Capture(traces, interval, gaps(traces, elements));
    }

    private static Capture section(SeismicFile file, @Nullable Double pitch, @Nullable Double interval) {
        if (pitch == null
                && (!file.positionFault().isEmpty()
                        || file.receivers().stream().distinct().count()
                                < file.traces().size())) {
            throw new BadInputException(
                    "its headers do not give each trace a place of its own on a line, as a zero-offset section has. Give the distance between traces as --pitch, or for simulated shots give their result folder.");
        }
        Capture capture = profile(
                file.traces(),
                pitch == null ? file.receivers()::get : along(pitch),
                file.start(),
                interval == null && file.intervals().size() == 1
                        ? file.intervals().get(0)
                        : given(interval, "interval"));
        return new Capture(
                capture.traces(),
                capture.interval(),
                List.of("it is taken as a zero-offset section, with each source at its receiver."));
    }

    private static Capture profile(List<double[]> series, IntFunction<Point> place, double start, double interval) {
        return new Capture(
                IntStream.range(0, series.size())
                        .mapToObj(k -> new Capture.Trace(place.apply(k), place.apply(k), start, series.get(k)))
                        .toList(),
                interval,
                List.of());
    }

    /** The step of times that must rise evenly. */
    static double interval(double[] times) {
        double step = (times[times.length - 1] - times[0]) / (times.length - 1);
        for (int n = 0; n < times.length; n++) {
            if (!(step > 0 && Math.abs((times[n] - times[0]) / step - n) < JITTER)) {
                throw new BadInputException("the time of sample " + (n + 1) + " is " + Units.plain(times[n])
                        + " s, but times must rise in even steps. Resample the traces, or look for a missing sample.");
            }
        }
        return step;
    }

    /** What an array's capture lacks, as notes. A pair counts if it was recorded either way round. */
    static List<String> gaps(List<Capture.Trace> traces, List<Point> elements) {
        Set<Set<Point>> pairs = traces.stream()
                .filter(trace -> Arrays.stream(trace.samples()).anyMatch(sample -> sample != trace.samples()[0]))
                .map(trace -> Set.copyOf(List.of(trace.sender(), trace.receiver())))
                .collect(Collectors.toSet());
        long all = (long) elements.size() * (elements.size() + 1) / 2;
        Set<Point> alive = pairs.stream().flatMap(Set::stream).collect(Collectors.toSet());
        List<String> dead = IntStream.range(0, elements.size())
                .filter(k -> !alive.contains(elements.get(k)))
                .mapToObj(k -> String.valueOf(k + 1))
                .toList();
        return pairs.size() == all
                ? List.of()
                : List.of("the capture is partial: " + (all - pairs.size()) + " of the " + all
                        + " pairs of elements are missing or silent"
                        + (dead.isEmpty()
                                ? ""
                                : ", with all those of element "
                                        + String.join(", ", dead.subList(0, Math.min(12, dead.size())))
                                        + (dead.size() > 12 ? " and more" : ""))
                        + ". The image is made from the rest, and has stronger side lobes.");
    }
}
