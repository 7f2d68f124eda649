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
     * The phase that a wave loses in a second of travel along an axis, in radians.
     *
     * @param omega its angular frequency
     * @param slowness in s/m
     */
    public double lag(double omega, double slowness) {
        double stepped = slowness == 0 ? omega : felt(omega * slowness) / slowness;
        // Leapfrog runs fast, and so makes up for a part of what the differences lose.
        return omega - (step == 0 ? stepped : 2 / step * Math.asin(Math.min(1, stepped * step / 2)));
    }

    /** The wavenumber that the differences take a true one for. */
    private double felt(double wavenumber) {
        double phase = Math.min(Math.PI, Math.abs(wavenumber) * spacing);
        // The sines of the odd multiples of half the phase follow from the first by a recurrence.
        double sine = Math.sin(phase / 2);
        double twiceCosine = 2 - 4 * sine * sine;
        double previous = -sine;
        double sum = 0;
        for (double weight : differences) {
            sum += weight * sine;
            double next = twiceCosine * sine - previous;
            previous = sine;
            sine = next;
        }
        return 2 * sum / spacing;
    }
}
