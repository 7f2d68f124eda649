package org.immersa.fd.scheme;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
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
import org.immersa.model.Source;
import org.immersa.model.Surfaces;

/**
 * Finds the absorbing layers that backward waves can enter: those whose energy travels against their phase. A solid between two
 * reflectors has such modes, and so have some anisotropic solids.
 *
 * <p>A PML with damping d makes a wave decay at d times its group speed over its phase speed, so it amplifies a backward one. A
 * taper takes energy from every wave. These layers get enough of one to outweigh the gain at every depth, and are made thicker,
 * since a taper echoes unless it is gentle. Only what lies along an edge counts, so no interior edit changes a layer.
 *
 * <p>A guide's modes are made of waves that bounce from face to face, and gain a bounded amount at each bounce. So a record in which
 * they cross it only a few times keeps the plain PML, which is both thinner and truer.
 *
 * <p>The layer continues whatever the edge cuts, so even a small body becomes a guide there. It brings no guided wave that must leave
 * without an echo, so it is damped alone, as a stub, and the layer stays plain.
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

    /** How often a P wave may cross a guide before it needs a taper. Up to here a plain PML echoes no more than a tapered one. */
    private static final double SAFE_CROSSINGS = 7;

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

    /** In P wavelengths at the sources' peak frequency. In a coated plate, a tapered layer so thick echoes 0.5 %, and one of half that 2 %. */
    private static final double TAPER_WAVELENGTHS = 1.7;

    /**
     * A layer is thickened to that, by a factor between these two. The longest waves, in cells, are those of a slender plate, where a thick
     * layer also costs least. So the factor is also at least the model's length over its width.
     */
    private static final int LEAST_THICKENING = 5;

    private static final int MOST_THICKENING = 15;

    /** In cells: a body up to this size that an edge cuts is damped by itself. */
    private static final int SMALL_BODY = 32;

    /** The most that shear moduli may differ for that. A stub that leaks less can outgrow its damping, as some did from a factor of 50. */
    private static final double STUB_CONTRAST = 16;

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
                List.of(
                        model.physics(),
                        model.grid(),
                        model.time().duration(),
                        model.sources().stream().map(Source::wavelet).toList(),
                        model.edges(),
                        model.material(model.background()),
                        outer),
                () -> thickened(model, physics, plain));
    }

    private static double longestPeriod(Model model) {
        return model.sources().stream()
                .mapToDouble(source -> 1 / source.wavelet().peakFrequency())
                .max()
                .orElse(0);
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
        Model withoutSmallBodies = model.withShapes(model.visibleShapes().stream()
                .filter(shape -> {
                    Geometry.Rectangle box = Surfaces.bounds(shape.geometry(), model.grid());
                    return Math.max(box.right() - box.left(), box.bottom() - box.top())
                            > SMALL_BODY * model.grid().spacing();
                })
                .toList());
        return plain.withEnds((axis, end) -> {
            if (end.kind() != Edges.Kind.ABSORBING) {
                return end;
            }
            int line = end.line() < 0 ? 0 : (axis == Axis.X ? columns : rows) - 1;
            Function<Model, Need> needOf = drawn -> {
                Coverage edge = new Coverage(
                        drawn, axis == Axis.X ? new Box(line - 1, 0, line, rows) : new Box(0, line - 1, columns, line));
                return need(
                        plain,
                        axis,
                        end,
                        physics,
                        (i, j) -> new Cell(edge.parts(Site.NODE, i, j), Set.of(), 0),
                        record(model));
            };
            Need need = needOf.apply(model);
            double taper = need.isNarrow && !needOf.apply(withoutSmallBodies).isGuide ? need.ofMaterials : need.taper();
            int slenderness = axis == Axis.X ? columns / rows : rows / columns;
            double wavelength =
                    need.fastest * longestPeriod(model) / model.grid().spacing();
            double wanted = Math.max(slenderness, Math.rint(TAPER_WAVELENGTHS * wavelength / end.cells()));
            int thickening =
                    taper > FAINT_TAPER ? Math.max(LEAST_THICKENING, (int) Math.min(MOST_THICKENING, wanted)) : 1;
            return new Patch.End(end.kind(), end.line(), thickening * end.cells(), taper);
        });
    }

    /**
     * A patch as it must be damped.
     *
     * @param stubs the nodes where a small body runs through a plain PML
     */
    public record Damping(Patch layers, List<Box> stubs) {}

    /**
     * The layers of a local grid cannot be thickened, so where backward waves enter one it becomes a plain taper, which is stable
     * however steep. They take no notice of the record's length, since a library serves shorter records too.
     */
    public static Damping damped(Patch patch, Discretisation discretisation, Filling filling) {
        List<Box> stubs = new ArrayList<>();
        Patch layers = patch.withEnds((axis, end) -> {
            if (end.kind() != Edges.Kind.ABSORBING) {
                return end;
            }
            Patch.Span whole = discretisation.whole().span(axis);
            boolean isModels = end.equals(whole.low()) || end.equals(whole.high());
            Need need = need(
                    patch,
                    axis,
                    end,
                    discretisation.physics(),
                    filling,
                    isModels ? record(discretisation.model()) : Double.POSITIVE_INFINITY);
            double taper = need.taper();
            if (isModels && need.isNarrow && taper > end.taper()) {
                int first = end.equals(whole.low()) ? whole.first() : end.line();
                int last = first + end.cells();
                stubs.add(
                        axis == Axis.X
                                ? new Box(first, need.from, last, need.to)
                                : new Box(need.from, first, need.to, last));
                taper = need.ofMaterials;
            }
            return taper <= end.taper()
                    ? end
                    : taper > FAINT_TAPER
                            ? new Patch.End(Edges.Kind.TAPER, end.line(), end.cells())
                            : new Patch.End(end.kind(), end.line(), end.cells(), taper);
        });
        return new Damping(layers, stubs);
    }

    /** Whether a PML's taper is strong enough to echo. */
    public static boolean isTapered(Patch.End end) {
        return end.taper() > FAINT_TAPER;
    }

    /** The record's length over the spacing, in s/m. Times a speed, it is the cells that a wave travels. */
    private static double record(Model model) {
        return model.time().duration() / model.grid().spacing();
    }

    /**
     * What a PML needs. Tapers are multiples of its damping.
     *
     * @param ofMaterials the taper for anisotropy
     * @param isNarrow whether there is a guide, no wider than a small body, that leaks into a half-space on each side
     * @param from the guide's first index along the edge
     * @param fastest the speed of the fastest wave there
     */
    private record Need(double ofMaterials, boolean isGuide, boolean isNarrow, int from, int to, double fastest) {
        double taper() {
            return (isGuide ? GUIDED_TAPER : 0) + ofMaterials;
        }
    }

    private static Need need(Patch patch, Axis axis, Patch.End end, Physics physics, Filling filling, double record) {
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
        // A plate that fills no cell is missed by the harmonic mean, but is stiff along its length.
        double stiffest = cells.stream()
                .mapToDouble(cell -> cell.harmonicMean(physics::shearModulus))
                .max()
                .orElseThrow();
        boolean foil = cells.stream().anyMatch(cell -> cell.mean(physics::shearModulus) > STIFF_CONTRAST * stiffest);
        boolean guide = foil
                || (from <= to && record > SAFE_CROSSINGS * quickestCrossing(physics, cells.subList(from, to + 1)));
        double growth = cells.stream()
                .flatMap(Cell::materials)
                .distinct()
                .mapToDouble(material -> physics.layerGrowth(material, axis))
                .max()
                .orElse(0);
        DoubleSummaryStatistics moduli = cells.stream()
                .flatMap(Cell::materials)
                .mapToDouble(physics::shearModulus)
                .summaryStatistics();
        return new Need(
                GROWTH_MARGIN * growth,
                guide,
                guide
                        && !foil
                        && from > 0
                        && to < last
                        && to - from < SMALL_BODY
                        && moduli.getMax() <= STUB_CONTRAST * moduli.getMin(),
                along.first() + from - CUT_CELLS,
                along.first() + to + CUT_CELLS,
                cells.stream()
                        .flatMap(Cell::materials)
                        .mapToDouble(physics::fastestSpeed)
                        .max()
                        .orElse(0));
    }

    /** The least time in which a P wave crosses a stratum among some cells, over the spacing. Infinite if they hold no solid. */
    private static double quickestCrossing(Physics physics, List<Cell> cells) {
        double quickest = Double.POSITIVE_INFINITY;
        int next = 0;
        while (next < cells.size() && quickest > 0) {
            if (cells.get(next).mean(physics::shearModulus) == 0) {
                next++;
                continue;
            }
            // The first cell may be cut by the stratum's near side.
            Stratum stratum = Stratum.first(physics, cells.subList(next + 1, cells.size()));
            quickest = Math.min(quickest, stratum.crossing);
            next += 1 + stratum.cells;
        }
        return quickest;
    }

    /** How many cells, from the first on, the half-space fills. None count if a stiff lid closes them. */
    private static int halfSpace(Physics physics, List<Cell> cells, boolean endsInMirror) {
        Stratum stratum = Stratum.first(physics, cells);
        return stratum.endsStiff && (stratum.meetsNoSolid || (stratum.isLast && endsInMirror)) ? 0 : stratum.cells;
    }

    /**
     * Solids of little contrast, side by side.
     *
     * @param cells that they fill, with those that their far side cuts
     * @param crossing the time that a P wave takes through the filled ones, over the spacing
     */
    private record Stratum(int cells, double crossing, boolean endsStiff, boolean meetsNoSolid, boolean isLast) {
        static Stratum first(Physics physics, List<Cell> cells) {
            Predicate<Material> solid = material -> physics.shearModulus(material) > 0;
            DoubleSummaryStatistics moduli = new DoubleSummaryStatistics();
            DoublePredicate alike =
                    modulus -> modulus <= STIFF_CONTRAST * moduli.getMin() && moduli.getMax() <= CONTRAST * modulus;
            double last = 0;
            double crossing = 0;
            int count = 0;
            for (; count < cells.size() && cells.get(count).isFilledBy(solid); count++) {
                Cell cell = cells.get(count);
                double modulus = cell.harmonicMean(physics::shearModulus);
                if (!alike.test(modulus)) {
                    break;
                }
                moduli.accept(modulus);
                last = modulus;
                crossing += 1 / cell.mean(physics::fastestSpeed);
            }
            long cut = count == 0
                    ? 0
                    : cells.stream()
                            .skip(count)
                            .limit(CUT_CELLS)
                            .takeWhile(cell -> cell.materials()
                                    .mapToDouble(physics::shearModulus)
                                    .anyMatch(alike))
                            .count();
            boolean isLast = count == cells.size();
            return new Stratum(
                    count + (int) cut,
                    crossing,
                    last > LID_CONTRAST * moduli.getMin(),
                    !isLast && !cells.get(count).isFilledBy(solid),
                    isLast);
        }
    }
}
