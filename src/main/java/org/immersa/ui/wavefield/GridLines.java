package org.immersa.ui.wavefield;

import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Subject;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Hairlines;
import org.immersa.ui.look.Look;

/** Close up, the cells of a refined model: coarse ones everywhere, and fine ones inside S_rec. */
final class GridLines implements Overlay {
    /** In pixels: cells fade in from this size to twice as much. */
    private static final double SMALLEST_CELL = 3;

    private final Context context;

    GridLines(Context context) {
        this.context = context;
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        Model model = context.model();
        if (model.refinement() <= 1) {
            return;
        }
        // The coarse cells alone would only hatch the picture, so they wait until they are twice as large.
        double spacing = model.grid().spacing();
        lines(pen, viewport, spacing, 2 * SMALLEST_CELL, 0.2);
        for (Subject surface : Parts.all(model, Subject.Kind.RECORDING)) {
            pen.save();
            viewport.trace(pen, context.document().figure().points(surface), true);
            pen.clip();
            lines(pen, viewport, spacing / model.refinement(), SMALLEST_CELL, 0.14);
            pen.restore();
        }
    }

    private void lines(GraphicsContext pen, Viewport viewport, double spacing, double smallest, double opacity) {
        double cell = spacing * viewport.scale();
        if (!(cell > smallest)) {
            return;
        }
        Rectangle2D frame = viewport.frame();
        Hairlines lines = new Hairlines(
                pen, Look.faded(context.display().look().getValue().ink(), opacity * Math.min(1, cell / smallest - 1)));
        Point from = viewport.point(frame.getMinX(), frame.getMinY());
        for (double x = viewport.pixelX(Math.ceil(from.x() / spacing) * spacing); x < frame.getMaxX(); x += cell) {
            lines.upright(x, frame.getMinY(), frame.getMaxY());
        }
        for (double y = viewport.pixelY(Math.ceil(from.z() / spacing) * spacing); y < frame.getMaxY(); y += cell) {
            lines.level(frame.getMinX(), frame.getMaxX(), y);
        }
    }
}
