package org.immersa.ui.editor;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Heterogeneity;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Porous;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Parts;

/** Chooses the material of a shape that has just been drawn. */
final class NewBody {
    private static final double CONTRAST = 4;
    private static final double LIGHTER = 0.5;
    private static final double SLOWER = 0.9;
    private static final double LEAST_DIFFERENCE = 0.05;

    /** In cells: thin enough that a crack of any drawn length counts as tight. */
    private static final double TIGHT = 0.005;

    private static final int RIM_PLACES = 8;
    private static final String LAYER = "layer";
    private static final String INCLUSION = "inclusion";

    private NewBody() {}

    /**
     * A crack is empty, and so is a round hole in a solid that is being inspected. Any other body gets a material of its own: a
     * copy of the last body's if the waves can tell that from all that lies under it, and else one that they can.
     */
    static Model addedTo(Model model, Geometry geometry) {
        Figure figure = new Figure(model);
        List<Point> places = placesIn(geometry, model.grid());
        List<Material> under = places.stream()
                .map(place -> model.materials().getOrDefault(figure.materialAt(place), Material.VACUUM))
                .toList();
        Material host = under.get(0);
        boolean hole = (geometry instanceof Geometry.Circle || geometry instanceof Geometry.Ellipse)
                && host.inSpeeds().vs() > 0
                && !Transducer.in(model).isEmpty();
        if ((hole || geometry instanceof Geometry.Crack)
                && !host.vacuum()
                && model.physics() != Equation.ELECTROMAGNETIC) {
            String name = model.materials().keySet().stream()
                    .filter(each -> model.material(each).vacuum())
                    .findFirst()
                    .orElse(Parts.unusedName("vacuum", model.materials().keySet()));
            return Edits.added(
                    model.materials().containsKey(name) ? model : model.withMaterial(name, Material.VACUUM),
                    Shape.of(closedInASolid(geometry, host, model), name));
        }
        Material last = model.shapes().stream()
                .filter(shape -> (shape.geometry() instanceof Geometry.Layer) == (geometry instanceof Geometry.Layer))
                .flatMap(shape -> Stream.ofNullable(model.materials().get(shape.material())))
                .filter(material -> !material.vacuum() && !material.varies())
                .reduce((earlier, later) -> later)
                .orElse(host);
        Material material = under.stream().allMatch(other -> differ(last, other, model.physics()))
                ? last
                : contrasting(model, host, places.get(0));
        String name = Parts.unusedName(
                geometry instanceof Geometry.Layer ? LAYER : INCLUSION,
                model.materials().keySet());
        return Edits.added(model.withMaterial(name, material), Shape.of(geometry, name));
    }

    /** A crack is drawn a cell thick, which suits a barrier in a fluid. In a solid that would be a slot, whose echo depends on the grid. */
    private static Geometry closedInASolid(Geometry geometry, Material host, Model model) {
        boolean solid = host.inSpeeds().vs() > 0
                && List.of(Equation.ELASTIC, Equation.SH).contains(model.physics());
        return solid && geometry instanceof Geometry.Crack crack
                ? Schema.with(crack, "thickness", Units.roundedDown(TIGHT * crack.thickness(), 1))
                : geometry;
    }

    /** Whether a material still has the name that it got with its body, and so need not outlast that. */
    static boolean isUnnamed(String material) {
        return material.matches("(" + LAYER + "|" + INCLUSION + ")\\d*");
    }

    /** The middle first, and then places round the rim. Of a layer, the place just under the middle of its line. */
    private static List<Point> placesIn(Geometry geometry, Grid grid) {
        if (geometry instanceof Geometry.Layer layer) {
            Point middle = Outlines.bounds(layer.points()).centre();
            return List.of(new Point(Math.max(0, Math.min(grid.width(), middle.x())), middle.z() + grid.spacing() / 2));
        }
        List<Point> outline = geometry.outline(grid);
        int every = Math.max(1, outline.size() / RIM_PLACES);
        return Stream.concat(
                        Stream.of(Outlines.bounds(outline).centre()),
                        IntStream.range(0, outline.size())
                                .filter(k -> k % every == 0)
                                .mapToObj(outline::get))
                .toList();
    }

    /** By a twentieth in speed or in density. A material that varies may equal the other somewhere. */
    private static boolean differ(Material one, Material other, Equation physics) {
        return !one.equals(other)
                && !other.varies()
                && (Math.abs(one.speed(physics) - other.speed(physics)) > LEAST_DIFFERENCE * one.speed(physics)
                        || (physics != Equation.ELECTROMAGNETIC
                                && Math.abs(one.density() - other.density()) > LEAST_DIFFERENCE * one.density()));
    }

    /**
     * With the host's speeds it needs no finer grid and no shorter step. It is denser, or lighter where the host is already
     * dense, so that bodies within bodies keep to likely values.
     */
    private static Material contrasting(Model model, Material host, Point centre) {
        Equation physics = model.physics();
        Material background = model.materials().getOrDefault(model.background(), host);
        if (!(host.speed(physics) > 0) && !host.varies()) {
            return Stream.concat(Stream.of(background), model.materials().values().stream())
                    .filter(material -> material.speed(physics) > 0)
                    .findFirst()
                    .orElse(host);
        }
        Material given = host.inSpeeds();
        if (given.heterogeneity() instanceof Heterogeneity.Gridded) {
            return slowerThan(given, centre, model);
        }
        Porous pores = given.porous();
        if (pores != null) {
            return Material.of(Schema.with(pores, "grainDensity", CONTRAST * pores.grainDensity()));
        }
        Material plain = given.uniform(given.vp(), given.vs(), given.density());
        if (physics == Equation.ELECTROMAGNETIC) {
            return Schema.with(plain, "permittivity", 1.5 * plain.relativePermittivity());
        }
        boolean dense = background.density() > 0 && plain.density() >= CONTRAST * background.density();
        Material other = Schema.with(plain, "density", (dense ? LIGHTER : CONTRAST) * plain.density());
        return other.stiffness() == null ? other : other.inStiffness();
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
