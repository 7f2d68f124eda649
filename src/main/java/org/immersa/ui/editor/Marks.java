package org.immersa.ui.editor;

import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Transducer;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;

/** The symbols on the panels. Each has a rim of the other tone, so that it shows on any wave. */
public final class Marks {
    private static final Color STAR = Color.web("#ffd33d");
    private static final Color TRIANGLE = Color.web("#2ea043");

    private Marks() {}

    public static void source(
            GraphicsContext pen, Look look, Viewport viewport, Point at, boolean selected, double size) {
        regular(pen, viewport, at, 10, corner -> (corner % 2 == 0 ? 8 : 3.4) * size * look.scale(), -90);
        finish(pen, look, selected ? look.selection() : STAR, Color.BLACK);
    }

    static void receiver(GraphicsContext pen, Look look, Viewport viewport, Point at, boolean selected, double size) {
        regular(pen, viewport, at, 3, corner -> 6 * size * look.scale(), 90);
        finish(pen, look, selected ? look.selection() : TRIANGLE, look.paper());
    }

    /** A bar along the face, and a dashed line along the beam of one that sends. With no points the face is drawn flat. */
    static void transducer(
            GraphicsContext pen, Look look, Viewport viewport, Source source, List<Point> points, boolean selected) {
        Transducer transducer = Transducer.of(source).orElseThrow();
        Point facing = Transducer.facing(source);
        double half = transducer.aperture() / 2;
        if (!Double.isFinite(facing.x() + half)) {
            return;
        }
        pen.save();
        viewport.clip(pen);
        viewport.trace(pen, List.of(source.position(), beamTip(source, 1 / viewport.scale())), false);
        look.stroke(pen, selected ? look.selection() : Look.faded(look.ink(), 0.7), 1.2, 4, 3);
        pen.stroke();
        pen.restore();
        List<Point> face = points.size() > 2
                ? points
                : List.of(
                        source.position().plus(half * facing.z(), -half * facing.x()),
                        source.position().plus(-half * facing.z(), half * facing.x()));
        if (viewport.frame()
                .intersects(
                        viewport.pixelX(source.x() - half) - 1,
                        viewport.pixelY(source.z() - half) - 1,
                        2 * half * viewport.scale() + 2,
                        2 * half * viewport.scale() + 2)) {
            for (boolean rim : new boolean[] {true, false}) {
                viewport.trace(pen, face, false);
                look.stroke(
                        pen,
                        rim ? Color.BLACK : selected ? look.selection() : transducer.sends() ? STAR : TRIANGLE,
                        rim ? 10 : 8);
                pen.setLineCap(StrokeLineCap.SQUARE);
                pen.stroke();
            }
        }
    }

    /** Where the line of a transducer's beam ends: at its focus, if it has one. {@code pixel} is in metres. */
    static Point beamTip(Source source, double pixel) {
        Transducer transducer = Transducer.of(source).orElseThrow();
        Point beam = Transducer.facing(source).rotated(new Point(0, 0), -transducer.angle());
        double length = Objects.requireNonNullElse(transducer.focus(), 60 * pixel);
        return source.position().plus(length * beam.x(), length * beam.z());
    }

    static void sampler(GraphicsContext pen, Look look, Viewport viewport, Point at) {
        double x = viewport.pixelX(at.x());
        double y = viewport.pixelY(at.z());
        double r = 5 * look.scale();
        for (boolean rim : new boolean[] {true, false}) {
            look.stroke(pen, rim ? look.paper() : look.ink(), rim ? 3.5 : 1.4);
            pen.strokeOval(x - r, y - r, 2 * r, 2 * r);
            pen.strokeLine(x - 2 * r, y, x + 2 * r, y);
            pen.strokeLine(x, y - 2 * r, x, y + 2 * r);
        }
    }

    static void handle(GraphicsContext pen, Look look, Viewport viewport, Point at, Handle.Kind kind) {
        if (viewport.frame().intersects(viewport.pixelX(at.x()) - 6, viewport.pixelY(at.z()) - 6, 12, 12)) {
            regular(
                    pen,
                    viewport,
                    at,
                    kind == Handle.Kind.SIZE ? 4 : 16,
                    corner -> (kind == Handle.Kind.VERTEX ? 3.4 : 4.3) * look.scale(),
                    45);
            boolean solid = kind == Handle.Kind.TURN;
            finish(pen, look, solid ? look.selection() : look.paper(), solid ? look.paper() : look.selection());
        }
    }

    private static void regular(
            GraphicsContext pen,
            Viewport viewport,
            Point centre,
            int corners,
            IntToDoubleFunction pixels,
            double start) {
        viewport.trace(
                pen,
                IntStream.range(0, corners)
                        .mapToObj(k -> centre.plus(pixels.applyAsDouble(k) / viewport.scale(), 0)
                                .rotated(centre, start + 360.0 * k / corners))
                        .toList(),
                true);
    }

    private static void finish(GraphicsContext pen, Look look, Color fill, Color rim) {
        pen.setFill(fill);
        pen.fill();
        look.stroke(pen, rim, 1);
        pen.stroke();
    }
}
