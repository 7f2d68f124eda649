package org.immersa.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Limits;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.study.advice.GridChoice;

/** Reads and writes the model file. Reading checks the form only, so that an unfinished model can be saved and opened. */
public final class ModelFile {
    private static final int FORMAT = 1;

    private ModelFile() {}

    /** Throws {@code BadInputException}, naming the file and the line. */
    public static Model read(Path file) {
        return BadInputException.naming(
                file, () -> parse(TextFiles.read(file, Limits.MODEL_FILE_BYTES), file.resolveSibling("")));
    }

    public static Model parse(String text) {
        return parse(text, Path.of(""));
    }

    private static Model parse(String text, Path folder) {
        JsonValue root = JsonValue.parse(text, folder);
        JsonValue format = keyIn(root.members("the file"), "format")
                .map(root.members("the file")::get)
                .orElseThrow(() -> root.fault("the file lacks the key \"format\". Add \"format\": " + FORMAT + "."));
        int version = (Integer) RecordReader.read(int.class, format, "format");
        if (version > FORMAT) {
            throw format.fault("format is " + version + ", but this version of Immersa reads up to format " + FORMAT
                    + ". Open it with a newer Immersa.");
        } else if (version < 1) {
            throw format.mismatch("format", String.valueOf(FORMAT));
        }
        return withChoices(root);
    }

    /** A file may leave the spacing, the order and the ratio of refinement to be chosen. The model that is read has them all. */
    private static Model withChoices(JsonValue root) {
        Map<String, JsonValue> grid = objectIn(root, "grid");
        Map<String, JsonValue> immersion = objectIn(root, "immersion");
        boolean choosesSpacing = !grid.isEmpty() && keyIn(grid, "spacing").isEmpty();
        Optional<String> refine = keyIn(immersion, "refine");
        boolean auto = refine.map(immersion::get)
                .map(JsonValue::content)
                .filter(value -> "auto".equalsIgnoreCase(value.toString()))
                .isPresent();
        if (choosesSpacing) {
            grid.put("spacing", new JsonValue(1.0, root.line(), root.folder()));
        }
        if (auto) {
            immersion.remove(refine.orElseThrow());
        }
        Model model = (Model) RecordReader.readObject(Model.class, root, "", Set.of("format"));
        if (model.variants() != null && model.immersion() != null && (auto || (choosesSpacing && refine.isEmpty()))) {
            // The ratio that is chosen here suits the model as drawn. A sweep chooses its own.
            model = model.withVariants(Schema.with(model.variants(), "raiseRefine", true));
        }
        if (choosesSpacing) {
            List<Integer> orders =
                    keyIn(grid, "order").isPresent() ? List.of(model.grid().order()) : GridChoice.ORDERS;
            Model chosen = GridChoice.withSpacing(model, orders, auto || refine.isEmpty());
            return keyIn(objectIn(root, "edges"), "cells").isPresent() ? chosen : GridChoice.withLayers(chosen);
        }
        return auto ? GridChoice.withRatio(model) : model;
    }

    /** The members of one of the file's objects, which may be edited; empty if it has no such object. */
    private static Map<String, JsonValue> objectIn(JsonValue root, String key) {
        Map<String, JsonValue> members = root.members("the file");
        return keyIn(members, key)
                .map(members::get)
                .filter(value -> value.content() instanceof Map)
                .map(value -> value.members(key))
                .orElseGet(HashMap::new);
    }

    private static Optional<String> keyIn(Map<String, JsonValue> members, String key) {
        return members.keySet().stream().filter(key::equalsIgnoreCase).findFirst();
    }

    public static String format(Model model) {
        return RecordWriter.write(members(model));
    }

    /** The file's keys and values, for {@link Json} to write inside another record. */
    public static Map<String, Object> members(Model model) {
        Map<String, Object> members = new LinkedHashMap<>(Map.of("format", FORMAT));
        members.putAll(RecordWriter.members(model));
        return members;
    }

    public static void write(Path file, Model model) throws IOException {
        TextFiles.write(file, format(model));
    }
}
