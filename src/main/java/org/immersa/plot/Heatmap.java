package org.immersa.plot;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.immersa.plot.page.Page;

/** An image of values under a graph's curves. Column 0 and row 0 lie at the low ends of the ranges, which reach to the cells' outer sides. */
public record Heatmap(BufferedImage image, Range x, Range y, ColourKey key) {
    /** A position on the colour map, from -1 to 1; NaN leaves the cell empty. */
    public interface Cells {
        double position(int column, int row);
    }

    /** Renderers smooth an image that they enlarge, so a small one is enlarged here to keep its cells sharp. */
    public static Heatmap of(int columns, int rows, Range x, Range y, Cells cells, ColourKey key) {
        int wide = Math.max(1, 800 / columns);
        int high = Math.max(1, 400 / rows);
        BufferedImage image = new BufferedImage(columns * wide, rows * high, BufferedImage.TYPE_INT_ARGB);
        int[] line = new int[image.getWidth()];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                double position = cells.position(column, row);
                Arrays.fill(
                        line,
                        column * wide,
                        (column + 1) * wide,
                        Double.isNaN(position) ? 0 : key.map().argb(position));
            }
            for (int copy = 0; copy < high; copy++) {
                image.getRaster().setDataElements(0, row * high + copy, line.length, 1, line);
            }
        }
        return new Heatmap(image, x, y, key);
    }

    /** Only the cells in view are drawn, since a deep zoom would put the rest beyond a renderer's reach. */
    void drawOn(Page page, PlotArea area) {
        double wide = x.span() / image.getWidth();
        double high = y.span() / image.getHeight();
        int left = (int) Math.max(0, (area.x().range().from() - x.from()) / wide);
        int right = (int) Math.min(image.getWidth(), Math.ceil((area.x().range().to() - x.from()) / wide));
        int first = (int) Math.max(0, (area.y().range().from() - y.from()) / high);
        int end = (int) Math.min(image.getHeight(), Math.ceil((area.y().range().to() - y.from()) / high));
        if (left < right && first < end) {
            BufferedImage seen = image.getSubimage(left, first, right - left, end - first);
            Rectangle2D place = new Rectangle2D.Double();
            place.setFrameFromDiagonal(
                    area.pixelX(x.from() + left * wide),
                    area.pixelY(y.from() + first * high),
                    area.pixelX(x.from() + right * wide),
                    area.pixelY(y.from() + end * high));
            page.image(area.y().downward() ? seen : upsideDown(seen), place);
        }
    }

    private static BufferedImage upsideDown(BufferedImage image) {
        BufferedImage turned = new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_ARGB);
        for (int row = 0; row < image.getHeight(); row++) {
            turned.getRaster()
                    .setDataElements(
                            0,
                            image.getHeight() - 1 - row,
                            image.getWidth(),
                            1,
                            image.getRaster().getDataElements(0, row, image.getWidth(), 1, null));
        }
        return turned;
    }
}
