package org.immersa.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.signal.Fourier;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/**
 * Traces whose senders and receivers are known: a full or half matrix, a scan, a radar profile or a series of shots.
 *
 * @param interval between samples, in seconds
 * @param notes what the user should know, such as that some traces are missing
 */
public record Capture(List<Trace> traces, double interval, List<String> notes) {
    private static final int LEAST_SAMPLES = 16;
    /** So many traces stand for all in the spectrum. */
    private static final int SAMPLED_TRACES = 64;

    /**
     * One sender heard by one receiver. No one may change the samples.
     *
     * @param sender where the wave set out; the middle of the elements, if several fired
     * @param start the first sample's time, in seconds after the middle of the pulse left the sender
     * @param fired each element that fired
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    public record Trace(Point sender, Point receiver, double start, double[] samples, List<Element> fired) {
        /** With one element firing. */
        public Trace(Point sender, Point receiver, double start, double[] samples) {
            this(sender, receiver, start, samples, List.of(new Element(sender, 0)));
        }

        Trace with(double[] replacement) {
            return new Trace(sender, receiver, start, replacement, fired);
        }
    }

    /** An element that fires, so many seconds after a trace's time 0. */
    public record Element(Point at, double delay) {}

    /** Throws {@link BadInputException} for traces from which no image can be made. */
    public Capture {
        traces = List.copyOf(traces);
        notes = List.copyOf(notes);
        if (traces.isEmpty()) {
            throw new BadInputException(
                    "it holds no traces, and an image needs some. Add a receiver, or a transducer that receives.");
        }
        if (!(interval > 1e-20 && interval < 1e9)) {
            throw new BadInputException("the sample interval is " + Units.plain(interval)
                    + " s, but must lie between 1e-20 and 1e9 s. Give it in seconds.");
        }
        int length = traces.get(0).samples.length;
        for (int k = 0; k < traces.size(); k++) {
            Trace trace = traces.get(k);
            if (trace.samples.length != length || length < LEAST_SAMPLES) {
                throw new BadInputException("trace " + (k + 1) + " has " + trace.samples.length + " samples, but "
                        + (length < LEAST_SAMPLES ? "needs at least " + LEAST_SAMPLES : "the first has " + length)
                        + ". Check that the capture is whole, and that time runs along the right axis.");
            } else if (!Double.isFinite(Series.squaredNorm(trace.samples))) {
                throw new BadInputException("trace " + (k + 1)
                        + " holds NaN or infinity, but must be finite. Fill its gaps with zeros, or leave it out.");
            } else if (!Double.isFinite(trace.start + trace.sender.distance(trace.receiver))) {
                throw new BadInputException("trace " + (k + 1)
                        + " has a position or a time that is NaN or infinite, but all must be finite. Mend them.");
            }
        }
        if (traces.stream().allMatch(trace -> Misfit.peak(trace.samples) == 0)) {
            throw new BadInputException(
                    "every sample is zero, so there is nothing to image. Check the capture, or lengthen the record.");
        }
    }

    public int samples() {
        return traces.get(0).samples.length;
    }

    /** Every place of a sender or a receiver, once. */
    public List<Point> positions() {
        return traces.stream()
                .flatMap(trace -> Stream.of(trace.sender, trace.receiver))
                .distinct()
                .toList();
    }

    /** Whether one sender and one receiver were moved along together, as in a linear scan or a radar profile. */
    public boolean isProfile() {
        return traces.size() > 2 && byOffset().size() == 1;
    }

    /** The centre frequency in Hz: the mean of the power spectrum, where that is above a quarter of its peak. */
    public double frequency() {
        int size = Fourier.size(2 * samples());
        double[] power = new double[size / 2 + 1];
        for (int k = 0; k < traces.size(); k += 1 + traces.size() / SAMPLED_TRACES) {
            double[] amplitudes = Fourier.amplitudes(withoutMean(traces.get(k).samples), size);
            // Drift of under four cycles in the record is no pulse.
            for (int bin = 8; bin < power.length; bin++) {
                power[bin] += amplitudes[bin] * amplitudes[bin];
            }
        }
        double floor = Misfit.peak(power) / 4;
        double sum = 0;
        double moment = 0;
        for (int bin = 0; bin < power.length; bin++) {
            if (power[bin] > floor) {
                sum += power[bin];
                moment += bin * power[bin];
            }
        }
        return (sum > 0 ? moment / sum : size / 8.0) / (size * interval);
    }

    static double[] withoutMean(double[] samples) {
        double sum = 0;
        for (double sample : samples) {
            sum += sample;
        }
        double[] centred = new double[samples.length];
        for (int n = 0; n < centred.length; n++) {
            centred[n] = samples[n] - sum / samples.length;
        }
        return centred;
    }

    /** Takes from each trace the median of those with its offset. That removes the direct wave and level reflectors. A trace with no fellow is dropped. */
    Capture withoutBackground() {
        List<Trace> left = new ArrayList<>();
        for (List<Trace> group : byOffset()) {
            double[] median = median(group);
            for (Trace trace : group.size() > 1 ? group : List.<Trace>of()) {
                double[] rest = trace.samples.clone();
                Series.addTimes(-1, median, rest);
                left.add(trace.with(rest));
            }
        }
        if (left.isEmpty()) {
            throw new BadInputException(
                    "no two traces have the same offset, so they have no common background to remove. Keep the background.");
        }
        double loudest = traces.stream()
                .mapToDouble(trace -> Misfit.peak(trace.samples))
                .max()
                .orElseThrow();
        if (left.stream().allMatch(trace -> Misfit.peak(trace.samples) <= 1e-12 * loudest)) {
            throw new BadInputException(
                    "all traces are alike, so nothing is left once their background is removed. Keep the background.");
        }
        return new Capture(left, interval, notes);
    }

    /** A mean would hold a share of each strong echo, and leave that as a streak in all other traces. */
    private double[] median(List<Trace> group) {
        double[] median = new double[samples()];
        double[] column = new double[group.size()];
        for (int n = 0; n < median.length; n++) {
            for (int k = 0; k < column.length; k++) {
                column[k] = group.get(k).samples[n];
            }
            Arrays.sort(column);
            median[n] = (column[column.length / 2] + column[(column.length - 1) / 2]) / 2;
        }
        return median;
    }

    private Collection<List<Trace>> byOffset() {
        Point first = traces.get(0).sender;
        double grain = 1e-5
                * traces.stream()
                        .mapToDouble(trace -> trace.sender.distance(first) + trace.receiver.distance(first))
                        .max()
                        .orElseThrow();
        // The odd shift keeps round offsets away from the bins' borders.
        return traces.stream()
                .collect(Collectors.groupingBy(
                        trace -> grain == 0
                                ? 0
                                : Math.round(Math.abs(trace.receiver.x() - trace.sender.x()) / grain + 0.137),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }
}
