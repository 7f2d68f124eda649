package org.immersa.study.tank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.fd.stepping.StaticFilter;
import org.immersa.immersion.surface.Layout;
import org.immersa.immersion.surface.SurfacePair;
import org.immersa.model.Grid;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;
import org.immersa.study.run.Frame;
import org.jspecify.annotations.Nullable;

/**
 * A run without end, whose model may be edited as it goes. The waves carry on from where they were. If the model has an S_rec, an immersed run with the live
 * exterior is stepped beside the full one: the exterior never feels the interior, so the two stay equal however that changes in time. One thread at a time may use it.
 *
 * <p>Unlike a run with an end, it keeps its time dispersion, whose removal needs the whole record, and it has the slight loss of a {@link StaticFilter}.
 */
public final class Tank {
    private static final Stage[] STAGES = Stage.values();

    /** The rate at which the filter's mean follows the fields, over the lowest angular frequency. */
    private static final double FILTER_RATE = 0.05;

    /** In periods of the lowest source. */
    private static final double FILTER_INTERVAL = 0.3;

    /** At least, where the step allows. */
    private static final int SAMPLES_A_PERIOD = 20;

    /**
     * The tank at one instant. Immutable.
     *
     * @param disagreement the largest difference between the two runs inside S_emt, over the full model's peak so far; empty without an immersed run
     * @param travellers where the moving sources are
     */
    public record Instant(
            TankSetup setup, Frame frame, Recording recording, OptionalDouble disagreement, List<Point> travellers) {}

    /** A solver, with the share that it takes of a source at each node, and the share that it gives to a receiver. */
    private record Part(Solver solver, ToDoubleFunction<Node> sourceWindow, ToDoubleFunction<Node> receiverWindow) {}

    private TankSetup setup;
    private Wavemaker wavemaker;
    private final Map<Tap, double[]> taps = new LinkedHashMap<>();
    private Recording recording;

    /** The full model, and then any exterior and local grids. */
    private List<Part> grids = List.of();

    private List<Outlet> receivers = List.of();
    private List<StaticFilter> filters = List.of();
    private Runnable exchange = () -> {};
    private boolean sounding = true;
    private double time;
    private long steps;
    private double loudest;

    /** At rest, at time 0. */
    public Tank(TankSetup setup) {
        this.setup = setup;
        wavemaker = new Wavemaker(setup, null, sounding);
        recording = new Recording(setup.stations, setup.heard);
        calm();
    }

    /** Goes back to rest, and to time 0. */
    public void calm() {
        time = 0;
        steps = 0;
        loudest = 0;
        taps.clear();
        grids = List.of();
        wavemaker = new Wavemaker(setup, null, sounding);
        recording = new Recording(setup.stations, setup.heard);
        lay(false);
    }

    /** Carries on in an edited model, or starts from rest if that has another physics or other nodes. */
    public void edit(TankSetup next) {
        TankSetup earlier = setup;
        setup = next;
        if (!next.continues(earlier)) {
            calm();
            return;
        }
        wavemaker = new Wavemaker(next, wavemaker, sounding);
        recording = recording.copyFor(next.stations, next.heard);
        loudest = next.heard.name().equals(earlier.heard.name()) ? loudest : 0;
        taps.keySet().removeIf(Tap::isOver);
        taps.keySet().forEach(tap -> tap.placeIn(next));
        lay(next.immersed != null
                && earlier.immersed != null
                && hasSameNodes(earlier.immersed, next.immersed, earlier));
    }

    private boolean hasSameNodes(TankSetup.Immersed before, TankSetup.Immersed after, TankSetup earlier) {
        return before.surfaces().layout.patches().equals(after.surfaces().layout.patches())
                && Surfaces.of(earlier.model()).equals(Surfaces.of(setup.model()));
    }

    /** Makes a pulse at a point. One outside the model is passed over. */
    public void tap(Point at) {
        Grid size = setup.model().grid();
        if (at.x() >= 0 && at.x() <= size.width() && at.z() >= 0 && at.z() <= size.depth()) {
            taps.keySet().removeIf(Tap::isOver);
            taps.put(new Tap(at, setup), new double[0]);
            plug();
        }
    }

    /** Fades the model's sources in or out. */
    public void sound(boolean on) {
        sounding = on;
    }

    /** In seconds since it was last at rest. */
    public double time() {
        return time;
    }

    /** Gives each medium of the setup a solver. Unless the immersed run is {@code kept}, it starts from the full model's present field. */
    private void lay(boolean kept) {
        List<Part> earlier = grids;
        Solver full = solver(setup.full, earlier.isEmpty() ? null : earlier.get(0).solver);
        grids = new ArrayList<>(List.of(new Part(full, node -> 1, node -> 1)));
        TankSetup.Immersed immersed = setup.immersed;
        if (immersed != null) {
            Layout layout = immersed.surfaces().layout;
            List<Medium> media = Stream.concat(Stream.of(immersed.exterior()), immersed.locals().stream())
                    .toList();
            for (Medium medium : media) {
                boolean outside = grids.size() == 1;
                Part grid = new Part(
                        solver(medium, kept ? earlier.get(grids.size()).solver : null),
                        outside ? node -> 1 - layout.exterior().at(node) : layout.emitting()::at,
                        outside ? node -> 1 - layout.trusted().at(node) : layout.trusted()::at);
                if (!kept && !earlier.isEmpty()) {
                    grid.solver.takeOver(full);
                    grid.solver.window(grid.sourceWindow);
                }
                grids.add(grid);
            }
        }
        // All grids must be filtered alike, so if one starts anew, all do.
        if (!solvers(grids).equals(solvers(earlier))) {
            filters = grids.stream().map(grid -> grid.solver.staticFilter()).toList();
        }
        receivers = grids.stream()
                .map(grid -> grid.solver.outlet(setup.receivers.times(grid.receiverWindow)))
                .toList();
        plug();
    }

    private static List<Solver> solvers(List<Part> grids) {
        return grids.stream().map(grid -> grid.solver).toList();
    }

    private Solver solver(Medium medium, @Nullable Solver earlier) {
        if (earlier != null && earlier.medium().equals(medium)) {
            return earlier;
        }
        Solver solver = new Solver(medium, setup.sources.get(0).footprints().largestWeight(), 1);
        if (earlier != null) {
            solver.takeOver(earlier);
        }
        return solver;
    }

    /** Connects the sources and the taps to every grid, and the local grids to the exterior. */
    private void plug() {
        taps.replaceAll((tap, values) -> new double[tap.footprints().size()]);
        for (Part grid : grids) {
            grid.solver.unplug();
            wavemaker.voices.forEach(
                    voice -> grid.solver.feed(voice.footprints.times(grid.sourceWindow), voice.values));
            taps.forEach((tap, values) -> grid.solver.feed(tap.footprints().times(grid.sourceWindow), values));
        }
        TankSetup.Immersed immersed = setup.immersed;
        exchange = immersed == null ? () -> {} : couple(immersed.surfaces());
    }

    private Runnable couple(SurfacePair surfaces) {
        double[] recorded = new double[surfaces.recording.size()];
        double[] emitted = new double[surfaces.emitting.size()];
        Solver exterior = grids.get(1).solver;
        exterior.feed(surfaces.exteriorDrive, recorded);
        locals().forEach(local -> local.feed(surfaces.emitting.write(), emitted));
        Outlet outside = exterior.outlet(surfaces.exteriorReads);
        List<Outlet> inside = locals().stream()
                .map(local -> local.outlet(surfaces.localReads))
                .toList();
        return () -> surfaces.combine(sum(inside), outside.read(), recorded, emitted);
    }

    private List<Solver> locals() {
        return solvers(grids.subList(2, grids.size()));
    }

    private static double[] sum(List<Outlet> outlets) {
        double[] sum = outlets.get(0).read().clone();
        for (Outlet outlet : outlets.subList(1, outlets.size())) {
            double[] part = outlet.read();
            Arrays.setAll(sum, k -> sum[k] + part[k]);
        }
        return sum;
    }

    /** Throws {@link DivergenceException} should the fields run away, after which only {@link #calm} helps. */
    public void advance(int count) {
        double step = setup.step();
        DoubleSummaryStatistics frequencies = setup.model().sources().stream()
                .mapToDouble(source -> source.wavelet().peakFrequency())
                .summaryStatistics();
        long sampling = Math.max(1, (long) (1 / (SAMPLES_A_PERIOD * frequencies.getMax() * step)));
        long filtering = Math.max(1, (long) (FILTER_INTERVAL / (frequencies.getMin() * step)));
        double share =
                FILTER_RATE * 2 * Math.PI * Math.min(FILTER_INTERVAL, frequencies.getMin() * (double) filtering * step);
        for (int k = 0; k < count; k++) {
            wavemaker.fill(sounding);
            taps.forEach((tap, values) -> tap.fill(values, step));
            for (Stage stage : STAGES) {
                exchange.run();
                grids.forEach(grid -> grid.solver.halfStep(stage));
            }
            time += step;
            steps++;
            if (steps % filtering == 0) {
                filters.forEach(filter -> filter.apply(share));
            }
            if (steps % sampling == 0) {
                double[] full = receivers.get(0).read().clone();
                recording.add(
                        setup.heard.stage() == Stage.VELOCITY ? time - step / 2 : time,
                        full,
                        receivers.size() == 1 ? full : sum(receivers.subList(1, receivers.size())));
            }
        }
    }

    /** The present instant. Velocities lie half a step off, so it takes a step to find them. */
    public Instant look(boolean withExterior) {
        Discretisation discretisation = setup.discretisation;
        Box whole = discretisation.whole().undamped().grown(1);
        TankSetup.Immersed immersed = setup.immersed;
        Layout layout = immersed == null ? null : immersed.surfaces().layout;
        Snapshot full = new Snapshot(discretisation, whole);
        Snapshot exterior = layout != null && withExterior ? new Snapshot(discretisation, whole) : null;
        Snapshot local = layout == null
                ? null
                : new Snapshot(
                        discretisation,
                        layout.emitting().supports().stream()
                                .reduce(Box::union)
                                .orElseThrow()
                                .grown(2));
        ObjDoubleConsumer<Stage> add = (stage, weight) -> {
            for (int k = 0; k < grids.size(); k++) {
                Snapshot target = k == 0 ? full : k == 1 ? exterior : local;
                if (target != null) {
                    grids.get(k).solver.addTo(target, stage, weight);
                }
            }
        };
        double now = time;
        add.accept(Stage.STRESS, 1);
        add.accept(Stage.VELOCITY, 0.5);
        advance(1);
        add.accept(Stage.VELOCITY, 0.5);
        Snapshot difference = local == null || layout == null
                ? null
                : local.minus(full, node -> layout.trusted().at(node) == 1);
        double error = difference == null ? 0 : peak(difference);
        loudest = difference == null ? 0 : Math.max(loudest, peak(full));
        return new Instant(
                setup,
                new Frame((int) (steps - 1), now, full, local, difference, exterior),
                recording.copyFor(setup.stations, setup.heard),
                difference == null ? OptionalDouble.empty() : OptionalDouble.of(error == 0 ? 0 : error / loudest),
                wavemaker.travellers());
    }

    private double peak(Snapshot snapshot) {
        float[] values = new float[(int) snapshot.box().size()];
        snapshot.sample(setup.heard, snapshot.box(), values);
        float peak = 0;
        for (float value : values) {
            peak = Math.max(peak, Math.abs(value));
        }
        return peak;
    }
}
