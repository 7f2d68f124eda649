package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Spread;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Transducer;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/** Draws a model's parts. Bodies are tinted in greys only, so that colour always means the field. */
public final class FigurePainter {
    private final GraphicsContext pen;
    private final Look look;
    private final Viewport viewport;

    public FigurePainter(GraphicsContext pen, Look look, Viewport viewport) {
        this.pen = pen;
        this.look = look;
        this.viewport = viewport;
    }

    /** {@code view} is null for a picture that is no panel. */
    void outlines(Figure figure, Set<Subject> selection, @Nullable View view) {
        // The difference has its words of agreement where the name of S_rec would be.
        boolean nameSurfaces = view != View.DIFFERENCE;
        edges(figure.model());
        for (Subject subject : figure.visible()) {
            if (subject.kind() == Kind.SHAPE) {
                boolean absent =
                        view != null && view.lacks(figure.model().shapes().get(subject.index()));
                shape(figure, subject, selection.contains(subject), absent);
            } else if (subject.kind() == Kind.RECORDING || subject.kind() == Kind.EMITTING) {
                surface(
                        figure.points(subject),
                        subject.kind() == Kind.RECORDING,
                        selection.contains(subject),
                        nameSurfaces);
            }
        }
    }

    /** The sources and receivers that are in view. */
    void marks(Figure figure, Set<Subject> selection) {
        for (Subject subject : figure.visible()) {
            List<Point> points = figure.points(subject);
            boolean selected = selection.contains(subject);
            if (subject.kind() == Kind.SOURCE
                    && figure.model().sources().get(subject.index()).spread() instanceof Transducer) {
                Marks.transducer(
                        pen,
                        look,
                        viewport,
                        figure.model().sources().get(subject.index()),
                        points.stream().skip(1).toList(),
                        selected);
            } else if (subject.kind() == Kind.SOURCE
                    && figure.model().sources().get(subject.index()).spread() instanceof Spread.Moving) {
                viewport.trace(pen, List.of(points.get(0), points.get(points.size() - 1)), false);
                look.stroke(pen, selected ? look.selection() : look.muted(), 1, 4, 4);
                pen.stroke();
                pen.setLineDashes();
                Marks.source(pen, look, viewport, points.get(0), selected, 0.65);
            } else if (subject.kind() == Kind.SOURCE) {
                spaced(points, 6)
                        .forEach(point ->
                                Marks.source(pen, look, viewport, point, selected, points.size() > 1 ? 0.65 : 1));
            } else if (subject.kind() == Kind.RECEIVER) {
                spaced(points, 5)
                        .forEach(point ->
                                Marks.receiver(pen, look, viewport, point, selected, points.size() > 1 ? 0.7 : 1));
            }
        }
    }

    private void shape(Figure figure, Subject shape, boolean selected, boolean absent) {
        Model model = figure.model();
        String material = model.shapes().get(shape.index()).material();
        int place = List.copyOf(model.materials().keySet()).indexOf(material);
        boolean vacuum = place >= 0 && model.material(material).vacuum();
        pen.setFill(Look.faded(
                look.ink(),
                absent || material.equals(model.background()) || material.isEmpty()
                        ? 0
                        : vacuum ? 0.25 : 0.05 + 0.035 * Math.floorMod(place, 3)));
        look.stroke(pen, Look.faded(look.ink(), 0.6), 1);
        for (List<Point> body : figure.bodies(shape)) {
            viewport.trace(pen, body, true);
            pen.fill();
            pen.stroke();
        }
        if (selected) {
            viewport.trace(pen, figure.points(shape), true);
            look.stroke(pen, look.selection(), 2);
            pen.stroke();
        }
    }

    /** An edge that reflects is drawn heavy. */
    private void edges(Model model) {
        Edges edges = model.edges();
        List<Edges.Kind> kinds = List.of(edges.top(), edges.right(), edges.bottom(), edges.left());
        List<Point> corners =
                new Geometry.Rectangle(0, 0, model.grid().width(), model.grid().depth(), 0).outline(model.grid());
        for (int side = 0; side < 4; side++) {
            if (kinds.get(side).reflects()) {
                viewport.trace(pen, List.of(corners.get(side), corners.get((side + 1) % 4)), false);
                look.stroke(pen, look.ink(), kinds.get(side) == Edges.Kind.RIGID ? 7 : 3);
                pen.stroke();
            }
        }
    }

    /** Without the marks that are out of view, or would lie on top of the one before. */
    private List<Point> spaced(List<Point> points, double pixels) {
        List<Point> kept = new ArrayList<>();
        for (Point point : points) {
            if (!viewport.frame().intersects(viewport.pixelX(point.x()) - 1, viewport.pixelY(point.z()) - 1, 2, 2)) {
                continue;
            }
            if (kept.isEmpty()
                    || kept.get(kept.size() - 1).distance(point) * viewport.scale() >= pixels * look.scale()) {
                kept.add(point);
            }
        }
        return kept;
    }

    /** A renderer with no graphics card pays for a stroke by the area that it spans, so a rectangle goes side by side. */
    private void strokeRound(List<Point> outline) {
        if (!Outlines.isUprightRectangle(outline)) {
            viewport.trace(pen, outline, true);
            pen.stroke();
            return;
        }
        Geometry.Rectangle box = Outlines.bounds(outline);
        double half = pen.getLineWidth() / 2 / viewport.scale();
        for (List<Point> side : List.of(
                List.of(new Point(box.left() - half, box.top()), new Point(box.right() + half, box.top())),
                List.of(new Point(box.left() - half, box.bottom()), new Point(box.right() + half, box.bottom())),
                List.of(new Point(box.left(), box.top() + half), new Point(box.left(), box.bottom() - half)),
                List.of(new Point(box.right(), box.top() + half), new Point(box.right(), box.bottom() - half)))) {
            viewport.trace(pen, side, false);
            pen.stroke();
        }
    }

    private void surface(List<Point> outline, boolean recording, boolean selected, boolean named) {
        if (outline.isEmpty()) {
            return;
        }
        Color colour = recording ? look.recording() : look.emitting();
        // A pale rim keeps blue and red apart from a wave of the same colour.
        look.stroke(pen, Look.faded(look.paper(), 0.65), selected ? 4.6 : 3.5);
        strokeRound(outline);
        look.stroke(pen, colour, selected ? 2.6 : 1.5, recording ? new double[0] : new double[] {5, 3});
        strokeRound(outline);
        // S_emt is named above, and S_rec below, clear of the S_emt that is usually close round it.
        Geometry.Rectangle box = Outlines.bounds(outline);
        boolean roomy = (box.bottom() - box.top()) * viewport.scale() > 130 * look.scale()
                || viewport.pixelY(box.bottom()) + 22 * look.scale()
                        > viewport.frame().getMaxY();
        double y = recording
                ? viewport.pixelY(box.bottom()) + (roomy ? -9 : 15) * look.scale()
                : viewport.pixelY(box.top()) - 9 * look.scale();
        // A name with no room above its surface would lie across the line.
        if (named && y - 5 * look.scale() >= viewport.frame().getMinY() && look.scale() >= 1) {
            String name = recording ? "S_rec" : "S_emt";
            double x = viewport.pixelX(box.centre().x());
            double width = look.width(name) + 6;
            pen.setFill(Look.faded(look.paper(), 0.65));
            pen.fillRoundRect(x - width / 2, y - 6.5 * look.scale(), width, 14 * look.scale(), 6, 6);
            look.write(pen, name, x, y, TextAlignment.CENTER, colour);
        }
    }
}
