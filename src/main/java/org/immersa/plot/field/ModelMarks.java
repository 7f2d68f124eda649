package org.immersa.plot.field;

import java.awt.geom.Path2D;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.model.Surfaces;
import org.immersa.plot.PlotArea;
import org.immersa.plot.page.Page;

/** Draws a model over a picture of it: outlines, S_rec in blue and S_emt dashed in red, stars and triangles. */
public record ModelMarks(Model model, PlotArea area) {
    private static final int OUTLINE = 0x404040;
    public static final int RECORDING = 0x1060d0;
    public static final int EMITTING = 0xd02020;
    public static final int SOURCE = 0xffd020;
    public static final int RECEIVER = 0x20a060;

    void drawOn(Page page) {
        Grid grid = model.grid();
        model.visibleShapes()
                .forEach(
                        shape -> shape.geometry().bodies(grid).forEach(body -> page.line(path(body), OUTLINE, 0.4, 0)));
        for (Surfaces pair : Surfaces.of(model)) {
            page.line(path(pair.recording().outline(grid)), RECORDING, 0.8, 0);
            page.line(path(pair.emitting().outline(grid)), EMITTING, 0.8, 2.5);
        }
        List<Station> stations = model.stations();
        stations.forEach(station -> mark(page, station.position(), 3, stations.size() > 20 ? 2 : 3.2, 0.5, RECEIVER));
        List<Source> sources = model.pointSources();
        sources.forEach(source -> mark(page, source.position(), 5, sources.size() > 20 ? -2.5 : -4.2, 0.42, SOURCE));
    }

    private Path2D path(List<Point> outline) {
        return closed(outline.stream()
                .map(point -> new Point(area.pixelX(point.x()), area.pixelY(point.z())))
                .toList());
    }

    /** A star with its first tip down, or up for a negative radius. Three tips with a waist of a half make a triangle. */
    private void mark(Page page, Point at, int tips, double radius, double waist, int colour) {
        Path2D star = closed(IntStream.range(0, 2 * tips)
                .mapToObj(k -> {
                    double reach = radius * (k % 2 == 0 ? 1 : waist);
                    return new Point(
                            area.pixelX(at.x()) + reach * Math.sin(Math.PI * k / tips),
                            area.pixelY(at.z()) + reach * Math.cos(Math.PI * k / tips));
                })
                .toList());
        page.fill(star, colour);
        page.line(star, Page.INK, 0.3, 0);
    }

    private static Path2D closed(List<Point> points) {
        Path2D path = new Path2D.Double();
        path.moveTo(points.get(0).x(), points.get(0).z());
        points.stream().skip(1).forEach(point -> path.lineTo(point.x(), point.z()));
        path.closePath();
        return path;
    }
}
