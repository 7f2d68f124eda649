package org.immersa.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Limits;
import org.immersa.study.lesson.Work;

/** Reads and writes a student's work on a lesson. */
public final class WorkFile {
    /** How the name of such a file ends. */
    public static final String ENDING = ".work.json";

    private static final String FORMAT_KEY = "workFormat";
    private static final int FORMAT = 1;
    private static final String FOREIGN =
            "it is no file that Save my work wrote. Ask for the one whose name ends in " + ENDING + ".";

    private WorkFile() {}

    /** Messages do not name the file. */
    public static Work read(Path file) {
        String text = TextFiles.read(file, Limits.MODEL_FILE_BYTES);
        JsonValue root;
        try {
            root = JsonValue.parse(text, file.resolveSibling(""));
        } catch (BadInputException e) {
            // Nobody types such a file, so advice on its commas would not help.
            throw new BadInputException(
                    text.contains(FORMAT_KEY) || file.toString().endsWith(ENDING)
                            ? "it is damaged or cut short. Save the work again."
                            : FOREIGN,
                    e);
        }
        JsonValue format = root.members("the file").get(FORMAT_KEY);
        if (format == null) {
            throw new BadInputException(FOREIGN);
        } else if (!RecordReader.read(int.class, format, FORMAT_KEY).equals(FORMAT)) {
            throw format.fault(FORMAT_KEY + " is not " + FORMAT
                    + ", which this version of Immersa reads. Open it with a newer Immersa.");
        }
        return (Work) RecordReader.readObject(Work.class, root, "", Set.of(FORMAT_KEY));
    }

    public static void write(Path file, Work work) throws IOException {
        Map<String, Object> members = new LinkedHashMap<>(Map.of(FORMAT_KEY, FORMAT));
        members.putAll(RecordWriter.members(work));
        TextFiles.write(file, RecordWriter.write(members));
    }
}
