package org.immersa.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Numbers as messages and labels show them, the same in every locale. */
public final class Units {
    private static final List<String> PREFIXES = List.of("f", "p", "n", "µ", "m", "", "k", "M", "G", "T");
    private static final int NO_PREFIX = PREFIXES.indexOf("");

    private static final Set<String> PREFIXED = Set.of("m", "s", "Hz", "Pa", "m/s", "J/m", "V/m", "A/m", "Pa s");

    /** What stands before a unit, and the factor that it means. */
    public record Prefix(String text, double factor) {
        public static final Prefix NONE = new Prefix("", 1);

        /** The one that brings a size between 1 and 1000. On a unit such as m², where a letter would be ambiguous, it is a power of ten. */
        public static Prefix suiting(double size, String unit) {
            if (size == 0 || !Double.isFinite(size)) {
                return NONE;
            }
            int thousands = Math.floorDiv((int) Math.floor(Math.log10(Math.abs(size)) + 1e-9), 3);
            int index = thousands + NO_PREFIX;
            double factor = Double.parseDouble("1e" + 3 * thousands);
            if (fits(unit) && index >= 0 && index < PREFIXES.size()) {
                return new Prefix(PREFIXES.get(index), factor);
            }
            return size >= 0.01 && size < 1e4 ? NONE : new Prefix("×1e" + 3 * thousands + " ", factor);
        }

        /** Whether a unit takes the SI prefixes. */
        public static boolean fits(String unit) {
            return PREFIXED.contains(unit);
        }

        /** A quantity's name with its unit in brackets, if it has one. */
        public String titled(String name, String unit) {
            return (text + unit).isBlank() ? name : name + " (" + (text + unit).strip() + ")";
        }
    }

    private Units() {}

    /** Up to six digits, as one would type it in a model file: 0.016, 5450, 8.8073e-7. */
    public static String plain(double value) {
        return plain(value, 6);
    }

    public static String plain(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 9
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Three digits with an SI prefix: "881 ns". */
    public static String si(double value, String unit) {
        if (value == 0 || !Double.isFinite(value)) {
            return plain(value) + " " + unit;
        }
        double rounded = BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
        int thousands = Math.floorDiv((int) Math.floor(Math.log10(Math.abs(rounded))), 3);
        int prefix = thousands + NO_PREFIX;
        return prefix < 0 || prefix >= PREFIXES.size()
                ? plain(value, 3) + " " + unit
                : plain(rounded / Math.pow(1000, thousands), 3) + " " + PREFIXES.get(prefix) + unit;
    }

    /** An instant of a record, with as many decimals as any other instant of it: "0.1250 ms". */
    public static String clock(double time, double duration) {
        Prefix prefix = Prefix.suiting(duration, "s");
        int decimals = Math.max(0, 3 - (int) Math.log10(Math.max(1, duration / prefix.factor())));
        return String.format(Locale.ROOT, "%." + decimals + "f %ss", time / prefix.factor(), prefix.text());
    }

    /** A wait: "40 ms", "18 s", "3.5 min", "2.1 h". */
    public static String duration(double seconds) {
        // From here on, two digits round up to a whole second.
        if (seconds < 0.995) {
            return plain(seconds * 1000, 2) + " ms";
        }
        if (seconds < 100) {
            return plain(seconds, 2) + " s";
        }
        return seconds < 5400 ? plain(seconds / 60, 2) + " min" : plain(seconds / 3600, 2) + " h";
    }

    /** Cut to a number of digits, so that a suggested value stays under its limit. */
    public static double roundedDown(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits, RoundingMode.DOWN))
                .doubleValue();
    }

    /** A share in per cent, to two digits: "3.1 %". */
    public static String percent(double share) {
        return plain(100 * share, 2) + " %";
    }
}
