package org.immersa.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.immersa.compute.Spelling;
import org.immersa.model.ElasticConstants;
import org.immersa.model.Key;
import org.immersa.model.Point;
import org.immersa.model.Property;
import org.immersa.model.Raster;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;

/** Turns JSON into records that are described by {@link Key}s. Keys and choices may be in any letter case. */
final class RecordReader {
    private RecordReader() {}

    /** Reads a value; {@code path} names it in messages, as in "shapes[2].radius". */
    static Object read(Class<?> type, JsonValue value, String path) {
        Object content = value.content();
        if (type == double.class || type == Double.class) {
            return as(Double.class, value, path, "a number");
        } else if (type == int.class || type == Integer.class) {
            if (content instanceof Double number && number.doubleValue() == number.intValue()) {
                return number.intValue();
            }
            throw value.mismatch(path, "a whole number below 2e9");
        } else if (type == boolean.class) {
            return as(Boolean.class, value, path, "true or false");
        } else if (type == String.class) {
            return as(String.class, value, path, "text in quotes");
        } else if (type.isEnum()) {
            return choose(Schema.choices(type), value, path);
        } else if (type == Raster.class) {
            return RasterJson.read(value, path);
        } else if (type == Point.class) {
            if (content instanceof List<?> pair && pair.size() == 2) {
                List<JsonValue> xz = value.elements(path);
                return new Point(
                        as(Double.class, xz.get(0), path + ".x", "a number"),
                        as(Double.class, xz.get(1), path + ".z", "a number"));
            }
            throw value.mismatch(path, "a pair [x, z]");
        }
        return readObject(type, value, path, Set.of());
    }

    /** Reads a record or a variant of a sealed type, passing over the keys that the caller deals with. */
    static Object readObject(Class<?> type, JsonValue value, String path, Set<String> otherKeys) {
        String owner = path.isEmpty() ? "the file" : path;
        Map<String, JsonValue> members = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        value.members(owner).forEach((key, member) -> {
            if (members.put(key, member) != null) {
                throw member.fault("the key \"" + key + "\" is given twice in " + owner + ". Keep one.");
            }
        });
        Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        known.addAll(otherKeys);
        collectKeys(type, members, value, path, known);
        members.forEach((key, member) -> {
            if (!known.contains(key)) {
                throw member.fault("\"" + key + "\" is not a key of " + owner + ". "
                        + ElasticConstants.refusal(type, key)
                                .orElseGet(() -> "Did you mean \"" + Spelling.nearest(key, known) + "\"?"));
            }
        });
        return bind(type, members, value, path);
    }

    private static void collectKeys(
            Class<?> type, Map<String, JsonValue> members, JsonValue object, String path, Set<String> known) {
        // The writer names a variant even where only one is possible.
        if (type.isSealed() || Arrays.stream(type.getInterfaces()).anyMatch(Class::isSealed)) {
            known.add("type");
        }
        for (Property property : Schema.properties(variant(type, members, object, path))) {
            if (property.key().inline()) {
                collectKeys(property.type(), members, object, path, known);
            } else {
                known.add(property.name());
            }
        }
    }

    private static Object bind(Class<?> type, Map<String, JsonValue> members, JsonValue object, String path) {
        Class<?> variant = variant(type, members, object, path);
        Map<String, Object> values = new HashMap<>();
        for (Property property : Schema.properties(variant)) {
            JsonValue member = members.get(property.name());
            if (property.key().inline()) {
                values.put(property.name(), bind(property.type(), members, object, path));
            } else if (member != null && (member.content() != null || property.required())) {
                values.put(
                        property.name(),
                        readProperty(
                                property, member, path.isEmpty() ? property.name() : path + "." + property.name()));
            } else if (property.required()) {
                throw object.fault(
                        (path.isEmpty() ? "the file" : path) + " lacks the key \"" + property.name() + "\". Add it.");
            }
        }
        return Schema.create(variant, values);
    }

    private static Object readProperty(Property property, JsonValue value, String path) {
        if (property.type() == List.class) {
            List<JsonValue> elements = value.elements(path);
            Class<?> elementType = property.elementType();
            return IntStream.range(0, elements.size())
                    .mapToObj(k -> read(elementType, elements.get(k), path + "[" + k + "]"))
                    .toList();
        } else if (property.type() == Map.class) {
            Map<String, Object> table = new LinkedHashMap<>();
            value.members(path)
                    .forEach((name, entry) -> table.put(name, read(property.elementType(), entry, path + "." + name)));
            return table;
        }
        return read(property.type(), value, path);
    }

    private static Class<?> variant(Class<?> type, Map<String, JsonValue> members, JsonValue object, String path) {
        if (!type.isSealed()) {
            return type;
        }
        JsonValue name = members.get("type");
        if (name != null) {
            return choose(Schema.variants(type), name, path + ".type");
        } else if (type == Receiver.class) {
            return Receiver.Single.class;
        }
        throw object.fault(path + " lacks the key \"type\". Add it, as one of "
                + String.join(", ", Schema.variants(type).keySet()) + ".");
    }

    private static <T> T choose(Map<String, T> choices, JsonValue value, String path) {
        for (Map.Entry<String, T> choice : choices.entrySet()) {
            if (value.content() instanceof String text && choice.getKey().equalsIgnoreCase(text.strip())) {
                return choice.getValue();
            }
        }
        throw value.mismatch(path, "one of " + String.join(", ", choices.keySet()));
    }

    private static <T> T as(Class<T> type, JsonValue value, String path, String expected) {
        Object content = value.content();
        if (content == null || !type.isInstance(content)) {
            throw value.mismatch(path, expected);
        }
        return type.cast(content);
    }
}
