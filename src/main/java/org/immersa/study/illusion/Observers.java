package org.immersa.study.illusion;

import java.util.ArrayList;
import java.util.List;
import org.immersa.fd.contact.Placement;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;

/** Points on a circle round the surfaces, at which the scattered energy is measured. */
final class Observers {
    private static final int COUNT = 72;

    /** The circle has this many times the surfaces' radius, where the model has room. */
    private static final double FARTHEST = 2;

    /** In degrees from +x towards +z. A direction whose point lies outside the model is left out. */
    final List<Double> directions = new ArrayList<>();

    /** What is recorded: for each direction in turn, every component of the particle velocity, or what stands for it in this physics. */
    final Footprints footprints;

    /** Lays the circle round the surfaces of one of an illusion's two worlds. */
    Observers(Model model) {
        Grid grid = model.grid();
        List<Point> outline = Surfaces.of(model).stream()
                .flatMap(pair -> pair.emitting().outline(grid).stream())
                .toList();
        Point centre = Surfaces.bounds(new Geometry.Polygon(outline), grid).centre();
        double reach = outline.stream().mapToDouble(centre::distance).max().orElseThrow();
        double room = Math.min(
                        Math.min(centre.x(), grid.width() - centre.x()),
                        Math.min(centre.z(), grid.depth() - centre.z()))
                - grid.spacing();
        double radius = Math.max(reach + Stencils.SINC_REACH * grid.spacing(), Math.min(FARTHEST * reach, room));
        List<Point> points = new ArrayList<>();
        for (int k = 0; k < COUNT; k++) {
            double direction = 360.0 * k / COUNT;
            Point point = centre.plus(radius, 0).rotated(centre, direction);
            if (point.x() >= 0 && point.x() <= grid.width() && point.z() >= 0 && point.z() <= grid.depth()) {
                directions.add(direction);
                points.add(point);
            }
        }
        Discretisation discretisation = Discretisation.of(model);
        Placement placement = new Placement(discretisation, model, points);
        footprints = new Footprints(points.stream()
                .flatMap(point -> discretisation.equations().waveFields().stream()
                        .filter(field -> field.stage() == Stage.VELOCITY)
                        .map(field -> placement.weights(new Component.Quantity(field, null), point)))
                .toList());
    }
}
