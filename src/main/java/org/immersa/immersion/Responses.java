package org.immersa.immersion;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.immersa.compute.Monitor;
import org.immersa.fd.Discretisation;
import org.immersa.fd.Footprints;
import org.immersa.fd.Inlet;
import org.immersa.fd.Medium;
import org.immersa.fd.Node;
import org.immersa.fd.Patch;
import org.immersa.fd.Solver;
import org.immersa.fd.Stage;
import org.immersa.model.Model;

/** Open-loop runs of a background model, from which libraries are made. Each runs on the calling thread. */
final class Responses {
    private final List<Medium> media;
    private final Monitor monitor;

    /** The patches do not overlap, and do not hear each other. */
    Responses(Discretisation discretisation, Model background, List<Patch> patches, Monitor monitor) {
        this.monitor = monitor;
        media = patches.stream()
                .map(patch -> new Medium(discretisation, background, patch, monitor::checkpoint))
                .toList();
    }

    static Responses whole(Discretisation discretisation, Model background, Monitor monitor) {
        return new Responses(discretisation, background, List.of(discretisation.whole()), monitor);
    }

    Monitor monitor() {
        return monitor;
    }

    /** What the taps read at steps 0, {@code every}, 2 {@code every} and so on, by sample and channel. */
    double[][] run(Footprints drive, Inlet.Signal signal, Footprints taps, int every, int samples) {
        double[][] result = new double[samples][taps.size()];
        for (Medium medium : media) {
            Solver solver = new Solver(medium, drive.largestWeight(), 1);
            solver.drive(drive, signal);
            solver.record(taps, every, (step, values) -> Series.addTimes(1, values, result[step / every]));
            solver.advance((samples - 1) * every + 1, monitor::checkpoint);
            solver.checkBounded();
        }
        return result;
    }

    /** The same for one footprint driven by one series. */
    double[][] run(Map<Node, Double> drive, IntToDoubleFunction series, Footprints taps, int every, int samples) {
        return run(
                new Footprints(List.of(drive)),
                (step, values) -> values[0] = series.applyAsDouble(step),
                taps,
                every,
                samples);
    }

    /**
     * What one receiver channel would read if each of many footprints in turn were driven by a series, from a single
     * run with the roles swapped.
     */
    double[][] reciprocal(
            Map<Node, Double> receiver, IntToDoubleFunction series, Footprints drives, int every, int samples) {
        Discretisation discretisation = media.get(0).discretisation();
        Footprints source = new Footprints(List.of(receiver)).times(node -> 1 / symmetriser(discretisation, node));
        return run(
                source.channels().get(0),
                series,
                drives.times(node -> symmetriser(discretisation, node)),
                every,
                samples);
    }

    /**
     * The Green's matrix is a symmetric one times the diagonal of these, provided that velocities are read half a step
     * after stresses, as an outlet does.
     */
    static double symmetriser(Discretisation discretisation, Node node) {
        return (node.field().stage() == Stage.STRESS ? -1 : 1) * discretisation.volume(node);
    }
}
