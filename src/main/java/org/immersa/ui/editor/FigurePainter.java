package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.FillRule;
import javafx.scene.text.TextAlignment;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Spread;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Transducer;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;

/** Draws a model's parts. Bodies are tinted by their material, faintly enough for the waves to show. */
public final class FigurePainter {
    private final GraphicsContext pen;
    private final Look look;
    private final Viewport viewport;

    public FigurePainter(GraphicsContext pen, Look look, Viewport viewport) {
        this.pen = pen;
        this.look = look;
        this.viewport = viewport;
    }

    /** Fills each body with its material's colour. The background has none. */
    void tints(Figure figure, View view) {
        Model model = figure.model();
        pen.setFillRule(FillRule.EVEN_ODD);
        for (Subject subject : Parts.all(model, Kind.SHAPE)) {
            Shape shape = model.shapes().get(subject.index());
            if (!shape.hidden()
                    && !view.lacks(shape)
                    && shape.change() == null
                    && !shape.material().equals(model.background())) {
                // A large area shows its colour with less of it, and would otherwise muddy the waves.
                Geometry.Rectangle box = Outlines.bounds(figure.points(subject));
                boolean large = box.right() - box.left() > 0.6 * model.grid().width();
                pen.setFill(Look.faded(look.material(model, shape.material()), large ? 0.15 : 0.27));
                pen.beginPath();
                figure.exposed(subject).forEach(ring -> viewport.extend(pen, ring, true));
                pen.fill();
            }
        }
        pen.setFillRule(FillRule.NON_ZERO);
    }

    /** A lit box has the one outline of S_rec, with no name: the edge of the light is S_emt. */
    void outlines(Figure figure, Set<Subject> selection, View view, boolean lit) {
        // The difference has its words of agreement where the name of S_rec would be.
        boolean nameSurfaces = view != View.DIFFERENCE && !lit;
        edges(figure.model());
        for (Subject subject : figure.visible()) {
            boolean selected = selection.contains(subject);
            if (subject.kind() == Kind.SHAPE) {
                shape(figure, subject, selected);
            } else if (subject.kind() == Kind.RECORDING || (subject.kind() == Kind.EMITTING && (!lit || selected))) {
                surface(figure.points(subject), subject.kind() == Kind.RECORDING, selected, nameSurfaces);
            }
        }
    }

    /** Names receivers and bodies, small things first. A name that would cover another, or a mark, is left out. */
    void names(Figure figure, View view) {
        Model model = figure.model();
        double line = 14 * look.scale();
        List<Rectangle2D> taken = new ArrayList<>();
        for (Subject mark : Parts.all(model, Kind.SOURCE, Kind.RECEIVER)) {
            figure.points(mark).stream()
                    .limit(1)
                    .forEach(at -> taken.add(new Rectangle2D(
                            viewport.pixelX(at.x()) - line / 3,
                            viewport.pixelY(at.z()) - line / 3,
                            line / 1.5,
                            line / 1.5)));
        }
        List<Subject> fromTop = new ArrayList<>(figure.visible());
        Collections.reverse(fromTop);
        for (Subject subject : fromTop) {
            boolean body =
                    subject.kind() == Kind.SHAPE && !view.lacks(model.shapes().get(subject.index()));
            if ((!body && subject.kind() != Kind.RECEIVER)
                    || figure.points(subject).isEmpty()) {
                continue;
            }
            // A body with no name goes by its material, but a crack is known by its kind.
            String name = body
                            && model.shapes().get(subject.index()).name().isEmpty()
                            && !(model.shapes().get(subject.index()).geometry() instanceof Geometry.Crack)
                    ? model.shapes().get(subject.index()).material()
                    : Parts.name(model, subject);
            double width = look.width(name) + 6;
            List<Point> points = figure.points(subject);
            Point anchor = body ? top(points, model.grid()) : points.get(0);
            boolean roomy = body
                    && viewport.scale() * (Outlines.bounds(points).bottom() - anchor.z()) > 3 * line
                    && Outlines.contains(points, anchor.plus(0, line / viewport.scale()));
            double x = viewport.pixelX(anchor.x());
            double y = viewport.pixelY(anchor.z());
            Rectangle2D frame = viewport.frame();
            Rectangle2D plate = new Rectangle2D(
                    Math.max(frame.getMinX(), Math.min(frame.getMaxX() - width, x - width / 2)),
                    roomy || y - 1.5 * line < frame.getMinY() ? y + 0.5 * line : y - (body ? 1.2 : 1.4) * line,
                    width,
                    line);
            if (!name.isEmpty() && frame.contains(x, y) && taken.stream().noneMatch(plate::intersects)) {
                taken.add(plate);
                label(name, plate.getMinX() + width / 2, plate.getMinY() + line / 2, look.ink());
            }
        }
    }

    /** Where the upright line through the middle of an outline first meets it, within the model. */
    private static Point top(List<Point> outline, Grid grid) {
        Geometry.Rectangle box = Outlines.bounds(outline);
        double x = (Math.max(0, box.left()) + Math.min(grid.width(), box.right())) / 2;
        double z = box.bottom();
        for (int k = 0; k < outline.size(); k++) {
            Point from = outline.get(k);
            Point to = outline.get((k + 1) % outline.size());
            if ((from.x() <= x) != (to.x() <= x)) {
                z = Math.min(z, from.z() + (to.z() - from.z()) * (x - from.x()) / (to.x() - from.x()));
            }
        }
        return new Point(x, Math.max(1e-9 * grid.depth(), z));
    }

    /** On a pale plate, so that it can be read over a wave. */
    private void label(String text, double x, double y, Color colour) {
        double width = look.width(text) + 6;
        pen.setFill(Look.faded(look.paper(), 0.65));
        pen.fillRoundRect(x - width / 2, y - 6.5 * look.scale(), width, 14 * look.scale(), 6, 6);
        look.write(pen, text, x, y, TextAlignment.CENTER, colour);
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

    private void shape(Figure figure, Subject shape, boolean selected) {
        look.stroke(pen, Look.faded(look.ink(), 0.6), 1);
        for (List<Point> body : figure.bodies(shape)) {
            viewport.trace(pen, body, true);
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
            label(recording ? "S_rec" : "S_emt", viewport.pixelX(box.centre().x()), y, colour);
        }
    }
}
