package org.immersa.fd.contact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.physics.Cell;
import org.immersa.fd.raster.Coverage;
import org.immersa.fd.raster.Tile;
import org.immersa.fd.raster.Tip;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Phase;
import org.jspecify.annotations.Nullable;

/**
 * The cells that a contact cuts. Fields jump there, so no average will do: each body that reaches a place of the grid
 * gets its own {@link Piece} of it, with its own unknowns. The two faces of a crack are two bodies, however thin it is.
 *
 * <p>Each body is put on the grid by its energy, as in a finite-element method. A field that is a difference of another
 * is an <em>element</em>, and the other a <em>vertex</em>:
 *
 * <pre>
 *             vertices     elements                  left to itself, its boundary is
 *   solid     velocities   stresses                  free of traction
 *   fluid     pressure     velocities (the links)    a rigid wall
 * </pre>
 *
 * {@link PieceWeights} gives each piece its share of the energy, and {@link FluidCoupling} joins two bodies. A vertex may lie just
 * outside its body, and then holds the body's field continued.
 *
 * <p>Against a lighter phase a fluid's pressure nearly vanishes, which is no natural boundary of its energy. There a
 * link ends at the wall, with the mass of its true length (Gibou and others 2002; Dey and Mittra 1997 for metal).
 *
 * <p>Places are in half spacings. One thread at a time may use it.
 */
public final class CutCells {
    /** A smaller share of a cell is left out. */
    static final double LEAST_WEIGHT = 1e-6;

    /** The share of the cells round a vertex in its material, where the body has none of the vertex's own cell. */
    private static final double NEIGHBOURS_SHARE = 0.05;

    /** The {@link Tip#compliance} at which a crack counts as half open. The echo hardly depends on it. */
    private static final double HALF_OPEN = 2;

    static final int[] SIDES = {-1, 1};

    private final Discretisation discretisation;
    private final Cells cells;
    final Tiling tiling;
    final FluidCoupling grips;
    final PieceWeights weights;

    final Films films;

    /** Whether the model has both a fluid and a solid. */
    final boolean mayHaveFilms;

    private final Set<Site> sites;
    private final Set<Site> velocitySites;
    private final PlaceTable<List<Piece>> pieces = new PlaceTable<>(this::find);

    /** Also those that a wall has swallowed. */
    private final PlaceTable<List<Piece>> fluidVertices = new PlaceTable<>(this::fluidBodies);

    private final Coverage coverage;
    private final PlaceTable<Optional<Springs>> springs = new PlaceTable<>(this::findSprings);
    private final PlaceTable<List<Piece>> withForces = new PlaceTable<>(this::findWithForces);
    private final PlaceTable<Optional<Piece>> healed = new PlaceTable<>(this::heal);

    private final PlaceTable<Map<Tip, Double>> compliances = new PlaceTable<>((a, b) -> new IdentityHashMap<>(2));

    public CutCells(Discretisation discretisation, Cells cells, Coverage coverage) {
        this.discretisation = discretisation;
        this.cells = cells;
        this.coverage = coverage;
        tiling = new Tiling(coverage, discretisation.whole());
        grips = new FluidCoupling(discretisation, this);
        weights = new PieceWeights(discretisation, this, grips);
        Set<Phase> phases = coverage.phases();
        mayHaveFilms = phases.contains(Phase.SOLID) && phases.stream().anyMatch(Phase::isFluid);
        films = new Films(discretisation, this);
        List<Field> fields = discretisation.equations().waveFields();
        sites = Set.copyOf(fields.stream().map(Field::site).toList());
        velocitySites = Set.copyOf(fields.stream()
                .filter(field -> field.stage() == Stage.VELOCITY)
                .map(Field::site)
                .toList());
    }

    /** In the order of their copies: the one that fills most of the cell is first. Beyond a mirror, those of its original. */
    List<Piece> at(int a, int b) {
        return pieces.at(folded(a, Axis.X), folded(b, Axis.Z));
    }

    /** All pieces so many half spacings from one along an axis. */
    List<Piece> beside(Piece piece, Axis axis, int halves) {
        return at(piece.a + (axis == Axis.X ? halves : 0), piece.b + (axis == Axis.Z ? halves : 0));
    }

    /** Those of {@link #at}, and after them the unknowns of any {@link Springs} and {@link Films} beside the place. */
    List<Piece> copies(int a, int b) {
        return coverage.hasTips() || mayHaveFilms ? withForces.at(folded(a, Axis.X), folded(b, Axis.Z)) : at(a, b);
    }

    private List<Piece> findWithForces(int a, int b) {
        List<Piece> all = new ArrayList<>(at(a, b));
        Site site = Piece.site(a, b);
        for (int k = 0; k < 4; k++) {
            int column = a + (k < 2 ? SIDES[k] : 0);
            int row = b + (k < 2 ? 0 : SIDES[k - 2]);
            if (column == folded(column, Axis.X)
                    && row == folded(row, Axis.Z)
                    && cells.solePhase(column, row) == null) {
                Stream.concat(
                                velocitySites.contains(site)
                                        ? Stream.empty()
                                        : springs.at(column, row).stream().flatMap(found -> found.forces.stream()),
                                !mayHaveFilms || site == Site.NODE ? Stream.empty() : films.unknowns(column, row))
                        .filter(added -> added.a == a && added.b == b)
                        .forEachOrdered(added -> {
                            added.copy = all.size();
                            all.add(added);
                        });
            }
        }
        return all;
    }

    /**
     * A further unknown of {@link Springs} or {@link Films}, half a cell from its owner and made of a solid's materials. It has its
     * owner's indices if it can, so that no row reaches farther than a plain one.
     */
    Piece storedBeside(Piece owner, Axis axis, Piece solid, double extent) {
        int side = folded(owner.place(axis) + 1, axis) == owner.place(axis) + 1 ? 1 : -1;
        Piece added = new Piece(
                owner.a + (axis == Axis.X ? side : 0),
                owner.b + (axis == Axis.Z ? side : 0),
                Phase.SOLID,
                solid.tiles(),
                extent,
                0,
                null);
        added.weight = 1;
        added.holdsTogether = owner;
        return added;
    }

    /** Each with its number among the {@link #copies} at its place. */
    List<Piece> forces(Springs of) {
        of.forces.forEach(force -> copies(force.a, force.b));
        return of.forces;
    }

    /** Those that join a piece to others at its place, if any do. */
    @Nullable
    Springs springs(Piece piece) {
        return piece.phase == Phase.SOLID && !piece.isWhole() && isVertex(piece)
                ? springs.at(piece.a, piece.b).orElse(null)
                : null;
    }

    /** Gives the pieces whose stored values make up a piece's true one, and their shares. */
    void forEachStored(Piece real, ObjDoubleConsumer<Piece> sink) {
        Springs joining = springs(real);
        if (joining == null) {
            sink.accept(real, 1);
        } else {
            joining.pieces().forEach(stored -> sink.accept(stored, joining.share(stored, real)));
        }
    }

    private Optional<Springs> findSprings(int a, int b) {
        return Optional.ofNullable(
                velocitySites.contains(Piece.site(a, b)) ? Springs.at(discretisation, this, a, b) : null);
    }

    /** All the solid at a place as one piece, as it is where a crack is shut. */
    @Nullable
    Piece healed(int a, int b) {
        return healed.at(folded(a, Axis.X), folded(b, Axis.Z)).orElse(null);
    }

    private Optional<Piece> heal(int a, int b) {
        return at(a, b).stream()
                .filter(piece -> piece.phase == Phase.SOLID)
                .reduce((one, other) -> new Piece(
                        a,
                        b,
                        Phase.SOLID,
                        Stream.concat(one.tiles().stream(), other.tiles().stream())
                                .toList(),
                        one.extent + other.extent,
                        one.fill + other.fill,
                        null));
    }

    /**
     * From 0 to 1: how far a solid acts as cut, and not as {@link #healed}, in the cells from one place to another on the line
     * of an element along an axis. It is less than 1 only near a tip, where the springs take over.
     */
    double openness(Piece element, Axis axis, int from, int to) {
        if (element.phase != Phase.SOLID || !coverage.hasTips()) {
            return 1;
        }
        Set<Tip> tips = Collections.newSetFromMap(new IdentityHashMap<>(2));
        for (int place = from - 1; place <= to; place++) {
            int along = Math.min(folded(place, axis), folded(place + 1, axis));
            for (int aside = -1; aside <= 0; aside++) {
                tips.addAll(
                        axis == Axis.X
                                ? coverage.tips(along, element.b + aside)
                                : coverage.tips(element.a + aside, along));
            }
        }
        tips.removeIf(tip -> tip.host() != Phase.SOLID);
        int middle = folded((from + to) / 2, axis);
        double compliance = tips.isEmpty() ? Double.POSITIVE_INFINITY : 0;
        for (Tip tip : tips) {
            compliance = Math.max(
                    compliance,
                    axis == Axis.X ? compliance(tip, middle, element.b) : compliance(tip, element.a, middle));
        }
        return openness(compliance);
    }

    /** From 0 to 1, for a {@link Tip#compliance}. */
    static double openness(double compliance) {
        return 1 - HALF_OPEN / (HALF_OPEN + compliance);
    }

    double compliance(Tip tip, int a, int b) {
        return compliances.at(a, b).computeIfAbsent(tip, unused -> tip.compliance(a / 2.0, b / 2.0));
    }

    @Nullable
    Piece of(Node node) {
        List<Piece> here = copies(node.halves(Axis.X), node.halves(Axis.Z));
        return node.copy() < here.size() ? here.get(node.copy()) : null;
    }

    boolean moves(Node node) {
        Piece piece = of(node);
        return piece != null && !piece.isIdle();
    }

    boolean isVertex(Piece piece) {
        return isVertex(piece.phase, piece.site());
    }

    private boolean isVertex(Phase phase, Site site) {
        return phase == Phase.SOLID ? velocitySites.contains(site) : site == Site.NODE;
    }

    /** The pieces of the same body at the next place along an axis, the largest first. */
    List<Piece> joined(Piece piece, Axis axis, int direction) {
        int way = 2 * axis.ordinal() + (direction > 0 ? 1 : 0);
        List<Piece> joined = piece.joined.get(way);
        if (joined == null) {
            joined = findJoined(piece, axis, direction);
            piece.joined.set(way, joined);
        }
        return joined;
    }

    private List<Piece> findJoined(Piece piece, Axis axis, int direction) {
        int a = piece.a + (axis == Axis.X ? direction : 0);
        int b = piece.b + (axis == Axis.Z ? direction : 0);
        // An image's link ends at its wall from the other side.
        int towards = a == folded(a, Axis.X) && b == folded(b, Axis.Z) ? direction : -direction;
        boolean vertex = isVertex(piece);
        List<Piece> joined = new ArrayList<>(1);
        for (Piece other : at(a, b)) {
            Piece.Wall wall = vertex ? other.wall : piece.wall;
            if (!other.isIdle()
                    && (vertex ? piece.holds(other) : other.holds(piece))
                    && (wall == null || wall.end() == (vertex ? -towards : direction))) {
                joined.add(other);
            }
        }
        return joined;
    }

    /** Its own materials, as if they filled a whole cell. */
    public Cell cell(Piece piece, Set<Axis> freeNormals) {
        if (piece.isWhole()) {
            return cells.cell(piece.site(), piece.a >> 1, piece.b >> 1, freeNormals, discretisation.step());
        }
        double ofNeighbours = NEIGHBOURS_SHARE * Math.max(0, 1 - piece.fill);
        double total = 0;
        for (Tile tile : piece.tiles()) {
            total += tile.phase == piece.phase ? tile.area * (piece.hasInCell(tile) ? 1 : ofNeighbours) : 0;
        }
        List<Cell.Part> parts = new ArrayList<>();
        for (Tile tile : piece.tiles()) {
            double area = tile.area * (piece.hasInCell(tile) ? 1 : ofNeighbours);
            if (tile.phase == piece.phase && area > 0) {
                parts.add(new Cell.Part(tile.material, 0, area / total));
            }
        }
        return new Cell(parts, freeNormals, discretisation.step());
    }

    private List<Piece> find(int a, int b) {
        Phase sole = cells.solePhase(a, b);
        if (sole != null || !sites.contains(Piece.site(a, b))) {
            return sole == null || sole == Phase.VOID ? List.of() : List.of(new Piece(a, b, sole));
        }
        List<Piece> found = new ArrayList<>();
        for (Phase phase : List.of(Phase.SOLID, Phase.LIQUID, Phase.GAS)) {
            if (phase == Phase.SOLID || Piece.site(a, b) == Site.CENTRE) {
                found.addAll(bodies(a, b, phase));
            } else if (Piece.site(a, b) == Site.NODE) {
                fluidVertices.at(a, b).stream()
                        .filter(vertex -> vertex.phase == phase && !isOnAWall(vertex, false))
                        .forEach(found::add);
            } else {
                bodies(a, b, phase).forEach(link -> addLink(link, found));
            }
        }
        // Rounded, so that round-off settles no tie.
        found.sort(Comparator.comparingDouble(piece -> -Math.rint(1e7 * piece.fill)));
        for (int k = 0; k < found.size(); k++) {
            found.get(k).copy = k;
        }
        return found;
    }

    private List<Piece> fluidBodies(int a, int b) {
        List<Piece> both = new ArrayList<>(bodies(a, b, Phase.LIQUID));
        both.addAll(bodies(a, b, Phase.GAS));
        return both;
    }

    /** An element's bodies hang together within its cell, and a vertex's within the square round its four elements. */
    private List<Piece> bodies(int a, int b, Phase phase) {
        int reach = isVertex(phase, Piece.site(a, b)) ? 2 : 1;
        Predicate<Tile> within =
                tile -> tile.a >= a - reach && tile.a < a + reach && tile.b >= b - reach && tile.b < b + reach;
        Predicate<Tile> inAnElement = tile -> tile.a == a || tile.a == a - 1 || tile.b == b || tile.b == b - 1;
        List<Tile> seeds = new ArrayList<>();
        for (int row = b - reach; row < b + reach; row++) {
            for (int column = a - reach; column < a + reach; column++) {
                if (cells.has(phase, column, row)) {
                    for (Tile tile : tiling.tiles(column, row)) {
                        if (tile.phase == phase && inAnElement.test(tile)) {
                            seeds.add(tile);
                        }
                    }
                }
            }
        }
        List<Piece> bodies = new ArrayList<>();
        for (List<Tile> tiles : tiling.connected(
                seeds,
                (from, to) ->
                        (to.phase == phase || (phase.isFluid() && to.phase.isLighterThan(phase))) && within.test(to))) {
            double all = 0;
            double extent = 0;
            double fill = 0;
            for (Tile tile : tiles) {
                double inCell = Piece.isInCell(a, b, tile.a, tile.b) ? tile.area / volume(a, b) : 0;
                all += inAnElement.test(tile) ? tile.area : 0;
                extent += inCell;
                fill += tile.phase == phase ? inCell : 0;
            }
            // Of a vertex's four elements, one at least must be kept.
            if (all >= (reach == 2 ? 4 : 1) * LEAST_WEIGHT) {
                bodies.add(new Piece(a, b, phase, tiles, Math.abs(extent - 1) < 1e-12 ? 1 : extent, fill, null));
            }
        }
        return bodies;
    }

    private static boolean isOnAWall(Piece vertex, boolean hard) {
        return vertex.tiles().stream()
                .anyMatch(tile -> isWall(tile, vertex.phase, hard)
                        && tile.distanceFrom(vertex.a, vertex.b, Axis.X, 1) < Tile.HAIR);
    }

    /** A foil's end counts only if it is taken to be {@code hard}. */
    private static boolean isWall(Tile tile, Phase fluid, boolean hard) {
        return tile.phase.isLighterThan(fluid)
                && (hard || tile.tips.stream().noneMatch(tip -> tip.host() == fluid && tip.softens(tile)));
    }

    /** Whole, or as the stubs that reach from its ends to a lighter phase. */
    private void addLink(Piece link, List<Piece> found) {
        Axis axis = link.site().half(Axis.X) ? Axis.X : Axis.Z;
        List<Piece> ends = new ArrayList<>();
        for (int end : SIDES) {
            int a = link.a + (axis == Axis.X ? end : 0);
            int b = link.b + (axis == Axis.Z ? end : 0);
            if (cells.solePhase(a, b) != null) {
                ends.add(new Piece(a, b, link.phase));
            } else {
                fluidVertices.at(a, b).stream()
                        .filter(vertex -> vertex.holds(link))
                        .findFirst()
                        .ifPresent(ends::add);
            }
        }
        if (ends.size() < 2) {
            return;
        }
        // As a wire or a foil's end grows thicker, a plain wall takes over from it.
        double hardness = ends.stream()
                .flatMap(end -> end.tiles().stream())
                .flatMap(tile -> tile.tips.stream())
                .filter(tip -> tip.host() == link.phase)
                .mapToDouble(Tip::hardness)
                .max()
                .orElse(0);
        List<Piece> parts = new ArrayList<>();
        if (hardness > 0 && !addStubs(link.part(hardness, null), axis, ends, true, parts)) {
            parts.add(link.part(hardness, null));
        }
        Piece soft = hardness > 0 ? link.part(1 - hardness, null) : link;
        if (!addStubs(soft, axis, ends, false, parts)) {
            addPastFoils(soft, axis, ends, parts);
        }
        double whole = parts.stream()
                .filter(part -> part.wall == null)
                .mapToDouble(part -> part.extent)
                .sum();
        if (whole > 0) {
            found.add(whole > (1 - 1e-12) * link.extent ? link : link.part(whole / link.extent, null));
        }
        parts.stream().filter(part -> part.wall != null).forEach(found::add);
    }

    /** Tells whether a wall cuts the link. */
    private static boolean addStubs(Piece link, Axis axis, List<Piece> ends, boolean hard, List<Piece> found) {
        boolean cut = false;
        for (int k = 0; k < 2; k++) {
            Piece from = ends.get(k);
            Piece.Wall nearest = null;
            for (Piece vertex : ends) {
                for (Tile tile : vertex.tiles()) {
                    double length = isWall(tile, link.phase, hard)
                            ? tile.distanceFrom(from.a, from.b, axis, -SIDES[k]) / 2
                            : Double.POSITIVE_INFINITY;
                    if (length < (nearest == null ? 1 + Tile.HAIR : nearest.length())) {
                        nearest = new Piece.Wall(SIDES[k], Math.min(1, length), tile);
                    }
                }
            }
            cut |= nearest != null;
            if (nearest != null && !isOnAWall(from, hard)) {
                found.add(link.part(1, nearest));
            }
        }
        return cut;
    }

    /**
     * Near a foil's end, a link meets the wall through an impedance. By the star-delta transform that is a share of the whole
     * link, and the rest as two stubs.
     */
    private static void addPastFoils(Piece link, Axis axis, List<Piece> ends, List<Piece> found) {
        double whole = 1;
        double length = 0;
        double x = ends.get(0).a / 2.0;
        double z = ends.get(0).b / 2.0;
        for (Tip tip : link.tiles().stream()
                .flatMap(tile -> tile.tips.stream())
                .distinct()
                .toList()) {
            double crossing = tip.host() == link.phase ? tip.crossing(x, z, axis) : Double.NaN;
            if (!Double.isNaN(crossing)) {
                double at = Math.max(PieceWeights.SHORTEST_LINK, Math.min(1 - PieceWeights.SHORTEST_LINK, crossing));
                double stubs = at * (1 - at);
                double impedance = axis == Axis.X ? tip.impedance(x + at, z, axis) : tip.impedance(x, z + at, axis);
                // The impedance takes in the cell round the crossing, and so already holds about half of the stubs'
                // own.
                double share = 1 - stubs / (stubs + Math.max(0, impedance - stubs / 2));
                length = share < whole ? at : length;
                whole = Math.min(whole, share);
            }
        }
        if (whole > LEAST_WEIGHT) {
            found.add(link.part(whole, null));
        }
        if (whole < 1 - LEAST_WEIGHT * PieceWeights.SHORTEST_LINK) {
            // The stubs bear on the gas, if it is one.
            Tile foil = ends.stream()
                    .flatMap(end -> end.tiles().stream())
                    .filter(tile -> tile.phase.isLighterThan(link.phase))
                    .min(Comparator.comparingDouble(
                            tile -> Math.hypot(tile.centroid(Axis.X) - link.a, tile.centroid(Axis.Z) - link.b)))
                    .orElse(link.tiles().get(0));
            found.add(link.part(1 - whole, new Piece.Wall(-1, length, foil)));
            found.add(link.part(1 - whole, new Piece.Wall(1, 1 - length, foil)));
        }
    }

    /** The share of a place's cell that lies in the model. */
    double volume(int a, int b) {
        return (discretisation.whole().x().mirrorAt(a / 2.0) == null ? 1 : 0.5)
                * (discretisation.whole().z().mirrorAt(b / 2.0) == null ? 1 : 0.5);
    }

    int folded(int place, Axis axis) {
        Patch.End end = discretisation.whole().span(axis).endPassedBy(place / 2.0);
        return end != null && end.kind().reflects() ? 4 * end.line() - place : place;
    }
}
