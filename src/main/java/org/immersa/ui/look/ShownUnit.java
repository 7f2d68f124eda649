package org.immersa.ui.look;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.immersa.model.BadInputException;
import org.immersa.model.Grid;
import org.immersa.model.Units;

/**
 * A unit with the SI prefix that suits a size, in which numbers are shown and typed.
 *
 * @param factor the SI value of 1 in this unit
 */
public record ShownUnit(String base, String prefix, double factor) {
    private static final List<String> PREFIXES = List.of("f", "p", "n", "µ", "m", "", "k", "M", "G", "T");
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,4})?)\\s*(.*)");

    public static ShownUnit plain(String base) {
        return new ShownUnit(base, "", 1);
    }

    /** The unit in which a size lies from 1 to 1000. Where no prefix will do, it has a power of ten. */
    public static ShownUnit suiting(double size, String base) {
        Units.Prefix prefix = Units.Prefix.suiting(size, base);
        return new ShownUnit(base, prefix.text(), prefix.factor());
    }

    /** The one unit for all lengths in a model. */
    public static ShownUnit ofLengths(Grid grid) {
        double size = Math.max(grid.width(), grid.depth());
        return size >= 0.5 && size < 2e4 ? plain("m") : suiting(size, "m");
    }

    /** A value to three digits, with its unit: "4.1 kPa". */
    public static String text(double value, String base) {
        ShownUnit unit = suiting(value, base);
        return (unit.prefix.startsWith("×") ? plain(base) : unit).format(value, 3);
    }

    public String symbol() {
        return (prefix + base).strip();
    }

    /** An SI value as a bare number in this unit. */
    public String number(double value, int digits) {
        return Units.plain(value / factor, digits);
    }

    public String format(double value, int digits) {
        return (number(value, digits) + " " + symbol()).strip();
    }

    /**
     * The SI value of what a user typed. A comma is a decimal mark in every locale. A bare number is in this unit; one
     * with a unit of its own, such as "3 mm", is in that.
     */
    public double parse(String typed) {
        Matcher parts = NUMBER.matcher(typed.strip().replace(',', '.').replace('−', '-'));
        if (parts.matches()) {
            double value = new BigDecimal(parts.group(1))
                    .multiply(BigDecimal.valueOf(factorOf(parts.group(2))))
                    .doubleValue();
            if (Double.isFinite(value)) {
                return value;
            }
        }
        throw new BadInputException("\"" + typed.strip() + "\" is not a number. Type one such as 1.3 or 2e-4.");
    }

    private double factorOf(String suffix) {
        if (suffix.isEmpty()) {
            return factor;
        }
        String prefixOnly = suffix.endsWith(base) ? suffix.substring(0, suffix.length() - base.length()) : suffix;
        int index = PREFIXES.indexOf(prefixOnly.equals("u") || prefixOnly.equals("μ") ? "µ" : prefixOnly);
        if ((prefixOnly.equals("c") && base.equals("m")) || (suffix.equals("%") && base.isEmpty())) {
            return 0.01;
        } else if (index < 0 || (index != PREFIXES.indexOf("") && !Units.Prefix.fits(base))) {
            throw new BadInputException(
                    "\"" + suffix + "\" is not " + (base.isEmpty() ? "part of a number" : "a unit like " + symbol())
                            + ". Type a number such as 1.3 or 2e-4.");
        }
        return Double.parseDouble("1e" + 3 * (index - PREFIXES.indexOf("")));
    }
}
