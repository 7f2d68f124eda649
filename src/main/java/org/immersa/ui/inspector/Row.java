package org.immersa.ui.inspector;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.ui.look.Controls;

/** The controls of one {@link Entry}. A text that will not do stays, with the reason under it, until it is mended or Escape is pressed. */
final class Row {
    /** The characters that fit into a field beside its unit. */
    private static final int LONGEST_PROMPT = 16;

    private final Label label = new Label();
    private final Label unit = Controls.label("", "muted");
    private final Label fault = Controls.paragraph("", "fault");
    private final Control control;
    private final BiConsumer<Entry, Model> onEdit;
    private Entry entry;
    private boolean showing;

    Row(Entry first, BiConsumer<Entry, Model> onEdit) {
        this.onEdit = onEdit;
        entry = first;
        control = switch (first.kind()) {
            case HEADING -> Controls.label(first.label(), "section");
            case NOTE -> Controls.paragraph(first.label(), "muted", "note");
            case LINE -> line();
            case LINES -> lines();
            case FLAG -> flag();
            case CHOICE -> choice();
        };
        control.setId(first.path());
        control.setMaxWidth(Double.MAX_VALUE);
        control.setMinWidth(0);
        control.setAccessibleText(first.label());
        label.setText(first.label());
        label.setLabelFor(control);
        label.setWrapText(first.label().contains(" "));
        unit.setMinWidth(Region.USE_PREF_SIZE);
        if (!first.help().isEmpty()) {
            Controls.explain(label, first.help());
            Controls.explain(control, first.help());
        }
        show(first);
    }

    List<Object> layout() {
        return entry.layout();
    }

    Control control() {
        return control;
    }

    void addTo(GridPane grid) {
        int row = nextRow(grid);
        // A title is too long for the column of values.
        switch (entry.path().equals("model-title") ? Entry.Kind.LINES : entry.kind()) {
            case HEADING, NOTE -> grid.add(control, 0, row, 3, 1);
            case LINES -> {
                grid.add(label, 0, row);
                grid.add(unit, 2, row);
                grid.add(control, 0, row + 1, 3, 1);
            }
            default -> {
                grid.add(label, 0, row);
                grid.add(control, 1, row, entry.unit().isEmpty() ? 2 : 1, 1);
                grid.add(unit, 2, row);
            }
        }
        grid.add(fault, 0, nextRow(grid), 3, 1);
    }

    /** The grid's own count leaves out the hidden rows that wait for a fault. */
    static int nextRow(GridPane grid) {
        return grid.getChildren().stream().mapToInt(GridPane::getRowIndex).max().orElse(-1) + 1;
    }

    void show(Entry latest) {
        entry = latest;
        showing = true;
        unit.setText(latest.unit());
        if (control instanceof TextInputControl input && !input.getText().equals(latest.text())) {
            input.setText(latest.text());
        } else if (control instanceof CheckBox box) {
            box.setSelected(Boolean.parseBoolean(latest.text()));
        } else if (control instanceof ComboBox<?> box && !latest.text().equals(box.getValue())) {
            box.getSelectionModel().select(latest.options().indexOf(latest.text()));
        }
        showing = false;
        complain("");
    }

    /** Its entry is of a model that has gone, so a late commit would bring that model back. */
    void retire() {
        showing = true;
    }

    private void commit(String text) {
        if (showing) {
            return;
        }
        complain("");
        try {
            if (!text.equals(entry.text())) {
                onEdit.accept(entry, entry.edit().apply(text));
            }
        } catch (BadInputException e) {
            if (!(control instanceof TextInputControl)) {
                show(entry);
            }
            complain(Objects.requireNonNullElse(e.getMessage(), ""));
        }
    }

    private void complain(String message) {
        fault.setText(message);
        Controls.show(fault, !message.isEmpty());
        control.pseudoClassStateChanged(Styles.STATE_DANGER, !message.isEmpty());
    }

    private Control line() {
        TextField field = new TextField();
        field.setOnAction(event -> commit(field.getText()));
        field.setPromptText(prompt(entry.help()));
        return committing(field);
    }

    /** What an empty field stands for: the help's own words, where they fit into it. */
    static String prompt(String help) {
        String[] parts = help.split("Left empty, ", 2);
        return parts.length == 1
                ? ""
                : parts[1].length() <= LONGEST_PROMPT ? parts[1].replaceFirst("\\.$", "") : "automatic";
    }

    private Control lines() {
        TextArea area = new TextArea();
        area.setWrapText(true);
        area.setPrefRowCount(6);
        area.setPrefColumnCount(10);
        area.setMinHeight(Region.USE_PREF_SIZE);
        area.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            // Tab moves on, as in every other field.
            if (event.getCode() == KeyCode.TAB && !event.isControlDown()) {
                event.consume();
                area.fireEvent(new KeyEvent(
                        KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, event.isShiftDown(), true, false, false));
            }
        });
        return committing(area);
    }

    private Control committing(TextInputControl input) {
        input.focusedProperty().addListener((source, before, now) -> {
            if (!now) {
                commit(input.getText());
            }
        });
        input.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE && !input.getText().equals(entry.text())) {
                show(entry);
                event.consume();
            }
        });
        return input;
    }

    private Control flag() {
        CheckBox box = new CheckBox();
        box.setOnAction(event -> commit(String.valueOf(box.isSelected())));
        return box;
    }

    private Control choice() {
        ComboBox<String> box = Controls.choice(entry.label(), Function.identity());
        box.getItems().setAll(entry.options());
        box.valueProperty().addListener((source, before, now) -> {
            if (!showing && now != null) {
                // The edit may replace this very box, which must first finish with its event.
                Platform.runLater(() -> commit(now));
            }
        });
        return box;
    }
}
