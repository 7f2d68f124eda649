package org.immersa.io.format;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.io.file.Csv;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;

/**
 * A table of numbers and names as people and spreadsheets save it: any common encoding, delimiter and decimal mark,
 * with or without titles, a header, units, comments and empty rows. Messages give the line.
 */
public final class Table {
    private static final Pattern WITH_UNIT = Pattern.compile(
            "(.*?) ?[(\\[] ?(.{1,8}?) ?[)\\]]|(.+?)(?:[_/]| in | / | )([kcmuµμn]?m|ft|[muµμnp]?s|[kM]?Hz)");
    private static final Map<String, Double> PREFIXES =
            Map.of("", 1.0, "G", 1e9, "M", 1e6, "k", 1e3, "c", 1e-2, "m", 1e-3, "u", 1e-6, "n", 1e-9, "p", 1e-12);

    private final List<Cells.Row> rows;
    private final List<String> names = new ArrayList<>();
    private final List<String> units = new ArrayList<>();
    private final Numbers numbers;
    private final int width;

    private Table(List<Cells.Row> all, char delimiter) {
        long usualNumbers = mode(all.stream().map(Table::countNumbers).filter(count -> count > 0));
        if (usualNumbers == 0) {
            throw new BadInputException(
                    "it holds no row of numbers. Check that it is the right file, saved as CSV or plain text.");
        }
        int usualWidth = (int) mode(
                all.stream().filter(row -> countNumbers(row) == usualNumbers).map(row ->
                        (long) row.cells().size()));
        int first = IntStream.range(0, all.size())
                .filter(k -> countNumbers(all.get(k)) >= usualNumbers
                        && all.get(k).cells().size() >= Math.min(usualWidth, usualNumbers + 1))
                .findFirst()
                .orElseThrow();
        // A first row with a slip in it is data to complain of, and no title to pass over.
        while (first > 0 && isFaultyData(all.get(first - 1), usualWidth, delimiter)) {
            first--;
        }
        List<Cells.Row> headers = all.subList(0, first).stream()
                .filter(row -> row.cells().size() >= usualWidth && countNumbers(row) == 0)
                .toList();
        boolean hasUnits = headers.size() > 1
                && headers.get(headers.size() - 1).cells().stream()
                        .allMatch(cell -> cell.matches("[(\\[]?(|-|ft|.?m|.?s|.?Hz|m/s|Pa)[)\\]]?"));
        Cells.Row header =
                headers.isEmpty() ? Cells.Row.of(0, List.of()) : headers.get(headers.size() - (hasUnits ? 2 : 1));
        List<String> labels = delimiter == ' ' ? withUnitsJoined(header.cells()) : header.cells();
        for (int column = 0; column < labels.size(); column++) {
            Matcher label = WITH_UNIT.matcher(labels.get(column));
            boolean split = label.matches();
            String whole = (delimiter == ' ' ? labels : header.verbatim()).get(column);
            names.add(Csv.original(split ? label.group(label.group(1) != null ? 1 : 3) : whole));
            units.add(
                    split
                            ? label.group(label.group(1) != null ? 2 : 4)
                            : hasUnits
                                    ? headers.get(headers.size() - 1)
                                            .cell(column)
                                            .replaceAll("[()\\[\\]-]", "")
                                    : "");
        }
        rows = all.subList(first, all.size()).stream()
                .filter(row -> !row.cells().equals(header.cells()))
                .filter(row -> !(row.equals(all.get(all.size() - 1))
                        && row.cell(0).matches("(?i)(grand )?(totals?|sum|summe):?")))
                .toList();
        width = Math.max(usualWidth, delimiter == ' ' ? 0 : names.size());
        for (Cells.Row row : rows) {
            if (row.cells().size() > width) {
                throw new BadInputException("line " + row.line() + ": it has "
                        + row.cells().size() + " cells, and the other rows have " + width
                        + ". Look for a stray delimiter, or a decimal comma in a comma-separated file.");
            }
        }
        if (delimiter == ','
                && headers.isEmpty()
                && first > 0
                && all.get(first - 1).cells().size() > 1
                && all.get(first - 1).cells().size() < usualWidth
                && all.get(first - 1).cells().stream().anyMatch(cell -> cell.matches("(?i)(x|z|t|time)\\b.*"))) {
            throw new BadInputException("line " + all.get(first).line() + ": it has " + usualWidth
                    + " cells, but the header has " + all.get(first - 1).cells().size()
                    + ". If the numbers have decimal commas, separate the cells with semicolons.");
        }
        if (rows.isEmpty()) {
            throw new BadInputException("it holds only a row of totals. Check that it is the right file.");
        }
        numbers = new Numbers(rows, delimiter);
    }

    public static Table read(Path file) {
        return parse(TextFiles.read(file, FileLimits.TABLE_BYTES));
    }

    public static Table parse(String text) {
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException("it is not text. If it is a workbook, save the sheet as CSV.");
        }
        char delimiter = Cells.delimiter(text);
        return new Table(Cells.split(text, delimiter), delimiter);
    }

    public int rows() {
        return rows.size();
    }

    public int columns() {
        return width;
    }

    public boolean hasHeader() {
        return !names.isEmpty();
    }

    /** A column's heading without its unit, and with any blanks that were quoted; empty if it has none. */
    public String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    /** As a column's heading gives it; empty if it gives none. */
    public String unit(int column) {
        return column < units.size() ? units.get(column) : "";
    }

    /** The column with the first of some headings that occurs, in any letter case. */
    public OptionalInt column(String... headings) {
        for (String heading : headings) {
            int[] found = IntStream.range(0, width)
                    .filter(column -> name(column).replaceAll("[\\h_-]", "").equalsIgnoreCase(heading))
                    .toArray();
            if (found.length > 1) {
                throw new BadInputException("the header has \"" + name(found[0]) + "\" twice. Keep one.");
            } else if (found.length == 1) {
                return OptionalInt.of(found[0]);
            }
        }
        return OptionalInt.empty();
    }

    public String text(int row, int column) {
        return rows.get(row).cell(column);
    }

    public double number(int row, int column) {
        double value = numbers.parse(text(row, column));
        if (!Double.isFinite(value)) {
            String text = text(row, column);
            throw fault(
                    row,
                    (name(column).isEmpty() ? "cell " + (column + 1) : name(column)) + " is "
                            + (text.isEmpty() ? "empty" : "\"" + text.substring(0, Math.min(40, text.length())) + "\"")
                            + ", but must be a finite number, with a decimal " + numbers.decimalMark()
                            + " like the rest. Mend it or remove the row.");
        }
        return value;
    }

    /** A number in an SI unit such as "m" or "s", converted from the unit in the column's heading. */
    public double number(int row, int column, String unit) {
        String given = unit(column);
        String spelt = given.replaceAll("[µμ]", "u")
                .replaceAll("(?i)met(re|er)s?$", "m")
                .replaceAll("(?i)sec(ond)?s?$", "s");
        // Headings in capitals have lost the difference between milli and mega, and only frequencies come in mega.
        String known =
                unit.equals("Hz") ? spelt.replaceAll("(?i)hz", "Hz").replace('K', 'k') : spelt.toLowerCase(Locale.ROOT);
        Double factor = known.isEmpty()
                ? Double.valueOf(1)
                : unit.equals("m") && known.matches("ft|feet")
                        ? Double.valueOf(0.3048)
                        : known.endsWith(unit)
                                ? PREFIXES.get(known.substring(0, known.length() - unit.length()))
                                : null;
        if (factor == null) {
            throw new BadInputException("the unit of " + name(column) + " is \"" + given + "\", but must be " + unit
                    + ", with or without an SI prefix. Convert the column.");
        }
        return factor == 1
                ? number(row, column)
                : BigDecimal.valueOf(number(row, column))
                        .multiply(BigDecimal.valueOf(factor))
                        .doubleValue();
    }

    /** Whether a column holds words and no number at all, as one of remarks does. */
    public boolean isText(int column) {
        return rows.stream().noneMatch(row -> Numbers.looksLikeOne(row.cell(column)));
    }

    public double[] numbers(int column) {
        return IntStream.range(0, rows())
                .mapToDouble(row -> number(row, column))
                .toArray();
    }

    public BadInputException fault(int row, String text) {
        return new BadInputException("line " + rows.get(row).line() + ": " + text);
    }

    private static boolean isFaultyData(Cells.Row row, int width, char delimiter) {
        long count = countNumbers(row);
        return count > 0
                && (2 * count >= row.cells().size()
                        || (delimiter != ' ' && row.cells().size() == width));
    }

    /** Blanks split "x (km)" in two. */
    private static List<String> withUnitsJoined(List<String> words) {
        return List.of(String.join("\n", words).replaceAll("\n(?=[(\\[])", " ").split("\n", -1))
                .subList(0, (int) words.stream()
                        .filter(word -> !word.matches("(?s)[(\\[].*"))
                        .count());
    }

    private static long countNumbers(Cells.Row row) {
        return row.cells().stream().filter(Numbers::looksLikeOne).count();
    }

    /** The commonest value, the larger of two that tie; 0 of none. */
    private static long mode(Stream<Long> values) {
        return values.collect(Collectors.groupingBy(value -> value, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Long, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0L);
    }
}
