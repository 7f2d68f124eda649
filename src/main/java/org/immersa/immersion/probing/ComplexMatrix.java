package org.immersa.immersion.probing;

import java.util.Arrays;
import org.immersa.compute.PackedMatrix;
import org.immersa.signal.Series;

/**
 * A dense complex matrix whose products run on the generated vector loops, some thirty times as fast as EJML's. Each
 * row holds all its real parts and then all its imaginary ones.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record ComplexMatrix(double[][] rows, int columns) {
    /** In single precision if asked, which is twice as fast. */
    ComplexMatrix times(ComplexMatrix right, boolean single) {
        int width = right.columns;
        double[][] halves = new double[2 * rows.length][];
        Arrays.setAll(halves, k -> Arrays.copyOfRange(rows[k / 2], k % 2 * columns, (k % 2 + 1) * columns));
        double[][] products = PackedMatrix.ofRows(single, right.rows, 2 * width).multiply(halves);
        double[][] result = new double[rows.length][];
        for (int row = 0; row < result.length; row++) {
            double[] ofReal = products[2 * row];
            double[] ofImaginary = products[2 * row + 1];
            for (int k = 0; k < width; k++) {
                ofReal[k] -= ofImaginary[width + k];
                ofReal[width + k] += ofImaginary[k];
            }
            result[row] = ofReal;
        }
        return new ComplexMatrix(result, width);
    }

    ComplexMatrix transposed() {
        return transposed(1);
    }

    /** The conjugate transpose. */
    ComplexMatrix adjoint() {
        return transposed(-1);
    }

    private ComplexMatrix transposed(int sign) {
        double[][] result = new double[columns][2 * rows.length];
        for (int first = 0; first < columns; first += 16) {
            for (int row = 0; row < rows.length; row++) {
                double[] values = rows[row];
                for (int k = first; k < Math.min(columns, first + 16); k++) {
                    result[k][row] = values[k];
                    result[k][rows.length + row] = sign * values[columns + k];
                }
            }
        }
        return new ComplexMatrix(result, rows.length);
    }

    /** A copy of the columns from one up to but not including another. */
    ComplexMatrix columns(int from, int to) {
        double[][] result = new double[rows.length][2 * (to - from)];
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], from, result[row], 0, to - from);
            System.arraycopy(rows[row], columns + from, result[row], to - from, to - from);
        }
        return new ComplexMatrix(result, to - from);
    }

    /** Multiplies every entry by a number, in place. */
    void scale(double real, double imaginary) {
        for (double[] row : rows) {
            for (int k = 0; k < columns; k++) {
                double before = row[k];
                row[k] = real * before - imaginary * row[columns + k];
                row[columns + k] = real * row[columns + k] + imaginary * before;
            }
        }
    }

    /**
     * For a Hermitian matrix G and a positive shift: the inverse of the lower triangular L with L Lᴴ = G + shift I. Row k
     * of the result depends only on the first k + 1 rows and columns of G.
     */
    ComplexMatrix inverseCholeskyFactor(double shift) {
        int size = columns;
        // Elimination turns [G | I] into [Lᴴ | L⁻¹]. Each row needs G from its diagonal on and I before it, so one
        // square holds both. Real and imaginary parts lie in arrays of their own, whose loops the JIT vectorises.
        double[][] real = new double[size][];
        double[][] imaginary = new double[size][];
        double[][] result = new double[size][2 * size];
        for (int row = 0; row < size; row++) {
            real[row] = Arrays.copyOf(rows[row], size);
            imaginary[row] = Arrays.copyOfRange(rows[row], size, 2 * size);
        }
        for (int pivot = 0; pivot < size; pivot++) {
            double[] pivotReal = real[pivot];
            double[] pivotImaginary = imaginary[pivot];
            double diagonal = Math.max(0, pivotReal[pivot]) + shift;
            pivotReal[pivot] = 1;
            pivotImaginary[pivot] = 0;
            for (int row = pivot + 1; row < size; row++) {
                double a = pivotReal[row] / diagonal;
                double b = -pivotImaginary[row] / diagonal;
                real[row][pivot] = 0;
                imaginary[row][pivot] = 0;
                subtract(a, pivotReal, -b, pivotImaginary, real[row]);
                subtract(a, pivotImaginary, b, pivotReal, imaginary[row]);
            }
            double norm = Math.sqrt(diagonal);
            for (int k = 0; k <= pivot; k++) {
                result[pivot][k] = pivotReal[k] / norm;
                result[pivot][size + k] = pivotImaginary[k] / norm;
            }
        }
        return new ComplexMatrix(result, size);
    }

    private static void subtract(double a, double[] first, double b, double[] second, double[] from) {
        Series.addTimes(-a, first, -b, second, from);
    }
}
