package org.immersa.fd.raster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits a quarter cell into trapezoids along the outlines that pass through it, by a sweep from top to bottom. A trapezoid
 * lasts as long as its two sides do, so there are only a few for each edge. Coordinates are in half spacings.
 */
final class Trapezoids {
    private static final double SLIVER = Tile.HAIR;

    record Trapezoid(Tile.Outline outline, int material) {}

    /** A shape's edges in the quarter's row, and the material that it puts in the place of another. */
    record Layer(List<Edge> edges, IntUnaryOperator paint) {}

    /** An edge that meets the quarter, with the trapezoid that is open to its right. */
    private static final class Side {
        final Edge edge;

        /** The depths between which it is in the quarter's column. */
        final double from;

        final double to;

        /** At the middle of the present band. */
        double x;

        @Nullable
        Side right;

        double top;
        double bottom;
        int material;

        Side(Edge edge, int a) {
            this.edge = edge;
            boolean upright = edge.x0() == edge.x1();
            from = upright ? edge.z0() : Math.max(edge.z0(), Math.min(edge.z(a), edge.z(a + 1)));
            to = upright ? edge.z1() : Math.min(edge.z1(), Math.max(edge.z(a), edge.z(a + 1)));
        }
    }

    /** A layer's edges near the quarter, and in order the depths at which those to the left of it begin or end. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Shape(List<Edge> near, double[] leftEnds, IntUnaryOperator paint) {
        boolean holds(double x, double z) {
            int found = Arrays.binarySearch(leftEnds, z);
            int passed = found < 0 ? ~found : found;
            while (passed < leftEnds.length && leftEnds[passed] <= z) {
                passed++;
            }
            boolean inside = passed % 2 == 1;
            for (Edge edge : near) {
                inside ^= edge.spans(z) && edge.x(z) < x;
            }
            return inside;
        }
    }

    private final int a;
    private final int b;
    private final int ground;
    private final List<Shape> shapes = new ArrayList<>();
    private final List<Trapezoid> done = new ArrayList<>();

    /**
     * @param layers from the bottom up, over the material {@code ground}
     * @param atCrossings whether to split where two outlines cross. An area hardly depends on that, but which bodies touch does
     */
    static List<Trapezoid> of(int a, int b, int ground, List<Layer> layers, boolean atCrossings) {
        return new Trapezoids(a, b, ground, layers).sweep(atCrossings);
    }

    private Trapezoids(int a, int b, int ground, List<Layer> layers) {
        this.a = a;
        this.b = b;
        this.ground = ground;
        for (Layer layer : layers) {
            List<Edge> near = new ArrayList<>();
            DoubleStream.Builder ends = DoubleStream.builder();
            for (Edge edge : layer.edges) {
                if (edge.right() < a) {
                    ends.add(edge.z0()).add(edge.z1());
                } else if (edge.left() <= a + 1) {
                    near.add(edge);
                }
            }
            shapes.add(new Shape(near, ends.build().sorted().toArray(), layer.paint));
        }
    }

    private List<Trapezoid> sweep(boolean atCrossings) {
        List<Side> sides = new ArrayList<>();
        Partition depths = new Partition(b);
        for (Shape shape : shapes) {
            int beneath = atCrossings ? sides.size() : 0;
            for (Edge edge : shape.near) {
                sides.subList(0, beneath).forEach(other -> depths.cutAt(edge.crossingDepth(other.edge)));
                sides.add(new Side(edge, a));
            }
        }
        sides.forEach(side -> depths.cutAt(side.from, side.to));
        sides.sort(Comparator.comparingDouble(side -> side.from));
        Side first = new Side(new Edge(a, b, a, b + 1), a);
        Side last = new Side(new Edge(a + 1, b, a + 1, b + 1), a);
        first.x = a;
        last.x = a + 1;
        List<Side> active = new ArrayList<>();
        int entered = 0;
        double top = b;
        for (double level : depths.bounds()) {
            double bottom = level > b + 1 - 4 * SLIVER ? b + 1 : level;
            if (bottom - top <= 4 * SLIVER) {
                continue;
            }
            double z = (top + bottom) / 2;
            active.removeIf(side -> side.to <= z);
            List<Edge> flat = new ArrayList<>();
            for (; entered < sides.size() && sides.get(entered).from <= z; entered++) {
                Side side = sides.get(entered);
                if (side.to > z) {
                    active.add(side);
                } else {
                    flat.add(side.edge);
                }
            }
            active.forEach(side -> side.x = side.edge.x(z));
            active.sort((one, other) -> Double.compare(one.x, other.x));
            Side left = first;
            for (int k = 0; k <= active.size(); k++) {
                Side right = k < active.size() ? active.get(k) : last;
                if (right.x - left.x > SLIVER && (k == active.size() || right.x < a + 1 - SLIVER)) {
                    extend(left, right, top, bottom, flat);
                    left = right;
                }
            }
            top = bottom;
        }
        close(first);
        sides.forEach(this::close);
        return done;
    }

    /** Adds a band to the trapezoid between two sides. An edge that lies flat along the band's top starts a new one. */
    private void extend(Side left, Side right, double top, double bottom, List<Edge> flat) {
        boolean goesOn = right.equals(left.right) && left.bottom == top;
        for (int k = 0; goesOn && k < flat.size(); k++) {
            goesOn = flat.get(k).right() <= left.edge.x(top) || flat.get(k).left() >= right.edge.x(top);
        }
        if (!goesOn) {
            close(left);
            left.right = right;
            left.top = top;
            left.material = ground;
            for (Shape shape : shapes) {
                if (shape.holds((left.x + right.x) / 2, (top + bottom) / 2)) {
                    left.material = shape.paint.applyAsInt(left.material);
                }
            }
        }
        left.bottom = bottom;
    }

    private void close(Side left) {
        Side right = left.right;
        if (right != null) {
            done.add(new Trapezoid(
                    new Tile.Outline(
                            left.top - b,
                            left.bottom - b,
                            left.edge.x(left.top) - a,
                            right.edge.x(left.top) - a,
                            left.edge.x(left.bottom) - a,
                            right.edge.x(left.bottom) - a),
                    left.material));
        }
    }
}
