package org.immersa.immersion;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.immersa.signal.Fourier;

/** Small operations on tables of time series. */
final class Series {
    private Series() {}

    /** Adds as much of each row as {@code sum} has room for. */
    static void add(double[][] rows, double[][] sum) {
        for (int row = 0; row < sum.length; row++) {
            addTimes(1, rows[row], sum[row]);
        }
    }

    static double[][] transposed(double[][] rows, int columns) {
        double[][] result = new double[columns][rows.length];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < columns; column++) {
                result[column][row] = rows[row][column];
            }
        }
        return result;
    }

    /** The transforms of the rows, padded with zeros. */
    static double[][] spectra(double[][] rows, int size) {
        return Arrays.stream(rows).map(row -> Fourier.padded(row, size)).toArray(double[][]::new);
    }

    /** The sum of the convolutions of each input with its response; the responses start at row {@code first}. */
    static double[] convolved(double[][] inputSpectra, double[][] responseSpectra, int first) {
        double[] sum = new double[inputSpectra[0].length];
        for (int input = 0; input < inputSpectra.length; input++) {
            Fourier.addProduct(inputSpectra[input], responseSpectra[first + input], sum);
        }
        Fourier.inverse(sum);
        return sum;
    }

    /** Each column convolved with a zero-phase filter of odd length. */
    static double[][] filtered(double[][] rows, double[] filter) {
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
    static double[][] folded(List<double[]> rows, int most) {
        double[][] result = new double[Math.min(most, rows.size())][];
        SplittableRandom random = new SplittableRandom(3);
        for (int k = 0; k < rows.size(); k++) {
            if (k < result.length) {
                result[k] = rows.get(k).clone();
            } else {
                addTimes(random.nextBoolean() ? 1 : -1, rows.get(k), result[random.nextInt(most)]);
            }
        }
        return result;
    }

    static void addTimes(double factor, double[] values, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * values[k];
        }
    }

    /** The same for two series in one pass. */
    static void addTimes(double a, double[] first, double b, double[] second, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += a * first[k] + b * second[k];
        }
    }

    static double norm(double[][] rows) {
        return Math.sqrt(Arrays.stream(rows).mapToDouble(Series::squaredNorm).sum());
    }

    static double squaredNorm(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }
}
