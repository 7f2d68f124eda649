package org.immersa.study.run;

import java.util.Arrays;
import java.util.List;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Model;

/** Where the energy went: at each node, every component's root mean square over the record. */
public final class Beams {
    /** Frames in the shortest period. A field's square has twice the field's bandwidth, and this samples it finely enough for a sum to be its integral. */
    private static final double FRAMES_A_PERIOD = 2.5;

    private final List<Component> components;
    private final Box area;
    private final double[][] sums;
    private final float[] values;
    private final double weight;

    /** Starts the sums for a run whose snapshots cover a box. */
    public Beams(Model model, Discretisation discretisation, Box box, int lastStep) {
        components = discretisation.components();
        area = box.grown(-1)
                .intersection(
                        new Box(0, 0, model.grid().columns() - 1, model.grid().rows() - 1));
        values = new float[Math.toIntExact(area.size())];
        sums = new double[components.size()][values.length];
        weight = (double) stride(model, discretisation.step(), lastStep) / lastStep;
    }

    /** Steps from one frame to the next. */
    public static int stride(Model model, double step, int lastStep) {
        double highest = model.sources().stream()
                .mapToDouble(source -> source.wavelet().highestFrequency())
                .max()
                .orElseThrow();
        return (int) Math.max(1, Math.min(lastStep / 50.0, 1 / (FRAMES_A_PERIOD * highest * step)));
    }

    public void add(Snapshot snapshot) {
        for (int c = 0; c < sums.length; c++) {
            snapshot.sample(components.get(c), area, values);
            for (int k = 0; k < values.length; k++) {
                sums[c][k] += (double) values[k] * values[k];
            }
        }
    }

    public List<Component> components() {
        return components;
    }

    /** The nodes that are mapped: the model's, or those round the local domains, where only the inside of S_emt is true. */
    public Box area() {
        return area;
    }

    /** Row by row over the {@link #area}, in the component's unit. */
    public double[] map(int component) {
        return Arrays.stream(sums[component])
                .map(sum -> Math.sqrt(weight * sum))
                .toArray();
    }
}
