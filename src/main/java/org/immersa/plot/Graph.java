package org.immersa.plot;

import java.awt.geom.Rectangle2D;
import java.util.List;
import org.immersa.plot.page.Drawing;
import org.immersa.plot.page.Page;
import org.jspecify.annotations.Nullable;

/**
 * All that a plot shows. Any thread may make one.
 *
 * @param heatmap an image under the curves
 * @param note written above the plot; the window writes it in the middle if there is nothing else
 */
public record Graph(
        Axis x, Axis y, List<Curve> curves, @Nullable Heatmap heatmap, String note) {
    public static Graph of(Axis x, Axis y, List<Curve> curves) {
        return new Graph(x, y, List.copyOf(curves), null, "");
    }

    /** No plot, and a sentence that says why. */
    public static Graph message(String text) {
        Axis none = Axis.of("", "", new Range(0, 1));
        return of(none, none, List.of()).noting(text);
    }

    public Graph over(Heatmap image) {
        return new Graph(x, y, curves, image, note);
    }

    public Graph noting(String text) {
        return new Graph(x, y, curves, heatmap, text);
    }

    /** With its axes cut to some ranges. */
    public Graph zoomed(Range across, Range up) {
        return new Graph(x.over(across), y.over(up), curves, heatmap, note);
    }

    public boolean isBlank() {
        return curves.isEmpty() && heatmap == null;
    }

    /** The graph alone on a page of a size in points. */
    public Drawing drawing(Palette palette, double width, double height) {
        return new Drawing() {
            @Override
            public double width() {
                return width;
            }

            @Override
            public double height() {
                return height;
            }

            @Override
            public void drawOn(Page page) {
                new GraphPainter(page, palette, Graph.this, new Rectangle2D.Double(0, 0, width, height)).paint();
            }
        };
    }
}
