package org.immersa.immersion.refined;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.immersa.fd.Receivers;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.immersion.surface.Layout;
import org.immersa.immersion.surface.Responses;
import org.immersa.immersion.surface.Window;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;

/** A refined model on its two grids, and where its fine grids lie. */
final class Scene {
    /** In coarse cells. The interpolation cannot carry the near field of a point that is nearer to S_rec, so the fine grid holds that point. */
    private static final int NEAR = 6;

    /** In coarse cells from S_rec to the layers: room for the interpolation, and for the stencil of a near point. */
    private static final int MARGIN = Interpolation.LOW_PASS.taps() / 2 + 2;

    private static final int WIDE_MARGIN = NEAR + Stencils.SINC_REACH + 1;

    /** In coarse cells: the margin and the layers of a fine grid with an {@link Overlap}. */
    private static final int OVERLAP_MARGIN = (int) Math.ceil(Overlap.WIDTH);

    private static final int THIN_LAYER = 3;

    /** In fine cells: the least margin, and the layers, of a fine grid in uniform surroundings. */
    private static final int NARROW_MARGIN = 6;

    private static final int NARROW_LAYER = 10;

    /** In radians a coarse step. No coarse grid resolves a pulse that peaks higher. */
    private static final double LARGEST_PHASE = 0.3;

    /** Rows are stepped in vectors of up to so many nodes, and one that reaches into a PML costs twice as much. */
    private static final int VECTOR = 16;

    /**
     * One fine grid and what it holds.
     *
     * @param copy the background on the coarse grid, in the piece of the model that the fine grid stands for
     * @param surfaces the recording surfaces in it
     * @param near the points whose sources and receivers it holds
     * @param uniform whether one material lies round the surfaces, and is no waveguide
     */
    record Place(Medium copy, Patch fine, List<Geometry> surfaces, Predicate<Point> near, boolean uniform) {}

    final Model model;
    final Model background;
    final int ratio;

    /** Of the background. */
    final Discretisation coarse;

    /** The background's point sources. */
    final List<Source> sources;

    private final MaterialMap withTargets;
    private final MaterialMap without;

    Scene(Model model, Discretisation discretisation) {
        this.model = model;
        background = FineGrids.coarse(model);
        coarse = discretisation.withPhysicsOf(background);
        ratio = model.refinement();
        sources = background.pointSources();
        withTargets = new MaterialMap(model);
        without = new MaterialMap(background);
    }

    /** The model or its background on a fine grid. */
    Discretisation fine(Model held, Place place) {
        Model plain = coarse.withPhysicsOf(held).refined(ratio).model();
        return Discretisation.of(plain.withGrid(Surfaces.ofFineOrder(plain.grid()))
                        .withTime(new Time(plain.time().duration(), fineStep())))
                .cutTo(place.fine);
    }

    /**
     * Traces are rid of the coarse step's time dispersion, but a fine grid has less, so a target would ring too low. A step
     * that is a little long makes up for that, exactly at the first source's peak frequency.
     */
    private double fineStep() {
        double phase = coarse.removesTimeDispersion() && !sources.isEmpty()
                ? Math.min(LARGEST_PHASE, 2 * Math.PI * sources.get(0).wavelet().peakFrequency() * coarse.step())
                : 0;
        double longer = coarse.step() * (1 + phase * phase / 24 * (1 - 1.0 / (ratio * ratio)));
        return Math.max(coarse.step(), Math.min(longer, Stability.safeStep(model))) / ratio;
    }

    /** Whether the interior changes the material at a point. What the background would do there is then no guide. */
    boolean isInATarget(Point point) {
        return !withTargets.at(point.x(), point.z()).equals(without.at(point.x(), point.z()));
    }

    /** The step before which not even the faint forerunner of a wave reaches a box of coarse nodes. */
    int soonestStep(Box box) {
        double h = coarse.grid().spacing();
        double cells = sources.stream()
                .map(Source::position)
                .mapToDouble(at -> box.distance(at.x() / h, at.z() / h))
                .min()
                .orElse(0);
        return Responses.soonestStep(cells, coarse.withPhysicsOf(model).cellsAStep());
    }

    List<Place> places(Runnable checkpoint) {
        List<Geometry> surfaces =
                Surfaces.of(model).stream().map(Surfaces::recording).toList();
        List<Point> points = Stream.concat(
                        sources.stream().map(Source::position), Receivers.points(background.stations()))
                .toList();
        Predicate<Geometry> isBusy = surface -> points.stream().anyMatch(point -> isNear(point, surface));
        Function<Geometry, Box> withMargin =
                surface -> nodesRound(surface).grown(isBusy.test(surface) ? WIDE_MARGIN : MARGIN);
        return Layout.patches(coarse, surfaces.stream().map(withMargin).toList(), Edges.Kind.ABSORBING).stream()
                .map(piece -> {
                    List<Geometry> held = surfaces.stream()
                            .filter(surface -> piece.undamped().overlaps(nodesRound(surface)))
                            .toList();
                    Box box = held.stream().map(withMargin).reduce(Box::union).orElseThrow();
                    Predicate<Point> near = point -> held.stream().anyMatch(surface -> isNear(point, surface));
                    Patch patch = around(box, Edges.Kind.ABSORBING, Layout.LAYER_CELLS);
                    Medium copy = new Medium(coarse.cutTo(patch), background, patch, checkpoint);
                    if (isUniform(copy)
                            && !isADuct(patch)
                            && copy.layers()
                                    .equals(patch.withEnds(
                                            (axis, end) -> new Patch.End(end.kind(), end.line(), end.cells())))) {
                        return new Place(
                                copy, narrowed(patch, held, held.stream().anyMatch(isBusy)), held, near, true);
                    }
                    // A PML that holds a body or a waveguide can blow up, and a taper cannot. It gets only the errors
                    // of the overlap, unless a source is near. Then it reflects, but alike on both grids.
                    Patch damped = sources.stream().map(Source::position).anyMatch(near)
                            ? around(box, Edges.Kind.TAPER, Layout.LAYER_CELLS)
                            : around(nodesRound(held).grown(OVERLAP_MARGIN), Edges.Kind.TAPER, THIN_LAYER);
                    return new Place(
                            new Medium(coarse.cutTo(damped), background, damped, checkpoint),
                            damped.refined(ratio),
                            held,
                            near,
                            false);
                })
                .toList();
    }

    /**
     * A box with layers of its own, which run on past any mirror that lies outside it. That mirror's echo then comes by the coarse run. The two grids would not
     * agree on its phase, so with it in the copy they would radiate differently, and a closed model could grow.
     */
    private Patch around(Box box, Edges.Kind layers, int cells) {
        return coarse.whole()
                .withEnds((axis, end) -> end.kind().reflects()
                                && !(axis == Axis.X
                                        ? box.contains(end.line(), box.top())
                                        : box.contains(box.left(), end.line()))
                        ? new Patch.End(layers, end.line(), cells)
                        : end)
                .around(box, layers, cells);
    }

    private Box nodesRound(Geometry surface) {
        return Window.nodesRound(surface, coarse.grid());
    }

    private Box nodesRound(List<Geometry> surfaces) {
        return surfaces.stream().map(this::nodesRound).reduce(Box::union).orElseThrow();
    }

    private boolean isNear(Point point, Geometry surface) {
        double h = coarse.grid().spacing();
        Box box = nodesRound(surface).grown(NEAR);
        return point.x() > box.left() * h
                && point.x() < box.right() * h
                && point.z() > box.top() * h
                && point.z() < box.bottom() * h;
    }

    /** Whether two mirrors face each other across a patch. */
    private static boolean isADuct(Patch patch) {
        return Stream.of(patch.x(), patch.z())
                .anyMatch(span ->
                        span.low().kind().reflects() && span.high().kind().reflects());
    }

    /** The nodes at its rim have coefficients of their own, whatever it holds. */
    private static boolean isUniform(Medium medium) {
        return medium.cutNodes().entries().isEmpty()
                && Stream.of(medium.arrays(medium.patch().box().grown(-1)).values())
                        .flatMap(Stream::of)
                        .allMatch(values -> Arrays.stream(values).allMatch(value -> value == values[0]));
    }

    /** Where nothing but mirrors could echo, a fine grid's own PML may lie right outside what it holds. */
    private Patch narrowed(Patch copy, List<Geometry> surfaces, boolean busy) {
        Box box = nodesRound(surfaces).grown(busy ? NEAR : 0);
        Patch wide = copy.refined(ratio);
        Patch.End left = narrowed(wide.x().low(), ratio * box.left() - NARROW_MARGIN);
        int right = ratio * box.right() + NARROW_MARGIN;
        return new Patch(
                new Patch.Span(
                        left,
                        narrowed(
                                wide.x().high(),
                                right + Math.floorMod(left.line() - left.cells() - right - NARROW_LAYER - 1, VECTOR))),
                new Patch.Span(
                        narrowed(wide.z().low(), ratio * box.top() - NARROW_MARGIN),
                        narrowed(wide.z().high(), ratio * box.bottom() + NARROW_MARGIN)));
    }

    private static Patch.End narrowed(Patch.End end, int line) {
        return end.kind() == Edges.Kind.ABSORBING ? new Patch.End(end.kind(), line, NARROW_LAYER) : end;
    }
}
