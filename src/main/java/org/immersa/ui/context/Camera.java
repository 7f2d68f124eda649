package org.immersa.ui.context;

import javafx.geometry.Rectangle2D;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;

/**
 * The part of the model that the panels show, in a form that suits any model and any panel.
 *
 * @param centreX of the view, as a fraction of the model's width
 * @param zoom 1 shows the whole model
 */
public record Camera(double centreX, double centreZ, double zoom) {
    public static final Camera WHOLE = new Camera(0.5, 0.5, 1);
    private static final double DEEPEST = 400;

    public Camera {
        zoom = Math.max(1, Math.min(DEEPEST, zoom));
    }

    /** A camera that shows a rectangle, with a margin. */
    public static Camera on(Geometry.Rectangle area, Grid grid) {
        return new Camera(
                area.centre().x() / grid.width(),
                area.centre().z() / grid.depth(),
                0.8
                        * Math.min(
                                grid.width() / (area.right() - area.left()),
                                grid.depth() / (area.bottom() - area.top())));
    }

    public Camera zoomed(double factor) {
        return new Camera(centreX, centreZ, zoom * factor);
    }

    /** Lays the model in the room that a panel has for it. The view never leaves the model. */
    public Viewport viewport(Grid grid, Rectangle2D room) {
        double scale = zoom * Math.min(room.getWidth() / grid.width(), room.getHeight() / grid.depth());
        double wide = grid.width() * scale;
        double high = grid.depth() * scale;
        double width = Math.max(1, Math.round(Math.min(wide, room.getWidth())));
        double height = Math.max(1, Math.round(Math.min(high, room.getHeight())));
        double left = Math.round(room.getMinX() + (room.getWidth() - width) / 2);
        double top = Math.round(room.getMinY() + (room.getHeight() - height) / 2);
        return new Viewport(
                left - Math.max(0, Math.min(wide - width, centreX * wide - width / 2)),
                top - Math.max(0, Math.min(high - height, centreZ * high - height / 2)),
                scale,
                new Rectangle2D(left, top, width, height));
    }
}
