package org.immersa.spectral;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.immersa.compute.RealArray;
import org.immersa.signal.Wavefield;

/** Gives the wavefield at any time and place, from copies of the four steps round that time. */
final class Film {
    static final int STEPS = 4;

    private final Slab.Setting setting;
    private final List<Slab> slabs;

    /** By step, slab and field. */
    private final TreeMap<Integer, List<Map<Field, double[]>>> copies = new TreeMap<>();

    /** Every frame asks for the same positions. */
    private final Map<Double, FourierAxis.Taps> tapsAt = new HashMap<>();

    private final Map<Double, double[]> weightsAt = new HashMap<>();

    Film(Slab.Setting setting, List<Slab> slabs) {
        this.setting = setting;
        this.slabs = slabs;
    }

    void keep(RealArray data, int step) {
        copies.computeIfAbsent(
                step, key -> slabs.stream().map(slab -> copy(data, slab)).toList());
        copies.headMap(step - STEPS, true).clear();
    }

    private Map<Field, double[]> copy(RealArray data, Slab slab) {
        Map<Field, double[]> fields = new EnumMap<>(Field.class);
        for (Field field : slab.law.fields()) {
            if (field.compareTo(Field.RXX) < 0) {
                int start = slab.position(field);
                double[] values = new double[setting.grid().columns() * slab.stride];
                for (int k = 0; k < values.length; k++) {
                    values[k] = data.get(start + k);
                }
                fields.put(field, values);
            }
        }
        return fields;
    }

    /** At a time, in steps, among those last kept. */
    Wavefield at(double time) {
        Map<Integer, List<Map<Field, double[]>>> steps = new TreeMap<>(copies);
        return (component, xs, zs) -> {
            double[] result = new double[xs.length * zs.length];
            int[] tiers = Arrays.stream(zs).mapToInt(setting.grid()::tierAt).toArray();
            for (int t = 0; t < slabs.size(); t++) {
                int tier = t;
                int[] rows = IntStream.range(0, zs.length)
                        .filter(row -> tiers[row] == tier)
                        .toArray();
                if (rows.length > 0) {
                    spread(slabs.get(t), atNodes(steps, time, t, component), xs, zs, rows, result);
                }
            }
            return result;
        };
    }

    private double[] atNodes(Map<Integer, List<Map<Field, double[]>>> steps, double time, int tier, String component) {
        Slab slab = slabs.get(tier);
        double[] sum = new double[setting.grid().columns() * slab.stride];
        steps.forEach((step, state) -> {
            double lagrange = steps.keySet().stream()
                    .filter(other -> !other.equals(step))
                    .mapToDouble(other -> (time - other) / (step - other))
                    .reduce(1, (a, b) -> a * b);
            slab.law
                    .reading(component, setting.impedance())
                    .forEach((field, weight) -> add(
                            lagrange * weight,
                            Objects.requireNonNull(state.get(tier).get(field)),
                            sum));
        });
        return sum;
    }

    private void spread(Slab slab, double[] nodes, double[] xs, double[] zs, int[] rows, double[] result) {
        FourierAxis across = setting.grid().across;
        double[][] weights = new double[slab.tier.axis().rows()][rows.length];
        for (int row = 0; row < rows.length; row++) {
            double[] ofRow = weightsAt.computeIfAbsent(zs[rows[row]], slab.tier.axis()::interpolation);
            for (int node = 0; node < weights.length; node++) {
                weights[node][row] = ofRow[node];
            }
        }
        double[][] columns = new double[across.count()][rows.length];
        for (int column = 0; column < columns.length; column++) {
            for (int node = 0; node < weights.length; node++) {
                add(nodes[column * slab.stride + node], weights[node], columns[column]);
            }
        }
        double[] sum = new double[rows.length];
        for (int i = 0; i < xs.length; i++) {
            FourierAxis.Taps taps = tapsAt.computeIfAbsent(xs[i], across::interpolation);
            Arrays.fill(sum, 0);
            for (int tap = 0; tap < taps.weights().length; tap++) {
                add(taps.weights()[tap], columns[across.wrapped(taps.first() + tap)], sum);
            }
            for (int row = 0; row < rows.length; row++) {
                result[rows[row] * xs.length + i] = sum[row];
            }
        }
    }

    private static void add(double factor, double[] values, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * values[k];
        }
    }
}
