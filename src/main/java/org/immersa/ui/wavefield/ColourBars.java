package org.immersa.ui.wavefield;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import org.immersa.plot.ColourKey;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/** The keys to the panels' colours, standing one above the other beside the pictures. A mark with no text is a small tick. */
final class ColourBars extends Canvas {

    private List<ColourKey> keys = List.of();
    private @Nullable Look painted;

    ColourBars() {
        setId("colour-bars");
        setManaged(false);
        setMouseTransparent(true);
    }

    /** In pixels. The room is kept whether there is a key or not, so that the pictures hold still. */
    static double width(Look look) {
        return Math.round(66 * look.scale());
    }

    List<ColourKey> keys() {
        return keys;
    }

    void show(List<ColourKey> latest, Look look, double height) {
        if (latest.equals(keys) && look.equals(painted) && height == getHeight()) {
            return;
        }
        keys = latest;
        painted = look;
        setWidth(width(look));
        setHeight(height);
        getGraphicsContext2D().clearRect(0, 0, getWidth(), height);
        for (int k = 0; k < keys.size(); k++) {
            double rim = 7 * look.scale();
            paint(
                    keys.get(k),
                    look,
                    Math.rint(k * height / keys.size() + rim),
                    Math.rint(height / keys.size() - 2 * rim));
        }
    }

    private void paint(ColourKey key, Look look, double top, double height) {
        GraphicsContext pen = getGraphicsContext2D();
        double left = Math.rint(5 * look.scale());
        double right = left + Math.rint(9 * look.scale());
        for (int k = 0; k < height; k++) {
            pen.setFill(Look.of(key.map().argb(1 - (1 - key.from()) * (k + 0.5) / height)));
            pen.fillRect(left, top + k, right - left, 1);
        }
        List<Double> written = new ArrayList<>();
        // Where labels would touch, those of the ends and of zero have the room first.
        for (Map.Entry<Double, String> mark : key.marks().entrySet().stream()
                .sorted(Comparator.comparing(each -> each.getKey() != Math.rint(each.getKey())))
                .toList()) {
            double y = top + Math.rint((height - 1) * (1 - key.fraction(mark.getKey())));
            boolean labelled = !mark.getValue().isEmpty()
                    && written.stream().allMatch(other -> Math.abs(other - y) >= 12 * look.scale());
            pen.setFill(look.muted());
            pen.fillRect(right, y, Math.rint((labelled ? 5 : 3) * look.scale()), 1);
            if (labelled) {
                written.add(y);
                look.write(
                        pen,
                        mark.getValue().replace('-', '−'),
                        right + 6 * look.scale(),
                        y,
                        TextAlignment.LEFT,
                        look.muted());
            }
        }
        pen.save();
        pen.translate(getWidth() - 9 * look.scale(), top + height / 2);
        pen.rotate(-90);
        look.write(pen, key.title(), 0, 0, TextAlignment.CENTER, look.ink());
        pen.restore();
    }
}
