package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Cursor;
import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.ui.context.Tool;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/** Draws one {@link Form}, as a body or as a surface. */
final class DrawTool implements Tool {
    private static final double CLOSING_PIXELS = 7;

    private final Editor editor;
    private final Form form;
    private final List<Point> points = new ArrayList<>();

    /** Where the next click would put a point. */
    private @Nullable Point next;

    DrawTool(Editor editor, Form form) {
        this.editor = editor;
        this.form = form;
    }

    Form form() {
        return form;
    }

    @Override
    public String hint() {
        return form.hint;
    }

    @Override
    public void press(Pointer pointer) {
        Point at = form == Form.FREEHAND ? pointer.at() : editor.snapped(pointer);
        boolean closes = points.size() > 2 && points.get(0).distance(at) < pointer.metres(CLOSING_PIXELS);
        boolean repeats = !points.isEmpty() && points.get(points.size() - 1).distance(at) < pointer.metres(3);
        if (form.takesClicks() && (closes || repeats)) {
            finish();
        } else {
            points.add(at);
        }
    }

    @Override
    public void drag(Pointer pointer) {
        if (form == Form.FREEHAND && !points.isEmpty()) {
            points.add(pointer.at());
        } else if (!points.isEmpty()) {
            next = editor.snapped(pointer);
        }
    }

    @Override
    public void release(Pointer pointer) {
        if (points.isEmpty()) {
            return;
        }
        if (next != null && next.distance(points.get(points.size() - 1)) > pointer.metres(3)) {
            points.add(next);
        }
        next = null;
        if (!form.takesClicks()) {
            finish();
        }
    }

    @Override
    public Cursor hover(Pointer pointer) {
        if (!points.isEmpty()) {
            next = editor.snapped(pointer);
            editor.context.display().redrawPanels();
        }
        return Cursor.CROSSHAIR;
    }

    @Override
    public void finish() {
        Grid grid = editor.context.model().grid();
        Optional<Geometry> drawn = points.isEmpty() ? Optional.empty() : form.through(List.copyOf(points), grid);
        Point centre = points.isEmpty() ? editor.middleOfView() : points.get(0);
        double cells = Math.min(grid.columns(), grid.rows())
                / (editor.role.get() == Editor.Role.BODY ? 20 : 8.0)
                / editor.context.display().camera().get().zoom();
        abandon();
        if (grid.spacing() > 0) {
            editor.draw(drawn.orElseGet(
                    () -> form.about(centre, Math.max(2, Math.rint(cells)) * grid.spacing(), grid)));
        }
    }

    @Override
    public void abandon() {
        points.clear();
        next = null;
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport) {
        if (points.isEmpty()) {
            return;
        }
        Look look = editor.look();
        Model model = editor.context.model();
        List<Point> trail =
                Stream.concat(points.stream(), Stream.ofNullable(next)).toList();
        Optional<Geometry> draft = form.through(trail, model.grid());
        boolean asTrail = draft.isEmpty() || form == Form.FREEHAND || form == Form.LAYER;
        look.stroke(
                pen,
                switch (editor.role.get()) {
                    case BODY -> look.selection();
                    case RECORDING -> look.recording();
                    case EMITTING -> look.emitting();
                },
                1.6);
        viewport.trace(pen, asTrail ? trail : draft.orElseThrow().outline(model.grid()), !asTrail);
        pen.stroke();
        if (form.takesClicks()) {
            points.forEach(point -> Marks.handle(pen, look, viewport, point, Handle.Kind.VERTEX));
        }
        if (editor.role.get() == Editor.Role.BODY) {
            LibraryBadge.of(model, List.of(), draft.stream().toList())
                    .filter(badge -> editor.tellsOfTheLibrary())
                    .ifPresent(badge -> badge.paint(pen, look, viewport));
        }
    }
}
