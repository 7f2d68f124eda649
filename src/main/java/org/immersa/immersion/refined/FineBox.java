package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.Receivers;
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
import org.immersa.model.Equation;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * One fine grid and its ties to the coarse run. With I the {@link Transfer}, and J and W those of the fine ring:
 *
 * <pre>
 *   incident = I undisturbed                           the wave with no target
 *   echo     = I (disturbed - undisturbed - copy)      what the targets sent out, once it comes back
 *   drive the edited grid by J (incident + echo), and the empty grid by J incident
 *   s = -J (edited - empty - W echo)                   what this target sends out
 *   drive the disturbed run and the copy by the transpose of I times s
 * </pre>
 *
 * The copy is the background on the coarse grid, round S_rec alone. It takes the outgoing wave out of the coarse run's field.
 *
 * <p>The empty grid takes out what the change of grid scatters by itself. It must not hear the echo: the difference
 * of two grids in the loop would not be passive, and a closed model would grow.
 *
 * <p>A source in a target sounds on the edited grid alone. Any other near S_rec sounds on all grids, and a second copy takes its direct wave out of the incident one. A receiver
 * near it hears the outgoing wave on the fine grids and not in the copy.
 */
final class FineBox {
    private static final Stage[] STAGES = Stage.values();

    /** What it keeps for the fields of one stage. */
    private final class Tie {
        final FineRing ring;
        final List<Outlet> fromDisturbed;
        final List<Outlet> fromUndisturbed;
        final Outlet fromCopy;
        final @Nullable Outlet fromDirect;
        final List<Consumer<Stage>> inlets = new ArrayList<>();

        /** The stresses have none. */
        final @Nullable Damping damping;

        final @Nullable HighPass highPass;

        /** For the disturbed run and for the copy: what the targets have sent into each, and the rates that drive it. */
        final double[][] sent;

        final double[][] drives;

        /** At the ring's coarse nodes. */
        final double[] coarseIncident;

        final double[] coarseEcho;
        final double[] coarseRates;

        /** At its fine nodes. */
        final double[] incoming;

        final double[] echo;
        final double[] rates;

        /** The near receivers: in the two copies, and in what comes in through the ring. */
        final Outlet heardInCopy;

        final @Nullable Outlet heardInDirect;
        final SparseMap heardInRing;

        Tie(
                Stage stage,
                FineRing ring,
                Scene.Place place,
                LocalSimulation undisturbed,
                Footprints onCoarse,
                Footprints insideRing) {
            this.ring = ring;
            damping = stage == Stage.VELOCITY
                    ? new Damping(
                            place, ring.transfer.coarseNodes, disturbed.layout().exterior())
                    : null;
            Footprints nodes = Footprints.of(damping == null ? ring.transfer.coarseNodes : damping.nodes);
            fromDisturbed =
                    disturbed.solvers().stream().map(s -> s.outlet(nodes)).toList();
            fromUndisturbed =
                    undisturbed.solvers().stream().map(s -> s.outlet(nodes)).toList();
            fromCopy = copy.outlet(nodes);
            fromDirect = direct == null ? null : direct.outlet(nodes);
            coarseIncident = new double[nodes.size()];
            coarseEcho = new double[nodes.size()];
            coarseRates = new double[nodes.size()];
            boolean porousFloor = scene.model.physics() == Equation.POROELASTIC
                    && place.mayGuide()
                    && scene.background.phases().size() > 1;
            highPass = porousFloor ? new HighPass(nodes.size()) : null;
            sent = new double[2][nodes.size()];
            drives = new double[2][nodes.size()];
            disturbed.solvers().forEach(solver -> inlets.add(solver.feedLate(nodes, drives[0])));
            inlets.add(copy.feedLate(nodes, drives[1]));
            incoming = new double[ring.nodes.size()];
            echo = new double[ring.nodes.size()];
            rates = new double[ring.nodes.size()];
            heardInCopy = copy.outlet(FineGrid.of(onCoarse, stage));
            heardInDirect = direct == null ? null : direct.outlet(FineGrid.of(onCoarse, stage));
            heardInRing = new SparseMap(insideRing, ring.nodes);
        }

        void readIncoming() {
            Arrays.fill(coarseIncident, 0);
            fromUndisturbed.forEach(outlet -> Series.addTimes(1, outlet.read(), coarseIncident));
            Arrays.fill(sent[0], 0);
            fromDisturbed.forEach(outlet -> Series.addTimes(1, outlet.read(), sent[0]));
            Series.addTimes(-1, coarseIncident, sent[0]);
            sent[1] = fromCopy.read();
            Arrays.fill(coarseEcho, 0);
            Series.addTimes(1, sent[0], -1, sent[1], coarseEcho);
            if (highPass != null) {
                highPass.apply(coarseEcho);
            }
            if (fromDirect != null) {
                Series.addTimes(-1, fromDirect.read(), coarseIncident);
            }
            ring.transfer.toFine(coarseIncident, incoming);
            ring.transfer.toFine(coarseEcho, echo);
        }

        /**
         * Adds what the near receivers hear on the fine grids, less what the coarse run holds of that. The fine grids'
         * channels end with those receivers. A near source's direct wave is truer on the fine grid, and is taken from there.
         */
        void listen(double[] fromEdited, double[] fromEmpty, double[] sum) {
            double[] inside = new double[sum.length];
            heardInRing.multiply(heardInDirect == null ? echo : incoming, inside);
            Series.addTimes(-1, inside, -1, heardInCopy.read(), sum);
            if (heardInDirect != null) {
                Series.addTimes(-1, heardInDirect.read(), sum);
            }
            for (int k = 0, at = fromEdited.length - sum.length; k < sum.length; k++, at++) {
                sum[k] += fromEdited[at] - (heardInDirect == null ? fromEmpty[at] : 0);
            }
        }

        /** Adds the fine {@link #rates} to the half step that the disturbed run and the copy have just taken. */
        void send(Stage stage) {
            ring.transfer.toCoarse(rates, coarseRates);
            for (int grid = 0; grid < drives.length; grid++) {
                System.arraycopy(coarseRates, 0, drives[grid], 0, coarseRates.length);
                if (damping != null) {
                    damping.add(grid, sent[grid], drives[grid]);
                }
            }
            inlets.forEach(inlet -> inlet.accept(stage));
        }
    }

    private final Scene scene;
    private final LocalSimulation disturbed;
    private final Solver copy;

    /** The copy for near sources, if there are any. */
    private final @Nullable Solver direct;

    private final Discretisation fine;
    private final FineGrid edited;
    private final FineGrid empty;
    private final Window window;
    private final Box shown;

    /** In fine nodes. */
    private final Box undamped;

    private final List<Tie> ties;
    private final long nodes;

    /** No wave can be here sooner. */
    private final int firstStep;

    /** Every channel that a near source may have on any grid. */
    private final Sources sources;

    private final double[] signal;

    /** The receivers' channels that listen near S_rec, and which of those listen only inside a target. */
    private final int[] channels;

    private final boolean[] inTarget;

    /** By step, for those channels: what to add to the coarse run's, or inside a target what to put in its place. */
    private final List<double[]> heard = new ArrayList<>();

    /** Pictures that wait for the fine grids' stresses, which lag by half a step. */
    private final List<Runnable> waiting = new ArrayList<>();

    FineBox(
            Scene scene,
            Scene.Place place,
            LocalSimulation disturbed,
            LocalSimulation undisturbed,
            Runnable checkpoint) {
        this.scene = scene;
        this.disturbed = disturbed;
        fine = scene.fine(scene.model, place);
        Discretisation bare = scene.fine(scene.background, place);
        Medium background = new Medium(bare, bare.model(), place.fine(), checkpoint);
        window = Window.inside(bare, place.surfaces(), Surfaces.fineRingGap(scene.model), checkpoint);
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
        double scale = disturbed.scale();
        signal = new double[nearSources.size()];
        firstStep = Math.max(disturbed.step(), scene.soonestStep(shown));
        copy = new Solver(place.copy(), scale, 1);
        direct = nearSources.touchesAnything() ? new Solver(place.copy(), scale, 1) : null;
        if (direct != null) {
            direct.drive(nearSources, (step, values) -> sources.fill(firstStep + step, values));
        }

        Receivers receivers = disturbed.receivers();
        Footprints all = receivers.footprintsOn(fine, fine.model(), near);
        List<Map<Node, Double>> onCoarse =
                receivers.footprintsOn(scene.coarse, scene.background, near).channels();
        channels = IntStream.range(0, all.size())
                .filter(k ->
                        !all.channels().get(k).isEmpty() || !onCoarse.get(k).isEmpty())
                .toArray();
        List<Map<Node, Double>> elsewhere = channels.length == 0
                ? List.of()
                : receivers
                        .footprintsOn(
                                scene.coarse,
                                scene.background.withShapes(List.of()),
                                point -> !scene.isInATarget(point))
                        .channels();
        inTarget = new boolean[channels.length];
        for (int k = 0; k < channels.length; k++) {
            inTarget[k] = elsewhere.get(channels[k]).isEmpty();
        }
        Footprints onEmpty =
                outsideTargets(receivers.footprintsOn(bare, bare.model(), near).channels());
        Footprints insideRing = onEmpty.times(window::at);

        Window usable = disturbed.layout().exterior();
        List<FineRing> rings = FineRing.of(
                scene.coarse, node -> usable.at(node) == 1, background, window, insideRing.nodes(), checkpoint);
        Supplier<List<Loss>> losses = Damping.onFineGrids(scene, background, window);
        edited = new FineGrid(
                new Medium(fine, fine.model(), place.fine(), checkpoint),
                scene.ratio,
                rings,
                losses.get(),
                sources.footprintsOn(fine, fine.model(), near),
                new Footprints(
                        IntStream.of(channels).mapToObj(all.channels()::get).toList()),
                scale);
        empty = new FineGrid(
                background,
                scene.ratio,
                rings,
                losses.get(),
                sources.footprintsOn(bare, bare.model(), outsideTargets),
                onEmpty,
                scale);
        ties = Stream.of(STAGES)
                .map(stage -> new Tie(
                        stage, rings.get(stage.ordinal()), place, undisturbed, outsideTargets(onCoarse), insideRing))
                .toList();
        nodes = 2 * place.fine().box().size() + place.copy().patch().box().size();
    }

    private Footprints outsideTargets(List<Map<Node, Double>> receivers) {
        return new Footprints(IntStream.range(0, channels.length)
                .mapToObj(k -> inTarget[k] ? Map.<Node, Double>of() : receivers.get(channels[k]))
                .toList());
    }

    long nodes() {
        return nodes;
    }

    /** The kinetic energy round the ring of the wave with no target. */
    double incidentEnergy() {
        Tie tie = ties.get(Stage.VELOCITY.ordinal());
        return Objects.requireNonNull(tie.damping).kineticEnergy(tie.coarseIncident);
    }

    /** The same of what the targets have sent out. */
    double sentEnergy() {
        Tie tie = ties.get(Stage.VELOCITY.ordinal());
        return Objects.requireNonNull(tie.damping).kineticEnergy(tie.sent[0]);
    }

    /**
     * Follows a half step of both coarse runs. What this box sends out in that half step is the same in the disturbed run and
     * in the copy, so the incoming field can be read first, and the sources added late.
     */
    void follow(int step, Stage stage) {
        if (step < firstStep) {
            return;
        }
        if (step == firstStep && stage == Stage.VELOCITY) {
            // The forces of the first step.
            take(Stage.STRESS, step);
        }
        Tie made = ties.get(stage.ordinal());
        Tie read = ties.get(stage.other().ordinal());
        copy.halfStep(stage);
        if (direct != null) {
            direct.halfStep(stage);
        }
        made.readIncoming();
        take(stage, step + stage.ordinal());

        double[] fromEdited = edited.catchUp(stage);
        double[] fromEmpty = empty.catchUp(stage);
        read.ring.inside.multiply(read.echo, made.rates);
        for (int k = 0; k < made.rates.length; k++) {
            made.rates[k] -= fromEdited[k] - fromEmpty[k];
        }
        made.send(stage);

        if (channels.length > 0) {
            if (stage == Stage.VELOCITY) {
                heard.add(new double[channels.length]);
            }
            read.listen(fromEdited, fromEmpty, heard.get(step - firstStep));
        }
        waiting.forEach(Runnable::run);
        waiting.clear();
    }

    /** Passes a stage's incoming field to the fine grids, with the signals of the sources that act at its time. */
    private void take(Stage stage, int step) {
        Tie tie = ties.get(stage.ordinal());
        sources.fill(step, signal);
        empty.take(stage, tie.incoming, signal);
        Series.addTimes(1, tie.echo, tie.incoming);
        edited.take(stage, tie.incoming, signal);
    }

    void amend(double[][] series) {
        edited.solver.checkBounded();
        for (int k = 0; k < channels.length; k++) {
            double[] channel = series[channels[k]];
            if (inTarget[k]) {
                Arrays.fill(channel, 0);
            }
            for (int step = firstStep; step < Math.min(channel.length, firstStep + heard.size()); step++) {
                channel[step] += heard.get(step - firstStep)[k];
            }
        }
    }

    /** Puts the edited grid's field in place of the coarse one inside the ring. Outside it, the fine grids' outgoing wave replaces the copy's. */
    void addTo(Snapshot snapshot, Stage stage, double weight) {
        Box box = shown.intersection(snapshot.box());
        whenDue(stage, () -> Sampling.add(snapshot, stage, weight, box, (field, j) -> change(field, box, j)));
    }

    /** The edited grid's own field. */
    LocalSimulation.Detail detail() {
        return new LocalSimulation.Detail(
                fine,
                window.supports().stream()
                        .reduce(Box::union)
                        .orElseThrow()
                        .intersection(undamped)
                        .grown(1),
                (snapshot, stage, weight) -> whenDue(stage, () -> edited.solver.addTo(snapshot, stage, weight)));
    }

    private void whenDue(Stage stage, Runnable add) {
        if (disturbed.step() < firstStep) {
            return;
        }
        if (stage == Stage.STRESS) {
            waiting.add(add);
        } else {
            add.run();
        }
    }

    private double[] change(Field field, Box box, int j) {
        int ratio = scene.ratio;
        double[] whole = Sampling.row(disturbed::read, 1, field, box, j);
        double[] outgoing = Sampling.row(copy::read, 1, field, box, j);
        double[] fine = Sampling.row(edited.solver::read, ratio, field, box, j);
        double[] bare = Sampling.row(empty.solver::read, ratio, field, box, j);
        double[] change = new double[whole.length];
        for (int k = 0; k < change.length; k++) {
            Node node = new Node(field, box.left() + k, j);
            Node before = Sampling.before(node, ratio);
            double inside = window.at(before) + window.at(Sampling.after(node, ratio));
            if (inside == 2) {
                change[k] = fine[k] - whole[k];
            } else if (inside == 0 && disturbed.holds(node) && undamped.contains(before.i(), before.j())) {
                change[k] = fine[k] - bare[k] - outgoing[k];
            }
        }
        return change;
    }
}
