package org.immersa.ui.plot;

import java.util.Arrays;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;

/** An image of values under a chart's curves, with its colour bar. */
public final class Raster {
    /** A position on the colour map, from -1 to 1; NaN leaves the cell empty. */
    public interface Cells {
        double position(int column, int row);
    }

    private final WritableImage image;
    private final Range x;
    private final Range y;
    private final ColourBar bar;

    /** Column 0 and row 0 lie at the ranges' lower ends, and the ranges reach to the cells' outer sides. */
    public Raster(int columns, int rows, Range x, Range y, Cells cells, ColourBar bar) {
        this.x = x;
        this.y = y;
        this.bar = bar;
        // The software renderer always smooths, so small images are enlarged here to keep their cells sharp.
        int wide = Math.max(1, 800 / columns);
        int high = Math.max(1, 400 / rows);
        int width = columns * wide;
        int[] pixels = new int[width * rows * high];
        for (int row = 0; row < rows; row++) {
            int start = row * high * width;
            for (int column = 0; column < columns; column++) {
                double position = cells.position(column, row);
                Arrays.fill(
                        pixels,
                        start + column * wide,
                        start + (column + 1) * wide,
                        Double.isNaN(position) ? 0 : bar.map().argb(position));
            }
            for (int copy = 1; copy < high; copy++) {
                System.arraycopy(pixels, start, pixels, start + copy * width, width);
            }
        }
        image = new WritableImage(width, rows * high);
        image.getPixelWriter()
                .setPixels(0, 0, width, rows * high, PixelFormat.getIntArgbPreInstance(), pixels, 0, width);
    }

    ColourBar bar() {
        return bar;
    }

    /** Only the part in view is drawn, since a deep zoom would put the rest beyond the renderer's reach. */
    void paint(GraphicsContext pen, PlotArea area) {
        double fromX = Math.max(x.from(), area.x().from());
        double toX = Math.min(x.to(), area.x().to());
        pen.save();
        pen.translate(area.pixelX(fromX), area.pixelY(y.from()));
        pen.scale(area.pixelX(toX) - area.pixelX(fromX), area.pixelY(y.to()) - area.pixelY(y.from()));
        pen.drawImage(
                image,
                x.fraction(fromX) * image.getWidth(),
                0,
                (toX - fromX) / x.span() * image.getWidth(),
                image.getHeight(),
                0,
                0,
                1,
                1);
        pen.restore();
    }
}
