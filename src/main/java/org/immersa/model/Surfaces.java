package org.immersa.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;

/** One local domain's surfaces as they are used: rectangles snapped to nodes, and S_emt filled in. */
public record Surfaces(Geometry recording, Geometry emitting) {
    /** In cells: a node this near a surface lies on it. */
    static final double TOUCHING = 1e-6;

    /** In cells: how far a shape must keep from S_rec. A node's cell reaches 0.71 cells from it. */
    private static final double CLEARANCE = 0.75;

    /** One pair for each local domain; none for a plain model. The drawn geometry must be valid. */
    public static List<Surfaces> of(Model model) {
        Immersion immersion = model.immersion();
        if (immersion == null) {
            return List.of();
        }
        Grid grid = model.grid();
        return immersion.domains().stream()
                .map(domain -> {
                    Geometry recording = snapped(domain.recording(), grid);
                    Geometry drawn = domain.emitting();
                    return new Surfaces(
                            recording,
                            snapped(drawn != null ? drawn : grown(recording, fittedGap(immersion, grid), grid), grid));
                })
                .toList();
    }

    /** The distance in metres at which no stencil reaches across both surfaces. */
    static double leastGap(Grid grid) {
        return grid.order() / 2.0 * grid.spacing();
    }

    /** In metres. Above order 2, MPS needs one cell more to keep the two surfaces' halos apart. */
    static double fittedGap(Immersion immersion, Grid grid) {
        return leastGap(grid) + (hasHalo(immersion, grid) ? grid.spacing() : 0);
    }

    private static boolean hasHalo(@Nullable Immersion immersion, Grid grid) {
        return immersion != null && immersion.scheme() == Immersion.Scheme.MPS && grid.order() > 2;
    }

    /**
     * Tells which geometries lie so far inside a recording surface that no cell of the exterior feels them. Such a
     * shape can be added, changed or removed with no new library.
     */
    public static Predicate<Geometry> interior(Model model) {
        return inside(model, contactReach(model));
    }

    /** Tells which geometries lie inside a recording surface, without the further room that contacts need. A shape that is only so far inside needs its own library. */
    public static Predicate<Geometry> inside(Model model) {
        return inside(model, 0);
    }

    /** For each local domain, the outline of the largest shape that {@link #interior} accepts. */
    public static List<List<Point>> interiorOutlines(Model model) {
        return outlines(zones(model, contactReach(model) + 0.01));
    }

    /** For each local domain, the outline within which a picture of the fine grid reads no node outside S_rec. */
    public static List<List<Point>> fineOutlines(Model model) {
        return outlines(zones(model, 1.0 / model.refinement() - CLEARANCE));
    }

    private static List<List<Point>> outlines(List<org.locationtech.jts.geom.Geometry> zones) {
        return zones.stream()
                .flatMap(zone -> IntStream.range(0, zone.getNumGeometries()).mapToObj(zone::getGeometryN))
                .filter(zone -> !zone.isEmpty())
                .map(zone -> Regions.outline((Polygon) zone))
                .toList();
    }

    private static List<org.locationtech.jts.geom.Geometry> zones(Model model, double furtherCells) {
        Grid grid = model.grid();
        // Above order 2, MPS also leaves a halo inside the line.
        double clearance = ((hasHalo(model.immersion(), grid) ? leastGap(grid) : CLEARANCE * grid.spacing())
                        + furtherCells * grid.spacing())
                * (1 - TOUCHING);
        return of(model).stream()
                .map(pair ->
                        Regions.grown(openedAtMirrors(Regions.of(pair.recording.outline(grid)), model), -clearance))
                .toList();
    }

    private static Predicate<Geometry> inside(Model model, double furtherCells) {
        Grid grid = model.grid();
        List<org.locationtech.jts.geom.Geometry> zones = zones(model, furtherCells);
        return geometry -> {
            Polygon body = Regions.of(geometry.outline(grid));
            return zones.stream()
                    .anyMatch(zone -> zone.getEnvelopeInternal().covers(body.getEnvelopeInternal())
                            && zone.covers(body.isValid() ? body : body.convexHull()));
        };
    }

    /**
     * In cells: how much farther a shape is felt in a model with contacts. A node there depends on its neighbours'
     * cells, and a difference on all that it spans. A compressed exterior begins well outside S_rec anyway, as does any round a fine grid.
     */
    private static double contactReach(Model model) {
        if (!model.hasContacts()) {
            // A porous cell that a floor cuts looks at its eight neighbours, and a difference at all the cells that it
            // spans.
            return model.physics() == Equation.POROELASTIC && model.phases().size() > 1
                    ? Math.max(1.4, model.grid().order() / 2.0 - 0.7)
                    : 0;
        }
        double reach = contactReach(model.grid());
        Immersion immersion = model.immersion();
        return immersion != null && (immersion.exterior().compresses() || immersion.refine() > 1)
                ? Math.max(0, reach - Math.max(3.75, model.grid().order() / 2.0))
                : reach;
    }

    private static double contactReach(Grid grid) {
        // A weight is felt three cells from a contact. The seam beyond a crack's tip parts nodes up to 2.5 cells on,
        // and a difference takes those in from half a cell less than its own reach. The usual clearance holds 0.75.
        return Math.max(3.5, grid.order() / 2.0 + 1.25);
    }

    /** A fine grid has no use for an order above 4, whose ring would also be too thick for the room round S_rec. */
    public static Grid ofFineOrder(Grid grid) {
        return Schema.with(grid, "order", Math.min(4, grid.order()));
    }

    /** In fine cells: how far outside S_rec a fine grid's ring must lie, so that it feels no shape of the interior. */
    public static double fineRingGap(Model model) {
        int ratio = model.refinement();
        double most = contactReach(ofFineOrder(model.grid())) + CLEARANCE - CLEARANCE * ratio;
        List<Geometry> shapes = model.visibleShapes().stream()
                .map(Shape::geometry)
                .filter(interior(model))
                .toList();
        int gap = 0;
        while (gap < most && !shapes.stream().allMatch(inside(model, (most - gap) / ratio))) {
            gap++;
        }
        return Math.max(0, Math.min(gap, most));
    }

    /** The model that a library describes: without hidden shapes and those that {@link #interior} accepts. */
    public static Model background(Model model) {
        Predicate<Geometry> interior = interior(model);
        return model.withShapes(model.visibleShapes().stream()
                .filter(shape -> !interior.test(shape.geometry()))
                .toList());
    }

    /** Tells which points lie inside or on a surface that is grown by a margin in metres, or shrunk by a negative one. */
    public static Predicate<Point> enclosure(Geometry surface, Grid grid, double margin) {
        var locator = new IndexedPointInAreaLocator(
                Regions.grown(Regions.of(surface.outline(grid)), margin + TOUCHING * grid.spacing()));
        return point -> locator.locate(new Coordinate(point.x(), point.z())) != Location.EXTERIOR;
    }

    /** Gives a point's distance in metres from the nearest of some surfaces. It is 0 inside one. */
    public static ToDoubleFunction<Point> distance(List<Geometry> surfaces, Grid grid) {
        List<Polygon> regions = surfaces.stream()
                .map(surface -> Regions.of(surface.outline(grid)))
                .toList();
        var all = regions.get(0).getFactory().buildGeometry(regions);
        return point -> all.distance(all.getFactory().createPoint(new Coordinate(point.x(), point.z())));
    }

    /** The upright rectangle round a geometry. */
    public static Geometry.Rectangle bounds(Geometry geometry, Grid grid) {
        Envelope box = Regions.of(geometry.outline(grid)).getEnvelopeInternal();
        return new Geometry.Rectangle(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), 0);
    }

    /** A surface that reaches a free or rigid edge is open there, as if joined to its mirror image. */
    private static org.locationtech.jts.geom.Geometry openedAtMirrors(Polygon surface, Model model) {
        Edges edges = model.edges();
        double slack = TOUCHING * model.grid().spacing();
        double right = (model.grid().columns() - 1) * model.grid().spacing();
        double bottom = (model.grid().rows() - 1) * model.grid().spacing();
        Envelope box = surface.getEnvelopeInternal();
        List<AffineTransformation> mirrors = new ArrayList<>();
        if (edges.top().reflects() && box.getMinY() <= slack) {
            mirrors.add(AffineTransformation.scaleInstance(1, -1, 0, slack));
        }
        if (edges.bottom().reflects() && box.getMaxY() >= bottom - slack) {
            mirrors.add(AffineTransformation.scaleInstance(1, -1, 0, bottom - slack));
        }
        if (edges.left().reflects() && box.getMinX() <= slack) {
            mirrors.add(AffineTransformation.scaleInstance(-1, 1, slack, 0));
        }
        if (edges.right().reflects() && box.getMaxX() >= right - slack) {
            mirrors.add(AffineTransformation.scaleInstance(-1, 1, right - slack, 0));
        }
        org.locationtech.jts.geom.Geometry opened = surface;
        for (AffineTransformation mirror : mirrors) {
            opened = opened.union(mirror.transform(opened));
        }
        return opened;
    }

    private static Geometry snapped(Geometry surface, Grid grid) {
        if (surface instanceof Geometry.Rectangle r && r.angle() == 0) {
            double h = grid.spacing();
            return new Geometry.Rectangle(
                    h * Math.round(r.left() / h),
                    h * Math.round(r.top() / h),
                    h * Math.round(r.right() / h),
                    h * Math.round(r.bottom() / h),
                    0);
        }
        return surface;
    }

    private static Geometry grown(Geometry surface, double gap, Grid grid) {
        if (surface instanceof Geometry.Rectangle r) {
            return new Geometry.Rectangle(r.left() - gap, r.top() - gap, r.right() + gap, r.bottom() + gap, r.angle());
        }
        if (surface instanceof Geometry.Circle c) {
            return new Geometry.Circle(c.x(), c.z(), c.radius() + gap);
        }
        return new Geometry.Polygon(Regions.outline((Polygon) Regions.grown(Regions.of(surface.outline(grid)), gap)));
    }
}
