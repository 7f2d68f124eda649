package org.immersa.io.file;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.immersa.compute.AtomicFile;
import org.immersa.signal.Traces;

/** Cells of comma-separated files, the same in every locale. */
public final class Csv {
    /** A text that already has apostrophes before a formula gets one more, so that no two texts are written alike. */
    private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+\\-@]");

    private static final CSVFormat QUOTED =
            CSVFormat.DEFAULT.builder().setQuoteMode(QuoteMode.ALL).get();

    private Csv() {}

    /** The shortest text that reads back as exactly this value. */
    public static String number(double value) {
        return NumberOutput.toString(value, true);
    }

    /** Quoted where needed, and with an apostrophe before anything that a spreadsheet would run as a formula. */
    public static String text(String value) {
        // A spreadsheet may take any of these for the delimiter.
        CSVFormat format = value.matches("(?s).*[;\\t|].*") ? QUOTED : CSVFormat.DEFAULT;
        return format.format(FORMULA.matcher(value).lookingAt() ? "'" + value : value);
    }

    /** A cell that is rid of its quotes, without the apostrophe that {@link #text} put before it. */
    public static String original(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }

    /** A header, then one row for each sample: the time, and each station's components. */
    public static void write(Path file, Traces traces) throws IOException {
        AtomicFile.write(file, out -> write(out, traces));
    }

    /** Writes the table in UTF-8, to a stream that stays open. */
    public static void write(OutputStream stream, Traces traces) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
        StringBuilder row = new StringBuilder("time");
        for (Traces.Station station : traces.stations()) {
            traces.components()
                    .forEach(component -> row.append(',').append(text(station.name() + "." + component.name())));
        }
        out.append(row).append('\n');
        for (int sample = 0; sample < traces.samples(); sample++) {
            row.setLength(0);
            row.append(number(sample * traces.interval()));
            for (int station = 0; station < traces.stations().size(); station++) {
                for (int component = 0; component < traces.components().size(); component++) {
                    row.append(',').append(number(traces.value(station, component, sample)));
                }
            }
            out.append(row).append('\n');
        }
        out.flush();
    }
}
