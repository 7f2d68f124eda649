package org.immersa.model;

import java.util.List;

/**
 * Names a part of a model.
 *
 * @param index the place in the model's list of that kind (of materials, shapes, local domains...), or 0
 */
public record Subject(Kind kind, int index) {
    public enum Kind {
        MODEL,
        GRID,
        TIME,
        EDGES,
        MATERIAL,
        SHAPE,
        SOURCE,
        RECEIVER,
        IMMERSION,
        RECORDING,
        EMITTING
    }

    public static Subject of(Kind kind) {
        return new Subject(kind, 0);
    }

    /** Where it lies in a model that has it. A surface's path leads to its geometry. */
    public KeyPath path(Model model) {
        String key = Schema.choiceName(kind);
        return switch (kind) {
            case MODEL -> KeyPath.of();
            case MATERIAL ->
                KeyPath.of("materials", List.copyOf(model.materials().keySet()).get(index));
            case SHAPE, SOURCE, RECEIVER -> KeyPath.of(key + "s", index);
            case RECORDING, EMITTING ->
                index == 0 ? KeyPath.of("immersion", key) : KeyPath.of("immersion", "others", index - 1, key);
            default -> KeyPath.of(key);
        };
    }

    /** As a message names it: "shape 2 (circle)". */
    public String describe(Model model) {
        return switch (kind) {
            case MATERIAL ->
                "material \"" + List.copyOf(model.materials().keySet()).get(index) + "\"";
            case SHAPE ->
                numbered(
                        model.shapes().get(index).name(),
                        model.shapes().get(index).geometry());
            case SOURCE ->
                numbered(
                        model.sources().get(index).name(),
                        model.sources().get(index).spread() instanceof Transducer transducer
                                ? transducer
                                : model.sources().get(index).mechanism());
            case RECEIVER -> "receiver \"" + model.receivers().get(index).name() + "\"";
            case RECORDING, EMITTING -> Schema.choiceName(kind) + " surface" + (index == 0 ? "" : " " + (index + 1));
            default -> Schema.choiceName(kind);
        };
    }

    private String numbered(String name, Object variant) {
        String detail = name.isEmpty() ? Schema.typeName(variant.getClass()) : "\"" + name + "\"";
        return Schema.choiceName(kind) + " " + (index + 1) + " (" + detail + ")";
    }
}
