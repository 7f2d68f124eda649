package org.immersa.fd.contact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Site;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Phase;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a patch that the kernels alone would step wrongly, because of a contact. Most are left to the kernels
 * and then corrected. The others are stepped one by one: further copies, which the kernels' arrays do not hold, and
 * nodes whose plain difference would be so wrong that its round-off would outlast the correction.
 */
public final class CutNodes {
    /** A node that answers its rates so much more strongly than in the bulk magnifies round-off too much. */
    private static final double LARGEST_SCALE = 16;

    /**
     * A part of a field's rate. It passes through the PML across {@code axis}, if the node lies in one.
     *
     * @param withoutSprings the weights if no springs held a crack's tip shut. The highest frequency is that of these, or
     *     that of a spring, which is under that of its solid
     */
    public record Row(Field field, Axis axis, Footprints weights, Footprints withoutSprings) {}

    /** All fields of one copy at one place. */
    public static final class Entry {
        /** The node of the first of those fields. */
        public final Node node;

        /** By slot of {@link Equations#coefficients}. */
        public final double[] coefficients;

        /** Whether the kernels step it, so that its rows are only what they leave out. */
        public final boolean corrected;

        public final List<Row> rows;

        /** Its number among the further copies, or -1. */
        public final int extra;

        /** The share of its cell that its own body leaves empty; 0 for a void. */
        public final double emptiness;

        Entry(Node node, double[] coefficients, boolean corrected, List<Row> rows, int extra, double emptiness) {
            this.emptiness = emptiness;
            this.node = node;
            this.coefficients = coefficients;
            this.corrected = corrected;
            this.rows = rows;
            this.extra = extra;
        }

        public Node of(Field field) {
            return new Node(field, node.i(), node.j(), node.copy());
        }
    }

    private final Discretisation discretisation;
    private final Patch patch;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Long, Entry> byPlace = new HashMap<>();
    private int extras;

    /**
     * Outside {@code changed} they are those of {@code base}, if there is one. {@code evaluate} gives the coefficients of a node's stage for a whole
     * cell of a piece's materials, and {@code averaged} those that the kernels have.
     */
    public CutNodes(
            Discretisation discretisation,
            Patch patch,
            Cells cells,
            @Nullable CutNodes base,
            Box changed,
            BiFunction<Node, Piece, double[]> evaluate,
            Function<Node, double[]> averaged) {
        this.discretisation = discretisation;
        this.patch = patch;
        Operator operator = new Operator(discretisation, cells);
        Map<Site, List<Field>> bySite = new LinkedHashMap<>();
        discretisation
                .equations()
                .waveFields()
                .forEach(field -> bySite.computeIfAbsent(field.site(), site -> new ArrayList<>())
                        .add(field));
        CutCells cut = cells.cut();
        cells.forEachNearAContact((i, j) -> bySite.values().forEach(fields -> {
            Node node = new Node(fields.get(0), i, j);
            if (base != null && !changed.contains(i, j)) {
                int copies = 0;
                // A first copy may be plain, and so have no entry, where a second has one.
                for (Entry known = base.of(node);
                        known != null || copies == 0;
                        known = base.of(node.withCopy(++copies))) {
                    if (known != null) {
                        keep(new Entry(
                                known.node,
                                known.coefficients,
                                known.corrected,
                                known.rows,
                                known.extra < 0 ? -1 : extras++,
                                known.emptiness));
                    }
                }
            } else if (patch.holds(node) && !cells.hasContacts()) {
                addAveraged(node, fields, operator, averaged);
            } else if (patch.holds(node)) {
                List<Piece> pieces = cut.copies(node.halves(Axis.X), node.halves(Axis.Z));
                if (pieces.isEmpty()) {
                    int slots = discretisation
                            .equations()
                            .coefficients(node.field().stage())
                            .size();
                    keep(new Entry(node, new double[slots], true, List.of(), -1, 0));
                }
                pieces.forEach(piece -> add(node.withCopy(piece.copy), piece, fields, cut, operator, evaluate));
            }
        }));
    }

    private void addAveraged(Node node, List<Field> fields, Operator operator, Function<Node, double[]> coefficients) {
        List<Row> rows = new ArrayList<>();
        for (Field field : fields) {
            Node own = new Node(field, node.i(), node.j());
            for (Derivative derivative : discretisation.equations().rateOf(field)) {
                Map<Node, Double> row = new LinkedHashMap<>();
                operator.addAveraged(row, own, derivative);
                row.entrySet()
                        .removeIf(tap -> Math.abs(tap.getValue()) < Operator.ROUND_OFF || !patch.holds(tap.getKey()));
                if (!row.isEmpty() && !discretisation.isPinned(own)) {
                    Footprints weights = new Footprints(List.of(row));
                    rows.add(new Row(field, derivative.axis(), weights, weights));
                }
            }
        }
        if (!rows.isEmpty()) {
            keep(new Entry(node, coefficients.apply(node), true, rows, -1, 0));
        }
    }

    private void add(
            Node node,
            Piece piece,
            List<Field> fields,
            CutCells cut,
            Operator operator,
            BiFunction<Node, Piece, double[]> evaluate) {
        boolean corrected = piece.copy == 0
                && piece.holdsTogether == null
                && cut.weights.scale(piece) < LARGEST_SCALE
                && !feelsAnotherPhase(piece, cut);
        List<Row> rows = new ArrayList<>();
        for (Field field : fields) {
            Node own = new Node(field, node.i(), node.j(), node.copy());
            for (Derivative derivative : discretisation.equations().rateOf(field)) {
                if (piece.isIdle()
                        || discretisation.isPinned(own)
                        || (corrected && isPlain(piece, derivative.axis(), cut))) {
                    continue;
                }
                Map<Node, Double> row = new LinkedHashMap<>();
                boolean sprung = operator.addRate(row, own, derivative);
                Footprints weights = remainder(row, own, derivative, corrected, cut);
                Footprints withoutSprings = weights;
                if (sprung) {
                    Map<Node, Double> open = new LinkedHashMap<>();
                    operator.addRateWithoutSprings(open, own, derivative);
                    withoutSprings = remainder(open, own, derivative, corrected, cut);
                }
                if (weights.nodes.length > 0 || withoutSprings.nodes.length > 0) {
                    rows.add(new Row(field, derivative.axis(), weights, withoutSprings));
                }
            }
        }
        if (!piece.isWhole() || cut.weights.scale(piece) != 1 || !corrected || !rows.isEmpty()) {
            double[] coefficients = evaluate.apply(node, piece);
            List<Equations.Term> terms =
                    discretisation.equations().coefficients(node.field().stage());
            for (int slot = 0; slot < coefficients.length; slot++) {
                coefficients[slot] *= terms.get(slot).ofRate() ? cut.weights.scale(piece) : 1;
            }
            keep(new Entry(node, coefficients, corrected, rows, piece.copy == 0 ? -1 : extras++, 1 - piece.extent));
        }
    }

    /** What the kernels leave out of a row. */
    private Footprints remainder(
            Map<Node, Double> row, Node node, Derivative derivative, boolean corrected, CutCells cut) {
        if (corrected) {
            discretisation.addRate(row, node, derivative, -1);
        }
        row.entrySet()
                .removeIf(entry -> Math.abs(entry.getValue()) < Operator.ROUND_OFF
                        || !patch.holds(entry.getKey())
                        || !cut.moves(entry.getKey()));
        return new Footprints(List.of(row));
    }

    private void keep(Entry entry) {
        entries.add(entry);
        byPlace.put(key(entry.node), entry);
    }

    /** Whether a difference along an axis meets only cells that one body fills, and so needs no correction. */
    private boolean isPlain(Piece piece, Axis axis, CutCells cut) {
        for (int offset = 1 - 2 * discretisation.reach(); offset < 2 * discretisation.reach(); offset++) {
            List<Piece> there = cut.beside(piece, axis, offset);
            if (there.size() != 1
                    || there.get(0).phase != piece.phase
                    || !(there.get(0).isWhole() || isFullSolid(there.get(0), cut))) {
                return false;
            }
        }
        // A fluid's pressure may push on a solid that fills its own cell.
        return cut.grips.of(piece).isEmpty();
    }

    private static boolean isFullSolid(Piece piece, CutCells cut) {
        return piece.phase == Phase.SOLID && piece.extent == 1 && cut.springs(piece) == null;
    }

    /** The stress of a solid is millions of times that of the gas beside it. */
    private boolean feelsAnotherPhase(Piece piece, CutCells cut) {
        for (int offset = 1 - 2 * discretisation.reach(); offset < 2 * discretisation.reach(); offset += 2) {
            for (List<Piece> there : List.of(cut.at(piece.a + offset, piece.b), cut.at(piece.a, piece.b + offset))) {
                if (!there.isEmpty() && piece.phase.isLighterThan(there.get(0).phase)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static long key(Node node) {
        return PlaceTable.key(node.halves(Axis.X), node.halves(Axis.Z)) + ((long) node.copy() << 56);
    }

    /** In order of row. */
    public List<Entry> entries() {
        return entries;
    }

    /** Null for a plain node, and for a copy that does not exist. */
    public @Nullable Entry of(Node node) {
        return byPlace.isEmpty() ? null : byPlace.get(key(node));
    }

    /** How many entries are further copies. */
    public int extras() {
        return extras;
    }
}
