package org.immersa.ui.editor;

import java.util.List;
import java.util.Optional;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.immersa.model.Geometry;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Document;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Tool;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;

/** The mark beside a part that is in trouble. It offers the cure, if there is one. */
record Flag(Problem problem, List<Point> outline, String text, Rectangle2D plate) {
    private static final int MOST = 12;

    static List<Flag> all(Context context, Viewport viewport) {
        Look look = context.display().look().getValue();
        Figure figure = context.document().figure();
        return context.results().problems().get().stream()
                .filter(problem -> problem.severity() != Problem.Severity.NOTE
                        && !figure.points(problem.subject()).isEmpty())
                .limit(MOST)
                .map(problem -> beside(problem, figure.points(problem.subject()), look, viewport))
                .toList();
    }

    static Optional<Flag> at(Context context, Tool.Pointer pointer) {
        return all(context, pointer.viewport()).stream()
                .filter(flag -> flag.plate.contains(
                        pointer.event().getX(), pointer.event().getY()))
                .findFirst();
    }

    /** Above the part and its label, and always in view. */
    private static Flag beside(Problem problem, List<Point> outline, Look look, Viewport viewport) {
        String text = problem.cure() == null ? "!" : "! " + problem.cure().label();
        double width = look.width(text) + 12 * look.scale();
        double height = 18 * look.scale();
        Geometry.Rectangle box = Outlines.bounds(outline);
        Rectangle2D frame = viewport.frame();
        double left = Math.max(
                frame.getMinX(),
                Math.min(frame.getMaxX() - width, viewport.pixelX(box.centre().x()) - width / 2));
        double top =
                Math.max(frame.getMinY(), Math.min(frame.getMaxY() - height, viewport.pixelY(box.top()) - 2 * height));
        return new Flag(problem, outline, text, new Rectangle2D(left, top, width, height));
    }

    void paint(GraphicsContext pen, Look look, Viewport viewport) {
        Color colour = problem.isError() ? look.emitting() : look.warning();
        viewport.trace(pen, outline, true);
        look.stroke(pen, Look.faded(colour, 0.3), 8);
        pen.stroke();
        look.badge(pen, text, plate.getMinX() + plate.getWidth() / 2, plate.getMinY() + plate.getHeight() / 2, colour);
    }

    void press(Document document) {
        Problem.Cure cure = problem.cure();
        document.select(List.of(problem.subject()));
        if (cure != null) {
            document.edit(cure.label(), cure.edit());
        }
    }
}
