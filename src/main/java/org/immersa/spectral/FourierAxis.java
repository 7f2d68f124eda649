package org.immersa.spectral;

import java.util.Arrays;

/**
 * Evenly spaced columns that wrap round. The model's columns come first; the rest, from {@code clear} on, are one
 * absorbing layer that serves both sides.
 */
record FourierAxis(int count, double spacing, int clear) {
    /** Undamped columns on each side of the model, so that a source on its edge keeps its shape. */
    private static final int MARGIN = 5;

    private static final int SOURCE_REACH = 20;
    private static final int RECEIVER_REACH = 10;

    /** Weights of the columns from {@code first} on, which wrap round. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Taps(int first, double[] weights) {}

    static FourierAxis across(double width, double spacing, int layer) {
        int clear = (int) Math.ceil(width / spacing - 1e-9) + 1 + 2 * MARGIN;
        return new FourierAxis(FourierDerivative.size(Math.max(clear + layer, 2 * SOURCE_REACH)), spacing, clear);
    }

    /** The far half of the layer lies left of the model. */
    double position(int column) {
        return ((2 * column < count + clear ? column : column - count) - MARGIN) * spacing;
    }

    int wrapped(int column) {
        return Math.floorMod(column, count);
    }

    double layerWidth() {
        return (count - clear + 1) * spacing;
    }

    /** How deep in the layer a column lies: 0 outside it, rising smoothly to 1 in its middle. */
    double depth(int column) {
        return column < clear ? 0 : StrictMath.sin(Math.PI * (column - clear + 1) / (count - clear + 1));
    }

    /** A windowed sinc, good to 1e-4 down to 2.8 columns a wavelength. */
    Taps interpolation(double x) {
        double at = x / spacing + MARGIN;
        int first = (int) Math.floor(at) - RECEIVER_REACH + 1;
        double[] weights = new double[2 * RECEIVER_REACH];
        Arrays.setAll(weights, k -> {
            double offset = first + k - at;
            double window = Math.sqrt(Math.max(0, 1 - Math.pow(offset / RECEIVER_REACH, 2)));
            return offset == 0
                    ? 1
                    : StrictMath.sin(Math.PI * offset) / (Math.PI * offset) * StrictMath.exp(9 * (window - 1));
        });
        return new Taps(first, weights);
    }

    /** A delta function, or its derivative with respect to its own position, under {@link SourceFilter}. */
    Taps delta(double x, boolean slope) {
        double at = x / spacing + MARGIN;
        int first = (int) Math.floor(at) - SOURCE_REACH + 1;
        double[] weights = new double[2 * SOURCE_REACH];
        for (int k = 0; k < weights.length; k++) {
            for (int bin = 0; 2 * bin < count; bin++) {
                double wavenumber = 2 * Math.PI * bin / count;
                double phase = wavenumber * (first + k - at);
                weights[k] += (bin == 0 ? 1 : 2)
                        * SourceFilter.gain(2.0 * bin / count)
                        * (slope ? wavenumber / spacing * StrictMath.sin(phase) : StrictMath.cos(phase))
                        / (count * spacing);
            }
        }
        return new Taps(first, weights);
    }
}
