package org.immersa.ui.plot;

import java.util.Map;
import java.util.TreeMap;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import org.immersa.io.picture.ColourMap;
import org.immersa.io.picture.ColourScale;
import org.immersa.ui.look.Look;
import org.immersa.ui.look.ShownUnit;

/**
 * The key to an image's colours.
 *
 * @param from the lowest position on the map that is in use: -1, or 0 for values with no sign
 * @param marks the texts to write at positions on the map
 */
public record ColourBar(ColourMap map, double from, Map<Double, String> marks, String title) {
    /** Marks zero, the limit, and the round value nearest half way. */
    public static ColourBar of(ColourMap map, ColourScale scale, boolean signed, String name, String unit) {
        ShownUnit shown = ShownUnit.suiting(scale.limit(), unit);
        double between = ColourScale.roundLimit(scale.value(0.4));
        Map<Double, String> marks = new TreeMap<>();
        for (double value : new double[] {-scale.limit(), -between, 0, between, scale.limit()}) {
            if (signed || value >= 0) {
                marks.put(Math.rint(1e6 * scale.position(value)) / 1e6, shown.number(value, 2));
            }
        }
        return new ColourBar(
                map, signed ? -1 : 0, marks, name + (shown.symbol().isEmpty() ? "" : " (" + shown.symbol() + ")"));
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
                        left + width * fraction(position),
                        top + thickness + 8 * look.scale(),
                        TextAlignment.CENTER,
                        look.muted());
            }
        });
    }

    /** Standing, with its marks on the right. */
    void paintUpright(GraphicsContext pen, Look look, double left, double top, double height) {
        double thickness = 8 * look.scale();
        for (int k = 0; k < height; k++) {
            pen.setFill(Look.of(map.argb(1 - (1 - from) * k / height)));
            pen.fillRect(left, top + k, thickness, 1);
        }
        marks.forEach((position, text) -> look.write(
                pen,
                text,
                left + thickness + 4,
                top + height * (1 - fraction(position)),
                TextAlignment.LEFT,
                look.muted()));
    }

    private double fraction(double position) {
        return (position - from) / (1 - from);
    }
}
