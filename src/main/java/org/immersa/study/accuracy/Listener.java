package org.immersa.study.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.immersa.imaging.Firing;
import org.immersa.model.Aperture;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Station;
import org.jspecify.annotations.Nullable;

/** A place that gathers the rays which pass it: a station, or something that scatters them on. */
final class Listener {
    /** The components that an S wave leaves at rest. */
    private static final Set<String> PRESSURES = Set.of("p", "pf", "div", "up", "down");

    private static final int KINDS = Wave.Kind.values().length;

    /** Rays of one kind of wave that came at much the same time, as one. */
    private record Bundle(Wave wave, Path path, double energy, Point heading) {}

    final Point position;
    final Matter matter;
    private final Beam beam;

    /** The direction of the motion that it reads; null for any. */
    private final @Nullable Point axis;

    /** The share of an S wave's energy that it reads. */
    private final double shear;

    /** In seconds: waves that have travelled for less do not count. A transducer's own pulse is read by nobody. */
    final double deaf;

    final Band band;
    private final Map<Integer, Bundle> bundles = new TreeMap<>();

    /** The waves that are no rays: surface waves, and scattered ones. */
    private final List<Arrival> others = new ArrayList<>();

    /** One that reads every wave in full. */
    Listener(Point position, Matter matter, Band band) {
        this(position, matter, band, Beam.NONE, null, 1, 0);
    }

    private Listener(
            Point position, Matter matter, Band band, Beam beam, @Nullable Point axis, double shear, double deaf) {
        this.position = position;
        this.matter = matter;
        this.band = band;
        this.beam = beam;
        this.axis = axis;
        this.shear = shear;
        this.deaf = deaf;
    }

    static Listener at(Station station, Model model, Scenery scenery, Band band) {
        Point position = scenery.settled(station.position());
        Aperture aperture = station.aperture();
        if (aperture == null) {
            List<String> components = Output.of(model).components();
            double shear = !components.isEmpty() && PRESSURES.containsAll(components) ? 0 : 1;
            return new Listener(position, scenery.at(position), band, Beam.NONE, null, shear, 0);
        }
        Point axis = new Point(
                aperture.sensitivity().getOrDefault("vx", 0.0),
                aperture.sensitivity().getOrDefault("vz", 0.0));
        Beam beam = Beam.of(aperture);
        Firing firing = Firing.of(model);
        boolean sends = firing.origin().distance(position)
                <= beam.length + 2 * model.grid().spacing();
        return new Listener(position, scenery.at(position), band, beam, axis, 1, sends ? firing.time() : 0);
    }

    /** One that has heard the same rays, and no other wave. */
    Listener copy() {
        Listener copy = new Listener(position, matter, band, beam, axis, shear, deaf);
        copy.bundles.putAll(bundles);
        return copy;
    }

    /** In metres: how far to either side it reaches. */
    double reach() {
        return beam.length / 2;
    }

    /** The share of a wave's energy that it reads. */
    double gain(Point direction, Wave wave, double travel) {
        boolean across = wave.kind() == Wave.Kind.S;
        double seen = axis == null || !matter.shears()
                ? 1
                : axis.dot(across ? new Point(-direction.z(), direction.x()) : direction);
        return seen * seen * (across ? shear : 1) * gain(direction, wave.slowness(), travel);
    }

    /** What its aperture keeps of a wave. */
    double gain(Point direction, double slowness, double travel) {
        return travel < deaf ? 0 : beam.gain(0.5, direction, -slowness, band.omega);
    }

    void add(Arrival arrival) {
        if (!matter.isVoid()) {
            others.add(arrival);
        }
    }

    void hear(Wave wave, Path path, double energy, Point direction) {
        if (energy > 0) {
            bundles.merge(
                    (path.isStray() ? -1 : 1)
                            * (1 + wave.kind().ordinal() + KINDS * (int) (path.travel() / band.window)),
                    new Bundle(wave, path, energy, new Point(energy * direction.x(), energy * direction.z())),
                    (old, more) -> new Bundle(
                            old.energy > more.energy ? old.wave : more.wave,
                            old.path.mixed(more.path, more.energy / (old.energy + more.energy)),
                            old.energy + more.energy,
                            old.heading.plus(more.heading.x(), more.heading.z())));
        }
    }

    /** The mean direction of the rays, by their energy. It is shorter than 1 if they come from many sides. */
    Point heading() {
        Point sum = new Point(0, 0);
        double energy = Double.MIN_NORMAL;
        for (Bundle bundle : bundles.values()) {
            sum = sum.plus(bundle.heading.x(), bundle.heading.z());
            energy += bundle.energy;
        }
        return new Point(sum.x() / energy, sum.z() / energy);
    }

    List<Arrival> arrivals() {
        List<Arrival> all = new ArrayList<>(others);
        for (Bundle bundle : bundles.values()) {
            all.add(Arrival.of(bundle.wave, bundle.path, bundle.energy, band));
        }
        return all;
    }
}
