package org.immersa.plot;

import java.awt.geom.Rectangle2D;
import java.util.List;
import org.immersa.plot.page.Drawing;
import org.immersa.plot.page.Page;
import org.jspecify.annotations.Nullable;

/**
 * All that a plot shows. Any thread may make one.
 *
 * @param note written above the plot
 */
public record Graph(
        Axis x, Axis y, List<Curve> curves, @Nullable Heatmap heatmap, String note) {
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
