package org.immersa.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;

/** The one place where text files are decoded and written. */
public final class TextFiles {
    private TextFiles() {}

    /** Reads a file of at most {@code limit} bytes. */
    public static String read(Path file, long limit) {
        try {
            if (Files.isDirectory(file)) {
                throw new BadInputException("this is a folder. Name a file in it.");
            }
            if (Files.size(file) > limit) {
                throw new BadInputException("the file holds " + Units.si((double) Files.size(file), "B")
                        + ", and the limit is " + Units.si((double) limit, "B") + ". Check that it is the right file.");
            }
            return decode(Files.readAllBytes(file));
        } catch (NoSuchFileException e) {
            throw new BadInputException("there is no such file. Check the name and the folder.", e);
        } catch (IOException e) {
            throw new BadInputException("the file cannot be read (" + e + "). Check its permissions.", e);
        }
    }

    /** UTF-16 where a byte-order mark says so; else UTF-8 where that is valid; else Windows-1252. */
    static String decode(byte[] bytes) {
        if (bytes.length >= 2 && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1))) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Writes UTF-8 so that a crash or a full disk leaves the old file whole. */
    public static void write(Path file, String text) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
        try {
            Files.write(
                    draft,
                    text.getBytes(StandardCharsets.UTF_8),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.SYNC);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
