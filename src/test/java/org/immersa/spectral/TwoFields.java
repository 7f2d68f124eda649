package org.immersa.spectral;

import java.util.SplittableRandom;
import org.immersa.compute.RealArray;
import org.immersa.signal.Misfit;
import org.jtransforms.fft.DoubleFFT_1D;

/** Two random fields on a grid, with their derivatives along x by {@link FourierDerivative} and by JTransforms. */
final class TwoFields {
    private static final double SPACING = 2.5;

    private final int columns;
    private final int rows;
    private final FourierDerivative.Pair slopes;
    private final Program program;
    private final RealArray data;
    private final DoubleFFT_1D library;

    /** As the library likes them: row by row, the two fields' values in turn. */
    private final double[][] values;

    private final double[][] librarySlopes;

    /** {@code rows} must be a whole number of vectors. */
    TwoFields(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        Memory memory = new Memory(false);
        int length = columns * rows + 3 * memory.lanes;
        var fields = new FourierDerivative.Pair(memory.reserve(length), memory.reserve(length));
        slopes = new FourierDerivative.Pair(memory.reserve(length), memory.reserve(length));
        program = new FourierDerivative(memory, new FourierAxis(columns, SPACING, columns), rows).of(fields, slopes);
        data = memory.open();
        library = new DoubleFFT_1D(columns);
        SplittableRandom random = new SplittableRandom(1);
        values = new double[rows][];
        librarySlopes = new double[rows][2 * columns];
        for (int row = 0; row < rows; row++) {
            values[row] = random.doubles(2L * columns, -1, 1).toArray();
            for (int k = 0; k < 2 * columns; k++) {
                data.set(position(fields, row, k), values[row][k]);
            }
        }
    }

    private int position(FourierDerivative.Pair pair, int row, int k) {
        return (k % 2 == 0 ? pair.real() : pair.imaginary()) + k / 2 * rows + row;
    }

    void differentiate() {
        program.run(data);
    }

    void differentiateByLibrary() {
        double unit = 2 * Math.PI / (columns * SPACING) / columns;
        for (int row = 0; row < rows; row++) {
            double[] spectrum = librarySlopes[row];
            System.arraycopy(values[row], 0, spectrum, 0, spectrum.length);
            library.complexForward(spectrum);
            for (int bin = 0; bin < columns; bin++) {
                double wavenumber = unit * (2 * bin == columns ? 0 : 2 * bin < columns ? bin : bin - columns);
                double real = spectrum[2 * bin];
                spectrum[2 * bin] = -wavenumber * spectrum[2 * bin + 1];
                spectrum[2 * bin + 1] = wavenumber * real;
            }
            library.complexInverse(spectrum, false);
        }
    }

    /** Between the two results. */
    double misfit() {
        Misfit misfit = new Misfit();
        for (int row = 0; row < rows; row++) {
            double[] own = new double[2 * columns];
            for (int k = 0; k < own.length; k++) {
                own[k] = data.get(position(slopes, row, k));
            }
            misfit.add(own, librarySlopes[row]);
        }
        return misfit.value();
    }
}
