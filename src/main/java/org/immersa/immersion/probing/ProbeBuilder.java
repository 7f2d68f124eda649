package org.immersa.immersion.probing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.Lazy;
import org.immersa.compute.Monitor;
import org.immersa.compute.RealArray;
import org.immersa.immersion.store.PartStore;
import org.jspecify.annotations.Nullable;

/** One job's work on the core of a compressed library. It reads the parts that the disk has, and makes the others. */
public final class ProbeBuilder implements AutoCloseable {
    private static final String BASIS = "basis";

    /** In aims: how well the last probes' signatures must follow from the earlier ones. */
    private static final double HELD_OUT = 0.5;
    /** In aims: the share of a wave that may come before it counts as arrived. */
    private static final double ONSET = 0.2;

    private final ProbePlan plan;
    private final PartStore store;
    private final int threads;
    private final Monitor monitor;
    private final RingBasis basis;
    private final Probes probes;
    private final Supplier<ReceiverBasis> receivers;
    private int probesRun;
    private int probesDone;
    private @Nullable ProbeFit fitter;

    public ProbeBuilder(ProbePlan plan, PartStore store, int threads, Monitor monitor) {
        this.plan = plan;
        this.store = store;
        this.threads = threads;
        this.monitor = monitor;
        BackgroundRuns runs = new BackgroundRuns(plan, monitor);
        basis = RingBasis.of(store.tables(
                BASIS,
                () -> new PilotRuns(plan, runs, threads, monitor).basis().tables(RealArray.bytes(plan.ring.single()))));
        probes = new Probes(plan, basis, store, runs);
        receivers = Lazy.of(() -> ReceiverBasis.of(plan, probes, store, threads, monitor));
    }

    /** Runs the missing probes of a level, among those chosen. */
    public void runProbes(int level, IntPredicate chosen) {
        int[] missing = IntStream.range(0, fit(level).probes())
                .filter(chosen)
                .filter(probe -> !probes.has(probe))
                .toArray();
        monitor.forEach("Building library", missing.length, threads, k -> probes.response(missing[k]));
    }

    public int heardRank() {
        return receivers.get().size();
    }

    private ProbeFit fitter() {
        if (fitter == null) {
            fitter = new ProbeFit(plan, probes, store, threads, monitor);
        }
        return fitter;
    }

    /** Sizes the fit of a level, from runs of small grids alone. */
    public Fit fit(int level) {
        double aim = plan.aim(level);
        // With no outside receivers, a faint echo may be rough.
        double share = plan.channels.size() > 0 ? 1 : Math.max(aim, basis.echoShare());
        int reach = plan.ring.interpolator.reach();
        // A kernel starts before its wave, since a band-limited front has a forerunner. Finer levels allow for more.
        int lead = (int) (Math.max(1.5 * reach, 0.3 * plan.pulseDelay())
                * Math.pow(1.7, Math.max(0, level - plan.firstLevel())));
        int firstLag = RingBasis.onset(basis.echoArrivals(), ONSET * aim) - lead - reach;
        int firstHeard = RingBasis.onset(basis.receiverArrivals(), ONSET * aim) - lead - reach;
        return new Fit(
                level,
                fitter().probesFor(HELD_OUT * aim / share, aim),
                basis.rank(plan.residual(level)),
                basis.rank(plan.echoResidual(level)),
                firstLag < 3 ? 0 : firstLag,
                Math.max(-reach, Math.min(firstHeard, plan.lags - reach - 1)));
    }

    /** Runs the probes of a fit. Progress counts towards {@code total}, so that it runs on from one fit to the next. */
    public void probe(Fit fit, int total, String phase) {
        int from = probesRun;
        monitor.quiet().forEach("", fit.probes() - from, threads, k -> {
            if (!probes.has(from + k)) {
                probes.response(from + k);
            }
            reportProbe(phase, total);
        });
        probesRun = Math.max(from, fit.probes());
    }

    private synchronized void reportProbe(String phase, int total) {
        monitor.progress(phase, Math.min(1, (double) ++probesDone / total));
    }

    /** The kernels of a fit, which are made and stored first if any is missing or damaged. */
    public LoadedKernels load(Fit fit, Monitor loading) {
        return LoadedKernels.read(plan, basis, receivers.get(), fit, store, threads, loading)
                .orElseGet(() -> {
                    fitter().kernels(
                                    fit,
                                    receivers.get(),
                                    loading,
                                    (vector, column) ->
                                            store.writeTables(fit.prefix() + vector, column.tables(plan.width())));
                    return LoadedKernels.read(plan, basis, receivers.get(), fit, store, threads, loading)
                            .orElseThrow(() -> new UncheckedIOException(
                                    new IOException(store.folder() + ": its files were removed while it was built")));
                });
    }

    @Override
    public void close() {
        if (fitter != null) {
            fitter.close();
        }
    }
}
