package org.immersa.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Slot;
import org.jspecify.annotations.Nullable;

/** Edits a model with values as its file would give them. The file's own reader checks each value. */
public final class ModelEdits {
    private ModelEdits() {}

    /**
     * Sets a key, or with null removes the key or the list's element.
     *
     * @param value a number, a text, a flag, an array of numbers, or JSON that starts with a bracket
     */
    public static Model with(Model model, KeyPath path, @Nullable Object value) {
        return withPlain(model, path, value == null ? null : plain(value));
    }

    /** Adds a value to the end of a list. */
    public static Model adding(Model model, KeyPath path, Object value) {
        Slot slot = path.in(model);
        if (!(slot.value() instanceof List<?> list)) {
            throw new BadInputException(path + ": it leads to no list. See the model file's keys.");
        }
        Object element = read(slot.elementType(), plain(value), path.then(list.size()));
        return slot.with(Stream.concat(list.stream(), Stream.of(element)).toList());
    }

    private static Model withPlain(Model model, KeyPath path, @Nullable Object value) {
        Slot owner = path.parent().in(model);
        Object key = path.last();
        if (owner.value() instanceof List || owner.value() instanceof Map) {
            Slot slot = owner.child(key);
            if (value == null && slot.value() == null) {
                throw new BadInputException(path + ": there is no such entry. Check the spelling.");
            }
            return slot.with(value == null ? null : read(owner.elementType(), value, path));
        }
        Optional<Slot> slot = owner.find(key);
        if (value instanceof Number number && slot.filter(Slot::isNumber).isPresent()) {
            return slot.orElseThrow().withNumber(number.doubleValue());
        } else if (owner.value() == null && value != null) {
            return withPlain(model, path.parent(), Map.of(key, value));
        }
        // The owner is read again as a whole, since "type" decides which other keys it may have.
        Map<String, @Nullable Object> members = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        if (!(owner.value() instanceof Record record) || record instanceof Point) {
            throw new BadInputException(path + ": it leads to no key. See the model file's keys.");
        }
        members.putAll(RecordWriter.members(record));
        members.put(key.toString(), value);
        return owner.with(read(owner.type(), members, path.parent()));
    }

    private static Object plain(Object value) {
        if (value instanceof String text && text.strip().matches("(?s)[\\[{].*")) {
            return Objects.requireNonNull(JsonValue.parse(text, Path.of("")).plain());
        }
        return value instanceof double[] numbers
                ? Arrays.stream(numbers).boxed().toList()
                : value;
    }

    private static Object read(Class<?> type, Object value, KeyPath path) {
        try {
            return RecordReader.read(type, JsonValue.parse(Json.write(value), Path.of("")), path.toString());
        } catch (BadInputException e) {
            throw new BadInputException(String.valueOf(e.getMessage()).replaceFirst("^line \\d+: ", ""), e);
        }
    }
}
