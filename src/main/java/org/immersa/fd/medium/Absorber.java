package org.immersa.fd.medium;

import java.util.List;
import java.util.stream.Stream;
import org.immersa.fd.contact.Cells;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.physics.Physics;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Phase;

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
 * A taper only multiplies the fields by a factor under 1 at each step. It reflects more, but can never amplify.
 */
public final class Absorber {
    /** Factors of one index: the C-PML's memory and gain at the whole position and at the half one, then the two tapers. */
    public static final int FACTORS = 6;

    public static final int FIRST_TAPER = 4;

    private static final double GROWTH_MARGIN = 1.5;

    /** How fast guided waves grow in a PML, as a share of its damping. It was tried on long runs of a free steel plate and of soil over steel, which stay bounded with it. */
    private static final double GUIDED_GROWTH = 0.03;

    /** A layer has backward modes only over much faster ground. The taper reflects a little, so others go without. */
    private static final double GUIDING_CONTRAST = 2;

    private final Medium medium;

    public Absorber(Medium medium) {
        this.medium = medium;
    }

    /**
     * How fast waves may grow in the PML across an axis, as a share of its damping. Those do whose energy travels against
     * their phase: in some anisotropic solids, and among the P-SV modes of a plate or of a layer under a surface.
     */
    public static double growth(Physics physics, Patch patch, List<Material> inLayers, Cells cells, Axis axis) {
        List<Material> uniform = inLayers.stream()
                .flatMap(material -> material.extremes().stream())
                .toList();
        Patch.Span across = patch.span(axis == Axis.X ? Axis.Z : Axis.X);
        long mirrors = Stream.of(across.low(), across.high())
                .filter(end -> end.kind().reflects())
                .count();
        long surfaces = Math.max(
                mirrors,
                Stream.of(patch.span(axis).low(), patch.span(axis).high())
                        .filter(end -> !end.kind().reflects())
                        .mapToInt(end -> surfaces(cells, axis, 2 * end.line(), across))
                        .max()
                        .orElse(0));
        var shear = uniform.stream()
                .filter(physics::convertsWaves)
                .mapToDouble(Material::vs)
                .summaryStatistics();
        boolean guide = surfaces >= 2
                || (surfaces == 1 && shear.getMax() > GUIDING_CONTRAST * shear.getMin())
                || (!cells.hasContacts() && uniform.stream().anyMatch(Material::vacuum));
        return Math.max(
                guide && uniform.stream().anyMatch(physics::convertsWaves) ? GUIDED_GROWTH : 0,
                uniform.stream()
                        .mapToDouble(material -> physics.layerGrowth(material, axis))
                        .max()
                        .orElse(0));
    }

    /** How many times a solid meets a void, a gas or a mirror, along a line of quarter cells in a layer. */
    private static int surfaces(Cells cells, Axis axis, int line, Patch.Span across) {
        int count = 0;
        boolean bare = across.low().kind().reflects();
        boolean solid = false;
        for (int k = 2 * across.first(); cells.hasContacts() && k < 2 * across.last(); k++) {
            int a = axis == Axis.X ? line : k;
            int b = axis == Axis.X ? k : line;
            boolean hasSolid = cells.has(Phase.SOLID, a, b);
            boolean hasNothing = cells.has(Phase.VOID, a, b) || cells.has(Phase.GAS, a, b);
            if ((hasSolid && bare) || (hasNothing && solid)) {
                count++;
                bare = !bare;
                solid = !solid;
            } else if (!bare && !solid) {
                bare = hasNothing;
                solid = !hasNothing;
            }
        }
        return count + (solid && across.high().kind().reflects() ? 1 : 0);
    }

    /** For psi = memory * psi + gain * derivative. */
    public double[] factors(Axis axis, int index) {
        Patch.Span span = medium.patch().span(axis);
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
                double memory = StrictMath.exp(-damping - shift);
                factors[2 * half] = memory;
                factors[2 * half + 1] = damping / (damping + shift) * (memory - 1);
            }
        }
        return factors;
    }

    /**
     * What is left of a value at each step. A wave that crosses a taper twice keeps about a thousandth. A PML is tapered
     * too if some waves would grow in it, by enough to outweigh that growth.
     */
    private double taper(Axis axis, double position) {
        Patch.Span span = medium.patch().span(axis);
        double depth = span.depth(Edges.Kind.TAPER, position);
        if (depth > 0) {
            return StrictMath.exp(-10 * courant() / cells(span, position) * depth * depth);
        }
        return StrictMath.exp(-GROWTH_MARGIN * medium.layerGrowth(axis) * damping(span, position));
    }

    /** The damping of the PML at a node, in each step. */
    public double damping(Node node) {
        return damping(medium.patch().x(), node.position(Axis.X))
                + damping(medium.patch().z(), node.position(Axis.Z));
    }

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
