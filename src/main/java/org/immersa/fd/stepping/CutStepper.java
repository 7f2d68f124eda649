package org.immersa.fd.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.immersa.compute.RealArray;
import org.immersa.fd.contact.CutNodes;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Absorber;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.physics.Equations.Term;

/**
 * Steps one stage of a medium's {@link CutNodes}, in rows that the kernels have just stepped. An update is a list of
 * sums, each of which is added to some fields with a weight.
 */
final class CutStepper {
    /** Pairs of an index into the arena and a weight, in runs. */
    private static final class Runs {
        private final IntStream.Builder starts = IntStream.builder().add(0);
        private final IntStream.Builder indices = IntStream.builder();
        private final DoubleStream.Builder weights = DoubleStream.builder();
        private int count;

        void add(int index, double weight) {
            if (weight != 0) {
                indices.add(index);
                weights.add(weight);
                count++;
            }
        }

        void endRun() {
            starts.add(count);
        }
    }

    /** The C-PML of one sum: psi = keep * psi + gain * sum, and the sum grows by psi. */
    private record Filter(int sum, double keep, double gain, Node node, Axis axis) {}

    private final RealArray data;
    private final Box box;

    /** Where the sums of each row begin. */
    private final int[] rowStarts;

    private final int[] columns;
    private final int[] readStarts;
    private final int[] readIndices;
    private final double[] readWeights;
    private final int[] writeStarts;
    private final int[] writeIndices;
    private final int[] writeSums;
    private final double[] writeWeights;
    private final double[] sums;
    private final int[] filterRowStarts;
    private final Filter[] filters;
    private final double[] memories;

    CutStepper(Medium medium, Arena arena, Stage stage) {
        data = arena.data;
        box = medium.patch().box();
        Builder builder = new Builder(medium, arena, stage);
        medium.cutNodes().entries().stream()
                .filter(entry -> entry.node.field().stage() == stage)
                .forEach(builder::add);
        int[] rows =
                builder.owners.stream().mapToInt(node -> node.j() - box.top()).toArray();
        rowStarts = Outlet.rowStarts(rows, box.rows());
        columns = builder.owners.stream().mapToInt(Node::i).toArray();
        readStarts = builder.reads.starts.build().toArray();
        readIndices = builder.reads.indices.build().toArray();
        readWeights = builder.reads.weights.build().toArray();
        writeStarts = builder.writes.starts.build().toArray();
        writeIndices = builder.writes.indices.build().toArray();
        writeWeights = builder.writes.weights.build().toArray();
        sums = new double[rows.length];
        writeSums = new int[writeIndices.length];
        for (int sum = 0; sum < sums.length; sum++) {
            Arrays.fill(writeSums, writeStarts[sum], writeStarts[sum + 1], sum);
        }
        filters = builder.filters.toArray(Filter[]::new);
        filterRowStarts = Outlet.rowStarts(
                Arrays.stream(filters).mapToInt(filter -> rows[filter.sum]).toArray(), box.rows());
        memories = new double[filters.length];
    }

    /** Rows count from the patch's top; {@code to} is excluded. Nodes outside {@code active} keep their values. */
    void apply(int from, int to, Box active) {
        int first = Math.max(from, active.top() - box.top());
        int last = Math.min(to, active.bottom() - box.top() + 1);
        if (first >= last || rowStarts[first] == rowStarts[last]) {
            return;
        }
        int left = active.left();
        int right = active.right();
        // All sums come first, since some read the values that others change.
        for (int sum = rowStarts[first], end = rowStarts[last]; sum < end; sum++) {
            double value = 0;
            if (columns[sum] >= left && columns[sum] <= right) {
                for (int k = readStarts[sum], stop = readStarts[sum + 1]; k < stop; k++) {
                    value += readWeights[k] * data.get(readIndices[k]);
                }
            }
            sums[sum] = value;
        }
        for (int k = filterRowStarts[first]; k < filterRowStarts[last]; k++) {
            Filter filter = filters[k];
            memories[k] = filter.keep * memories[k] + filter.gain * sums[filter.sum];
            sums[filter.sum] += memories[k];
        }
        data.addGathered(
                writeIndices,
                writeWeights,
                sums,
                writeSums,
                writeStarts[rowStarts[first]],
                writeStarts[rowStarts[last]]);
    }

    /** Copies what the absorbing layers remember, times a factor, at the nodes that another medium has cut too. */
    void takeMemories(CutStepper earlier, double factor) {
        Map<List<Object>, Double> known = new HashMap<>();
        for (int k = 0; k < earlier.filters.length; k++) {
            known.put(List.of(earlier.filters[k].node, earlier.filters[k].axis), earlier.memories[k]);
        }
        Arrays.setAll(memories, k -> factor * known.getOrDefault(List.of(filters[k].node, filters[k].axis), 0.0));
    }

    private static final class Builder {
        final List<Node> owners = new ArrayList<>();
        final Runs reads = new Runs();
        final Runs writes = new Runs();
        final List<Filter> filters = new ArrayList<>();
        private final Arena arena;
        private final Patch patch;
        private final Absorber absorber;
        private final Equations equations;
        private final List<Field> fields;

        /** By field and term of its increment. */
        private final int[][] slots;

        Builder(Medium medium, Arena arena, Stage stage) {
            this.arena = arena;
            patch = medium.patch();
            absorber = new Absorber(medium);
            equations = medium.discretisation().equations();
            fields = equations.fields(stage);
            slots = fields.stream()
                    .map(field -> equations.incrementOf(field).stream()
                            .mapToInt(term -> equations.slot(stage, term.coefficient()))
                            .toArray())
                    .toArray(int[][]::new);
        }

        void add(CutNodes.Entry entry) {
            Node node = entry.node;
            boolean inLayer = !patch.undamped().grown(-1).contains(node.i(), node.j());
            double taper = 1;
            for (int k = 0; inLayer && k < Axis.values().length; k++) {
                taper *= factors(node, Axis.values()[k])[Absorber.FIRST_TAPER + half(node, Axis.values()[k])];
            }
            for (int k = 0; k < entry.rows.size(); k++) {
                CutNodes.Row row = entry.rows.get(k);
                for (int tap = 0; tap < row.weights().nodes.length; tap++) {
                    reads.add(arena.index(row.weights().nodes[tap]), row.weights().weights[tap]);
                }
                if (inLayer) {
                    double[] factors = factors(node, row.axis());
                    int half = half(node, row.axis());
                    if (factors[2 * half + 1] != 0) {
                        filters.add(new Filter(
                                owners.size(),
                                factors[2 * half],
                                factors[2 * half + 1],
                                entry.of(row.field()),
                                row.axis()));
                    }
                }
                // Outside the layers the parts of one rate make one sum.
                if (inLayer
                        || k + 1 == entry.rows.size()
                        || !entry.rows.get(k + 1).field().equals(row.field())) {
                    write(entry, row.field(), true, taper);
                    endSum(node);
                }
            }
            for (Field field : fields) {
                if (!entry.corrected && field.site() == node.field().site()) {
                    addPrevious(entry, field, taper);
                }
            }
        }

        /** What a field's value before the half step adds: loss, and the taper of a copy that no kernel sees. */
        private void addPrevious(CutNodes.Entry entry, Field field, double taper) {
            int before = writes.count;
            write(entry, field, false, taper);
            if (entry.extra >= 0 && equations.waveFields().contains(field)) {
                writes.add(arena.index(entry.of(field)), taper - 1);
            }
            if (writes.count > before) {
                // The kernel has tapered the first copy already.
                boolean tapered = entry.extra < 0 && equations.waveFields().contains(field);
                reads.add(arena.index(entry.of(field)), tapered ? 1 / taper : 1);
                endSum(entry.node);
            }
        }

        private void write(CutNodes.Entry entry, Field operand, boolean ofRate, double taper) {
            for (int f = 0; f < fields.size(); f++) {
                Field field = fields.get(f);
                List<Term> terms = equations.incrementOf(field);
                for (int t = 0; t < terms.size(); t++) {
                    if (terms.get(t).ofRate() == ofRate && terms.get(t).field().equals(operand)) {
                        writes.add(
                                arena.index(entry.of(field)),
                                entry.coefficients[slots[f][t]]
                                        * (equations.waveFields().contains(field) ? taper : 1));
                    }
                }
            }
        }

        private void endSum(Node node) {
            reads.endRun();
            writes.endRun();
            owners.add(node);
        }

        private double[] factors(Node node, Axis axis) {
            return absorber.factors(axis, node.index(axis));
        }

        private static int half(Node node, Axis axis) {
            return node.field().site().half(axis) ? 1 : 0;
        }
    }
}
