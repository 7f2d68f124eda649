package org.immersa.study.teaching;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.FullSimulation;
import org.immersa.fd.Receivers;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Time;
import org.immersa.model.Validation;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.advice.Advice;
import org.immersa.study.advice.StepCheck;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.immersa.study.run.Run;
import org.immersa.study.run.Runner;

/** A full run whose step may be past the stability limit. It ends when the growth is plain to see, and keeps what it has. */
public final class UnstableRun {
    private static final String STOPPED = "The time step is past the stability limit, on purpose. The run blew up";

    /** Periods from the start in which the sources set the size of a healthy field. */
    private static final double HEALTHY_PERIODS = 3;

    private final double healthyUntil;
    private double healthy;
    /** The step from which the field is the unstable mode; -1 until then. */
    private int roughFrom = -1;

    private UnstableRun(Model model) {
        healthyUntil = HEALTHY_PERIODS / model.sources().get(0).wavelet().peakFrequency();
    }

    /** Whether a result is that of a run which blew up. */
    public static Optional<String> verdict(Result result) {
        return result.warnings().stream()
                .filter(text -> text.startsWith(STOPPED))
                .findFirst();
    }

    public static Result run(Study study, Model model, Filming filming, Monitor monitor) {
        study.require(model.withTime(new Time(model.time().duration(), null)), Mode.FULL, monitor);
        if (!model.runsFiniteDifferencesAlone()
                || !Validation.passes(model)
                || Advice.onSize(model).stream().anyMatch(Problem::isError)
                || new StepCheck().of(model, monitor).isEmpty()) {
            return study.run(model, Mode.FULL, filming, monitor);
        }
        Discretisation discretisation = Discretisation.of(model);
        int samples = (int) discretisation.lastStep(model.time().duration()) + 1;
        long start = System.nanoTime();
        FullSimulation simulation = Runner.whole(model, study.threads(), monitor);
        UnstableRun watch = new UnstableRun(model);
        Filming watched = new Filming(filming.schedule(), false, frame -> {
            if (watch.roughFrom < 0) {
                filming.listener().accept(frame);
                watch.watch(frame);
            }
        });
        List<String> warnings = List.of();
        try {
            Runner.run(model, () -> simulation, null, watched, monitor, warnings);
        } catch (DivergenceException e) {
            watch.roughFrom = Math.max(0, watch.roughFrom);
        }
        if (watch.roughFrom >= 0) {
            warnings = List.of(STOPPED + ", and was stopped.");
            samples = watch.samplesToShow(simulation.recordedSoFar(), samples);
        }
        // What grows is the highest frequency, which removing time dispersion would hide.
        Traces traces = Receivers.of(discretisation, model).asStepped(simulation.recordedSoFar(), samples);
        return Result.of(
                model, new Run(traces, (double) (System.nanoTime() - start) / 1e9, simulation.nodes()), null, warnings);
    }

    /** The traces go on until the growth has reached a receiver and dwarfs the wave there. They do not seem to fall silent where the run stopped. */
    private int samplesToShow(double[][] channels, int samples) {
        int end = Math.min(samples, roughFrom + 2);
        for (int n = end; channels.length > 0 && n < samples && Double.isFinite(channels[0][n]); n++) {
            end = channels[0][n] == 0 ? end : n + 1;
            if (Math.abs(channels[0][n]) > 3 * healthy) {
                break;
            }
        }
        return end;
    }

    /** Later frames would be so loud that the wave itself could not be seen on their colour scale. */
    private void watch(Frame frame) {

        Snapshot snapshot = Objects.requireNonNull(frame.full());
        Field field = snapshot.discretisation().equations().waveFields().get(0);
        Box box = snapshot.box();
        double peak = 0;
        for (int j = box.top(); j <= box.bottom(); j++) {
            for (int i = box.left(); i <= box.right(); i++) {
                peak = Math.max(peak, Math.abs(snapshot.value(field, i, j)));
            }
        }
        if (frame.time() <= healthyUntil) {
            healthy = Math.max(healthy, peak);
        } else if (peak > healthy / 4 && healthy > 0 && isRough(snapshot, field, peak)) {
            roughFrom = frame.step();
        }
    }

    /** The unstable mode changes sign from node to node, as no resolved wave does. */
    private static boolean isRough(Snapshot snapshot, Field field, double peak) {
        Box box = snapshot.box();
        return IntStream.range(box.top(), box.bottom())
                .anyMatch(j -> IntStream.range(box.left(), box.right())
                        .anyMatch(i ->
                                Math.abs(snapshot.value(field, i, j) - snapshot.value(field, i, j + 1)) > 1.8 * peak));
    }
}
