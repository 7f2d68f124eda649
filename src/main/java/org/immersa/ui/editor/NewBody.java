package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.List;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Heterogeneity;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Porous;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Parts;

/** Chooses the material of a shape that has just been drawn. */
final class NewBody {
    private static final double CONTRAST = 4;
    private static final double SLOWER = 0.9;

    private NewBody() {}

    /** A crack is empty, and so is a round hole in a solid that is being inspected. Any other body is of the last one's material, or else of any that differs from the background. */
    static Model addedTo(Model model, Geometry geometry) {
        Material host = model.materials().get(model.background());
        boolean hole = (geometry instanceof Geometry.Circle || geometry instanceof Geometry.Ellipse)
                && host != null
                && host.inSpeeds().vs() > 0
                && !Transducer.in(model).isEmpty();
        boolean empty = (hole || geometry instanceof Geometry.Crack) && model.physics() != Equation.ELECTROMAGNETIC;
        List<String> candidates = new ArrayList<>(model.materials().keySet());
        model.shapes().stream()
                .filter(shape -> shape.change() == null)
                .forEach(shape -> candidates.add(shape.material()));
        candidates.removeIf(name -> name.equals(model.background())
                || !model.materials().containsKey(name)
                || model.material(name).vacuum() != empty);
        if (!candidates.isEmpty()) {
            return Edits.added(model, Shape.of(geometry, candidates.get(candidates.size() - 1)));
        }
        String name = Parts.unusedName(
                empty ? "vacuum" : "inclusion", model.materials().keySet());
        return Edits.added(
                model.withMaterial(name, empty ? Material.VACUUM : contrasting(model, geometry)),
                Shape.of(geometry, name));
    }

    /** Denser at the same speeds, it needs no finer grid and no shorter step. */
    private static Material contrasting(Model model, Geometry geometry) {
        Material background = model.materials()
                .getOrDefault(model.background(), Material.VACUUM)
                .inSpeeds();
        if (background.heterogeneity() instanceof Heterogeneity.Gridded) {
            return slowerThan(
                    background, Outlines.bounds(geometry.outline(model.grid())).centre(), model);
        }
        Porous pores = background.porous();
        if (pores != null) {
            return Material.of(Schema.with(pores, "grainDensity", CONTRAST * pores.grainDensity()));
        }
        Material plain = background.uniform(background.vp(), background.vs(), background.density());
        Material denser = Schema.with(plain, "density", CONTRAST * plain.density());
        return model.physics() == Equation.ELECTROMAGNETIC
                ? Schema.with(plain, "permittivity", 1.5 * plain.relativePermittivity())
                : denser.stiffness() == null ? denser : denser.inStiffness();
    }

    /** In an imported model the body is a target such as a reservoir, so it starts near the values that it replaces. */
    private static Material slowerThan(Material imported, Point centre, Model model) {
        Material there = imported.over(model.grid()).at(centre.x(), centre.z());
        if (model.physics() == Equation.ELECTROMAGNETIC) {
            return Schema.with(there, "permittivity", rounded(there.relativePermittivity() / (SLOWER * SLOWER)));
        }
        return there.uniform(rounded(SLOWER * there.vp()), rounded(SLOWER * there.vs()), rounded(there.density()));
    }

    private static double rounded(double value) {
        return Units.roundedDown(value, 3);
    }
}
