package org.immersa.imaging;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.imaging.Capture.Trace;
import org.immersa.signal.Analytic;
import org.immersa.signal.Series;

/**
 * Holds each trace of a line against those beside it. Along a sound line the strength of the traces changes smoothly. So does the
 * <em>step</em> from each to the next, which is the correlation of their analytic signals: its size says how alike they are, and its
 * angle how far the echoes have moved. A reversed trace turns the steps to and from it by half a circle, however the echoes dip.
 */
final class Neighbours {
    /** A shorter line tells nothing. */
    static final int FEWEST = 5;
    /** So many traces to each side give the usual strength. */
    private static final int REACH = 4;
    /** Traces whose step is at least this large are alike. */
    private static final double ALIKE = 0.6;

    /**
     * What the neighbours say of a trace.
     *
     * @param judged false if there were too few of them
     * @param gain its strength over theirs, negative if it is reversed
     * @param scatter of the logarithms of their own strengths
     */
    record Verdict(boolean judged, boolean dead, double gain, double scatter) {}

    private Neighbours() {}

    /**
     * @param judge false finds only the silent traces
     * @param blocks whether many traces in a row may be reversed. In a profile or a shot, so long a change of sign is the ground's.
     */
    static List<Verdict> judge(List<Trace> line, double interval, boolean judge, boolean blocks) {
        Verdict[] verdicts = new Verdict[line.size()];
        Arrays.fill(verdicts, new Verdict(true, true, 0, 0));
        int[] heard = IntStream.range(0, line.size())
                .filter(k -> !isSilent(line.get(k).samples()))
                .toArray();
        int count = heard.length;
        if (!judge || count < FEWEST) {
            Arrays.stream(heard).forEach(k -> verdicts[k] = new Verdict(false, false, 1, 0));
            return List.of(verdicts);
        }
        double[] levels = new double[count];
        double[] sizes = new double[count - 1];
        double[] angles = new double[count - 1];
        double[][] before = {};
        for (int k = 0; k < count; k++) {
            double[] samples = Capture.withoutMean(line.get(heard[k]).samples());
            double[][] analytic = {samples, Analytic.quadrature(samples)};
            levels[k] = Math.log(Series.norm(analytic));
            if (k > 0) {
                double lag =
                        (line.get(heard[k]).start() - line.get(heard[k - 1]).start()) / interval;
                double[] step = correlation(before, analytic, Math.round(lag));
                sizes[k - 1] = Math.hypot(step[0], step[1]) / Math.exp(levels[k - 1] + levels[k]);
                angles[k - 1] = Math.atan2(step[1], step[0]);
            }
            before = analytic;
        }
        boolean coherent = median(sizes.clone()) > ALIKE;
        boolean[] reversed = reversed(heard, sizes, angles, blocks);
        for (int k = 0; k < count; k++) {
            int own = k;
            int first = Math.max(0, Math.min(count - 2 * REACH - 1, k - REACH));
            double[] others = IntStream.range(first, Math.min(count, first + 2 * REACH + 1))
                    .filter(other -> other != own)
                    .mapToDouble(other -> levels[other])
                    .toArray();
            double usual = median(others);
            double scatter = median(
                    Arrays.stream(others).map(level -> Math.abs(level - usual)).toArray());
            double likeness = Math.max(k > 0 ? sizes[k - 1] : 0, k < count - 1 ? sizes[k] : 0);
            // Being unlike a neighbour is that one's fault, unless it is like its other neighbour.
            boolean flanked = (k > 1 && sizes[k - 2] > ALIKE) || (k < count - 2 && sizes[k + 1] > ALIKE);
            boolean odd = Math.abs(levels[k] - usual) > Math.max(Math.log(2), 4 * scatter);
            verdicts[heard[k]] = new Verdict(
                    true,
                    coherent && likeness < ALIKE / 2 && (odd || flanked),
                    (reversed[k] ? -1 : 1) * Math.exp(levels[k] - usual),
                    scatter);
        }
        return List.of(verdicts);
    }

    private static boolean isSilent(double[] samples) {
        for (double sample : samples) {
            if (sample != samples[0]) {
                return false;
            }
        }
        return true;
    }

    /** The real and imaginary parts. The second signal starts so many samples after the first. */
    private static double[] correlation(double[][] one, double[][] other, long lag) {
        int length = one[0].length;
        int shift = (int) Math.max(-length, Math.min(length, lag));
        double real = 0;
        double imaginary = 0;
        for (int n = Math.max(0, shift); n < Math.min(length, length + shift); n++) {
            real += one[0][n] * other[0][n - shift] + one[1][n] * other[1][n - shift];
            imaginary += one[0][n] * other[1][n - shift] - one[1][n] * other[0][n - shift];
        }
        return new double[] {real, imaginary};
    }

    /** Goes through each run of traces that are alike, and whose steps are each nearly the last one or its negative. */
    private static boolean[] reversed(int[] places, double[] sizes, double[] angles, boolean blocks) {
        boolean[] reversed = new boolean[places.length];
        for (int first = 0, end = 0; first < sizes.length; first = Math.max(end, first + 1), end = first) {
            boolean[] turned = new boolean[sizes.length - first];
            for (; end < sizes.length && sizes[end] > ALIKE && places[end + 1] == places[end] + 1; end++) {
                double cosine = end == first ? 1 : Math.cos(angles[end] - angles[end - 1]);
                if (Math.abs(cosine) < 0.6) {
                    break;
                }
                turned[end - first] = end > first && turned[end - first - 1] != (cosine < 0);
            }
            int steps = end - first;
            if (steps + 1 >= FEWEST) {
                // Most steps are sound, and so are most traces.
                boolean usual = isMostly(turned, steps);
                boolean[] signs = new boolean[steps + 1];
                for (int k = 0; k < steps; k++) {
                    signs[k + 1] = signs[k] != (turned[k] != usual);
                }
                boolean sound = isMostly(signs, signs.length);
                for (int from = 0, to = 0; from < signs.length; from = to) {
                    while (to < signs.length && signs[to] == signs[from]) {
                        to++;
                    }
                    if (signs[from] != sound && (blocks || to - from <= 2)) {
                        Arrays.fill(reversed, first + from, first + to, true);
                    }
                }
            }
        }
        return reversed;
    }

    private static boolean isMostly(boolean[] flags, int count) {
        return 2 * IntStream.range(0, count).filter(k -> flags[k]).count() > count;
    }

    /** Sorts the values. */
    static double median(double[] values) {
        Arrays.sort(values);
        return (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
    }
}
