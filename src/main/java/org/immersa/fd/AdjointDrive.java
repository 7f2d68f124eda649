package org.immersa.fd;

import java.util.Arrays;
import java.util.List;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;

/**
 * Drives the adjoint field. The operator is reciprocal, so that field is an ordinary run, with the receivers as its sources and the derivative of the
 * misfit, played backward, as their signal.
 */
public final class AdjointDrive implements Drive {
    private final Footprints footprints;
    private final double[][] series;
    private final double peak;

    /** {@code derivative} is that of the misfit by what each receiver channel gets at each step. */
    public AdjointDrive(Discretisation discretisation, Footprints receivers, double[][] derivative) {
        // Solvers expect signals of about 1, so the size goes into the weights.
        peak = Math.max(
                Double.MIN_NORMAL,
                Arrays.stream(derivative).mapToDouble(Misfit::peak).max().orElse(0));
        footprints = receivers.times(node -> peak / discretisation.symmetriser(node));
        series = Arrays.stream(derivative)
                .map(forward -> {
                    double[] backward = new double[forward.length];
                    Arrays.setAll(backward, step -> forward[forward.length - 1 - step] / peak);
                    return backward;
                })
                .toArray(double[][]::new);
    }

    /** A channel's signal by step, which must not be changed. */
    public double[] series(int channel) {
        return series[channel];
    }

    /** What the signals have been divided by. */
    public double peak() {
        return peak;
    }

    @Override
    public Footprints footprints() {
        return footprints;
    }

    @Override
    public List<Wavelet> wavelets() {
        return List.of();
    }

    @Override
    public void fill(int step, double[] values) {
        for (int channel = 0; channel < values.length; channel++) {
            values[channel] = step < series[channel].length ? series[channel][step] : 0;
        }
    }
}
