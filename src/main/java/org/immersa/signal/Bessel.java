package org.immersa.signal;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;

/** Bessel functions, and Hankel functions of the first kind, of whole order, to about ten digits. */
public final class Bessel {
    private static final double EULER = 0.5772156649015329;
    /** Where the power series loses as much to cancellation as the asymptotic series does to truncation. */
    private static final double SERIES_LIMIT = 12;

    private Bessel() {}

    /** J of orders 0 to {@code highest}, for x > 0. */
    public static double[] j(int highest, double x) {
        // Downward recurrence is stable. It starts where J is negligible, and J0 + 2 J2 + 2 J4 + ... = 1 scales it.
        double turning = Math.max(highest, x);
        int start = (int) (turning + 20 + 10 * Math.cbrt(turning));
        double[] values = new double[start + 2];
        values[start] = 1e-200;
        for (int n = start; n > 0; n--) {
            values[n - 1] = 2 * n / x * values[n] - values[n + 1];
            if (Math.abs(values[n - 1]) > 1e100) {
                for (int m = n - 1; m <= start; m++) {
                    values[m] *= 1e-200;
                }
            }
        }
        double sum = values[0];
        for (int n = 2; n <= start; n += 2) {
            sum += 2 * values[n];
        }
        double scale = sum;
        return Arrays.stream(values, 0, highest + 1).map(value -> value / scale).toArray();
    }

    /** Y of orders 0 to {@code highest}, for x > 0. It overflows at orders far above x. */
    public static double[] y(int highest, double x) {
        double[] values = new double[highest + 1];
        for (int n = 0; n <= highest; n++) {
            values[n] = n < 2
                    ? hankel(n, Complex.ofCartesian(x, 0)).imag()
                    : 2 * (n - 1) / x * values[n - 1] - values[n - 2];
        }
        return values;
    }

    /** J + iY of order 0 or 1, for z other than 0 with no negative real or imaginary part. */
    public static Complex hankel(int order, Complex z) {
        return z.norm() < SERIES_LIMIT * SERIES_LIMIT ? powerSeries(order, z) : asymptoticSeries(order, z);
    }

    private static Complex powerSeries(int order, Complex z) {
        Complex half = z.multiply(0.5);
        Complex ratio = half.multiply(half).negate();
        Complex term = order == 0 ? Complex.ONE : half;
        Complex j = Complex.ZERO;
        Complex weighted = Complex.ZERO;
        double harmonics = order;
        for (int m = 1; term.norm() > 1e-34; m++) {
            j = j.add(term);
            weighted = weighted.add(term.multiply(harmonics));
            harmonics += 1.0 / m + 1.0 / (m + order);
            term = term.multiply(ratio).divide(m * (m + order));
        }
        Complex y = half.log().add(EULER).multiply(j).multiply(2).subtract(weighted);
        if (order == 1) {
            y = y.subtract(half.conj().divide(half.norm()));
        }
        return j.add(y.multiplyImaginary(1 / Math.PI));
    }

    private static Complex asymptoticSeries(int order, Complex z) {
        Complex inverse = z.conj().divide(z.norm());
        Complex term = Complex.ONE;
        Complex sum = Complex.ZERO;
        for (int m = 1; m <= 2 * SERIES_LIMIT && term.norm() > 1e-28; m++) {
            sum = sum.add(term);
            term = term.multiply(inverse).multiplyImaginary((4.0 * order - (2 * m - 1) * (2 * m - 1)) / (8 * m));
        }
        Complex wave =
                z.subtract((2 * order + 1) * Math.PI / 4).multiplyImaginary(1).exp();
        return inverse.multiply(2 / Math.PI).sqrt().multiply(wave).multiply(sum);
    }
}
