package org.immersa.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.immersa.signal.Fourier;

/**
 * A Gaussian field with a von Kármán spectrum, of unit variance once all its scales are resolved. It is a Fourier
 * series whose period and coefficients do not depend on the spacing, which only says where the series is cut.
 */
final class RandomField {
    private static final int KEPT = 4;

    /** Along each axis; a larger grid gets a smoother field. */
    private static final int MOST_SAMPLES = 4096;

    private record Recipe(Heterogeneity.VonKarman medium, double width, double depth, double spacing) {}

    /** Every rasterising of a local grid asks for the field again. */
    private static final Map<Recipe, RandomField> RECENT = new LinkedHashMap<>();

    private final double periodX;
    private final double periodZ;
    private final float[][] rows;

    static synchronized RandomField of(Heterogeneity.VonKarman medium, Grid grid) {
        Recipe recipe = new Recipe(medium, grid.width(), grid.depth(), grid.spacing());
        RandomField known = RECENT.remove(recipe);
        RandomField field = known != null ? known : new RandomField(medium, grid);
        RECENT.put(recipe, field);
        if (RECENT.size() > KEPT) {
            RECENT.remove(RECENT.keySet().iterator().next());
        }
        return field;
    }

    private RandomField(Heterogeneity.VonKarman medium, Grid grid) {
        double lengthX = medium.length();
        double lengthZ = Objects.requireNonNullElse(medium.lengthZ(), lengthX);
        // The margin keeps opposite sides of the model from resembling each other.
        periodX = grid.width() + Math.min(3 * lengthX, grid.width());
        periodZ = grid.depth() + Math.min(3 * lengthZ, grid.depth());
        int columns = samples(periodX, grid);
        int rowCount = samples(periodZ, grid);
        rows = new float[rowCount][columns];
        double[] cosines = new double[rowCount];
        double[] sines = new double[rowCount];
        double stepX = 2 * Math.PI * lengthX / periodX;
        double stepZ = 2 * Math.PI * lengthZ / periodZ;
        // Each coefficient of a row's transform is itself a random series along z.
        for (int m = 0; m < columns / 2; m++) {
            SplittableRandom random = Seeds.stream(medium.seed(), m);
            for (int n = 0; n < rowCount / 2; n++) {
                double share = share(m, stepX, n, stepZ, medium.hurst());
                double size =
                        Math.sqrt(share) * (m == 0 ? columns : columns / 2.0) * (n == 0 ? rowCount : rowCount / 2.0);
                for (int part = 0; part < 2; part++) {
                    cosines[2 * n + part] = size * Seeds.gaussian(random);
                    sines[2 * n + part] = size * Seeds.gaussian(random);
                }
            }
            // Entry 1 of a transform is the Nyquist bin, which stays empty.
            cosines[1] = 0;
            sines[1] = 0;
            Fourier.inverse(cosines);
            Fourier.inverse(sines);
            for (int j = 0; j < rowCount; j++) {
                rows[j][2 * m] = (float) cosines[j];
                rows[j][2 * m + 1] = m == 0 ? 0 : (float) sines[j];
            }
        }
        double[] series = new double[columns];
        for (float[] row : rows) {
            Arrays.setAll(series, i -> row[i]);
            Fourier.inverse(series);
            for (int i = 0; i < columns; i++) {
                row[i] = (float) series[i];
            }
        }
    }

    private static int samples(double period, Grid grid) {
        return Fourier.size((int) Math.min(MOST_SAMPLES, period / grid.spacing()));
    }

    /** The variance of the modes (±m, ±n), whose wavenumbers times the correlation lengths go up in the given steps. */
    private static double share(int m, double stepX, int n, double stepZ, double hurst) {
        if (m == 0 && n == 0) {
            return 0;
        }
        double square = m * stepX * m * stepX + n * stepZ * n * stepZ;
        return (m == 0 ? 1 : 2)
                * (n == 0 ? 1 : 2)
                * bin(stepX, m)
                * bin(stepZ, n)
                * hurst
                / Math.PI
                * StrictMath.pow(1 + square, -hurst - 1);
    }

    /** A correlation length far beyond the model puts the spectrum's whole peak, about 2 wide, in the first bin. */
    private static double bin(double step, int index) {
        return index == 0 ? Math.min(step, 2) : step;
    }

    double at(double x, double z) {
        double u = Math.max(0, x) / periodX * rows[0].length;
        double v = Math.max(0, z) / periodZ * rows.length;
        return (1 - v % 1) * along(rows[(int) v % rows.length], u)
                + v % 1 * along(rows[((int) v + 1) % rows.length], u);
    }

    private static double along(float[] row, double u) {
        return (1 - u % 1) * row[(int) u % row.length] + u % 1 * row[((int) u + 1) % row.length];
    }
}
