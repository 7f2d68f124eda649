package org.immersa.fd;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.immersa.compute.RealArray;

/** Adds one stage's {@link Breaks} to rows that the kernels have just stepped. */
final class BreakRule {
    /** Pairs of an index into the arena and a weight, in runs. */
    private static final class Runs {
        final int[] starts;
        final int[] indices;
        final double[] weights;

        Runs(List<Map<Node, Double>> runs, Arena arena) {
            starts = new int[runs.size() + 1];
            Arrays.setAll(
                    starts, k -> k == 0 ? 0 : starts[k - 1] + runs.get(k - 1).size());
            indices = runs.stream()
                    .flatMap(run -> run.keySet().stream())
                    .mapToInt(arena::index)
                    .toArray();
            weights = runs.stream()
                    .flatMap(run -> run.values().stream())
                    .mapToDouble(Double::doubleValue)
                    .toArray();
        }
    }

    private final RealArray data;
    private final int[] rowStarts;
    /** For each corrected rate: what it is summed from, and the fields that it changes. */
    private final Runs reads;

    private final Runs writes;

    BreakRule(Medium medium, Arena arena, Stage stage) {
        data = arena.data;
        Box box = medium.patch().box();
        List<Node> nodes = medium.breaks().keySet().stream()
                .filter(node -> node.field().stage() == stage)
                .toList();
        rowStarts = Outlet.rowStarts(
                nodes.stream().mapToInt(node -> node.j() - box.top()).toArray(), box.rows());
        reads = new Runs(
                nodes.stream()
                        .map(node -> Objects.requireNonNull(medium.breaks().get(node)))
                        .toList(),
                arena);
        Equations equations = medium.discretisation().equations();
        List<Field> fields = equations.fields(stage);
        Map<Field, int[]> slots = new HashMap<>();
        writes = new Runs(
                nodes.stream()
                        .map(node -> {
                            int[] ofRate = slots.computeIfAbsent(
                                    node.field(),
                                    rate -> fields.stream()
                                            .mapToInt(field -> equations.rateSlot(field, rate))
                                            .toArray());
                            Map<Node, Double> responses = new LinkedHashMap<>();
                            for (int k = 0; k < ofRate.length; k++) {
                                if (ofRate[k] >= 0) {
                                    responses.put(
                                            new Node(fields.get(k), node.i(), node.j()),
                                            medium.coefficient(stage, ofRate[k], node.i(), node.j()));
                                }
                            }
                            return responses;
                        })
                        .toList(),
                arena);
    }

    /** Rows count from the patch's top; {@code to} is excluded. */
    void apply(int from, int to) {
        for (int rate = rowStarts[from], end = rowStarts[to]; rate < end; rate++) {
            double sum = 0;
            for (int k = reads.starts[rate]; k < reads.starts[rate + 1]; k++) {
                sum += reads.weights[k] * data.get(reads.indices[k]);
            }
            for (int k = writes.starts[rate]; k < writes.starts[rate + 1]; k++) {
                data.add(writes.indices[k], writes.weights[k] * sum);
            }
        }
    }
}
