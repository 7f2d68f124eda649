package org.immersa.io.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.immersa.model.BadInputException;

/** Cuts delimited text into rows of cells, having worked out the delimiter. */
final class Cells {
    /**
     * A row, and the line on which it starts.
     *
     * @param cells without the blanks round each, and without the empty ones at the row's end
     * @param verbatim the cells with all that stood between their quotes
     */
    record Row(int line, List<String> cells, List<String> verbatim) {
        static Row of(int line, List<String> verbatim) {
            List<String> cells = new ArrayList<>();
            verbatim.forEach(cell ->
                    cells.add(cell.replace('\u00a0', ' ').replace('\u202f', ' ').strip()));
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                cells.remove(cells.size() - 1);
            }
            return new Row(line, cells, cells.equals(verbatim) ? cells : verbatim);
        }

        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private static final int LINES_SAMPLED = 200;
    private static final Pattern ONE_COMMA_DECIMAL = Pattern.compile("[-+]?\\d+(,\\d+([eE][-+]?\\d+)?)?");
    private static final Pattern BLANKS = Pattern.compile("\\s+");

    private Cells() {}

    /** A space stands for any run of blanks. */
    static char delimiter(String text) {
        List<String> lines = text.lines()
                .map(line -> line.replaceAll("\"[^\"]*+\"", "q"))
                .filter(line -> !isComment(line) && line.chars().anyMatch(c -> Character.isDigit(c) || c == 'q'))
                .limit(LINES_SAMPLED)
                .toList();
        // Titles come first, so the later lines speak for the table.
        List<String> body = lines.subList(lines.size() / 2, lines.size());
        for (char candidate : new char[] {';', '\t', '|'}) {
            if (most(body, line -> line.strip().indexOf(candidate) >= 0)) {
                return candidate;
            }
        }
        boolean oneColumn = body.stream()
                        .allMatch(
                                line -> ONE_COMMA_DECIMAL.matcher(line.strip()).matches())
                && body.stream().anyMatch(line -> line.matches("[^,]*|.*,0\\d.*|-0,.*"));
        boolean spaced = most(
                body,
                line -> BLANKS.matcher(line.strip()).find()
                        && BLANKS.splitAsStream(line)
                                .allMatch(word -> !word.contains(",")
                                        || ONE_COMMA_DECIMAL.matcher(word).matches()));
        return !oneColumn && !spaced && most(body, line -> line.contains(",")) ? ',' : ' ';
    }

    /** Leaves out empty rows and comments. */
    static List<Row> split(String text, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<Row> rows = new ArrayList<>();
        java.util.Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            StringBuilder line = new StringBuilder(lines.next());
            int first = number;
            if (isComment(line.toString())) {
                // NumPy writes the header as a comment.
                if (rows.stream().limit(50).allMatch(row -> row.cells.stream().noneMatch(Numbers::looksLikeOne))) {
                    row(first, line.toString().replaceFirst("^\\s*[#%/]+", ""), format)
                            .filter(words -> !words.cells.isEmpty()
                                    && words.cells.stream().noneMatch(Numbers::looksLikeOne))
                            .ifPresent(rows::add);
                }
                continue;
            }
            Optional<Row> row = row(first, line.toString(), format);
            for (; row.isEmpty(); number++) {
                if (!lines.hasNext() || number - first > 20) {
                    throw new BadInputException(
                            "line " + first + ": a quote is opened and never closed. Close it or remove it.");
                }
                row = row(first, line.append('\n').append(lines.next()).toString(), format);
            }
            row.filter(found -> !found.cells.isEmpty()).ifPresent(rows::add);
        }
        return rows;
    }

    /** Empty if the text ends within quotes. */
    private static Optional<Row> row(int number, String line, CSVFormat format) {
        boolean spaced = format.getDelimiterString().equals(" ");
        try (CSVParser parser = CSVParser.parse(spaced ? line.replace('\t', ' ') : line, format)) {
            return Optional.of(Row.of(
                    number,
                    parser.stream()
                            .flatMap(CSVRecord::stream)
                            .filter(cell -> !(spaced && cell.isEmpty()))
                            .toList()));
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    /** A row such as "#3,10,20" is a receiver named #3, and "#DIV/0!" is a spreadsheet's error. */
    private static boolean isComment(String line) {
        String start = line.stripLeading();
        return start.startsWith("//")
                || start.startsWith("%")
                || (start.startsWith("#") && !start.matches("#(\\d+\\s*[,;\\t]|[A-Z/0]+[!?]|N/?[AV]\\b|##+[,;\\t]).*"));
    }

    private static boolean most(List<String> lines, Predicate<String> test) {
        return 2 * lines.stream().filter(test).count() > lines.size();
    }
}
