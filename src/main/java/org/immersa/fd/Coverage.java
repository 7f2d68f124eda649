package org.immersa.fd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialField;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Which materials fill each quarter cell of a box, by exact area. A quarter's result depends only on the shapes that
 * touch it, so a local grid gets the very bits that the full grid does.
 *
 * <p>Coordinates are in half spacings: quarter (a, b) spans a to a + 1 and b to b + 1. Beyond the model the nearest
 * quarter inside it stands in.
 */
final class Coverage {
    /** Slivers thinner than this are round-off; a sliver of fluid would otherwise cut a solid in two. */
    private static final double SLIVER = 1e-9;

    /** In cells: a thinner void might empty no half cell at some angles. */
    private static final double THIN = 1.8;

    private record Edge(double x0, double z0, double x1, double z1) {
        boolean spans(double z) {
            return z0 <= z && z < z1;
        }

        double x(double z) {
            return x0 + (x1 - x0) * (z - z0) / (z1 - z0);
        }
    }

    /** A shape that covers part of a quarter, with its edges in that row, over what lay there before. */
    private record Cut(List<Edge> edges, int material, int beneath) {}

    private final List<Material> materials;
    private final @Nullable MaterialField[] varying;
    private final int[] states;
    private final Grid grid;
    private final Equation physics;
    private final Box quarters;
    /** A material's number, or the complement of a cut's. */
    private final int[] fills;

    private final List<Cut> cuts = new ArrayList<>();
    private final Map<Integer, Map<Integer, Double>> mixtures = new HashMap<>();

    Coverage(Model model, Box nodes) {
        Grid grid = model.grid();
        List<String> names = List.copyOf(model.materials().keySet());
        materials = names.stream().map(model::settled).toList();
        varying = new MaterialField[names.size()];
        states = materials.stream()
                .mapToInt(material -> states(material.extremes()))
                .toArray();
        this.grid = grid;
        physics = model.physics();
        int lastColumn = Math.min(2 * (grid.columns() - 1), (int) (2 * grid.width() / grid.spacing() + 1e-6)) - 1;
        int lastRow = Math.min(2 * (grid.rows() - 1), (int) (2 * grid.depth() / grid.spacing() + 1e-6)) - 1;
        quarters = new Box(2 * nodes.left() - 1, 2 * nodes.top() - 1, 2 * nodes.right() + 1, 2 * nodes.bottom() + 1)
                .intersection(new Box(0, 0, lastColumn, lastRow));
        fills = new int[Math.toIntExact(quarters.size())];
        Arrays.fill(fills, names.indexOf(model.background()));
        for (Shape shape : model.visibleShapes()) {
            int number = names.indexOf(shape.material());
            boolean isVoid =
                    !materials.get(number).varies() && materials.get(number).speed(physics) == 0;
            for (List<Point> body : shape.geometry().bodies(grid)) {
                paint(body, 2 / grid.spacing(), isVoid && isThin(body) ? slit() : number);
            }
        }
    }

    /** The number of the one uniform material that fills a node's cell, or -1 if there is none. */
    int soleMaterial(Site site, int i, int j) {
        int a = firstQuarter(site, Axis.X, i);
        int b = firstQuarter(site, Axis.Z, j);
        int fill = fills[index(a, b)];
        return fill >= 0
                        && fill != slit()
                        && !materials.get(fill).varies()
                        && fill == fills[index(a + 1, b)]
                        && fill == fills[index(a, b + 1)]
                        && fill == fills[index(a + 1, b + 1)]
                ? fill
                : -1;
    }

    /** What fills a node's cell. */
    List<Cell.Part> parts(Site site, int i, int j) {
        List<Cell.Part> parts = new ArrayList<>();
        for (int corner = 0; corner < 4; corner++) {
            parts.addAll(quarter(
                    firstQuarter(site, Axis.X, i) + corner % 2, firstQuarter(site, Axis.Z, j) + corner / 2, corner));
        }
        return parts;
    }

    /** What fills one quarter, as a corner of some cell. */
    List<Cell.Part> quarter(int a, int b, int corner) {
        int index = index(a, b);
        if (fills[index] >= 0) {
            return List.of(part(fills[index], index, corner, 1));
        }
        return mixtures.computeIfAbsent(index, this::mixture).entrySet().stream()
                .map(share -> part(share.getKey(), index, corner, share.getValue()))
                .toList();
    }

    /** One bit each for whether a quarter holds any void, fluid or solid. */
    int states(int a, int b) {
        int fill = fills[index(a, b)];
        return fill >= 0 && fill != slit() && Integer.bitCount(states[fill]) == 1
                ? states[fill]
                : states(quarter(a, b, 0).stream().map(Cell.Part::material).toList());
    }

    private static int states(List<Material> uniform) {
        return uniform.stream()
                .mapToInt(material -> material.vacuum() ? 1 : material.vs() == 0 ? 2 : 4)
                .reduce(0, (a, b) -> a | b);
    }

    private Cell.Part part(int number, int index, int corner, double share) {
        Material material = number == slit() ? Material.VACUUM : materialOf(number, index);
        return new Cell.Part(
                material.speed(physics) > 0 ? material : Material.VACUUM, corner, share / 4, number == slit());
    }

    /** The number that stands for the material of a thin void. */
    private int slit() {
        return materials.size();
    }

    /** By twice its area over its perimeter, which is the thickness of a long strip. */
    private boolean isThin(List<Point> outline) {
        double twiceArea = 0;
        double perimeter = 0;
        for (int k = 0; k < outline.size(); k++) {
            Point p = outline.get(k);
            Point q = outline.get((k + 1) % outline.size());
            twiceArea += p.x() * q.z() - q.x() * p.z();
            perimeter += p.distance(q);
        }
        return Math.abs(twiceArea) < THIN * grid.spacing() * perimeter;
    }

    /** A material that varies is taken at the middle of the quarter. */
    private Material materialOf(int number, int index) {
        Material material = materials.get(number);
        if (!material.varies()) {
            return material;
        }
        MaterialField field = varying[number];
        if (field == null) {
            field = material.over(grid);
            varying[number] = field;
        }
        int a = quarters.left() + index % quarters.columns();
        int b = quarters.top() + index / quarters.columns();
        return field.at((a + 0.5) * grid.spacing() / 2, (b + 0.5) * grid.spacing() / 2);
    }

    private static int firstQuarter(Site site, Axis axis, int index) {
        return 2 * index - (site.half(axis) ? 0 : 1);
    }

    private int index(int a, int b) {
        int column = Math.min(quarters.right(), Math.max(quarters.left(), a)) - quarters.left();
        int row = Math.min(quarters.bottom(), Math.max(quarters.top(), b)) - quarters.top();
        return row * quarters.columns() + column;
    }

    private void paint(List<Point> outline, double scale, int material) {
        Map<Integer, List<Edge>> rows = new TreeMap<>();
        for (int k = 0; k < outline.size(); k++) {
            Point p = outline.get(k);
            Point q = outline.get((k + 1) % outline.size());
            Point upper = p.z() <= q.z() ? p : q;
            Point lower = p.z() <= q.z() ? q : p;
            Edge edge = new Edge(
                    snap(upper.x() * scale), snap(upper.z() * scale), snap(lower.x() * scale), snap(lower.z() * scale));
            for (int b = (int) Math.max(quarters.top(), Math.floor(edge.z0));
                    b < edge.z1 && b <= quarters.bottom();
                    b++) {
                rows.computeIfAbsent(b, row -> new ArrayList<>()).add(edge);
            }
        }
        rows.forEach((b, edges) -> paintRow(b, edges, material));
    }

    private static double snap(double position) {
        return Math.abs(position - Math.rint(position)) < SLIVER ? Math.rint(position) : position;
    }

    private void paintRow(int b, List<Edge> edges, int material) {
        BitSet touched = new BitSet();
        for (Edge edge : edges) {
            boolean level = edge.z0 == edge.z1;
            double entry = level ? edge.x0 : edge.x(Math.max(edge.z0, b));
            double exit = level ? edge.x1 : edge.x(Math.min(edge.z1, b + 1));
            int from = (int) Math.max(quarters.left(), Math.floor(Math.min(entry, exit)));
            int to = (int) Math.min(quarters.right() + 1, Math.ceil(Math.max(entry, exit)));
            if (from < to) {
                touched.set(from, to);
            }
        }
        touched.stream().forEach(a -> {
            cuts.add(new Cut(edges, material, fills[index(a, b)]));
            fills[index(a, b)] = ~(cuts.size() - 1);
        });
        double[] crossings = crossings(edges, b + 0.5);
        for (int k = 0; k + 1 < crossings.length; k += 2) {
            for (int a = (int) Math.max(quarters.left(), Math.rint(crossings[k]));
                    a + 0.5 < crossings[k + 1] && a <= quarters.right();
                    a++) {
                if (!touched.get(a)) {
                    fills[index(a, b)] = material;
                }
            }
        }
    }

    private static double[] crossings(List<Edge> edges, double z) {
        double[] found = new double[edges.size()];
        int count = 0;
        for (Edge edge : edges) {
            if (edge.spans(z)) {
                found[count++] = edge.x(z);
            }
        }
        Arrays.sort(found, 0, count);
        return Arrays.copyOf(found, count);
    }

    /** Splits a cut quarter into trapezoids, and gives each to the topmost shape that holds it. */
    private Map<Integer, Double> mixture(int index) {
        int a = quarters.left() + index % quarters.columns();
        int b = quarters.top() + index / quarters.columns();
        List<Cut> stack = new ArrayList<>();
        int ground = fills[index];
        for (; ground < 0; ground = cuts.get(~ground).beneath) {
            stack.add(cuts.get(~ground));
        }
        Map<Integer, Double> areas = new TreeMap<>();
        Partition depths = new Partition(b);
        stack.forEach(cut -> cut.edges.forEach(edge -> addTurns(edge, a, depths)));
        double[] levels = depths.bounds();
        double[][] crossings = new double[stack.size()][];
        for (int band = 1; band < levels.length; band++) {
            double z = (levels[band - 1] + levels[band]) / 2;
            Partition across = new Partition(a);
            for (int k = 0; k < crossings.length; k++) {
                crossings[k] = crossings(stack.get(k).edges, z);
                across.cutAt(crossings[k]);
            }
            double[] columns = across.bounds();
            for (int piece = 1; piece < columns.length; piece++) {
                double x = (columns[piece - 1] + columns[piece]) / 2;
                int material = ground;
                for (int k = stack.size() - 1; k >= 0; k--) {
                    if (isInside(crossings[k], x)) {
                        material = stack.get(k).material;
                    }
                }
                areas.merge(
                        material,
                        (levels[band] - levels[band - 1]) * (columns[piece] - columns[piece - 1]),
                        Double::sum);
            }
        }
        areas.values().removeIf(area -> area < SLIVER);
        return areas;
    }

    private static boolean isInside(double[] crossings, double x) {
        boolean inside = false;
        for (double crossing : crossings) {
            inside ^= crossing < x;
        }
        return inside;
    }

    /** The depths at which an edge begins, ends, or passes a side of column a. */
    private static void addTurns(Edge edge, int a, Partition depths) {
        if (Math.max(edge.x0, edge.x1) >= a && Math.min(edge.x0, edge.x1) <= a + 1) {
            double slope = (edge.z1 - edge.z0) / (edge.x1 - edge.x0);
            depths.cutAt(edge.z0, edge.z1, edge.z0 + (a - edge.x0) * slope, edge.z0 + (a + 1 - edge.x0) * slope);
        }
    }
}
