package org.immersa.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A {@link Transducer} as it lies on a valid medium. Its face is a row of points about a cell apart, each with a weight
 * and a delay. To send, every point is a source. To receive, the same points are read with the same weights and delays,
 * so receiving is the transpose of sending, and a sender and a receiver can change places with no change in the trace.
 *
 * <p>On a solid the points push: along the normal for a longitudinal wave, and across the beam for a shear wave. The
 * delays stand for a wedge or a lens, which is not itself modelled. In a fluid each point is a force and a volume source
 * whose waves cancel behind the face. The weights sum to 1, so the amplitude is the whole force, and the signal is a mean
 * velocity.
 */
public final class Face {
    private static final int BISECTIONS = 24;
    private final Source source;
    private final Transducer transducer;
    private final Model model;
    private final MaterialMap map;
    private final Point facing;
    private final Material front;
    /** Whether it lies on a body's surface, to which its points then cling. */
    private final boolean clings;

    public Face(Source source, Model model) {
        this.source = source;
        this.model = model;
        transducer = Transducer.of(source).orElseThrow();
        map = new MaterialMap(model);
        facing = Transducer.facing(source);
        double half = model.grid().spacing() / 2;
        Point ahead = ahead(source.position(), half);
        front = map.at(ahead.x(), ahead.z());
        clings = isSolid(ahead) && !isSolid(ahead(source.position(), -half));
    }

    /** The material into which it sends. */
    public Material front() {
        return front;
    }

    public boolean isShear() {
        return transducer.wave() == Transducer.Wave.SHEAR
                && (model.physics() == Equation.ELASTIC || model.physics() == Equation.POROELASTIC);
    }

    /** The speed of its wave in the material that it faces, in m/s; 0 if there is no such wave. */
    public double speed() {
        return !isShear()
                ? front.speed(model.physics())
                : front.porous() != null && model.physics() == Equation.POROELASTIC
                        ? Biot.of(front).shearSpeed()
                        : front.vs();
    }

    /** The unit vector along its beam. */
    public Point beam() {
        return facing.rotated(new Point(0, 0), -transducer.angle());
    }

    /** The middle of what sends: the one element that fires, or the whole face. */
    public Point origin() {
        Integer element = transducer.element();
        return element == null ? source.position() : centre(element - 1);
    }

    /** How long the delays hold back the wave that leaves the {@link #origin}, in seconds. */
    public double lag() {
        return transducer.element() != null ? 0 : lead(source.position()) - earliest(segments());
    }

    /** The points of every element, from one end of the face to the other. */
    public List<Point> points() {
        return IntStream.range(0, transducer.count())
                .boxed()
                .flatMap(k -> taps(k).stream())
                .map(Aperture.Tap::position)
                .toList();
    }

    /** Whether a part of it has no solid under it, though its middle has. */
    boolean overhangs() {
        return clings
                && !points().stream()
                        .allMatch(point -> isSolid(ahead(point, model.grid().spacing() / 2)));
    }

    List<Source> sources() {
        Integer element = transducer.element();
        List<Source> sources = new ArrayList<>();
        for (Aperture.Segment segment : element == null ? delayed() : List.of(alone(element - 1))) {
            Wavelet wavelet = source.wavelet().delayed(segment.delay());
            for (Aperture.Tap tap : segment.taps()) {
                Point at = tap.position();
                double amplitude = source.amplitude() * segment.weight() * tap.weight();
                sources.add(new Source(
                        model.physics() == Equation.ELECTROMAGNETIC
                                ? new Mechanism.Current()
                                : new Mechanism.Force(push()),
                        at.x(),
                        at.z(),
                        amplitude,
                        wavelet,
                        null,
                        source.name()));
                if (floats()) {
                    sources.add(new Source(
                            new Mechanism.Explosion(),
                            at.x(),
                            at.z(),
                            amplitude / impedance(),
                            wavelet,
                            null,
                            source.name()));
                }
            }
        }
        return sources;
    }

    /** The traces that it records if it receives. */
    public List<Station> stations() {
        String name = Transducer.nameOf(source);
        return transducer.element() == null
                ? List.of(new Station(name, source.position(), new Aperture(delayed(), sensitivity())))
                : IntStream.range(0, transducer.count())
                        .mapToObj(k -> new Station(
                                name + "-" + (k + 1), centre(k), new Aperture(List.of(alone(k)), sensitivity())))
                        .toList();
    }

    /** Reciprocity pairs a force with the velocity along it, and a volume source with minus the pressure. */
    private Map<String, Double> sensitivity() {
        if (model.physics() == Equation.SH || model.physics() == Equation.ELECTROMAGNETIC) {
            return Map.of(model.physics() == Equation.SH ? "vy" : "ey", 1.0);
        }
        Map<String, Double> factors =
                new TreeMap<>(Map.of("vx", push().x(), "vz", push().z(), "p", floats() ? -1 / impedance() : 0));
        factors.values().removeIf(factor -> factor == 0);
        return factors;
    }

    private Point push() {
        Point beam = transducer.element() == null ? beam() : facing;
        return isShear() ? new Point(beam.z(), -beam.x()) : facing;
    }

    private boolean floats() {
        return (model.physics() == Equation.ELASTIC || model.physics() == Equation.ACOUSTIC)
                && Phase.of(front, model.physics(), model.grid().spacing()).isFluid();
    }

    private double impedance() {
        return front.density() * front.vp();
    }

    private Aperture.Segment alone(int element) {
        return new Aperture.Segment(taps(element), 1, 0);
    }

    private List<Aperture.Segment> delayed() {
        List<Aperture.Segment> segments = segments();
        double earliest = earliest(segments);
        return segments.stream()
                .map(segment -> new Aperture.Segment(segment.taps(), segment.weight(), segment.delay() - earliest))
                .toList();
    }

    /** A single element's delays count from its end. Its outermost point lies half a cell in, and would make the time depend on the spacing. */
    private double earliest(List<Aperture.Segment> segments) {
        DoubleStream ends = transducer.count() > 1
                ? DoubleStream.empty()
                : DoubleStream.of(-0.5, 0.5).map(side -> lead(onFace(side * transducer.width())));
        return DoubleStream.concat(ends, segments.stream().mapToDouble(Aperture.Segment::delay))
                .min()
                .orElseThrow();
    }

    /** An array has one delay for each element, and a single element one for each point. They count from the middle's. */
    private List<Aperture.Segment> segments() {
        int count = transducer.count();
        if (count > 1) {
            double[] weights = weights(count, transducer.apodisation());
            return IntStream.range(0, count)
                    .mapToObj(k -> new Aperture.Segment(taps(k), weights[k], lead(centre(k))))
                    .toList();
        }
        return transducer.angle() == 0 && transducer.focus() == null && !clings
                ? List.of(alone(0))
                : taps(0).stream()
                        .map(tap -> new Aperture.Segment(
                                List.of(new Aperture.Tap(tap.position(), 1)), tap.weight(), lead(tap.position())))
                        .toList();
    }

    /** The time, in seconds, by which a point lies ahead of the middle on the way to the focus or along the beam. */
    private double lead(Point point) {
        Point beam = beam();
        Double focus = transducer.focus();
        double distance = focus == null
                ? (point.x() - source.x()) * beam.x() + (point.z() - source.z()) * beam.z()
                : focus - point.distance(source.position().plus(focus * beam.x(), focus * beam.z()));
        return speed() > 0 ? distance / speed() : 0;
    }

    private List<Aperture.Tap> taps(int element) {
        int count = (int) transducer.pointsAnElement(model.grid());
        double[] weights =
                weights(count, transducer.count() == 1 ? transducer.apodisation() : Transducer.Apodisation.UNIFORM);
        return IntStream.range(0, count)
                .mapToObj(k -> new Aperture.Tap(
                        onFace(offset(element) + transducer.width() * ((k + 0.5) / count - 0.5)), weights[k]))
                .toList();
    }

    private static double[] weights(int count, Transducer.Apodisation apodisation) {
        double[] weights = IntStream.range(0, count)
                .mapToDouble(k -> apodisation.at((k + 0.5) / count))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    private double offset(int element) {
        return (element - (transducer.count() - 1) / 2.0) * transducer.actualPitch();
    }

    private Point centre(int element) {
        return onFace(offset(element));
    }

    /** The point at a distance along the face, moved along the normal on to the surface that the face clings to. */
    private Point onFace(double offset) {
        Point flat = source.position().plus(offset * facing.z(), -offset * facing.x());
        if (!clings) {
            return flat;
        }
        boolean buried = isSolid(flat);
        double stride = (buried ? -0.5 : 0.5) * model.grid().spacing();
        double far = stride;
        while (isSolid(ahead(flat, far)) == buried) {
            far += stride;
            if (Math.abs(far) > Math.abs(offset) + model.grid().spacing()) {
                return flat;
            }
        }
        double near = far - stride;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (near + far) / 2;
            if (isSolid(ahead(flat, middle)) == buried) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return ahead(flat, buried ? near : far);
    }

    private Point ahead(Point point, double distance) {
        return point.plus(distance * facing.x(), distance * facing.z());
    }

    private boolean isSolid(Point point) {
        return Phase.LIQUID.isLighterThan(Phase.of(
                map.at(point.x(), point.z()), model.physics(), model.grid().spacing()));
    }
}
