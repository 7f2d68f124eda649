package org.immersa.immersion.live;

import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.ExtrapolatingExterior;
import org.immersa.immersion.surface.Responses;
import org.immersa.immersion.surface.SurfacePair;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * The live exteriors of a refined run and of its undisturbed twin. Stepping a whole grid in turn with a small one is slow, so
 * they share one ordinary run of the background, which goes ahead of them. Only what the targets send out is stepped in turn, and
 * only where it has got to. Once nothing more from the surfaces could reach a receiver in time, the two grids finish alone.
 */
final class TwinExteriors {
    private static final int STEPS_AHEAD = 10;

    private final SurfacePair surfaces;
    private final Medium medium;
    private final Solver background;
    private final Survey survey;
    private final double[][] received;
    private final int threads;
    private final Monitor monitor;

    /** What the surfaces read of the background, for the steps still to come. */
    private final Queue<double[]> ahead = new ConcurrentLinkedQueue<>();

    private final double[] undisturbedDrive;
    private double[] now = {};
    private int stepsTaken;
    private int stepsAllowed;

    /** The step in which something first went out from the targets, or -1. */
    private int firstStep = -1;

    /** Waits for the background's next steps, if another thread is taking them. */
    private @Nullable Runnable coming;

    /** The channels of the sources that are {@code muted} sound on the fine grids alone. */
    TwinExteriors(
            SurfacePair surfaces, Model model, Survey survey, int[] muted, int steps, int threads, Monitor monitor) {
        this.surfaces = surfaces;
        this.survey = survey;
        this.threads = threads;
        this.monitor = monitor;
        Discretisation discretisation = surfaces.layout.discretisation();
        medium = new Medium(discretisation, model, discretisation.whole(), monitor::checkpoint);
        background = new Solver(medium, survey.signal().footprints().largestWeight(), threads);
        received = new double[survey.exteriorReceivers().size()][steps];
        background.drive(survey.signal().footprints(), (step, values) -> {
            survey.signal().fill(step, values);
            for (int channel : muted) {
                values[channel] = 0;
            }
        });
        background.record(survey.exteriorReceivers(), Outlet.Sink.addingTo(received));
        background.record(surfaces.exteriorReads, (step, values) -> ahead.add(values.clone()));
        background.confine(spreadingFrom(survey.signal().footprints()));
        undisturbedDrive = new double[surfaces.recording.size()];
    }

    /** The nodes that a wave from some channels can have reached. */
    private Solver.Confinement spreadingFrom(Footprints channels) {
        Box all = medium.patch().box();
        Box from = channels.touchesAnything() ? Box.around(channels.nodes()) : all;
        double cellsAStep = medium.discretisation().cellsAStep();
        return (first, last) -> from.grown(Responses.range(last, cellsAStep)).intersection(all);
    }

    /** Once the targets have begun to send, their loop keeps this thread busy, so another takes the next steps meanwhile. */
    private void advanceBackground() {
        int count = Math.min(STEPS_AHEAD, stepsAllowed - stepsTaken);
        if (coming == null) {
            background.advance(count);
        } else {
            coming.run();
        }
        stepsTaken += count;
        int next = Math.min(STEPS_AHEAD, stepsAllowed - stepsTaken);
        coming = threads > 1 && firstStep >= 0 && next > 0 ? Parallel.start(() -> background.advance(next)) : null;
    }

    /** It must take each half step first. */
    Exterior undisturbed() {
        return new ExtrapolatingExterior(surfaces) {
            @Override
            public void exchange(int step, Stage stage, Supplier<double[]> recorded, double[] emitted) {
                if (step == stepsTaken) {
                    advanceBackground();
                }
                now = stage == Stage.VELOCITY ? ahead.remove() : now;
                surfaces.combine(recorded.get(), now, undisturbedDrive, emitted);
            }

            @Override
            public void addReceived(double[][] series) {
                Series.add(received, series);
            }
        };
    }

    Exterior disturbed() {
        return new Disturbed();
    }

    private final class Disturbed extends ExtrapolatingExterior {
        private final Solver scattered =
                new Solver(medium, survey.signal().footprints().largestWeight(), threads);
        private final Outlet outlet = scattered.outlet(surfaces.exteriorReads);
        private final double[] drive = new double[undisturbedDrive.length];
        private final Consumer<Stage> inlet = scattered.feedLate(surfaces.exteriorDrive, drive);

        Disturbed() {
            super(TwinExteriors.this.surfaces);
            Outlet.Sink sink = Outlet.Sink.addingTo(received);
            scattered.record(survey.exteriorReceivers(), (step, values) -> sink.accept(firstStep + step, values));
            scattered.confine(spreadingFrom(surfaces.exteriorDrive));
        }

        @Override
        public int overrun() {
            Box ring = Box.around(surfaces.exteriorDrive.nodes());
            double cells = survey.exteriorReceivers().nodes().stream()
                    .mapToDouble(node -> ring.distance(node.i(), node.j()))
                    .min()
                    .orElse(0);
            return -Responses.soonestStep(cells, medium.discretisation().cellsAStep());
        }

        @Override
        public void expect(int steps) {
            stepsAllowed = steps;
        }

        @Override
        public void exchange(int step, Stage stage, Supplier<double[]> recorded, double[] emitted) {
            double[] field = outlet.read();
            Series.addTimes(1, now, field);
            surfaces.combine(recorded.get(), field, drive, emitted);
            Series.addTimes(-1, undisturbedDrive, drive);
            if (firstStep < 0 && Arrays.stream(drive).anyMatch(value -> value != 0)) {
                firstStep = step;
            }
            if (firstStep >= 0) {
                scattered.halfStep(stage);
                inlet.accept(stage);
            }
        }

        @Override
        public Optional<Fields> field() {
            return Optional.of((snapshot, stage, weight) -> {
                background.addTo(snapshot, stage, weight);
                scattered.addTo(snapshot, stage, weight);
            });
        }

        @Override
        public void addReceived(double[][] series) {
            if (series.length > 0 && stepsTaken < series[0].length) {
                finish(series[0].length);
            }
            background.checkBounded();
            Series.add(received, series);
        }

        /** Takes the last steps, at the nodes that a receiver can still hear. */
        private void finish(int steps) {
            Solver.Confinement heard = spreadingFrom(survey.exteriorReceivers());
            background.confine((first, last) -> heard.during(0, steps - first));
            scattered.confine((first, last) -> heard.during(0, steps - firstStep - first));
            background.advance(steps - stepsTaken, () -> {
                monitor.checkpoint();
                ahead.clear();
            });
            if (firstStep >= 0) {
                scattered.advance(steps - stepsTaken, monitor::checkpoint);
            }
            stepsTaken = steps;
        }
    }
}
