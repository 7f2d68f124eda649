package org.immersa.ui.plot;

import org.immersa.plot.Heatmap;

/** An image of values under a chart's curves, with its colour bar. */
public final class Raster {
    /** A position on the colour map, from -1 to 1; NaN leaves the cell empty. */
    public interface Cells {
        double position(int column, int row);
    }

    final Heatmap heatmap;

    /** Column 0 and row 0 lie at the ranges' lower ends, and the ranges reach to the cells' outer sides. */
    public Raster(int columns, int rows, Range x, Range y, Cells cells, ColourBar bar) {
        this(new Heatmap(
                Heatmap.image(columns, rows, cells::position, bar.map()),
                x.from(),
                x.to(),
                y.from(),
                y.to(),
                bar.key()));
    }

    Raster(Heatmap heatmap) {
        this.heatmap = heatmap;
    }
}
