package org.immersa.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.model.Point;
import org.immersa.signal.Analytic;
import org.immersa.signal.Gain;
import org.immersa.signal.Misfit;

/**
 * Focuses a capture on every pixel. A scatterer at a pixel would show in each trace at the time from the sender to the
 * pixel and on to the receiver. The traces are read at those times and summed: in step where there is a scatterer, and
 * at random elsewhere. For an array's matrix this is the total focusing method, and for a moving transducer it is the
 * synthetic aperture focusing technique, or diffraction-stack migration.
 *
 * <p>The traces are analytic, so the size of the sum is an envelope. They are resampled to at least 16 samples a period,
 * where linear interpolation loses under 2 %. Pixels go in square tiles, for which only a short stretch of each trace is
 * read. Each pixel's sum has a fixed order, so the image does not depend on the number of threads.
 *
 * <p>The inner loop is in fixed point. A sample's real and imaginary parts share one long, so one multiplication and one
 * addition serve both. Each trace has 19 bits and a sign, against the loudest sample of the capture.
 */
final class DelayAndSum {
    private static final int TILE = 32;
    private static final int SAMPLES_A_PERIOD = 16;
    private static final int MOST_UPSAMPLING = 8;
    /** Times count this many bits below a sample. */
    private static final int FRACTION = 5;

    private static final int STEPS = 1 << FRACTION;
    /** So many terms of weight 2 and the largest size fit in each half of a long. */
    private static final int TERMS_AT_ONCE = 32;

    private static final double LARGEST = (double) Integer.MAX_VALUE / (2 * TERMS_AT_ONCE * STEPS) / 2;
    /** The delay of a ray that does not exist. It lies beyond any record, and three of it do not overflow. */
    private static final int NEVER = 1 << 29;

    /** One trace's part in the sum. Its ends are numbers of positions, and {@code first} is the place of time 0 in it. */
    private record Term(int trace, int sender, int receiver, int first, int weight) {}

    private final List<Point> positions;
    private final List<Term> terms = new ArrayList<>();
    /** By trace, with two samples of silence at each end. */
    private final long[][] analytic;
    /** The fixed-point value of an amplitude of 1. */
    private final double scale;
    /** Samples a second. */
    private final double rate;

    private final Focusing focusing;

    DelayAndSum(Capture capture, Focusing focusing, double frequency, int threads, Monitor monitor) {
        this.focusing = focusing;
        positions = capture.positions();
        int factor = Math.min(
                MOST_UPSAMPLING,
                Integer.highestOneBit(2 * (int) Math.ceil(SAMPLES_A_PERIOD * frequency * capture.interval()) - 1));
        rate = factor / capture.interval();
        List<Capture.Trace> traces = capture.traces();
        double[][] gained = new double[traces.size()][];
        Parallel.forEach(gained.length, threads, k -> {
            gained[k] = Capture.withoutMean(traces.get(k).samples());
            gained[k] =
                    focusing.gain() == Gain.NONE ? gained[k] : focusing.gain().applied(gained[k]);
        });
        // An envelope may rise above the samples under it, and is given room for twice their peak.
        scale = LARGEST
                / Math.max(
                        1e-290,
                        Arrays.stream(gained).mapToDouble(Misfit::peak).max().orElseThrow());
        analytic = new long[gained.length][];
        monitor.forEach("Preparing the traces", gained.length, threads, k -> analytic[k] = analytic(gained[k], factor));
        Map<Point, Integer> numbers = new HashMap<>();
        positions.forEach(position -> numbers.put(position, numbers.size()));
        Set<Point> senders = traces.stream().map(Capture.Trace::sender).collect(Collectors.toSet());
        Set<List<Point>> pairs = traces.stream()
                .map(trace -> List.of(trace.sender(), trace.receiver()))
                .collect(Collectors.toSet());
        boolean matrix = !capture.isProfile() && traces.stream().allMatch(trace -> senders.contains(trace.receiver()));
        for (int k = 0; k < traces.size(); k++) {
            Capture.Trace trace = traces.get(k);
            int sender = Objects.requireNonNull(numbers.get(trace.sender()));
            int receiver = Objects.requireNonNull(numbers.get(trace.receiver()));
            int first = (int) Math.max(-NEVER / 2, Math.min(NEVER / 2, Math.rint(STEPS * (2 - trace.start() * rate))));
            // By reciprocity, a trace of a half matrix stands for the one with its ends exchanged too.
            boolean twice = matrix && !pairs.contains(List.of(trace.receiver(), trace.sender()));
            terms.add(new Term(
                    k, sender, receiver, first, twice && focusing.view().isSymmetric() ? 2 : 1));
            if (twice && !focusing.view().isSymmetric()) {
                terms.add(new Term(k, receiver, sender, first, 1));
            }
        }
    }

    private long[] analytic(double[] samples, int factor) {
        double[][] parts = Analytic.upsampled(samples, factor);
        long[] both = new long[factor * (samples.length - 1) + 5];
        for (int n = 0; n < both.length - 4; n++) {
            both[n + 2] = (fixed(parts[0][n]) << Integer.SIZE) + fixed(parts[1][n]);
        }
        return both;
    }

    private long fixed(double value) {
        return Math.max(-2 * (long) LARGEST, Math.min(2 * (long) LARGEST, (long) Math.rint(scale * value)));
    }

    /** The size of the mean over all traces, row by row. */
    float[] focus(int threads, Monitor monitor) {
        Pixels pixels = focusing.pixels();
        float[] image = new float[pixels.columns() * pixels.rows()];
        int across = (pixels.columns() + TILE - 1) / TILE;
        monitor.forEach(
                "Focusing",
                across * ((pixels.rows() + TILE - 1) / TILE),
                threads,
                tile -> focus(tile % across * TILE, tile / across * TILE, image));
        return image;
    }

    private void focus(int left, int top, float[] image) {
        Pixels pixels = focusing.pixels();
        int columns = Math.min(TILE, pixels.columns() - left);
        int rows = Math.min(TILE, pixels.rows() - top);
        ImagingView view = focusing.view();
        int[][] out = delays(view.out(), left, top, columns, rows);
        int[][] back = view.isSymmetric() ? out : delays(view.backFromReceiver(), left, top, columns, rows);
        double[] real = new double[columns * rows];
        double[] imaginary = new double[real.length];
        long[] sums = new long[real.length];
        double total = 0;
        for (int first = 0; first < terms.size(); first += TERMS_AT_ONCE) {
            for (Term term : terms.subList(first, Math.min(terms.size(), first + TERMS_AT_ONCE))) {
                add(analytic[term.trace], out[term.sender], back[term.receiver], term, sums);
                total += term.weight;
            }
            for (int k = 0; k < sums.length; k++) {
                int low = (int) sums[k];
                real[k] += (int) ((sums[k] - low) >> Integer.SIZE);
                imaginary[k] += low;
                sums[k] = 0;
            }
        }
        for (int k = 0; k < real.length; k++) {
            image[(top + k / columns) * pixels.columns() + left + k % columns] =
                    (float) (Math.sqrt(real[k] * real[k] + imaginary[k] * imaginary[k]) / (total * STEPS * scale));
        }
    }

    private static void add(long[] trace, int[] out, int[] back, Term term, long[] sums) {
        int first = term.first;
        long weight = term.weight;
        for (int k = 0; k < sums.length; k++) {
            int time = out[k] + back[k] + first;
            int sample = time >> FRACTION;
            if (sample >= 0 && sample < trace.length - 1) {
                long early = trace[sample];
                sums[k] += weight * ((early << FRACTION) + (time & (STEPS - 1)) * (trace[sample + 1] - early));
            }
        }
    }

    /** In fractions of a sample, by position and by pixel of a tile. */
    private int[][] delays(String legs, int left, int top, int columns, int rows) {
        Pixels pixels = focusing.pixels();
        TravelTimes times = new TravelTimes(focusing.specimen(), legs, focusing.rays());
        double[] xs =
                IntStream.range(left, left + columns).mapToDouble(pixels::x).toArray();
        int[][] delays = new int[positions.size()][columns * rows];
        for (int position = 0; position < delays.length; position++) {
            Point transducer = positions.get(position);
            for (int row = 0; row < rows; row++) {
                double z = pixels.z(top + row);
                for (int column = 0; column < columns; column++) {
                    double delay = STEPS * rate * times.to(transducer, xs[column], z);
                    delays[position][row * columns + column] = delay < NEVER ? (int) (delay + 0.5) : NEVER;
                }
            }
        }
        return delays;
    }
}
