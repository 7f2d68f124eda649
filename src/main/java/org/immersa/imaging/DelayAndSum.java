package org.immersa.imaging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.model.Point;
import org.immersa.signal.Analytic;
import org.immersa.signal.Gain;

/**
 * Focuses a capture on every pixel. A scatterer at a pixel would show in each trace at the time from the sender to the
 * pixel and on to the receiver. The traces are read at those times and summed: in step where there is a scatterer, and
 * at random elsewhere. For an array's matrix this is the total focusing method, and for a moving probe it is the
 * synthetic aperture focusing technique, or diffraction-stack migration.
 *
 * <p>The traces are analytic, so the size of the sum is an envelope. They are resampled to at least 16 samples a period,
 * where linear interpolation loses under 2 %. Pixels go in square tiles, for which only a short stretch of each trace is
 * read. Each pixel's sum has a fixed order, so the image does not depend on the number of threads.
 */
final class DelayAndSum {
    private static final int TILE = 32;
    private static final int SAMPLES_A_PERIOD = 16;
    private static final int MOST_UPSAMPLING = 8;
    /** In samples: the delay of a ray that does not exist, beyond any record. */
    private static final float NEVER = 1e8f;

    /** One trace's part in the sum. Its ends are numbers of positions, and {@code first} is the sample of time 0. */
    private record Term(int trace, int sender, int receiver, float first, float weight) {}

    private final List<Point> positions;
    private final List<Term> terms = new ArrayList<>();
    /** By trace: real and imaginary parts in turn, with two samples of silence at each end. */
    private final float[][] analytic;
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
        analytic = new float[traces.size()][];
        monitor.forEach(
                "Preparing the traces", traces.size(), threads, k -> analytic[k] = analytic(traces.get(k), factor));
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
            float first = (float) (2 - trace.start() * rate);
            // By reciprocity, a trace of a half matrix stands for the one with its ends exchanged too.
            boolean twice = matrix && !pairs.contains(List.of(trace.receiver(), trace.sender()));
            terms.add(new Term(
                    k, sender, receiver, first, twice && focusing.view().isSymmetric() ? 2 : 1));
            if (twice && !focusing.view().isSymmetric()) {
                terms.add(new Term(k, receiver, sender, first, 1));
            }
        }
    }

    private float[] analytic(Capture.Trace trace, int factor) {
        double[] samples = Capture.withoutMean(trace.samples());
        double[][] parts = Analytic.upsampled(
                focusing.gain() == Gain.NONE ? samples : focusing.gain().applied(samples), factor);
        int length = factor * (samples.length - 1) + 1;
        float[] both = new float[2 * (length + 4)];
        for (int n = 0; n < length; n++) {
            both[2 * n + 4] = (float) parts[0][n];
            both[2 * n + 5] = (float) parts[1][n];
        }
        return both;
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
        float[][] out = delays(view.out(), left, top, columns, rows);
        float[][] back = view.isSymmetric() ? out : delays(view.backFromReceiver(), left, top, columns, rows);
        float[] real = new float[columns * rows];
        float[] imaginary = new float[real.length];
        double total = 0;
        for (Term term : terms) {
            add(analytic[term.trace], out[term.sender], back[term.receiver], term, real, imaginary);
            total += term.weight;
        }
        for (int k = 0; k < real.length; k++) {
            image[(top + k / columns) * pixels.columns() + left + k % columns] =
                    (float) (Math.hypot(real[k], imaginary[k]) / total);
        }
    }

    private static void add(float[] trace, float[] out, float[] back, Term term, float[] real, float[] imaginary) {
        int last = trace.length / 2 - 2;
        float first = term.first;
        float weight = term.weight;
        for (int k = 0; k < real.length; k++) {
            float time = out[k] + back[k] + first;
            int sample = (int) time;
            if (sample > 0 && sample < last) {
                float late = weight * (time - sample);
                float early = weight - late;
                real[k] += early * trace[2 * sample] + late * trace[2 * sample + 2];
                imaginary[k] += early * trace[2 * sample + 1] + late * trace[2 * sample + 3];
            }
        }
    }

    /** In samples, by position and by pixel of a tile. */
    private float[][] delays(String legs, int left, int top, int columns, int rows) {
        Pixels pixels = focusing.pixels();
        TravelTimes times = new TravelTimes(focusing.specimen(), legs, focusing.rays());
        double[] xs =
                IntStream.range(left, left + columns).mapToDouble(pixels::x).toArray();
        float[][] delays = new float[positions.size()][columns * rows];
        for (int position = 0; position < delays.length; position++) {
            Point probe = positions.get(position);
            for (int row = 0; row < rows; row++) {
                double z = pixels.z(top + row);
                for (int column = 0; column < columns; column++) {
                    double delay = rate * times.to(probe, xs[column], z);
                    delays[position][row * columns + column] = delay < NEVER ? (float) delay : NEVER;
                }
            }
        }
        return delays;
    }
}
