package org.immersa.io.imports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.coverage.CoverageSimplifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** Traces the regions of a {@link Sketch} as polygons, which can then be edited like any drawn shape. */
public final class PictureImport {
    private static final GeometryFactory FACTORY = new GeometryFactory();
    private static final int MOST_EDGES = 400_000;

    /** In pixels: enough to smooth away their stairs. */
    private static final double SMOOTHING = 1.5;

    private record Region(Polygon outline, String material) {}

    private PictureImport() {}

    /**
     * Stretches the picture over a model, under the shapes that it has. The commonest colour becomes the background.
     *
     * @param materials a name from the model's table for each swatch
     */
    public static Imported into(Model model, Sketch sketch, List<String> materials) {
        for (String material : materials) {
            if (!model.materials().containsKey(material)) {
                throw new BadInputException("\"" + material + "\" is not among the model's materials "
                        + model.materials().keySet() + ". Use one of those, or add it.");
            }
        }
        String background = materials.get(0);
        List<Shape> shapes = new ArrayList<>();
        List<Region> painted = new ArrayList<>();
        for (Region region : regions(sketch, materials)) {
            // Holes are painted over later, so background needs a shape only where it is one.
            if (!region.material.equals(background)
                    || painted.stream().anyMatch(under -> under.outline.covers(region.outline))) {
                painted.add(region);
                shapes.add(
                        Shape.of(new Geometry.Polygon(points(region.outline, sketch, model.grid())), region.material));
            }
        }
        List<String> notes =
                new ArrayList<>(List.of(shapes.size() + " shapes were traced, on a background of " + background + "."));
        double stretch = model.grid().depth() / model.grid().width() * sketch.width() / sketch.height();
        if (Math.abs(stretch - 1) > 0.02) {
            notes.add("The picture was stretched by " + Units.plain(stretch, 3) + " in depth to fill the model.");
        }
        shapes.addAll(model.shapes());
        return new Imported(Schema.with(model.withShapes(shapes), "background", background), notes);
    }

    /** Without their holes, the largest first. */
    private static List<Region> regions(Sketch sketch, List<String> materials) {
        Polygonizer polygonizer = new Polygonizer();
        BiFunction<Integer, Integer, @Nullable String> at =
                (x, y) -> x < 0 || y < 0 || x == sketch.width() || y == sketch.height()
                        ? null
                        : materials.get(sketch.swatchAt(x, y));
        int edges = 0;
        for (int y = 0; y <= sketch.height(); y++) {
            for (int x = 0; x <= sketch.width(); x++) {
                for (int down = 0; down < 2; down++) {
                    if (!Objects.equals(at.apply(x, y), at.apply(x - down, y - 1 + down))) {
                        polygonizer.add(FACTORY.createLineString(
                                new Coordinate[] {new Coordinate(x, y), new Coordinate(x + 1 - down, y + down)}));
                        edges++;
                    }
                }
            }
            if (edges > MOST_EDGES) {
                throw new BadInputException("the picture's outlines are over " + MOST_EDGES
                        + " pixels long. Remove its speckle and hatching, or import it as a grid.");
            }
        }
        Collection<?> found = polygonizer.getPolygons();
        Polygon[] faces = found.stream().map(Polygon.class::cast).toArray(Polygon[]::new);
        // Simplified together, neighbours keep their common border and leave no gap.
        var smooth = CoverageSimplifier.simplifyInner(faces, SMOOTHING);
        return IntStream.range(0, faces.length)
                .mapToObj(k -> {
                    var inside = faces[k].getInteriorPoint();
                    Polygon outline = FACTORY.createPolygon(
                            ((Polygon) smooth[k]).getExteriorRing().getCoordinates());
                    return new Region(
                            (Polygon)
                                    org.locationtech.jts.simplify.TopologyPreservingSimplifier.simplify(outline, 1e-6),
                            materials.get(sketch.swatchAt((int) inside.getX(), (int) inside.getY())));
                })
                .sorted(Comparator.comparingDouble(region -> -region.outline.getArea()))
                .toList();
    }

    /** What touches the picture's rim reaches a cell past the model's, so that it fills the edge's cells too. */
    private static List<Point> points(Polygon outline, Sketch sketch, Grid grid) {
        return Arrays.stream(outline.getCoordinates())
                .skip(1)
                .map(corner -> new Point(
                        metres(corner.x / sketch.width(), grid.width(), grid),
                        metres(corner.y / sketch.height(), grid.depth(), grid)))
                .toList();
    }

    private static double metres(double share, double length, Grid grid) {
        return Double.parseDouble(
                Units.plain(share <= 0 ? -grid.spacing() : share >= 1 ? length + grid.spacing() : share * length));
    }
}
