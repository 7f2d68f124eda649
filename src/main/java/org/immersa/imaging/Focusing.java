package org.immersa.imaging;

import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.signal.Gain;
import org.jspecify.annotations.Nullable;

/**
 * How an image is made from a capture.
 *
 * @param rays those that are summed
 * @param deadZone in metres: pixels this near a transducer hold its own pulse, so they give no indication
 */
public record Focusing(
        Specimen specimen,
        ImagingView view,
        Pixels pixels,
        Gain gain,
        boolean removeBackground,
        Rays rays,
        double deadZone) {
    /** The directions in which rays may leave a transducer, in degrees from the vertical. Positive leans to the right. */
    public record Rays(double from, double to) {
        public static final Rays ALL = new Rays(-90, 90);
    }

    private static final double PIXELS_A_WAVELENGTH = 8;
    /** In wavelengths. */
    private static final double DEAD_ZONE = 4;
    /** In wavelengths, between neighbouring transducers. */
    private static final double WIDEST_GAP = 50;
    /** A share of the back wall's depth that is shown beyond it, so that its echo is whole. */
    private static final double BEYOND_THE_WALL = 0.15;

    /** Throws {@link BadInputException} for a view that needs more than is known of the specimen. */
    public Focusing {
        require(specimen, view);
    }

    private static void require(Specimen specimen, ImagingView view) {
        if (!(specimen.speed() > 0)) {
            throw new BadInputException("the speed is " + Units.plain(specimen.speed())
                    + " m/s, but must be above 0. Give that of the specimen.");
        } else if (view.shears() && !(specimen.shearSpeed() > 0)) {
            throw new BadInputException("view " + view
                    + " has a transverse leg, but the shear speed is not known. Give it, or use a view of L alone.");
        } else if (view.skips() && specimen.backWall() == null) {
            throw new BadInputException("view " + view
                    + " skips off the back wall, but its depth is not known. Give it, or use a direct view.");
        }
    }

    /**
     * The area, the pixels and the dead zone that suit a capture.
     *
     * @param bounds what to show at most; null shows what lies under the transducers
     */
    public static Focusing usual(
            Capture capture,
            Specimen specimen,
            ImagingView view,
            Geometry.@Nullable Rectangle bounds,
            boolean removeBackground) {
        require(specimen, view);
        double wavelength = (view.shears() ? specimen.shearSpeed() : specimen.speed()) / capture.frequency();
        requirePlausible(capture.positions(), wavelength);
        var xs = capture.positions().stream().mapToDouble(Point::x).summaryStatistics();
        var zs = capture.positions().stream().mapToDouble(Point::z).summaryStatistics();
        Specimen.Couplant couplant = specimen.couplant();
        double end =
                Math.max(capture.interval(), capture.traces().get(0).start() + capture.samples() * capture.interval());
        double bottom = zs.getMax() + specimen.speed() * end / 2;
        Double wall = specimen.backWall();
        if (couplant != null) {
            bottom = couplant.surface()
                    + Math.max(
                            wavelength,
                            specimen.speed() * (end / 2 - (couplant.surface() - zs.getMax()) / couplant.speed()));
        }
        if (wall != null) {
            bottom = Math.min(bottom, wall + BEYOND_THE_WALL * (wall - zs.getMin()));
        }
        double margin = Math.max(
                (bottom - zs.getMin()) / (capture.isProfile() ? 10 : 6),
                capture.isProfile() ? 0 : (xs.getMax() - xs.getMin()) / 2);
        // A level line cannot tell up from down, so one in the upper half shows only what lies below it.
        boolean above = bounds != null
                && zs.getMax() - zs.getMin() < wavelength / 8
                && zs.getMax() < bounds.centre().z()
                && zs.getMax() < bottom;
        Geometry.Rectangle area = bounds == null
                ? new Geometry.Rectangle(xs.getMin() - margin, zs.getMin(), xs.getMax() + margin, bottom, 0)
                : new Geometry.Rectangle(
                        bounds.left(),
                        above ? zs.getMin() : bounds.top(),
                        bounds.right(),
                        wall == null ? bounds.bottom() : Math.max(bottom, wall),
                        0);
        double deadZone = Math.min((removeBackground ? 0.5 : DEAD_ZONE) * wavelength, (area.bottom() - area.top()) / 3);
        return new Focusing(
                specimen,
                view,
                Pixels.over(area, wavelength / PIXELS_A_WAVELENGTH),
                Gain.NONE,
                removeBackground,
                Rays.ALL,
                deadZone);
    }

    /** A speed in mm/µs or positions in millimetres put neighbouring transducers hundreds of wavelengths apart. */
    private static void requirePlausible(List<Point> positions, double wavelength) {
        double gap = positions.stream()
                .skip(1)
                .mapToDouble(positions.get(0)::distance)
                .min()
                .orElse(0);
        if (positions.size() > 4 && gap > WIDEST_GAP * wavelength) {
            throw new BadInputException(
                    "at this speed a wavelength is " + Units.si(wavelength, "m") + ", but the transducers are "
                            + Units.si(gap, "m")
                            + " apart, far too wide to focus. Give the speed in m/s, and check that positions are in metres and times in seconds.");
        }
    }

    /** Whether the background is usually removed. In a profile the direct wave hides all else, but a back wall is worth keeping as the reference. */
    public static boolean usuallyRemovesBackground(Capture capture, Specimen specimen) {
        return capture.isProfile() && specimen.backWall() == null;
    }

    public EchoImage image(Capture capture, int threads, Monitor monitor) {
        float[] amplitudes = new DelayAndSum(
                        removeBackground ? capture.withoutBackground() : capture,
                        this,
                        capture.frequency(),
                        threads,
                        monitor)
                .focus(threads, monitor);
        return new EchoImage(
                (capture.isProfile() ? "Synthetic aperture, " : "Total focusing, ") + view,
                pixels,
                amplitudes,
                capture.positions(),
                deadZone);
    }
}
