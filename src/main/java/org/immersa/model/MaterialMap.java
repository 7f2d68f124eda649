package org.immersa.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/** What lies at each point of a valid model. Beyond the model, the nearest point inside it stands in. */
public final class MaterialMap implements MaterialField {
    /** In cells. The end of a thinner hole in a solid is taken as a crack's tip. */
    public static final double THIN = 3;

    private record Body(int order, Shape shape, Polygon region, IndexedPointInAreaLocator locator) {}

    private final Model model;
    private final STRtree bodies = new STRtree();
    private final Map<String, MaterialField> fields = new ConcurrentHashMap<>();

    public MaterialMap(Model model) {
        this.model = model;
        int order = 0;
        for (Shape shape : model.visibleShapes()) {
            for (List<Point> outline : shape.geometry().bodies(model.grid())) {
                Polygon region = Regions.of(outline);
                bodies.insert(
                        region.getEnvelopeInternal(),
                        new Body(order++, shape, region, new IndexedPointInAreaLocator(region)));
            }
        }
        bodies.build();
    }

    /** The material's name in the table. A point on an outline belongs to the shape. */
    public String nameAt(double x, double z) {
        return name(covering(inside(x, z), null));
    }

    /** The shapes at a point, from the top down to the first that has a material. */
    private List<Shape> covering(Coordinate point, @Nullable Shape ignored) {
        List<?> candidates = bodies.query(new Envelope(point));
        List<Shape> shapes = new ArrayList<>();
        for (Body body : candidates.stream()
                .map(Body.class::cast)
                .filter(each -> each.locator.locate(point) != Location.EXTERIOR && !each.shape.equals(ignored))
                .sorted(Comparator.comparingInt(each -> -each.order))
                .toList()) {
            shapes.add(body.shape);
            if (body.shape.change() == null) {
                break;
            }
        }
        return shapes;
    }

    private String name(List<Shape> covering) {
        return covering.stream()
                .filter(shape -> shape.change() == null)
                .findFirst()
                .map(Shape::material)
                .orElse(model.background());
    }

    @Override
    public Material at(double x, double z) {
        return without(null, x, z);
    }

    /** What would lie at a point if one shape were not there. */
    public Material without(@Nullable Shape ignored, double x, double z) {
        Coordinate point = inside(x, z);
        List<Shape> covering = covering(point, ignored);
        Material material = fields.computeIfAbsent(
                        name(covering), name -> model.settled(name).over(model.grid()))
                .at(point.x, point.y);
        for (Shape shape : covering) {
            Change change = shape.change();
            material = change == null ? material : change.applied(material, model.grid(), point.x, point.y);
        }
        return material;
    }

    /** The outlines of what is left of one body of a shape, where later shapes of some phase cover it. */
    public List<List<Point>> uncovered(Shape shape, List<Point> outline, Phase cover) {
        Polygon region = Regions.of(outline);
        List<?> candidates = bodies.query(region.getEnvelopeInternal());
        List<Polygon> covers = candidates.stream()
                .map(Body.class::cast)
                .sorted(Comparator.comparingInt(Body::order))
                .dropWhile(body -> !body.shape.equals(shape))
                .filter(body -> body.shape.change() == null && phase(body.shape) == cover)
                .map(Body::region)
                .filter(later -> RelateNG.relate(region, later, RelatePredicate.intersects()))
                .toList();
        if (covers.isEmpty()) {
            return List.of(outline);
        }
        org.locationtech.jts.geom.Geometry left = GeometryFixer.fix(region);
        for (Polygon later : covers) {
            left = OverlayNGRobust.overlay(left, GeometryFixer.fix(later), OverlayNG.DIFFERENCE);
        }
        List<?> parts = PolygonExtracter.getPolygons(left);
        return parts.stream()
                .map(Polygon.class::cast)
                .filter(part -> !part.isEmpty())
                .map(Regions::outline)
                .toList();
    }

    /** The middle of what a straight path has in each body that it passes right through. */
    public List<Point> crossings(Point from, Point to) {
        Coordinate[] ends = {new Coordinate(from.x(), from.z()), new Coordinate(to.x(), to.z())};
        List<?> candidates = bodies.query(new Envelope(ends[0], ends[1]));
        return candidates.stream()
                .map(Body.class::cast)
                .filter(body -> Stream.of(ends).allMatch(end -> body.locator.locate(end) == Location.EXTERIOR))
                .map(body -> OverlayNGRobust.overlay(
                        body.region.getFactory().createLineString(ends),
                        body.region.getExteriorRing(),
                        OverlayNG.INTERSECTION))
                .filter(met -> !met.isEmpty())
                .map(met ->
                        new Point(met.getCentroid().getX(), met.getCentroid().getY()))
                .toList();
    }

    /** Whether a body is {@link #THIN} on average, so that a shape that covers some of it may give it new tips. */
    public static boolean isThin(List<Point> outline, Grid grid) {
        Polygon region = Regions.of(outline);
        return 2 * region.getArea() < THIN * grid.spacing() * region.getLength();
    }

    /** Whether a body is like a crack: over some eight times as long as it is thick, however it bends or forks. */
    public static boolean isSlender(List<Point> outline) {
        Polygon region = Regions.of(outline);
        return 40 * region.getArea() < region.getLength() * region.getLength();
    }

    private Phase phase(Shape shape) {
        return Phase.of(
                model.settled(shape.material()).extremes().get(0),
                model.physics(),
                model.grid().spacing());
    }

    private Coordinate inside(double x, double z) {
        return new Coordinate(
                Math.max(0, Math.min(model.grid().width(), x)),
                Math.max(0, Math.min(model.grid().depth(), z)));
    }
}
