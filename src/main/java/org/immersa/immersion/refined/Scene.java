package org.immersa.immersion.refined;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.Receivers;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.surface.Layout;
import org.immersa.immersion.surface.Responses;
import org.immersa.immersion.surface.Window;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;

/** A refined model on its two grids, and where its fine grids lie. */
final class Scene {
    /** In coarse cells. The interpolation cannot carry the near field of a point that is nearer to S_rec, so the fine grid holds that point. */
    private static final int NEAR = 6;

    /** In coarse cells from S_rec to the layers: room for the interpolation, and for the stencil of a near point. */
    private static final int MARGIN = LowPass.TAPS / 2 + 2;

    private static final int WIDE_MARGIN = NEAR + Stencils.SINC_REACH + 1;

    /** In fine cells: the margin and the layers of a fine grid in uniform surroundings. */
    private static final int NARROW_MARGIN = 8;

    private static final int NARROW_LAYER = 12;

    /**
     * One fine grid and what it holds.
     *
     * @param copy the background on the coarse grid, in the piece of the model that the fine grid stands for
     * @param surfaces the recording surfaces in it
     * @param near the points whose sources and receivers it holds
     */
    record Place(Medium copy, Patch fine, List<Geometry> surfaces, Predicate<Point> near) {}

    final Model model;
    final Model background;
    final int ratio;

    /** Of the background. */
    final Discretisation coarse;

    /** Every channel that a source may have on any grid. */
    final Sources sources;

    private final MaterialMap withTargets;
    private final MaterialMap without;

    Scene(Model model, Discretisation discretisation) {
        this.model = model;
        background = FineGrids.coarse(model);
        coarse = discretisation.withPhysicsOf(background);
        ratio = model.refinement();
        sources = new Sources(coarse, model.withShapes(List.of()), background.pointSources());
        withTargets = new MaterialMap(model);
        without = new MaterialMap(background);
    }

    /** The model or its background on a fine grid. */
    Discretisation fine(Model held, Place place) {
        return coarse.withPhysicsOf(held).refined(ratio).cutTo(place.fine);
    }

    /** Whether the interior changes the material at a point. What the background would do there is then no guide. */
    boolean isInATarget(Point point) {
        return !withTargets.at(point.x(), point.z()).equals(without.at(point.x(), point.z()));
    }

    /** The step before which not even the faint forerunner of a wave reaches a box of coarse nodes. */
    int soonestStep(Box box) {
        double h = coarse.grid().spacing();
        double cells = sources.positions().stream()
                .mapToDouble(at -> box.distance(at.x() / h, at.z() / h))
                .min()
                .orElse(0);
        return Responses.soonestStep(cells, coarse.withPhysicsOf(model).cellsAStep());
    }

    List<Place> places(Runnable checkpoint) {
        List<Geometry> surfaces =
                Surfaces.of(model).stream().map(Surfaces::recording).toList();
        List<Point> points = Stream.concat(sources.positions().stream(), Receivers.points(background.stations()))
                .toList();
        Predicate<Geometry> isBusy = surface -> points.stream().anyMatch(point -> isNear(point, surface));
        List<Box> boxes = surfaces.stream()
                .map(surface -> nodesRound(surface).grown(isBusy.test(surface) ? WIDE_MARGIN : MARGIN))
                .toList();
        List<Patch> absorbing = Layout.patches(coarse, boxes, Edges.Kind.ABSORBING);
        List<Patch> tapered = Layout.patches(coarse, boxes, Edges.Kind.TAPER);
        return IntStream.range(0, absorbing.size())
                .mapToObj(k -> {
                    Patch patch = absorbing.get(k);
                    List<Geometry> held = surfaces.stream()
                            .filter(surface -> patch.undamped().overlaps(nodesRound(surface)))
                            .toList();
                    Predicate<Point> near = point -> held.stream().anyMatch(surface -> isNear(point, surface));
                    Medium copy = new Medium(coarse, background, patch, checkpoint);
                    if (isUniform(copy)
                            && copy.layers()
                                    .equals(patch.withEnds(
                                            (axis, end) -> new Patch.End(end.kind(), end.line(), end.cells())))) {
                        return new Place(
                                copy, narrowed(patch, held, held.stream().anyMatch(isBusy)), held, near);
                    }
                    // A PML that holds a body or a waveguide can blow up. A taper reflects, but alike on both grids,
                    // and so cancels.
                    Patch damped = tapered.get(k);
                    return new Place(
                            new Medium(coarse, background, damped, checkpoint), damped.refined(ratio), held, near);
                })
                .toList();
    }

    private Box nodesRound(Geometry surface) {
        return Window.nodesRound(surface, coarse.grid());
    }

    private boolean isNear(Point point, Geometry surface) {
        double h = coarse.grid().spacing();
        Box box = nodesRound(surface).grown(NEAR);
        return point.x() > box.left() * h
                && point.x() < box.right() * h
                && point.z() > box.top() * h
                && point.z() < box.bottom() * h;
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
        Box box = surfaces.stream()
                .map(this::nodesRound)
                .reduce(Box::union)
                .orElseThrow()
                .grown(busy ? NEAR : 0);
        Patch wide = copy.refined(ratio);
        return new Patch(
                new Patch.Span(
                        narrowed(wide.x().low(), box.left(), -1),
                        narrowed(wide.x().high(), box.right(), 1)),
                new Patch.Span(
                        narrowed(wide.z().low(), box.top(), -1),
                        narrowed(wide.z().high(), box.bottom(), 1)));
    }

    private Patch.End narrowed(Patch.End end, int line, int outward) {
        return end.kind() == Edges.Kind.ABSORBING
                ? new Patch.End(end.kind(), ratio * line + outward * (NARROW_MARGIN + coarse.reach()), NARROW_LAYER)
                : end;
    }
}
