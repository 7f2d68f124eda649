package org.immersa.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/** What lies at each point of a valid model. Beyond the model, the nearest point inside it stands in. */
public final class MaterialMap implements MaterialField {
    private record Body(int order, Shape shape, IndexedPointInAreaLocator locator) {}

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
                        region.getEnvelopeInternal(), new Body(order++, shape, new IndexedPointInAreaLocator(region)));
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

    private Coordinate inside(double x, double z) {
        return new Coordinate(
                Math.max(0, Math.min(model.grid().width(), x)),
                Math.max(0, Math.min(model.grid().depth(), z)));
    }
}
