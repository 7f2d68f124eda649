package org.immersa.ui.plot;

import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import org.immersa.plot.ColourKey;
import org.immersa.ui.look.Look;

/** Paints the key to an image's colours on a canvas of the window. */
public final class ColourBar {
    private ColourBar() {}

    /** On a plate in a lower corner of a picture, with its title before it. */
    public static void paintInset(
            ColourKey key, GraphicsContext pen, Look look, Rectangle2D picture, boolean onTheLeft) {
        String title = key.title();
        double pad = 12 * look.scale();
        double bar = Math.min(110 * look.scale(), picture.getWidth() - look.width(title) - 3 * pad);
        double width = look.width(title) + bar + 2.7 * pad;
        double left = onTheLeft ? picture.getMinX() : picture.getMaxX() - width;
        double top = picture.getMaxY() - 2.3 * pad;
        pen.setFill(Look.faded(look.paper(), 0.8));
        pen.fillRect(left, top, width, 2.3 * pad);
        look.write(pen, title, left + 0.3 * pad, top + 0.7 * pad, TextAlignment.LEFT, look.ink());
        paintAcross(key, pen, look, Math.rint(left + look.width(title) + 1.3 * pad), Math.rint(top + 0.35 * pad), bar);
    }

    /** Lying, with its marks under it. */
    private static void paintAcross(
            ColourKey key, GraphicsContext pen, Look look, double left, double top, double width) {
        double thickness = 8 * look.scale();
        for (int k = 0; k < width; k++) {
            pen.setFill(Look.of(key.map().argb(key.from() + (1 - key.from()) * k / width)));
            pen.fillRect(left + k, top, 1, thickness);
        }
        key.marks().forEach((position, text) -> {
            if (width > 130 * look.scale() || position == Math.rint(position)) {
                look.write(
                        pen,
                        text,
                        left + width * key.fraction(position),
                        top + thickness + 8 * look.scale(),
                        TextAlignment.CENTER,
                        look.muted());
            }
        });
    }
}
