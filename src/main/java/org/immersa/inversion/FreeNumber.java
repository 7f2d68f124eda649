package org.immersa.inversion;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.immersa.compute.Spelling;
import org.immersa.model.BadInputException;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Units;
import org.immersa.study.Variation;

/**
 * A number that a fit may change.
 *
 * @param shape its index in the model
 * @param property one of {@link Variation#properties}
 * @param label what reports call it
 * @param least may be minus infinity
 * @param most may be infinity
 */
public record FreeNumber(int shape, String property, String label, double least, double most) {
    public static FreeNumber of(Model model, int shape, String property) {
        String name = model.shapes().get(shape).name();
        return new FreeNumber(
                shape,
                property,
                (name.isEmpty() ? String.valueOf(shape + 1) : name) + ":" + property,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY);
    }

    /** From SHAPE:PROPERTY or SHAPE:PROPERTY=LEAST:MOST, where SHAPE is a name or a number from 1. */
    public static FreeNumber parse(Model model, String text) {
        Matcher parts =
                Pattern.compile("(.+?):([A-Za-z]\\w*)(?:=([^:]+):([^:]+))?").matcher(text.strip());
        if (!parts.matches()) {
            throw malformed(text);
        }
        String shape = parts.group(1);
        List<String> names = model.shapes().stream().map(Shape::name).toList();
        int index = names.contains(shape)
                ? names.indexOf(shape)
                : shape.matches("\\d{1,9}") ? Integer.parseInt(shape) - 1 : -1;
        if (index < 0 || index >= names.size()) {
            throw new BadInputException("fit: the shape is \"" + shape + "\", but the model has " + names.size()
                    + " shapes, with the names "
                    + names.stream().filter(name -> !name.isEmpty()).toList() + ". Give a name, or a number from 1.");
        }
        try {
            return new FreeNumber(
                    index,
                    parts.group(2),
                    shape + ":" + parts.group(2),
                    parts.group(3) == null ? Double.NEGATIVE_INFINITY : Double.parseDouble(parts.group(3)),
                    parts.group(4) == null ? Double.POSITIVE_INFINITY : Double.parseDouble(parts.group(4)));
        } catch (NumberFormatException e) {
            throw malformed(text);
        }
    }

    private static BadInputException malformed(String text) {
        return new BadInputException("fit: \"" + text
                + "\" must be SHAPE:PROPERTY or SHAPE:PROPERTY=LEAST:MOST. Write it like notch:x or notch:angle=0:90.");
    }

    /** The properties of a shape that have a value and that its waves feel. */
    public static List<String> offered(Model model, int shape) {
        Shape body = model.shapes().get(shape);
        boolean isVoid =
                body.change() == null && model.material(body.material()).vacuum();
        Set<String> unread = Schema.properties(Material.class).stream()
                .filter(key -> isVoid || !key.appliesTo(model.physics()))
                .map(Property::name)
                .collect(Collectors.toSet());
        return Variation.properties(model, shape).keySet().stream()
                .filter(name -> !unread.contains(name) && !Double.isNaN(Variation.current(model, shape, name)))
                .toList();
    }

    public double in(Model model) {
        return Variation.current(model, shape, property);
    }

    public String unit(Model model) {
        return Variation.properties(model, shape).getOrDefault(property, "");
    }

    Model set(Model model, double value) {
        return new Variation(shape, property, List.of()).applied(model, value);
    }

    void require(Model model) {
        Shape body = model.shapes().get(shape);
        List<String> offered = offered(model, shape);
        String fault = !offered.contains(property)
                ? Spelling.unknown("its shape has no property", property, offered)
                : body.hidden()
                        ? "its shape is hidden. Show it."
                        : !Surfaces.interior(model).test(body.geometry())
                                ? "its shape reaches the recording surface, but must lie inside it. Move it, or enlarge the surface."
                                : !(least < most && least <= in(model) && in(model) <= most)
                                        ? "it starts at " + Units.plain(in(model))
                                                + ", which must lie between its bounds " + Units.plain(least) + " and "
                                                + Units.plain(most) + ". Change the bounds or the start."
                                        : null;
        if (fault != null) {
            throw new BadInputException("fit " + label + ": " + fault);
        }
    }
}
