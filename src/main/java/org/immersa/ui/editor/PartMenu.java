package org.immersa.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.immersa.model.Point;
import org.immersa.model.Subject;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Document;
import org.immersa.ui.context.Tool;

/** The menu of a right click: what can be done with a part, or at an empty place. */
final class PartMenu {

    private final Editor editor;
    private final ContextMenu menu = new ContextMenu();

    /** A command's entry follows the command for good, so each is made once. */
    private final Map<String, MenuItem> entries = new HashMap<>();

    PartMenu(Editor editor) {
        this.editor = editor;
        menu.setId("part-menu");
    }

    /** A part under the pointer is selected first, unless it is one of several that are. */
    void show(Tool.Pointer pointer) {
        Document document = editor.document;
        List<Subject> hit = Picker.at(document.figure(), pointer).stream().toList();
        if (hit.isEmpty() || !document.selection().containsAll(hit)) {
            document.select(hit);
        }
        Node panel = (Node) pointer.event().getSource();
        if (!hit.isEmpty()) {
            showForSelection(
                    panel, pointer.event().getScreenX(), pointer.event().getScreenY());
            return;
        }
        Point at = editor.placed(pointer);
        show(
                panel,
                pointer.event().getScreenX(),
                pointer.event().getScreenY(),
                List.of(
                        List.of(
                                new Command("source-here", "Add a source here", () -> SurveyTools.addSource(editor, at))
                                        .menuItem(),
                                new Command(
                                                "receiver-here",
                                                "Add a receiver here",
                                                () -> SurveyTools.addReceiver(editor, at))
                                        .menuItem(),
                                new Command(
                                                "sampler-here",
                                                "Show the trace here",
                                                () -> editor.context
                                                        .display()
                                                        .sampler()
                                                        .set(at))
                                        .menuItem()),
                        enabled("paste", "select-all"),
                        enabled("zoom-all", "names")));
    }

    void showForSelection(Node owner, double screenX, double screenY) {
        MenuItem properties = new Command(
                        "properties",
                        "Properties",
                        () -> editor.context.shell().inspectorShown().set(true))
                .enabledWhen(editor.context.shell().bare().not())
                .menuItem();
        show(
                owner,
                screenX,
                screenY,
                List.of(
                        List.of(properties),
                        enabled("cut", "copy", "duplicate", "delete"),
                        enabled("hide", "raise", "lower", "keep-material"),
                        editor.document.selection().stream().anyMatch(Edits::isDrawn)
                                ? enabled("zoom-selection", "sweep")
                                : List.of()));
    }

    private List<MenuItem> enabled(String... ids) {
        return Stream.of(ids)
                .map(id -> entries.computeIfAbsent(
                        id, unused -> editor.context.commands().get(id).menuItem()))
                .filter(entry -> !entry.isDisable())
                .toList();
    }

    private void show(Node owner, double screenX, double screenY, List<List<MenuItem>> groups) {
        menu.getItems().clear();
        for (List<MenuItem> group : groups) {
            if (!group.isEmpty() && !menu.getItems().isEmpty()) {
                menu.getItems().add(new SeparatorMenuItem());
            }
            menu.getItems().addAll(group);
        }
        // With a node for its owner, a click on that node would not close it.
        menu.show(owner.getScene().getWindow(), screenX, screenY);
    }
}
