package org.immersa.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Limits;
import org.immersa.model.Model;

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
        JsonValue format = root.members("the file").entrySet().stream()
                .filter(member -> member.getKey().equalsIgnoreCase("format"))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> root.fault("the file lacks the key \"format\". Add \"format\": " + FORMAT + "."));
        int version = (Integer) RecordReader.read(int.class, format, "format");
        if (version > FORMAT) {
            throw format.fault("format is " + version + ", but this version of Immersa reads up to format " + FORMAT
                    + ". Open it with a newer Immersa.");
        } else if (version < 1) {
            throw format.mismatch("format", String.valueOf(FORMAT));
        }
        return (Model) RecordReader.readObject(Model.class, root, "", Set.of("format"));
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
