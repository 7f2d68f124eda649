package org.immersa.inversion;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.immersa.signal.Series;

/** Arithmetic on traces and tables of them. Nothing here changes its arguments. */
final class Rows {
    private Rows() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** The dot product of each row with a vector. */
    static double[] times(double[][] rows, double[] vector) {
        return Arrays.stream(rows).mapToDouble(row -> dot(row, vector)).toArray();
    }

    /** The dot products of all pairs of rows. */
    static double[][] products(double[][] rows) {
        double[][] products = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                products[i][j] = dot(rows[i], rows[j]);
                products[j][i] = products[i][j];
            }
        }
        return products;
    }

    /** Sample by sample. */
    static double[] product(double[] a, double[] b) {
        double[] product = new double[a.length];
        for (int n = 0; n < a.length; n++) {
            product[n] = a[n] * b[n];
        }
        return product;
    }

    /** The first plus a multiple of the second. */
    static double[] sum(double[] first, double factor, double[] second) {
        double[] sum = first.clone();
        Series.addTimes(factor, second, sum);
        return sum;
    }

    static double[][] sum(double[][] first, double factor, double[][] second) {
        double[][] sum = new double[first.length][];
        Arrays.setAll(sum, k -> sum(first[k], factor, second[k]));
        return sum;
    }

    /** The value that has a share of the others below it; 0 if there are none. */
    static double quantile(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
    }

    static double median(DoubleStream values) {
        return quantile(values, 0.5);
    }
}
