package org.immersa.study.accuracy;

import java.util.List;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Spread;
import org.immersa.model.Transducer;

/** A source as the rays leave it: from where, and with how much power in each direction and kind of wave. */
final class Sender {
    private static final int DIRECTIONS = 8;

    final Beam beam;
    private final Source source;
    private final List<Source> elements;

    Sender(Source source, Model model) {
        this.source = source;
        elements = source.spread() == null || source.spread() instanceof Spread.Moving
                ? List.of(source)
                : source.elements(model);
        beam = source.spread() instanceof Spread.Random ? Beam.NONE : Beam.of(elements);
    }

    /** At a place from 0 to 1 along a spread. */
    Point position(double place) {
        return source.spread() instanceof Spread.Moving moving
                ? source.position()
                        .plus(place * moving.path().x(), place * moving.path().z())
                : element(place).position();
    }

    /** In seconds: when a place along a spread fires. */
    double delay(double place) {
        return element(place).wavelet().actualDelay();
    }

    private Source element(double place) {
        return elements.get((int) Math.min(elements.size() - 1, place * elements.size()));
    }

    /** Whether it sends no S wave. */
    boolean isCompressional() {
        return source.mechanism() instanceof Mechanism.Explosion || source.mechanism() instanceof Mechanism.PWave;
    }

    /** That of all its waves, over all directions, if it were a point. */
    double meanPower(Matter matter) {
        double sum = 0;
        for (Wave wave : matter.waves()) {
            for (int k = 0; k < DIRECTIONS; k++) {
                sum += pointPower(Scenery.compass(k, DIRECTIONS), matter, wave) / DIRECTIONS;
            }
        }
        return sum;
    }

    /** In the far field, up to a factor that is the same for like sources. */
    double power(double place, Point direction, Matter matter, Wave wave, double omega) {
        return pointPower(direction, matter, wave)
                * beam.shading(place)
                * beam.gain(place, direction, wave.slowness(), omega);
    }

    private double pointPower(Point direction, Matter matter, Wave wave) {
        Mechanism mechanism = elements.get(0).mechanism();
        boolean transducer = source.spread() instanceof Transducer;
        if (transducer
                && direction.dot(Transducer.facing(source)) < 0
                && matter.phase().isFluid()) {
            return 0;
        }
        Point motion = wave.kind() == Wave.Kind.S ? new Point(-direction.z(), direction.x()) : direction;
        // A force sends power as the square of the slowness, and a couple as the fourth power.
        double slowness = wave.slowness() / matter.waves().get(0).slowness();
        double pattern = wave.squeezed();
        if (mechanism instanceof Mechanism.Force force && matter.shears()) {
            pattern = wave.pushed() * slowness * motion.dot(force.direction().unit());
        } else if (mechanism instanceof Mechanism.Couples couples) {
            Mechanism.Moments m = couples.moments();
            Point pulled = new Point(
                    m.xx() * direction.x() + m.xz() * direction.z(), m.zx() * direction.x() + m.zz() * direction.z());
            double size = Math.sqrt(m.xx() * m.xx() + m.zz() * m.zz() + m.xz() * m.xz() + m.zx() * m.zx());
            pattern = size == 0 ? 0 : wave.pushed() * slowness * slowness * motion.dot(pulled) / size;
        }
        double amplitude = pattern * source.amplitude();
        return amplitude * amplitude;
    }
}
