package org.immersa.plot;

import java.awt.geom.Rectangle2D;

/** The rectangle inside a plot's axes, and the values that it shows. */
public record PlotArea(double left, double top, double width, double height, Axis x, Axis y) {
    /** What a graph's axes, heading and colour key leave of some room. */
    public static PlotArea of(Graph graph, Palette palette, Rectangle2D room) {
        double left = Math.round(48 * palette.scale());
        double top = Math.round(22 * palette.scale());
        double across =
                Math.max(1, Math.floor(room.getWidth() - left - (graph.heatmap() == null ? 14 : 66) * palette.scale()));
        double down = Math.max(1, Math.floor(room.getHeight() - top - 21 * palette.scale()));
        // A map keeps the model's shape, so that its angles are true.
        if (graph.heatmap() != null
                && graph.x().unit().equals("m")
                && graph.y().unit().equals("m")) {
            double shape = graph.x().range().span() / graph.y().range().span();
            across = Math.min(across, Math.ceil(down * shape));
            down = Math.min(down, Math.ceil(across / shape));
        }
        return new PlotArea(room.getX() + left, room.getY() + top, across, down, graph.x(), graph.y());
    }

    public double right() {
        return left + width;
    }

    public double bottom() {
        return top + height;
    }

    public Rectangle2D frame() {
        return new Rectangle2D.Double(left, top, width, height);
    }

    public double pixelX(double value) {
        return left + width * x.range().fraction(value);
    }

    public double pixelY(double value) {
        return top
                + height
                        * (y.downward()
                                ? y.range().fraction(value)
                                : 1 - y.range().fraction(value));
    }

    public double valueX(double pixel) {
        return x.range().at((pixel - left) / width);
    }

    public double valueY(double pixel) {
        return y.range().at(y.downward() ? (pixel - top) / height : (bottom() - pixel) / height);
    }
}
