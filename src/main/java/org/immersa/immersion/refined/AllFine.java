package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.fd.FullSimulation;
import org.immersa.fd.Receivers;
import org.immersa.fd.Simulation;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Schema;
import org.immersa.signal.Traces;

/** The run that a refined local run replaces: the whole model on the fine grid. Its steps and its pictures are the coarse grid's. */
public final class AllFine implements Simulation {
    private final Discretisation coarse;
    private final int ratio;
    private final Receivers receivers;
    private final FullSimulation fine;

    /** Pictures that wait for the stresses. The run stays half a coarse step behind, where the coarse velocities are. */
    private final List<Runnable> waiting = new ArrayList<>();

    private int behind;

    public AllFine(Model model, int steps, int threads, Monitor monitor) {
        coarse = Discretisation.of(model);
        ratio = model.refinement();
        Discretisation discretisation = coarse.refined(ratio);
        Model plain = discretisation.model();
        Sources sources = new Sources(discretisation, plain);
        // Traces come to the output's interval only by way of the coarse step, as those of the local run do.
        receivers = Receivers.of(
                discretisation, Schema.with(plain, "output", Schema.with(Output.of(plain), "interval", null)));
        fine = new FullSimulation(
                new Medium(discretisation, plain, discretisation.whole(), monitor::checkpoint),
                sources.footprints(),
                sources,
                receivers.footprints(),
                steps * ratio,
                threads);
    }

    @Override
    public Discretisation discretisation() {
        return coarse;
    }

    @Override
    public Box box() {
        return coarse.whole().undamped().grown(1);
    }

    @Override
    public long nodes() {
        return fine.nodes();
    }

    @Override
    public void advance(int steps, Runnable checkpoint) {
        fine.advance(behind, checkpoint);
        waiting.forEach(Runnable::run);
        waiting.clear();
        behind = steps == 0 ? 0 : (ratio - 1) / 2;
        fine.advance(steps * ratio - behind, checkpoint);
    }

    @Override
    public void addTo(Snapshot snapshot, Stage stage, double weight) {
        Box box = snapshot.box();
        Runnable add = () -> Sampling.add(
                snapshot, stage, weight, box, (field, j) -> Sampling.row(fine::read, ratio, field, box, j));
        if (stage == Stage.STRESS) {
            waiting.add(add);
        } else {
            add.run();
        }
    }

    /** By fine step. */
    @Override
    public double[][] finish() {
        advance(0, () -> {});
        return fine.finish();
    }

    /** After the last step: so many samples at the coarse step. */
    public Traces traces(int samples) {
        return receivers.traces(finish(), (samples - 1) * ratio + 1).resampled(coarse.step(), samples);
    }
}
