package org.immersa.fd.grid;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something to record or show: a weighted sum of fields of one stage, or of their spatial derivatives. */
public record Component(String name, String unit, Map<Quantity, Double> parts) {
    /** A field, or its derivative along an axis. */
    public record Quantity(Field field, @Nullable Axis derivative) {}

    public static Component of(Field field, String unit) {
        return new Component(field.name(), unit, Map.of(new Quantity(field, null), 1.0));
    }

    public static Component sum(String name, String unit, Quantity a, double weightA, Quantity b, double weightB) {
        Map<Quantity, Double> parts = new LinkedHashMap<>();
        parts.put(a, weightA);
        parts.put(b, weightB);
        return new Component(name, unit, Collections.unmodifiableMap(parts));
    }

    public Stage stage() {
        return parts.keySet().iterator().next().field().stage();
    }
}
