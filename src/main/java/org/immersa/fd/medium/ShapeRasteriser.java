package org.immersa.fd.medium;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.immersa.compute.Vectors;
import org.immersa.fd.contact.Cells;
import org.immersa.fd.contact.CutNodes;
import org.immersa.fd.contact.EdgeWeights;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.physics.Cell;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.physics.Equations.Term;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.jspecify.annotations.Nullable;

/** Works out a model's coefficients on a patch from its shapes: each node gets the average over its cell, or at a contact that of its own body. */
public final class ShapeRasteriser implements CoefficientBlocks.Source {
    public final Cells cells;
    public final CutNodes cutNodes;
    public final EdgeWeights edgeWeights;
    /** The materials that reach the absorbing layers. */
    public final List<Material> inLayers;

    private final Discretisation discretisation;
    private final Patch patch;
    private final Box box;
    private final int lanes;
    /** By stage, slot and material: the coefficient of a cell that the material fills, or NaN until one is met. */
    private final double[][][] pure = new double[2][][];
    /** By site and lane of the block in hand, since the coefficients of one site share a cell. */
    private final @Nullable Cell[][] shared;

    /** The cut nodes outside {@code changed} are those of {@code known}, if it is given. */
    public ShapeRasteriser(
            Discretisation discretisation, Patch patch, @Nullable CutNodes known, Box changed, Runnable checkpoint) {
        this.discretisation = discretisation;
        this.patch = patch;
        box = patch.box();
        lanes = Vectors.lanes(discretisation.single());
        Model model = discretisation.model();
        inLayers = materialsInLayers(model);
        Cells filling = new Cells(discretisation, model, box);
        cells = filling;
        edgeWeights = new EdgeWeights(discretisation, model.phases(), filling, box);
        cutNodes = new CutNodes(
                discretisation,
                patch,
                filling,
                known,
                changed,
                (node, piece) -> {
                    checkpoint.run();
                    return coefficients(node, filling.cut().cell(piece, freeNormals(node)));
                },
                node -> coefficients(node, averagedCell(node, freeNormals(node))));
        for (Stage stage : Stage.values()) {
            pure[stage.ordinal()] =
                    new double[discretisation.equations().coefficients(stage).size()]
                            [model.materials().size()];
            Arrays.stream(pure[stage.ordinal()]).forEach(values -> Arrays.fill(values, Double.NaN));
        }
        shared = new Cell[Site.values().length][lanes];
    }

    @Override
    public void fill(Stage stage, int first, int j, double[] values) {
        List<Term> terms = discretisation.equations().coefficients(stage);
        for (@Nullable Cell[] ofSite : shared) {
            Arrays.fill(ofSite, null);
        }
        for (int slot = 0; slot < terms.size(); slot++) {
            Term term = terms.get(slot);
            for (int lane = 0; lane < lanes; lane++) {
                int i = first + lane;
                CutNodes.Entry cut = cells.isNearAContact(i, j) ? cutNodes.of(new Node(term.field(), i, j)) : null;
                values[slot * lanes + lane] = cut == null
                        ? averaged(term, pure[stage.ordinal()][slot], i, j, lane) * edgeFactor(term, i, j)
                        : cut.corrected ? cut.coefficients[slot] : 0;
            }
        }
    }

    private double averaged(Term term, double[] byMaterial, int i, int j, int lane) {
        Site site = term.field().site();
        boolean inner = i > box.left() && i < box.right() && j > box.top() && j < box.bottom();
        int material = inner ? cells.soleMaterial(site, i, j) : -1;
        if (material >= 0 && !Double.isNaN(byMaterial[material])) {
            return byMaterial[material];
        }
        Node node = new Node(term.field(), i, j);
        Cell cell = shared[site.ordinal()][lane];
        if (cell == null) {
            cell = averagedCell(node, inner ? Set.of() : freeNormals(node));
            shared[site.ordinal()][lane] = cell;
        }
        double value = inner || (patch.holds(node) && !feedsPinnedField(term, node)) ? evaluate(term, cell) : 0;
        if (material >= 0) {
            byMaterial[material] = value;
        }
        return value;
    }

    private Cell averagedCell(Node node, Set<Axis> freeNormals) {
        Site site = node.field().site();
        return cells.cell(site, node.i(), node.j(), freeNormals, discretisation.step())
                .among(() -> IntStream.of(0, 1, 2, 3, 5, 6, 7, 8)
                        .mapToObj(k -> cells.cell(
                                site, node.i() + k % 3 - 1, node.j() + k / 3 - 1, Set.of(), discretisation.step())));
    }

    /** By slot of a node's stage; zero in those of other sites. */
    private double[] coefficients(Node node, Cell cell) {
        boolean inner = box.grown(-1).contains(node.i(), node.j());
        return discretisation.equations().coefficients(node.field().stage()).stream()
                .mapToDouble(
                        term -> term.field().site() == node.field().site() && (inner || !feedsPinnedField(term, node))
                                ? evaluate(term, cell) * edgeFactor(term, node.i(), node.j())
                                : 0)
                .toArray();
    }

    private double edgeFactor(Term term, int i, int j) {
        return term.ofRate() && edgeWeights.reaches(i, j) ? edgeWeights.factor(new Node(term.field(), i, j)) : 1;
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
                    && shape.change() == null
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
