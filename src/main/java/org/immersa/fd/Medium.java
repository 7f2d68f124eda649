package org.immersa.fd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.immersa.compute.Internal;
import org.immersa.compute.Vectors;
import org.immersa.fd.Equations.Term;
import org.immersa.fd.contact.ContactDamping;
import org.immersa.fd.contact.CutNodes;
import org.immersa.fd.raster.Cell;
import org.immersa.fd.raster.Cells;
import org.immersa.fd.stepping.Absorber;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.jspecify.annotations.Nullable;

/**
 * A model's coefficients on a patch. Immutable, so many solvers can share one.
 *
 * <p>Each row is cut into blocks one vector wide, and equal blocks are stored once. A model of a few materials then
 * keeps all its coefficients in the nearest cache.
 */
public final class Medium {
    private final Discretisation discretisation;
    private final Patch patch;
    private final Box box;
    private final int lanes;
    private final double layerSpeed;
    private final double[] layerGrowth;
    private final List<ContactDamping.Loss> contactLosses;
    private final CutNodes cutNodes;
    /** By stage, the number of the block at each place, row by row. */
    private final int[][] places = new int[2][];
    /** Each holds a vector for every coefficient of its stage. */
    private final List<double[]> blocks = new ArrayList<>();

    private static final class Block {
        final double[] values;

        Block(double[] values) {
            this.values = values;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Block block && Arrays.equals(values, block.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    /**
     * Rasterises a model, with memory variables if it has loss, whatever model the discretisation was made for. {@code
     * checkpoint} runs once a row, and may throw to stop.
     */
    public Medium(Discretisation discretisation, Model model, Patch patch, Runnable checkpoint) {
        this(discretisation, model, patch, null, patch.box(), checkpoint);
    }

    /**
     * The medium of a model that differs from this one's only at the nodes of a box. In a material that varies, that is
     * much quicker than to rasterise it all.
     */
    @Internal
    public Medium edited(Model model, Box within, Runnable checkpoint) {

        // Loss anywhere changes how every node is treated.
        boolean alike = discretisation.withPhysicsOf(model).physicsName().equals(discretisation.physicsName());
        return new Medium(discretisation, model, patch, alike ? this : null, alike ? within : box, checkpoint);
    }

    /** The blocks that hold no node of {@code changed} are those of {@code base}. */
    private Medium(
            Discretisation discretisation,
            Model model,
            Patch patch,
            @Nullable Medium base,
            Box changed,
            Runnable checkpoint) {
        this.discretisation = discretisation.withPhysicsOf(model);
        this.patch = patch;
        box = patch.box();
        lanes = Vectors.lanes(discretisation.single());
        List<Material> inLayers = materialsInLayers(model);
        // Layers that hold only vacuum still need finite factors.
        layerSpeed = inLayers.stream()
                .mapToDouble(discretisation::fastestSpeed)
                .filter(speed -> speed > 0)
                .max()
                .orElse(discretisation.grid().spacing() / discretisation.step());
        Cells filling = new Cells(this.discretisation, model, box);
        layerGrowth = Arrays.stream(Axis.values())
                .mapToDouble(axis -> Absorber.growth(discretisation.physics(), patch, inLayers, filling, axis))
                .toArray();
        cutNodes = new CutNodes(this.discretisation, patch, filling, (node, piece) -> {
            checkpoint.run();
            return coefficients(node, filling.cut().cell(piece, freeNormals(node)));
        });
        if (base != null) {
            blocks.addAll(base.blocks);
        }
        for (Stage stage : Stage.values()) {
            places[stage.ordinal()] = base == null
                    ? new int[Math.multiplyExact(box.rows(), blocksInRow())]
                    : base.places(stage).clone();
            rasterise(stage, filling, changed, model.materials().size(), checkpoint);
        }
        boolean tiedInLayers = model.physics() == Equation.POROELASTIC
                && inLayers.stream()
                                .flatMap(material -> material.extremes().stream())
                                .map(discretisation::phase)
                                .distinct()
                                .count()
                        > 1;
        contactLosses = tiedInLayers ? ContactDamping.ofAveragedCells(this) : ContactDamping.ofCutCells(this);
    }

    public Discretisation discretisation() {
        return discretisation;
    }

    public Patch patch() {
        return patch;
    }

    /** How much a field's own rate changes it in a step: its diagonal entry of M dt/h. Zero where it cannot move. */
    public double response(Node node) {
        int slot = discretisation.equations().rateSlot(node.field(), node.field());
        return coefficient(node, slot);
    }

    /** The speed that the absorbing layers are tuned to. Only what reaches them counts, so no interior edit moves it. */
    @Internal
    public double layerSpeed() {
        return layerSpeed;
    }

    /** See {@link Absorber#growth}. */
    @Internal
    public double layerGrowth(Axis axis) {
        return layerGrowth[axis.ordinal()];
    }

    @Internal
    public List<ContactDamping.Loss> contactLosses() {
        return contactLosses;
    }

    @Internal
    public CutNodes cutNodes() {
        return cutNodes;
    }

    @Internal
    public int blocksInRow() {
        return (box.columns() + lanes - 1) / lanes;
    }

    @Internal
    public List<double[]> blocks() {
        return blocks;
    }

    @Internal
    public int[] places(Stage stage) {
        return places[stage.ordinal()];
    }

    /** The coefficient in a slot of {@link Equations#coefficients}; those of rates include dt/h. */
    double coefficient(Node node, int slot) {
        CutNodes.Entry entry = cutNodes.of(node);
        if (entry != null) {
            return entry.coefficients[slot];
        }
        return node.copy() == 0 ? coefficient(node.field().stage(), slot, node.i(), node.j()) : 0;
    }

    /** The same as the kernels have it, which is zero at a node that they leave to the {@code CutStepper}. */
    @Internal
    public double coefficient(Stage stage, int slot, int i, int j) {
        int column = i - box.left();
        return blocks.get(places(stage)[(j - box.top()) * blocksInRow() + column / lanes])[
                slot * lanes + column % lanes];
    }

    private void rasterise(Stage stage, Cells filling, Box changed, int materials, Runnable checkpoint) {
        List<Term> terms = discretisation.equations().coefficients(stage);
        double[][] pure = new double[terms.size()][materials];
        Arrays.stream(pure).forEach(values -> Arrays.fill(values, Double.NaN));
        Map<Block, Integer> numbers = new HashMap<>();
        int[] result = places(stage);
        double[] values = new double[terms.size() * lanes];
        // By site and lane: the coefficients of one site share a cell.
        @Nullable Cell[][] cells = new Cell[Site.values().length][lanes];
        for (int place = 0, previous = -1; place < result.length; place++) {
            int j = box.top() + place / blocksInRow();
            int firstColumn = box.left() + place % blocksInRow() * lanes;
            if (firstColumn == box.left()) {
                checkpoint.run();
            }
            if (!changed.overlaps(new Box(firstColumn, j, firstColumn + lanes - 1, j))) {
                continue;
            }
            for (@Nullable Cell[] ofSite : cells) {
                Arrays.fill(ofSite, null);
            }
            for (int slot = 0; slot < terms.size(); slot++) {
                Term term = terms.get(slot);
                for (int lane = 0; lane < lanes; lane++) {
                    int i = firstColumn + lane;
                    boolean inner = i > box.left() && i < box.right() && j > box.top() && j < box.bottom();
                    CutNodes.Entry cut =
                            filling.isNearAContact(i, j) ? cutNodes.of(new Node(term.field(), i, j)) : null;
                    if (cut != null) {
                        values[slot * lanes + lane] = cut.corrected ? cut.coefficients[slot] : 0;
                        continue;
                    }
                    int material = inner ? filling.soleMaterial(term.field().site(), i, j) : -1;
                    double value = material < 0 ? Double.NaN : pure[slot][material];
                    if (Double.isNaN(value)) {
                        Node node = new Node(term.field(), i, j);
                        Cell cell = cells[term.field().site().ordinal()][lane];
                        if (cell == null) {
                            cell = filling.cell(
                                    term.field().site(),
                                    i,
                                    j,
                                    inner ? Set.of() : freeNormals(node),
                                    discretisation.step());
                            cells[term.field().site().ordinal()][lane] = cell;
                        }
                        value = inner || (patch.holds(node) && !feedsPinnedField(term, node))
                                ? evaluate(term, cell)
                                : 0;
                        if (material >= 0) {
                            pure[slot][material] = value;
                        }
                    }
                    values[slot * lanes + lane] = value;
                }
            }
            if (previous < 0 || !Arrays.equals(values, blocks.get(previous))) {
                previous = numbers.computeIfAbsent(new Block(values.clone()), block -> {
                    blocks.add(block.values);
                    return blocks.size() - 1;
                });
            }
            result[place] = previous;
        }
    }

    /** By slot of a node's stage; zero in those of other sites. */
    private double[] coefficients(Node node, Cell cell) {
        boolean inner = box.grown(-1).contains(node.i(), node.j());
        return discretisation.equations().coefficients(node.field().stage()).stream()
                .mapToDouble(
                        term -> term.field().site() == node.field().site() && (inner || !feedsPinnedField(term, node))
                                ? evaluate(term, cell)
                                : 0)
                .toArray();
    }

    private double evaluate(Term term, Cell cell) {
        return cell.isEmpty()
                ? 0
                : (term.ofRate() ? discretisation.step() / discretisation.grid().spacing() : 1)
                        * term.coefficient().value.applyAsDouble(cell);
    }

    private Set<Axis> freeNormals(Node node) {
        Set<Axis> freeNormals = EnumSet.noneOf(Axis.class);
        for (Axis axis : Axis.values()) {
            Patch.End mirror = patch.span(axis).mirrorAt(node.position(axis));
            if (mirror != null && mirror.kind() == Edges.Kind.FREE) {
                freeNormals.add(axis);
            }
        }
        return freeNormals;
    }

    private boolean feedsPinnedField(Term term, Node node) {
        Equations equations = discretisation.equations();
        for (Field field : equations.waveFields()) {
            if (field.site() == term.field().site()
                    && discretisation.isPinned(new Node(field, node.i(), node.j()))
                    && equations.incrementOf(field).stream()
                            .anyMatch(other -> other.coefficient().equals(term.coefficient()))) {
                return true;
            }
        }
        return false;
    }

    private List<Material> materialsInLayers(Model model) {
        Grid grid = model.grid();
        Set<String> names = new HashSet<>(Set.of(model.background()));
        for (Shape shape : model.visibleShapes()) {
            Geometry.Rectangle bounds = Surfaces.bounds(shape.geometry(), grid);
            double h = grid.spacing();
            boolean overlaps = bounds.right() / h > box.left()
                    && bounds.left() / h < box.right()
                    && bounds.bottom() / h > box.top()
                    && bounds.top() / h < box.bottom();
            if (overlaps
                    && (reachesLayer(patch.x(), bounds.left() / h, bounds.right() / h, grid.columns())
                            || reachesLayer(patch.z(), bounds.top() / h, bounds.bottom() / h, grid.rows()))) {
                names.add(shape.material());
            }
        }
        return names.stream().map(model::settled).toList();
    }

    private static boolean reachesLayer(Patch.Span span, double from, double to, int nodes) {
        return (!span.low().kind().reflects() && from < Math.max(span.low().line(), 0.5))
                || (!span.high().kind().reflects() && to > Math.min(span.high().line(), nodes - 1.5));
    }
}
