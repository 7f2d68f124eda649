package org.immersa.fd.contact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.physics.Cell;
import org.immersa.fd.raster.Tile;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * The weights of sources and receivers in a model. Fields jump at a contact, so a stencil there uses only the values of
 * the body that its point lies in. A value counts in full if that body fills half its cell, and less if less; the rest of its weight goes
 * to a quadratic fitted to the values round the point. So the weights change smoothly as the contact moves.
 *
 * <p>A solid's stresses are rough in the cells that a contact cuts, and on a slope no spacing cures that. So near its {@link Faces} they
 * are read from the fit alone. On a face, only the strain along it is taken from the fit, and the traction from the fluid or the void beyond.
 */
public final class Placement {
    /** In cells: the width of the Gaussian that weighs the nodes in the fit. */
    private static final double FIT_WIDTH = 1.2;

    /** The same for the stresses near a face. They change quickly with depth, so a wider one does worse. */
    private static final double STRESS_FIT_WIDTH = 1;

    /** Keeps the fit solvable in a body too thin to fix a slope or a curvature. */
    private static final double RIDGE = 1e-5;

    /** The sum of a fit's weights in a body about half a cell thick. */
    private static final double THIN = 1.5;

    /**
     * In a thinner body, a slope across it rests on a node or two, and magnifies them. A receiver can bear that, but a loop between
     * two grids cannot. So there the ridge is up to this share of the weights.
     */
    private static final double THIN_RIDGE = 0.2;

    /** In cells: a point this near a contact lies on it, and belongs to the heavier side. */
    private static final double HAIR = 1e-4;

    /** In cells: a point in a void that is this near a solid is taken to be on it, and reads the field continued. */
    private static final double NEAR_MISS = 0.4;

    private static final int TERMS = 6;

    /** The copy that a body has at a node, how far it is trusted, and the weight that its field is held times. */
    private record Value(Node node, double trust, double held) {}

    /**
     * A body as far as it is reached by going outward from one of its tiles. That stops at a crack.
     *
     * @param tiles in the order in which they were reached
     */
    private record Body(Tile start, Set<Tile> tiles, Function<Node, @Nullable Value> values) {}

    private final Discretisation discretisation;
    private final Model model;
    private final EdgeSlopes slopes;
    private final WeldedInterfaces interfaces;
    private final InterfaceKinks kinks;
    private final EdgeWeights edgeWeights;

    /** Null if the model has one phase. */
    private final @Nullable Cells cells;

    private final Map<Tile, Body> bodies = new HashMap<>();
    private final Map<Point, Faces> faces = new HashMap<>();
    private @Nullable MaterialMap map;

    public Placement(Discretisation discretisation, Model model, List<Point> points) {
        this.discretisation = discretisation;
        this.model = model;
        slopes = new EdgeSlopes(discretisation, model);
        Box box = points.stream().map(this::around).reduce(Box::union).orElse(new Box(0, 0, 0, 0));
        cells = model.phases().size() < 2 || points.isEmpty() ? null : new Cells(discretisation, model, box);
        interfaces = new WeldedInterfaces(discretisation, model, box);
        kinks = new InterfaceKinks(interfaces);
        edgeWeights = new EdgeWeights(discretisation, model.phases(), cells, box);
    }

    private Box around(Point point) {
        int i = (int) (point.x() / discretisation.grid().spacing());
        int j = (int) (point.z() / discretisation.grid().spacing());
        return new Box(i, j, i, j).grown(Stencils.SINC_REACH + 2);
    }

    /** The weights that give a quantity at one of the points. */
    public Map<Node, Double> weights(Component.Quantity quantity, Point point) {
        Map<Node, Double> plain = edgeWeights.unkinked(InterfaceJumps.weights(
                interfaces, quantity, point, each -> kinks.mended(slopes.weights(each, point), each, point)));
        // At a free edge the weights also take in another field.
        Map<Field, Map<Node, Double>> byField = new LinkedHashMap<>();
        plain.forEach((node, weight) -> byField.computeIfAbsent(node.field(), field -> new LinkedHashMap<>())
                .put(node, weight));
        Map<Node, Double> weights = new LinkedHashMap<>();
        if (cells != null && quantity.field().stage() == Stage.STRESS && isNearAFace(cells, point, plain.keySet())) {
            return overHeld(stored(cells.cut(), stressNearFaces(cells.cut(), quantity, point, byField)));
        }
        byField.forEach((field, ofField) ->
                weights.putAll(confined(ofField, field, new Sample(point, point, 1), node -> true, 0)));
        return overHeld(weights);
    }

    private boolean isNearAFace(Cells near, Point point, Set<Node> stencil) {
        return model.physics() != Equation.POROELASTIC
                && stencil.stream().anyMatch(node -> near.isNearAContact(node.i(), node.j()))
                && bodyAt(near.cut(), point).start.phase == Phase.SOLID
                && facesAt(near.cut(), point).nearness() > 0;
    }

    private Faces facesAt(CutCells cut, Point point) {
        return faces.computeIfAbsent(
                point, at -> Faces.round(cut, at.times(1 / discretisation.grid().spacing()), bodyAt(cut, at).tiles));
    }

    /** The weights of true values, from the plain ones of each field. */
    private Map<Node, Double> stressNearFaces(
            CutCells cut, Component.Quantity quantity, Point point, Map<Field, Map<Node, Double>> plain) {
        Body solid = bodyAt(cut, point);
        Faces near = facesAt(cut, point);
        List<Field> fields = InterfaceJumps.fieldsWith(interfaces, quantity.field());
        Map<Node, Double> weights = new LinkedHashMap<>();
        // By body and field: what is wanted of each term of its fit.
        Map<Tile, Map<Field, DMatrixRMaj>> wanted = new LinkedHashMap<>();
        BiFunction<Body, Field, DMatrixRMaj> moments =
                (body, field) -> wanted.computeIfAbsent(body.start, start -> new LinkedHashMap<>())
                        .computeIfAbsent(field, unused -> new DMatrixRMaj(TERMS, 1));
        plain.forEach((field, taps) ->
                keep(taps, 1 - near.nearness(), point, solid.values, weights, moments.apply(solid, field)));
        if (quantity.derivative() == null && !near.spots().isEmpty()) {
            // An adjoint gradient does not follow the weights, so an image must not change them.
            Point within = inside(solid.start);
            DMatrixRMaj stiffness = InterfaceJumps.coefficients(
                    interfaces, model.settled(map().nameAt(within.x(), within.z())), fields);
            for (Faces.Spot spot : near.spots()) {
                DMatrixRMaj relief = InterfaceJumps.relief(interfaces, stiffness, spot.normal(), fields);
                DMatrixRMaj powers = powers(spot.offset().x(), spot.offset().z());
                for (Field field : fields) {
                    double share = spot.share() * relief.get(fields.indexOf(quantity.field()), fields.indexOf(field));
                    CommonOps_DDRM.addEquals(moments.apply(solid, field), -share, powers);
                    if (spot.beyond().phase.isFluid() && field.site() == Site.NODE) {
                        CommonOps_DDRM.addEquals(moments.apply(bodyFrom(cut, spot.beyond()), field), share, powers);
                    }
                }
            }
        }
        double width = FIT_WIDTH + near.nearness() * (STRESS_FIT_WIDTH - FIT_WIDTH);
        wanted.forEach((start, byField) -> byField.forEach(
                (field, terms) -> addFit(weights, terms, field, point, width, 0, bodyFrom(cut, start).values)));
        return weights;
    }

    /**
     * From weights of the true field to those of what the grid holds of it beside a free edge.
     *
     * @param unkink whether to allow for the {@link MirrorKink} too
     */
    public Map<Node, Double> besideEdges(Map<Node, Double> weights, boolean unkink) {
        return overHeld(new LinkedHashMap<>(unkink ? edgeWeights.unkinked(weights) : weights));
    }

    private Map<Node, Double> overHeld(Map<Node, Double> weights) {
        weights.replaceAll((node, weight) -> weight / edgeWeights.held(node));
        return weights;
    }

    /**
     * What a node's value stands for: the field at a point, times a weight.
     *
     * @param inBody a point of the body whose field it is. At a contact the node itself may lie outside that body
     */
    public record Sample(Point at, Point inBody, double held) {}

    /** For a node among the points. */
    public Sample sample(Node node) {
        Point at = discretisation.position(node);
        Piece piece = cells != null && cells.isNearAContact(node.i(), node.j())
                ? cells.cut().of(node)
                : null;
        if (cells == null || piece == null) {
            return new Sample(at, at, edgeWeights.held(node));
        }
        return new Sample(
                at,
                piece.tiles().stream()
                        .filter(tile -> tile.phase == piece.phase)
                        .max(Comparator.comparingDouble(tile -> tile.area))
                        .map(this::inside)
                        .orElse(at),
                edgeWeights.held(node) * cells.cut().weights.held(piece));
    }

    private Point inside(Tile tile) {
        double half = discretisation.grid().spacing() / 2;
        return new Point(half * tile.centroid(Axis.X), half * tile.centroid(Axis.Z));
    }

    /** For another grid: moves weights that take no notice of the medium onto the usable values of a sample's own body. */
    public Map<Node, Double> confined(Map<Node, Double> plain, Field field, Sample sample, Predicate<Node> usable) {
        return confined(plain, field, sample, usable, THIN_RIDGE);
    }

    /**
     * The same, for weights whose transpose must drive every node. A porous floor has no bodies of its own, but averaged cells that belong to neither
     * side. Left undriven, those would pin the wave, so there the weights only keep to the usable nodes.
     */
    public Map<Node, Double> confinedWithoutGaps(
            Map<Node, Double> plain, Field field, Sample sample, Predicate<Node> usable) {
        return model.physics() == Equation.POROELASTIC
                ? fitted(plain, field, sample.at, THIN_RIDGE, node -> usable.test(node) ? new Value(node, 1, 1) : null)
                : confined(plain, field, sample, usable);
    }

    private Map<Node, Double> confined(
            Map<Node, Double> plain, Field field, Sample sample, Predicate<Node> usable, double thinRidge) {
        Cells near = cells;
        Function<Function<Node, @Nullable Value>, Map<Node, Double>> fit =
                body -> fitted(plain, field, sample.at, thinRidge, node -> usable.test(node) ? body.apply(node) : null);
        if (near != null && model.physics() == Equation.POROELASTIC) {
            Phase phase = phaseAt(sample.inBody);
            return fit.apply(node -> phase == Phase.VOID || isOwn(near, node, phase) ? new Value(node, 1, 1) : null);
        }
        if (near != null && plain.keySet().stream().anyMatch(node -> near.isNearAContact(node.i(), node.j()))) {
            return stored(near.cut(), fit.apply(bodyAt(near.cut(), sample.inBody).values));
        }
        return plain.keySet().stream().allMatch(usable) ? plain : fit.apply(node -> new Value(node, 1, 1));
    }

    /**
     * The weights of the stored values that make up the field at a node among the points. There are none for a node that holds no value of
     * the field, such as the force in a spring.
     */
    public Map<Node, Double> stored(Node node) {
        Piece piece = cells != null && cells.isNearAContact(node.i(), node.j())
                ? cells.cut().of(node)
                : null;
        if (cells == null || piece == null) {
            return Map.of(node, 1.0);
        }
        return piece.holdsTogether == null ? stored(cells.cut(), Map.of(node, 1.0)) : Map.of();
    }

    /** From the weights of true values to those of the stored ones, which differ where there are {@link Springs} or {@link Films}. */
    private static Map<Node, Double> stored(CutCells cut, Map<Node, Double> real) {
        Map<Node, Double> weights = new LinkedHashMap<>();
        real.forEach((node, weight) -> cut.forEachStored(
                Objects.requireNonNull(cut.of(node)),
                (stored, share) -> weights.merge(node.withCopy(stored.copy), share * weight, Double::sum)));
        return cut.mayHaveFilms ? cut.films.stored(weights, true) : weights;
    }

    private Map<Node, Double> fitted(
            Map<Node, Double> plain, Field field, Point point, double thinRidge, Function<Node, @Nullable Value> body) {
        Map<Node, Double> weights = new LinkedHashMap<>();
        DMatrixRMaj moments = new DMatrixRMaj(TERMS, 1);
        if (!keep(plain, 1, point, body, weights, moments)) {
            addFit(weights, moments, field, point, FIT_WIDTH, thinRidge, body);
        }
        return weights;
    }

    /** Keeps at most a share of some plain weights, and adds the moments of the rest. Tells whether all were kept. */
    private boolean keep(
            Map<Node, Double> plain,
            double share,
            Point point,
            Function<Node, @Nullable Value> body,
            Map<Node, Double> weights,
            DMatrixRMaj moments) {
        boolean whole = true;
        for (Map.Entry<Node, Double> tap : plain.entrySet()) {
            Value value = body.apply(tap.getKey());
            double kept = value == null ? 0 : share * Math.min(1, 4 * value.trust * value.trust);
            if (value != null) {
                weights.put(value.node, kept * tap.getValue() / value.held);
            }
            if (kept < 1 - 1e-12) {
                CommonOps_DDRM.addEquals(moments, (1 - kept) * tap.getValue(), powers(tap.getKey(), point));
                whole = false;
            }
        }
        return whole;
    }

    /** Adds the weights that give a sum of the terms of the quadratic which fits a body's field round a point. */
    private void addFit(
            Map<Node, Double> weights,
            DMatrixRMaj moments,
            Field field,
            Point point,
            double width,
            double thinRidge,
            Function<Node, @Nullable Value> body) {
        List<Value> own =
                neighbours(field, point).map(body).filter(Objects::nonNull).toList();
        DMatrixRMaj normal = CommonOps_DDRM.diag(0, RIDGE, RIDGE, RIDGE, RIDGE, RIDGE);
        for (Value value : own) {
            DMatrixRMaj powers = powers(value.node, point);
            CommonOps_DDRM.multAddTransB(value.trust * nearness(powers, width), powers, powers, normal);
        }
        for (int term = 1; term < TERMS; term++) {
            normal.add(term, term, thinRidge * normal.get(0) * Math.max(0, 1 - normal.get(0) / THIN));
        }
        DMatrixRMaj fit = new DMatrixRMaj(TERMS, 1);
        if (normal.get(0) > 0) {
            CommonOps_DDRM.solve(normal, moments, fit);
        }
        for (Value value : own) {
            DMatrixRMaj powers = powers(value.node, point);
            weights.merge(
                    value.node,
                    value.trust * nearness(powers, width) * CommonOps_DDRM.dot(powers, fit) / value.held,
                    Double::sum);
        }
    }

    private Body bodyAt(CutCells cut, Point point) {
        Tile first = heaviestNear(cut, point, HAIR);
        if (first.phase == Phase.VOID && heaviestNear(cut, point, NEAR_MISS).phase == Phase.SOLID) {
            first = heaviestNear(cut, point, NEAR_MISS);
        }
        return bodyFrom(cut, first);
    }

    private Body bodyFrom(CutCells cut, Tile start) {
        return bodies.computeIfAbsent(start, unused -> reachedFrom(cut, start));
    }

    private static Body reachedFrom(CutCells cut, Tile start) {
        ToIntFunction<Tile> steps = tile -> Math.abs(tile.a - start.a) + Math.abs(tile.b - start.b);
        Set<Tile> reached = new LinkedHashSet<>(cut.tiling
                .connected(
                        List.of(start),
                        (from, to) -> to.phase == start.phase
                                && steps.applyAsInt(to) >= steps.applyAsInt(from)
                                && Math.max(Math.abs(to.a - start.a), Math.abs(to.b - start.b))
                                        <= 2 * Stencils.SINC_REACH + 2)
                .get(0));
        return new Body(start, reached, node -> {
            int a = node.halves(Axis.X);
            int b = node.halves(Axis.Z);
            for (Piece piece : cut.at(a, b)) {
                if (piece.phase == start.phase && reaches(cut, piece, reached)) {
                    boolean vertex = cut.isVertex(piece);
                    double trust = piece.wall != null
                            ? piece.wall.length() * piece.extent
                            : piece.phase == Phase.SOLID || !vertex
                                    ? piece.extent
                                    : piece.extent * cut.weights.clearance(piece);
                    return new Value(node.withCopy(piece.copy), trust, cut.weights.held(piece));
                }
            }
            return null;
        });
    }

    /** A fluid's piece may span a wall, so it counts by the side that its node lies on. */
    private static boolean reaches(CutCells cut, Piece piece, Set<Tile> reached) {
        Piece.Wall wall = piece.wall;
        int a = piece.a + (wall != null && piece.site().half(Axis.X) ? wall.end() : 0);
        int b = piece.b + (wall != null && piece.site().half(Axis.Z) ? wall.end() : 0);
        boolean any = false;
        for (int corner = 0; corner < 4; corner++) {
            for (Tile tile : cut.tiling.tiles(a - corner % 2, b - corner / 2)) {
                if (piece.phase.isFluid()
                        && tile.phase == piece.phase
                        && tile.distanceFrom(a, b, Axis.X, 1) < Tile.HAIR
                        && piece.holds(tile)) {
                    return reached.contains(tile);
                }
                any |= piece.holds(tile) && reached.contains(tile);
            }
        }
        return any;
    }

    private Tile heaviestNear(CutCells cut, Point point, double cellsAway) {
        Grid grid = discretisation.grid();
        Tile heaviest = null;
        for (int corner = 0; corner < 4; corner++) {
            double x = 2 * (point.x() / grid.spacing() + (corner % 2 == 0 ? cellsAway : -cellsAway));
            double z = 2 * (point.z() / grid.spacing() + (corner / 2 == 0 ? 1.01 : -1.01) * cellsAway);
            x = Math.max(HAIR, Math.min(2 * (grid.columns() - 1) - HAIR, x));
            z = Math.max(HAIR, Math.min(2 * (grid.rows() - 1) - HAIR, z));
            for (Tile tile : cut.tiling.tiles((int) x, (int) z)) {
                if (tile.contains(x, z) && (heaviest == null || heaviest.phase.isLighterThan(tile.phase))) {
                    heaviest = tile;
                }
            }
        }
        return Objects.requireNonNull(heaviest);
    }

    private MaterialMap map() {
        map = map == null ? new MaterialMap(model) : map;
        return map;
    }

    private Phase phaseAt(Point point) {
        double hair = HAIR * discretisation.grid().spacing();
        return Stream.of(
                        point.plus(hair, hair),
                        point.plus(-hair, hair),
                        point.plus(hair, -hair),
                        point.plus(-hair, -hair))
                .map(near -> discretisation.phase(map().at(near.x(), near.z())))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** With averaged cells, the velocity on a contact is the frame's. All other fields are true only in a cell of one phase. */
    private boolean isOwn(Cells near, Node node, Phase phase) {
        Cell cell = near.cell(node.field().site(), node.i(), node.j(), Set.of(), discretisation.step());
        boolean slips = cell.share(material -> discretisation.phase(material).isFluid()) > 0
                && (phase.isFluid() || !Set.of("vx", "vz").contains(node.field().name()));
        if (node.field().stage() == Stage.STRESS || slips) {
            return cell.isFilledBy(material -> discretisation.phase(material) == phase);
        }
        return cell.isHalfFilledBy(material -> discretisation.phase(material) == phase)
                && !cell.isHalfFilledBy(material -> phase.isLighterThan(discretisation.phase(material)))
                && !feelsVoid(near, node);
    }

    /** With averaged cells and above order 2, a difference beside a void takes in a node at rest, and the last velocity lags by some 4 %. */
    private boolean feelsVoid(Cells near, Node node) {
        return discretisation.reach() > 1
                && Arrays.stream(Axis.values())
                        .flatMap(axis ->
                                Stream.of(node.with(axis, node.index(axis) - 1), node.with(axis, node.index(axis) + 1)))
                        .anyMatch(next -> near.cell(
                                        node.field().site(), next.i(), next.j(), Set.of(), discretisation.step())
                                .isEmpty());
    }

    /** No farther from the point than a plain stencil reaches. */
    private Stream<Node> neighbours(Field field, Point point) {
        Box box = around(point);
        double reach = (Stencils.SINC_REACH - 0.25) * discretisation.grid().spacing();
        return IntStream.range(0, (int) box.size())
                .mapToObj(k -> new Node(field, box.left() + k % box.columns(), box.top() + k / box.columns()))
                .filter(node -> discretisation.position(node).distance(point) < reach
                        && discretisation.whole().holds(node)
                        && !discretisation.isPinned(node));
    }

    private DMatrixRMaj powers(Node node, Point point) {
        return powers(
                node.position(Axis.X) - point.x() / discretisation.grid().spacing(),
                node.position(Axis.Z) - point.z() / discretisation.grid().spacing());
    }

    private static DMatrixRMaj powers(double x, double z) {
        return new DMatrixRMaj(new double[] {1, x, z, x * x, x * z, z * z});
    }

    private static double nearness(DMatrixRMaj powers, double width) {
        return StrictMath.exp(-(powers.get(3) + powers.get(5)) / (2 * width * width));
    }
}
