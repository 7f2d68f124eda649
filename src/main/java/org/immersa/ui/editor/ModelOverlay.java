package org.immersa.ui.editor;

import java.util.List;
import java.util.Set;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.immersa.model.Geometry;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;

/** Draws the model over the wave, with the probe, and a flag on each part that is in trouble. */
final class ModelOverlay implements Overlay {
    private static final int MOST_FLAGS = 20;

    private final Context context;
    private final MediumShading shading;

    ModelOverlay(Context context) {
        this.context = context;
        shading = new MediumShading(context);
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        Look look = context.display().look().getValue();
        Figure figure = context.document().figure();
        shading.paint(pen, viewport);
        new FigurePainter(pen, look, viewport)
                .paint(figure, Set.copyOf(context.document().selection()));
        Point probe = context.display().probe().get();
        if (probe != null) {
            Marks.probe(pen, look, viewport, probe);
        }
        context.results().problems().get().stream()
                .limit(MOST_FLAGS)
                .forEach(problem -> flag(pen, look, viewport, figure, problem));
    }

    private static void flag(GraphicsContext pen, Look look, Viewport viewport, Figure figure, Problem problem) {
        List<Point> points = figure.points(problem.subject());
        if (points.isEmpty() || problem.severity() == Problem.Severity.NOTE) {
            return;
        }
        Color colour = problem.isError() ? look.emitting() : look.warning();
        viewport.trace(pen, points, true);
        look.stroke(pen, Look.faded(colour, 0.3), 8);
        pen.stroke();
        Geometry.Rectangle box = Outlines.bounds(points);
        Rectangle2D frame = viewport.frame();
        look.badge(
                pen,
                "!",
                Math.max(frame.getMinX() + 10, Math.min(frame.getMaxX() - 10, viewport.pixelX(box.right()) + 10)),
                Math.max(frame.getMinY() + 10, Math.min(frame.getMaxY() - 10, viewport.pixelY(box.top()) - 10)),
                colour);
    }
}
