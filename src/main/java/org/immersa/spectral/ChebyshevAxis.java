package org.immersa.spectral;

import java.util.Arrays;

/**
 * Gauss-Lobatto nodes between two depths, spread out by the map of Kosloff and Tal-Ezer: z is linear in asin(a xi).
 * That widens the end cells, so that the time step falls as the spacing does and not as its square.
 */
final class ChebyshevAxis {
    private static final int LEAST_DEGREE = 5;

    final double top;
    final double bottom;
    private final int degree;
    private final double stretch;
    private final double[] nodes;

    /** The map's own error is about exp(-exponent). A larger one buys accuracy with narrower end cells. */
    ChebyshevAxis(double top, double bottom, int rows, double exponent) {
        this.top = top;
        this.bottom = bottom;
        degree = rows - 1;
        stretch = stretch(degree, exponent);
        nodes = new double[rows];
        Arrays.setAll(nodes, j -> StrictMath.sin(Math.PI * (2 * j - degree) / (2 * degree)));
    }

    /** The fewest rows that resolve what even cells of a spacing do. A low degree needs a few more than its share. */
    static int rowsFor(double thickness, double spacing, double exponent) {
        int degree = (int) Math.max(1, thickness / spacing);
        while (thickness(degree + 1, spacing, exponent) < thickness) {
            degree++;
        }
        return Math.max(LEAST_DEGREE, degree + 3) + 1;
    }

    /** That of a grid whose widest cell is {@code spacing}. */
    static double thickness(int rows, double spacing, double exponent) {
        double stretch = stretch(rows - 1, exponent);
        return 2 * (rows - 1) * spacing / Math.PI * StrictMath.asin(stretch) / stretch;
    }

    private static double stretch(int degree, double exponent) {
        return 1 / StrictMath.cosh(exponent / degree);
    }

    int rows() {
        return nodes.length;
    }

    double position(int row) {
        return top + (bottom - top) / 2 * (1 + StrictMath.asin(stretch * nodes[row]) / StrictMath.asin(stretch));
    }

    double narrowestCell() {
        return position(1) - top;
    }

    double[][] derivative() {
        double[][] matrix = new double[rows()][rows()];
        for (int i = 0; i < rows(); i++) {
            for (int j = 0; j < rows(); j++) {
                if (i != j) {
                    matrix[i][j] = weight(j) / weight(i) / (nodes[i] - nodes[j]) / metric(nodes[i]);
                    matrix[i][i] -= matrix[i][j];
                }
            }
        }
        return matrix;
    }

    /** Takes a column to its rough part: each Chebyshev term, times the square of its degree over the highest. */
    double[][] roughness() {
        double[][] terms = new double[rows()][rows()];
        for (int k = 0; k < rows(); k++) {
            for (int j = 0; j < rows(); j++) {
                terms[k][j] = StrictMath.cos(Math.PI * k * j / degree);
            }
        }
        double[][] matrix = new double[rows()][rows()];
        for (int k = 1; k < rows(); k++) {
            double gain = 2 * Math.abs(weight(k)) / degree * k * k / (degree * degree);
            for (int i = 0; i < rows(); i++) {
                for (int j = 0; j < rows(); j++) {
                    matrix[i][j] += gain * terms[k][i] * terms[k][j] * Math.abs(weight(j));
                }
            }
        }
        return matrix;
    }

    /** The rows' weights in the value at a depth, by the barycentric formula. */
    double[] interpolation(double z) {
        double xi = coordinate(z);
        double[] weights = new double[rows()];
        for (int j = 0; j < rows(); j++) {
            if (Math.abs(xi - nodes[j]) < 1e-14) {
                Arrays.fill(weights, 0);
                weights[j] = 1;
                return weights;
            }
            weights[j] = weight(j) / (xi - nodes[j]);
        }
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    /**
     * A delta function, or its derivative with respect to its own position, as a Legendre series under {@link
     * SourceFilter}. Its integral against any resolved field is that field's value, at an end too.
     */
    double[] delta(double z, boolean slope) {
        double xi = coordinate(z);
        double[] atSource = legendre(xi);
        if (slope) {
            double[] slopes = new double[rows()];
            for (int k = 0; k < degree; k++) {
                slopes[k + 1] = (k == 0 ? 0 : slopes[k - 1]) + (2 * k + 1) * atSource[k] / metric(xi);
            }
            atSource = slopes;
        }
        double[] values = new double[rows()];
        for (int j = 0; j < rows(); j++) {
            double[] atNode = legendre(nodes[j]);
            for (int k = 0; k < degree; k++) {
                values[j] +=
                        SourceFilter.gain((double) k / degree) * (k + 0.5) * atSource[k] * atNode[k] / metric(nodes[j]);
            }
        }
        return values;
    }

    private double[] legendre(double xi) {
        double[] values = new double[rows()];
        values[0] = 1;
        values[1] = xi;
        for (int k = 1; k < degree; k++) {
            values[k + 1] = ((2 * k + 1) * xi * values[k] - k * values[k - 1]) / (k + 1);
        }
        return values;
    }

    private double weight(int row) {
        return (row % 2 == 0 ? 1 : -1) * (row == 0 || row == degree ? 0.5 : 1);
    }

    /** dz / dxi. */
    private double metric(double xi) {
        return (bottom - top) / 2 * stretch / StrictMath.asin(stretch) / Math.sqrt(1 - Math.pow(stretch * xi, 2));
    }

    private double coordinate(double z) {
        double centred = Math.max(-1, Math.min(1, 2 * (z - top) / (bottom - top) - 1));
        return StrictMath.sin(centred * StrictMath.asin(stretch)) / stretch;
    }
}
