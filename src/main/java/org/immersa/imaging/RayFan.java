package org.immersa.imaging;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.immersa.imaging.Ray.Leg;
import org.immersa.imaging.Ray.Vertex;

/**
 * Chooses a transducer's rays so closely that times can be interpolated linearly between neighbours. Midway between two points,
 * that errs by an eighth of the difference of their slownesses times the difference of their places.
 */
final class RayFan {
    /** In periods: the error of interpolation to aim at. */
    private static final double TOLERANCE = 1.0 / 128;
    /** In radians. A feature that falls between the first rays may be missed. */
    private static final double WIDEST = Math.toRadians(2);
    /** Rays that still lie far apart after so many halvings of their angle have passed either side of a corner. */
    private static final int HALVINGS = 10;
    /** Where two rays take different ways. The gap beside a critical angle shrinks only as the root of the angle between them. */
    private static final int MOST_HALVINGS = 22;
    /** In a rough medium rays scatter without limit. This bounds the time and the memory that they take. */
    private static final int MOST_VERTICES = 20_000;

    private RayFan() {}

    /** The rays from one angle to another, in radians and in order. The period is in seconds. */
    static List<Ray> between(double from, double to, double period, DoubleFunction<Ray> tracer) {
        int gaps = (int) Math.max(1, Math.ceil((to - from) / WIDEST));
        List<Ray> rays = IntStream.rangeClosed(0, gaps)
                .mapToObj(k -> tracer.apply(from + (to - from) * k / gaps))
                .toList();
        double tolerance = TOLERANCE * period;
        for (int halving = 0; halving < MOST_HALVINGS && vertices(rays) < MOST_VERTICES; halving++) {
            List<Ray> finer = new ArrayList<>(List.of(rays.get(0)));
            double open = 0.99 * (to - from) / gaps / (1 << halving);
            for (int k = 1; k < rays.size(); k++) {
                Ray before = rays.get(k - 1);
                Ray after = rays.get(k);
                double error = after.angle() - before.angle() > open ? error(before, after) : 0;
                if (error > tolerance && (halving < HALVINGS || Double.isInfinite(error))) {
                    finer.add(tracer.apply((before.angle() + after.angle()) / 2));
                }
                finer.add(after);
            }
            if (finer.size() == rays.size()) {
                break;
            }
            rays = finer;
        }
        // Homing in on a corner leaves many rays that say nothing new.
        List<Ray> needed = new ArrayList<>(List.of(rays.get(0)));
        for (int k = 1; k < rays.size(); k++) {
            Ray kept = needed.get(needed.size() - 1);
            if (k + 1 == rays.size()
                    || error(kept, rays.get(k + 1)) > tolerance
                    || error(kept, rays.get(k)) > tolerance) {
                needed.add(rays.get(k));
            }
        }
        return needed;
    }

    private static int vertices(List<Ray> rays) {
        int count = 0;
        for (Ray ray : rays) {
            for (Leg leg : ray.legs()) {
                count += leg.vertices().size();
            }
        }
        return count;
    }

    /** The worst error between two rays, in seconds. It is infinite if they take different ways. */
    private static double error(Ray one, Ray other) {
        if (one.legs().size() != other.legs().size()) {
            return Double.POSITIVE_INFINITY;
        }
        double worst = 0;
        for (int k = 0; k < one.legs().size(); k++) {
            Leg a = one.legs().get(k);
            Leg b = other.legs().get(k);
            if (!areAlike(a, b) || (a.end() == null) != (b.end() == null)) {
                return Double.POSITIVE_INFINITY;
            }
            for (int n = 0; n < Math.max(a.vertices().size(), b.vertices().size()); n++) {
                worst = Math.max(worst, error(a.vertex(n), b.vertex(n)));
            }
        }
        return worst;
    }

    static boolean areAlike(Leg a, Leg b) {
        return a.region() == b.region() && a.pass() == b.pass();
    }

    /** In seconds. */
    static double error(Vertex a, Vertex b) {
        return Math.abs(a.slowness().along(b.slowness(), -1).dot(a.at().along(b.at(), -1))) / 8;
    }
}
