package org.immersa.ui.inversion;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import org.immersa.inversion.InversionOptions;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.ui.context.Context;
import org.immersa.ui.exchange.FormDialog;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.look.Words;

/** The form of an inversion's options. */
final class OptionsDialog {
    private OptionsDialog() {}

    static void show(Context context, ObjectProperty<InversionOptions> options) {
        FormDialog form = new FormDialog(context, "Inversion options", "Use");
        Map<Property, Supplier<Object>> fields = new LinkedHashMap<>();
        for (Property property : Schema.properties(InversionOptions.class)) {
            Object value = property.get(options.get());
            String label = Words.of(property.name());
            if (value instanceof Boolean on) {
                CheckBox box = form.row(label, form.flag("", on));
                Controls.explain(box, property.key().help());
                fields.put(property, box::isSelected);
            } else {
                TextField field = form.text(
                        label
                                + (property.key().unit().isEmpty()
                                        ? ""
                                        : " (" + property.key().unit() + ")"),
                        (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
                                .map(number -> Units.plain(((Number) number).doubleValue()))
                                .collect(Collectors.joining(" ")),
                        "automatic");
                Controls.explain(field, property.key().help());
                fields.put(property, field::getText);
            }
        }
        form.show(400, 2, () -> {
            Map<Property, Object> typed = new LinkedHashMap<>();
            fields.forEach((property, field) -> typed.put(property, field.get()));
            return () -> {
                InversionOptions chosen = parsed(typed);
                chosen.require();
                return FormDialog.Outcome.of(
                        List.of("Point at a field to read what it does."), () -> options.set(chosen));
            };
        });
    }

    private static InversionOptions parsed(Map<Property, Object> typed) {
        Map<String, Object> values = new HashMap<>();
        typed.forEach((property, entry) -> {
            ShownUnit unit = ShownUnit.plain(property.key().unit());
            if (!(entry instanceof String text)) {
                values.put(property.name(), entry);
            } else if (text.isBlank()) {
                return;
            } else if (property.type() == List.class) {
                values.put(
                        property.name(),
                        Stream.of(text.strip().split("[ ;]+", -1))
                                .map(unit::parse)
                                .map(number -> property.elementType() == Integer.class
                                        ? (Object) (int) Math.rint(number)
                                        : number)
                                .toList());
            } else if (property.type() == int.class) {
                values.put(property.name(), (int) Math.rint(unit.parse(text)));
            } else {
                values.put(property.name(), unit.parse(text));
            }
        });
        return Schema.create(InversionOptions.class, values);
    }
}
