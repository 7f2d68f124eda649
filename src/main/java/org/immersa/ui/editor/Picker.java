package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.immersa.model.Geometry;
import org.immersa.model.Point;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Tool;

/** Finds the parts of a figure that the pointer means. */
final class Picker {
    private static final double MARK_PIXELS = 7;
    private static final double LINE_PIXELS = 4;

    private Picker() {}

    /** Small things come before large ones. A layer is taken by its line alone, since it may lie under everything. */
    static Optional<Subject> at(Figure figure, Tool.Pointer pointer) {
        Point at = pointer.at();
        List<Subject> fromTop = new ArrayList<>(figure.visible());
        Collections.reverse(fromTop);
        return fromTop.stream()
                .filter(subject -> {
                    List<Point> points = figure.points(subject);
                    if (subject.kind() == Kind.SOURCE || subject.kind() == Kind.RECEIVER) {
                        return points.stream().anyMatch(point -> point.distance(at) <= pointer.metres(MARK_PIXELS));
                    }
                    boolean solid = subject.kind() == Kind.SHAPE
                            && !(figure.geometry(subject).orElseThrow() instanceof Geometry.Layer);
                    return (solid && Outlines.contains(points, at))
                            || (!points.isEmpty()
                                    && Outlines.nearest(points, at).distance(at) <= pointer.metres(LINE_PIXELS));
                })
                .findFirst();
    }

    /** Those that lie wholly in a rectangle. */
    static List<Subject> within(Figure figure, Geometry.Rectangle area) {
        return figure.visible().stream()
                .filter(subject -> !figure.points(subject).isEmpty())
                .filter(subject -> {
                    Geometry.Rectangle box = Outlines.bounds(figure.points(subject));
                    return box.left() >= area.left()
                            && box.right() <= area.right()
                            && box.top() >= area.top()
                            && box.bottom() <= area.bottom();
                })
                .toList();
    }
}
