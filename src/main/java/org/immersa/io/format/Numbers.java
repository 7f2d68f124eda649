package org.immersa.io.format;

import java.util.List;
import java.util.regex.Pattern;
import org.immersa.model.BadInputException;

/** Reads the numbers of one table, whose decimal mark follows from all its cells together. */
final class Numbers {
    private static final Pattern ANY =
            Pattern.compile("[-+\u2212]?[.,]?\\d[\\d.,' \u2019]*+(?:[eEdD][-+\u2212]?\\d+)?");
    private static final Pattern POINT_DECIMAL = written("\\.", ",");
    private static final Pattern COMMA_DECIMAL = written(",", "\\.");

    private final boolean decimalComma;

    /** Throws where nothing tells a decimal mark from one between thousands. */
    Numbers(List<Cells.Row> rows, char delimiter) {
        long points = 0;
        long commas = 0;
        String doubt = null;
        for (Cells.Row row : rows) {
            for (String cell : row.cells()) {
                boolean point = POINT_DECIMAL.matcher(cell).matches();
                boolean comma = COMMA_DECIMAL.matcher(cell).matches();
                points += point && !comma ? 1 : 0;
                commas += comma && !point ? 1 : 0;
                // Semicolons go with decimal commas, and every other delimiter with points.
                if (doubt == null && point && comma && cell.contains(delimiter == ';' ? "." : ",")) {
                    doubt = "line " + row.line() + ": in \"" + cell
                            + "\" the mark may be a decimal one or stand between thousands, and no other number tells."
                            + " Save the table without thousands separators, or give this number a fourth decimal.";
                }
            }
        }
        if (points + commas == 0 && doubt != null) {
            throw new BadInputException(doubt);
        }
        decimalComma = commas > points || (commas == points && delimiter == ';');
    }

    static boolean looksLikeOne(String cell) {
        return ANY.matcher(cell).matches();
    }

    /** NaN for anything but a number with this table's decimal mark. */
    double parse(String cell) {
        if (!(decimalComma ? COMMA_DECIMAL : POINT_DECIMAL).matcher(cell).matches()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder();
        for (int k = 0; k < cell.length(); k++) {
            char c = cell.charAt(k);
            if (c == (decimalComma ? ',' : '.')) {
                plain.append('.');
            } else if (Character.isLetter(c)) {
                plain.append('e');
            } else if (c == '-' || c == '\u2212' || Character.isDigit(c)) {
                plain.append(c == '\u2212' ? '-' : c);
            }
        }
        return Double.parseDouble(plain.toString());
    }

    String decimalMark() {
        return decimalComma ? "comma" : "point";
    }

    private static Pattern written(String decimal, String thousands) {
        return Pattern.compile("[-+\u2212]?(?:(?:[1-9]\\d{0,2}(?:[' \u2019" + thousands + "]\\d{3}){1,6}|\\d++)(?:"
                + decimal + "\\d*+)?|" + decimal + "\\d++)(?:[eEdD][-+\u2212]?\\d++)?");
    }
}
