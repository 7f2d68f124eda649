package org.immersa.inversion;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.immersa.compute.Spelling;
import org.immersa.model.BadInputException;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Slot;
import org.immersa.model.Surfaces;
import org.immersa.model.Units;

/**
 * A number that a fit may change.
 *
 * @param shape its index in the model
 * @param property one of {@link #offered}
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

    /**
     * From SHAPE:PROPERTY, where SHAPE is a name or a number from 1, or from a key path such as shapes.notch.x. Either
     * may be followed by =LEAST:MOST.
     */
    public static FreeNumber parse(Model model, String text) {
        Matcher parts = Pattern.compile("((.+?):([A-Za-z]\\w*)|shapes[.\\[][^:=]+)(?:=([^:]+):([^:]+))?")
                .matcher(text.strip());
        if (!parts.matches()) {
            throw malformed(text);
        }
        List<Object> keys = BadInputException.naming(
                "fit",
                () -> parts.group(2) == null
                        ? KeyPath.parse(parts.group(1)).in(model).path().keys()
                        : List.<Object>of("shapes", KeyPath.shapeNamed(model, parts.group(2)), parts.group(3)));
        if (keys.size() != 3) {
            throw malformed(text);
        }
        try {
            return new FreeNumber(
                    (Integer) keys.get(1),
                    (String) keys.get(2),
                    parts.group(1),
                    parts.group(4) == null ? Double.NEGATIVE_INFINITY : Double.parseDouble(parts.group(4)),
                    parts.group(5) == null ? Double.POSITIVE_INFINITY : Double.parseDouble(parts.group(5)));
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
        Slot body = KeyPath.of("shapes", shape).in(model);
        return body.numbers().stream()
                .filter(name -> body.child(name).value() != null)
                .toList();
    }

    private Slot slot(Model model) {
        return KeyPath.of("shapes", shape, property).in(model);
    }

    public double in(Model model) {
        return slot(model).number();
    }

    public String unit(Model model) {
        return slot(model).unit();
    }

    Model set(Model model, double value) {
        return slot(model).withNumber(value);
    }

    void require(Model model) {
        Shape body = model.shapes().get(shape);
        List<String> offered = offered(model, shape);
        String fault = body.hidden()
                ? "its shape is hidden. Show it."
                : !offered.contains(property)
                        ? Spelling.unknown("its shape has no property", property, offered)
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
