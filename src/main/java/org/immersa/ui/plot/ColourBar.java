package org.immersa.ui.plot;

import java.util.Map;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import org.immersa.io.picture.ColourMap;
import org.immersa.io.picture.ColourScale;
import org.immersa.io.plot.ColourKey;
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
