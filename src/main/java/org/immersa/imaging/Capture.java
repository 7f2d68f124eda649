package org.immersa.imaging;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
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

        /** The same with other samples. */
        public Trace with(double[] replacement) {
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

    /** Every place of an element that fires or receives, once. */
    public List<Point> positions() {
        return traces.stream()
                .flatMap(trace -> Stream.concat(trace.fired.stream().map(Element::at), Stream.of(trace.receiver)))
                .distinct()
                .toList();
    }

    /** Whether one sender and one receiver were moved along together, as in a linear scan or a radar profile. */
    public boolean isProfile() {
        return traces.size() > 2
                && byOffset().size() == 1
                && traces.stream().map(Trace::sender).distinct().count() > 1;
    }

    /** Whether the same elements send one by one and receive. In half a matrix, one may do only either. */
    boolean isMatrix() {
        Set<Point> senders = traces.stream().map(Trace::sender).collect(Collectors.toSet());
        Set<Point> receivers = traces.stream().map(Trace::receiver).collect(Collectors.toSet());
        return senders.size() > 1
                && !isProfile()
                && traces.stream().allMatch(trace -> trace.fired.size() == 1)
                && positions().size() <= Math.min(senders.size(), receivers.size()) + 1;
    }

    /** The position that is nearest to the mean of them all. */
    Point middle() {
        List<Point> all = positions();
        Point mean = all.stream().reduce(new Point(0, 0), (sum, each) -> sum.along(each, 1.0 / all.size()));
        return all.stream().min(Comparator.comparingDouble(mean::distance)).orElseThrow();
    }

    /** The downward normal of a straight array, such as one on a wedge. Anything else faces straight down. */
    Point facing() {
        List<Point> all = positions();
        Point left = all.stream().min(Comparator.comparingDouble(Point::x)).orElseThrow();
        Point span = all.stream()
                .max(Comparator.comparingDouble(Point::x))
                .orElseThrow()
                .along(left, -1);
        Point normal = new Point(-span.z(), span.x()).unit();
        return !isProfile()
                        && normal.z() > 0.2
                        && all.stream()
                                .allMatch(each -> Math.abs(each.along(left, -1).dot(normal)) < span.length() / 20)
                ? normal
                : new Point(0, 1);
    }

    /** The time at which the last trace ends, in seconds. */
    double end() {
        return traces.stream().mapToDouble(Trace::start).max().orElseThrow() + samples() * interval;
    }

    /** With each trace changed. */
    public Capture mapped(UnaryOperator<Trace> change) {
        return new Capture(traces.stream().map(change).toList(), interval, notes);
    }

    /** With every transducer in a new place. */
    public Capture moved(UnaryOperator<Point> move) {
        return mapped(trace -> new Trace(
                move.apply(trace.sender),
                move.apply(trace.receiver),
                trace.start,
                trace.samples,
                trace.fired.stream()
                        .map(element -> new Element(move.apply(element.at), element.delay))
                        .toList()));
    }

    /** With one more note. */
    public Capture noting(String note) {
        return new Capture(
                traces, interval, Stream.concat(notes.stream(), Stream.of(note)).toList());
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

    /** Less the offset that an instrument adds to every sample. */
    public static double[] withoutMean(double[] samples) {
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

    /** The traces in groups, each with one distance from sender to receiver. */
    Collection<List<Trace>> byOffset() {
        Point first = traces.get(0).sender;
        double grain = 1e-5
                * traces.stream()
                        .mapToDouble(trace -> trace.sender.distance(first) + trace.receiver.distance(first))
                        .max()
                        .orElseThrow();
        // The odd shift keeps round offsets away from the bins' borders.
        return traces.stream()
                .collect(Collectors.groupingBy(
                        trace -> grain == 0 ? 0 : Math.round(trace.receiver.distance(trace.sender) / grain + 0.137),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }
}
