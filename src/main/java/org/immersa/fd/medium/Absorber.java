package org.immersa.fd.medium;

import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.scheme.Waveguides;
import org.immersa.model.Edges;
import org.immersa.model.Grid;

/**
 * The damping in a patch's layers: a convolutional PML, or a taper. Everything scales with the grid and the speeds.
 *
 * <p>A PML stretches the coordinate across it by 1 + d/(a + iω), where the damping d rises from zero and a is a small frequency shift. A wave
 * then decays without being reflected. In time, each derivative D across the layer becomes D + psi, with one memory variable:
 *
 * <pre>
 *   psi = b psi + d/(d + a) (b - 1) D        b = exp(-(d + a) dt)
 * </pre>
 *
 * A taper only multiplies the fields by a factor under 1 at each step. It reflects more, but can never amplify, so a PML that
 * {@link Waveguides} run into holds one too.
 */
public final class Absorber {
    /** Factors of one index: the C-PML's memory and gain at the whole position and at the half one, then the two tapers. */
    public static final int FACTORS = 6;

    public static final int FIRST_TAPER = 4;

    /** What the fastest wave loses on its way through a PML that holds a taper. Less leaves an echo of the far end, and more one of the taper. */
    private static final double TAPERED_NEPERS = 4;

    private final Medium medium;

    public Absorber(Medium medium) {
        this.medium = medium;
    }

    /** For psi = memory * psi + gain * derivative. */
    public double[] factors(Axis axis, int index) {
        Patch.Span span = medium.layers().span(axis);
        Grid grid = medium.discretisation().grid();
        double[] factors = new double[FACTORS];
        for (int half = 0; half < 2; half++) {
            double position = index + half / 2.0;
            double depth = span.depth(Edges.Kind.ABSORBING, position);
            factors[FIRST_TAPER + half] = taper(axis, position);
            if (depth > 0) {
                double damping = damping(span, position);
                // The frequency shift keeps long runs stable. It lies between the frequencies of a wave as long as the
                // model and of one that the grid just resolves, so that no source frequency enters a library's key.
                double shift = Math.PI
                        / 2
                        * courant()
                        / Math.sqrt(20.0 * Math.max(grid.columns(), grid.rows()))
                        * (1 - 0.8 * depth);
                // With its taper in the shift too, every mode of the layer decays faster by just that much, even a
                // static one.
                shift += end(span, position).taper() * damping;
                double memory = StrictMath.exp(-damping - shift);
                factors[2 * half] = memory;
                factors[2 * half + 1] = damping / (damping + shift) * (memory - 1);
            }
        }
        return factors;
    }

    /** What is left of a value at each step. A wave that crosses a taper twice keeps about a thousandth. */
    private double taper(Axis axis, double position) {
        Patch.Span span = medium.layers().span(axis);
        Patch.End end = end(span, position);
        double depth = span.depth(Edges.Kind.TAPER, position);
        if (depth > 0) {
            return StrictMath.exp(-10 * courant() / end.cells() * depth * depth);
        }
        return StrictMath.exp(-end.taper() * damping(span, position));
    }

    /** The damping of the PML at a node, in each step. */
    public double damping(Node node) {
        return damping(medium.layers().x(), node.position(Axis.X))
                + damping(medium.layers().z(), node.position(Axis.Z));
    }

    private double damping(Patch.Span span, double position) {
        double depth = span.depth(Edges.Kind.ABSORBING, position);
        if (depth == 0) {
            return 0;
        }
        Patch.End end = end(span, position);
        int cells = end.cells();
        if (Waveguides.isTapered(end)) {
            return 4 * TAPERED_NEPERS / (1 + end.taper()) * courant() / cells * depth * depth * depth;
        }
        // At ten cells a fourth-power profile reflects 25 times less than the usual square. Thinner layers cannot
        // resolve it.
        double power = Math.max(2, Math.min(4, 0.4 * cells));
        return (power + 1) / 2 * courant() * logReflection(cells) / cells * StrictMath.pow(depth, power);
    }

    /** A thicker layer can aim at a smaller reflection before its own steepness reflects more. */
    private static double logReflection(int cells) {
        return Math.log(10) * Math.max(2, 4.5 + 1.5 * StrictMath.log(cells / 10.0) / Math.log(2));
    }

    /**
     * About what a layer returns of a wave's amplitude.
     *
     * @param cosine of the wave's angle from the layer's normal
     * @param radians the layer's thickness times the wavenumber
     * @param slower the model's fastest speed over the wave's
     */
    public static double echo(Patch.End end, double cosine, double radians, double slower) {
        if (end.kind() == Edges.Kind.TAPER) {
            // The rise of its damping reflects a wave that is long across the layer.
            return Math.max(1e-3, 1 / (1 + Math.pow(radians * cosine, 3) / 5));
        }
        // In steps of time the memory variable damps and stretches some 1.6 times as much as the design says.
        double nepers = Waveguides.isTapered(end) ? 2 * TAPERED_NEPERS : 1.6 * logReflection(end.cells());
        return Math.exp(-slower * cosine * nepers);
    }

    private static Patch.End end(Patch.Span span, double position) {
        return position < span.low().line() ? span.low() : span.high();
    }

    private double courant() {
        return medium.layerSpeed()
                * medium.discretisation().step()
                / medium.discretisation().grid().spacing();
    }
}
