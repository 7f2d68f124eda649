package org.immersa.fd.stepping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.immersa.compute.RealArray;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.physics.Equations;
import org.jspecify.annotations.Nullable;

/** Feeds channels into a solver's rates. Nodes outside the solver's patch are passed over. */
public final class Inlet {
    /** Gives the channels' values at a step: forces at its start, strain rates half a step later. */
    public interface Signal {
        void fill(int step, double[] values);
    }

    /** A channel's share in the value at a place in the arena. */
    record Entry(int row, int index, double weight, int channel) {}

    /** A stage's additions, in order of row. */
    private static final class Additions {
        final int[] rowStarts;
        final int[] indices;
        final int[] channels;
        final double[] weights;

        Additions(List<Entry> entries, int rows) {
            entries.sort(Comparator.comparingInt(Entry::row));
            rowStarts = Outlet.rowStarts(entries.stream().mapToInt(Entry::row).toArray(), rows);
            indices = entries.stream().mapToInt(Entry::index).toArray();
            channels = entries.stream().mapToInt(Entry::channel).toArray();
            weights = entries.stream().mapToDouble(Entry::weight).toArray();
        }
    }

    /** A field that a rate changes, and the slot of the coefficient between them. */
    private record Response(Field field, int slot) {}

    private final RealArray data;
    /** Null in a feedback loop. */
    private final @Nullable Signal signal;
    /** By channel: the root of the energy that a unit value gives. */
    private final double[] strengths;

    private double fedIn;
    private final Additions[] additions = new Additions[2];
    private final double[][] values;
    /** By slot: whether all channels are zero, as they are once a pulse has ended. */
    private final boolean[] silent;

    Inlet(Medium medium, Arena arena, double gain, Footprints footprints, @Nullable Signal signal, double[][] values) {
        this.data = arena.data;
        this.signal = signal;
        this.values = values;
        silent = new boolean[values.length];
        strengths = signal == null
                ? new double[0]
                : footprints.channels().stream()
                        .mapToDouble(channel -> Math.sqrt(channel.entrySet().stream()
                                .filter(entry -> medium.patch().holds(entry.getKey()))
                                .mapToDouble(
                                        entry -> entry.getValue() * entry.getValue() * medium.response(entry.getKey()))
                                .sum()))
                        .toArray();
        for (Stage stage : Stage.values()) {
            additions[stage.ordinal()] = new Additions(
                    entries(medium, arena, gain, footprints, stage),
                    medium.patch().box().rows());
        }
    }

    static List<Entry> entries(Medium medium, Arena arena, double gain, Footprints footprints, Stage stage) {
        Equations equations = medium.discretisation().equations();
        List<List<Response>> responses = equations.waveFields().stream()
                .map(field -> responses(equations, field))
                .toList();
        Patch patch = medium.patch();
        List<Entry> entries = new ArrayList<>();
        for (int channel = 0; channel < footprints.size(); channel++) {
            for (int k = footprints.starts[channel]; k < footprints.starts[channel + 1]; k++) {
                Node node = footprints.nodes[k];
                if (node.field().stage() == stage && patch.holds(node)) {
                    for (Response response : responses.get(node.field().index())) {
                        entries.add(new Entry(
                                node.j() - patch.z().first(),
                                arena.index(new Node(response.field, node.i(), node.j(), node.copy())),
                                gain * footprints.weights[k] * medium.coefficient(node, response.slot),
                                channel));
                    }
                }
            }
        }
        return entries;
    }

    private static List<Response> responses(Equations equations, Field rate) {
        return equations.fields(rate.stage()).stream()
                .map(field -> new Response(field, equations.rateSlot(field, rate)))
                .filter(response -> response.slot >= 0)
                .toList();
    }

    void prepare(int step, int slot) {
        if (signal == null) {
            // A feedback loop may bring energy at any time, so it counts as a source that never stops.
            fedIn = Double.POSITIVE_INFINITY;
            return;
        }
        signal.fill(step, values[slot]);
        silent[slot] = true;
        for (int channel = 0; channel < strengths.length; channel++) {
            silent[slot] &= values[slot][channel] == 0;
            fedIn += strengths[channel] * Math.abs(values[slot][channel]);
        }
    }

    /** The size of all that has been fed in so far. */
    double fedIn() {
        return fedIn;
    }

    void inject(Stage stage, int fromRow, int toRow, int slot) {
        Additions list = additions[stage.ordinal()];
        if (silent[slot]) {
            return;
        }
        double[] now = values[slot];
        data.addGathered(
                list.indices, list.weights, now, list.channels, list.rowStarts[fromRow], list.rowStarts[toRow]);
    }
}
