package org.immersa.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Units;

/**
 * One property of one shape, and the values that a sweep gives it.
 *
 * @param shape its index in the model
 * @param property one of {@link #properties}
 */
public record Variation(int shape, String property, List<Double> values) {
    public Variation {
        values = List.copyOf(values);
    }

    /** Evenly spaced values, both ends included. */
    public static Variation range(int shape, String property, double from, double to, int count) {
        return new Variation(
                shape,
                property,
                IntStream.range(0, count)
                        .mapToObj(k -> Double.valueOf(
                                Units.plain(count == 1 ? from : from + (to - from) * k / (count - 1), 14)))
                        .toList());
    }

    /** What can be varied, with units: the centre as x and z, the other numbers of the geometry, and those of the material or the change. */
    public static Map<String, String> properties(Model model, int shape) {
        Map<String, String> units = new LinkedHashMap<>();
        units.put("x", "m");
        units.put("z", "m");
        Shape varied = model.shapes().get(shape);
        Stream.of(varied.geometry(), filling(model, varied))
                .flatMap(owner -> numbers(owner.getClass())
                        .filter(property -> owner instanceof Material material
                                ? !material.isGridded(property.name())
                                : property.appliesTo(model.physics())))
                .forEach(property -> units.put(property.name(), property.key().unit()));
        return units;
    }

    /** The value that a model has now; NaN if its material leaves the property out. */
    public static double current(Model model, int shape, String property) {
        Shape varied = model.shapes().get(shape);
        Point centre = Surfaces.bounds(varied.geometry(), model.grid()).centre();
        return Stream.of(varied.geometry(), filling(model, varied), centre)
                .flatMap(owner -> numbers(owner.getClass())
                        .filter(number -> number.name().equals(property))
                        .map(number -> number.get(owner) instanceof Double value ? value : Double.NaN))
                .findFirst()
                .orElseThrow();
    }

    /** The value farthest from the present one, by a change or its half or quarter, that keeps the shape inside S_rec. */
    public static double farthestInside(Model model, int shape, String property, double present, double change) {
        Predicate<Geometry> interior = Surfaces.interior(model);
        Variation variation = new Variation(shape, property, List.of());
        return DoubleStream.of(1, 0.5, 0.25)
                .map(share -> present + share * change)
                .filter(value -> interior.test(
                        variation.applied(model, value).shapes().get(shape).geometry()))
                .findFirst()
                .orElse(present);
    }

    /** The model with one of the values. A varied material becomes the shape's own, so other shapes keep theirs. */
    public Model applied(Model model, double value) {
        Shape varied = model.shapes().get(shape);
        Geometry geometry = varied.geometry();
        if (numbers(geometry.getClass()).anyMatch(number -> number.name().equals(property))) {
            return model.withShape(shape, varied.withGeometry(Schema.with(geometry, property, value)));
        }
        if (property.equals("x") || property.equals("z")) {
            double shift = value - current(model, shape, property);
            return model.withShape(
                    shape,
                    varied.withGeometry(
                            property.equals("x") ? geometry.translated(shift, 0) : geometry.translated(0, shift)));
        }
        if (varied.change() != null) {
            return model.withShape(shape, Schema.with(varied, "change", Schema.with(varied.change(), property, value)));
        }
        String own = "varied in shape " + (shape + 1);
        return model.withMaterial(own, Schema.with(model.material(varied.material()), property, value))
                .withShape(shape, Schema.with(varied, "material", own));
    }

    private static Stream<Property> numbers(Class<?> type) {
        return Schema.properties(type).stream()
                .filter(property -> property.type() == double.class || property.type() == Double.class);
    }

    private static Object filling(Model model, Shape shape) {
        return shape.change() != null ? shape.change() : model.material(shape.material());
    }
}
