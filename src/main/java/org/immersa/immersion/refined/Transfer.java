package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.contact.Placement;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.surface.SparseMap;
import org.immersa.model.Point;

/**
 * The interpolation I from the coarse grid to some nodes of a fine one, and its transpose, which takes sources the other way.
 *
 * <p>It is an {@link Interpolation} along each axis in turn. The first pass goes across the ring and is shared by many nodes,
 * so that a node costs little more than one pass. Beside a contact, a node reads only its own body, as a receiver does.
 */
final class Transfer {
    /** In fine cells: more than any ring is thick. A node with another so far along x lies on a side that runs that way. */
    private static final int THICKER = 9;

    /** The coarse nodes that it reads and drives. */
    final List<Node> coarseNodes;

    private final SparseMap firstPass;
    private final SparseMap secondPass;
    private final double[] between;

    /** What a unit rate at each fine node and at each coarse node amounts to. Rates are held times the spacing. */
    private final double[] fineStrengths;

    private final double[] coarseStrengths;

    private final Discretisation coarse;
    private final Predicate<Node> usable;
    private final Interpolation interpolation;
    private final Map<List<Object>, Map<Integer, Double>> known = new HashMap<>();

    /** {@code usable} holds for the coarse nodes that may be read and driven. */
    Transfer(
            Discretisation coarse,
            Predicate<Node> usable,
            Medium medium,
            List<Node> nodes,
            Interpolation interpolation) {
        Discretisation fine = medium.discretisation();
        this.interpolation = interpolation;
        this.coarse = coarse;
        this.usable = usable;
        List<Node> sampled = withCutNeighbours(medium, nodes);
        List<Point> points = sampled.stream().map(fine::position).toList();
        Placement onCoarse = new Placement(coarse, coarse.model(), points);
        Placement onFine = new Placement(fine, fine.model(), points);
        boolean onePhase = coarse.model().phases().size() < 2;
        Set<Node> all = Set.copyOf(nodes);
        List<Map<Node, Double>> lines = new ArrayList<>();
        Map<List<Object>, Integer> lineNumbers = new HashMap<>();
        BitSet unusable = new BitSet();
        Map<Node, Map<Integer, Double>> rows = new LinkedHashMap<>();
        nodes.forEach(node -> rows.put(node, new LinkedHashMap<>()));
        Predicate<Node> whollyUsable = node ->
                usable.test(node) && onCoarse.stored(node).keySet().stream().allMatch(usable);
        for (Node node : sampled) {
            Map<Node, Double> stored = onFine.stored(node);
            if (stored.keySet().stream().noneMatch(all::contains)) {
                continue;
            }
            Placement.Sample sample = onFine.sample(node);
            Axis along = all.contains(node.with(Axis.X, node.i() + THICKER))
                            || all.contains(node.with(Axis.X, node.i() - THICKER))
                    ? Axis.X
                    : Axis.Z;
            Axis across = along == Axis.X ? Axis.Z : Axis.X;
            Map<Integer, Double> first = taps(node.field(), across, sample.at());
            Map<Integer, Double> row = new LinkedHashMap<>();
            taps(node.field(), along, sample.at())
                    .forEach((index, weight) -> row.put(
                            lineNumbers.computeIfAbsent(List.of(node.field(), along, index, first), key -> {
                                Map<Node, Double> line = new LinkedHashMap<>();
                                Node origin = new Node(node.field(), index, index);
                                first.forEach((k, part) -> coarse.addFolded(line, origin.with(across, k), part));
                                unusable.set(
                                        lines.size(), !line.keySet().stream().allMatch(usable));
                                lines.add(line);
                                return lines.size() - 1;
                            }),
                            weight));
            if (!onePhase || row.keySet().stream().anyMatch(unusable::get)) {
                Map<Node, Double> plain = new LinkedHashMap<>();
                row.forEach((line, weight) ->
                        lines.get(line).forEach((tap, part) -> plain.merge(tap, weight * part, Double::sum)));
                Map<Node, Double> own = interpolation == Interpolation.CUBIC
                        ? onCoarse.confinedWithoutGaps(plain, node.field(), sample, whollyUsable)
                        : onCoarse.confined(plain, node.field(), sample, whollyUsable);
                if (!own.equals(plain)) {
                    row.clear();
                    row.put(lines.size(), 1.0);
                    lines.add(own);
                }
            }
            // In a film the stored values are mixtures of the true ones. Weighted by mass, they never hold more energy
            // than those.
            stored.forEach((part, share) -> {
                Map<Integer, Double> sum = rows.get(part);
                if (sum != null) {
                    double factor = sample.held() * share * (medium.mass(node) / medium.mass(part));
                    row.forEach((line, weight) -> sum.merge(line, factor * weight, Double::sum));
                }
            });
        }
        // A line that only confined nodes began with may hold unusable nodes.
        BitSet used = new BitSet();
        rows.values().forEach(row -> row.keySet().forEach(used::set));
        Footprints reads = new Footprints(IntStream.range(0, lines.size())
                .mapToObj(line -> used.get(line)
                        ? onCoarse.besideEdges(lines.get(line), interpolation.isOfHighOrderAtMirrors())
                        : Map.<Node, Double>of())
                .toList());
        coarseNodes = reads.nodes();
        firstPass = new SparseMap(reads, coarseNodes);
        secondPass = new SparseMap(List.copyOf(rows.values()));
        between = new double[lines.size()];
        fineStrengths = strengths(fine, nodes);
        coarseStrengths = strengths(coarse, coarseNodes);
    }

    /** Some nodes, and the cut nodes round them, whose values may be stored in part at those. */
    private static List<Node> withCutNeighbours(Medium medium, List<Node> nodes) {
        if (nodes.isEmpty()) {
            return nodes;
        }
        Box box = Box.around(nodes).grown(1);
        return Stream.concat(
                        nodes.stream(),
                        medium.cutNodes().entries().stream()
                                .map(entry -> entry.node)
                                .filter(node -> box.contains(node.i(), node.j()) && medium.response(node) > 0))
                .distinct()
                .toList();
    }

    private static double[] strengths(Discretisation discretisation, List<Node> nodes) {
        return nodes.stream()
                .mapToDouble(node ->
                        discretisation.volume(node) * discretisation.grid().spacing())
                .toArray();
    }

    /** Weights by index along an axis. They are fewer where they would reach nodes that are not usable. */
    private Map<Integer, Double> taps(Field field, Axis axis, Point point) {
        double h = coarse.grid().spacing();
        double x = point.x() / h - field.site().offset(Axis.X);
        double z = point.z() / h - field.site().offset(Axis.Z);
        double position = axis == Axis.X ? x : z;
        Box inner = coarse.whole().box();
        Node nearest = new Node(
                field,
                Math.max(inner.left(), Math.min(inner.right() - 1, (int) Math.round(x))),
                Math.max(inner.top(), Math.min(inner.bottom() - 1, (int) Math.round(z))));
        IntPredicate lacking =
                index -> coarse.whole().holds(nearest.with(axis, index)) && !usable.test(nearest.with(axis, index));
        int centred = (int) Math.floor(position + 1e-9) - interpolation.taps() / 2 + 1;
        int before = 0;
        int after = 0;
        for (int k = 0; k < interpolation.taps() / 2 - 1; k++) {
            before += lacking.test(centred + k) ? 1 : 0;
            after += lacking.test(centred + interpolation.taps() - 1 - k) ? 1 : 0;
        }
        int first = centred + before;
        int count = Math.max(interpolation.taps() / 2, interpolation.taps() - before - after);
        return known.computeIfAbsent(
                List.of(field, axis, position, first, count),
                key -> atMirrors(interpolation.weights(position, first, count), field, axis, position));
    }

    private Map<Integer, Double> atMirrors(Map<Integer, Double> weights, Field field, Axis axis, double position) {
        Patch.Span span = coarse.whole().span(axis);
        double offset = field.site().offset(axis);
        Map<Integer, Double> folded = new TreeMap<>();
        Patch.End passed = null;
        for (Map.Entry<Integer, Double> tap : weights.entrySet()) {
            Patch.End end = span.endPassedBy(tap.getKey() + offset);
            if (end != null && end.kind().reflects()) {
                passed = end;
                folded.merge(
                        (int) (2 * end.line() - 2 * offset) - tap.getKey(),
                        coarse.equations().parity(field, axis, end.kind()) * tap.getValue(),
                        Double::sum);
            } else {
                folded.merge(tap.getKey(), tap.getValue(), Double::sum);
            }
        }
        if (passed == null || coarse.physics().hasExactImages()) {
            return folded;
        }
        return passed.equals(span.low())
                ? interpolation.unkinked(folded, position, passed.line(), -1)
                : interpolation.unkinked(folded, position, (int) Math.floor(passed.line() - offset), 1);
    }

    /** From a field at the coarse nodes to the same field at the fine ones. */
    void toFine(double[] coarseField, double[] fineField) {
        firstPass.multiply(coarseField, between);
        secondPass.multiply(between, fineField);
    }

    /** From rates at the fine nodes, which it overwrites, to the coarse rates that radiate alike. */
    void toCoarse(double[] fineRates, double[] coarseRates) {
        for (int k = 0; k < fineRates.length; k++) {
            fineRates[k] *= fineStrengths[k];
        }
        secondPass.multiplyTransposed(fineRates, between);
        firstPass.multiplyTransposed(between, coarseRates);
        for (int k = 0; k < coarseStrengths.length; k++) {
            coarseRates[k] /= coarseStrengths[k];
        }
    }
}
