package org.immersa.ui.inspector;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Property;
import org.immersa.ui.look.ShownUnit;
import org.jspecify.annotations.Nullable;

/** Numbers and lists of them as the inspector writes and reads them, the same in every locale. */
final class Texts {
    static final int LONGEST_LIST = 500;
    private static final int DIGITS = 7;

    private Texts() {}

    /** All lengths of a model share one prefix, as do all times, so that it never changes under the user's hands. */
    static ShownUnit unit(Property property, @Nullable Object value, Model model) {
        String unit = property.key().unit();
        double size = value instanceof Double number ? number : 0;
        return switch (unit) {
            case "m" -> ShownUnit.ofLengths(model.grid());
            case "s" -> ShownUnit.suiting(period(model), unit);
            case "Hz", "Pa" -> ShownUnit.suiting(size, unit);
            default -> ShownUnit.plain(unit);
        };
    }

    /** A few of the first source's periods, in seconds. */
    private static double period(Model model) {
        double frequency =
                model.sources().isEmpty() ? 0 : model.sources().get(0).wavelet().peakFrequency();
        return frequency > 0 ? 3 / frequency : model.time().duration();
    }

    /** A number that was typed keeps its digits. One that has no end, as a drag gives, is shown to four. */
    static String number(Number value, ShownUnit unit) {
        double exact = value.doubleValue();
        String whole = unit.number(exact, DIGITS);
        return value instanceof Integer
                ? value.toString()
                : whole.equals(unit.number(exact, DIGITS + 2)) ? whole : unit.number(exact, 4);
    }

    /** An empty text gives the key's default. */
    static @Nullable Object number(String typed, Property property, ShownUnit unit) {
        if (typed.isBlank() && !property.required()) {
            return property.whenAbsent();
        }
        double value = unit.parse(typed);
        Key key = property.key();
        require(Math.abs(value) <= 1e30, "no larger than 1e30");
        require(value > key.above(), "above " + unit.format(key.above(), DIGITS));
        require(value >= key.atLeast(), "at least " + unit.format(key.atLeast(), DIGITS));
        require(value <= key.atMost(), "at most " + unit.format(key.atMost(), DIGITS));
        if (property.type() == int.class || property.type() == Integer.class) {
            require(value == (int) value, "a whole number below 2e9");
            return (int) value;
        }
        return value;
    }

    /** One value, or one point's x and z, on each line. */
    static String list(List<?> values, ShownUnit unit) {
        return values.stream()
                .map(value -> value instanceof Point point
                        ? unit.number(point.x(), DIGITS) + "   " + unit.number(point.z(), DIGITS)
                        : unit.number(((Number) value).doubleValue(), DIGITS))
                .collect(Collectors.joining("\n"));
    }

    static List<?> list(String typed, boolean points, ShownUnit unit) {
        double[] numbers = Pattern.compile(",\\s+|[\\s;]+")
                .splitAsStream(typed)
                .filter(word -> !word.isEmpty())
                .mapToDouble(unit::parse)
                .toArray();
        if (!points) {
            return Arrays.stream(numbers).boxed().toList();
        }
        require(numbers.length % 2 == 0, "pairs of x and z, with a space between");
        return IntStream.range(0, numbers.length / 2)
                .mapToObj(k -> new Point(numbers[2 * k], numbers[2 * k + 1]))
                .toList();
    }

    private static void require(boolean met, String limit) {
        if (!met) {
            throw new BadInputException("It must be " + limit + ".");
        }
    }
}
