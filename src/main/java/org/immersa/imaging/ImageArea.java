package org.immersa.imaging;

import java.util.ArrayList;
import java.util.List;
import org.immersa.model.Geometry;
import org.immersa.model.Point;

/** The area that an image shows when none is asked for. Wavelengths are in metres. */
final class ImageArea {
    /** A share of the back wall's depth that is shown beyond it, so that its echo is whole. */
    private static final double BEYOND_THE_WALL = 0.15;

    private ImageArea() {}

    /** A model's area, down to a little beyond its back wall. */
    static Geometry.Rectangle within(Geometry.Rectangle bounds, Capture capture, Specimen specimen, double wavelength) {
        var zs = capture.positions().stream().mapToDouble(Point::z).summaryStatistics();
        Double wall = specimen.backWall();
        // A level line cannot tell up from down, so one in the upper half shows only what lies below it.
        boolean above = zs.getMax() - zs.getMin() < wavelength / 8
                && zs.getMax() < bounds.centre().z();
        return new Geometry.Rectangle(
                bounds.left(),
                above ? zs.getMin() : bounds.top(),
                bounds.right(),
                wall == null || wall <= zs.getMax() ? bounds.bottom() : beyond(wall, zs.getMin()),
                0);
    }

    private static double beyond(double wall, double top) {
        return wall + BEYOND_THE_WALL * (wall - top);
    }

    /** All that lies under the transducers or along their beam, as far as an echo can come from within the record. */
    static Geometry.Rectangle alongTheBeam(
            Capture capture, Specimen specimen, ImagingView view, Focusing.Rays rays, double wavelength) {
        List<Point> shown = new ArrayList<>(capture.positions());
        var xs = shown.stream().mapToDouble(Point::x).summaryStatistics();
        double top = shown.stream().mapToDouble(Point::z).min().orElseThrow();
        Point middle = capture.middle();
        List<Point> directions = new ArrayList<>(List.of(new Point(0, 1), capture.facing()));
        if (!rays.equals(Focusing.Rays.ALL)) {
            double angle = Math.toRadians(rays.from() + rays.to()) / 2;
            directions.add(new Point(Math.sin(angle), Math.cos(angle)));
        }
        Double wall = specimen.backWall();
        double oneWay = Math.max(capture.interval(), capture.end()) / 2;
        for (Point direction : directions) {
            for (char mode : (view.out() + view.back()).toCharArray()) {
                Beam beam = Beam.of(specimen, middle, capture.facing(), direction, mode);
                if (beam != null) {
                    Point end = beam.at(Math.max(
                            oneWay, beam.time() + wavelength / beam.velocity().length()));
                    // A beam that skips goes on until it is back at the surface.
                    double share = wall == null
                            ? 1
                            : (view.skips() ? 2 : 1)
                                    * (wall - beam.entry().z())
                                    / (end.z() - beam.entry().z());
                    double reach = share > 0 && share < 1 ? share : 1;
                    double x =
                            beam.entry().x() + reach * (end.x() - beam.entry().x());
                    shown.add(new Point(x + xs.getMin() - middle.x(), end.z()));
                    shown.add(new Point(x + xs.getMax() - middle.x(), end.z()));
                }
            }
        }
        var across = shown.stream().mapToDouble(Point::x).summaryStatistics();
        double bottom = shown.stream().mapToDouble(Point::z).max().orElseThrow();
        bottom = wall == null ? bottom : Math.min(bottom, beyond(wall, top));
        // An array sends its shear waves at a slant, and skips are for what lies beside it.
        double slant = view.shears() || view.skips() ? 1 : 1.0 / 6;
        boolean level = Math.abs(capture.facing().x()) < 0.1;
        double margin = capture.isProfile()
                ? (bottom - top) / 10
                : Math.max((bottom - top) * (level ? slant : 1.0 / 6), (xs.getMax() - xs.getMin()) / 2);
        return new Geometry.Rectangle(across.getMin() - margin, top, across.getMax() + margin, bottom, 0);
    }
}
