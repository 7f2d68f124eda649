package org.immersa.imaging;

import java.util.Arrays;
import java.util.List;
import org.immersa.imaging.Ray.Leg;
import org.immersa.imaging.Ray.Vertex;
import org.immersa.model.Point;

/**
 * The time from one transducer to each pixel, along the legs of one side of a view. The strip between two neighbouring rays is cut
 * into triangles, in which the time is linear. Where strips overlap, the earliest counts.
 *
 * <p>These are the times of transmitted rays, and not first arrivals. A head wave comes first under a slow layer, but brings
 * almost none of the echo. Boundaries also keep their drawn places, where a grid would move them by part of a cell.
 */
final class TravelTimes {
    /** In periods. Rays that stay further apart than this lie on either side of a shadow, which gets no time. */
    private static final double SHADOW = 0.25;
    /** In pixels: triangles overlap by this much, so that round-off leaves no pixel between them. */
    private static final float OVERLAP = 2e-3f;
    /** A triangle is its least and greatest column, and then the column, row and time of each corner from the top down. */
    private static final int SIZE = 11;

    private final Pixels pixels;
    private float[] triangles = new float[64 * SIZE];
    private int filled;

    /** {@code modes} has a letter for each leg, from the transducer on. The period is in seconds. */
    TravelTimes(Focusing focusing, Point transducer, String modes, double period, Ray.Horizon horizon) {
        pixels = focusing.pixels();
        Specimen specimen = focusing.specimen();
        Region region = specimen.regionOf(transducer);
        Point start = specimen.start(transducer);
        Focusing.Rays wanted = focusing.rays();
        // No ray need go up if the whole image lies below.
        double limit = wanted.equals(Focusing.Rays.ALL) && pixels.top() >= transducer.z() ? 91 : 360;
        List<Ray> rays = RayFan.between(
                Math.toRadians(Math.max(-limit, wanted.from())),
                Math.toRadians(Math.min(limit, wanted.to())),
                period,
                angle -> Ray.trace(specimen, start, region, angle, modes, horizon));
        for (int k = 1; k < rays.size(); k++) {
            addStrip(rays.get(k - 1).legs(), rays.get(k).legs(), modes.length() - 1, SHADOW * period);
        }
        triangles = Arrays.copyOf(triangles, filled);
    }

    private void addStrip(List<Leg> one, List<Leg> other, int pass, double shadow) {
        for (int k = 0; k < Math.min(one.size(), other.size()) && RayFan.areAlike(one.get(k), other.get(k)); k++) {
            Leg a = one.get(k);
            Leg b = other.get(k);
            for (int n = 1; n < Math.max(a.vertices().size(), b.vertices().size()); n++) {
                if (RayFan.error(a.vertex(n), b.vertex(n)) > shadow) {
                    return;
                } else if (a.pass() == pass) {
                    add(a.vertex(n - 1), b.vertex(n - 1), a.vertex(n));
                    add(b.vertex(n - 1), a.vertex(n), b.vertex(n));
                }
            }
        }
    }

    private void add(Vertex a, Vertex b, Vertex c) {
        if (a.at().z() > b.at().z()) {
            add(b, a, c);
        } else if (b.at().z() > c.at().z()) {
            add(a, c, b);
        } else {
            double left = pixels.column(Math.min(a.at().x(), Math.min(b.at().x(), c.at().x())));
            double right = pixels.column(Math.max(a.at().x(), Math.max(b.at().x(), c.at().x())));
            if (a.at().equals(b.at())
                    || b.at().equals(c.at())
                    || a.at().z() == c.at().z()
                    || right < -1
                    || left > pixels.columns()
                    || pixels.row(c.at().z()) < -1
                    || pixels.row(a.at().z()) > pixels.rows()) {
                return;
            } else if (filled == triangles.length) {
                triangles = Arrays.copyOf(triangles, 2 * filled);
            }
            triangles[filled++] = (float) left;
            triangles[filled++] = (float) right;
            for (Vertex corner : new Vertex[] {a, b, c}) {
                triangles[filled++] = (float) pixels.column(corner.at().x());
                triangles[filled++] = (float) pixels.row(corner.at().z());
                triangles[filled++] = (float) corner.time();
            }
        }
    }

    /** Lowers the times of a tile's pixels, which go row by row, to this transducer's plus a delay. All are in seconds. */
    void lower(Pixels.Tile tile, double delay, float[] times) {
        int right = tile.left() + tile.columns() - 1;
        int bottom = tile.top() + tile.rows() - 1;
        float[] all = triangles;
        for (int k = 0; k < all.length; k += SIZE) {
            if (all[k] < right + OVERLAP
                    && all[k + 1] > tile.left() - OVERLAP
                    && all[k + 3] < bottom + OVERLAP
                    && all[k + 9] > tile.top() - OVERLAP) {
                lower(k + 2, k + 8, k + 2, k + 5, tile, delay, times);
                lower(k + 2, k + 8, k + 5, k + 8, tile, delay, times);
            }
        }
    }

    /** Does the rows between the side from corner a to b, which spans the triangle's height, and the shorter one from c to d. */
    private void lower(int a, int b, int c, int d, Pixels.Tile tile, double delay, float[] times) {
        float[] all = triangles;
        double height = all[d + 1] - all[c + 1];
        int first = (int) Math.max(0, Math.ceil(all[c + 1] - OVERLAP) - tile.top());
        int last = (int) Math.min(tile.rows() - 1, Math.floor(all[d + 1] + OVERLAP) - tile.top());
        if (first > last || height <= 0) {
            return;
        }
        double longRate = 1.0 / (all[b + 1] - all[a + 1]);
        double shortRate = 1 / height;
        for (int row = first; row <= last; row++) {
            double z = tile.top() + row;
            z = z < all[c + 1] ? all[c + 1] : z > all[d + 1] ? all[d + 1] : z;
            double onLong = (z - all[a + 1]) * longRate;
            double onShort = (z - all[c + 1]) * shortRate;
            double x0 = all[a] + onLong * (all[b] - all[a]) - tile.left();
            double x1 = all[c] + onShort * (all[d] - all[c]) - tile.left();
            int from = Math.max(0, (int) Math.ceil((x0 < x1 ? x0 : x1) - OVERLAP));
            int to = Math.min(tile.columns() - 1, (int) Math.floor((x0 < x1 ? x1 : x0) + OVERLAP));
            if (from <= to) {
                double t0 = all[a + 2] + onLong * (all[b + 2] - all[a + 2]);
                double t1 = all[c + 2] + onShort * (all[d + 2] - all[c + 2]);
                double slope = Math.abs(x1 - x0) > OVERLAP ? (t1 - t0) / (x1 - x0) : 0;
                double time = delay + t0 + slope * (from - x0);
                for (int k = row * tile.columns() + from; k <= row * tile.columns() + to; k++, time += slope) {
                    if (time < times[k]) {
                        times[k] = (float) time;
                    }
                }
            }
        }
    }
}
