package org.immersa.imaging;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Length;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;

/**
 * Tells the shapes that an image looks for from those that make up the specimen. Only the second kind bends rays: whoever
 * inspects a part knows its drawing, but not its flaws.
 */
public final class Targets {
    private Targets() {}

    /** The places in a valid model's list of the shapes that are taken as targets. */
    public static List<Integer> in(Model model) {
        Predicate<Geometry> immersed = model.immersion() == null ? geometry -> false : Surfaces.inside(model);
        return IntStream.range(0, model.shapes().size())
                .filter(k -> {
                    Shape shape = model.shapes().get(k);
                    return !shape.hidden()
                            && !(shape.geometry() instanceof Geometry.Layer)
                            && (shape.geometry() instanceof Geometry.Crack
                                    || shape.geometry() instanceof Geometry.Scatter
                                    || !(holdsProbe(shape, model)
                                            || (isLarge(shape, model) && !immersed.test(shape.geometry()))));
                })
                .boxed()
                .toList();
    }

    /** As a wedge does, or a small part under a contact probe. */
    private static boolean holdsProbe(Shape shape, Model model) {
        return !model.sources().isEmpty()
                && phase(shape, model) != Phase.VOID
                && Surfaces.enclosure(shape.geometry(), model.grid(), 0)
                        .test(Specimen.ahead(model.sources().get(0), model));
    }

    /** Its length is a share of the model's in the same direction, and its breadth a share of the model's shorter side. */
    private static boolean isLarge(Shape shape, Model model) {
        Grid grid = model.grid();
        Coordinate[] ring = ring(shape, grid);
        Envelope box = box(ring);
        double length = Math.max(box.getWidth() / grid.width(), box.getHeight() / grid.depth());
        // This is a disc's diameter, and twice a strip's thickness.
        double breadth = 4
                * Area.ofRing(ring)
                / Length.ofLine(new CoordinateArraySequence(ring))
                / Math.min(grid.width(), grid.depth());
        boolean atAnEdge = Math.min(box.getMinX(), box.getMinY()) == 0
                || box.getMaxX() == grid.width()
                || box.getMaxY() == grid.depth();
        Phase bath = Phase.of(model.settled(model.background()), model.physics(), grid.spacing());
        boolean immersedPart = bath.isLighterThan(phase(shape, model))
                && (length >= 0.5
                        || model.visibleShapes().stream()
                                .anyMatch(other -> !other.equals(shape) && box.covers(box(ring(other, grid)))));
        return length >= 0.9 || breadth >= 1.0 / 3 || immersedPart || (atAnEdge && length >= 0.5 && breadth >= 0.05);
    }

    private static Phase phase(Shape shape, Model model) {
        return shape.change() != null
                ? Phase.VOID
                : Phase.of(
                        model.settled(shape.material()),
                        model.physics(),
                        model.grid().spacing());
    }

    /** The closed outline, with what lies outside the model moved on to its edges. */
    private static Coordinate[] ring(Shape shape, Grid grid) {
        List<Point> outline = shape.geometry().outline(grid);
        return Stream.concat(outline.stream(), Stream.of(outline.get(0)))
                .map(point -> new Coordinate(
                        Math.max(0, Math.min(grid.width(), point.x())), Math.max(0, Math.min(grid.depth(), point.z()))))
                .toArray(Coordinate[]::new);
    }

    private static Envelope box(Coordinate[] ring) {
        return new CoordinateArraySequence(ring).expandEnvelope(new Envelope());
    }
}
