package org.immersa.fd.scheme;

import org.immersa.fd.grid.Stencils;

/** How far the grid puts a plane wave's phase from the true one, in a uniform medium. */
public final class GridDispersion {
    private final double spacing;
    private final double[] differences;

    /** Zero where time dispersion is removed. */
    private final double step;

    /** For a grid whose spacing and step are {@code scale} times those of a discretisation. */
    public GridDispersion(Discretisation discretisation, double scale) {
        spacing = scale * discretisation.grid().spacing();
        differences = Stencils.difference(discretisation.grid().order());
        step = discretisation.removesTimeDispersion() ? 0 : scale * discretisation.step();
    }

    /**
     * The phase that a wave loses in a second of travel, in radians.
     *
     * @param omega its angular frequency
     * @param angle of its path from the x axis, in radians
     */
    public double lag(double omega, double speed, double angle) {
        double wavenumber = omega / speed;
        double stepped = speed * Math.hypot(felt(wavenumber * Math.cos(angle)), felt(wavenumber * Math.sin(angle)));
        // Leapfrog runs fast, and so makes up for a part of what the differences lose.
        return omega - (step == 0 ? stepped : 2 / step * Math.asin(Math.min(1, stepped * step / 2)));
    }

    /** The wavenumber that the differences take a true one for. */
    private double felt(double wavenumber) {
        double phase = Math.min(Math.PI, Math.abs(wavenumber) * spacing);
        double sum = 0;
        for (int l = 0; l < differences.length; l++) {
            sum += differences[l] * Math.sin((l + 0.5) * phase);
        }
        return 2 * sum / spacing;
    }
}
