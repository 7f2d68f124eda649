package org.immersa.fd.contact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Phase;
import org.jspecify.annotations.Nullable;

/**
 * The rows of A as the solver applies them, for the nodes of a box. Far from a contact they are the plain differences;
 * near one, they join the pieces of {@link CutCells}. One thread at a time may use it.
 *
 * <p>A difference above order 2 is the plain one of two vertices, plus multiples of how the plain ones of the elements
 * beside it differ from that. Each such pair of elements counts about as much as the lighter of the two, and not at all across a
 * contact. That keeps the operator reciprocal, and exact for uniform strain and uniform stress.
 */
public final class Operator {
    /** A smaller weight is what is left of two that cancel. */
    static final double ROUND_OFF = 1e-14;

    private final Discretisation discretisation;
    private final Cells cells;

    /** Entry m weighs the plain difference m cells away. */
    private final double[] pairWeights;

    private final AveragedContacts averaged;

    /** In the model that the discretisation was made for. */
    public Operator(Discretisation discretisation, Box nodes) {
        this(discretisation, new Cells(discretisation, discretisation.model(), nodes));
    }

    public Operator(Discretisation discretisation, Cells cells) {
        this.discretisation = discretisation;
        this.cells = cells;
        double[] weights = Stencils.difference(discretisation.grid().order());
        pairWeights = IntStream.range(0, weights.length)
                .mapToDouble(m -> Arrays.stream(weights, m, weights.length).sum())
                .toArray();
        averaged = new AveragedContacts(discretisation, cells, pairWeights);
    }

    /** A node of the grid, and after it any further copies that a contact gives it. */
    public List<Node> copies(Node node) {
        int count = cells.isNearAContact(node.i(), node.j())
                ? cells.cut().copies(node.halves(Axis.X), node.halves(Axis.Z)).size()
                : 1;
        return IntStream.range(0, Math.max(1, count)).mapToObj(node::withCopy).toList();
    }

    /** The weights of the values in a node's rate. */
    public Map<Node, Double> rate(Node node) {
        if (!cells.isNearAContact(node.i(), node.j())) {
            Map<Node, Double> plain = discretisation.rate(node);
            beyondPlain(node).forEach((tap, weight) -> plain.merge(tap, weight, Double::sum));
            return plain;
        }
        Map<Node, Double> row = new LinkedHashMap<>();
        discretisation.equations().rateOf(node.field()).forEach(derivative -> addRate(row, node, derivative));
        return row;
    }

    /** What a contact adds to the plain differences among the copies of one number. Empty far from any. */
    public Map<Node, Double> beyondPlain(Node node) {
        Map<Node, Double> row = new LinkedHashMap<>();
        if (cells.isNearAnAveragedContact(node.i(), node.j())) {
            discretisation.equations().rateOf(node.field()).forEach(each -> addAveraged(row, node, each));
        } else if (cells.isNearAContact(node.i(), node.j()) && cells.cut().moves(node)) {
            for (Derivative derivative : discretisation.equations().rateOf(node.field())) {
                addRate(row, node, derivative);
                discretisation.addRate(row, node, derivative, -1);
            }
            row.entrySet()
                    .removeIf(tap ->
                            Math.abs(tap.getValue()) < ROUND_OFF || !cells.cut().moves(tap.getKey()));
        }
        return row;
    }

    /** Adds what {@link AveragedContacts} change in one difference of a node. */
    void addAveraged(Map<Node, Double> row, Node node, Derivative derivative) {
        averaged.forEachCorrection(node, derivative, (tap, weight) -> discretisation.addFolded(row, tap, weight));
    }

    /** Adds one difference of a node near a contact to a row, and tells whether any {@link Springs} or {@link Films} may have had a part in it. */
    public boolean addRate(Map<Node, Double> row, Node node, Derivative derivative) {
        Films films = cells.cut().films;
        Piece piece = cells.cut().of(node);
        if (!cells.cut().mayHaveFilms || piece == null || piece.isIdle()) {
            return addUnsplitRate(row, node, derivative);
        }
        Map<Node, Double> own = new LinkedHashMap<>();
        boolean sprung = !films.stores(piece) && addUnsplitRate(own, node, derivative);
        if (!films.changes(piece, own.keySet())) {
            own.forEach((tap, weight) -> row.merge(tap, weight, Double::sum));
            return sprung;
        }
        films.rate(piece, derivative.axis(), own, (velocity, axis) -> {
                    Map<Node, Double> part = new LinkedHashMap<>();
                    discretisation.equations().rateOf(velocity.field()).stream()
                            .filter(each -> each.axis() == axis)
                            .forEach(each -> addUnsplitRate(part, velocity, each));
                    return part;
                })
                .forEach((tap, weight) -> row.merge(tap, weight, Double::sum));
        return true;
    }

    private boolean addUnsplitRate(Map<Node, Double> row, Node node, Derivative derivative) {
        CutCells cut = cells.cut();
        Piece piece = cut.of(node);
        if (piece == null || piece.isIdle()) {
            return false;
        }
        Axis axis = derivative.axis();
        ObjDoubleConsumer<PieceOrImage> add = adder(row, node, derivative);
        Piece held = piece.holdsTogether;
        Springs springs = cut.springs(held == null ? piece : held);
        if (springs == null) {
            boolean[] mixed = {false};
            addDifferences(piece, node, axis, (met, weight) -> {
                mixed[0] |= cut.springs(met.piece()) != null;
                cut.forEachStored(
                        met.piece(),
                        (stored, share) -> add.accept(new PieceOrImage(stored, met.place()), share * weight));
            });
            return mixed[0];
        }
        boolean beside = axis == Springs.axis((held == null ? piece : held).site());
        for (Piece other : springs.pieces()) {
            if (held == null) {
                addDifferences(
                        other, node, axis, (met, weight) -> add.accept(met, springs.share(piece, other) * weight));
            } else if (beside) {
                add.accept(PieceOrImage.of(other, axis), springs.stretch(piece, other) * balance(other, piece));
            }
        }
        for (Piece force : held == null && beside ? cut.forces(springs) : List.<Piece>of()) {
            add.accept(PieceOrImage.of(force, axis), -springs.stretch(force, piece) * balance(force, piece));
        }
        return true;
    }

    /** Adds that difference as it would be with every spring taken away, and no film stiffer than the time step allows unaided. */
    void addRateWithoutSprings(Map<Node, Double> row, Node node, Derivative derivative) {
        Piece piece = cells.cut().of(node);
        if (piece != null && piece.holdsTogether == null) {
            PieceWeights weights = cells.cut().weights;
            double kept = piece.phase.isFluid() ? 1 - weights.excessStiffness(piece) / weights.scale(piece) : 1;
            ObjDoubleConsumer<PieceOrImage> add = adder(row, node, derivative);
            addDifferences(piece, node, derivative.axis(), (met, weight) -> add.accept(met, kept * weight));
        }
    }

    private ObjDoubleConsumer<PieceOrImage> adder(Map<Node, Double> row, Node node, Derivative derivative) {
        Node origin = new Node(derivative.field(), node.i(), node.j());
        return (met, weight) -> discretisation.addFolded(
                row,
                origin.with(derivative.axis(), met.place() >> 1).withCopy(met.piece().copy),
                derivative.sign() * weight);
    }

    /** Keeps a weight reciprocal where one of its two pieces lies on a mirror. */
    private double balance(Piece read, Piece reader) {
        return Math.sqrt(cells.cut().volume(read.a, read.b) / cells.cut().volume(reader.a, reader.b));
    }

    private void addDifferences(Piece piece, Node node, Axis axis, ObjDoubleConsumer<PieceOrImage> add) {
        CutCells cut = cells.cut();
        PieceOrImage self = new PieceOrImage(piece, node.halves(axis));
        if (cut.isVertex(piece)) {
            for (int side : CutCells.SIDES) {
                for (PieceOrImage element : joined(self, axis, side)) {
                    add.accept(element, side);
                    forEachPair(element, axis, (other, weight) -> {
                        add.accept(other, side * weight / other.piece().extent);
                        add.accept(element, -side * weight / element.piece().extent);
                    });
                }
            }
        } else {
            difference(self, axis, 1, add);
            forEachPair(self, axis, (other, weight) -> {
                difference(other, axis, weight / piece.extent, add);
                difference(self, axis, -weight / piece.extent, add);
            });
        }
        // A contact pushes on the heavier body with the fluid's pressure, and on the fluid with that body's velocity.
        int facing = piece.site() == Site.NODE ? -1 : 1;
        for (int side : CutCells.SIDES) {
            cut.grips
                    .towards(piece, axis, side)
                    .forEach((other, grip) ->
                            add.accept(new PieceOrImage(other, self.place() + side), facing * grip.area()));
        }
    }

    private void difference(PieceOrImage element, Axis axis, double weight, ObjDoubleConsumer<PieceOrImage> sink) {
        for (int side : CutCells.SIDES) {
            joined(element, axis, side).forEach(vertex -> sink.accept(vertex, side * weight));
        }
    }

    private void forEachPair(PieceOrImage element, Axis axis, ObjDoubleConsumer<PieceOrImage> sink) {
        for (int side = -1; side <= 1 && pairWeights.length > 1; side += 2) {
            double least = strength(element, axis);
            double most = least;
            PieceOrImage last = element;
            for (int m = 1; m < pairWeights.length && least > 0; m++) {
                last = next(last, axis, side);
                if (last == null) {
                    break;
                }
                double strength = strength(last, axis);
                least = Math.min(least, strength);
                most = Math.max(most, strength);
                // A pair lies half in its fuller element.
                sink.accept(last, pairWeights[m] * least * (1 + most - least) * openness(element, axis, side * m));
            }
            forEachHealedPair(element, axis, side, sink);
        }
    }

    /** Where springs shut a crack, the pairs reach across it, and its two sides share them by their extents. */
    private void forEachHealedPair(PieceOrImage element, Axis axis, int side, ObjDoubleConsumer<PieceOrImage> sink) {
        CutCells cut = cells.cut();
        Piece piece = element.piece();
        for (int m = 1; m < pairWeights.length; m++) {
            double shut = 1 - openness(element, axis, side * m);
            if (shut == 0) {
                continue;
            }
            double[] extents = IntStream.rangeClosed(0, m)
                    .map(k -> element.place() + 2 * side * k)
                    .mapToObj(place -> axis == Axis.X ? cut.healed(place, piece.b) : cut.healed(piece.a, place))
                    .mapToDouble(healed -> healed == null ? 0 : healed.extent)
                    .toArray();
            double least = Arrays.stream(extents).min().orElseThrow();
            double most = Arrays.stream(extents).max().orElseThrow();
            int place = element.place() + 2 * side * m;
            for (Piece other : cut.beside(piece, axis, place - piece.place(axis))) {
                if (other.phase == Phase.SOLID && least > 0) {
                    double shares = piece.extent / extents[0] * other.extent / extents[m];
                    sink.accept(
                            new PieceOrImage(other, place),
                            pairWeights[m] * least * (1 + most - least) * shares * shut);
                }
            }
        }
    }

    /** Between an element and the one so many cells on. */
    private double openness(PieceOrImage element, Axis axis, int cellsOn) {
        int other = element.place() + 2 * cellsOn;
        return cells.cut()
                .openness(element.piece(), axis, Math.min(element.place(), other), Math.max(element.place(), other));
    }

    /** How fully an element takes part in pairs. */
    private double strength(PieceOrImage element, Axis axis) {
        double strength = element.piece().wall == null ? element.piece().extent : 0;
        for (int side = -1; side <= 1 && element.piece().phase.isFluid(); side += 2) {
            for (PieceOrImage vertex : joined(element, axis, side)) {
                strength = Math.min(
                        strength, element.piece().extent * cells.cut().weights.clearance(vertex.piece()));
            }
        }
        return strength;
    }

    /** The element beyond the next vertex. Where a body forks, only the largest pieces pair up. */
    private @Nullable PieceOrImage next(PieceOrImage element, Axis axis, int side) {
        List<PieceOrImage> vertices = joined(element, axis, side);
        if (vertices.isEmpty() || !joined(vertices.get(0), axis, -side).get(0).equals(element)) {
            return null;
        }
        List<PieceOrImage> beyond = joined(vertices.get(0), axis, side);
        return beyond.isEmpty() ? null : beyond.get(0);
    }

    private List<PieceOrImage> joined(PieceOrImage met, Axis axis, int side) {
        List<PieceOrImage> joined = new ArrayList<>(1);
        for (Piece piece : cells.cut().joined(met.piece(), axis, met.isImage(axis) ? -side : side)) {
            joined.add(new PieceOrImage(piece, met.place() + side));
        }
        return joined;
    }
}
