package org.immersa.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Shape;
import org.immersa.model.Subject;
import org.immersa.model.Units;

/** Finite differences are of second order at a level sea floor only if it lies midway between two rows of nodes. */
final class FloorAdvice {
    /** In cells from midway. */
    private static final double HARMLESS = 0.15;

    private FloorAdvice() {}

    /** A note for each level layer of a valid elastic model that parts a fluid from a solid elsewhere. */
    static List<Problem> of(Model model) {
        return model.physics() != Equation.ELASTIC
                ? List.of()
                : IntStream.range(0, model.shapes().size())
                        .mapToObj(index -> of(model, index))
                        .flatMap(Optional::stream)
                        .toList();
    }

    private static Optional<Problem> of(Model model, int index) {
        Shape shape = model.shapes().get(index);
        if (shape.hidden()
                || !(shape.geometry() instanceof Geometry.Layer layer)
                || layer.relief() != null
                || layer.points().stream().map(Point::z).distinct().count() > 1) {
            return Optional.empty();
        }
        double h = model.grid().spacing();
        double depth = layer.points().get(0).z();
        double midway = (Math.floor(depth / h + 1e-9) + 0.5) * h;
        if (Math.abs(depth - midway) <= HARMLESS * h || !partsFluidFromSolid(model, depth)) {
            return Optional.empty();
        }
        Subject subject = new Subject(Subject.Kind.SHAPE, index);
        return Optional.of(new Problem(
                        Problem.Severity.NOTE,
                        subject,
                        subject.describe(model) + ": this sea floor lies at z = " + Units.plain(depth)
                                + " m. Oblique and interface waves are"
                                + " much more accurate if it lies midway between two rows of nodes. Move it to "
                                + Units.plain(midway) + " m, or choose the spacing to suit.",
                        null)
                .curedBy(
                        "Move it to " + Units.si(midway, "m"),
                        m -> m.withShape(index, shape.withGeometry(layer.translated(0, midway - depth)))));
    }

    private static boolean partsFluidFromSolid(Model model, double depth) {
        MaterialMap map = new MaterialMap(model);
        Material above = map.at(model.grid().width() / 2, depth - model.grid().spacing() / 4);
        Material below = map.at(model.grid().width() / 2, depth + model.grid().spacing() / 4);
        return !above.vacuum() && !below.vacuum() && (above.vs() == 0) != (below.vs() == 0);
    }
}
