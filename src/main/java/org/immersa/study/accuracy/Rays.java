package org.immersa.study.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.medium.Absorber;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Phase;
import org.immersa.model.Point;

/**
 * Sends rays of energy from the sources through the scenery. At an interface a ray takes one of the ways on at random,
 * with a fixed seed. A listener hears the rays that pass within its Fresnel zone, so shadows have soft edges, as those
 * of waves do.
 */
final class Rays {
    /** Of each kind of wave, for all sources together. */
    private static final int RAYS = 256;

    /** So many directions are weighed for each ray that is sent, which keeps a narrow beam from being missed. */
    private static final int CANDIDATES = 4;

    /** Rays leave a long source from so many places. */
    private static final int PLACES = 24;

    private static final int MOST_LEGS = 100;

    /** A ray ends when this share of its energy is left. */
    private static final double FAINTEST = 1e-8;

    /** Where materials vary, a ray looks at them so many times across the model. */
    private static final int LOOKS = 16;

    /** A ray in matter that differs by more from a listener's is not in the listener's body. */
    private static final double OTHER_BODY = 0.15;

    /** In radians of its own wave: rays pass through a thinner film. */
    private static final double THINNEST = 0.05;

    /** Its multiples spread evenly over the places along a source. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** The share of a wave's energy that a strong reflector turns into Biot's slow wave. */
    private static final double SLOW_SHARE = 0.1;

    private final Discretisation discretisation;
    private final int order;
    private final Scenery scenery;
    private final Band band;
    private final List<Leg> legs = new ArrayList<>();

    /** In m/s: the speed that the absorbing layers are made for. */
    private final double fastest;

    /** Very little passes into a gas, so rays enter one only for a station that lies in it. */
    private final boolean listensInGas;

    private final SplittableRandom random = new SplittableRandom(1);

    Rays(Discretisation discretisation, Scenery scenery, Band band, List<Sender> senders) {
        this.discretisation = discretisation;
        order = discretisation.grid().order();
        this.scenery = scenery;
        this.band = band;
        fastest = discretisation.cellsAStep() * discretisation.grid().spacing() / discretisation.step();
        listensInGas = discretisation.model().stations().stream()
                .anyMatch(station -> scenery.at(station.position()).phase() == Phase.GAS);
        senders.forEach(sender -> send(sender, 1.0 / senders.size()));
    }

    /** The listener, after it has heard every ray. */
    Listener heardBy(Listener listener) {
        if (!listener.matter.isVoid()) {
            legs.forEach(leg -> leg.pass(listener, band.omega, order));
        }
        return listener;
    }

    /** Sends a share of the rays from one source. */
    private void send(Sender sender, double share) {
        Map<Point, Start> starts = new HashMap<>();
        Matter matter = scenery.at(scenery.settled(sender.position(0.5)));
        int rays = (int) Math.ceil(share * RAYS);
        int count = CANDIDATES * rays;
        Point[] compass = new Point[count];
        Arrays.setAll(compass, k -> Scenery.compass(k, count));
        for (Wave wave : matter.waves()) {
            double[] powers = new double[count];
            double sum = 0;
            for (int k = 0; k < count; k++) {
                powers[k] = sender.power(k * GOLDEN % 1, compass[k], matter, wave, band.omega);
                sum += Math.sqrt(powers[k]);
            }
            // Rays are spread as the amplitude is, so that the side lobes get some.
            double due = 0.5;
            for (int k = 0; k < count && sum > 0; k++) {
                double expected = rays * Math.sqrt(powers[k]) / sum;
                due += expected;
                for (int copy = 0; copy < (int) due; copy++) {
                    int place = (int) ((k * GOLDEN * PLACES + copy) % PLACES);
                    Start start = starts.computeIfAbsent(sender.position((place + 0.5) / PLACES), this::start);
                    if (!start.matter.isVoid()) {
                        new Ray(start.position, compass[k], start.matter, wave.kind(), powers[k] / expected / count)
                                .follow();
                    }
                }
                due %= 1;
            }
        }
    }

    /** A straight part of a ray, with what the ray has at its start, and the {@link Path#lead} that it gains at each end. */
    private record Leg(
            Point position,
            Point direction,
            double length,
            Matter matter,
            Wave wave,
            double energy,
            Path path,
            double gained,
            double toGain) {
        Leg gaining(double lead) {
            return new Leg(position, direction, length, matter, wave, energy, path, gained, lead);
        }

        /** Lets a listener hear it, by the length of it that lies in a disc round the listener. */
        void pass(Listener listener, double omega, int order) {
            double wavenumber = omega * wave.slowness();
            double wavelength = 2 * Math.PI / wavenumber;
            double ahead = Scenery.ahead(listener.position, position, direction);
            double aside = Scenery.aside(listener.position, position, direction);
            double travelled = path.travel() / wave.slowness() + ahead;
            double square =
                    Math.max(listener.reach() * listener.reach(), wavelength * Math.max(wavelength, travelled) / 4);
            double half = square > aside * aside ? Math.sqrt(square - aside * aside) : 0;
            double chord = Math.min(length, ahead + half) - Math.max(0, ahead - half);
            if (chord > 0) {
                double nearest = Math.max(0, Math.min(length, ahead));
                double density = chord / (Math.PI * square) * wave.kept(nearest);
                // A leg that ends short of the listener is taken on to it.
                Path there = path.along(direction, Math.max(0, ahead), wave, matter.cell(), order);
                if (matter.contrast(listener.matter) > OTHER_BODY) {
                    // It reaches another body only as an evanescent wave.
                    density *= Math.exp(-2 * wavenumber * Math.hypot(aside, ahead - nearest));
                    // That wave has half the phase of the reflection.
                    there = there.with(0, (2 * nearest < length ? -gained : toGain) / 2, 0, 0);
                }
                there = matter.phase() == listener.matter.phase()
                        ? there
                        : there.with(0, Outline.crossing(matter, listener.matter));
                listener.hear(
                        wave, there, energy * density * listener.gain(direction, wave, there.travel()), direction);
            }
        }
    }

    private record Start(Point position, Matter matter) {}

    private Start start(Point point) {
        Point position = scenery.settled(point);
        return new Start(position, scenery.at(position));
    }

    private final class Ray {
        private Point position;
        private Point direction;
        private Matter matter;
        private Wave wave;
        private double energy;
        private Path path = Path.START;

        Ray(Point position, Point direction, Matter matter, Wave.Kind kind, double energy) {
            this.position = position;
            this.direction = direction;
            this.matter = matter;
            wave = matter.wave(kind);
            this.energy = energy;
        }

        void follow() {
            double least = FAINTEST * energy;
            double duration = discretisation.model().time().duration();
            double longest = scenery.varies ? scenery.extent / LOOKS : Double.POSITIVE_INFINITY;
            double gained = 0;
            for (int leg = 0; leg < MOST_LEGS && energy > least && path.travel() < duration; leg++) {
                Scenery.Hit hit = scenery.cast(position, direction);
                if (hit.distance() > longest) {
                    // A material that varies is taken as a stack of level layers.
                    hit = new Scenery.Hit(longest, new Point(0, direction.z() < 0 ? -1 : 1), this, null);
                }
                Matter beyond = hit.edge() == null ? scenery.beyond(position, direction, hit) : matter;
                double film = filmAt(hit, beyond);
                double offset = scenery.offset(position, direction, hit);
                Leg done = new Leg(position, direction, hit.distance(), matter, wave, energy, path, gained, 0);
                path = path.along(direction, hit.distance(), wave, matter.cell(), order);
                energy *= wave.kept(hit.distance());
                position = position.along(direction, hit.distance());
                if (film > 0) {
                    position = position.along(hit.normal(), film);
                } else {
                    turn(hit, beyond, offset);
                }
                gained = path.lead() - done.path.lead();
                legs.add(done.gaining(gained));
            }
        }

        /** In metres: the way through a film of liquid or a solid foil that is too thin to be seen, and otherwise zero. */
        private double filmAt(Scenery.Hit hit, Matter beyond) {
            if (beyond.phase() == matter.phase() || beyond.phase().isLighterThan(Phase.LIQUID)) {
                return 0;
            }
            Point inside = position.along(direction, hit.distance()).along(hit.normal(), scenery.nudge);
            Scenery.Hit far = scenery.cast(inside, hit.normal());
            return far.edge() == null
                            && far.distance() * band.omega * beyond.slowness() < THINNEST
                            && scenery.beyond(inside, hit.normal(), far).phase() == matter.phase()
                    ? far.distance() + 2 * scenery.nudge
                    : 0;
        }

        /** Reflects the ray or refracts it, by Snell's law. */
        private void turn(Scenery.Hit hit, Matter beyond, double offset) {
            Point normal = hit.normal();
            double cosine = Math.min(1, direction.dot(normal));
            double along = wave.slowness() * (direction.z() * normal.x() - direction.x() * normal.z());
            Patch.End edge = hit.edge();
            boolean passes = false;
            double conversion;
            if (edge != null) {
                atEdge(edge, cosine, along);
                conversion = edge.kind().reflects() ? 1 : 0;
            } else {
                double passing = passing(beyond, cosine, along);
                // A weak echo gets more than its share of the rays, and each of them less energy.
                double odds = passing > 1 - 1e-6 ? 1 : passing < 1e-3 ? 0 : Math.max(0.2, Math.min(0.8, passing));
                odds = listensInGas && passing > 0 && beyond.phase() == Phase.GAS ? 0.5 : odds;
                passes = random.nextDouble() < odds;
                double share = passes ? passing : 1 - passing;
                energy *= share / (passes ? odds : 1 - odds);
                path = new Outline(matter, beyond, offset, hit.slant(), order).after(path, wave, cosine, passes, share);
                conversion = passes ? matter.contrast(beyond) : 1;
                matter = passes ? beyond : matter;
            }
            position = position.along(normal, passes ? scenery.nudge : -scenery.nudge);
            Wave next = converted(along, conversion);
            if (conversion > 0 && (wave.kind() == Wave.Kind.SLOW || next.kind() == Wave.Kind.SLOW)) {
                double slow = matter.cell() * Math.max(wave.slowness(), next.slowness());
                double factor = edge == null ? Factors.SLOW_AT_CONTACT : Factors.SLOW_AT_EDGE;
                path = path.with(0, Math.pow(factor * conversion * slow * slow, 2));
            }
            wave = next;
            double sine = Math.max(-1, Math.min(1, along / wave.slowness()));
            double outward = (passes ? 1 : -1) * Math.sqrt(1 - sine * sine);
            direction = new Point(outward * normal.x() - sine * normal.z(), outward * normal.z() + sine * normal.x());
        }

        /** The share of the energy that passes into other matter, as if each side had one kind of wave. */
        private double passing(Matter beyond, double cosine, double along) {
            if (beyond.slowness() <= Math.abs(along)) {
                return 0;
            }
            Wave next = beyond.wave(wave.kind());
            next = next.slowness() > Math.abs(along) ? next : beyond.wave(Wave.Kind.S);
            double sine = along / next.slowness();
            boolean alike = next.kind() == wave.kind();
            double own = alike ? wave.tension() * wave.slowness() * cosine : cosine / wave.impedance();
            double other =
                    Math.sqrt(1 - sine * sine) * (alike ? next.tension() * next.slowness() : 1 / next.impedance());
            return 4 * own * other / ((own + other) * (own + other));
        }

        /** The wave that goes on. P and S turn into each other most at a slant, and not at all head on or when P grazes. */
        private Wave converted(double along, double strength) {
            Wave slow = matter.wave(Wave.Kind.SLOW);
            if (slow.kind() == Wave.Kind.SLOW && random.nextDouble() < SLOW_SHARE * strength) {
                return slow;
            }
            Wave next = matter.wave(wave.kind());
            if (!matter.shears() || next.kind() == Wave.Kind.SLOW) {
                return next;
            }
            Wave fast = matter.wave(Wave.Kind.P);
            double square = along * along / (fast.slowness() * fast.slowness());
            boolean turns = square < 1 && random.nextDouble() < strength * 2.4 * square * Math.sqrt(1 - square);
            return square >= 1 || turns == (next.kind() == Wave.Kind.P) ? matter.wave(Wave.Kind.S) : fast;
        }

        private void atEdge(Patch.End edge, double cosine, double along) {
            if (!edge.kind().reflects()) {
                double radians =
                        band.omega * wave.slowness() * discretisation.grid().spacing() * edge.cells();
                double echo = Absorber.echo(edge, cosine, radians, fastest * wave.slowness());
                energy *= echo * echo;
                path = path.strayed();
            } else if (matter.shears()) {
                // A mirror is exact unless P and S are coupled, which goes as the sine of four times the S wave's
                // angle.
                double coupling = Math.abs(Math.sin(4 * Math.asin(Math.min(1, Math.abs(along) / matter.slowness()))));
                path = path.with(Factors.EDGE * coupling * wave.slowness() * matter.slowness(), 0);
            }
        }
    }
}
