package org.immersa.io;

import java.nio.file.Path;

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
}
