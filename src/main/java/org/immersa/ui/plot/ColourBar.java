package org.immersa.ui.plot;

import java.util.Map;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourMap;
import org.immersa.plot.ColourScale;
import org.immersa.ui.look.Look;

/**
 * The key to an image's colours.
 *
 * @param from the lowest position on the map that is in use: -1, or 0 for values with no sign
 * @param marks the texts to write at positions on the map
 */
public record ColourBar(ColourMap map, double from, Map<Double, String> marks, String title) {
    /** Marks zero, the limit, and the round value nearest half way. */
    public static ColourBar of(ColourMap map, ColourScale scale, boolean signed, String name, String unit) {
        ColourKey key = ColourKey.of(map, scale, signed, name, unit);
        return new ColourBar(map, key.from(), key.marks(), key.title());
    }

    ColourKey key() {
        return new ColourKey(map, from, marks, title);
    }

    /** On a plate in a lower corner of a picture, with its title before it. */
    public void paintInset(GraphicsContext pen, Look look, Rectangle2D picture, boolean onTheLeft) {
        double pad = 12 * look.scale();
        double bar = Math.min(110 * look.scale(), picture.getWidth() - look.width(title) - 3 * pad);
        double width = look.width(title) + bar + 2.7 * pad;
        double left = onTheLeft ? picture.getMinX() : picture.getMaxX() - width;
        double top = picture.getMaxY() - 2.3 * pad;
        pen.setFill(Look.faded(look.paper(), 0.8));
        pen.fillRect(left, top, width, 2.3 * pad);
        look.write(pen, title, left + 0.3 * pad, top + 0.7 * pad, TextAlignment.LEFT, look.ink());
        paintAcross(pen, look, Math.rint(left + look.width(title) + 1.3 * pad), Math.rint(top + 0.35 * pad), bar);
    }

    /** Lying, with its marks under it. */
    public void paintAcross(GraphicsContext pen, Look look, double left, double top, double width) {
        double thickness = 8 * look.scale();
        for (int k = 0; k < width; k++) {
            pen.setFill(Look.of(map.argb(from + (1 - from) * k / width)));
            pen.fillRect(left + k, top, 1, thickness);
        }
        marks.forEach((position, text) -> {
            if (width > 130 * look.scale() || position == Math.rint(position)) {
                look.write(
                        pen,
                        text,
                        left + width * key().fraction(position),
                        top + thickness + 8 * look.scale(),
                        TextAlignment.CENTER,
                        look.muted());
            }
        });
    }
}
