package org.immersa.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Shape;
import org.immersa.model.Subject;
import org.immersa.model.Units;

/** Finite differences are best at a sea floor that lies midway between two rows of nodes, and of first order on a slope. */
final class FloorAdvice {
    /** In cells from midway. */
    private static final double HARMLESS = 0.15;

    private FloorAdvice() {}

    /** A note for each layer of a valid model that parts a fluid from a solid anywhere else. */
    static List<Problem> of(Model model) {
        return !model.hasSeaFloor()
                ? List.of()
                : IntStream.range(0, model.shapes().size())
                        .mapToObj(index -> of(model, index))
                        .flatMap(Optional::stream)
                        .toList();
    }

    private static Optional<Problem> of(Model model, int index) {
        Shape shape = model.shapes().get(index);
        if (shape.hidden() || !(shape.geometry() instanceof Geometry.Layer layer)) {
            return Optional.empty();
        }
        Subject subject = new Subject(Subject.Kind.SHAPE, index);
        if (layer.relief() != null
                || layer.points().stream().map(Point::z).distinct().count() > 1) {
            return ofSlope(model, layer, subject);
        }
        double h = model.grid().spacing();
        double depth = layer.points().get(0).z();
        double midway = (Math.floor(depth / h + 1e-9) + 0.5) * h;
        if (Math.abs(depth - midway) <= HARMLESS * h
                || !partsFluidFromSolid(
                        model, new MaterialMap(model), new Point(model.grid().width() / 2, depth))) {
            return Optional.empty();
        }
        return Optional.of(new Problem(
                        Problem.Severity.NOTE,
                        subject,
                        subject.describe(model) + ": this sea floor lies at z = " + Units.plain(depth)
                                + " m. Grazing and interface waves are"
                                + " up to four times more accurate if it lies midway between two rows of nodes. Move it to "
                                + Units.plain(midway) + " m, or choose the spacing to suit.",
                        null)
                .curedBy(
                        "Move it to " + Units.si(midway, "m"),
                        m -> m.withShape(index, shape.withGeometry(layer.translated(0, midway - depth)))));
    }

    private static Optional<Problem> ofSlope(Model model, Geometry.Layer layer, Subject subject) {
        List<Point> outline = layer.outline(model.grid());
        MaterialMap map = new MaterialMap(model);
        boolean isFloor = IntStream.range(1, outline.size())
                .mapToObj(k -> new Point(
                        (outline.get(k - 1).x() + outline.get(k).x()) / 2,
                        (outline.get(k - 1).z() + outline.get(k).z()) / 2))
                .anyMatch(middle -> partsFluidFromSolid(model, map, middle));
        return !isFloor
                ? Optional.empty()
                : Optional.of(new Problem(
                        Problem.Severity.NOTE,
                        subject,
                        subject.describe(model)
                                + ": this sea floor is not level, so the error in grazing and interface waves falls"
                                + " only in step with the spacing. To see its size, compare with a run at half the spacing.",
                        null));
    }

    private static boolean partsFluidFromSolid(Model model, MaterialMap map, Point at) {
        Material above = map.at(at.x(), at.z() - model.grid().spacing() / 4);
        Material below = map.at(at.x(), at.z() + model.grid().spacing() / 4);
        return !above.vacuum() && !below.vacuum() && (above.vs() == 0) != (below.vs() == 0);
    }
}
