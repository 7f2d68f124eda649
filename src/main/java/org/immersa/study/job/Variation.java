package org.immersa.study.job;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.immersa.compute.Spelling;
import org.immersa.model.BadInputException;
import org.immersa.model.Distribution;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Population;
import org.immersa.model.RangeChecks;
import org.immersa.model.Schema;
import org.immersa.model.Slot;
import org.immersa.model.Units;

/**
 * One key of a model, and the values that a sweep gives it.
 *
 * @param label what tables and messages call it
 */
public record Variation(String label, KeyPath path, Distribution distribution) {
    /** From text such as {@code radius=0.02:0.05:4}, whose path starts at {@code within}. */
    public static Variation parse(KeyPath within, String text) {
        Matcher parts = Pattern.compile("(.+)=([^:=]+):([^:=]+):(\\d{1,9})").matcher(text.strip());
        try {
            if (parts.matches() && Integer.parseInt(parts.group(4)) <= Population.MOST_VARIANTS) {
                KeyPath path = within;
                for (Object key : KeyPath.parse(parts.group(1)).keys()) {
                    path = path.then(key);
                }
                return new Variation(
                        parts.group(1),
                        path,
                        new Distribution.Steps(
                                Double.parseDouble(parts.group(2)),
                                Double.parseDouble(parts.group(3)),
                                Integer.parseInt(parts.group(4))));
            }
        } catch (NumberFormatException e) {
            // The same message serves.
        }
        throw new BadInputException(
                "sweep: the range is \"" + text + "\", but must be PATH=FROM:TO:COUNT with a count of at most "
                        + Population.MOST_VARIANTS + ", such as shapes.hole.radius=0.02:0.05:4.");
    }

    public boolean isRandom() {
        return distribution.size() == 0;
    }

    /** The values that it steps through; none if it is random. */
    public List<Double> values() {
        int size = distribution.size();
        return IntStream.range(0, size)
                .mapToObj(k -> distribution.quantile((k + 0.5) / size))
                .toList();
    }

    /** Whether its values stand for names. */
    public boolean isNamed() {
        return distribution instanceof Distribution.Names;
    }

    /** A value as a message gives it. */
    public String text(double value) {
        return distribution instanceof Distribution.Names names
                ? names.values().get((int) value)
                : Units.plain(value, value == Math.rint(value) ? 10 : 6);
    }

    /** Returns its key in a model. Throws {@link BadInputException} unless that can take its values, and the waves feel it. */
    Slot require(Model model) {
        RangeChecks.firstFault(distribution).or(distribution::fault).ifPresent(text -> {
            throw new BadInputException(label + ": " + text);
        });
        Slot slot = path.in(model);
        boolean takesNames = slot.type() == String.class
                || slot.type() == boolean.class
                || slot.type().isEnum();
        if (isNamed() ? !takesNames : !slot.isNumber()) {
            throw new BadInputException(label
                    + (isNamed()
                            ? " holds no name. Name a key that does, such as a shape's material."
                            : " is no number. Name a key that holds one."));
        } else if (!slot.felt()) {
            throw new BadInputException(label + " has no effect on the waves of this model, whose physics is \""
                    + Schema.choiceName(model.physics())
                    + "\". Vary a key that this physics reads, in a part that is in use and no void.");
        }
        return slot;
    }

    /**
     * The value at a share of the distribution.
     *
     * @param whole whether the key holds whole numbers. Draws are then rounded, and both ends of a uniform one are as
     *     likely as any other value
     */
    double at(double share, boolean whole) {
        return !whole || !isRandom()
                ? distribution.quantile(share)
                : distribution instanceof Distribution.Uniform uniform
                        ? Math.floor(Math.ceil(uniform.from())
                                + share * (Math.floor(uniform.to()) - Math.ceil(uniform.from()) + 1))
                        : Math.rint(distribution.quantile(share));
    }

    Model set(Model model, double value) {
        Slot slot = path.in(model);
        if (!isNamed()) {
            return slot.withNumber(value);
        } else if (slot.type() == String.class) {
            return slot.with(text(value));
        }
        Map<String, Object> choices =
                slot.type().isEnum() ? Schema.choices(slot.type()) : Map.of("true", true, "false", false);
        if (!choices.containsKey(text(value))) {
            throw new BadInputException(Spelling.unknown(label + " has no value", text(value), choices.keySet()));
        }
        return slot.with(choices.get(text(value)));
    }
}
