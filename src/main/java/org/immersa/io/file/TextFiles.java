package org.immersa.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.immersa.model.BadInputException;

/** The one place where text files are decoded and written. */
public final class TextFiles {
    private TextFiles() {}

    /** Reads a file of at most {@code limit} bytes. */
    public static String read(Path file, long limit) {
        return decode(Disk.read(file, limit));
    }

    /** UTF-16 or UTF-32 where a byte-order mark or zero bytes say so; else UTF-8 where that is valid; else Windows-1252. */
    public static String decode(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        String text;
        if (start.matches("fffe0000|0000feff")) {
            text = new String(bytes, Charset.forName("UTF-32"));
        } else if (start.matches("(fffe|feff).*")) {
            text = new String(bytes, StandardCharsets.UTF_16);
        } else if (start.matches("..00..00|00..00..")) {
            text = new String(bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        } else {
            text = decodeBytewise(bytes);
        }
        // DOS tools end a file with Ctrl-Z.
        return text.substring(text.startsWith("\uFEFF") ? 1 : 0, text.length() - (text.endsWith("\u001a") ? 1 : 0));
    }

    /** UTF-8, with any byte that is not taken as Windows-1252: files get pasted together from both. */
    private static String decodeBytewise(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            int at = in.position();
            // Western words have accents here and there, but never four in a row.
            if (at + 3 < bytes.length && IntStream.range(at, at + 4).allMatch(k -> bytes[k] < 0)) {
                throw new BadInputException(
                        "line "
                                + (1
                                        + IntStream.range(0, at)
                                                .filter(k -> bytes[k] == '\n')
                                                .count())
                                + ": this is neither UTF-8 nor Western European text, and its code page cannot be told. Save the file as UTF-8.");
            }
            out.put(new String(bytes, at, 1, Charset.forName("windows-1252")));
            in.position(at + 1);
        }
        return out.flip().toString();
    }

    /** Writes UTF-8 so that a crash or a full disk leaves the old file whole. */
    public static void write(Path file, String text) throws IOException {
        Disk.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
}
