package org.immersa.imaging;

import java.util.Objects;
import org.immersa.model.Face;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Transducer;
import org.jspecify.annotations.Nullable;

/**
 * The axis of a probe's beam where it enters the specimen.
 *
 * @param time from the probe to the entry, in seconds
 * @param velocity of its energy in the specimen
 * @param normal of the surface at the entry, inwards
 * @param mode 'L' or 'T'
 */
record Beam(Point entry, double time, Point velocity, Point normal, char mode) {
    /** In metres: no couplant is deeper. */
    private static final double REACH = 1e4;

    /**
     * Follows a wave of some mode from a probe. Null if none of it enters, as beyond a critical angle.
     *
     * @param direction of the wavefront's normal at the probe
     */
    static @Nullable Beam of(Specimen specimen, Point probe, Point facing, Point direction, char mode) {
        Region region = specimen.regionOf(probe);
        Region.Wave wave = specimen.wave(region, mode);
        if (wave == null) {
            return null;
        }
        Ray.Vertex start = Ray.vertex(wave, probe, 0, direction);
        Point velocity = Ray.velocity(wave, start);
        Boundaries.Hit surface = specimen.isCouplant(region)
                ? specimen.boundaries().first(probe, velocity, REACH / velocity.length())
                : null;
        if (surface == null || surface.beyond() == Region.VOID) {
            return new Beam(probe, 0, velocity, facing, mode);
        }
        Point entry = probe.along(velocity, surface.time());
        Region.Wave inside = Objects.requireNonNull(specimen.wave(surface.beyond(), mode));
        Point onward = inside.curve().leaving(start.slowness().times(inside.factor(entry)), surface.normal());
        return onward == null
                ? null
                : new Beam(
                        entry,
                        surface.time(),
                        Ray.velocity(inside, Ray.vertex(inside, entry, 0, onward)),
                        surface.normal(),
                        mode);
    }

    /** As {@link #of}, with the longitudinal wave if that enters, and else the shear wave. */
    static @Nullable Beam entering(Specimen specimen, Point probe, Point facing, Point direction) {
        Beam longitudinal = of(specimen, probe, facing, direction, 'L');
        return longitudinal != null || specimen.shearSpeed() == 0
                ? longitudinal
                : of(specimen, probe, facing, direction, 'T');
    }

    /** That of a source in a valid model. If it does not enter, it is the beam in the couplant. */
    static Beam of(Specimen specimen, Source source, Model model) {
        Face face = source.spread() instanceof Transducer ? new Face(source, model) : null;
        Point facing = face == null ? new Point(0, 1) : Transducer.facing(source);
        Point direction = face == null ? facing : face.beam();
        Point probe = face == null ? source.position() : face.origin();
        Beam beam = face != null && face.isShear() && face.speed() > 0
                ? of(specimen, probe, facing, direction, 'T')
                : entering(specimen, probe, facing, direction);
        return beam != null
                ? beam
                : new Beam(probe, 0, direction.times(face == null ? specimen.speed() : face.speed()), facing, 'L');
    }

    /** Where it is so many seconds after it left the probe, if it stays straight. */
    Point at(double seconds) {
        return entry.along(velocity, Math.max(0, seconds - time));
    }
}
