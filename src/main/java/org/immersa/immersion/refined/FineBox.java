package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.surface.SparseMap;
import org.immersa.immersion.surface.Window;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * One place's fine grids and their ties to the coarse run. The undisturbed run's wave comes into both grids of the {@link FinePair}. What
 * the targets scatter goes out, and comes back, through a {@link GridInterface}.
 *
 * <p>A source in a target sounds on the edited grid alone. Any other near S_rec sounds on all grids, and a coarse copy of the place takes its
 * direct wave out of the incident one.
 */
final class FineBox {
    /** What it keeps for the fields of one stage. */
    private final class Tie {
        final Transfer transfer;
        final Supplier<double[]> fromRun;
        final @Nullable Outlet fromDirect;

        /** At the ring's fine nodes. */
        final double[] incident;

        final double[] incoming;

        /** The near receivers: on the two fine grids, in the direct wave's copy, and in what comes in through the ring. */
        final Supplier<double[]> heardInEdited;

        final Supplier<double[]> heardInEmpty;
        final @Nullable Outlet heardInDirect;
        final SparseMap heardInRing;

        Tie(Stage stage) {
            FineRing ring = grids.rings.get(stage.ordinal());
            transfer = ring.transfer;
            Footprints nodes = Footprints.of(transfer.coarseNodes);
            fromRun = runs.incident(nodes);
            fromDirect = direct == null ? null : direct.outlet(nodes);
            incident = new double[ring.nodes.size()];
            incoming = new double[ring.nodes.size()];
            heardInEdited = grids.edited.reading(
                    stage, FineGrid.of(receivers.onEdited, stage).times(between::fineShare));
            // A near source's direct wave is truer on the fine grid, and is taken from there.
            heardInEmpty = grids.empty.reading(
                    stage,
                    FineGrid.of(receivers.onEmpty, stage)
                            .times(node -> (direct == null ? 0 : 1) - between.fineShare(node)));
            heardInDirect = direct == null ? null : direct.outlet(FineGrid.of(receivers.onCoarse, stage));
            heardInRing = new SparseMap(receivers.insideRing, ring.nodes);
        }

        void readIncident() {
            double[] coarse = fromRun.get();
            if (fromDirect != null) {
                Series.addTimes(-1, fromDirect.read(), coarse);
            }
            transfer.toFine(coarse, incident);
            System.arraycopy(incident, 0, incoming, 0, incident.length);
        }

        /** Adds what the near receivers hear on the fine grids, less what the coarse run holds of a near source's wave. */
        void listen(double[] heard) {
            Series.addTimes(1, heardInEdited.get(), 1, heardInEmpty.get(), heard);
            if (heardInDirect != null) {
                double[] inside = new double[heard.length];
                heardInRing.multiply(incident, inside);
                Series.addTimes(-1, inside, -1, heardInDirect.read(), heard);
            }
        }
    }

    private final int ratio;
    private final CoarseRuns runs;

    /** The copy for near sources, if there are any. */
    private final @Nullable Solver direct;

    private final Discretisation fine;
    private final FinePair grids;
    private final NearReceivers receivers;
    private final GridInterface between;
    private final List<Tie> ties;
    private final Box shown;

    /** In fine nodes. */
    private final Box undamped;

    private final long nodes;

    /** No wave can be here sooner. */
    private final int firstStep;

    /** Every channel that a near source may have on any grid. */
    private final Sources sources;

    private final double[] signal;

    /** Pictures that wait for the fine grids' stresses, which lag by half a step. */
    private final List<Runnable> waiting = new ArrayList<>();

    FineBox(Scene scene, Scene.Place place, CoarseRuns runs, Runnable checkpoint) {
        this.runs = runs;
        ratio = scene.ratio;
        fine = scene.fine(scene.model, place);
        Discretisation bare = scene.fine(scene.background, place);
        Medium background = new Medium(bare, bare.model(), place.fine(), checkpoint);
        Window window = Window.inside(bare, place.surfaces(), Surfaces.fineRingGap(scene.model), checkpoint);
        undamped = place.fine().undamped();
        shown = place.copy().patch().undamped().grown(1);

        Predicate<Point> near = place.near();
        Predicate<Point> outsideTargets = near.and(point -> !scene.isInATarget(point));
        sources = new Sources(
                scene.coarse,
                scene.model.withShapes(List.of()),
                scene.sources.stream()
                        .filter(source -> near.test(source.position()))
                        .toList());
        Footprints nearSources = sources.footprintsOn(scene.coarse, scene.background, outsideTargets);
        double scale = runs.disturbed().scale();
        signal = new double[nearSources.size()];
        firstStep = Math.max(runs.disturbed().step(), scene.soonestStep(shown));
        direct = nearSources.touchesAnything() ? new Solver(place.copy(), scale, 1) : null;
        if (direct != null) {
            direct.drive(nearSources, (step, values) -> sources.fill(firstStep + step, values));
        }

        receivers = new NearReceivers(scene, near, runs.disturbed().receivers(), fine, bare, window);
        List<FineRing> rings = FineRing.of(
                scene.coarse,
                runs::holds,
                background,
                window,
                receivers.insideRing.nodes(),
                Interpolation.lowPass(scene.coarse.grid().order()),
                checkpoint);
        grids = new FinePair(
                window,
                rings,
                new FineGrid(
                        new Medium(fine, fine.model(), place.fine(), checkpoint),
                        ratio,
                        rings,
                        sources.footprintsOn(fine, fine.model(), near),
                        scale),
                new FineGrid(
                        background, ratio, rings, sources.footprintsOn(bare, bare.model(), outsideTargets), scale));
        between = place.uniform()
                ? new SharpInterface(place, runs, grids, receivers)
                : new Overlap(scene, place, runs, grids, receivers, checkpoint);
        ties = Stream.of(Stage.values()).map(Tie::new).toList();
        nodes = 2 * place.fine().box().size() + place.copy().patch().box().size();
    }

    long nodes() {
        return nodes;
    }

    /** Follows a half step of both coarse runs. */
    void follow(int step, Stage stage) {
        if (step < firstStep) {
            return;
        }
        if (step == firstStep && stage == Stage.VELOCITY) {
            // The forces of the first step.
            take(Stage.STRESS, step);
        }
        if (direct != null) {
            direct.halfStep(stage);
        }
        Tie made = ties.get(stage.ordinal());
        made.readIncident();
        between.receive(stage, made.incoming);
        take(stage, step + stage.ordinal());
        grids.edited.catchUp(stage);
        grids.empty.catchUp(stage);
        between.send(stage);

        if (!receivers.isEmpty()) {
            double[] heard = receivers.heardIn(stage);
            ties.get(stage.other().ordinal()).listen(heard);
            between.subtractSurplus(stage.other(), heard);
        }
        grids.edited.moveOn(stage);
        grids.empty.moveOn(stage);
        waiting.forEach(Runnable::run);
        waiting.clear();
    }

    /** Passes a stage's incoming field to the fine grids, with the signals of the sources that act at its time. */
    private void take(Stage stage, int step) {
        Tie tie = ties.get(stage.ordinal());
        sources.fill(step, signal);
        grids.empty.take(stage, tie.incident, signal);
        grids.edited.take(stage, tie.incoming, signal);
    }

    void amend(double[][] series) {
        grids.edited.solver.checkBounded();
        receivers.amend(series, firstStep);
    }

    /** Puts the fine grids' field in place of the coarse one: inside the ring all of it, and outside the scattered part. */
    void addTo(Snapshot snapshot, Stage stage, double weight) {
        Box box = shown.intersection(snapshot.box());
        whenDue(stage, () -> Sampling.add(snapshot, stage, weight, box, (field, j) -> change(field, box, j)));
    }

    /** The edited grid's own field. */
    LocalSimulation.Detail detail() {
        return new LocalSimulation.Detail(
                fine,
                grids.window.supports().stream()
                        .reduce(Box::union)
                        .orElseThrow()
                        .intersection(undamped)
                        .grown(1),
                (snapshot, stage, weight) -> whenDue(stage, () -> grids.edited.solver.addTo(snapshot, stage, weight)));
    }

    private void whenDue(Stage stage, Runnable add) {
        if (runs.disturbed().step() < firstStep) {
            return;
        }
        if (stage == Stage.STRESS) {
            waiting.add(add);
        } else {
            add.run();
        }
    }

    private double[] change(Field field, Box box, int j) {
        double[] incident = Sampling.row(runs.undisturbed()::read, 1, field, box, j);
        double[] scattered = Sampling.row(runs.disturbed()::read, 1, field, box, j);
        Series.addTimes(-1, incident, scattered);
        double[] edited = Sampling.row(grids.edited.solver::read, ratio, field, box, j);
        double[] empty = Sampling.row(grids.empty.solver::read, ratio, field, box, j);
        double[] inside = IntStream.rangeClosed(box.left(), box.right())
                .mapToDouble(i -> Sampling.at(grids.window::at, new Node(field, i, j), ratio))
                .toArray();
        double[] surplus = between.surplus(field, box, j, scattered, inside);
        double[] change = new double[scattered.length];
        for (int k = 0; k < change.length; k++) {
            Node node = new Node(field, box.left() + k, j);
            Node before = Sampling.before(node, ratio);
            if (inside[k] == 1 || (runs.disturbed().holds(node) && undamped.contains(before.i(), before.j()))) {
                change[k] = Sampling.at(between::fineShare, node, ratio) * (edited[k] - empty[k])
                        - surplus[k]
                        + (inside[k] == 1 ? empty[k] - incident[k] : 0);
            }
        }
        return change;
    }
}
