package org.immersa.hybrid;

import java.util.List;
import org.immersa.Scenes;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.Wavelet;

/** The thesis's materials and bodies, in a model 900 m wide and 600 m deep. */
final class Bodies {
    static final Wavelet PULSE = new Wavelet.Ricker(10, null);

    private Bodies() {}

    static Source force(double x, double z) {
        return Source.of(Mechanism.monopole(Equation.SH), x, z, PULSE);
    }

    static Model surveyed(Model model, Source source, Point... receivers) {
        return model.withSources(List.of(source)).withReceivers(List.of(new Receiver.Points("r", List.of(receivers))));
    }

    static Model spaced(Model model, double spacing) {
        return model.withGrid(Schema.with(model.grid(), "spacing", spacing));
    }

    /** With a line force, and receivers in front of it, in it, behind it and beside it. */
    static Model cylinder(String material) {
        return surveyed(
                rock(10).withShapes(List.of(Scenes.disc(450, 300, 100, material))),
                force(203, 262),
                new Point(300, 330),
                material.equals("void") ? new Point(450, 480) : new Point(470, 280),
                new Point(700, 350),
                new Point(450, 100));
    }

    /** With a buried line force, and receivers on the surface. */
    static Model valley(String fill) {
        return surveyed(
                canyon(fill, 7.5),
                force(250, 400),
                new Point(150, 0),
                new Point(fill.equals("void") ? 250 : 400, 0),
                new Point(750, 0));
    }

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
