package org.immersa.ui.lesson;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import org.immersa.io.Json;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.model.Station;
import org.immersa.study.lesson.Measure;
import org.immersa.study.run.Outputs;
import org.immersa.ui.exchange.FormDialog;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** One row of a form, in which a lesson's {@link Measure} is chosen, with a control for each of its keys. */
final class MeasureRow {
    private static final String NONE = "nothing";

    private final FormDialog form;
    private final Model model;
    private final FlowPane pane = new FlowPane(6, 6);
    private final ComboBox<String> type;
    private final Map<Property, Supplier<String>> typed = new LinkedHashMap<>();

    /** With {@code optional}, the row also offers no measure. */
    MeasureRow(FormDialog form, String label, Model model, @Nullable Measure measure, boolean optional) {
        this.form = form;
        this.model = model;
        Map<String, @Nullable Object> given = measure == null ? Map.of() : Json.members(Json.write(measure));
        type = form.choiceBox(
                label,
                Stream.concat(
                                Stream.of(NONE).filter(none -> optional),
                                Schema.variants(Measure.class).keySet().stream())
                        .toList(),
                Words::of);
        type.setValue(measure != null ? Schema.typeName(measure.getClass()) : optional ? NONE : "arrival");
        fill(given);
        // The controls must be there before the form reads them.
        type.valueProperty().addListener((Observable changed) -> fill(Map.of()));
        form.row(label, pane);
    }

    void enableWhile(BooleanBinding condition) {
        pane.disableProperty().bind(condition.not());
    }

    private void fill(Map<String, @Nullable Object> given) {
        typed.clear();
        pane.getChildren().setAll(type);
        Class<?> variant = Schema.variants(Measure.class).get(type.getValue());
        (variant == null ? Stream.<Property>empty() : keys(variant)).forEach(key -> {
            Object value = given.get(key.name());
            List<String> choices = choices(key);
            if (choices.isEmpty()) {
                TextField field =
                        new TextField(value == null ? "" : String.valueOf(value).replaceAll("[\\[\\],]", ""));
                field.setPromptText(
                        (key.type() == Point.class ? "x z, " : "") + key.key().unit());
                field.setPrefColumnCount(5);
                pane.getChildren()
                        .add(Controls.row(Controls.label(key.name()), form.watched(field, field.textProperty())));
                typed.put(key, field::getText);
            } else {
                ComboBox<String> box = form.choiceBox(
                        key.name(),
                        choices,
                        name -> name.isEmpty()
                                ? "worst receiver"
                                : key.type().isEnum()
                                        ? name + " run"
                                        : key.name().equals("component") ? Words.of(name) : name);
                box.setValue(
                        value != null
                                ? value.toString()
                                : choices.contains(key.key().absent())
                                        ? key.key().absent()
                                        : choices.get(0));
                pane.getChildren().add(box);
                typed.put(key, box::getValue);
            }
        });
    }

    private static Stream<Property> keys(Class<?> record) {
        return Schema.properties(record).stream()
                .flatMap(key -> key.key().inline() ? keys(key.type()) : Stream.of(key));
    }

    private List<String> choices(Property key) {
        return switch (key.name()) {
            case "receiver" ->
                Stream.concat(
                                Stream.of("").filter(any -> !key.required()),
                                model.stations().stream().map(Station::name))
                        .toList();
            case "component" -> Outputs.columns(model);
            default ->
                key.type().isEnum() ? List.copyOf(Schema.choices(key.type()).keySet()) : List.of();
        };
    }

    /** Reads the controls now, on the window's thread. The result may throw {@link BadInputException}. */
    Supplier<@Nullable Measure> read() {
        String chosen = type.getValue();
        Map<Property, String> texts = new HashMap<>();
        typed.forEach((key, text) -> texts.put(key, text.get()));
        return () -> {
            Map<String, Object> keys = new HashMap<>(Map.of("type", chosen));
            texts.forEach((key, text) -> {
                if (!text.isBlank()) {
                    ShownUnit unit = ShownUnit.plain(key.key().unit());
                    keys.put(
                            key.name(),
                            key.type() == Point.class
                                    ? Stream.of(text.strip().split("\\s+"))
                                            .map(unit::parse)
                                            .toList()
                                    : key.type() == String.class || key.type().isEnum() ? text : unit.parse(text));
                }
            });
            return chosen.equals(NONE) ? null : Json.read(Measure.class, Json.write(keys));
        };
    }
}
