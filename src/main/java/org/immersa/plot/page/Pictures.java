package org.immersa.plot.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.immersa.compute.AtomicFile;
import org.immersa.model.BadInputException;
import org.immersa.study.system.Version;

/** Writes a drawing in the format that a file's name asks for. */
public final class Pictures {
    private static final int DPI = 216;

    private Pictures() {}

    /** {@code record} says what the picture came from, and is kept in the file. */
    public static void write(Path file, Drawing drawing, String record) throws IOException {
        AtomicFile.write(file, content(String.valueOf(file.getFileName()), drawing, record));
    }

    /** What {@link #write} puts into a file of some name. */
    public static AtomicFile.Content content(String name, Drawing drawing, String record) {
        String origin = "Immersa " + Version.number();
        return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "svg" -> out -> SvgPage.write(out, drawing, origin, record);
            case "png" -> out -> RasterPage.writePng(out, drawing, DPI, origin, record);
            default ->
                throw new BadInputException(
                        "the picture's name is \"" + name + "\", but must end in .svg or .png. Add one of those.");
        };
    }
}
