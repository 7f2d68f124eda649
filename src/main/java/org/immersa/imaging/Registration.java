package org.immersa.imaging;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.Face;
import org.immersa.model.Grid;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * Puts a measured capture into a model. An instrument knows where its elements lie in the probe, but not where the probe lay. So a
 * capture whose positions count from the probe goes where the model has its transducer. Any other keeps its coordinates.
 */
public final class Registration {
    /** A share of an array's length by which the model's and the capture's may differ. */
    private static final double SAME_LENGTH = 0.02;

    private Registration() {}

    /** The capture in the coordinates of a valid model. Throws {@link BadInputException} if it does not fit. */
    public static Capture in(Model model, Capture capture) {
        Grid grid = model.grid();
        Capture kept = capture.moved(grid::fromWorld);
        Source probe = Transducer.in(model).stream().findFirst().orElse(null);
        UnaryOperator<Point> move = probe == null ? null : toProbe(probe, model, capture);
        Capture placed = move == null ? kept : capture.moved(move);
        MaterialMap map = new MaterialMap(model);
        for (Point position : placed.positions()) {
            double outside = Math.max(
                    Math.max(-position.x(), position.x() - grid.width()),
                    Math.max(-position.z(), position.z() - grid.depth()));
            if (outside > grid.spacing() / 2 || isInVoid(position, model, map)) {
                throw new BadInputException(
                        "it has a transducer at " + text(grid.toWorld(position)) + ", which is "
                                + (outside > grid.spacing() / 2 ? "outside the model" : "in a void of the model")
                                + ". Draw the probe in the model where it was, or set grid.origin so that the model has the data's coordinates.");
            }
        }
        Point first = placed.traces().get(0).receiver();
        return first.distance(kept.traces().get(0).receiver()) < grid.spacing() / 2
                ? placed
                : placed.noting("it is put where the model has its transducer, so "
                        + text(capture.traces().get(0).receiver()) + " of the data is " + text(grid.toWorld(first))
                        + " in the image.");
    }

    private static boolean isInVoid(Point at, Model model, MaterialMap map) {
        double half = model.grid().spacing() / 2;
        return Stream.of(at.plus(0, half), at.plus(0, -half), at.plus(half, 0), at.plus(-half, 0))
                .allMatch(point -> map.at(point.x(), point.z()).speed(model.physics()) == 0);
    }

    private static String text(Point point) {
        return "(" + Units.si(point.x(), "m") + ", " + Units.si(point.z(), "m") + ")";
    }

    /** Null for a capture that has coordinates of its own. */
    private static @Nullable UnaryOperator<Point> toProbe(Source probe, Model model, Capture capture) {
        List<Point> own = capture.positions().stream()
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        Point left = own.get(0);
        Point right = own.get(own.size() - 1);
        Transducer array = Transducer.of(probe).orElseThrow();
        if (!capture.isProfile() && array.count() > 1 && array.count() == own.size()) {
            // Each element clings to a curved surface as the model's does.
            List<Point> elements = new Face(Schema.with(probe, "spread", Schema.with(array, "element", 1)), model)
                    .stations().stream().map(Station::position).toList();
            double pitch = left.distance(right) / (own.size() - 1);
            double chord = elements.get(0).distance(elements.get(own.size() - 1)) / (own.size() - 1);
            if (Math.abs(pitch / array.actualPitch() - 1) > SAME_LENGTH && Math.abs(pitch / chord - 1) > SAME_LENGTH) {
                throw new BadInputException("its elements are " + Units.si(pitch, "m") + " apart, but the model's are "
                        + Units.si(array.actualPitch(), "m") + ". Give both the same pitch.");
            }
            // The middle of elements that fire together is none of them.
            return point -> own.contains(point) ? elements.get(own.indexOf(point)) : probe.position();
        }
        double length = left.distance(right);
        boolean level = own.stream().allMatch(point -> Math.abs(point.z()) <= 1e-6 * length);
        Point first = capture.traces().get(0).sender();
        boolean fromProbe = capture.isProfile()
                ? Math.abs(first.x()) <= first.distance(capture.traces().get(0).receiver()) + 1e-6 * length
                : Math.abs(left.x() + right.x()) <= 1e-3 * length;
        Point facing = Transducer.facing(probe);
        Point along = capture.isProfile() ? new Point(1, 0) : new Point(facing.z(), -facing.x());
        double zero = capture.isProfile() ? first.x() : 0;
        return level && fromProbe && model.grid().origin() == null
                ? point -> probe.position().along(along, point.x() - zero)
                : null;
    }
}
