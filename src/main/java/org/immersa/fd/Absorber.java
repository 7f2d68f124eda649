package org.immersa.fd;

import org.immersa.model.Edges;
import org.immersa.model.Grid;

/** The damping in a patch's layers: a convolutional PML, or a taper. Everything scales with the grid and the speeds. */
final class Absorber {
    /** C-PML factors of one index: memory and gain at the whole position, then at the half position. */
    static final int FACTORS = 4;

    private static final double GROWTH_MARGIN = 1.5;

    private final Medium medium;

    Absorber(Medium medium) {
        this.medium = medium;
    }

    /** For psi = memory * psi + gain * derivative. */
    double[] factors(Axis axis, int index) {
        Patch.Span span = medium.patch().span(axis);
        Grid grid = medium.discretisation().grid();
        double[] factors = new double[FACTORS];
        for (int half = 0; half < 2; half++) {
            double position = index + half / 2.0;
            double depth = span.depth(Edges.Kind.ABSORBING, position);
            if (depth > 0) {
                double damping = damping(span, position);
                // The frequency shift keeps long runs stable. It lies between the frequencies of a wave as long as the
                // model and of one that the grid just resolves, so that no source frequency enters a library's key.
                double shift = Math.PI
                        / 2
                        * courant()
                        / Math.sqrt(20.0 * Math.max(grid.columns(), grid.rows()))
                        * (1 - 0.8 * depth);
                double memory = StrictMath.exp(-damping - shift);
                factors[2 * half] = memory;
                factors[2 * half + 1] = damping / (damping + shift) * (memory - 1);
            }
        }
        return factors;
    }

    /**
     * What is left of a value at each step. A wave that crosses a taper twice keeps about a thousandth. A PML is tapered
     * too if it holds a solid in which some waves would grow, by enough to outweigh that growth.
     */
    double taper(Axis axis, double position) {
        Patch.Span span = medium.patch().span(axis);
        double depth = span.depth(Edges.Kind.TAPER, position);
        if (depth > 0) {
            return StrictMath.exp(-10 * courant() / cells(span, position) * depth * depth);
        }
        return StrictMath.exp(-GROWTH_MARGIN * medium.layerGrowth(axis) * damping(span, position));
    }

    /** Of the PML, in each step. */
    private double damping(Patch.Span span, double position) {
        double depth = span.depth(Edges.Kind.ABSORBING, position);
        if (depth == 0) {
            return 0;
        }
        int cells = cells(span, position);
        // A thicker layer can aim at a smaller reflection before its own steepness reflects more.
        double logReflection = Math.log(10) * Math.max(2, 4.5 + 1.5 * StrictMath.log(cells / 10.0) / Math.log(2));
        // At ten cells a fourth-power profile reflects 25 times less than the usual square. Thinner layers cannot
        // resolve it.
        double power = Math.max(2, Math.min(4, 0.4 * cells));
        return (power + 1) / 2 * courant() * logReflection / cells * StrictMath.pow(depth, power);
    }

    private static int cells(Patch.Span span, double position) {
        return (position < span.low().line() ? span.low() : span.high()).cells();
    }

    private double courant() {
        return medium.layerSpeed()
                * medium.discretisation().step()
                / medium.discretisation().grid().spacing();
    }
}
