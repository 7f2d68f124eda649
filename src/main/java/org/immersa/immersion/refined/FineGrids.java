package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.immersion.LocalSimulation;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;

/**
 * The fine grids of a run, inserted in a coarse local run that holds the background alone. A twin of that run, which they
 * never act on, gives the wave as it would be with no target. Each {@link FineBox} does the rest.
 */
public final class FineGrids implements LocalSimulation.Insert {
    private final LocalSimulation undisturbed;
    private final List<FineBox> boxes = new ArrayList<>();

    /** The model that the coarse grid of a model's local run holds, and that its library is made for. */
    public static Model coarse(Model model) {
        return model.refinement() > 1 ? Surfaces.background(model) : model;
    }

    /** A model's local run, with fine grids if it asks for them. {@code start} gives one on the coarse grid alone. */
    public static LocalSimulation immerse(
            Model model, Function<Model, LocalSimulation> start, Monitor monitor) {
        Model coarse = coarse(model);
        LocalSimulation run = start.apply(coarse);
        if (model.refinement() > 1) {
            run.insert(new FineGrids(model, coarse, run, start.apply(coarse), monitor));
        }
        return run;
    }

    private FineGrids(
            Model model,
            Model background,
            LocalSimulation disturbed,
            LocalSimulation undisturbed,
            Monitor monitor) {
        this.undisturbed = undisturbed;
        Scene scene = new Scene(model, background, disturbed.discretisation().withPhysicsOf(background));
        List<Point> positions = new Sources(scene.coarse, background).positions();
        int[] inTargets = IntStream.range(0, positions.size())
                .filter(channel -> scene.isInATarget(positions.get(channel)))
                .toArray();
        disturbed.mute(inTargets);
        undisturbed.mute(inTargets);
        for (Scene.Place place : scene.places(monitor::checkpoint)) {
            boxes.add(new FineBox(scene, place, disturbed, undisturbed, monitor::checkpoint));
        }
    }

    @Override
    public void follow(int step, Stage stage) {
        undisturbed.halfStep(step, stage);
        for (FineBox box : boxes) {
            box.follow(step, stage);
        }
    }

    @Override
    public void addTo(Snapshot snapshot, Stage stage, double weight) {
        boxes.forEach(box -> box.addTo(snapshot, stage, weight));
    }

    @Override
    public void amend(double[][] series) {
        boxes.forEach(box -> box.amend(series));
    }

    @Override
    public long nodes() {
        return undisturbed.nodes() + boxes.stream().mapToLong(FineBox::nodes).sum();
    }
}
