package org.immersa.ui.editor;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.control.Control;
import javafx.scene.control.Separator;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ClipboardContent;
import javafx.scene.input.KeyEvent;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Subject;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Commands;
import org.immersa.ui.context.Document;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Tool;

/** The Edit menu, and the keys that act on the selection. */
final class EditCommands {
    private static final int COPY_OFFSET_CELLS = 4;
    private static final int LONG_NUDGE_CELLS = 10;

    private final Editor editor;
    private final Document document;

    EditCommands(Editor editor) {
        this.editor = editor;
        document = editor.document;
    }

    void install() {
        Commands commands = editor.context.commands();
        StringBinding nextUndo = document.nextUndo();
        StringBinding nextRedo = document.nextRedo();
        Command undo = new Command("undo", "Undo", document::undo)
                .shortcut("Shortcut+Z")
                .icon("undo")
                .enabledWhen(nextUndo.isNotEmpty());
        Command redo = new Command("redo", "Redo", document::redo)
                .shortcut("Shift+Shortcut+Z")
                .icon("redo")
                .enabledWhen(nextRedo.isNotEmpty());
        editor.context
                .shell()
                .toolBar()
                .addAll(0, List.of(undo.button(), redo.button(), new Separator(Orientation.VERTICAL)));
        commands.add(
                "Edit",
                undo.titled(Bindings.concat("Undo ", nextUndo)),
                redo.titled(Bindings.concat("Redo ", nextRedo)));
        ObservableValue<Boolean> drawn =
                document.selectionProperty().map(selection -> selection.stream().anyMatch(Edits::isDrawn));
        ObservableValue<Boolean> shapes = document.selectionProperty()
                .map(selection -> selection.stream().anyMatch(subject -> subject.kind() == Subject.Kind.SHAPE));
        commands.add(
                "Edit",
                new Command("cut", "Cut", () -> {
                            copy();
                            delete();
                        })
                        .shortcut("Shortcut+X")
                        .enabledWhen(drawn),
                new Command("copy", "Copy", this::copy).shortcut("Shortcut+C").enabledWhen(drawn),
                new Command("paste", "Paste", this::paste).shortcut("Shortcut+V"),
                new Command(
                                "duplicate",
                                "Duplicate",
                                () -> insert("Duplicate", Edits.extract(document.model(), document.selection())))
                        .shortcut("Shortcut+D")
                        .enabledWhen(drawn),
                new Command("delete", "Delete", this::delete)
                        .shortcut("Delete")
                        .enabledWhen(document.selectionProperty().map(selection -> !selection.isEmpty())),
                new Command(
                                "select-all",
                                "Select all",
                                () -> document.select(document.figure().visible()))
                        .shortcut("Shortcut+A"));
        commands.add(
                "Edit/Arrange",
                new Command("raise", "Bring forward", () -> reorder(1))
                        .shortcut("Shortcut+Close Bracket")
                        .enabledWhen(shapes),
                new Command("lower", "Send backward", () -> reorder(-1))
                        .shortcut("Shortcut+Open Bracket")
                        .enabledWhen(shapes),
                new Command(
                                "hide",
                                "Hide or show",
                                () -> document.edit(
                                        "Hide or show", model -> Edits.withHidingToggled(model, document.selection())))
                        .shortcut("H")
                        .enabledWhen(shapes));
        editor.context.shell().centre().addEventHandler(KeyEvent.KEY_PRESSED, this::onKey);
    }

    private void onKey(KeyEvent event) {
        Tool tool = editor.context.display().tool().get();
        double step = document.model().grid().spacing()
                * (event.isShiftDown() ? LONG_NUDGE_CELLS : event.isAltDown() ? 0.1 : 1);
        if (event.getTarget() instanceof Control
                || (event.getCode().isArrowKey() && document.selection().isEmpty())) {
            return;
        }
        switch (event.getCode()) {
            case LEFT -> nudge(-step, 0);
            case RIGHT -> nudge(step, 0);
            case UP -> nudge(0, -step);
            case DOWN -> nudge(0, step);
            case BACK_SPACE -> delete();
            case ENTER -> tool.finish();
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void nudge(double dx, double dz) {
        document.edit("Nudge", model -> Edits.movedWithin(model, document.selection(), dx, dz));
    }

    private void delete() {
        List<Subject> selection = document.selection();
        Model after = Edits.deleted(document.model(), selection);
        if (!after.equals(document.model())) {
            document.edit("Delete", model -> after);
            document.select(List.of());
        } else if (selection.stream().anyMatch(subject -> subject.kind() == Subject.Kind.MATERIAL)) {
            editor.context
                    .shell()
                    .notices()
                    .tell("That material is in use. Give its shapes, or the background, another one first.");
        }
    }

    private void copy() {
        ClipboardContent content = new ClipboardContent();
        content.putString(ModelFile.format(Edits.extract(document.model(), document.selection())));
        Clipboard.getSystemClipboard().setContent(content);
    }

    private void paste() {
        try {
            insert(
                    "Paste",
                    ModelFile.parse(Objects.requireNonNullElse(
                            Clipboard.getSystemClipboard().getString(), "")));
        } catch (BadInputException e) {
            editor.context.shell().notices().tell("The clipboard holds no parts of a model. Copy some first.");
        }
    }

    /** A copy that would lie exactly on its original is moved aside. */
    private void insert(String label, Model parts) {
        Model model = document.model();
        Figure figure = document.figure();
        Set<List<Point>> taken = figure.visible().stream().map(figure::points).collect(Collectors.toSet());
        double offset = COPY_OFFSET_CELLS * model.grid().spacing();
        Figure copy = new Figure(parts);
        for (int tries = 0;
                tries < 100 && copy.visible().stream().map(copy::points).anyMatch(taken::contains);
                tries++) {
            copy = new Figure(Edits.moved(copy.model(), copy.visible(), offset, offset));
        }
        Model placed = copy.model();
        editor.add(label, present -> Edits.merged(present, placed));
    }

    private void reorder(int direction) {
        List<Subject> selection = document.selection();
        List<Integer> order = Edits.order(document.model(), selection, direction);
        document.edit(
                "Reorder",
                model ->
                        model.withShapes(order.stream().map(model.shapes()::get).toList()));
        document.select(selection.stream()
                .map(subject -> subject.kind() == Subject.Kind.SHAPE
                        ? new Subject(subject.kind(), order.indexOf(subject.index()))
                        : subject)
                .toList());
    }
}
