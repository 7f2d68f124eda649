package org.immersa.io.file;

import com.glaforge.i18n.io.SmartEncodingInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The one place where text files are decoded and written. */
public final class TextFiles {
    private TextFiles() {}

    /** Reads a file of at most {@code limit} bytes. */
    public static String read(Path file, long limit) {
        return decode(Disk.read(file, limit));
    }

    /** In the encoding that a byte-order mark names; with none, in UTF-8 if the bytes are that, and else in Windows-1252. */
    public static String decode(byte[] bytes) {
        StringWriter text = new StringWriter();
        // The library judges by its buffer less the last six bytes, so the buffer is longer than the file.
        try (Reader reader = new SmartEncodingInputStream(
                        new ByteArrayInputStream(bytes), bytes.length + 8, Charset.forName("windows-1252"), true)
                .getReader()) {
            reader.transferTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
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
