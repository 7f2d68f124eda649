package org.immersa.fd.raster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Site;
import org.immersa.fd.physics.Cell;
import org.immersa.fd.raster.Trapezoids.Trapezoid;
import org.immersa.model.Change;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialField;
import org.immersa.model.Model;
import org.immersa.model.Phase;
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
public final class Coverage {
    /** Slivers thinner than this are round-off; a sliver of fluid would otherwise cut a solid in two. */
    private static final double SLIVER = Tile.HAIR;

    /** A contact that cuts this many quarters in a row runs along an edge, rather than across it. */
    private static final int GRAZING = 5;

    /** A shape that covers part of a quarter, with its edges in that row, over what lay there before. */
    private record Cut(List<Edge> edges, IntUnaryOperator paint, int beneath) {}

    /** What a change makes of the material with a number. These are numbered on from the table's. */
    private record Changed(int material, Change change) {}

    private final List<Material> materials;
    private final @Nullable MaterialField[] varying;
    private final int[] phases;
    private final boolean hasContacts;
    private final Set<Phase> present;
    private final Grid grid;
    private final Equation physics;
    private final Box quarters;
    /** A material's number, or the complement of a cut's. */
    private final int[] fills;

    private final List<Changed> changed = new ArrayList<>();
    private final List<Cut> cuts = new ArrayList<>();
    private final Map<Integer, List<Trapezoid>> split = new HashMap<>();
    private final Map<Integer, List<Tip>> tips = new HashMap<>();
    private final BitSet nearATip = new BitSet();

    public Coverage(Model drawn, Box nodes) {
        Model model = drawn.withShapes(
                drawn.shapes().stream().map(drawn::closedIfTight).toList());
        Grid grid = model.grid();
        List<String> names = List.copyOf(model.materials().keySet());
        materials = names.stream().map(model::settled).toList();
        varying = new MaterialField[names.size()];
        this.grid = grid;
        physics = model.physics();
        hasContacts = model.hasContacts();
        phases = materials.stream()
                .mapToInt(material -> phases(material.extremes()))
                .toArray();
        int lastColumn = Math.min(2 * (grid.columns() - 1), (int) (2 * grid.width() / grid.spacing() + 1e-6)) - 1;
        int lastRow = Math.min(2 * (grid.rows() - 1), (int) (2 * grid.depth() / grid.spacing() + 1e-6)) - 1;
        quarters = new Box(2 * nodes.left() - 1, 2 * nodes.top() - 1, 2 * nodes.right() + 1, 2 * nodes.bottom() + 1)
                .intersection(new Box(0, 0, lastColumn, lastRow));
        fills = new int[Math.toIntExact(quarters.size())];
        Arrays.fill(fills, names.indexOf(model.background()));
        Corners corners = new Corners(model);
        present = new TreeSet<>(model.phases());
        Map<Tip, Integer> found = new LinkedHashMap<>();
        for (Shape shape : model.visibleShapes()) {
            Change change = shape.change();
            if (change != null) {
                Map<Integer, Integer> numbers = new HashMap<>();
                shape.geometry()
                        .bodies(grid)
                        .forEach(body -> paint(
                                body,
                                true,
                                under -> numbers.computeIfAbsent(under, unused -> {
                                    changed.add(new Changed(under, change));
                                    return materials.size() + changed.size() - 1;
                                })));
                continue;
            }
            int number = names.indexOf(shape.material());
            List<Phase> hosts = present.stream()
                    .filter(host -> phases[number] < 1 << host.ordinal())
                    .toList();
            for (List<Point> body : shape.geometry().bodies(grid)) {
                if (hasContacts && physics != Equation.POROELASTIC && isNear(body)) {
                    Map<Tip, String> own = corners.tips(shape, body, hosts);
                    paint(hosts.contains(Phase.SOLID) ? corners.blunted(shape, body, own.keySet()) : body, number);
                    own.forEach((tip, filling) -> found.put(tip, names.indexOf(filling)));
                } else {
                    paint(body, number);
                }
            }
        }
        found.forEach(this::addSeam);
        Edges edges = model.edges();
        IntPredicate openRow = b -> b == 0
                ? !edges.top().reflects()
                : b == lastRow && !edges.bottom().reflects();
        IntPredicate openColumn = a -> a == 0
                ? !edges.left().reflects()
                : a == lastColumn && !edges.right().reflects();
        IntStream.of(0, lastColumn).filter(openColumn).forEach(a -> flattenAlong(Axis.X, a, openRow));
        IntStream.of(0, lastRow).filter(openRow).forEach(b -> flattenAlong(Axis.Z, b, openColumn));
    }

    /**
     * The last quarters are repeated all through an absorbing layer, so a contact that runs along the edge within them would
     * make the layer a stack of thin plates. Such quarters are filled with what touches their outer side. So is a corner's, if
     * the layers of both axes repeat it.
     */
    private void flattenAlong(Axis normal, int line, IntPredicate isOpenCorner) {
        boolean upright = normal == Axis.X;
        int first = upright ? quarters.top() : quarters.left();
        int last = upright ? quarters.bottom() : quarters.right();
        IntPredicate mixed = k -> Integer.bitCount(upright ? phases(line, k) : phases(k, line)) > 1;
        int k = first;
        while (quarters.contains(upright ? line : k, upright ? k : line)) {
            int end = IntStream.rangeClosed(k, last)
                    .filter(mixed.negate())
                    .findFirst()
                    .orElse(last + 1);
            for (int along = k; along < end; along++) {
                int index = upright ? index(line, along) : index(along, line);
                List<Integer> outermost = trapezoids(index).stream()
                        .filter(trapezoid ->
                                trapezoid.outline().mirrored(line > 0, line > 0).touchesStart(normal))
                        .map(Trapezoid::material)
                        .distinct()
                        .toList();
                if (outermost.size() == 1 && (end - k >= GRAZING || isOpenCorner.test(along))) {
                    fills[index] = outermost.get(0);
                }
            }
            k = end + 1;
        }
    }

    /**
     * Splits the tiles along a tip's seam, and tells the quarters round it of the tip. The springs stand for the opening of the crack
     * itself, so a liquid in the crack must push on them too: it runs on along the seam as the thinnest of films.
     */
    private void addSeam(Tip tip, int filling) {
        if (tip.host() == Phase.SOLID) {
            boolean wet = phases[filling] == 1 << Phase.LIQUID.ordinal();
            paint(
                    tip.seam(wet).stream()
                            .map(point -> new Point(grid.spacing() * point.x(), grid.spacing() * point.z()))
                            .toList(),
                    true,
                    under -> wet && isSolid(under) ? filling : under);
        }
        // A quarter reaches this many cells from its middle.
        double slack = 0.36;
        int reach = (int) Math.ceil(2 * (Tip.FACES + Math.min(tip.halfWidth(), Tip.FACES)));
        Box near = new Box(0, 0, 0, 0).grown(reach);
        for (int k = 0; k < near.size(); k++) {
            int a = (int) (2 * tip.point().x()) + near.left() + k % near.columns();
            int b = (int) (2 * tip.point().z()) + near.top() + k / near.columns();
            double along = tip.along((a + 0.5) / 2, (b + 0.5) / 2);
            double aside = Math.abs(tip.across((a + 0.5) / 2, (b + 0.5) / 2)) - (along < slack ? tip.halfWidth() : 0);
            if (quarters.contains(a, b) && along > -Tip.FACES - slack && along < Tip.SEAM + slack && aside < slack) {
                tips.computeIfAbsent(index(a, b), unused -> new ArrayList<>()).add(tip);
                nearATip.set(index(a, b));
            }
        }
    }

    private boolean isSolid(int number) {
        return number < materials.size()
                ? phases[number] == 1 << Phase.SOLID.ordinal()
                : isSolid(changed.get(number - materials.size()).material);
    }

    /** Those of the whole model. */
    public Set<Phase> phases() {
        return present;
    }

    public boolean hasTips() {
        return !tips.isEmpty();
    }

    /** Those whose seam or faces may pass through a quarter. */
    public List<Tip> tips(int a, int b) {
        return quarters.contains(a, b) && nearATip.get(index(a, b))
                ? tips.getOrDefault(index(a, b), List.of())
                : List.of();
    }

    /** Whether a body, or a seam of it, may reach the box. */
    private boolean isNear(List<Point> body) {
        double scale = 2 / grid.spacing();
        DoubleSummaryStatistics xs =
                body.stream().mapToDouble(point -> scale * point.x()).summaryStatistics();
        DoubleSummaryStatistics zs =
                body.stream().mapToDouble(point -> scale * point.z()).summaryStatistics();
        Box near = quarters.grown(2 * (int) Math.ceil(Tip.FACES) + 2);
        return xs.getMax() > near.left()
                && xs.getMin() < near.right()
                && zs.getMax() > near.top()
                && zs.getMin() < near.bottom();
    }

    /** The number of the one uniform material that fills a node's cell, or -1 if there is none. */
    public int soleMaterial(Site site, int i, int j) {
        int a = firstQuarter(site, Axis.X, i);
        int b = firstQuarter(site, Axis.Z, j);
        int fill = fills[index(a, b)];
        return fill >= 0
                        && fill < materials.size()
                        && !materials.get(fill).varies()
                        && fill == fills[index(a + 1, b)]
                        && fill == fills[index(a, b + 1)]
                        && fill == fills[index(a + 1, b + 1)]
                ? fill
                : -1;
    }

    /** What fills a node's cell. */
    public List<Cell.Part> parts(Site site, int i, int j) {
        List<Cell.Part> parts = new ArrayList<>();
        for (int corner = 0; corner < 4; corner++) {
            parts.addAll(quarter(
                    firstQuarter(site, Axis.X, i) + corner % 2, firstQuarter(site, Axis.Z, j) + corner / 2, corner));
        }
        return parts;
    }

    /** What fills one quarter, as a corner of some cell. */
    public List<Cell.Part> quarter(int a, int b, int corner) {
        int index = index(a, b);
        if (fills[index] >= 0) {
            return List.of(part(fills[index], index, corner, 1));
        }
        return mixture(index).entrySet().stream()
                .map(share -> part(share.getKey(), index, corner, share.getValue()))
                .toList();
    }

    /** A bit for each {@link Phase} that a quarter holds, by its ordinal. */
    public int phases(int a, int b) {
        int fill = fills[index(a, b)];
        if (fill >= 0) {
            return fill < materials.size() && Integer.bitCount(phases[fill]) == 1
                    ? phases[fill]
                    : 1 << phase(materialOf(fill, index(a, b))).ordinal();
        }
        return phases(tiles(a, b).stream().map(tile -> tile.material).toList());
    }

    private int phases(List<Material> uniform) {
        return uniform.stream()
                .mapToInt(material -> 1 << phase(material).ordinal())
                .reduce(0, (a, b) -> a | b);
    }

    private Phase phase(Material material) {
        return Phase.onGrid(material, physics, grid.spacing());
    }

    /** Beyond the model its last quarter is repeated as in a hall of mirrors, so that what runs out of it stays joined. */
    public List<Tile> tiles(int a, int b) {
        int index = index(a, b);
        boolean turnedX = ((a - quarters.left() - index % quarters.columns()) & 1) != 0;
        boolean turnedZ = ((b - quarters.top() - index / quarters.columns()) & 1) != 0;
        List<Tile> tiles = new ArrayList<>();
        for (Trapezoid trapezoid : trapezoids(index)) {
            Material material = materialOf(trapezoid.material(), index);
            tiles.add(new Tile(
                    a, b, trapezoid.outline().mirrored(turnedX, turnedZ), material, phase(material), tips(a, b)));
        }
        return tiles;
    }

    private Cell.Part part(int number, int index, int corner, double share) {
        Material material = materialOf(number, index);
        return new Cell.Part(phase(material) == Phase.VOID ? Material.VACUUM : material, corner, share / 4);
    }

    /** A material that varies is taken at the middle of the quarter. */
    private Material materialOf(int number, int index) {
        double x = (quarters.left() + index % quarters.columns() + 0.5) * grid.spacing() / 2;
        double z = (quarters.top() + Math.floorDiv(index, quarters.columns()) + 0.5) * grid.spacing() / 2;
        if (number >= materials.size()) {
            Changed made = changed.get(number - materials.size());
            return made.change.applied(materialOf(made.material, index), grid, x, z);
        }
        Material material = materials.get(number);
        if (!material.varies()) {
            return material;
        }
        MaterialField field = varying[number];
        if (field == null) {
            field = material.over(grid);
            varying[number] = field;
        }
        return field.at(x, z);
    }

    private static int firstQuarter(Site site, Axis axis, int index) {
        return 2 * index - (site.half(axis) ? 0 : 1);
    }

    private int index(int a, int b) {
        int column = Math.min(quarters.right(), Math.max(quarters.left(), a)) - quarters.left();
        int row = Math.min(quarters.bottom(), Math.max(quarters.top(), b)) - quarters.top();
        return row * quarters.columns() + column;
    }

    private void paint(List<Point> outline, int material) {
        paint(outline, false, under -> material);
    }

    /** {@code material} gives the number that takes the place of another. Unless it is {@code sheer}, that does not depend on the other. */
    private void paint(List<Point> outline, boolean sheer, IntUnaryOperator material) {
        double scale = 2 / grid.spacing();
        Map<Integer, List<Edge>> rows = new TreeMap<>();
        for (int k = 0; k < outline.size(); k++) {
            Point p = outline.get(k);
            Point q = outline.get((k + 1) % outline.size());
            Point upper = p.z() <= q.z() ? p : q;
            Point lower = p.z() <= q.z() ? q : p;
            Edge edge = new Edge(
                    snap(upper.x() * scale), snap(upper.z() * scale), snap(lower.x() * scale), snap(lower.z() * scale));
            for (int b = (int) Math.max(quarters.top(), Math.floor(edge.z0()));
                    b < edge.z1() && b <= quarters.bottom();
                    b++) {
                rows.computeIfAbsent(b, row -> new ArrayList<>()).add(edge);
            }
        }
        rows.forEach((b, edges) -> paintRow(b, edges, sheer, material));
    }

    private static double snap(double position) {
        return Math.abs(position - Math.rint(position)) < SLIVER ? Math.rint(position) : position;
    }

    private void paintRow(int b, List<Edge> edges, boolean sheer, IntUnaryOperator material) {
        BitSet touched = new BitSet();
        for (Edge edge : edges) {
            boolean level = edge.z0() == edge.z1();
            double entry = level ? edge.x0() : edge.x(Math.max(edge.z0(), b));
            double exit = level ? edge.x1() : edge.x(Math.min(edge.z1(), b + 1));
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
                int under = fills[index(a, b)];
                if (!touched.get(a) && sheer && under < 0) {
                    cuts.add(new Cut(edges, material, under));
                    fills[index(a, b)] = ~(cuts.size() - 1);
                } else if (!touched.get(a)) {
                    fills[index(a, b)] = material.applyAsInt(under);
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

    private Map<Integer, Double> mixture(int index) {
        Map<Integer, Double> areas = new TreeMap<>();
        trapezoids(index)
                .forEach(trapezoid ->
                        areas.merge(trapezoid.material(), trapezoid.outline().area(), Double::sum));
        return areas;
    }

    private List<Trapezoid> trapezoids(int index) {
        return fills[index] >= 0
                ? List.of(new Trapezoid(Tile.Outline.SQUARE, fills[index]))
                : split.computeIfAbsent(index, this::split);
    }

    /** Splits a cut quarter into trapezoids, and gives each to the topmost shape that holds it. */
    private List<Trapezoid> split(int index) {
        List<Trapezoids.Layer> layers = new ArrayList<>();
        int ground = fills[index];
        for (; ground < 0; ground = cuts.get(~ground).beneath) {
            layers.add(0, new Trapezoids.Layer(cuts.get(~ground).edges, cuts.get(~ground).paint));
        }
        return Trapezoids.of(
                quarters.left() + index % quarters.columns(),
                quarters.top() + index / quarters.columns(),
                ground,
                layers,
                hasContacts);
    }
}
