package org.immersa.ui.look;

import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;

/**
 * Level and upright lines one pixel wide. They are filled, because a renderer with no graphics card pays for a stroke by
 * the area that it spans. Positions are those of pixels, not of their centres.
 */
public record Hairlines(GraphicsContext pen, Color colour) {
    public void level(double left, double right, double y) {
        pen.setFill(colour);
        pen.fillRect(left, Math.floor(y), right - left, 1);
    }

    public void upright(double x, double top, double bottom) {
        pen.setFill(colour);
        pen.fillRect(Math.floor(x), top, 1, bottom - top);
    }

    /** Just outside a rectangle of whole pixels. */
    public void around(Rectangle2D area) {
        level(area.getMinX() - 1, area.getMaxX() + 1, area.getMinY() - 1);
        level(area.getMinX() - 1, area.getMaxX() + 1, area.getMaxY());
        upright(area.getMinX() - 1, area.getMinY(), area.getMaxY());
        upright(area.getMaxX(), area.getMinY(), area.getMaxY());
    }
}
