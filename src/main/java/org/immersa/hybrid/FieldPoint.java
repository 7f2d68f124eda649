package org.immersa.hybrid;

import org.immersa.model.Material;
import org.immersa.model.Point;
import org.locationtech.jts.geom.Envelope;

/** Where a point lies, which decides how the field there is found. */
sealed interface FieldPoint {
    /** Nearer the contour than this, in spacings, the integral's gradient is less exact than the contour's own. */
    double SKIN = 0.05;
    /** A point this far into a void, in spacings, is meant to be on its wall. */
    double WALL = 0.25;

    record Inside(Mesh.Place place, Material material) implements FieldPoint {}

    record OnContour(Contour.Foot foot) implements FieldPoint {}

    record Outside(Point point) implements FieldPoint {}

    record InVoid() implements FieldPoint {}

    static FieldPoint at(Point point, Interior interior, double spacing) {
        Contour contour = interior.mesh().contour();
        Envelope bodies = contour.envelope();
        bodies.expandBy(2 * spacing);
        if (!bodies.contains(point.x(), point.z())) {
            return new Outside(point);
        }
        Mesh.Place place = interior.mesh().locate(point, WALL / 2);
        if (place == null || place.shapes().depth() < -1e-6) {
            Contour.Foot foot = contour.nearest(point, WALL * spacing);
            if ((foot == null || foot.distance() > SKIN * spacing) && contour.exposure(point) > 0.5) {
                return new Outside(point);
            }
            if (place == null) {
                return foot == null ? new InVoid() : new OnContour(foot);
            }
        }
        return new Inside(place, interior.materialAt(place.element(), point));
    }
}
