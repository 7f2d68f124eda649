package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Tooltip;
import org.immersa.model.Geometry;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Subject;
import org.immersa.model.Transducer;
import org.immersa.ui.context.Document;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.Tool;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/** Selects parts, moves them, and reshapes them by their handles. */
final class SelectTool implements Tool {
    private static final double HANDLE_PIXELS = 5;

    /** A press that moves less than this is a click. */
    private static final double SLACK_PIXELS = 3;

    private final Editor editor;
    private final Tooltip explanation = Controls.tooltip("");
    private @Nullable Consumer<Pointer> gesture;
    private Point pressed = new Point(0, 0);
    private boolean moved;
    private List<Geometry> shapesBefore = List.of();
    private Geometry.@Nullable Rectangle marquee;
    private @Nullable LibraryBadge badge;
    private boolean pressedOnNothing;

    SelectTool(Editor editor) {
        this.editor = editor;
    }

    @Override
    public String hint() {
        return "Drag a shape to move it." + (editor.context.isInTank() ? " Click empty space for a pulse." : "")
                + " The wheel zooms. The right button pans, or gives a menu.";
    }

    @Override
    public void showMenu(Pointer pointer) {
        editor.menu.show(pointer);
    }

    @Override
    public Cursor hover(Pointer pointer) {
        Optional<Flag> flag = Flag.at(editor.context, pointer);
        explain(flag, (Node) pointer.event().getSource());
        if (flag.isPresent() || handleAt(pointer).isPresent()) {
            return Cursor.HAND;
        }
        return isOnSampler(pointer)
                        || Picker.at(editor.document.figure(), pointer).isPresent()
                ? Cursor.MOVE
                : Cursor.DEFAULT;
    }

    @Override
    public void press(Pointer pointer) {
        Document document = editor.document;
        pressed = pointer.at();
        moved = false;
        gesture = null;
        pressedOnNothing = false;
        boolean adding = pointer.event().isShiftDown() || pointer.event().isShortcutDown();
        Optional<Handle> handle = handleAt(pointer);
        Optional<Subject> hit = Picker.at(document.figure(), pointer);
        Optional<Flag> flag = Flag.at(editor.context, pointer);
        if (flag.isPresent()) {
            flag.get().press(document);
        } else if (pointer.event().getClickCount() == 2
                && (handle.isPresent() || hit.isPresent())
                && soleForm().filter(form -> !Handles.points(form).isEmpty()).isPresent()) {
            toggleVertex(pointer);
        } else if (isOnSampler(pointer)) {
            gesture = now -> editor.context.display().sampler().set(editor.placed(now));
        } else if (handle.isPresent()) {
            gesture = reshaping(handle.get(), document.selection().get(0));
        } else if (hit.isEmpty()) {
            pressedOnNothing = true;
            gesture = enclosing(adding ? document.selection() : List.of());
        } else if (adding) {
            List<Subject> selection = new ArrayList<>(document.selection());
            if (!selection.remove(hit.get())) {
                selection.add(hit.get());
            }
            document.select(selection);
        } else {
            if (!document.selection().contains(hit.get())) {
                document.select(List.of(hit.get()));
            }
            gesture = this::move;
        }
        shapesBefore = selectedShapes();
    }

    @Override
    public void drag(Pointer pointer) {
        moved |= pointer.at().distance(pressed) > pointer.metres(SLACK_PIXELS);
        if (gesture != null && moved) {
            gesture.accept(pointer);
        }
        if (editor.document.dragging().get() && !editor.context.isInTank()) {
            boolean surface = editor.document.selection().stream()
                    .anyMatch(subject ->
                            subject.kind() == Subject.Kind.RECORDING || subject.kind() == Subject.Kind.EMITTING);
            badge = surface
                    ? LibraryBadge.SURFACE
                    : LibraryBadge.of(editor.context.model(), shapesBefore, selectedShapes())
                            .orElse(null);
        }
    }

    @Override
    public void release(Pointer pointer) {
        editor.document.endDrag();
        if (pressedOnNothing && !moved) {
            editor.context.display().emptyClickListeners().forEach(listener -> listener.accept(pressed));
        }
        abandon();
    }

    @Override
    public void abandon() {
        editor.document.abandonDrag();
        gesture = null;
        marquee = null;
        badge = null;
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport) {
        Look look = editor.look();
        for (Handle handle : handles(1 / viewport.scale())) {
            Marks.handle(pen, look, viewport, handle.at(), handle.kind());
        }
        if (marquee != null) {
            viewport.trace(pen, marquee.outline(editor.context.model().grid()), true);
            pen.setFill(Look.faded(look.selection(), 0.1));
            pen.fill();
            look.stroke(pen, look.selection(), 1);
            pen.stroke();
        }
        if (badge != null && editor.tellsOfTheLibrary()) {
            badge.paint(pen, look, viewport);
        }
    }

    private void explain(Optional<Flag> flag, Node panel) {
        if (flag.isPresent()) {
            explanation.setText(Parts.message(editor.context.model(), flag.get().problem()));
            Tooltip.install(panel, explanation);
        } else {
            explanation.hide();
            Tooltip.uninstall(panel, explanation);
        }
    }

    private void move(Pointer pointer) {
        double dx = editor.snapped(pointer.at().x() - pressed.x(), pointer);
        double dz = editor.snapped(pointer.at().z() - pressed.z(), pointer);
        List<Subject> selection = editor.document.selection();
        editor.document.drag(
                "Move",
                model -> selection.size() == 1
                                && Parts.get(model, selection.get(0)) instanceof Source source
                                && source.spread() instanceof Transducer
                        ? Parts.with(
                                model,
                                selection.get(0),
                                Seat.near(
                                                model,
                                                source,
                                                source.position().plus(dx, dz),
                                                pointer.metres(TransducerTool.REACH_PIXELS))
                                        .holding(source))
                        : Edits.movedWithin(model, selection, dx, dz));
    }

    private Consumer<Pointer> reshaping(Handle handle, Subject subject) {
        boolean turning = handle.kind() == Handle.Kind.TURN;
        return pointer -> editor.document.drag(
                turning ? "Rotate" : "Reshape",
                model -> Edits.reshaped(
                        model, subject, handle.movedTo().apply(turning ? pointer.at() : editor.snapped(pointer))));
    }

    private Consumer<Pointer> enclosing(List<Subject> kept) {
        editor.document.select(kept);
        return pointer -> {
            marquee = Outlines.bounds(List.of(pressed, pointer.at()));
            editor.document.select(
                    Stream.concat(kept.stream(), Picker.within(editor.document.figure(), marquee).stream())
                            .toList());
        };
    }

    private void toggleVertex(Pointer pointer) {
        soleForm()
                .ifPresent(form -> editor.document.edit(
                        "Reshape",
                        model -> Edits.reshaped(
                                model,
                                editor.document.selection().get(0),
                                Handles.withVertexToggled(form, pointer.at(), pointer.metres(HANDLE_PIXELS)))));
    }

    private boolean isOnSampler(Pointer pointer) {
        Point sampler = editor.context.display().sampler().get();
        return sampler != null && sampler.distance(pointer.at()) <= pointer.metres(2 * HANDLE_PIXELS);
    }

    private List<Geometry> selectedShapes() {
        return editor.document.selection().stream()
                .filter(subject -> subject.kind() == Subject.Kind.SHAPE)
                .map(subject ->
                        editor.context.model().shapes().get(subject.index()).geometry())
                .toList();
    }

    /** The geometry, the source or the receiver, if just one is selected. */
    private Optional<Object> soleForm() {
        List<Subject> selection = editor.document.selection();
        if (selection.size() != 1) {
            return Optional.empty();
        }
        return selection.get(0).kind() == Subject.Kind.RECEIVER
                        || selection.get(0).kind() == Subject.Kind.SOURCE
                ? Optional.ofNullable(Parts.get(editor.context.model(), selection.get(0)))
                : editor.document.figure().geometry(selection.get(0)).map(Object.class::cast);
    }

    private List<Handle> handles(double pixel) {
        return soleForm()
                .map(form -> Handles.of(form, editor.context.model().grid(), pixel))
                .orElse(List.of());
    }

    private Optional<Handle> handleAt(Pointer pointer) {
        return handles(pointer.metres(1)).stream()
                .filter(handle -> handle.at().distance(pointer.at()) <= pointer.metres(HANDLE_PIXELS))
                .min(Comparator.comparingDouble(handle -> handle.at().distance(pointer.at())));
    }
}
