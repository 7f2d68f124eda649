package org.immersa.imaging;

import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.signal.Analytic;
import org.immersa.signal.Traces;

/**
 * One trace of a transducer, with the beam that turns its times into places. Behind a water path or a wedge the beam is refracted
 * at the surface, and sound path and depth count from there.
 */
public final class AScan {
    /**
     * The strongest echo in a gate.
     *
     * @param time of its envelope's peak in the record, in seconds
     * @param path one way through the specimen, in metres
     * @param depth under the surface, in metres; for an angled beam, after any skips between the walls
     */
    public record Reading(double time, double amplitude, double path, double depth) {}

    /** In degrees: a beam nearer the normal than this comes straight back from the back wall, and does not skip. */
    private static final double LEAST_SKIP = 10;

    private final double[] signal;
    private final double[] envelope;
    private final double interval;
    private final double pulseEnd;
    /** Where the beam enters the specimen, and its direction there. */
    final Point entry;

    final Point direction;
    final double speed;
    /** Of the surface at the entry, inwards. */
    final Point normal;
    /** In seconds: when an echo from the entry point peaks. */
    private final double zero;
    /** Half the distance to a receiver that is not the sender, in metres. */
    private final double halfOffset;
    /** In metres; infinite if the beam does not skip. */
    final double thickness;
    /** In seconds: when the echo of the back wall begins; infinite if the beam brings none. */
    private final double wallEcho;

    /** For a station and a component of a run's traces, by their numbers. The model must be that run's. */
    public AScan(Model model, Traces traces, int station, int component) {
        signal = traces.trace(station, component);
        envelope = Analytic.envelope(signal);
        interval = traces.interval();
        Firing firing = Firing.of(model);
        Source source = firing.source();
        Station receiver = model.stations().get(station);
        Specimen specimen = Specimen.before(source, model, Targets.in(model));
        Beam beam = Beam.of(specimen, source, model);
        pulseEnd = firing.pulseEnd(receiver, model);
        entry = beam.entry();
        direction = beam.velocity().unit();
        speed = beam.velocity().length();
        normal = beam.normal();
        zero = firing.time() + Firing.lag(receiver, model) + 2 * beam.time();
        Point apart =
                receiver.position().plus(-firing.origin().x(), -firing.origin().z());
        halfOffset = Math.abs(apart.x() * normal.z() - apart.z() * normal.x()) / 2;
        Boundaries.Hit wall = specimen.wallFrom(entry, normal);
        thickness = wall != null && halfOffset == 0 && direction.dot(normal) < Math.cos(Math.toRadians(LEAST_SKIP))
                ? wall.time()
                : Double.POSITIVE_INFINITY;
        wallEcho = wall == null || Double.isFinite(thickness)
                ? Double.POSITIVE_INFINITY
                : zero + 2 * Math.hypot(wall.time(), halfOffset) / speed - firing.time();
    }

    public double[] signal() {
        return signal.clone();
    }

    public double[] envelope() {
        return envelope.clone();
    }
    /** In seconds. */
    public double interval() {
        return interval;
    }
    /** The time of the last sample, in seconds. */
    public double duration() {
        return (signal.length - 1) * interval;
    }
    /** The time, in seconds, until which the trace holds the pulse that is being sent. */
    public double pulseEnd() {
        return Math.min(pulseEnd, duration() / 2);
    }

    /** The times, in seconds, between which a flaw's echo is looked for: after the surface's echo, and before the back wall's. */
    public double[] usualGate() {
        double from = Math.min(zero + pulseEnd / 2, 0.9 * duration());
        return new double[] {from, wallEcho > from ? Math.min(wallEcho, duration()) : duration()};
    }

    /** The peak of the envelope between two times, which are kept within the record. */
    public Reading gate(double from, double to) {
        int first = (int) Math.max(0, Math.min(signal.length - 1, Math.ceil(from / interval)));
        int peak = first;
        for (int n = first; n < signal.length && n * interval <= to; n++) {
            peak = envelope[n] > envelope[peak] ? n : peak;
        }
        double shift = 0;
        if (peak > 0 && peak + 1 < signal.length && envelope[peak] > Math.max(envelope[peak - 1], envelope[peak + 1])) {
            shift = (envelope[peak - 1] - envelope[peak + 1])
                    / (2 * (envelope[peak - 1] - 2 * envelope[peak] + envelope[peak + 1]));
        }
        double time = (peak + shift) * interval;
        double path = speed * (time - zero) / 2;
        double depth = halfOffset > 0
                ? Math.sqrt(Math.max(0, path * Math.abs(path) - halfOffset * halfOffset))
                : path * direction.dot(normal);
        return new Reading(
                time,
                envelope[peak],
                path,
                depth > thickness ? Math.abs(Math.IEEEremainder(depth, 2 * thickness)) : depth);
    }

    boolean isPitchCatch() {
        return halfOffset > 0;
    }

    /** The envelope of the echo from a distance along the beam, or for pitch-catch from a depth. It is 0 outside the record. */
    double echoFrom(double distance) {
        double sample =
                (zero + 2 * Math.copySign(Math.sqrt(distance * distance + halfOffset * halfOffset), distance) / speed)
                        / interval;
        int n = (int) sample;
        return sample < 0 || n + 1 >= envelope.length
                ? 0
                : envelope[n] + (sample - n) * (envelope[n + 1] - envelope[n]);
    }

    /** The distance, in metres, that the sent pulse hides. */
    double deadZone() {
        return Math.max(0, speed * (pulseEnd() - zero) / 2);
    }
}
