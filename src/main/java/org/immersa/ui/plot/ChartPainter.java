package org.immersa.ui.plot;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.immersa.model.Units;
import org.immersa.ui.look.Hairlines;
import org.immersa.ui.look.Look;
import org.immersa.ui.look.ShownUnit;

/** Draws a chart's axes, image, curves and legend. */
final class ChartPainter {
    private static final int MOST_TICKS = 16;

    private final GraphicsContext pen;
    private final Look look;
    private final Chart chart;
    private final PlotArea area;
    private final double em;

    ChartPainter(GraphicsContext pen, Look look, Chart chart, PlotArea area) {
        this.pen = pen;
        this.look = look;
        this.chart = chart;
        this.area = area;
        em = 11 * look.scale();
    }

    static PlotArea area(Chart chart, Range x, Range y, Look look, double width, double height) {
        double left = Math.round(48 * look.scale());
        double top = Math.round(22 * look.scale());
        double right = (chart.raster() == null ? 14 : 66) * look.scale();
        double across = Math.max(1, Math.floor(width - left - right));
        double down = Math.max(1, Math.floor(height - top - 21 * look.scale()));
        // A map keeps the model's shape, so that its angles are true.
        if (chart.raster() != null
                && chart.x().unit().equals("m")
                && chart.y().unit().equals("m")) {
            double shape = (chart.x().range().to() - chart.x().range().from())
                    / (chart.y().range().to() - chart.y().range().from());
            across = Math.min(across, Math.ceil(down * shape));
            down = Math.min(down, Math.ceil(across / shape));
        }
        return new PlotArea(
                left,
                top,
                across,
                down,
                x,
                y,
                chart.y().kind() == Chart.Kind.DOWNWARD || chart.y().kind() == Chart.Kind.NUMBERS);
    }

    void paint() {
        Canvas canvas = pen.getCanvas();
        pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        pen.setFill(look.paper());
        pen.fillRect(0, 0, canvas.getWidth(), canvas.getHeight());
        if (chart.isBlank()) {
            return;
        }
        axes();
        Raster raster = chart.raster();
        pen.save();
        pen.beginPath();
        pen.rect(area.left(), area.top(), area.width(), area.height());
        pen.clip();
        if (raster != null) {
            raster.paint(pen, area);
        }
        chart.series().forEach(this::curve);
        pen.restore();
        new Hairlines(pen, Look.faded(look.muted(), 0.6))
                .around(new Rectangle2D(area.left(), area.top(), area.width(), area.height()));
        if (raster != null) {
            raster.bar().paintUpright(pen, look, area.right() + 8, area.top(), area.height());
        }
        heading();
    }

    private void axes() {
        Hairlines grid = new Hairlines(pen, look.faint());
        String xTitle = title(chart.x(), area.x());
        double titleLeft = Math.min(pen.getCanvas().getWidth() - 4 - look.width(xTitle), area.right() + 3 * em);
        look.write(pen, xTitle, titleLeft, area.bottom() + em, TextAlignment.LEFT, look.ink());
        for (double tick : ticks(chart.x(), area.x(), area.width() / (4.4 * em))) {
            double x = Math.floor(area.pixelX(tick)) + 0.5;
            grid.upright(x, area.top(), area.bottom());
            if (x < titleLeft - 1.5 * em) {
                look.write(
                        pen,
                        mark(chart.x(), area.x(), tick),
                        x,
                        area.bottom() + em,
                        TextAlignment.CENTER,
                        look.muted());
            }
        }
        for (double tick : ticks(chart.y(), area.y(), area.height() / (1.7 * em))) {
            double y = Math.floor(area.pixelY(tick)) + 0.5;
            grid.level(area.left(), area.right(), y);
            look.write(pen, mark(chart.y(), area.y(), tick), area.left() - 5, y, TextAlignment.RIGHT, look.muted());
        }
    }

    private static double[] ticks(Chart.Scale scale, Range range, double most) {
        boolean counted = scale.kind() == Chart.Kind.NUMBERS;
        return Arrays.stream(
                        range.ticks(Math.min(most, MOST_TICKS), counted || scale.kind() == Chart.Kind.DECADES ? 1 : 0))
                .filter(tick -> !counted || tick >= 1)
                .toArray();
    }

    private static ShownUnit unit(Chart.Scale scale, Range range) {
        boolean metres = scale.unit().startsWith("m") && range.size() >= 0.5 && range.size() < 2e4;
        return scale.kind() == Chart.Kind.DECADES || metres
                ? ShownUnit.plain(scale.unit())
                : ShownUnit.suiting(range.size(), scale.unit());
    }

    private static String mark(Chart.Scale scale, Range range, double tick) {
        return scale.kind() == Chart.Kind.DECADES
                ? Units.plain(Math.pow(10, tick))
                : unit(scale, range).number(tick, 6);
    }

    private static String title(Chart.Scale scale, Range range) {
        String symbol = unit(scale, range).symbol();
        return scale.label() + (symbol.isEmpty() ? "" : " (" + symbol + ")");
    }

    /** The title of the y axis, the legend and the note share one line. The legend may run on to a second, inside the plot. */
    private void heading() {
        double y = area.top() / 2;
        String title = title(chart.y(), area.y());
        look.write(pen, title, 8, y, TextAlignment.LEFT, look.ink());
        double x = 8 + look.width(title) + 2 * em;
        double end = pen.getCanvas().getWidth() - 8;
        Raster raster = chart.raster();
        if (raster != null) {
            end = Math.min(
                    end,
                    Math.max(area.right() + 6 * em, x + look.width(raster.bar().title())));
            look.write(pen, raster.bar().title(), end, y, TextAlignment.RIGHT, look.ink());
            end -= look.width(raster.bar().title()) + em;
        }
        Set<String> listed = new HashSet<>(Set.of(""));
        for (Series series : chart.series()) {
            if (!listed.add(series.name())) {
                continue;
            }
            if (x + 2 * em + look.width(series.name()) >= end && y < area.top()) {
                x = area.left() + em;
                y = area.top() + em;
                end = area.right();
            }
            if (x + 2 * em + look.width(series.name()) < end) {
                setPen(series);
                if (series.style() == Series.Style.DOTS) {
                    dot(x + em, y);
                } else {
                    pen.strokeLine(x, y, x + 1.6 * em, y);
                }
                look.write(pen, series.name(), x + 2 * em, y, TextAlignment.LEFT, look.muted());
                x += 3.2 * em + look.width(series.name());
            }
        }
        if (x + look.width(chart.note()) < end) {
            look.write(pen, chart.note(), end, y, TextAlignment.RIGHT, look.muted());
        }
    }

    private void setPen(Series series) {
        Color colour = look.series(series.colour());
        pen.setFill(colour);
        switch (series.style()) {
            case DASHED -> look.stroke(pen, colour, 1.6, 5, 4);
            case THIN -> look.stroke(pen, colour, 1);
            case FAINT -> look.stroke(pen, Look.faded(colour, 0.22), 1);
            default -> look.stroke(pen, colour, 1.5);
        }
    }

    private void dot(double x, double y) {
        pen.fillOval(x - em / 4, y - em / 4, em / 2, em / 2);
    }

    /** Of the points in one column of pixels, only the lowest and the highest are drawn. */
    private void curve(Series series) {
        setPen(series);
        Polyline line = new Polyline(pen);
        boolean joined = false;
        int k = 0;
        while (k < series.size()) {
            double x = area.pixelX(series.x(k));
            if (!Double.isFinite(x + series.y(k)) || !isNearView(series, k)) {
                joined = false;
                k++;
            } else if (series.style() == Series.Style.DOTS) {
                dot(x, area.pixelY(series.y(k++)));
            } else {
                int low = k;
                int high = k;
                for (k++;
                        k < series.size() && Math.abs(area.pixelX(series.x(k)) - x) < 1 && Double.isFinite(series.y(k));
                        k++) {
                    low = series.y(k) < series.y(low) ? k : low;
                    high = series.y(k) > series.y(high) ? k : high;
                }
                visit(line, series, Math.min(low, high), joined);
                if (low != high) {
                    visit(line, series, Math.max(low, high), true);
                }
                joined = true;
            }
        }
        line.finish();
    }

    private boolean isNearView(Series series, int index) {
        double before = series.x(Math.max(0, index - 1));
        double after = series.x(Math.min(series.size() - 1, index + 1));
        return !(Math.max(before, after) < area.x().from()
                || Math.min(before, after) > area.x().to());
    }

    private void visit(Polyline line, Series series, int index, boolean joined) {
        double x = area.pixelX(series.x(index));
        double y = Math.max(-1e4, Math.min(1e4, area.pixelY(series.y(index))));
        if (joined) {
            line.lineTo(x, y);
        } else {
            line.moveTo(x, y);
        }
    }
}
