package org.immersa.io.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.immersa.model.BadInputException;

/** Cuts delimited text into rows of cells, having worked out the delimiter. */
final class Cells {
    /** The cells of a row, without the empty ones at its end, and the line on which it starts. */
    record Row(int line, List<String> cells) {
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
        List<Row> rows = new ArrayList<>();
        java.util.Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            StringBuilder line = new StringBuilder(lines.next());
            int first = number;
            if (isComment(line.toString())) {
                // NumPy writes the header as a comment.
                if (rows.stream().limit(50).allMatch(row -> row.cells.stream().noneMatch(Numbers::looksLikeOne))) {
                    List<String> words = cells(line.toString().replaceFirst("^\\s*[#%/]+", ""), delimiter)
                            .orElse(List.of());
                    if (!words.isEmpty() && words.stream().noneMatch(Numbers::looksLikeOne)) {
                        rows.add(new Row(first, words));
                    }
                }
                continue;
            }
            Optional<List<String>> cells = cells(line.toString(), delimiter);
            for (; cells.isEmpty(); number++) {
                if (!lines.hasNext() || number - first > 20) {
                    throw new BadInputException(
                            "line " + first + ": a quote is opened and never closed. Close it or remove it.");
                }
                cells = cells(line.append('\n').append(lines.next()).toString(), delimiter);
            }
            if (!cells.get().isEmpty()) {
                rows.add(new Row(first, cells.get()));
            }
        }
        return rows;
    }

    /** Empty if the text ends within quotes. */
    private static Optional<List<String>> cells(String line, char delimiter) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int k = 0; k <= line.length(); k++) {
            char c = k < line.length() ? line.charAt(k) : delimiter;
            if (c == '"' && quoted && line.startsWith("\"", k + 1)) {
                cell.append(line.charAt(++k));
            } else if (c == '"' && (quoted || cell.toString().isBlank())) {
                quoted = !quoted;
            } else if (quoted || !(c == delimiter || (delimiter == ' ' && c == '\t'))) {
                cell.append(c == '\u00a0' || c == '\u202f' ? ' ' : c);
            } else if (delimiter != ' ' || cell.length() > 0) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return quoted ? Optional.empty() : Optional.of(cells);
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
