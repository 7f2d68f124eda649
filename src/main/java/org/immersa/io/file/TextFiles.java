package org.immersa.io.file;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.Path;
import org.immersa.model.BadInputException;
import org.mozilla.universalchardet.ReaderFactory;

/** The one place where text files are decoded and written. */
public final class TextFiles {
    private TextFiles() {}

    /** Reads a file of at most {@code limit} bytes. */
    public static String read(Path file, long limit) {
        return decode(Disk.read(file, limit));
    }

    /** In the encoding that a byte-order mark or the bytes themselves suggest, and in Windows-1252 if they suggest none. */
    public static String decode(byte[] bytes) {
        StringWriter text = new StringWriter();
        try (Reader reader = ReaderFactory.createBufferedReader(bytes, Charset.forName("windows-1252"))) {
            reader.transferTo(text);
        } catch (IOException | UnsupportedCharsetException e) {
            throw new BadInputException("its encoding cannot be read (" + e.getMessage() + "). Save it as UTF-8.", e);
        }
        // DOS tools end a file with Ctrl-Z.
        String whole = text.toString();
        return whole.endsWith("\u001a") ? whole.substring(0, whole.length() - 1) : whole;
    }

    /** Writes UTF-8 so that a crash or a full disk leaves the old file whole. */
    public static void write(Path file, String text) throws IOException {
        Disk.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
}
