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

/**
 * One job's work on the core of a compressed library: the basis, the probes, and the kernels of any {@link Fit}. It
 * reads the parts that the disk has, and makes the others.
 */
public final class KernelBuilder implements AutoCloseable {
    private static final String BASIS = "basis";

    /**
     * Probes are added until the earlier ones predict the signatures of the last few to a relative error of this times
     * the level's target error.
     */
    private static final double HELD_OUT = 0.5;
    /**
     * A wave counts as arrived once the norm of what has come, relative to the whole, exceeds this times the level's
     * target error.
     */
    private static final double ONSET = 0.2;

    private final LibraryPlan plan;
    private final PartStore store;
    private final int threads;
    private final Monitor monitor;
    private final RingBasis basis;
    private final Probes probes;
    private final Supplier<ReceiverBasis> receivers;
    private @Nullable ProbeFit fitter;

    public KernelBuilder(LibraryPlan plan, PartStore store, int threads, Monitor monitor) {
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

    /** Runs those probes of a level that are missing and whose numbers are chosen. */
    public void runProbes(int level, IntPredicate chosen) {
        runProbes(fit(level), chosen, "Building library");
    }

    public int receiverRank() {
        return receivers.get().size();
    }

    private ProbeFit fitter() {
        if (fitter == null) {
            fitter = new ProbeFit(plan, probes, store, threads, monitor);
        }
        return fitter;
    }

    /** Chooses the sizes of the fit at a level. That takes signatures, but no run of the whole model. */
    public Fit fit(int level) {
        double targetError = plan.targetError(level);
        // With no outside receivers only the echo matters, and a faint one may have a larger relative error.
        double share = plan.channels.size() > 0 ? 1 : Math.max(targetError, basis.echoShare());
        int reach = plan.ring.interpolator.reach();
        // A kernel starts before its wave, since a band-limited front has a precursor. Finer levels keep more of it.
        int lead = (int) (Math.max(1.5 * reach, 0.3 * plan.pulseDelay())
                * Math.pow(1.7, Math.max(0, level - plan.firstLevel())));
        int firstLag = RingBasis.onset(basis.echoArrivals(), ONSET * targetError) - lead - reach;
        int firstReceiverLag = RingBasis.onset(basis.receiverArrivals(), ONSET * targetError) - lead - reach;
        return new Fit(
                level,
                fitter().probesFor(HELD_OUT * targetError / share, targetError),
                basis.rank(plan.residual(level)),
                basis.rank(plan.echoResidual(level)),
                firstLag < 3 ? 0 : firstLag,
                Math.max(-reach, Math.min(firstReceiverLag, plan.lags - reach - 1)));
    }

    /** Runs the missing probes of a fit, as one phase of the monitor. */
    public void runProbes(Fit fit, String phase) {
        runProbes(fit, probe -> true, phase);
    }

    private void runProbes(Fit fit, IntPredicate chosen, String phase) {
        int[] missing = IntStream.range(0, fit.probes())
                .filter(chosen)
                .filter(probe -> !probes.has(probe))
                .toArray();
        monitor.forEach(phase, missing.length, threads, k -> probes.response(missing[k]));
    }

    /** The kernels of a fit, which are made and stored first if any is missing or damaged. */
    public LoadedKernels load(Fit fit) {
        return LoadedKernels.read(plan, basis, receivers.get(), fit, store, threads, monitor)
                .orElseGet(() -> {
                    fitter().kernels(
                                    fit,
                                    receivers.get(),
                                    monitor,
                                    (vector, column) -> store.writeTables(
                                            fit.prefix() + vector, column.tables(plan.bytesPerValue())));
                    return LoadedKernels.read(plan, basis, receivers.get(), fit, store, threads, monitor)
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
