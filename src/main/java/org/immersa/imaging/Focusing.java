package org.immersa.imaging;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.signal.Gain;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * How an image is made from a capture.
 *
 * @param rays those that are summed
 * @param deadZone in metres: pixels this near a transducer hold its own pulse, so they give no indication
 */
public record Focusing(Specimen specimen, ImagingView view, Pixels pixels, Gain gain, Rays rays, double deadZone) {
    /** The directions in which rays may leave a transducer, in degrees from straight down. Positive leans to the right. */
    public record Rays(double from, double to) {
        public static final Rays ALL = new Rays(-180, 180);
    }

    private static final double PIXELS_A_WAVELENGTH = 8;
    /** In wavelengths. */
    private static final double DEAD_ZONE = 4;
    /** In wavelengths, between neighbouring transducers. */
    private static final double WIDEST_GAP = 50;

    /** Throws {@link BadInputException} for a view that needs more than is known of the specimen. */
    public Focusing {
        require(specimen, view);
    }

    private static void require(Specimen specimen, ImagingView view) {
        if (!(specimen.speed() > 0)) {
            throw new BadInputException(
                    "the probe lies in a void, which carries no waves. Move it on to the specimen, or into the couplant.");
        } else if (view.shears() && !(specimen.shearSpeed() > 0)) {
            throw new BadInputException("view " + view
                    + " has a transverse leg, but the shear speed is not known. Give it, or use a view of L alone.");
        } else if (view.skips() && specimen.backWall() == null) {
            throw new BadInputException("view " + view
                    + " skips off the back wall, but its depth is not known. Give it, or use a direct view.");
        }
    }

    /** The direct view of the wave that an array sends into a specimen along its own normal. */
    public static ImagingView usualView(Capture capture, Specimen specimen) {
        Beam beam = Beam.entering(specimen, capture.middle(), capture.facing(), capture.facing());
        return beam != null && beam.mode() == 'T' ? ImagingView.SHEAR : ImagingView.DIRECT;
    }

    /**
     * The area, the pixels and the dead zone that suit a capture.
     *
     * @param bounds a model's area; null shows what lies under the transducers and along their beam
     * @param pulseRemoved whether the pulse that is sent has been taken out of the traces
     */
    public static Focusing usual(
            Capture capture,
            Specimen specimen,
            ImagingView view,
            Rays rays,
            Geometry.@Nullable Rectangle bounds,
            boolean pulseRemoved) {
        require(specimen, view);
        double wavelength = wavelength(capture, specimen, view);
        requirePlausible(capture.positions(), wavelength);
        Geometry.Rectangle area = bounds == null
                ? ImageArea.alongTheBeam(capture, specimen, view, rays, wavelength)
                : ImageArea.within(bounds, capture, specimen, wavelength);
        return new Focusing(
                specimen,
                view,
                Pixels.over(area, wavelength / PIXELS_A_WAVELENGTH),
                Gain.NONE,
                rays,
                Math.min((pulseRemoved ? 0.5 : DEAD_ZONE) * wavelength, (area.bottom() - area.top()) / 3));
    }

    private static double wavelength(Capture capture, Specimen specimen, ImagingView view) {
        return (view.shears() ? specimen.shearSpeed() : specimen.speed()) / capture.frequency();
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

    /** How far rays are followed: to the end of the record, and well past the image, the transducers and any wall that they skip off. */
    Ray.Horizon horizon(Capture capture) {
        Point centre = new Point((pixels.left() + pixels.right()) / 2, (pixels.top() + pixels.bottom()) / 2);
        Double wall = view.skips() ? specimen.backWall() : null;
        double radius = Stream.concat(
                        capture.positions().stream(),
                        Stream.of(new Point(pixels.left(), pixels.top()), new Point(pixels.right(), pixels.top())))
                .flatMap(point -> Stream.of(point, new Point(point.x(), wall == null ? point.z() : wall)))
                .mapToDouble(centre::distance)
                .max()
                .orElseThrow();
        double lead = capture.traces().stream()
                .flatMap(trace -> trace.fired().stream())
                .mapToDouble(element -> Math.max(0, -element.delay()))
                .max()
                .orElse(0);
        return new Ray.Horizon(centre, 1.2 * radius, capture.end() + lead);
    }

    /** A sentence for each reason to expect little of the image. */
    public List<String> doubts(Capture capture) {
        Point facing = capture.facing();
        return view.out().charAt(0) == 'L'
                        && specimen.isCouplant(specimen.regionOf(capture.middle()))
                        && !capture.isProfile()
                        && Beam.of(specimen, capture.middle(), facing, facing, 'L') == null
                ? List.of("the array meets the surface beyond the critical angle of the longitudinal wave, so view "
                        + view + " shows little. Use --view T-T, with the shear speed.")
                : List.of();
    }

    /**
     * In a profile with traces over a quarter wavelength apart, a level echo adds up in step along steep rays too, and shows where
     * nothing is. A trace midway between each two cancels that. It is their mean, so it is added only where level echoes prevail.
     */
    private Capture unaliased(Capture capture) {
        List<Capture.Trace> traces = capture.traces();
        if (!capture.isProfile() || !rays.equals(Rays.ALL)) {
            return capture;
        }
        Point middle = capture.middle();
        Region.Wave wave = specimen.wave(specimen.regionOf(middle), view.out().charAt(0));
        double wavelength = wave == null ? 0 : wave.speed(middle) / capture.frequency();
        double step =
                traces.get(0).sender().distance(traces.get(traces.size() - 1).sender()) / (traces.size() - 1);
        if (step < wavelength / 4) {
            return capture;
        }
        List<Capture.Trace> denser = new ArrayList<>(traces);
        double kept = 0;
        double all = 0;
        for (int k = 1; k < traces.size(); k++) {
            Capture.Trace one = traces.get(k - 1);
            Capture.Trace other = traces.get(k);
            if (one.start() == other.start() && one.sender().distance(other.sender()) < 2.5 * step) {
                double[] mean = new double[capture.samples()];
                Series.addTimes(0.5, one.samples(), 0.5, other.samples(), mean);
                Point shift = other.sender().along(one.sender(), -1);
                denser.add(new Capture.Trace(
                        one.sender().along(shift, 0.5), one.receiver().along(shift, 0.5), one.start(), mean));
                kept += Series.squaredNorm(Capture.withoutMean(mean));
                all += (Series.squaredNorm(Capture.withoutMean(one.samples()))
                                + Series.squaredNorm(Capture.withoutMean(other.samples())))
                        / 2;
            }
        }
        return kept > 0.9 * all ? new Capture(denser, capture.interval(), capture.notes()) : capture;
    }

    public EchoImage image(Capture capture, int threads, Monitor monitor) {
        List<Point> transducers = capture.positions();
        double surface = Math.min(deadZone, wavelength(capture, specimen, view) / 2);
        return new EchoImage(
                (capture.isProfile() ? "Synthetic aperture, " : "Total focusing, ") + view,
                pixels,
                new DelayAndSum(unaliased(capture), this, threads, monitor).focus(threads, monitor),
                EchoImage.near(transducers, deadZone)
                        .or(point -> surface > 0
                                && specimen.isCouplantEcho(point, surface, view.equals(ImagingView.DIRECT))));
    }
}
