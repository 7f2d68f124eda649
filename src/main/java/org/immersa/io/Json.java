package org.immersa.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON for anything but a whole model: reports, settings, copied shapes. Records need a {@code Key} on each component. */
public final class Json {
    private Json() {}

    /** Writes a record, or a map or list of records, numbers and texts. */
    public static String write(Object value) {
        return RecordWriter.write(value);
    }

    public static <T> T read(Class<T> recordType, String text) {
        return recordType.cast(RecordReader.read(recordType, JsonValue.parse(text, Path.of("")), ""));
    }

    /** The keys of a JSON object, with nested maps and lists as their values. */
    public static Map<String, @Nullable Object> members(String text) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        JsonValue.parse(text, Path.of(""))
                .members("the file")
                .forEach((key, member) -> members.put(key, member.plain()));
        return members;
    }

    /** JSON has no infinity and no NaN, so a figure that could not be measured is null. */
    public static @Nullable Double measured(double figure) {
        return Double.isFinite(figure) ? figure : null;
    }
}
