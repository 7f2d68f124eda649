package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Monitor;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.immersion.LocalSimulation;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Surfaces;

/**
 * The fine grids of a run, inserted in a coarse local run that holds the background alone. A twin of that run, which they
 * never act on, gives the wave as it would be with no target. Each {@link FineBox} does the rest.
 */
public final class FineGrids implements LocalSimulation.Insert {
    /** One estimate asks several times, and laying the grids out rasterises the model. */
    private static final LastAnswer<Model, Long> LAST_NODES = new LastAnswer<>();

    private final LocalSimulation undisturbed;
    private final List<FineBox> boxes = new ArrayList<>();

    /** The model that the coarse grid of a model's local run holds, and that its library is made for. */
    public static Model coarse(Model model) {
        return model.refinement() > 1 ? Surfaces.background(model) : model;
    }

    /** A model's local run, with fine grids if it asks for them. {@code start} gives one on the coarse grid alone. */
    public static LocalSimulation immerse(Model model, Function<Model, LocalSimulation> start, Monitor monitor) {
        Model coarse = coarse(model);
        return model.refinement() == 1
                ? start.apply(coarse)
                : insert(model, start.apply(coarse), start.apply(coarse), monitor);
    }

    /** Puts a model's fine grids in the first of two like runs of its {@link #coarse} model, and returns that one. */
    public static LocalSimulation insert(
            Model model, LocalSimulation disturbed, LocalSimulation undisturbed, Monitor monitor) {
        int[] muted = sourcesInTargets(model);
        disturbed.mute(muted);
        undisturbed.mute(muted);
        disturbed.insert(new FineGrids(model, disturbed, undisturbed, monitor));
        return disturbed;
    }

    /** The nodes of a refined model's fine grids, which each fine step updates. Those of an overlap count for what they cost. */
    public static long nodes(Model model) {
        return LAST_NODES.to(
                model,
                () -> new Scene(model, Discretisation.of(model))
                        .places(() -> {}).stream()
                                .mapToLong(place -> 2 * place.fine().box().size()
                                        + (place.uniform() ? 0 : Overlap.cost(model, place)))
                                .sum());
    }

    /** The channels of the coarse model's sources that sound on the fine grids alone. */
    public static int[] sourcesInTargets(Model model) {
        Scene scene = new Scene(model, Discretisation.of(model));
        if (scene.sources.stream().map(Source::position).noneMatch(scene::isInATarget)) {
            return new int[0];
        }
        List<Point> positions = new Sources(scene.coarse, scene.background).positions();
        return IntStream.range(0, positions.size())
                .filter(channel -> scene.isInATarget(positions.get(channel)))
                .toArray();
    }

    private FineGrids(Model model, LocalSimulation disturbed, LocalSimulation undisturbed, Monitor monitor) {
        this.undisturbed = undisturbed;
        Scene scene = new Scene(model, disturbed.discretisation());
        for (Scene.Place place : scene.places(monitor::checkpoint)) {
            boxes.add(new FineBox(scene, place, new CoarseRuns(disturbed, undisturbed), monitor::checkpoint));
        }
    }

    @Override
    public void lead(int step, Stage stage) {
        undisturbed.halfStep(step, stage);
    }

    @Override
    public void follow(int step, Stage stage) {
        for (FineBox box : boxes) {
            box.follow(step, stage);
        }
    }

    @Override
    public void addTo(Snapshot snapshot, Stage stage, double weight) {
        boxes.forEach(box -> box.addTo(snapshot, stage, weight));
    }

    @Override
    public List<LocalSimulation.Detail> details() {
        return boxes.stream().map(FineBox::detail).toList();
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
