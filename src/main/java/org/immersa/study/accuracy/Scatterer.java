package org.immersa.study.accuracy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.model.Surfaces;

/**
 * What rays cannot describe: a body that is no larger than a wavelength or two, or a corner of a larger one. It gathers
 * the rays that reach it, and scatters them once.
 *
 * @param size in metres; zero for a corner
 * @param count of the scatterers that it stands for
 */
record Scatterer(Point position, double size, Matter host, Matter body, double count, EchoError error) {
    /** In wavelengths, of those outside it or inside: a larger body is left to the rays. */
    private static final double LARGEST = 2.3;

    private static final int MOST = 12;

    /** In a plate, a small body scatters as if the wavenumber were at least this over the thickness. */
    private static final double IN_A_PLATE = 4;

    /** In radians: the least width that a soft body takes from a wave, and the most that a small resonant one does. */
    private static final double SOFT_WIDTH = 1.5;

    private static final double RESONANT_WIDTH = 4;

    /** To a wavelength inside a body. With fewer, the waves that the grid holds there follow no ray. */
    private static final double FEWEST_NODES = 4;

    /** A porous model cuts every cell that a crack touches, so that it scatters as if it were so many cells longer. */
    private static final double POROUS_GROWTH = 5.2;

    /** Which shapes are too small for the rays of a model's highest source. */
    static Predicate<Shape> small(Discretisation discretisation) {
        Model model = discretisation.model();
        Source source = model.sources().stream()
                .max(Comparator.comparingDouble(each -> each.wavelet().peakFrequency()))
                .orElseThrow();
        Scenery whole = new Scenery(discretisation, model.visibleShapes());
        double outside = whole.at(whole.settled(source.position())).slowness();
        List<Point> held = Stream.concat(
                        model.sources().stream().map(Source::position),
                        model.stations().stream().map(Station::position))
                .toList();
        return shape -> {
            Matter body = shape.change() != null ? null : filling(shape, discretisation, 1);
            double inside = body == null || body.phase() == Phase.GAS ? 0 : body.slowness();
            double frequency = source.wavelet().peakFrequency();
            boolean carried = FEWEST_NODES * model.grid().spacing() * frequency * inside < 1;
            return isSmall(shape, model, 1 / (frequency * Math.max(outside, carried ? inside : 0)), held);
        };
    }

    private static Matter filling(Shape shape, Discretisation discretisation, double cell) {
        return Matter.of(
                discretisation.model().settled(shape.material()).extremes().get(0), discretisation, cell);
    }

    /** One that holds a source or a station never is. */
    private static boolean isSmall(Shape shape, Model model, double wavelength, List<Point> held) {
        Geometry geometry = shape.geometry();
        if (geometry instanceof Geometry.Scatter scatter) {
            return scatter.size() < LARGEST * wavelength;
        }
        Geometry.Rectangle box = Surfaces.bounds(geometry, model.grid());
        return !(geometry instanceof Geometry.Layer)
                && Math.max(box.right() - box.left(), box.bottom() - box.top()) < LARGEST * wavelength
                && held.stream()
                        .noneMatch(point -> point.x() > box.left()
                                && point.x() < box.right()
                                && point.z() > box.top()
                                && point.z() < box.bottom()
                                && !(geometry instanceof Geometry.Crack));
    }

    /** Those of a model, or some that stand for them all. */
    static List<Scatterer> of(Discretisation discretisation, Scenery scenery, Predicate<Shape> small) {
        Model model = discretisation.model();
        Predicate<Geometry> refined = model.refinement() == 1 ? geometry -> false : Surfaces.interior(model);
        List<Scatterer> all = new ArrayList<>();
        for (Shape shape : model.visibleShapes()) {
            double cell = refined.test(shape.geometry()) ? 1.0 / model.refinement() : 1;
            List<List<Point>> bodies = shape.geometry().bodies(model.grid());
            List<List<Point>> some = Arrivals.spread(bodies, MOST);
            double count = (double) bodies.size() / some.size();
            for (List<Point> outline : some) {
                if (small.test(shape)) {
                    all.add(body(shape, outline, cell, count, scenery, discretisation));
                } else {
                    addCorners(outline, cell, count, scenery, model.grid(), all);
                }
            }
        }
        all.removeIf(each -> each.host.isVoid() || each.host.contrast(each.body) == 0);
        double share = Math.max(1, (double) all.size() / MOST);
        return Arrivals.spread(all, MOST).stream()
                .map(each ->
                        new Scatterer(each.position, each.size, each.host, each.body, share * each.count, each.error))
                .toList();
    }

    private static Scatterer body(
            Shape shape,
            List<Point> outline,
            double cell,
            double count,
            Scenery scenery,
            Discretisation discretisation) {
        Model model = discretisation.model();
        Point centre = new Point(
                outline.stream().mapToDouble(Point::x).average().orElseThrow(),
                outline.stream().mapToDouble(Point::z).average().orElseThrow());
        double size = 2 * outline.stream().mapToDouble(centre::distance).max().orElseThrow();
        Point position = scenery.settled(centre);
        Matter host = scenery.at(position);
        Matter body = shape.change() == null
                ? filling(shape, discretisation, cell)
                : Matter.of(new MaterialMap(model).at(centre.x(), centre.z()), discretisation, cell);
        EchoError error = EchoError.ofBody(shape.geometry(), outline, size, host, body);
        double few = 0;
        double sharp = 0;
        if (host.phase() == body.phase() && !host.isVoid()) {
            sharp = Outline.slanted(host, body);
        } else if (host.isBoundedBy(body) && shape.geometry() instanceof Geometry.Rectangle) {
            few = Factors.SOFT_CORNERS / size;
        } else if (host.phase() == Phase.POROUS && shape.geometry() instanceof Geometry.Crack) {
            sharp = Factors.POROUS_CRACK_SHARP;
            size += POROUS_GROWTH * cell * model.grid().spacing();
        }
        return new Scatterer(
                position,
                size,
                host,
                body,
                count,
                new EchoError(
                        error.few() + cell * few,
                        Math.hypot(error.sharp(), sharp * cell * host.slowness()),
                        error.smooth(),
                        error.dwell(),
                        error.slowness()));
    }

    /** Adds the corners at which an outline turns by over 45°, within the model. */
    private static void addCorners(
            List<Point> outline, double cell, double count, Scenery scenery, Grid grid, List<Scatterer> all) {
        for (int k = 0; k < outline.size(); k++) {
            Point corner = outline.get(k);
            Point in = Scenery.heading(outline.get((k + outline.size() - 1) % outline.size()), corner);
            Point out = Scenery.heading(corner, outline.get((k + 1) % outline.size()));
            if (corner.x() > 0
                    && corner.z() > 0
                    && corner.x() < grid.width()
                    && corner.z() < grid.depth()
                    && in.dot(out) < Math.sqrt(0.5)) {
                Point bisector = in.plus(-out.x(), -out.z());
                Point outside = corner.along(bisector, 10 * scenery.nudge);
                Point inside = corner.along(bisector, -10 * scenery.nudge);
                boolean hollow = scenery.at(outside).isVoid();
                Matter host = scenery.at(hollow ? inside : outside);
                Matter body = scenery.at(hollow ? outside : inside);
                all.add(new Scatterer(
                        hollow ? inside : outside, 0, host, body, count, EchoError.ofCorner(host, body, cell)));
            }
        }
    }

    /**
     * In metres: the width of front whose energy it would spread evenly, if it scattered to all sides as it does to one.
     *
     * @param turn the square of the difference between the unit vectors of the two directions
     * @param distance at which it is heard, in metres
     * @param room the thickness of the plate that it lies in, which may be infinite
     */
    double crossSection(double omega, double slowness, double turn, double distance, double room) {
        double k = omega * slowness;
        double contrast = host.contrast(body);
        double echo = contrast * contrast;
        // The forward lobe is no narrower than a Fresnel zone.
        double fresnel = 4 / (k * distance);
        if (size == 0) {
            return count * echo / (k * (turn + fresnel));
        }
        // What holds a scalar wave at zero scatters strongly, however small it is. Anything else fades as its size
        // cubed, unless it fills much of a plate.
        boolean soft = host.isBoundedBy(body);
        double width = Math.max(size, soft ? SOFT_WIDTH / k : Math.min(RESONANT_WIDTH / k, size * polarisability()));
        double radians = Math.max(k, IN_A_PLATE / room) * size / 2;
        double strength = polarisability() * radians * radians * radians;
        // A body of weak contrast still casts a shadow if it delays the wave.
        double delay = omega * size * (body.slowness() - host.slowness());
        double shadow = Math.min(1, Math.max(echo, delay * delay));
        double forward = 2 * shadow / (k * (turn + 2 / (k * width * k * width) + fresnel));
        return count * (soft ? 1 : strength / (1 + strength)) * (echo * width + forward);
    }

    /** How much more than a hole a small body scatters, if it is far heavier or softer than its host. */
    private double polarisability() {
        if (host.phase() != body.phase()) {
            return 1;
        }
        double slower = body.slowness() / host.slowness();
        double impedance =
                body.wave(Wave.Kind.S).impedance() / host.wave(Wave.Kind.S).impedance();
        double excess = Math.max(impedance * slower, slower / impedance) - 1;
        return Math.max(1, excess * excess / 2);
    }
}
