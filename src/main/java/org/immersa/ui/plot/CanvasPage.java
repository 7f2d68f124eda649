package org.immersa.ui.plot;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.text.TextAlignment;
import org.immersa.plot.page.Page;
import org.immersa.ui.look.Look;

/** A canvas of the window as a {@link Page}. */
record CanvasPage(GraphicsContext pen, Look look) implements Page {
    /** JavaFX pays for all the area that a path spans, and sorts every crossing. A noisy trace in one piece takes a tenth of a second. */
    private static final int POINTS_A_PIECE = 48;

    @Override
    public void line(Shape shape, int colour, double width, double dash) {
        look.stroke(
                pen,
                Look.of(colour),
                width / look.scale(),
                dash > 0 ? new double[] {dash / look.scale()} : new double[0]);
        double[] at = new double[6];
        double length = 0;
        int points = 0;
        pen.beginPath();
        for (PathIterator parts = shape.getPathIterator(null, 0.2); !parts.isDone(); parts.next()) {
            double x = at[0];
            double y = at[1];
            if (parts.currentSegment(at) == PathIterator.SEG_MOVETO) {
                pen.moveTo(at[0], at[1]);
                continue;
            }
            pen.lineTo(at[0], at[1]);
            length += Math.hypot(at[0] - x, at[1] - y);
            if (++points % POINTS_A_PIECE == 0) {
                pen.stroke();
                pen.beginPath();
                pen.setLineDashOffset(length);
                pen.moveTo(at[0], at[1]);
            }
        }
        pen.stroke();
        pen.setLineDashOffset(0);
    }

    /** A graph fills only rectangles and dots. */
    @Override
    public void fill(Shape shape, int colour) {
        Rectangle2D box = shape.getBounds2D();
        pen.setFill(Look.of(colour));
        if (shape instanceof Rectangle2D) {
            pen.fillRect(box.getX(), box.getY(), box.getWidth(), box.getHeight());
        } else {
            pen.fillOval(box.getX(), box.getY(), box.getWidth(), box.getHeight());
        }
    }

    /** The window has letters of one size. */
    @Override
    public void text(String text, double x, double y, Anchor anchor, int colour, double size) {
        look.write(
                pen,
                text,
                x,
                y - 0.36 * size,
                anchor == Anchor.START
                        ? TextAlignment.LEFT
                        : anchor == Anchor.END ? TextAlignment.RIGHT : TextAlignment.CENTER,
                Look.of(colour));
    }

    @Override
    public double width(String text, double size) {
        return look.width(text);
    }

    @Override
    public void image(BufferedImage image, Rectangle2D area) {
        int width = image.getWidth();
        WritableImage copy = new WritableImage(width, image.getHeight());
        copy.getPixelWriter()
                .setPixels(
                        0,
                        0,
                        width,
                        image.getHeight(),
                        PixelFormat.getIntArgbPreInstance(),
                        (int[]) image.getRaster().getDataElements(0, 0, width, image.getHeight(), null),
                        0,
                        width);
        pen.drawImage(copy, area.getX(), area.getY(), area.getWidth(), area.getHeight());
    }

    @Override
    public void clipped(Rectangle2D area, Runnable drawing) {
        pen.save();
        pen.beginPath();
        pen.rect(area.getX(), area.getY(), area.getWidth(), area.getHeight());
        pen.clip();
        drawing.run();
        pen.restore();
    }
}
