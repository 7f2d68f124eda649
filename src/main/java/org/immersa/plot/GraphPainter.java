package org.immersa.plot;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.immersa.plot.page.Page;
import org.immersa.plot.page.Page.Anchor;

/** Draws a graph's axes, image, curves and legend in some room on a page. */
public final class GraphPainter {
    /** The strength of a faint curve's colour. In the legend it has a contrast of at least 3 to 1 instead. */
    private static final double FAINT = 0.22;

    private final Page page;
    private final Palette palette;
    private final Graph graph;
    private final Rectangle2D room;
    private final PlotArea area;
    private final double em;

    public GraphPainter(Page page, Palette palette, Graph graph, Rectangle2D room) {
        this.page = page;
        this.palette = palette;
        this.graph = graph;
        this.room = room;
        area = PlotArea.of(graph, palette, room);
        em = palette.em();
    }

    public void paint() {
        page.fill(room, palette.paper());
        axes();
        Heatmap heatmap = graph.heatmap();
        page.clipped(area.frame(), () -> {
            if (heatmap != null) {
                heatmap.drawOn(page, area);
            }
            graph.curves().forEach(this::curve);
        });
        // Lines are filled, because a renderer with no graphics card pays for a stroke by the area that it spans.
        int rim = palette.faded(palette.muted(), 0.6);
        for (int side = 0; side < 2; side++) {
            rule(area.left(), side == 0 ? area.top() - 1 : area.bottom(), area.width(), 0, rim);
            rule(side == 0 ? area.left() - 1 : area.right(), area.top(), 0, area.height(), rim);
        }
        if (heatmap != null) {
            ColourKey key = heatmap.key();
            page.image(key.ramp(true), new Rectangle2D.Double(area.right() + 8, area.top(), 0.73 * em, area.height()));
            key.marks()
                    .forEach((position, text) -> write(
                            text,
                            area.right() + 12 + 0.73 * em,
                            area.bottom() - area.height() * key.fraction(position),
                            Anchor.START,
                            palette.muted()));
        }
        heading();
    }

    private void rule(double left, double top, double width, double height, int colour) {
        double hair = Math.min(1, palette.scale());
        page.fill(
                new Rectangle2D.Double(
                        hair < 1 ? left : Math.floor(left),
                        hair < 1 ? top : Math.floor(top),
                        Math.max(hair, width),
                        Math.max(hair, height)),
                colour);
    }

    /** The text is centred on the height {@code y}. */
    private void write(String text, double x, double y, Anchor anchor, int colour) {
        page.text(text, x, y + 0.36 * em, anchor, colour, em);
    }

    private double width(String text) {
        return page.width(text, em);
    }

    private void axes() {
        String title = graph.x().title();
        double titleLeft = Math.min(room.getMaxX() - 4 - width(title), area.right() + 3 * em);
        write(title, titleLeft, area.bottom() + em, Anchor.START, palette.curve(0));
        for (double tick : graph.x().ticks(area.width() / (4.4 * em))) {
            rule(area.pixelX(tick), area.top(), 0, area.height(), palette.faint());
            if (area.pixelX(tick) < titleLeft - 1.5 * em) {
                write(graph.x().mark(tick), area.pixelX(tick), area.bottom() + em, Anchor.MIDDLE, palette.muted());
            }
        }
        for (double tick : graph.y().ticks(area.height() / (1.7 * em))) {
            rule(area.left(), area.pixelY(tick), area.width(), 0, palette.faint());
            write(graph.y().mark(tick), area.left() - 5, area.pixelY(tick), Anchor.END, palette.muted());
        }
    }

    /** The title of the y axis, the legend and the note share one line. The legend may run on to a second, inside the plot. */
    private void heading() {
        double y = (room.getY() + area.top()) / 2;
        write(graph.y().title(), room.getX() + 8, y, Anchor.START, palette.curve(0));
        double x = room.getX() + 8 + width(graph.y().title()) + 2 * em;
        double end = room.getMaxX() - 8;
        if (graph.heatmap() != null) {
            String title = graph.heatmap().key().title();
            end = Math.min(end, Math.max(area.right() + 6 * em, x + width(title)));
            write(title, end, y, Anchor.END, palette.curve(0));
            end -= width(title) + em;
        }
        Set<String> listed = new HashSet<>(Set.of(""));
        for (Curve curve :
                graph.curves().stream().filter(each -> listed.add(each.name())).toList()) {
            if (x + 2 * em + width(curve.name()) >= end && y < area.top()) {
                x = area.left() + em;
                y = area.top() + em;
                end = area.right();
            }
            if (x + 2 * em + width(curve.name()) < end) {
                draw(
                        curve,
                        curve.style() == Curve.Style.DOTS
                                ? dot(x + em, y)
                                : new Line2D.Double(x, Math.rint(y), x + 1.6 * em, Math.rint(y)),
                        true);
                write(curve.name(), x + 2 * em, y, Anchor.START, palette.muted());
                x += 3.2 * em + width(curve.name());
            }
        }
        if (x + width(graph.note()) < end) {
            write(graph.note(), end, y, Anchor.END, palette.muted());
        }
    }

    private void draw(Curve curve, Shape shape, boolean inLegend) {
        int colour = palette.curve(curve.colour());
        // In the legend a line is two whole pixels wide, so that it has its full contrast.
        double width = palette.scale()
                * (inLegend ? 2 : curve.style() == Curve.Style.THIN || curve.style() == Curve.Style.FAINT ? 1 : 1.5);
        if (curve.style() == Curve.Style.DOTS) {
            page.fill(shape, colour);
        } else {
            page.line(
                    shape,
                    curve.style() == Curve.Style.FAINT && !inLegend ? palette.faded(colour, FAINT) : colour,
                    width,
                    curve.style() == Curve.Style.DASHED ? 4.5 * palette.scale() : 0);
        }
    }

    private Shape dot(double x, double y) {
        return new Ellipse2D.Double(x - em / 4, y - em / 4, em / 2, em / 2);
    }

    /** Of the points in one column of pixels, only the lowest and the highest are drawn. Print has four columns to a point. */
    private void curve(Curve curve) {
        double column = palette.scale() < 1 ? 0.25 : 1;
        IntToDoubleFunction xs = k -> area.pixelX(curve.x(Math.max(0, Math.min(curve.size() - 1, k))));
        IntToDoubleFunction ys = k -> Math.max(-1e4, Math.min(1e4, area.pixelY(curve.y(k))));
        Path2D line = new Path2D.Double();
        boolean joined = false;
        for (int k = 0; k < curve.size(); ) {
            double x = xs.applyAsDouble(k);
            double before = xs.applyAsDouble(k - 1);
            double after = xs.applyAsDouble(k + 1);
            if (!Double.isFinite(x + curve.y(k))
                    || Math.max(before, after) < area.left()
                    || Math.min(before, after) > area.right()) {
                joined = false;
                k++;
            } else if (curve.style() == Curve.Style.DOTS) {
                draw(curve, dot(x, ys.applyAsDouble(k++)), false);
            } else {
                int low = k;
                int high = k;
                for (k++;
                        k < curve.size() && Math.abs(xs.applyAsDouble(k) - x) < column && Double.isFinite(curve.y(k));
                        k++) {
                    low = ys.applyAsDouble(k) < ys.applyAsDouble(low) ? k : low;
                    high = ys.applyAsDouble(k) > ys.applyAsDouble(high) ? k : high;
                }
                int first = Math.min(low, high);
                if (joined) {
                    line.lineTo(xs.applyAsDouble(first), ys.applyAsDouble(first));
                } else {
                    line.moveTo(xs.applyAsDouble(first), ys.applyAsDouble(first));
                }
                if (low != high) {
                    line.lineTo(xs.applyAsDouble(low + high - first), ys.applyAsDouble(low + high - first));
                }
                joined = true;
            }
        }
        if (line.getCurrentPoint() != null) {
            draw(curve, line, false);
        }
    }
}
