package org.immersa.fd.scheme;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.immersa.compute.LastAnswer;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Site;
import org.immersa.fd.physics.Cell;
import org.immersa.fd.physics.Physics;
import org.immersa.fd.raster.Coverage;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;

/**
 * Finds the absorbing layers that backward waves can enter: those whose energy travels against their phase. A solid between two
 * reflectors has such modes, and so have some anisotropic solids.
 *
 * <p>A PML with damping d makes a wave decay at d times its group speed over its phase speed, so it amplifies a backward one. A
 * taper takes energy from every wave. These layers get enough of one to outweigh the gain at every depth, and are made thicker,
 * since a taper echoes unless it is gentle. Only what lies along an edge counts, so no interior edit changes a layer.
 */
public final class Waveguides {
    /** The cell round a node. */
    public interface Filling {
        Cell at(int i, int j);
    }

    /**
     * The taper in a waveguide, as a multiple of the PML's damping. The backward modes of isotropic plates and stacks, free or
     * clamped, have group speeds of up to 0.15 times their phase speeds.
     */
    private static final double GUIDED_TAPER = 0.3;

    /** The taper for an anisotropic solid, as a multiple of the growth that its stiffness predicts. */
    private static final double GROWTH_MARGIN = 1.3;

    /** A fainter taper echoes too little to need a thick layer. */
    private static final double FAINT_TAPER = 0.005;

    /** Solids whose shear moduli differ by more than this factor reflect well enough to guide backward modes. */
    private static final double CONTRAST = 5;

    /** The same for a layer that is stiffer than its surroundings, which acts as a plate that leaks. */
    private static final double STIFF_CONTRAST = 3;

    /** The same for a stiffer layer at a surface, which leaks to one side only. */
    private static final double LID_CONTRAST = 2;

    /** A contact that crosses an edge at an ordinary slope cuts no more than this many of its cells. */
    private static final int CUT_CELLS = 2;

    /**
     * The longest waves, in cells, are those of a slender plate, where a thick layer also costs least. So a layer is thickened
     * by the model's length over its width, between these two factors.
     */
    private static final int LEAST_THICKENING = 5;

    private static final int MOST_THICKENING = 15;

    /** In cells: a shape that keeps this far inside the model leaves the cells on its edges as they are. */
    private static final int CLEARANCE = 4;

    /** By all that reaches the edges, which stays the same while a shape is dragged or swept. */
    private static final LastAnswer<List<Object>, Patch> LAST = new LastAnswer<>();

    private Waveguides() {}

    /** The whole model, with the layers that it needs. */
    static Patch whole(Model model, Physics physics) {
        Patch plain = Patch.whole(model);
        // Scalar waves are never backward.
        if (model.physics() != Equation.ELASTIC && model.physics() != Equation.POROELASTIC) {
            return plain;
        }
        List<List<Object>> outer = model.visibleShapes().stream()
                .filter(shape -> nearsALayer(model, Surfaces.bounds(shape.geometry(), model.grid())))
                .map(shape -> List.<Object>of(shape, shape.change() == null ? model.material(shape.material()) : ""))
                .toList();
        return LAST.to(
                List.of(model.physics(), model.grid(), model.edges(), model.material(model.background()), outer),
                () -> thickened(model, physics, plain));
    }

    private static boolean nearsALayer(Model model, Geometry.Rectangle box) {
        Edges edges = model.edges();
        double margin = CLEARANCE * model.grid().spacing();
        return (!edges.left().reflects() && box.left() < margin)
                || (!edges.top().reflects() && box.top() < margin)
                || (!edges.right().reflects() && box.right() > model.grid().width() - margin)
                || (!edges.bottom().reflects() && box.bottom() > model.grid().depth() - margin);
    }

    private static Patch thickened(Model model, Physics physics, Patch plain) {
        int columns = model.grid().columns();
        int rows = model.grid().rows();
        return plain.withEnds((axis, end) -> {
            if (end.kind() != Edges.Kind.ABSORBING) {
                return end;
            }
            int line = end.line() < 0 ? 0 : (axis == Axis.X ? columns : rows) - 1;
            Coverage edge = new Coverage(
                    model, axis == Axis.X ? new Box(line - 1, 0, line, rows) : new Box(0, line - 1, columns, line));
            double taper =
                    taper(plain, axis, end, physics, (i, j) -> new Cell(edge.parts(Site.NODE, i, j), Set.of(), 0));
            int slenderness = axis == Axis.X ? columns / rows : rows / columns;
            int thickening =
                    taper > FAINT_TAPER ? Math.max(LEAST_THICKENING, Math.min(MOST_THICKENING, slenderness)) : 1;
            return new Patch.End(end.kind(), end.line(), thickening * end.cells(), taper);
        });
    }

    /**
     * A patch as it must be damped. The layers of a local grid cannot be thickened, so where backward waves enter one it
     * becomes a plain taper, which is stable however steep.
     */
    public static Patch damped(Patch patch, Physics physics, Filling filling) {
        return patch.withEnds((axis, end) -> {
            double taper = end.kind() == Edges.Kind.ABSORBING ? taper(patch, axis, end, physics, filling) : 0;
            return taper <= end.taper()
                    ? end
                    : taper > FAINT_TAPER
                            ? new Patch.End(Edges.Kind.TAPER, end.line(), end.cells())
                            : new Patch.End(end.kind(), end.line(), end.cells(), taper);
        });
    }

    /** Whether a PML's taper is strong enough to echo. */
    public static boolean isTapered(Patch.End end) {
        return end.taper() > FAINT_TAPER;
    }

    /** The taper that a PML needs, as a multiple of its damping. */
    private static double taper(Patch patch, Axis axis, Patch.End end, Physics physics, Filling filling) {
        Patch.Span along = patch.span(axis == Axis.X ? Axis.Z : Axis.X);
        List<Cell> cells = IntStream.rangeClosed(along.first(), along.last())
                .mapToObj(k -> axis == Axis.X ? filling.at(end.line(), k) : filling.at(k, end.line()))
                .toList();
        // A solid is a guide if it belongs to neither of the half-spaces at the layer's two ends.
        int last = cells.size() - 1;
        List<Cell> backward = IntStream.rangeClosed(0, last)
                .mapToObj(k -> cells.get(last - k))
                .toList();
        int from = along.low().kind().reflects()
                ? 0
                : halfSpace(physics, cells, along.high().kind().reflects());
        int to = along.high().kind().reflects()
                ? last
                : last - halfSpace(physics, backward, along.low().kind().reflects());
        boolean guide =
                IntStream.rangeClosed(from, to).anyMatch(k -> cells.get(k).mean(physics::shearModulus) > 0);
        double growth = cells.stream()
                .flatMap(Cell::materials)
                .distinct()
                .mapToDouble(material -> physics.layerGrowth(material, axis))
                .max()
                .orElse(0);
        return (guide ? GUIDED_TAPER : 0) + GROWTH_MARGIN * growth;
    }

    /**
     * How many cells, from the first on, solids of little contrast fill, with those that their far side cuts. None count if a
     * stiff lid closes them.
     */
    private static int halfSpace(Physics physics, List<Cell> cells, boolean endsInMirror) {
        Predicate<Material> solid = material -> physics.shearModulus(material) > 0;
        DoubleSummaryStatistics met = new DoubleSummaryStatistics();
        DoublePredicate alike =
                modulus -> modulus <= STIFF_CONTRAST * met.getMin() && met.getMax() <= CONTRAST * modulus;
        double last = 0;
        int count = 0;
        for (; count < cells.size() && cells.get(count).isFilledBy(solid); count++) {
            double modulus = cells.get(count).harmonicMean(physics::shearModulus);
            if (!alike.test(modulus)) {
                break;
            }
            met.accept(modulus);
            last = modulus;
        }
        boolean bare = count == cells.size() ? endsInMirror : !cells.get(count).isFilledBy(solid);
        if (count == 0 || (bare && last > LID_CONTRAST * met.getMin())) {
            return 0;
        }
        return count
                + (int) cells.stream()
                        .skip(count)
                        .limit(CUT_CELLS)
                        .takeWhile(cell -> cell.materials()
                                .mapToDouble(physics::shearModulus)
                                .anyMatch(alike))
                        .count();
    }
}
