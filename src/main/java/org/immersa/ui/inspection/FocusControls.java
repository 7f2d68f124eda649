package org.immersa.ui.inspection;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import org.immersa.imaging.ImagingView;
import org.immersa.io.imaging.ImageOptions;
import org.immersa.io.imaging.ImageOptions.Removal;
import org.immersa.model.BadInputException;
import org.immersa.model.Schema;
import org.immersa.signal.Gain;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** The settings of a focused image. A field that is left empty keeps the model's value. */
final class FocusControls {
    /** The settings at one moment. Any thread may use them. */
    record Choice(Map<String, String> typed, String view, Gain gain, Removal background) {
        @Nullable
        Double number(String label, String unit) {
            String text = typed.getOrDefault(label, "");
            if (text.isBlank()) {
                return null;
            }
            double value = (unit.equals("m") ? new ShownUnit("m", "m", 1e-3) : ShownUnit.plain(unit)).parse(text);
            if (!(value > 0)) {
                throw new BadInputException(label + " is " + text.strip() + ", but must be above 0.");
            }
            return value;
        }

        ImageOptions options() {
            Map<String, @Nullable Object> keys = new HashMap<>();
            keys.put("view", view.equals(AUTOMATIC) ? null : view);
            keys.put("gain", gain);
            keys.put("background", background);
            keys.put("speed", number(SPEED, "m/s"));
            keys.put("shearSpeed", number(SHEAR, "m/s"));
            keys.put("backWall", number(WALL, "m"));
            keys.put("pitch", number(PITCH, "m"));
            return Schema.create(ImageOptions.class, keys);
        }
    }

    static final String PITCH = "Pitch";
    static final String INTERVAL = "Interval";
    /** The direct view of the wave that enters the specimen. */
    private static final String AUTOMATIC = "automatic";

    private static final String SPEED = "Speed";
    private static final String SHEAR = "Shear speed";
    private static final String WALL = "Back wall";

    private final String id;
    private final GridPane grid = new GridPane();
    private final Map<String, TextField> fields = new LinkedHashMap<>();
    private final ComboBox<String> view = Controls.choice(
            "The echo's path: L is a longitudinal leg and T a transverse one. Two legs before the hyphen skip off the back wall",
            each -> each.equals(AUTOMATIC)
                    ? Words.of(each)
                    : each + List.of(" direct", " half skip", " full skip").get(each.length() - 3));
    private final ComboBox<Gain> gain = Controls.choice("Lifts late echoes", Gain::label);
    private final ComboBox<Removal> background = Controls.choice(
            "Automatic takes the direct wave out of a profile with no back wall. Remove takes away all that every trace holds, level reflectors too",
            each -> Words.of(Schema.choiceName(each)));
    private Runnable onChange = () -> {};

    FocusControls(String id, String whenEmpty) {
        this.id = id;
        grid.getStyleClass().add("form");
        grid.setPadding(new Insets(4));
        Controls.offer(
                view,
                Stream.concat(Stream.of(AUTOMATIC), ImagingView.USUAL.stream().map(ImagingView::toString))
                        .toList());
        Controls.offer(gain, List.of(Gain.values()));
        Controls.offer(background, List.of(Removal.values()));
        field(SPEED, "m/s" + whenEmpty);
        row("View", view);
        row("Gain", gain);
        row("Background", background);
        field(SHEAR, "m/s" + whenEmpty);
        field(WALL, "mm" + whenEmpty);
        Stream.of(view, gain, background)
                .forEach(box -> box.valueProperty().addListener((source, before, now) -> onChange.run()));
    }

    Node node() {
        return grid;
    }

    void onChange(Runnable listener) {
        onChange = listener;
    }

    void reset() {
        fields.values().forEach(TextField::clear);
        Stream.of(view, gain, background).forEach(box -> box.getSelectionModel().selectFirst());
    }

    void field(String label, String prompt) {
        TextField field = new TextField();
        field.setPromptText(prompt);
        field.setOnAction(event -> onChange.run());
        field.focusedProperty().addListener((source, before, now) -> {
            if (!now) {
                onChange.run();
            }
        });
        fields.put(label, field);
        row(label, field);
    }

    Choice choice() {
        Map<String, String> typed = new HashMap<>();
        fields.forEach((label, field) -> typed.put(label, field.getText()));
        return new Choice(typed, view.getValue(), gain.getValue(), background.getValue());
    }

    void row(String label, Control control) {
        control.setId(id + "-" + label.toLowerCase(Locale.ROOT).replace(' ', '-'));
        control.setPrefWidth(118);
        control.setAccessibleText(label);
        grid.addRow(grid.getRowCount(), new Label(label), control);
    }
}
