package org.immersa.ui.sweep;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.immersa.model.BadInputException;
import org.immersa.model.Distribution;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.model.Slot;
import org.immersa.model.Units;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** One key of a population, and its distribution. The fields follow from the keys of that distribution's record. */
final class DistributionRow {
    /** Enough that a value which is left alone goes back into the model as it was. */
    static final int DIGITS = 12;

    private final Model model;
    private final ComboBox<String> key;
    private final ComboBox<Class<?>> type =
            Controls.choice("How its values are chosen", each -> Words.of(Schema.typeName(each)));
    private final HBox fields = Controls.row();
    private final Map<Property, TextField> typed = new LinkedHashMap<>();
    private final HBox node;

    /** {@code paths} are those on offer. */
    DistributionRow(
            Model model, List<String> paths, String path, Distribution given, Consumer<DistributionRow> onRemove) {
        this.model = model;
        key = Controls.choice("What is varied", each -> Parts.phrase(model, each));
        key.getItems()
                .setAll(Stream.concat(paths.stream(), Stream.of(path))
                        .distinct()
                        .toList());
        key.setValue(path);
        key.setStyle("-fx-pref-width: 14em;");
        type.getItems().setAll(Distribution.class.getPermittedSubclasses());
        type.setValue(given.getClass());
        type.setStyle("-fx-pref-width: 9.5em;");
        show(given);
        key.valueProperty().addListener((source, before, now) -> show(suggested(model, now, type.getValue())));
        type.valueProperty().addListener((source, before, now) -> show(suggested(model, key.getValue(), now)));
        node = Controls.row(
                Controls.iconButton("close", "Do not vary this", () -> onRemove.accept(this)), key, type, fields);
    }

    HBox node() {
        return node;
    }

    String path() {
        return key.getValue();
    }

    /** A distribution of some type about a key's present value. A size goes down from it, so that the flaw stays inside S_rec. */
    static Distribution suggested(Model model, String path, Class<?> type) {
        Slot slot = slot(model, path);
        double now = slot == null || Double.isNaN(slot.number()) ? 1 : slot.number();
        boolean position = path.matches(".*\\.(x|z|left|right|top|bottom)");
        double reach = position
                ? 2 * model.grid().spacing()
                : slot != null && slot.unit().equals("°") ? 20 : Math.abs(now) / 4;
        double from = path.endsWith(".seed") ? 1 : tidy(now - reach);
        double to = path.endsWith(".seed") ? 1e9 : tidy(now + reach);
        return switch (Schema.typeName(type)) {
            case "logUniform" -> new Distribution.LogUniform(tidy(now / 4), tidy(now));
            case "normal" -> new Distribution.Normal(tidy(now), tidy(reach / 2), null, null);
            case "logNormal" -> new Distribution.LogNormal(tidy(now), 0.2);
            case "steps" -> new Distribution.Steps(from, to, 5);
            case "values" -> new Distribution.Values(List.of(from, tidy(now), to));
            case "names" -> new Distribution.Names(List.copyOf(model.materials().keySet()));
            default -> new Distribution.Uniform(from, to);
        };
    }

    private static double tidy(double value) {
        return Double.parseDouble(Units.plain(value, 5));
    }

    /** Null if the path leads nowhere, as when its shape has been deleted. The sweep then says so. */
    private static @Nullable Slot slot(Model model, String path) {
        try {
            return KeyPath.parse(path).in(model);
        } catch (BadInputException e) {
            return null;
        }
    }

    private ShownUnit unit(Property property) {
        Slot slot = slot(model, path());
        boolean pure = property.type() == int.class
                || (type.getValue() == Distribution.LogNormal.class
                        && property.name().equals("deviation"));
        return slot == null || pure ? ShownUnit.plain("") : Swept.unit(model, slot.unit());
    }

    private void show(Distribution distribution) {
        typed.clear();
        fields.getChildren().clear();
        for (Property property : Schema.properties(distribution.getClass())) {
            Object value = property.get(distribution);
            ShownUnit unit = unit(property);
            TextField field = new TextField((value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
                    .map(each -> each instanceof Number number ? unit.number(number.doubleValue(), DIGITS) : "" + each)
                    .collect(Collectors.joining("; ")));
            field.setPrefColumnCount(value instanceof List ? 20 : path().endsWith(".seed") ? 7 : 4);
            field.setAccessibleText(Parts.phrase(model, path()) + " " + property.name());
            typed.put(property, field);
            fields.getChildren().addAll(Controls.label(property.name(), "muted"), field);
        }
        fields.getChildren()
                .add(Controls.label(unit(typed.keySet().iterator().next()).symbol(), "muted"));
    }

    /** Throws {@link BadInputException} for a field that will not do. */
    Distribution distribution() {
        Map<String, @Nullable Object> values = new HashMap<>();
        typed.forEach((property, field) -> values.put(
                property.name(),
                property.nullable() && field.getText().isBlank()
                        ? null
                        : BadInputException.naming(
                                Parts.phrase(model, path()) + ", " + property.name(),
                                () -> parse(property, field.getText()))));
        return (Distribution) Schema.create(type.getValue(), values);
    }

    private Object parse(Property property, String text) {
        if (property.type() == List.class) {
            Stream<String> parts = Stream.of(text.split(";", -1)).map(String::strip);
            return property.elementType() == String.class
                    ? parts.toList()
                    : parts.map(unit(property)::parse).toList();
        }
        return property.type() == int.class
                ? (Object) whole(text)
                : (Object) unit(property).parse(text);
    }

    static int whole(String text) {
        double number = ShownUnit.plain("").parse(text);
        if (number != (int) number) {
            throw new BadInputException("\"" + text.strip() + "\" is not a whole number below 2e9. Round it.");
        }
        return (int) number;
    }
}
