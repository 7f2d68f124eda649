package org.immersa.imaging;

import java.util.ArrayList;
import java.util.List;
import org.immersa.imaging.Region.Wave;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * One ray from a transducer. It is straight in a uniform region, follows the ray equations where the speed varies, and obeys
 * Snell's law at each boundary. A ray that skips is reflected at the first wall. Any other runs straight on into a void, so that
 * an image holds the whole of a wall's echo.
 *
 * @param angle of the wavefront's normal at the start, in radians from straight down; positive leans to the right
 */
record Ray(double angle, List<Leg> legs) {
    private static final int MOST_STEPS = 4000;
    /** A share of the horizon's radius. A ray sets out again so far beyond a boundary, so that it cannot meet it twice. */
    private static final double CLEARANCE = 1e-7;

    /** A point of a ray, the seconds since its start, and its slowness there. */
    record Vertex(Point at, double time, Point slowness) {}

    /**
     * A ray's way through one region.
     *
     * @param pass 0 before the ray has met a wall, and 1 after
     * @param end the boundary at which it ends; null at the horizon
     */
    record Leg(Region region, int pass, List<Vertex> vertices, Boundaries.@Nullable Hit end) {
        Vertex last() {
            return vertices.get(vertices.size() - 1);
        }

        /** The vertex of some number, or the last if there are fewer. */
        Vertex vertex(int number) {
            return vertices.get(Math.min(number, vertices.size() - 1));
        }
    }

    /** A ray ends where it leaves a circle, or after so many seconds. */
    record Horizon(Point centre, double radius, double time) {
        /** The seconds that a straight ray has left. */
        double left(Vertex from, Point velocity) {
            Point offset = from.at.along(centre, -1);
            double half = offset.dot(velocity) / velocity.dot(velocity);
            double square = half * half + (radius * radius - offset.dot(offset)) / velocity.dot(velocity);
            return Math.max(0, Math.min(time - from.time, Math.sqrt(Math.max(0, square)) - half));
        }
    }

    /** {@code modes} has the wave before the wall, 'L' or 'T', and for a ray that skips the one after it. */
    static Ray trace(Specimen specimen, Point from, Region start, double angle, String modes, Horizon horizon) {
        List<Leg> legs = new ArrayList<>();
        Region region = start;
        int pass = 0;
        Wave wave = specimen.wave(region, modes.charAt(0));
        if (wave == null) {
            return new Ray(angle, legs);
        }
        Vertex here = vertex(wave, from, 0, new Point(Math.sin(angle), Math.cos(angle)));
        List<Vertex> vertices = new ArrayList<>(List.of(here));
        for (int step = 0; step < MOST_STEPS; step++) {
            Point velocity = velocity(wave, here);
            double stride = Double.POSITIVE_INFINITY;
            Point turning = null;
            if (wave.trend() != null) {
                // The midpoint rule. All rays take steps of one duration, so that neighbours' vertices pair up.
                stride = wave.trend().get().step() * wave.curve().along(0, 1).z();
                Vertex middle = advanced(wave, here, velocity, turning(wave, here.at), stride / 2);
                velocity = velocity(wave, middle);
                turning = turning(wave, middle.at);
            }
            double left = horizon.left(here, velocity);
            Boundaries.Hit hit = specimen.boundaries().first(here.at, velocity, Math.min(stride, left));
            here = advanced(wave, here, velocity, turning, hit != null ? hit.time() : Math.min(stride, left));
            if (hit == null) {
                vertices.add(here);
                if (left <= stride) {
                    break;
                }
                continue;
            }
            boolean skips = pass + 1 < modes.length() && specimen.isWall(region, hit);
            Point side = skips ? new Point(-hit.normal().x(), -hit.normal().z()) : hit.normal();
            Point clear = here.at.along(side, CLEARANCE * horizon.radius);
            if (!skips && (hit.beyond() == region || (hit.beyond() == Region.VOID && !specimen.isCouplant(region)))) {
                here = new Vertex(clear, here.time, here.slowness);
                continue;
            }
            vertices.add(here);
            legs.add(new Leg(region, pass, vertices, hit));
            region = skips ? region : hit.beyond();
            pass += skips ? 1 : 0;
            wave = specimen.wave(region, modes.charAt(pass));
            Point onward = wave == null ? null : wave.curve().leaving(here.slowness.times(wave.factor(here.at)), side);
            if (wave == null || onward == null) {
                return new Ray(angle, legs);
            }
            vertices = new ArrayList<>(List.of(vertex(wave, here.at, here.time, onward)));
            here = vertex(wave, clear, here.time, onward);
        }
        legs.add(new Leg(region, pass, vertices, null));
        return new Ray(angle, legs);
    }

    /** A vertex whose wavefront has a normal in some direction. */
    static Vertex vertex(Wave wave, Point at, double time, Point direction) {
        return new Vertex(
                at, time, wave.curve().along(direction.x(), direction.z()).times(1 / wave.factor(at)));
    }

    /** The group velocity. */
    static Point velocity(Wave wave, Vertex vertex) {
        double factor = wave.factor(vertex.at);
        return wave.curve().velocity(vertex.slowness.times(factor)).times(factor);
    }

    /** The rate of change of the slowness, which is minus the gradient of the speed over the speed. */
    private static @Nullable Point turning(Wave wave, Point at) {
        return wave.trend() == null
                ? null
                : wave.trend().get().gradient(at.x(), at.z()).times(-1 / wave.factor(at));
    }

    private static Vertex advanced(Wave wave, Vertex from, Point velocity, @Nullable Point turning, double seconds) {
        Point at = from.at.along(velocity, seconds);
        return turning == null
                ? new Vertex(at, from.time + seconds, from.slowness)
                : vertex(wave, at, from.time + seconds, from.slowness.along(turning, seconds));
    }
}
