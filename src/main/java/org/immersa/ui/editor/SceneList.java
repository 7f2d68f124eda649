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
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;
import javafx.scene.layout.Background;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Transducer;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;

/** Lists the model's parts, the topmost shape first, then its materials and its settings. Its selection is the document's. */
final class SceneList {
    /** What a row shows. The list is rebuilt only when these change, and not for each step of a drag. */
    private record Row(
            Subject subject,
            String name,
            String icon,
            @Nullable Color tint,
            boolean hidden,
            boolean troubled) {}

    private final Context context;
    private final ListView<Row> list = new ListView<>();
    private boolean following;

    SceneList(Context context, PartMenu menu) {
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
                        context.lit(),
                        context.display().look(),
                        context.results().problems())
                .forEach(input -> input.addListener((source, before, now) -> follow()));
        list.setOnContextMenuRequested(event -> menu.showForSelection(list, event.getScreenX(), event.getScreenY()));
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
        // A lit box is one part. The page of S_rec has the immersion's settings, and S_emt looks after itself.
        boolean lit = context.lit().getValue();
        return Stream.of(
                        shapes,
                        Parts.all(model, Kind.SOURCE, Kind.RECEIVER, Kind.RECORDING, Kind.EMITTING, Kind.MATERIAL),
                        Parts.all(model, Kind.MODEL, Kind.GRID, Kind.TIME, Kind.EDGES, Kind.IMMERSION))
                .flatMap(List::stream)
                .filter(subject -> !lit
                        || troubled.contains(subject)
                        || !(subject.kind() == Kind.IMMERSION
                                || (subject.kind() == Kind.EMITTING && Parts.get(model, subject) == null)))
                .map(subject -> new Row(
                        subject,
                        lit && subject.kind() == Kind.RECORDING
                                ? Parts.name(model, subject).replace("S_rec", "Box")
                                : Parts.name(model, subject),
                        icon(model, subject),
                        tint(model, subject),
                        subject.kind() == Kind.SHAPE
                                && model.shapes().get(subject.index()).hidden(),
                        troubled.contains(subject)))
                .toList();
    }

    /** The colour that a material, or a body of it, has on the panels. */
    private @Nullable Color tint(Model model, Subject subject) {
        String material = subject.kind() == Kind.MATERIAL
                ? Parts.materialName(model, subject.index())
                : subject.kind() == Kind.SHAPE
                        ? model.shapes().get(subject.index()).material()
                        : "";
        return material.isEmpty()
                ? null
                : material.equals(model.background())
                        ? Color.TRANSPARENT
                        : Look.faded(context.display().look().getValue().material(model, material), 0.6);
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
        private final Region swatch = new Region();
        private final HBox content = Controls.row(icon, name, Controls.spring(), swatch);
        private @Nullable Row withEye;

        RowCell() {
            setPrefWidth(0);
            swatch.getStyleClass().add("swatch");
            hoverProperty().addListener((source, before, now) -> offerEye());
        }

        @Override
        protected void updateItem(@Nullable Row row, boolean empty) {
            super.updateItem(row, empty);
            setGraphic(row == null || empty ? null : content);
            setAccessibleText(row == null ? null : row.name);
            // A line parts the materials from what is drawn, and the settings from both.
            pseudoClassStateChanged(
                    PseudoClass.getPseudoClass("leading"),
                    row != null
                            && row.subject.index() == 0
                            && (row.subject.kind() == Kind.MATERIAL || row.subject.kind() == Kind.MODEL));
            if (row != null) {
                Controls.setIcon(icon, row.troubled ? "alert-circle" : row.icon);
                style(icon, "ikonli-font-icon", row.troubled ? "troubled" : Schema.choiceName(row.subject.kind()));
                name.setText(row.name);
                swatch.setVisible(row.tint != null);
                swatch.setBackground(row.tint == null ? null : Background.fill(row.tint));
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
                content.getChildren().add(content.getChildren().indexOf(swatch), eye);
            }
        }
    }
}
