package org.immersa.study.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Station;

/** The waves that reach some stations of a model: as {@link Rays}, along a {@link Guide}, or by way of a {@link Scatterer}. */
final class Arrivals {
    /** Of the waves that reach a scatterer, so many of the strongest go on. */
    private static final int MOST_SCATTERED = 4;

    /** The share of what a small body scatters in a solid that leaves it as an S wave. */
    private static final double SHEAR_SHARE = 0.7;

    /** What a small body in a porous solid adds as Biot's slow wave. */
    private static final double SLOW_SHARE = 0.21;

    /** The error of a source on an interface, as a share of a receiver's. */
    private static final double AT_A_SOURCE = 0.95;

    /** The error beside an interface fades so many times as fast as the wave's own amplitude does. */
    private static final double LOCAL_DECAY = 0.81;

    /** Of the power that a source could give to a surface wave, about this share goes one way and is read as a velocity. */
    private static final double SURFACE_SHARE = 0.22;

    final Band band;

    /** One for each station, in order. */
    final List<Listener> stations;

    private final Discretisation discretisation;
    private final int order;
    private final Scenery scenery;
    private final List<Sender> senders;
    private final Map<Point, List<Guide>> guides = new HashMap<>();

    Arrivals(Discretisation discretisation, List<Station> heard) {
        this.discretisation = discretisation;
        Model model = discretisation.model();
        order = model.grid().order();
        Predicate<Shape> small = Scatterer.small(discretisation);
        Survey survey = Survey.of(
                discretisation,
                model.visibleShapes().stream().filter(small.negate()).toList());
        senders = survey.senders;
        band = survey.band;
        scenery = survey.scenery;
        stations = heard.stream().map(survey::at).toList();
        List<Scatterer> scatterers = Scatterer.of(discretisation, scenery, small);
        List<Listener> lit = scatterers.stream()
                .map(each -> survey.rays.heardBy(new Listener(each.position(), each.host(), band)))
                .toList();
        List<Listener> all = Stream.concat(stations.stream(), lit.stream())
                .filter(listener -> !listener.matter.isVoid())
                .toList();
        senders.forEach(sender -> sendAlongSurfaces(sender, all));
        for (int k = 0; k < lit.size(); k++) {
            scatter(scatterers.get(k), lit.get(k));
        }
    }

    /** At most so many of a list, evenly spread over it. */
    static <T> List<T> spread(List<T> all, int most) {
        int count = Math.min(most, all.size());
        return IntStream.range(0, count)
                .mapToObj(k -> all.get(k * (all.size() - 1) / Math.max(1, count - 1)))
                .toList();
    }

    private List<Guide> guides(Point point) {
        return guides.computeIfAbsent(point, unused -> Guide.near(point, scenery, discretisation));
    }

    /** Times (ω h)²: the error that all waves share at a station, since it or a source lies beside a contact or an interface. */
    double localError(Listener station) {
        double sent = senders.stream()
                .mapToDouble(sender -> localError(scenery.settled(sender.position(0.5))))
                .average()
                .orElseThrow();
        return Math.hypot(localError(station.position), AT_A_SOURCE * sent);
    }

    /** In metres: from a station in a solid to the nearest sloping contact, which may be infinite. */
    double toSlope(Listener station) {
        return guides(station.position).stream()
                .filter(guide -> guide.slopes() && station.matter.shears())
                .mapToDouble(Guide::depth)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double localError(Point point) {
        double reach = LOCAL_DECAY * band.omega;
        double error = 0;
        for (Guide guide : guides(point)) {
            double slowness = guide.slowness();
            double fading = Math.exp(-reach * slowness * guide.decay() * guide.depth());
            error = Math.max(error, guide.beside() * slowness * slowness * fading);
        }
        Matter here = scenery.at(point);
        for (Point axis : Scenery.AXES) {
            Scenery.Hit hit = scenery.cast(point, axis);
            Matter beyond = scenery.beyond(point, axis, hit);
            if (beyond.phase() == here.phase()) {
                double slowness = Math.max(here.slowness(), beyond.slowness());
                double fading = Math.exp(-reach * slowness * hit.distance());
                error = Math.max(error, Factors.ON_INTERFACE * here.contrast(beyond) * slowness * slowness * fading);
            }
        }
        return error;
    }

    private void sendAlongSurfaces(Sender sender, List<Listener> listeners) {
        Point from = scenery.settled(sender.position(0.5));
        Matter matter = scenery.at(from);
        if (matter.isVoid()) {
            return;
        }
        // A surface wave holds every direction of motion, so the source's mean power drives it.
        Arrival sent = Arrival.of(matter.wave(Wave.Kind.P), Path.START, sender.meanPower(matter), band);
        for (Listener listener : listeners) {
            Point heading = Scenery.heading(from, listener.position);
            sendAlongSurfaces(
                    from,
                    sent,
                    sender.isCompressional() && matter.shears(),
                    slowness -> sender.beam.gain(0.5, heading, slowness, band.omega),
                    listener);
        }
    }

    /**
     * Adds the wave that runs along each surface which a point and a listener are both near. It does not spread.
     *
     * @param gain of the sender, for a wave of some slowness
     */
    private void sendAlongSurfaces(
            Point from, Arrival sent, boolean compressional, DoubleUnaryOperator gain, Listener listener) {
        double distance = from.distance(listener.position);
        Point heading = Scenery.heading(from, listener.position);
        for (Guide start : guides(from)) {
            for (Guide end : guides(listener.position)) {
                if (start.isOn(end)) {
                    double slowness = end.slowness();
                    Wave body = listener.matter.wave(Wave.Kind.S);
                    Wave wave = Wave.plain(Wave.Kind.S, true, 1 / slowness, body.impedance(), body.loss(), 0);
                    Path path =
                            sent.path().along(heading, distance, wave, Math.pow(end.dispersion(), 1.0 / order), order);
                    double kept = SURFACE_SHARE
                            / slowness
                            * gain.applyAsDouble(slowness)
                            * listener.gain(heading, slowness, path.travel());
                    double clinging = sent.clinging() + end.along() * distance * Math.pow(slowness, 3);
                    listener.add(new Arrival(wave, path, sent.energy(), clinging, sent.echo())
                            .times(k -> kept
                                    * start.density(band.omegas[k], compressional)
                                    * end.density(band.omegas[k], false)
                                    / band.omegas[k]));
                }
            }
        }
    }

    /** Sends what has reached a scatterer straight on to each station. */
    private void scatter(Scatterer scatterer, Listener lit) {
        Matter host = lit.matter;
        Point incoming = lit.heading();
        List<Guide> near = guides(lit.position);
        double room = near.size() < 2
                ? Double.POSITIVE_INFINITY
                : near.stream().mapToDouble(Guide::depth).sorted().limit(2).sum();
        // A longer wave is scattered less.
        List<Arrival> strongest = new ArrayList<>();
        lit.arrivals().forEach(each -> strongest.add(each.times(k -> each.wave().slowness() / host.slowness())));
        strongest.removeIf(arrival -> arrival.path().isStray());
        strongest.sort(Comparator.comparingDouble(arrival -> -arrival.total()));
        List<Arrival> incident = strongest.subList(0, Math.min(MOST_SCATTERED, strongest.size()));
        for (Listener station : stations) {
            double distance = Math.max(
                    lit.position.distance(station.position),
                    Math.max(scatterer.size() / 2, 1 / (band.omega * host.slowness())));
            Point heading = Scenery.heading(lit.position, station.position);
            double turn = 2 - 2 * incoming.dot(heading);
            for (Wave wave : host.waves()) {
                double share =
                        switch (wave.kind()) {
                            case P -> host.shears() ? 1 - SHEAR_SHARE : 1;
                            case S -> SHEAR_SHARE;
                            case SLOW -> SLOW_SHARE * wave.kept(distance);
                        };
                double[] widths = crossSections(scatterer, wave.slowness(), turn, distance, room);
                for (Arrival arrival : incident) {
                    Path path = arrival.path().along(heading, distance, wave, 1, order);
                    double gain = share * station.gain(heading, wave, path.travel()) / (2 * Math.PI * distance);
                    station.add(arrival.as(wave, path, scatterer.error()).times(k -> gain * widths[k]));
                }
            }
            if (!near.isEmpty()) {
                double[] widths = crossSections(scatterer, host.slowness(), 1, distance, room);
                incident.forEach(arrival -> sendAlongSurfaces(
                        lit.position,
                        arrival.as(arrival.wave(), arrival.path(), scatterer.error())
                                .times(k -> widths[k]),
                        false,
                        slowness -> 1,
                        station));
            }
        }
    }

    private double[] crossSections(Scatterer scatterer, double slowness, double turn, double distance, double room) {
        double[] widths = new double[Band.FREQUENCIES];
        Arrays.setAll(widths, k -> scatterer.crossSection(band.omegas[k], slowness, turn, distance, room));
        return widths;
    }
}
