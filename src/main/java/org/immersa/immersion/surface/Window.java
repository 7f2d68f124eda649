package org.immersa.immersion.surface;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;

/** A weight from 0 to 1 on every node: 1 inside some surfaces and 0 outside. */
public final class Window {
    /** The share of a {@link #fading} window's width over which its slope dies away. */
    private static final double EASING = 0.25;

    private final List<Box> parts;
    private final List<Box> supports;
    private final Box box;
    /** By site, row by row. */
    private final float[][] weights = new float[Site.values().length][];

    private Window(
            Discretisation discretisation, List<Box> parts, ToDoubleFunction<Point> weight, Runnable checkpoint) {
        this.parts = parts;
        box = parts.stream().reduce(Box::union).orElseThrow();
        double h = discretisation.grid().spacing();
        for (Site site : Site.values()) {
            float[] values = new float[(int) box.size()];
            for (Box part : parts) {
                for (int j = part.top(); j <= part.bottom(); j++) {
                    checkpoint.run();
                    for (int i = part.left(); i <= part.right(); i++) {
                        values[index(i, j)] = (float) weight.applyAsDouble(
                                new Point((i + site.offset(Axis.X)) * h, (j + site.offset(Axis.Z)) * h));
                    }
                }
            }
            weights[site.ordinal()] = values;
        }
        supports = parts.stream().map(this::support).toList();
    }

    /** 1 inside or on the surfaces, each grown by a number of cells. */
    public static Window inside(
            Discretisation discretisation, List<Geometry> surfaces, double cells, Runnable checkpoint) {
        Grid grid = discretisation.grid();
        List<Predicate<Point>> tests = surfaces.stream()
                .map(surface -> Surfaces.enclosure(surface, grid, cells * grid.spacing()))
                .toList();
        return new Window(
                discretisation,
                parts(discretisation, surfaces, cells),
                point -> tests.stream().anyMatch(test -> test.test(point)) ? 1 : 0,
                checkpoint);
    }

    /** 1 up to some distance from the surfaces, from where it falls to 0 at a greater one. Both are in cells. It falls in a straight line, but reaches 0 with no kink. */
    public static Window fading(
            Discretisation discretisation, List<Geometry> surfaces, double from, double to, Runnable checkpoint) {
        Grid grid = discretisation.grid();
        ToDoubleFunction<Point> distance = Surfaces.distance(surfaces, grid);
        return new Window(
                discretisation,
                parts(discretisation, surfaces, to),
                point -> eased(Math.max(
                        0, Math.min(1, (to - distance.applyAsDouble(point) / grid.spacing()) / (to - from)))),
                checkpoint);
    }

    /** A line from 0 to 1 that sets off along a parabola. */
    private static double eased(double x) {
        return (x < EASING ? x * x / (2 * EASING) : x - EASING / 2) / (1 - EASING / 2);
    }

    /** A grown corner sticks out by up to twice the growth. */
    private static List<Box> parts(Discretisation discretisation, List<Geometry> surfaces, double growth) {
        return surfaces.stream()
                .map(surface -> nodesRound(surface, discretisation.grid())
                        .grown((int) Math.ceil(Math.max(0, 2 * growth)))
                        .intersection(discretisation.whole().undamped()))
                .toList();
    }

    /** S_emt, widened to hold the whole stencil of any source or receiver inside S_rec. */
    public static Window wide(Discretisation discretisation, List<Surfaces> pairs, Runnable checkpoint) {
        return inside(discretisation, pairs.stream().map(Surfaces::emitting).toList(), 0, checkpoint)
                .merged(
                        discretisation,
                        inside(
                                discretisation,
                                pairs.stream().map(Surfaces::recording).toList(),
                                Stencils.SINC_REACH - 0.25,
                                checkpoint),
                        Math::max);
    }

    /** For rectangles on the nodes: 1 inside, and a half on the sides and corners. */
    static Window halvedOnSides(Discretisation discretisation, List<Geometry> rectangles, Runnable checkpoint) {
        return inside(discretisation, rectangles, 0, checkpoint)
                .merged(discretisation, inside(discretisation, rectangles, -0.25, checkpoint), (a, b) -> (a + b) / 2);
    }

    /** The least box of nodes that holds a surface. */
    public static Box nodesRound(Geometry surface, Grid grid) {
        Geometry.Rectangle bounds = Surfaces.bounds(surface, grid);
        double h = grid.spacing();
        return new Box(
                (int) Math.floor(Math.max(-1, bounds.left() / h) + 1e-6),
                (int) Math.floor(Math.max(-1, bounds.top() / h) + 1e-6),
                (int) Math.ceil(Math.min(grid.columns(), bounds.right() / h) - 1e-6),
                (int) Math.ceil(Math.min(grid.rows(), bounds.bottom() / h) - 1e-6));
    }

    /** Combines two windows that have a part for each of the same local domains. */
    public Window merged(Discretisation discretisation, Window other, java.util.function.DoubleBinaryOperator rule) {
        double h = discretisation.grid().spacing();
        List<Box> both = IntStream.range(0, parts.size())
                .mapToObj(k -> parts.get(k).union(other.parts.get(k)))
                .toList();
        return new Window(
                discretisation, both, point -> rule.applyAsDouble(at(point, h), other.at(point, h)), () -> {});
    }

    private double at(Point point, double spacing) {
        int a = (int) Math.round(2 * point.x() / spacing);
        int b = (int) Math.round(2 * point.z() / spacing);
        return at(Site.values()[(a & 1) + 2 * (b & 1)], a >> 1, b >> 1);
    }

    public double at(Node node) {
        return at(node.field().site(), node.i(), node.j());
    }

    double outside(Node node) {
        return 1 - at(node);
    }

    private double at(Site site, int i, int j) {
        return box.contains(i, j) ? weights[site.ordinal()][index(i, j)] : 0;
    }

    /** For each local domain, the least box outside which its weights are zero. */
    public List<Box> supports() {
        return supports;
    }

    private Box support(Box part) {
        Box support = null;
        for (int j = part.top(); j <= part.bottom(); j++) {
            for (int i = part.left(); i <= part.right(); i++) {
                for (float[] values : weights) {
                    if (values[index(i, j)] > 0 && (support == null || !support.contains(i, j))) {
                        support = support == null ? new Box(i, j, i, j) : support.union(new Box(i, j, i, j));
                    }
                }
            }
        }
        return support == null ? part : support;
    }

    /** Whether the weights are the same within a reach of an index along both axes, and on the lines beside those, which a film's rows read. */
    boolean isFlatAt(int i, int j, int reach) {
        double centre = at(Site.NODE, i, j);
        for (Site site : Site.values()) {
            for (int d = -reach; d <= reach; d++) {
                for (int aside = -1; aside <= 1; aside++) {
                    if (at(site, i + d, j + aside) != centre || at(site, i + aside, j + d) != centre) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private int index(int i, int j) {
        return (j - box.top()) * box.columns() + i - box.left();
    }
}
