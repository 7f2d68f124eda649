package org.immersa.immersion.probing;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.immersa.compute.Lazy;
import org.immersa.compute.PackedMatrix;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.store.PartStore;
import org.immersa.immersion.store.Table;
import org.immersa.signal.Series;

/**
 * A library's probes. Each is one run of the whole background model, driven on the ring by a random mixture of the
 * basis vectors times the pulse. Its part holds its echo, in that basis, and the traces of the outside channels.
 * Threads may share this object.
 */
final class Probes {
    private static final String PREFIX = "probe-";

    /**
     * The last vectors, on which the echo has this many times the finest level's error, are stored in one byte. That
     * errs by a hundredth of what they hold, and so by 0.3 of that error.
     */
    private static final double FAINT = 30;

    /**
     * What one probe gave, as series by decimated sample.
     *
     * @param echo a series for each basis vector
     * @param atReceivers a series for each outside channel, divided by that channel's scale
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Response(double[][] echo, double[][] atReceivers) {}

    final RingBasis basis;
    /** The ring vectors on which a probe's echo is kept: as many as the finest fit would use. */
    final int echoVectors;

    private final LibraryPlan plan;
    private final PartStore store;
    private final BackgroundRuns runs;
    private final Supplier<PackedMatrix> expand;
    private final Supplier<PackedMatrix> projectEcho;

    Probes(LibraryPlan plan, RingBasis basis, PartStore store, BackgroundRuns runs) {
        this.plan = plan;
        this.basis = basis;
        this.store = store;
        this.runs = runs;
        echoVectors = basis.rank(plan.echoResidual(plan.finestLevel()));
        Ring ring = plan.ring;
        expand = Lazy.of(() -> PackedMatrix.ofRows(ring.single(), basis.svd().vectors(), ring.size()));
        projectEcho = Lazy.of(() -> PackedMatrix.ofColumns(ring.single(), basis.vectors(echoVectors), ring.size()));
    }

    /** The largest useful number of probes. With more probes than basis vectors, a fit is exact. */
    int most() {
        return (basis.storedVectors() / ProbeFit.GROUP + 2) * ProbeFit.GROUP;
    }

    /** A probe's coefficients in the ring's basis, with a norm of 1. */
    private double[] mixture(int probe) {
        double[] mixture = new SplittableRandom(1000L + probe)
                .doubles(basis.storedVectors(), -1, 1)
                .toArray();
        double norm = Math.sqrt(Series.squaredNorm(mixture));
        return Arrays.stream(mixture).map(value -> value / norm).toArray();
    }

    /** A probe's scaled source on the ring. */
    double[] pattern(int probe) {
        return expand.get().multiply(new double[][] {mixture(probe)})[0];
    }

    boolean has(int probe) {
        return store.has(PREFIX + probe);
    }

    /** A probe's response. The probe is run if its part is missing. */
    Response response(int probe) {
        List<Table> tables = store.tables(PREFIX + probe, () -> run(probe));
        return new Response(
                Series.joined(tables.get(0).rows(), tables.get(1).rows()),
                tables.get(2).rows());
    }

    private List<Table> run(int probe) {
        BackgroundRuns.Echo echo = runs.echo(pattern(probe), plan.probeSamples());
        double[][] atReceivers = Series.transposed(echo.atReceivers(), plan.channels.size());
        for (int channel = 0; channel < atReceivers.length; channel++) {
            Series.scale(1 / basis.channelScales()[channel], atReceivers[channel]);
        }
        double[][] byVector = Series.transposed(projectEcho.get().multiply(echo.ring()), echoVectors);
        int strong = Math.min(echoVectors, basis.rank(FAINT * plan.targetError(plan.finestLevel())));
        return List.of(
                new Table(Arrays.copyOf(byVector, strong), plan.bytesPerValue()),
                new Table(Arrays.copyOfRange(byVector, strong, echoVectors), Byte.BYTES),
                new Table(atReceivers, plan.bytesPerValue()));
    }
}
