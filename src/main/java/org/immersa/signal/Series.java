package org.immersa.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Small operations on tables of time series. */
public final class Series {
    private Series() {}

    /** Adds as much of each row as {@code sum} has room for. */
    public static void add(double[][] rows, double[][] sum) {
        for (int row = 0; row < sum.length; row++) {
            addTimes(1, rows[row], sum[row]);
        }
    }

    public static double[][] transposed(double[][] rows, int columns) {
        double[][] result = new double[columns][rows.length];
        // In strips, so that the rows being written stay in the cache.
        for (int first = 0; first < columns; first += 32) {
            for (int row = 0; row < rows.length; row++) {
                for (int column = first; column < Math.min(columns, first + 32); column++) {
                    result[column][row] = rows[row][column];
                }
            }
        }
        return result;
    }

    /** The transforms of the rows, padded with zeros. */
    public static double[][] spectra(double[][] rows, int size) {
        return Arrays.stream(rows).map(row -> Fourier.padded(row, size)).toArray(double[][]::new);
    }

    /** The sum of the convolutions of each input with its response; the responses start at row {@code first}. */
    public static double[] convolved(double[][] inputSpectra, double[][] responseSpectra, int first) {
        double[] sum = new double[inputSpectra[0].length];
        for (int input = 0; input < inputSpectra.length; input++) {
            Fourier.addProduct(inputSpectra[input], responseSpectra[first + input], sum);
        }
        Fourier.inverse(sum);
        return sum;
    }

    /** Each column convolved with a zero-phase filter of odd length. */
    public static double[][] filtered(double[][] rows, double[] filter) {
        double[][] result = new double[rows.length][rows[0].length];
        for (int row = 0; row < rows.length; row++) {
            for (int tap = 0; tap < filter.length; tap++) {
                int from = row + tap - filter.length / 2;
                if (from >= 0 && from < rows.length) {
                    addTimes(filter[tap], rows[from], result[row]);
                }
            }
        }
        return result;
    }

    /** At most {@code most} rows, each a sum of some given ones with random signs. They span nearly the same, as strongly. */
    public static double[][] folded(Stream<double[]> rows, int most) {
        List<double[]> result = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(3);
        rows.forEachOrdered(row -> {
            if (result.size() < most) {
                result.add(row.clone());
            } else {
                addTimes(random.nextBoolean() ? 1 : -1, row, result.get(random.nextInt(most)));
            }
        });
        return result.toArray(double[][]::new);
    }

    /** The rows of one table and then those of another. */
    public static double[][] joined(double[][] first, double[][] second) {
        double[][] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    public static void scale(double factor, double[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] *= factor;
        }
    }

    public static void addTimes(double factor, double[] values, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * values[k];
        }
    }

    /** Adds a multiple of each to a sum, for two series in one pass. */
    public static void addTimes(double a, double[] first, double b, double[] second, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += a * first[k] + b * second[k];
        }
    }

    public static double norm(double[][] rows) {
        return Math.sqrt(Arrays.stream(rows).mapToDouble(Series::squaredNorm).sum());
    }

    public static double squaredNorm(double[] values) {
        // Four sums, so that each addition need not wait for the one before.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = 0;
        for (; k + 3 < values.length; k += 4) {
            a += values[k] * values[k];
            b += values[k + 1] * values[k + 1];
            c += values[k + 2] * values[k + 2];
            d += values[k + 3] * values[k + 3];
        }
        for (; k < values.length; k++) {
            a += values[k] * values[k];
        }
        return (a + b) + (c + d);
    }

    /** Adds a multiple of a smooth series that starts from rest, delayed by some samples, by cubic interpolation. */
    public static void addDelayed(double factor, double[] values, double delay, double[] sum) {
        int whole = (int) Math.floor(delay);
        double t = delay - whole;
        double[] taps = {
            -t * (t - 1) * (t - 2) / 6,
            (t + 1) * (t - 1) * (t - 2) / 2,
            -(t + 1) * t * (t - 2) / 2,
            (t + 1) * t * (t - 1) / 6
        };
        int last = values.length - 1;
        for (int tap = 0; tap < taps.length; tap++) {
            int shift = whole + tap - 1;
            for (int n = Math.max(0, shift); n < sum.length; n++) {
                // Past its end the series is mirrored in its last point, which keeps its slope.
                int from = n - shift;
                sum[n] +=
                        factor * taps[tap] * (from <= last ? values[from] : 2 * values[last] - values[2 * last - from]);
            }
        }
    }
}
