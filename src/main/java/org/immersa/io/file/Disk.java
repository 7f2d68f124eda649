package org.immersa.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.immersa.compute.AtomicFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;

/** Whole files in and out: reading within a size limit, and writing so that a failure leaves the old file whole. */
public final class Disk {
    private Disk() {}

    /** What goes into a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Reads a file of at most {@code limit} bytes. Messages do not name it; see {@link BadInputException#naming}. */
    public static byte[] read(Path file, long limit) {
        try {
            if (Files.isDirectory(file)) {
                throw new BadInputException("this is a folder. Name a file in it.");
            }
            requireWithin(Files.size(file), limit);
            // A pipe or a device has no size to go by.
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = in.readNBytes(Math.toIntExact(limit + 1));
                requireWithin(bytes.length, limit);
                return bytes;
            }
        } catch (NoSuchFileException e) {
            throw new BadInputException("there is no such file. Check the name and the folder.", e);
        } catch (IOException e) {
            throw new BadInputException("the file cannot be read (" + e + "). Check its permissions.", e);
        }
    }

    /** In lower case and without the dot; empty if there is none. */
    public static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** The file's name without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** A user's text as one harmless part of a file name. */
    public static String safeName(String text) {
        String name = text.replaceAll("[^\\p{L}\\p{N}_]+", "-").replaceAll("^-|-$", "");
        return name.isEmpty()
                ? "model"
                : name.substring(0, name.offsetByCodePoints(0, Math.min(60, name.codePointCount(0, name.length()))));
    }

    /** The new content takes the old one's place in one stroke, once it is all on the disk. */
    public static void write(Path file, Content content) throws IOException {
        AtomicFile.save(file, content::writeTo);
    }

    private static void requireWithin(long size, long limit) {
        if (size > limit) {
            throw new BadInputException("the file holds " + Units.si((double) size, "B") + ", and the limit is "
                    + Units.si((double) limit, "B") + ". Check that it is the right file.");
        }
    }
}
