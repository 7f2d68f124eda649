package org.immersa.io.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.immersa.compute.Spelling;
import org.immersa.io.Json;
import org.immersa.io.file.TextFiles;
import org.immersa.io.format.Table;
import org.immersa.model.BadInputException;
import org.immersa.model.Limits;
import org.immersa.study.detection.Flaws;
import org.immersa.study.detection.PodOptions;

/** Reads the flaws of a detection curve from a sweep's table, or from a user's. */
public final class FlawTable {
    private static final Set<String> HITS = Set.of("hit", "yes", "y", "true", "found", "detected");
    private static final Set<String> MISSES = Set.of("miss", "no", "n", "false", "missed", "not found", "not detected");

    private FlawTable() {}

    /** The table that a path stands for: a file itself, or that of a sweep's folder. */
    public static Path fileOf(Path data) {
        return Files.isDirectory(data) ? data.resolve(SweepFolder.TABLE) : data;
    }

    /** Throws {@link BadInputException}, with the line, for a cell that will not do. Messages do not name the file. */
    public static Flaws read(Path file, PodOptions options) {
        Table table = Table.read(file);
        int size = column(table, options.size());
        int outcome = column(table, options.outcome());
        if (size == outcome) {
            throw new BadInputException(
                    "the sizes and the outcomes are both in \"" + options.size() + "\". Name two columns.");
        }
        return Flaws.of(
                IntStream.range(0, table.rows())
                        .mapToObj(row ->
                                new Flaws.Flaw(row + 1, table.number(row, size), outcome(table, row, outcome, options)))
                        .toList(),
                new Flaws.Heading(table.name(size), unit(file, table, size)),
                new Flaws.Heading(table.name(outcome), unit(file, table, outcome)));
    }

    /** By its heading, with or without its unit, or else by its number from 1. */
    private static int column(Table table, String wanted) {
        List<String> headings = IntStream.range(0, table.columns())
                .mapToObj(k -> table.name(k) + (table.unit(k).isEmpty() ? "" : " (" + table.unit(k) + ")"))
                .toList();
        for (List<String> names : List.of(
                headings,
                IntStream.range(0, table.columns()).mapToObj(table::name).toList())) {
            int[] found = IntStream.range(0, names.size())
                    .filter(k -> bare(names.get(k)).equals(bare(wanted)))
                    .toArray();
            if (found.length > 1) {
                throw new BadInputException("the header has \"" + wanted + "\" twice. Name the column by its number, "
                        + (found[0] + 1) + " or " + (found[1] + 1) + ".");
            } else if (found.length == 1) {
                return found[0];
            }
        }
        if (wanted.matches("[1-9]\\d{0,8}") && Integer.parseInt(wanted) <= table.columns()) {
            return Integer.parseInt(wanted) - 1;
        }
        throw new BadInputException(
                table.hasHeader()
                        ? Spelling.unknown("there is no column", wanted, headings)
                        : "it has no header, so there is no column \"" + wanted + "\". Give a number from 1 to "
                                + table.columns() + ".");
    }

    private static String bare(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll(" in |[\\h_/()\\[\\]]", "");
    }

    /** An empty cell may stand for a flaw that was not seen, and to leave that out would flatter the curve. */
    private static double outcome(Table table, int row, int column, PodOptions options) {
        String text = table.text(row, column).toLowerCase(Locale.ROOT);
        if (text.equals("nan")) {
            return Double.NaN;
        } else if (options.hit() == null) {
            if (text.isEmpty() || text.matches("[<>\u2264\u2265].*")) {
                throw table.fault(
                        row,
                        "the response is " + (text.isEmpty() ? "empty" : "\"" + text + "\"")
                                + ", but must be a number. For one beyond the instrument's range, write that limit,"
                                + " and give it as --floor or --ceiling.");
            }
            return table.number(row, column);
        } else if (HITS.contains(text) || text.matches("1([.,]0*)?(e\\+?0+)?")) {
            return 1;
        } else if (MISSES.contains(text) || text.matches("0([.,]0*)?(e\\+?0+)?")) {
            return 0;
        }
        throw table.fault(
                row,
                "the outcome is " + (text.isEmpty() ? "empty" : "\"" + table.text(row, column) + "\"")
                        + ", but must be 1 or 0, hit or miss, yes or no, or true or false."
                        + " For amplitudes, use --response and --threshold.");
    }

    /** A sweep's table has its units in the description of the array beside it. */
    private static String unit(Path file, Table table, int column) {
        Path axes = file.resolveSibling(SweepFolder.AXES);
        if (!table.unit(column).isEmpty() || !file.endsWith(SweepFolder.TABLE) || !Files.isRegularFile(axes)) {
            return table.unit(column);
        }
        Object units = BadInputException.naming(axes, () -> Json.members(TextFiles.read(axes, Limits.MODEL_FILE_BYTES)))
                .get("columns");
        return units instanceof Map<?, ?> known && known.get(table.name(column)) instanceof String unit ? unit : "";
    }
}
