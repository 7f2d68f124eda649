package org.immersa.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.immersa.compute.RealArray;
import org.immersa.model.Edges;
import org.jspecify.annotations.Nullable;

/**
 * A level boundary: an edge, or the interface of two slabs. After each stage it keeps the waves that leave each slab,
 * and sends in those that the boundary conditions call for.
 *
 * <p>An incoming wave is a change of the derivatives along z. It passes through the slab's own equations, which moves
 * the fields that do not travel along z, memory variables too, by the right amounts.
 */
final class Contact {
    /** The pairs of a velocity and its traction, in the order of {@link Constants#impedance}. */
    private static final List<Field> VELOCITIES = List.of(Field.VX, Field.VZ, Field.QZ);

    private static final List<Field> TRACTIONS = List.of(Field.TXZ, Field.TZZ, Field.PORE);
    private static final int SHEAR = 0;
    private static final int NORMAL = 1;
    private static final int PORES = 2;

    /** One row of a slab. {@code outward} is -1 for its top and 1 for its bottom. */
    private record Side(Slab slab, int outward) {
        int row() {
            return outward < 0 ? 0 : slab.tier.axis().rows() - 1;
        }
    }

    /** One value in each column of a side: a field in its outermost row. */
    private record Entry(int side, Field field) {}

    /** At one column: the conditions' misses from the values, and the values' changes from the misses. */
    private record Rule(Sparse misses, Sparse changes, int conditions) {}

    private static final class Sparse {
        final int[] rows;
        final int[] columns;
        final double[] values;

        Sparse(DMatrixRMaj matrix) {
            int[] filled = IntStream.range(0, matrix.getNumElements())
                    .filter(k -> matrix.get(k) != 0)
                    .toArray();
            rows = Arrays.stream(filled).map(k -> k / matrix.numCols).toArray();
            columns = Arrays.stream(filled).map(k -> k % matrix.numCols).toArray();
            values = Arrays.stream(filled).mapToDouble(matrix::get).toArray();
        }
    }

    private final List<Side> sides;
    private final Edges.@Nullable Kind edge;
    private final double impedance;
    private final List<Entry> entries = new ArrayList<>();
    private final int[] positions;
    private final int[] strides;
    private final Rule[] rules;

    private Contact(Slab.Setting setting, List<Side> sides, Edges.@Nullable Kind edge) {
        this.sides = sides;
        this.edge = edge;
        impedance = setting.impedance();
        for (int k = 0; k < sides.size(); k++) {
            Side side = sides.get(k);
            for (Field field : side.slab.law.fields()) {
                entries.add(new Entry(k, field));
            }
        }
        positions = entries.stream().mapToInt(this::position).toArray();
        strides = entries.stream()
                .mapToInt(entry -> sides.get(entry.side).slab.stride)
                .toArray();
        Map<List<Constants>, Rule> known = new HashMap<>();
        rules = new Rule[setting.grid().columns()];
        Arrays.setAll(
                rules,
                column -> known.computeIfAbsent(
                        sides.stream()
                                .map(side -> side.slab.node(column, side.row()))
                                .toList(),
                        this::rule));
    }

    static Contact atEdge(Slab.Setting setting, Slab slab, int outward, Edges.Kind kind) {
        return new Contact(setting, List.of(new Side(slab, outward)), kind);
    }

    static Contact between(Slab.Setting setting, Slab above, Slab below) {
        return new Contact(setting, List.of(new Side(above, 1), new Side(below, -1)), null);
    }

    /** For the columns {@code from} up to, but not including, {@code to}. */
    void apply(RealArray data, int from, int to) {
        double[] misses = new double[2 * VELOCITIES.size()];
        for (int column = from; column < to; column++) {
            Rule rule = rules[column];
            Arrays.fill(misses, 0, rule.conditions, 0);
            for (int k = 0; k < rule.misses.values.length; k++) {
                int entry = rule.misses.columns[k];
                misses[rule.misses.rows[k]] +=
                        rule.misses.values[k] * data.get(positions[entry] + column * strides[entry]);
            }
            double change = 0;
            for (int k = 0; k < rule.changes.values.length; k++) {
                int entry = rule.changes.rows[k];
                change -= rule.changes.values[k] * misses[rule.changes.columns[k]];
                if (k + 1 == rule.changes.values.length || rule.changes.rows[k + 1] != entry) {
                    data.add(positions[entry] + column * strides[entry], change);
                    change = 0;
                }
            }
        }
    }

    private int position(Entry entry) {
        Side side = sides.get(entry.side);
        return side.slab.position(entry.field) + side.row();
    }

    private Rule rule(List<Constants> nodes) {
        List<double[]> waves = new ArrayList<>();
        for (int side = 0; side < sides.size(); side++) {
            for (int pair = 0; pair < VELOCITIES.size(); pair++) {
                if (carries(nodes, side, pair)) {
                    waves.add(incomingWave(side, nodes.get(side), pair));
                }
            }
        }
        DMatrixRMaj conditions = new DMatrixRMaj(
                (edge == null ? interfaceConditions(nodes) : edgeConditions(nodes)).toArray(double[][]::new));
        DMatrixRMaj incoming = CommonOps_DDRM.transpose(new DMatrixRMaj(waves.toArray(double[][]::new)), null);
        DMatrixRMaj response = CommonOps_DDRM.mult(conditions, incoming, null);
        CommonOps_DDRM.invert(response);
        return new Rule(
                new Sparse(conditions), new Sparse(CommonOps_DDRM.mult(incoming, response, null)), waves.size());
    }

    private static boolean carries(List<Constants> nodes, int side, int pair) {
        return nodes.get(side).impedance()[pair][pair] > 0;
    }

    /** The change of every entry by a wave that comes into a side with a unit slope of one velocity. */
    private double[] incomingWave(int index, Constants node, int pair) {
        Side side = sides.get(index);
        Map<Field, Double> slopes = new EnumMap<>(Map.of(VELOCITIES.get(pair), 1.0));
        for (int other = 0; other < TRACTIONS.size(); other++) {
            slopes.put(TRACTIONS.get(other), side.outward * node.impedance()[other][pair] / impedance);
        }
        double[] wave = new double[entries.size()];
        for (Law.Term term : side.slab.law.terms()) {
            for (Operand operand : term.operands()) {
                if (operand.kind() == Operand.Kind.ALONG_Z) {
                    add(
                            wave,
                            new Entry(index, term.target()),
                            term.coefficient().at(node, impedance) * slopes.getOrDefault(operand.field(), 0.0));
                }
            }
        }
        return wave;
    }

    /** Each condition is a sum over the entries that must vanish. */
    private List<double[]> edgeConditions(List<Constants> nodes) {
        List<double[]> conditions = new ArrayList<>();
        for (int pair = 0; pair < VELOCITIES.size(); pair++) {
            if (carries(nodes, 0, pair)) {
                double[] condition = sum(0, (edge == Edges.Kind.RIGID ? VELOCITIES : TRACTIONS).get(pair));
                for (int other = 0; sides.get(0).slab.tier.outward() != 0 && other < VELOCITIES.size(); other++) {
                    add(
                            condition,
                            new Entry(0, VELOCITIES.get(other)),
                            sides.get(0).outward * nodes.get(0).impedance()[pair][other] / impedance);
                }
                conditions.add(condition);
            }
        }
        return conditions;
    }

    private List<double[]> interfaceConditions(List<Constants> nodes) {
        List<double[]> conditions = new ArrayList<>();
        conditions.add(jump(TRACTIONS.get(NORMAL)));
        conditions.add(jump(Field.VZ, Field.QZ));
        boolean welded = carries(nodes, 0, SHEAR) && carries(nodes, 1, SHEAR);
        boolean connected = carries(nodes, 0, PORES) && carries(nodes, 1, PORES);
        if (welded) {
            conditions.addAll(List.of(jump(Field.TXZ), jump(Field.VX)));
        }
        if (connected) {
            conditions.addAll(List.of(jump(Field.PORE), jump(Field.QZ)));
        }
        for (int side = 0; side < 2; side++) {
            if (!welded && carries(nodes, side, SHEAR)) {
                conditions.add(sum(side, Field.TXZ));
            }
            if (!connected && carries(nodes, side, PORES)) {
                boolean open = !nodes.get(side).sealed() && nodes.get(1 - side).isFluid();
                double[] condition = sum(side, open ? Field.PORE : Field.QZ);
                add(condition, new Entry(1 - side, Field.TZZ), open ? -1 : 0);
                conditions.add(condition);
            }
        }
        return conditions;
    }

    private double[] sum(int side, Field... fields) {
        double[] condition = new double[entries.size()];
        Stream.of(fields).forEach(field -> add(condition, new Entry(side, field), 1));
        return condition;
    }

    private double[] jump(Field... fields) {
        double[] condition = sum(0, fields);
        Stream.of(fields).forEach(field -> add(condition, new Entry(1, field), -1));
        return condition;
    }

    /** A field that a side lacks is zero there. */
    private void add(double[] weights, Entry entry, double weight) {
        int index = entries.indexOf(entry);
        if (index >= 0) {
            weights[index] += weight;
        }
    }
}
