package org.immersa.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.immersa.model.Geometry;
import org.immersa.model.Point;
import org.immersa.signal.Analytic;

/**
 * Finds an image's indications by the 6 dB drop. From each local maximum, strongest first, the pixels above half of it
 * are flooded. If the flood meets a stronger pixel, the maximum is only a ripple on that one's indication. So a long
 * back wall counts once.
 */
final class PeakFinder {
    private static final int MOST = 20;
    /** A share of the strongest indication: -30 dB. */
    private static final double FAINTEST = 0.0316;

    /** A share of a peak: -0.5 dB. */
    private static final double TOP = 0.944;

    private final Pixels pixels;
    private final float[] values;
    private final Predicate<Point> unlisted;
    /** The number of the flood that reached each pixel, from 1. */
    private final int[] flooded;

    private final int[] queue;
    private int floods;

    PeakFinder(Pixels pixels, float[] values, Predicate<Point> unlisted) {
        this.pixels = pixels;
        this.values = values;
        this.unlisted = unlisted;
        flooded = new int[values.length];
        queue = new int[values.length];
    }

    List<EchoImage.Indication> indications() {
        List<EchoImage.Indication> found = new ArrayList<>();
        int columns = pixels.columns();
        for (int peak : IntStream.range(0, values.length)
                .filter(this::isMaximum)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -values[k]))
                .toList()) {
            double strongest = found.isEmpty() ? values[peak] : found.get(0).amplitude();
            if (found.size() == MOST || values[peak] < FAINTEST * strongest) {
                break;
            }
            Point at = new Point(
                    pixels.x(peak % columns + shift(peak, 1)),
                    pixels.z(Math.floorDiv(peak, columns) + shift(peak, columns)));
            int size = flooded[peak] > 0 || unlisted.test(at) ? 0 : flood(peak);
            if (size > 0) {
                var across = Arrays.stream(queue, 0, size).map(k -> k % columns).summaryStatistics();
                var down = Arrays.stream(queue, 0, size).map(k -> k / columns).summaryStatistics();
                found.add(new EchoImage.Indication(
                        middle(peak, at),
                        0,
                        height(peak),
                        new Geometry.Rectangle(
                                pixels.x(across.getMin() - 0.5),
                                pixels.z(down.getMin() - 0.5),
                                pixels.x(across.getMax() + 0.5),
                                pixels.z(down.getMax() + 0.5),
                                0)));
            }
        }
        found.sort(Comparator.comparingDouble(each -> -each.amplitude()));
        return found.stream()
                .map(each -> new EchoImage.Indication(
                        each.at(),
                        Analytic.decibels(each.amplitude(), found.get(0).amplitude()),
                        each.amplitude(),
                        each.extent()))
                .toList();
    }

    /** The rim has none, since what peaks there lies beyond the image. */
    private boolean isMaximum(int k) {
        int columns = pixels.columns();
        if (k < columns
                || k >= values.length - columns
                || k % columns == 0
                || k % columns == columns - 1
                || values[k] == 0) {
            return false;
        }
        for (int row = k - columns; row <= k + columns; row += columns) {
            if (values[row - 1] > values[k] || values[row] > values[k] || values[row + 1] > values[k]) {
                return false;
            }
        }
        return true;
    }

    /**
     * The centroid of what is joined to a maximum within 0.5 dB of it. A broad peak is so flat that the least ripple would move its
     * highest pixel. A peak of only a few pixels keeps the place of its vertex.
     */
    private Point middle(int peak, Point vertex) {
        int columns = pixels.columns();
        double level = TOP * values[peak];
        List<Integer> top = new ArrayList<>(List.of(peak));
        Set<Integer> seen = new HashSet<>(top);
        Point moment = new Point(0, 0);
        double sum = 0;
        for (int next = 0; next < top.size(); next++) {
            int k = top.get(next);
            int row = k / columns;
            if (row == 0 || row == pixels.rows() - 1) {
                return vertex;
            }
            moment = moment.along(new Point(pixels.x(k % columns), pixels.z(row)), values[k] - level);
            sum += values[k] - level;
            for (int beside : new int[] {
                k - columns, k + columns, k % columns > 0 ? k - 1 : k, k % columns < columns - 1 ? k + 1 : k
            }) {
                if (values[beside] > level && seen.add(beside)) {
                    top.add(beside);
                }
            }
        }
        Point centroid = moment.times(1 / sum);
        // The centroid of a bent ridge lies beside it.
        boolean onTop = seen.contains(
                (int) (Math.round(pixels.row(centroid.z())) * columns + Math.round(pixels.column(centroid.x()))));
        boolean broad = seen.containsAll(List.of(peak - 1, peak + 1, peak - columns, peak + columns));
        return onTop && broad ? centroid : vertex;
    }

    /** In pixels, to the top of the parabola through a maximum and its two neighbours. */
    private double shift(int k, int stride) {
        double bend = (double) values[k - stride] - 2.0 * values[k] + values[k + stride];
        return bend < 0 ? (values[k - stride] - values[k + stride]) / (2 * bend) : 0;
    }

    /** Of the tops of those parabolas, so that a level hardly depends on where the pixels fall. */
    private double height(int k) {
        int columns = pixels.columns();
        return values[k]
                + shift(k, 1) * (values[k + 1] - values[k - 1]) / 4
                + shift(k, columns) * (values[k + columns] - values[k - columns]) / 4;
    }

    /** Returns how many pixels it has put in the queue, or 0 if it met a stronger one's. */
    private int flood(int peak) {
        int columns = pixels.columns();
        int size = 1;
        queue[0] = peak;
        flooded[peak] = ++floods;
        for (int next = 0; next < size; next++) {
            int row = queue[next] / columns;
            int column = queue[next] % columns;
            for (int j = Math.max(0, row - 1); j <= Math.min(pixels.rows() - 1, row + 1); j++) {
                for (int i = Math.max(0, column - 1); i <= Math.min(columns - 1, column + 1); i++) {
                    int k = j * columns + i;
                    if (flooded[k] != floods && values[k] >= values[peak] / 2) {
                        if (flooded[k] > 0 || values[k] > values[peak]) {
                            return 0;
                        }
                        flooded[k] = floods;
                        queue[size++] = k;
                    }
                }
            }
        }
        return size;
    }
}
