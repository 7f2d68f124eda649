package org.immersa.io;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.immersa.model.Point;
import org.immersa.model.Property;
import org.immersa.model.Raster;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.World;
import org.jspecify.annotations.Nullable;

/** Writes records, maps and lists as JSON that people can read: whatever fits on a line stays on one. */
final class RecordWriter {
    private static final int LINE = 118;

    private RecordWriter() {}

    static String write(Object value) {
        return layOut(plain(value), "", 0) + "\n";
    }

    /** A record's keys and values, without those that are null, empty or an unset flag. */
    static Map<String, Object> members(Object record) {
        Map<String, Object> members = new LinkedHashMap<>();
        if (Arrays.stream(record.getClass().getInterfaces()).anyMatch(Class::isSealed)
                && !(record instanceof Receiver.Single)) {
            members.put("type", Schema.typeName(record.getClass()));
        }
        for (Property property : Schema.properties(record.getClass())) {
            Object value = property.get(record);
            if (value != null && property.key().inline()) {
                members.putAll(members(value));
            } else if (value != null && !goesWithoutSaying(property, value)) {
                members.put(property.name(), value);
            }
        }
        return members;
    }

    private static boolean goesWithoutSaying(Property property, Object value) {
        boolean empty = value.equals("")
                || value.equals(List.of())
                || value.equals(false)
                || value.equals(0.0)
                || value == World.BOTH;
        return empty && !property.required() && value.equals(property.whenAbsent());
    }

    /** Nested maps and lists whose leaves are JSON text. */
    private static Object plain(@Nullable Object value) {
        if (value instanceof Point point) {
            return plain(List.of(point.x(), point.z()));
        } else if (value instanceof Raster raster) {
            return plain(RasterJson.members(raster));
        } else if (value instanceof Record) {
            return plain(members(value));
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, Object> members = new LinkedHashMap<>();
            map.forEach((key, member) -> members.put(plain(key), plain(member)));
            return members;
        } else if (value instanceof List<?> list) {
            return list.stream().map(RecordWriter::plain).toList();
        } else if (value instanceof Enum<?> choice) {
            return plain(Schema.choiceName(choice));
        } else if (value instanceof String text) {
            return "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + "\"";
        } else if (value instanceof Double number) {
            String text =
                    NumberOutput.toString(number, true).replace(".0E", "E").replace('E', 'e');
            return text.endsWith(".0") && !text.equals("-0.0") ? text.substring(0, text.length() - 2) : text;
        }
        return String.valueOf(value);
    }

    private static String layOut(Object value, String indent, int keyLength) {
        String inner = indent + "  ";
        List<String> parts = new ArrayList<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) ->
                    parts.add(key + ": " + layOut(member, inner, key.toString().length() + 2)));
        } else if (value instanceof List<?> list) {
            list.forEach(element -> parts.add(layOut(element, inner, 0)));
        } else {
            return value.toString();
        }
        boolean isMap = value instanceof Map;
        String line = (isMap ? "{ " : "[") + String.join(", ", parts) + (isMap ? " }" : "]");
        if (parts.isEmpty()
                || (!indent.isEmpty() && indent.length() + keyLength + line.length() <= LINE && !line.contains("\n"))) {
            return line;
        }
        return (isMap ? "{\n" : "[\n") + inner + String.join(",\n" + inner, parts) + "\n" + indent
                + (isMap ? "}" : "]");
    }
}
