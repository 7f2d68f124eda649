package org.immersa.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.immersa.compute.RealArray;
import org.immersa.model.Point;
import org.immersa.model.Station;
import org.immersa.signal.Traces;

/** Takes the traces, by interpolation along z in the whole polynomial and along x in a windowed sinc. */
final class Recorder {
    /** Receivers are taken in groups of this many depths, each only in the columns that it needs. */
    private static final int DEPTHS = 16;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Listener(int station, int depth, int[] columns, double[] weights) {}

    /** {@code mix} holds each component's weights of the fields that the program leaves at {@code results}. */
    private static final class Group {
        final Program program = new Program();
        final List<Listener> listeners = new ArrayList<>();
        final int[] results;
        final int stride;
        final double[][] mix;

        Group(int[] results, int stride, double[][] mix) {
            this.results = results;
            this.stride = stride;
            this.mix = mix;
        }
    }

    private final Slab.Setting setting;
    private final List<Station> stations;
    private final List<Traces.Component> components;
    private final List<Group> groups = new ArrayList<>();
    private final int[] scratch;
    private final int samples;
    private final double[][][] traces;

    Recorder(Slab.Setting setting, List<Slab> slabs, List<Traces.Component> components) {
        this.setting = setting;
        this.components = components;
        SpectralGrid grid = setting.grid();
        stations = grid.model.stations();
        samples = Math.toIntExact(grid.steps() + 1);
        traces = new double[stations.size()][components.size()][samples];
        scratch = new int[components.size()];
        Arrays.setAll(
                scratch,
                k -> setting.memory().reserve(grid.columns() * setting.memory().padded(DEPTHS)));
        for (int t = 0; t < slabs.size(); t++) {
            int tier = t;
            List<Double> depths = stations.stream()
                    .map(station -> station.position().z())
                    .filter(z -> grid.tierAt(z) == tier)
                    .distinct()
                    .sorted()
                    .toList();
            for (int first = 0; first < depths.size(); first += DEPTHS) {
                groups.add(group(slabs.get(t), depths.subList(first, Math.min(depths.size(), first + DEPTHS))));
            }
        }
    }

    private Group group(Slab slab, List<Double> depths) {
        FourierAxis across = setting.grid().across;
        List<Map<Field, Double>> readings = components.stream()
                .map(component -> slab.law.reading(component.name(), setting.impedance()))
                .toList();
        List<Field> fields = readings.stream()
                .flatMap(reading -> reading.keySet().stream())
                .distinct()
                .toList();
        ColumnMatrix matrix = new ColumnMatrix(
                setting.memory(),
                depths.stream().map(slab.tier.axis()::interpolation).toArray(double[][]::new));
        Group group = new Group(
                Arrays.copyOf(scratch, fields.size()),
                matrix.outputStride(),
                readings.stream()
                        .map(reading -> fields.stream()
                                .mapToDouble(field -> reading.getOrDefault(field, 0.0))
                                .toArray())
                        .toArray(double[][]::new));
        BitSet blocks = new BitSet();
        for (int station = 0; station < stations.size(); station++) {
            Point position = stations.get(station).position();
            if (depths.contains(position.z())) {
                FourierAxis.Taps taps = across.interpolation(position.x());
                int[] columns = IntStream.range(0, taps.weights().length)
                        .map(k -> across.wrapped(taps.first() + k))
                        .toArray();
                Arrays.stream(columns).forEach(column -> blocks.set(column / ColumnMatrix.COLUMNS));
                group.listeners.add(new Listener(station, depths.indexOf(position.z()), columns, taps.weights()));
            }
        }
        blocks.stream()
                .map(block -> block * ColumnMatrix.COLUMNS)
                .forEach(column -> matrix.addTo(
                        group.program,
                        fields.stream()
                                .mapToInt(field -> slab.position(field) + column * slab.stride)
                                .toArray(),
                        slab.stride,
                        Arrays.stream(group.results)
                                .map(start -> start + column * group.stride)
                                .toArray()));
        return group;
    }

    void record(RealArray data, int sample) {
        for (Group group : groups) {
            group.program.run(data);
            for (Listener listener : group.listeners) {
                for (int field = 0; field < group.results.length; field++) {
                    double value = 0;
                    for (int tap = 0; tap < listener.columns.length; tap++) {
                        value += listener.weights[tap]
                                * data.get(
                                        group.results[field] + listener.columns[tap] * group.stride + listener.depth);
                    }
                    for (int component = 0; component < group.mix.length; component++) {
                        traces[listener.station][component][sample] += group.mix[component][field] * value;
                    }
                }
            }
        }
    }

    Traces traces() {
        return new Traces(
                setting.grid().step(),
                samples,
                stations.stream().map(Station::traced).toList(),
                components,
                traces);
    }
}
