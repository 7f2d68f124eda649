package org.immersa.ui.context;

import java.util.List;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Point;

/**
 * Where the model lies on a panel's canvas. Both axes have one scale.
 *
 * @param originX the pixel of x = 0
 * @param scale pixels in a metre
 * @param frame the pixels that show a part of the model
 */
public record Viewport(double originX, double originY, double scale, Rectangle2D frame) {
    public double pixelX(double x) {
        return originX + x * scale;
    }

    public double pixelY(double z) {
        return originY + z * scale;
    }

    public Point point(double pixelX, double pixelY) {
        return new Point((pixelX - originX) / scale, (pixelY - originY) / scale);
    }

    /** Keeps the pen inside the frame. */
    public void clip(GraphicsContext pen) {
        pen.beginPath();
        pen.rect(frame.getMinX(), frame.getMinY(), frame.getWidth(), frame.getHeight());
        pen.clip();
    }

    /** Begins a path through some points, ready to be stroked or filled. */
    public void trace(GraphicsContext pen, List<Point> points, boolean closed) {
        pen.beginPath();
        extend(pen, points, closed);
    }

    /** Adds a further piece to the path that has been begun. */
    public void extend(GraphicsContext pen, List<Point> points, boolean closed) {
        for (int k = 0; k < points.size(); k++) {
            double x = drawable(pixelX(points.get(k).x()));
            double y = drawable(pixelY(points.get(k).z()));
            if (k == 0) {
                pen.moveTo(x, y);
            } else {
                pen.lineTo(x, y);
            }
        }
        if (closed && !points.isEmpty()) {
            pen.closePath();
        }
    }

    /** A mistyped size must not ask the renderer for millions of dashes. */
    private static double drawable(double pixel) {
        return Math.max(-1e6, Math.min(1e6, pixel));
    }
}
