package org.immersa.ui.inspector;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javafx.animation.KeyFrame;
import javafx.animation.PauseTransition;
import javafx.animation.Timeline;
import javafx.geometry.HPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Source;
import org.immersa.model.Subject;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Controls;

/** Shows the selection's entries. Its controls last as long as the entries keep their layout, so a drag only changes texts. */
final class Inspector {
    private static final int MOST_KEPT_ROWS = 300;

    private static final Duration SETTLING = Duration.seconds(1.5);
    private static final Duration BETWEEN_ROWS = Duration.millis(60);

    private final Context context;
    private final MaterialLibrary library;
    private final Label title = Controls.label("", "pane-title");
    private final GridPane main = grid();
    private final GridPane folded = grid();
    private final GridPane backstage = grid();
    private final ToggleButton more = new ToggleButton("More");
    private final Button keep;
    private final WaveletPreview preview;
    private final VBox pane;
    /** Controls are slow to make, so those of other pages are kept for when they come back. */
    private final Map<List<Object>, Row> kept = new HashMap<>();

    private List<Row> rows = List.of();
    private List<Object> layout = List.of();

    Inspector(Context context, MaterialLibrary library) {
        this.context = context;
        this.library = library;
        preview = new WaveletPreview(context);
        more.setId("more");
        more.getStyleClass().add("tool");
        more.graphicProperty()
                .bind(more.selectedProperty().map(open -> Controls.icon(open ? "chevron-down" : "chevron-right")));
        more.selectedProperty().addListener((source, before, now) -> refresh());
        keep = Controls.button(
                "Keep in my library",
                () -> context.commands().get("keep-material").run());
        VBox content = new VBox(6, main, preview.node(), more, folded, keep);
        content.getStyleClass().add("padded");
        ScrollPane scroll = Controls.scrolling(content);
        VBox.setVgrow(scroll, Priority.ALWAYS);
        Controls.show(backstage, false);
        pane = new VBox(title, scroll, backstage);
        pane.setId("inspector");
        context.document().modelProperty().addListener((source, before, now) -> {
            // Its button undoes the last edit, which is now another one.
            context.shell().notices().offerAs("physics", "");
            refresh();
        });
        context.document().selectionProperty().addListener((source, before, now) -> {
            refresh();
            scroll.setVvalue(0);
        });
        refresh();
        PauseTransition settling = new PauseTransition(SETTLING);
        settling.setOnFinished(event -> prepareFirstShape());
        context.shell().stage().addEventHandler(WindowEvent.WINDOW_SHOWN, event -> settling.play());
        context.onClose(settling::stop);
    }

    /** The first drag selects a shape, and should not wait for its controls. They are made beforehand, one at a time. */
    private void prepareFirstShape() {
        Timeline rowByRow = new Timeline();
        List<Subject> first =
                Parts.all(context.model(), Subject.Kind.SHAPE).stream().limit(1).toList();
        for (Entry entry : Pages.entries(context.model(), first, library)) {
            if (!entry.folded()) {
                rowByRow.getKeyFrames()
                        .add(new KeyFrame(
                                BETWEEN_ROWS.multiply(rowByRow.getKeyFrames().size() + 1), event -> prepare(entry)));
            }
        }
        context.onClose(rowByRow::stop);
        rowByRow.play();
    }

    private void prepare(Entry entry) {
        if (!layout.contains(entry.layout()) && !kept.containsKey(entry.layout())) {
            Row row = new Row(entry, this::edit);
            row.retire();
            row.addTo(backstage);
            backstage.applyCss();
            backstage.autosize();
            backstage.layout();
            backstage.getChildren().clear();
            kept.put(row.layout(), row);
        }
    }

    Node node() {
        return pane;
    }

    private void refresh() {
        Model model = context.model();
        List<Subject> selection = context.document().selection();
        List<Entry> all = Pages.entries(model, selection, library);
        List<Entry> entries = all.stream()
                .filter(entry -> more.isSelected() || !entry.folded())
                .toList();
        List<Object> wanted = entries.stream().<Object>map(Entry::layout).toList();
        if (wanted.equals(layout)) {
            for (int k = 0; k < rows.size(); k++) {
                rows.get(k).show(entries.get(k));
            }
        } else {
            layout = wanted;
            rebuild(entries);
        }
        title.setText(Pages.title(model, selection));
        Controls.show(more, all.stream().anyMatch(Entry::folded));
        Object part = selection.size() == 1 ? Parts.get(model, selection.get(0)) : null;
        Controls.show(keep, part instanceof Material);
        Controls.show(preview.node(), part instanceof Source);
        if (part instanceof Source source) {
            preview.show(source.wavelet(), model.time().duration());
        }
    }

    private void rebuild(List<Entry> entries) {
        Optional<String> focused = rows.stream()
                .map(Row::control)
                .filter(Node::isFocused)
                .map(Node::getId)
                .findFirst();
        rows.forEach(Row::retire);
        main.getChildren().clear();
        folded.getChildren().clear();
        if (kept.size() > MOST_KEPT_ROWS) {
            kept.clear();
        }
        rows.forEach(row -> kept.put(row.layout(), row));
        rows = entries.stream()
                .map(entry ->
                        Objects.requireNonNullElseGet(kept.remove(entry.layout()), () -> new Row(entry, this::edit)))
                .toList();
        String section = "";
        String foldedSection = "";
        for (int k = 0; k < rows.size(); k++) {
            Entry entry = entries.get(k);
            section = entry.kind() == Entry.Kind.HEADING ? entry.label() : section;
            if (entry.folded() && !section.equals(foldedSection) && belongs(entry, entries.subList(0, k))) {
                foldedSection = section;
                folded.add(Controls.label(section, "section"), 0, Row.nextRow(folded), 3, 1);
            }
            rows.get(k).show(entry);
            rows.get(k).addTo(entry.folded() ? folded : main);
        }
        rows.stream()
                .map(Row::control)
                .filter(control -> focused.equals(Optional.of(control.getId())))
                .forEach(Node::requestFocus);
    }

    /** Whether an entry lies under the last heading before it. */
    private static boolean belongs(Entry entry, List<Entry> earlier) {
        return earlier.stream()
                .anyMatch(other -> other.kind() == Entry.Kind.HEADING
                        && entry.path().startsWith(other.path().replace("-heading", "") + "-"));
    }

    private void edit(Entry entry, Model edited) {
        List<Subject> selection = context.document().selection();
        // A key that is back at its default would fold away under the user's hand.
        if (selection.stream().allMatch(subject -> Parts.exists(edited, subject))
                && Pages.entries(edited, selection, library).stream()
                        .anyMatch(now -> now.path().equals(entry.path()) && now.folded())) {
            more.setSelected(true);
        }
        Model before = context.model();
        context.document().edit("Set " + entry.label().toLowerCase(Locale.ROOT), model -> edited);
        if (edited.physics() != before.physics()) {
            context.shell()
                    .notices()
                    .offerAs(
                            "physics",
                            PhysicsChange.told(before, edited),
                            Controls.button("Undo", context.document()::undo));
        }
        refresh();
    }

    private static GridPane grid() {
        GridPane grid = new GridPane();
        grid.getStyleClass().add("form");
        ColumnConstraints labels = new ColumnConstraints();
        labels.setPercentWidth(38);
        ColumnConstraints values = new ColumnConstraints(0, 60, Double.MAX_VALUE, Priority.ALWAYS, HPos.LEFT, true);
        grid.getColumnConstraints().addAll(labels, values, new ColumnConstraints());
        return grid;
    }
}
