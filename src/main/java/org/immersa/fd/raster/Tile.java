package org.immersa.fd.raster;

import java.util.List;
import org.immersa.fd.grid.Axis;
import org.immersa.model.Material;
import org.immersa.model.Phase;
import org.jspecify.annotations.Nullable;

/**
 * A trapezoid of one uniform material, with a level top and bottom, inside the quarter cell (a, b). Coordinates are in
 * half spacings from the model's origin. Two tiles are the same only if they are one object.
 */
public final class Tile {
    /** Lengths under this, in half spacings, are round-off. */
    public static final double HAIR = 1e-9;

    /** A trapezoid in a unit square. */
    record Outline(double top, double bottom, double topLeft, double topRight, double bottomLeft, double bottomRight) {
        static final Outline SQUARE = new Outline(0, 1, 0, 1, 0, 1);

        double area() {
            return (bottom - top) * (topRight - topLeft + bottomRight - bottomLeft) / 2;
        }

        /** Whether it borders on the square's left side, for x, or on its top, for z. */
        boolean touchesStart(Axis axis) {
            return axis == Axis.X ? Math.max(topLeft, bottomLeft) < HAIR : top < HAIR && topRight - topLeft > HAIR;
        }

        Outline mirrored(boolean inX, boolean inZ) {
            Outline turned = inZ ? new Outline(1 - bottom, 1 - top, bottomLeft, bottomRight, topLeft, topRight) : this;
            return inX
                    ? new Outline(
                            turned.top,
                            turned.bottom,
                            1 - turned.topRight,
                            1 - turned.topLeft,
                            1 - turned.bottomRight,
                            1 - turned.bottomLeft)
                    : turned;
        }
    }

    /** A straight stretch of border with another tile: its middle, and the outward normal times its length. */
    public record Border(Tile other, double x, double z, double normalX, double normalZ) {}

    public final int a;
    public final int b;
    public final Material material;
    public final Phase phase;

    /** As a share of a whole cell. */
    public final double area;

    /** Those whose seam or faces may pass through its quarter: in a solid those of cracks, and elsewhere those of foils. */
    public final List<Tip> tips;

    private final double top;
    private final double bottom;
    private final double topLeft;
    private final double topRight;
    private final double bottomLeft;
    private final double bottomRight;

    /** Null until {@code Tiling.borders} has found them. */
    public @Nullable List<Border> borders;

    /** The number of the last search that reached it. */
    public int visit;

    Tile(int a, int b, Outline outline, Material material, Phase phase, List<Tip> tips) {
        this.tips = tips.isEmpty()
                ? tips
                : tips.stream()
                        .filter(tip -> (tip.host() == Phase.SOLID) == (phase == Phase.SOLID))
                        .toList();
        this.a = a;
        this.b = b;
        this.material = material;
        this.phase = phase;
        area = outline.area() / 4;
        top = b + outline.top;
        bottom = b + outline.bottom;
        topLeft = a + outline.topLeft;
        topRight = a + outline.topRight;
        bottomLeft = a + outline.bottomLeft;
        bottomRight = a + outline.bottomRight;
    }

    /** Null if the two meet in no more than a point. */
    public @Nullable Border borderWith(Tile other) {
        if (other.top > bottom + HAIR || other.bottom < top - HAIR) {
            return null;
        }
        if (Math.abs(bottom - other.top) < HAIR) {
            return level(other, bottom, Math.max(bottomLeft, other.topLeft), Math.min(bottomRight, other.topRight), 1);
        }
        if (Math.abs(top - other.bottom) < HAIR) {
            return level(other, top, Math.max(topLeft, other.bottomLeft), Math.min(topRight, other.bottomRight), -1);
        }
        double from = Math.max(top, other.top);
        double to = Math.min(bottom, other.bottom);
        double z = (from + to) / 2;
        if (to - from < HAIR) {
            return null;
        }
        if (Math.abs(right(z) - other.left(z)) < HAIR) {
            return new Border(other, right(z), z, to - from, right(from) - right(to));
        }
        return Math.abs(left(z) - other.right(z)) < HAIR
                ? new Border(other, left(z), z, from - to, left(to) - left(from))
                : null;
    }

    private static @Nullable Border level(Tile other, double z, double from, double to, int outward) {
        return to - from < 10 * HAIR ? null : new Border(other, (from + to) / 2, z, 0, outward * (to - from));
    }

    /** The x or z of its centre of area. */
    public double centroid(Axis axis) {
        double upper = topRight - topLeft;
        double lower = bottomRight - bottomLeft;
        if (axis == Axis.Z) {
            return top + (bottom - top) * (upper + 2 * lower) / (3 * (upper + lower));
        }
        return ((2 * upper + lower) * (topLeft + topRight) + (upper + 2 * lower) * (bottomLeft + bottomRight))
                / (6 * (upper + lower));
    }

    /** The part of its {@link #area} that lies before some x or z. */
    public double areaBefore(Axis axis, double limit) {
        if (axis == Axis.Z) {
            double z = Math.max(top, Math.min(bottom, limit));
            return (z - top) * (topRight - topLeft + right(z) - left(z)) / 8;
        }
        return (bottom - top)
                * (meanAboveZero(limit - topLeft, limit - bottomLeft)
                        - meanAboveZero(limit - topRight, limit - bottomRight))
                / 4;
    }

    /** The mean of the positive part of what runs straight from one value to another. */
    private static double meanAboveZero(double from, double to) {
        double high = Math.max(from, to);
        double low = Math.min(from, to);
        return low >= 0 ? (high + low) / 2 : high <= 0 ? 0 : high * high / (2 * (high - low));
    }

    public boolean contains(double x, double z) {
        return z >= top && z <= bottom && x >= left(z) && x <= right(z);
    }

    /**
     * How far one can go from a corner of the quarters, forward (1) or back (-1) along an axis, before touching this
     * tile; infinite if one never does.
     */
    public double distanceFrom(int x, int z, Axis axis, int direction) {
        double from;
        double to;
        if (axis == Axis.X) {
            boolean atTop = Math.abs(top - z) < HAIR;
            if (!atTop && Math.abs(bottom - z) >= HAIR) {
                return Double.POSITIVE_INFINITY;
            }
            from = (atTop ? topLeft : bottomLeft) - x;
            to = (atTop ? topRight : bottomRight) - x;
        } else {
            boolean atTop = Math.min(Math.abs(topLeft - x), Math.abs(topRight - x)) < HAIR;
            boolean atBottom = Math.min(Math.abs(bottomLeft - x), Math.abs(bottomRight - x)) < HAIR;
            if (!atTop && !atBottom) {
                return Double.POSITIVE_INFINITY;
            }
            from = (atTop ? top : bottom) - z;
            to = (atBottom ? bottom : top) - z;
        }
        return (direction > 0 ? to : -from) < -HAIR
                ? Double.POSITIVE_INFINITY
                : Math.max(0, direction > 0 ? from : -to);
    }

    private double left(double z) {
        return topLeft + (bottomLeft - topLeft) * (z - top) / (bottom - top);
    }

    private double right(double z) {
        return topRight + (bottomRight - topRight) * (z - top) / (bottom - top);
    }
}
