package org.immersa.study.job;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.immersa.model.BadInputException;
import org.immersa.model.KeyPath;
import org.immersa.model.Units;

/**
 * One number of a model, and the values that a sweep gives it.
 *
 * @param label what tables and messages call it
 */
public record Variation(String label, KeyPath path, List<Double> values) {
    public Variation {
        values = List.copyOf(values);
    }

    /** Evenly spaced values, both ends included. */
    public static Variation range(String label, KeyPath path, double from, double to, int count) {
        return new Variation(
                label,
                path,
                IntStream.range(0, count)
                        .mapToObj(k -> Double.valueOf(
                                Units.plain(count == 1 ? from : from + (to - from) * k / (count - 1), 14)))
                        .toList());
    }

    /** From text such as {@code radius=0.02:0.05:4}, whose path starts at {@code within}. */
    public static Variation parse(KeyPath within, String text) {
        Matcher parts = Pattern.compile("(.+)=([^:=]+):([^:=]+):(\\d{1,9})").matcher(text.strip());
        try {
            if (parts.matches() && Integer.parseInt(parts.group(4)) <= Sweep.MOST_VARIANTS) {
                KeyPath path = within;
                for (Object key : KeyPath.parse(parts.group(1)).keys()) {
                    path = path.then(key);
                }
                return range(
                        parts.group(1),
                        path,
                        Double.parseDouble(parts.group(2)),
                        Double.parseDouble(parts.group(3)),
                        Integer.parseInt(parts.group(4)));
            }
        } catch (NumberFormatException e) {
            // The same message serves.
        }
        throw new BadInputException(
                "sweep: the range is \"" + text + "\", but must be PATH=FROM:TO:COUNT with a count of at most "
                        + Sweep.MOST_VARIANTS + ", such as shapes.hole.radius=0.02:0.05:4.");
    }
}
