package org.immersa.fd.grid;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Weights of staggered differences and of interpolation. */
public final class Stencils {
    /** Nodes on each side of a source or receiver. */
    public static final int SINC_REACH = 4;

    /** The Kaiser window's shape: the error stays under 1e-3 down to five points a wavelength. */
    private static final double KAISER = 7.3;

    private static final int CUBIC_NODES = 4;

    private Stencils() {}

    /** Entry l weighs the difference of the two nodes l + 1/2 cells away: 9/8 and -1/24 at order 4. */
    public static double[] difference(int order) {
        double[] midpoint = midpoint(order);
        return IntStream.range(0, midpoint.length)
                .mapToDouble(l -> midpoint[l] / (l + 0.5))
                .toArray();
    }

    /** Entry l weighs the sum of the two nodes l + 1/2 cells away: 9/16 and -1/16 at order 4. */
    public static double[] midpoint(int order) {
        double[] weights = new double[order / 2];
        for (int l = 0; l < weights.length; l++) {
            double numerator = 1;
            double denominator = 2;
            for (int m = 0; m < weights.length; m++) {
                if (m != l) {
                    numerator *= (2 * m + 1) * (2 * m + 1);
                    denominator *= (2 * m + 1) * (2 * m + 1) - (2 * l + 1) * (2 * l + 1);
                }
            }
            weights[l] = numerator / denominator;
        }
        return weights;
    }

    /** Windowed-sinc weights by node index for a position in cells, or those of the derivative there. */
    public static Map<Integer, Double> sinc(double position, boolean derivative) {
        if (derivative) {
            return slope(position);
        }
        if (Math.abs(position - Math.rint(position)) < 1e-9) {
            return Map.of((int) Math.rint(position), 1.0);
        }
        Map<Integer, Double> weights = new TreeMap<>();
        int first = (int) Math.floor(position) - SINC_REACH + 1;
        double sum = 0;
        for (int k = first; k < first + 2 * SINC_REACH; k++) {
            double x = k - position;
            double weight = StrictMath.sin(Math.PI * x)
                    / x
                    * besselI0(KAISER * Math.sqrt(1 - x * x / (SINC_REACH * SINC_REACH)));
            weights.put(k, weight);
            sum += weight;
        }
        double total = sum;
        weights.replaceAll((k, weight) -> weight / total);
        return weights;
    }

    /** The weights that give the slope of the polynomial through the nodes in reach. The slope of the windowed sinc is off by 0.5 % even for long waves. */
    private static Map<Integer, Double> slope(double position) {
        int first = (int) Math.ceil(position - SINC_REACH - 1e-9);
        int last = (int) Math.floor(position + SINC_REACH + 1e-9);
        Map<Integer, Double> weights = new TreeMap<>();
        for (int k = first; k <= last; k++) {
            double value = 1;
            double slope = 0;
            for (int m = first; m <= last; m++) {
                if (m != k) {
                    slope = (slope * (position - m) + value) / (k - m);
                    value *= (position - m) / (k - m);
                }
            }
            weights.put(k, slope);
        }
        return weights;
    }

    /** The same weights with those beyond the index {@code last} moved onto the nodes before it, by a cubic through them. */
    public static Map<Integer, Double> continued(Map<Integer, Double> weights, int last, int outward) {
        Map<Integer, Double> inside = new TreeMap<>();
        weights.forEach((index, weight) -> {
            int beyond = (index - last) * outward;
            if (beyond <= 0) {
                inside.merge(index, weight, Double::sum);
                return;
            }
            for (int k = 0; k < CUBIC_NODES; k++) {
                double share = 1;
                for (int m = 0; m < CUBIC_NODES; m++) {
                    share *= m == k ? 1 : (double) (beyond + m) / (m - k);
                }
                inside.merge(last - k * outward, share * weight, Double::sum);
            }
        });
        return inside;
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; k < 30; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
