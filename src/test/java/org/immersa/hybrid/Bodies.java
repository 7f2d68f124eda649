package org.immersa.hybrid;

import java.util.List;
import org.immersa.Scenes;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Time;

/** The thesis's materials and bodies, in a model 900 m wide and 600 m deep. */
final class Bodies {
    private Bodies() {}

    static Model rock(double spacing) {
        Model model = Model.blank(
                new Grid(900, 600, spacing, 4, Grid.Precision.DOUBLE), new Time(0.6, null), "rock", solid(3000, 2750));
        return Schema.with(model, "physics", Equation.SH)
                .withMaterial("fast", solid(4000, 2750))
                .withMaterial("slow", solid(1500, 2225))
                .withMaterial("void", Material.VACUUM);
    }

    static Model canyon(String fill, double spacing) {
        Geometry wedge = new Geometry.Polygon(List.of(new Point(300, 0), new Point(600, 0), new Point(450, 300)));
        return Scenes.withEdge(rock(spacing), "top", Edges.Kind.FREE).withShapes(List.of(Shape.of(wedge, fill)));
    }

    static Material solid(double vs, double density) {
        return Material.elastic(0, vs, density);
    }
}
