package org.immersa.immersion.surface;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Inlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.model.Model;
import org.immersa.signal.Series;

/** Open-loop runs of a background model, from which libraries are made. Each takes one thread, unless it is given more. */
public final class Responses {
    /** Cells by which a grid wave's faint forerunner may lead the true front. */
    private static final int FORERUNNER = 16;
    /** Stepping in time makes a wave a little faster than it should be. */
    private static final double FRONT_SPEED = 1.03;

    private final List<Medium> media;
    private final Monitor monitor;
    private final double cellsAStep;
    private final int threads;

    /** The patches do not overlap, and do not hear each other. */
    public Responses(Discretisation discretisation, Model background, List<Patch> patches, Monitor monitor) {
        this(
                patches.stream()
                        .map(patch -> new Medium(discretisation, background, patch, monitor::checkpoint))
                        .toList(),
                monitor,
                0,
                1);
    }

    private Responses(List<Medium> media, Monitor monitor, double cellsAStep, int threads) {
        this.threads = threads;
        this.media = media;
        this.monitor = monitor;
        this.cellsAStep = cellsAStep;
    }

    public static Responses whole(Discretisation discretisation, Model background, Monitor monitor) {
        return new Responses(discretisation, background, List.of(discretisation.whole()), monitor);
    }

    /**
     * These runs, but stepping only what a wave of this speed has reached from the drive and can still carry to the taps.
     * That is right to about 1e-7, not to round-off.
     */
    public Responses confined(double fastestCellsAStep) {
        return new Responses(media, monitor, fastestCellsAStep, threads);
    }

    /** These runs, each on so many threads. */
    public Responses on(int count) {
        return new Responses(media, monitor, cellsAStep, count);
    }

    /** The root of the energy that a channel would feed in with a unit value, which also sizes what it reads. */
    public static double energyNorm(Medium medium, Map<Node, Double> channel) {
        return Math.sqrt(channel.entrySet().stream()
                .filter(tap -> medium.patch().holds(tap.getKey()))
                .mapToDouble(tap -> tap.getValue() * tap.getValue() * medium.response(tap.getKey()))
                .sum());
    }

    public double energyNorm(Map<Node, Double> channel) {
        return energyNorm(media.get(0), channel);
    }

    /** What the taps read at steps 0, {@code every}, 2 {@code every} and so on, by sample and channel. */
    public double[][] run(Footprints drive, Inlet.Signal signal, Footprints taps, int every, int samples) {
        double[][] result = new double[samples][taps.size()];
        int steps = (samples - 1) * every + 1;
        for (Medium medium : media) {
            Solver solver = new Solver(medium, drive.largestWeight(), threads);
            solver.drive(drive, signal);
            solver.record(taps, every, (step, values) -> Series.addTimes(1, values, result[step / every]));
            if (cellsAStep > 0 && drive.touchesAnything()) {
                confine(solver, Box.around(drive.nodes()), Box.around(taps.nodes()), steps, cellsAStep);
            }
            solver.advance(steps, monitor::checkpoint);
            solver.checkBounded();
        }
        return result;
    }

    /** Has a run of so many steps update only the nodes that a wave from one box has reached, and from which it can still reach another. */
    public static void confine(Solver solver, Box from, Box to, int steps, double cellsAStep) {
        solver.confine((first, last) ->
                from.grown(range(last, cellsAStep)).intersection(to.grown(range(steps - first, cellsAStep))));
    }

    /** In cells: how far even the faint forerunner of a wave can get in so many steps. */
    public static int range(int steps, double cellsAStep) {
        return FORERUNNER + (int) (FRONT_SPEED * cellsAStep * steps);
    }

    /** The steps before which nothing is felt so many cells away. */
    public static int soonestStep(double cells, double cellsAStep) {
        return (int) Math.max(0, (cells - FORERUNNER) / (FRONT_SPEED * cellsAStep));
    }

    /** What the taps read, for one footprint driven by one series. */
    public double[][] run(
            Map<Node, Double> drive, IntToDoubleFunction series, Footprints taps, int every, int samples) {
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
    public double[][] reciprocal(
            Map<Node, Double> receiver, IntToDoubleFunction series, Footprints drives, int every, int samples) {
        return reciprocal(
                new Footprints(List.of(receiver)),
                (step, values) -> values[0] = series.applyAsDouble(step),
                drives,
                every,
                samples);
    }

    /** The sum of that over several receiver channels, each with a series of its own. */
    public double[][] reciprocal(Footprints receivers, Inlet.Signal signal, Footprints drives, int every, int samples) {
        Discretisation discretisation = media.get(0).discretisation();
        return run(
                receivers.times(node -> 1 / discretisation.symmetriser(node)),
                signal,
                drives.times(node -> discretisation.symmetriser(node)),
                every,
                samples);
    }
}
