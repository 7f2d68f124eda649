package org.immersa.ui.look;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javafx.geometry.VPos;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import org.immersa.model.Model;
import org.immersa.plot.ColourMap;
import org.immersa.plot.Palette;

/**
 * The colours and sizes of all that is drawn on a canvas.
 *
 * @param scale of type, lines and markers: 1 at a desk, more at a projector
 */
public record Look(boolean dark, double scale) {
    /** By scale and text. The same few labels are measured at each step of a drag. */
    private static final Map<Map.Entry<Double, String>, Double> WIDTHS = new ConcurrentHashMap<>();

    private static final int MOST_WIDTHS = 2000;

    private static final List<Color> TINTS = Stream.of(
                    "#22a447", "#a06cf0", "#e0a800", "#f25cb8", "#00b0b0", "#96592a", "#9bbf00")
            .map(Color::web)
            .toList();

    public Palette palette() {
        return new Palette(dark, scale);
    }

    public Color paper() {
        return of(palette().paper());
    }

    public Color ink() {
        return series(0);
    }

    /** For axes and captions. A projector washes grey out, so there it is the ink. */
    public Color muted() {
        return of(palette().muted());
    }

    /** For the part of a panel that is not simulated. */
    public Color unlit() {
        return pick("#e9ecf0", "#262c34");
    }

    /** Laid over the world round a lit box. */
    public Color dusk() {
        return dark ? Color.web("#39414c", 0.66) : Color.web("#b4bdc9", 0.56);
    }

    /** Tints a material's bodies. The hues keep clear of the waves' red and blue, and repeat. Empty space is grey. */
    public Color material(Model model, String name) {
        List<String> tinted = model.materials().entrySet().stream()
                .filter(each -> !each.getValue().vacuum() && !each.getKey().equals(model.background()))
                .map(Map.Entry::getKey)
                .toList();
        return tinted.contains(name) ? TINTS.get(tinted.indexOf(name) % TINTS.size()) : pick("#424a53", "#afb8c1");
    }

    public Color selection() {
        return pick("#8250df", "#d2a8ff");
    }

    public Color recording() {
        return pick("#0550ae", "#58a6ff");
    }

    public Color emitting() {
        return pick("#cf222e", "#ff7b72");
    }

    public Color good() {
        return series(3);
    }

    public Color warning() {
        return pick("#9a6700", "#e3b341");
    }

    /** The colour of a plot's curve; 0 is the ink, and the colours repeat. */
    public Color series(int index) {
        return of(palette().curve(index));
    }

    /** The map whose zero is nearest the colour of the page. */
    public ColourMap colourMap() {
        return dark ? ColourMap.ICE_FIRE : ColourMap.BLUE_RED;
    }

    public Font font() {
        return Font.font(11 * scale);
    }

    /** The width of a text in {@link #font()}, in pixels. */
    public double width(String text) {
        if (WIDTHS.size() > MOST_WIDTHS) {
            WIDTHS.clear();
        }
        return WIDTHS.computeIfAbsent(Map.entry(scale, text), unused -> {
            Text sampler = new Text(text);
            sampler.setFont(font());
            return sampler.getLayoutBounds().getWidth();
        });
    }

    /** Writes a text, centred on a height. */
    public void write(GraphicsContext pen, String text, double x, double y, TextAlignment alignment, Color colour) {
        pen.setFont(font());
        pen.setFill(colour);
        pen.setTextAlign(alignment);
        pen.setTextBaseline(VPos.CENTER);
        pen.fillText(text, x, y);
    }

    /** Writes a text on a plate, so that it can be read over a wave. The plate is centred on a point. */
    public void badge(GraphicsContext pen, String text, double x, double y, Color colour) {
        double width = width(text) + 12 * scale;
        double height = 18 * scale;
        double left = Math.max(0, Math.min(pen.getCanvas().getWidth() - width, x - width / 2));
        double top = Math.max(0, y - height / 2);
        pen.setFill(colour);
        pen.fillRoundRect(left, top, width, height, 8, 8);
        write(pen, text, left + width / 2, top + height / 2, TextAlignment.CENTER, paper());
    }

    /** Sets the pen for lines; the width and dashes are in pixels at scale 1. */
    public void stroke(GraphicsContext pen, Color colour, double width, double... dashes) {
        pen.setStroke(colour);
        pen.setLineWidth(width * scale);
        pen.setLineCap(StrokeLineCap.BUTT);
        pen.setLineJoin(StrokeLineJoin.BEVEL);
        pen.setLineDashes(Arrays.stream(dashes).map(dash -> dash * scale).toArray());
    }

    public static Color faded(Color colour, double opacity) {
        return colour.deriveColor(0, 1, 1, opacity);
    }

    public static Color of(int argb) {
        return Color.rgb(argb >> 16 & 255, argb >> 8 & 255, argb & 255);
    }

    private Color pick(String onLight, String onDark) {
        return Color.web(dark ? onDark : onLight);
    }
}
