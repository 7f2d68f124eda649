package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.List;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.ui.context.Parts;

/** Chooses the material of a shape that has just been drawn. */
final class NewBody {
    private static final double CONTRAST = 4;

    private NewBody() {}

    /** A crack is empty. Any other body is of the last one's material, or else of any that differs from the background. */
    static Model addedTo(Model model, Geometry geometry) {
        boolean empty = geometry instanceof Geometry.Crack && model.physics() != Equation.ELECTROMAGNETIC;
        List<String> candidates = new ArrayList<>(model.materials().keySet());
        model.shapes().forEach(shape -> candidates.add(shape.material()));
        candidates.removeIf(name -> name.equals(model.background())
                || !model.materials().containsKey(name)
                || model.material(name).vacuum() != empty);
        if (!candidates.isEmpty()) {
            return Edits.added(model, Shape.of(geometry, candidates.get(candidates.size() - 1)));
        }
        String name = Parts.unusedName(
                empty ? "vacuum" : "inclusion", model.materials().keySet());
        return Edits.added(
                model.withMaterial(name, empty ? Material.VACUUM : contrasting(model)), Shape.of(geometry, name));
    }

    /** Denser at the same speeds, it needs no finer grid and no shorter step. */
    private static Material contrasting(Model model) {
        Material background = model.materials().getOrDefault(model.background(), Material.VACUUM);
        return model.physics() == Equation.ELECTROMAGNETIC
                ? Schema.with(background, "permittivity", 1.5 * background.relativePermittivity())
                : Schema.with(background, "density", CONTRAST * background.density());
    }
}
