package org.immersa.imaging;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.imaging.Capture.Trace;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;
import org.immersa.signal.Analytic;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/**
 * Takes out of a capture what the traces of one offset have in common. Their median trace holds that, but it also holds any level
 * reflector that lies under most of them. To subtract it whole would erase that reflector, and draw its negative where there is
 * none. So an echo stays unless every trace has it, and nothing is subtracted from a trace that lacks it.
 */
public final class Background {
    /** In periods after the time of travel from sender to receiver: the direct wave has begun by then. */
    private static final double LATEST_DIRECT_WAVE = 3;
    /** A share of the median trace's peak under which it holds no event. */
    private static final double FAINT = 0.05;

    private final Capture capture;
    private final boolean levelEchoes;
    private final double period;
    /** Half the length, in samples, of the window in which traces are compared. */
    private final int half;

    private final double speed;
    /** The height and the time of the strongest level echo that has been removed. */
    private double erased;

    private double erasedAt;

    private Background(Capture capture, double speed, boolean levelEchoes) {
        this.capture = capture;
        this.speed = speed;
        this.levelEchoes = levelEchoes;
        period = 1 / capture.frequency();
        half = (int) Math.ceil(period / capture.interval());
    }

    /** Less the direct wave and its ringing. Every echo stays. {@code speed} is the specimen's, in m/s. */
    public static Capture withoutDirectWave(Capture capture, double speed) {
        return new Background(capture, speed, false).removed();
    }

    /** Less all that every trace of an offset holds, such as a level surface or back wall. A trace with no fellow is dropped. */
    public static Capture withoutCommonEchoes(Capture capture, double speed) {
        return new Background(capture, speed, true).removed();
    }

    private Capture removed() {
        List<Trace> left = capture.byOffset().stream()
                .filter(group -> group.size() > 1)
                .flatMap(group -> removed(group).stream())
                .toList();
        if (left.isEmpty()) {
            throw new BadInputException(
                    "no two traces have the same offset, so they have no common background to remove. Keep the background.");
        } else if (loudest(left) <= 1e-9 * loudest(capture.traces())) {
            throw new BadInputException(
                    "all traces are alike, so nothing is left once their background is removed. Keep the background.");
        }
        Capture rest = new Capture(left, capture.interval(), capture.notes());
        return erased > FAINT * loudest(left)
                ? rest.noting("the background that was removed holds an echo at " + Units.si(erasedAt, "s")
                        + ", which every trace has. If that is a level reflector, leave out --background to see it.")
                : rest;
    }

    private static double loudest(List<Trace> traces) {
        return traces.stream()
                .mapToDouble(trace -> Misfit.peak(trace.samples()))
                .max()
                .orElseThrow();
    }

    private List<Trace> removed(List<Trace> group) {
        int length = capture.samples();
        double start = group.stream().mapToDouble(Trace::start).min().orElseThrow();
        // Traces may start at different times, so they are compared on the axis of the earliest. NaN is not recorded.
        List<double[]> aligned = group.stream()
                .map(trace -> shifted(trace.samples(), (trace.start() - start) / capture.interval(), Double.NaN))
                .toList();
        double[] median = median(aligned);
        double[] drift = drift(median);
        Series.addTimes(-1, drift, median);
        double[] share = removable(median, start, group.get(0), aligned);
        Arrays.setAll(median, n -> share[n] * median[n]);
        return group.stream()
                .map(trace -> {
                    double delay = (start - trace.start()) / capture.interval();
                    double[] common = shifted(median, delay, 0);
                    double[] own = trace.samples().clone();
                    Series.addTimes(-1, shifted(drift, delay, drift[length - 1]), own);
                    double[] held = products(own, common);
                    double[] energy = products(common, common);
                    double[] rest = new double[length];
                    // Subtracting lowers a trace's energy only where it holds more than half of the median.
                    Arrays.setAll(
                            rest, n -> own[n] - (energy[n] > 0 ? ramp(held[n] / energy[n], 0.3, 0.6) * common[n] : 0));
                    return trace.with(rest);
                })
                .toList();
    }

    /** What is far slower than the pulse, such as an offset or a radar's wow. It would hide the rise of an echo. */
    private double[] drift(double[] trace) {
        int reach = 3 * half / 2;
        return runningMean(runningMean(runningMean(trace, reach), reach), reach);
    }

    /** By sample, the share of the median that is background. */
    private double[] removable(double[] median, double start, Trace trace, List<double[]> aligned) {
        double[] envelope = Analytic.envelope(median);
        double[] height = highestNearby(envelope);
        double peak = Misfit.peak(envelope);
        int first = 0;
        while (envelope[first] < FAINT * peak) {
            first++;
        }
        boolean direct = start + first * capture.interval()
                < trace.sender().distance(trace.receiver()) / speed + LATEST_DIRECT_WAVE * period;
        // The direct wave lasts until it has fallen to a quarter, and its ringing only dies away. What rises again is
        // an echo.
        int end = 0;
        for (double top = 0; direct && end < height.length && (end <= first || envelope[end] > top / 4); end++) {
            top = Math.max(top, height[end]);
        }
        double[] lacking = lacking(median, aligned);
        double[] share = new double[median.length];
        double ringing = direct ? peak : 0;
        for (int n = 0; n < share.length; n++) {
            ringing = n < end ? ringing : Math.min(ringing, height[n]);
            double echo = ringing > 0 ? ramp(height[n] / ringing, 1.5, 2.5) : 1;
            share[n] = n < end ? 1 : lacking[n] > 0 ? 0 : levelEchoes ? 1 : 1 - echo;
            if (n >= end && share[n] * echo * envelope[n] > erased) {
                erased = share[n] * echo * envelope[n];
                erasedAt = start + n * capture.interval();
            }
        }
        // The background fades over half a period, and leaves no step.
        return runningMean(share, half / 4);
    }

    /** By sample, 1 if traces lack what the median holds near it. One in fifty may, as other echoes cancel it here and there. */
    private double[] lacking(double[] median, List<double[]> aligned) {
        double[] energy = products(median, median);
        double[] count = new double[median.length];
        for (double[] trace : aligned) {
            double[] recorded = Arrays.stream(trace)
                    .map(value -> Double.isNaN(value) ? 0 : value)
                    .toArray();
            Series.addTimes(-1, drift(recorded), recorded);
            double[] own = products(recorded, recorded);
            for (int n = 0; n < count.length; n++) {
                count[n] += own[n] < energy[n] / 4 && !Double.isNaN(trace[Math.max(0, n - half)]) ? 1 : 0;
            }
        }
        Arrays.setAll(count, n -> count[n] > aligned.size() / 50.0 ? 1 : 0);
        return highestNearby(count);
    }

    /** A mean would hold a share of each strong echo. Fewer than two traces have nothing in common. */
    private static double[] median(List<double[]> traces) {
        double[] median = new double[traces.get(0).length];
        double[] column = new double[traces.size()];
        for (int n = 0; n < median.length; n++) {
            int count = 0;
            for (double[] trace : traces) {
                column[count] = trace[n];
                count += Double.isNaN(trace[n]) ? 0 : 1;
            }
            Arrays.sort(column, 0, count);
            median[n] = count < 2 ? 0 : (column[count / 2] + column[(count - 1) / 2]) / 2;
        }
        return median;
    }

    /** Delayed by some samples, with a filler where that leaves none. */
    private static double[] shifted(double[] samples, double delay, double filler) {
        if (delay == 0) {
            return samples;
        }
        double[] moved = new double[samples.length];
        if (Math.abs(delay) < samples.length - 3) {
            Series.addDelayed(1, samples, delay, moved);
        }
        Arrays.setAll(moved, n -> n < delay || n > samples.length - 1 + delay ? filler : moved[n]);
        return moved;
    }

    /** The mean product of two traces, over the window round each sample. */
    private double[] products(double[] one, double[] other) {
        double[] products = new double[one.length];
        Arrays.setAll(products, n -> one[n] * other[n]);
        return runningMean(products, half);
    }

    /** Over so many samples to each side. */
    private static double[] runningMean(double[] values, int reach) {
        double[] sums = new double[values.length + 1];
        for (int n = 0; n < values.length; n++) {
            sums[n + 1] = sums[n] + values[n];
        }
        double[] means = new double[values.length];
        for (int n = 0; n < means.length; n++) {
            int from = Math.max(0, n - reach);
            int to = Math.min(values.length, n + reach + 1);
            means[n] = (sums[to] - sums[from]) / (to - from);
        }
        return means;
    }

    private double[] highestNearby(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(n -> Arrays.stream(values, Math.max(0, n - half), Math.min(values.length, n + half + 1))
                        .max()
                        .orElseThrow())
                .toArray();
    }

    /** Rises from 0 at one value to 1 at another. */
    private static double ramp(double value, double low, double high) {
        return Math.max(0, Math.min(1, (value - low) / (high - low)));
    }
}
