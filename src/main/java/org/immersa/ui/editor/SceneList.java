package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Transducer;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;

/** Lists all parts of the model, the topmost shape first. Its selection is the document's. */
final class SceneList {
    /** What a row shows. The list is rebuilt only when these change, and not for each step of a drag. */
    private record Row(Subject subject, String name, String icon, boolean hidden, boolean troubled) {}

    private final Context context;
    private final ListView<Row> list = new ListView<>();
    private boolean following;

    SceneList(Context context) {
        this.context = context;
        list.setId("scene");
        list.setAccessibleText("Parts of the model");
        list.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        list.setCellFactory(view -> new RowCell());
        list.getSelectionModel().getSelectedItems().addListener((Observable items) -> {
            List<Subject> chosen = list.getSelectionModel().getSelectedItems().stream()
                    .map(Row::subject)
                    .toList();
            if (!following) {
                following = true;
                context.document().select(chosen);
                following = false;
            }
        });
        Stream.<ObservableValue<?>>of(
                        context.document().modelProperty(),
                        context.document().selectionProperty(),
                        context.results().problems())
                .forEach(input -> input.addListener((source, before, now) -> follow()));
        // A list keeps Space for itself, but here as everywhere it should play and pause.
        list.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.SPACE && !event.isShortcutDown() && !event.isShiftDown()) {
                event.consume();
                context.commands().get("play").run();
            }
        });
        VBox.setVgrow(list, Priority.ALWAYS);
        follow();
    }

    Node node() {
        return list;
    }

    private void follow() {
        if (following) {
            return;
        }
        following = true;
        List<Row> rows = rows();
        if (!rows.equals(list.getItems())) {
            list.getItems().setAll(rows);
        }
        Set<Subject> selection = Set.copyOf(context.document().selection());
        int[] wanted = IntStream.range(0, rows.size())
                .filter(k -> selection.contains(rows.get(k).subject))
                .toArray();
        if (!Arrays.stream(wanted)
                .boxed()
                .toList()
                .equals(list.getSelectionModel().getSelectedIndices())) {
            list.getSelectionModel().clearSelection();
            if (wanted.length > 0) {
                list.getSelectionModel().selectIndices(wanted[0], wanted);
            }
        }
        following = false;
    }

    private List<Row> rows() {
        Model model = context.model();
        List<Subject> shapes = new ArrayList<>(Parts.all(model, Kind.SHAPE));
        Collections.reverse(shapes);
        Set<Subject> troubled = context.results().problems().get().stream()
                .filter(problem -> problem.severity() != Problem.Severity.NOTE)
                .map(Problem::subject)
                .collect(Collectors.toSet());
        return Stream.of(
                        Parts.all(
                                model,
                                Kind.MODEL,
                                Kind.GRID,
                                Kind.TIME,
                                Kind.EDGES,
                                Kind.IMMERSION,
                                Kind.RECORDING,
                                Kind.EMITTING,
                                Kind.SOURCE,
                                Kind.RECEIVER),
                        shapes,
                        Parts.all(model, Kind.MATERIAL))
                .flatMap(List::stream)
                .map(subject -> new Row(
                        subject,
                        Parts.name(model, subject),
                        icon(model, subject),
                        subject.kind() == Kind.SHAPE
                                && model.shapes().get(subject.index()).hidden(),
                        troubled.contains(subject)))
                .toList();
    }

    private static String icon(Model model, Subject subject) {
        return switch (subject.kind()) {
            case GRID -> "grid";
            case TIME -> "clock-outline";
            case EDGES -> "border-all-variant";
            case MATERIAL -> "palette-swatch-outline";
            case SOURCE ->
                model.sources().get(subject.index()).spread() instanceof Transducer ? "access-point" : "star";
            case RECEIVER -> "triangle-down";
            case IMMERSION -> "vector-square";
            case RECORDING -> "square-outline";
            case EMITTING -> "selection";
            case SHAPE ->
                Arrays.stream(Form.values())
                        .filter(form -> Schema.choiceName(form)
                                .equals(Schema.typeName(model.shapes()
                                        .get(subject.index())
                                        .geometry()
                                        .getClass())))
                        .map(form -> form.icon)
                        .findFirst()
                        .orElse("shape-outline");
            default -> "file-outline";
        };
    }

    /** It keeps its nodes from row to row, since styling new ones is slow. */
    private final class RowCell extends ListCell<Row> {
        private final FontIcon icon = Controls.icon("file-outline");
        private final Label name = new Label();
        private final HBox content = Controls.row(icon, name, Controls.spring());
        private @Nullable Row withEye;

        RowCell() {
            setPrefWidth(0);
            hoverProperty().addListener((source, before, now) -> offerEye());
        }

        @Override
        protected void updateItem(@Nullable Row row, boolean empty) {
            super.updateItem(row, empty);
            setGraphic(row == null || empty ? null : content);
            setAccessibleText(row == null ? null : row.name);
            if (row != null) {
                Controls.setIcon(icon, row.troubled ? "alert-circle" : row.icon);
                style(icon, "ikonli-font-icon", row.troubled ? "troubled" : Schema.choiceName(row.subject.kind()));
                name.setText(row.name);
                style(name, "label", row.hidden ? "muted" : "shown");
            }
            offerEye();
        }

        private static void style(Node node, String... classes) {
            if (!node.getStyleClass().equals(List.of(classes))) {
                node.getStyleClass().setAll(classes);
            }
        }

        /** A shape has one while it is hidden or under the pointer. */
        private void offerEye() {
            Row row = getItem();
            Row wanted = row != null && row.subject.kind() == Kind.SHAPE && (row.hidden || isHover()) ? row : null;
            if (Objects.equals(wanted, withEye)) {
                return;
            }
            withEye = wanted;
            content.getChildren().removeIf(Button.class::isInstance);
            if (row != null && wanted != null) {
                Button eye = Controls.iconButton(
                        row.hidden ? "eye-off-outline" : "eye-outline",
                        row.hidden ? "Show" : "Hide, and leave out of the runs",
                        () -> context.document()
                                .edit(
                                        row.hidden ? "Show" : "Hide",
                                        model -> Edits.withHidingToggled(model, List.of(row.subject))));
                eye.setFocusTraversable(false);
                content.getChildren().add(eye);
            }
        }
    }
}
