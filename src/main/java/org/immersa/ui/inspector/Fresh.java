package org.immersa.ui.inspector;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.model.Starters;
import org.immersa.ui.context.Outlines;
import org.jspecify.annotations.Nullable;

/** The record that the user gets on choosing another type. */
final class Fresh {
    private Fresh() {}

    /** A geometry takes the room of the one that it replaces. */
    static Object of(Class<?> type, Model model, @Nullable Object previous) {
        try {
            return previous instanceof Geometry geometry
                    ? fitted(type, geometry, model.grid())
                    : Starters.of(type, model, previous);
        } catch (IllegalStateException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new BadInputException(
                    "This needs values that cannot be guessed. Import it, or write it in the model file.", e);
        }
    }

    /** Not one that only an import can make, nor a source that the physics lacks. */
    static boolean isOffered(Class<?> variant, Model model, @Nullable Object previous) {
        try {
            return !(of(variant, model, previous) instanceof Mechanism mechanism) || mechanism.suits(model.physics());
        } catch (BadInputException e) {
            return false;
        }
    }

    private static Object fitted(Class<?> type, Geometry previous, Grid grid) {
        Geometry.Rectangle box = Outlines.bounds(previous.outline(grid));
        double width = box.right() - box.left();
        double height = box.bottom() - box.top();
        List<Point> corners = box.outline(grid);
        Map<String, Object> values = new HashMap<>(Map.of(
                "x",
                box.centre().x(),
                "z",
                box.centre().z(),
                "left",
                box.left(),
                "top",
                box.top(),
                "right",
                box.right(),
                "bottom",
                box.bottom()));
        values.putAll(Map.of(
                "radius",
                Math.min(width, height) / 2,
                "radiusX",
                width / 2,
                "radiusZ",
                height / 2,
                "length",
                width,
                "thickness",
                grid.spacing(),
                "count",
                20,
                "size",
                2 * grid.spacing(),
                "points",
                type == Geometry.Layer.class ? corners.subList(0, 2) : corners));
        values.keySet()
                .retainAll(Schema.properties(type).stream().map(Property::name).toList());
        return Schema.create(type, values);
    }
}
