package org.immersa.io.observed;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.immersa.io.format.Npy;
import org.immersa.io.format.Table;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/** Traces from a table or a NumPy array, which tell no positions. */
public final class NumberTraces {
    /** How far a time may lie from its even place, in intervals: times are often printed with few digits. */
    private static final double JITTER = 0.2;

    private NumberTraces() {}

    /** A trace for each column of numbers beside the times. {@code given} is the interval in seconds, if the user gave one. */
    public static ObservedData of(Table table, @Nullable Double given) {
        int time = table.column("time", "t")
                .orElse(
                        table.columns() > 1 && (given == null || (!table.isText(0) && risesEvenly(table.numbers(0))))
                                ? 0
                                : -1);
        int[] columns = IntStream.range(0, table.columns())
                .filter(column -> column != time && !table.isText(column))
                .toArray();
        if (columns.length == 0 || table.rows() < 2) {
            throw new BadInputException(
                    "it needs at least two rows, and a column of values beside the times. Check that it is the right file.");
        }
        double[] times = IntStream.range(0, time < 0 ? 0 : table.rows())
                .mapToDouble(row -> table.number(row, time, "s"))
                .toArray();
        int uneven = given == null && time >= 0 ? firstUneven(times).orElse(-1) : -1;
        if (uneven >= 0) {
            throw table.fault(
                    uneven,
                    "the time is " + table.text(uneven, time)
                            + ", but times must rise in even steps. Resample the series, or look for a missing row."
                            + " One column with decimal commas needs a semicolon after each number.");
        }
        return timed(
                IntStream.of(columns)
                        .mapToObj(column -> ObservedTrace.unplaced(table.name(column), 0, table.numbers(column)))
                        .toList(),
                times,
                given,
                time >= 0 && table.unit(time).isEmpty(),
                ObservedData.Layout.SURVEY);
    }

    /** Series run along the last axis. But one column is one series, and of two the first may be its times. */
    static ObservedData of(Npy array, @Nullable Double given) {
        List<double[]> lines = array.lines();
        List<Integer> shape = array.shape();
        int width = lines.get(0).length;
        double[] first = lines.stream().mapToDouble(line -> line[0]).toArray();
        boolean hasTimes = width == 2 && risesEvenly(first);
        List<double[]> series = width > 1 && !hasTimes
                ? lines
                : List.of(lines.stream().mapToDouble(line -> line[width - 1]).toArray());
        int perShot = shape.size() < 3 ? series.size() : series.size() / shape.get(0);
        return timed(
                IntStream.range(0, series.size())
                        .mapToObj(k -> ObservedTrace.unplaced("", 0, series.get(k))
                                .placed(k / Math.max(1, perShot) + 1, null, null))
                        .toList(),
                hasTimes ? first : new double[0],
                given,
                true,
                shape.size() == 3 && shape.get(0).equals(shape.get(1))
                        ? ObservedData.Layout.ARRAY
                        : ObservedData.Layout.SURVEY);
    }

    /** An interval that is given replaces the unit of the times, so a record that starts ten samples late still does. */
    private static ObservedData timed(
            List<ObservedTrace> traces,
            double[] times,
            @Nullable Double given,
            boolean unitless,
            ObservedData.Layout layout) {
        boolean rising = times.length > 1 && step(times) > 0;
        double interval = ObservedData.settled(given, rising ? List.of(step(times)) : List.of());
        double start = rising ? times[0] * (interval / step(times)) : 0;
        return new ObservedData(
                traces.stream().map(trace -> trace.timed(start, 0)).toList(),
                interval,
                unitless && given == null,
                layout,
                null,
                List.of());
    }

    private static boolean risesEvenly(double[] times) {
        return times.length > 2 && firstUneven(times).isEmpty();
    }

    /** The index of the first time that is out of step. */
    static OptionalInt firstUneven(double[] times) {
        double step = step(times);
        return IntStream.range(1, times.length)
                .filter(n -> !(step > 0 && Math.abs((times[n] - times[0]) / step - n) < JITTER))
                .findFirst();
    }

    /** The mean step, without the last digits' round-off. */
    static double step(double[] times) {
        double step = (times[times.length - 1] - times[0]) / (times.length - 1);
        return Double.isFinite(step) ? Double.parseDouble(Units.plain(step, 14)) : 0;
    }
}
