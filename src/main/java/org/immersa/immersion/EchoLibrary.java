package org.immersa.immersion;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.RealArray;
import org.immersa.fd.Footprints;
import org.immersa.model.Model;
import org.immersa.signal.Band;
import org.immersa.signal.PartitionedKernel;
import org.jspecify.annotations.Nullable;

/**
 * The compressed library. It holds only the echo, E = G_full - G_local, which starts late and is smooth, and so may be
 * band-limited, decimated and cut to a low rank.
 *
 * <p>Random probes of the ring give a basis. One pair of runs for each basis vector gives the kernel, and vectors are
 * added until a trial against a full run meets the tolerance.
 */
final class EchoLibrary extends Library {
    /** The trial must do this much better than the tolerance, to leave room for interiors and surveys it did not try. */
    private static final double SAFETY = 0.5;
    /** What the basis may leave of the probes' echoes at each attempt, in tolerances. */
    private static final double[] TAILS = {5, 2, 1, 0.5, 0.25, 0.1, 0.04};
    /** Most libraries meet their tolerance by this attempt. */
    private static final double LIKELY_TAIL = TAILS[3];
    /** The share of the kernel's norm, in tolerances, that marks the first true echo. */
    private static final double ONSET = 15;
    /** Fewer lags than this are not worth dropping. */
    private static final int WORTH_DROPPING = 3;

    private final EchoRing ring;
    private final double tolerance;
    /** Kept samples of the kernel. */
    private final int lags;

    private @Nullable EchoKernel kernel;

    EchoLibrary(Shelf shelf, Model background, int steps, Band band) {
        super(shelf, background, steps);
        ring = new EchoRing(background, band, EchoParts.isOfAnEarlyRelease(shelf));
        tolerance = ring.tolerance;
        lags = ring.samples(steps + ring.overrun());
    }

    @Override
    public Cost cost() {
        int rank = summary().map(Summary::channels).orElseGet(ring::likelyRank);
        long basis = 2L * rank * ring.size() * RealArray.bytes(single());
        long probes = summary().isPresent() ? 0 : 3L * EchoParts.PROBES * lags * ring.size() * Double.BYTES;
        long spectra = new PartitionedKernel.Size(
                        rank, rank, summary().map(Summary::firstLag).orElse(0), lags, single())
                .bytes(ring.form());
        return new Cost(
                (rank + 1L) * rank / 2 * lags * RealArray.bytes(single()) + basis,
                spectra + basis + probes,
                rank + EchoParts.PROBES + 1,
                ring.layout.nodes());
    }

    @Override
    Layout layout() {
        return ring.layout;
    }

    @Override
    String waysToShrink() {
        return "use smaller surfaces, a shorter duration, a lower frequency or a larger tolerance";
    }

    @Override
    void buildColumns(IntPredicate chosen, int threads, Monitor monitor) {
        EchoParts parts = parts(threads, monitor);
        int likelyRank = parts.rank(LIKELY_TAIL * tolerance);
        parts.buildColumns(likelyRank, likelyRank, chosen);
    }

    @Override
    Summary buildCore(Model model, int threads, Monitor monitor) {
        EchoParts parts = parts(threads, monitor);
        EchoTrial trial = new EchoTrial(ring, model, steps, threads, monitor);
        int likelyRank = parts.rank(LIKELY_TAIL * tolerance);
        Summary best = null;
        for (int rank : Arrays.stream(TAILS)
                .mapToInt(tail -> parts.rank(tail * tolerance))
                .distinct()
                .toArray()) {
            parts.buildColumns(rank, likelyRank, column -> true);
            for (int firstLag : firstLags(parts.arrivals(rank))) {
                if (rank >= likelyRank) {
                    monitor.progress("Checking library", 0);
                }
                double error = trial.error(parts.kernel(rank, firstLag, monitor.quiet()), threads, monitor);
                if (best == null || error < best.error()) {
                    best = new Summary(rank, firstLag, error, 0);
                }
                if (error <= SAFETY * tolerance) {
                    return best;
                }
                if (rank < likelyRank) {
                    break; // The rank is the likelier fault.
                }
            }
        }
        return Objects.requireNonNull(best);
    }

    /**
     * Where the kernel might start, the latest first. Before the first true echo there is only the faint reflection from
     * the local grid's own layers. Without it the convolution starts with long blocks, and takes a third of the time.
     */
    private int[] firstLags(double[] arrivals) {
        int onset = (int) Arrays.stream(arrivals, 1, lags)
                .filter(share -> share <= ONSET * tolerance)
                .count();
        // The onset is found a little late, and later still where the echo comes in slowly.
        int start = onset - 2 * ring.interpolator.reach();
        return IntStream.of(start * 7 / 8, start * 2 / 3, 0)
                .filter(lag -> lag == 0 || lag >= WORTH_DROPPING)
                .distinct()
                .toArray();
    }

    /** By kept sample: the scaled ring, then the outside receivers. */
    @Override
    double[][] computeIncident(Survey survey, Responses responses) {
        Footprints taps = ring.scaledReads.followedBy(survey.exteriorReceivers());
        return responses.run(survey.exteriorSources(), survey.signal(), taps, ring.interpolator.factor(), surveyLags());
    }

    private EchoExterior.Incident decodeIncident(double[][] table) {
        double[][] kept = Series.transposed(table, table[0].length);
        double[][] received = new double[kept.length - ring.size()][steps];
        for (int channel = 0; channel < received.length; channel++) {
            ring.interpolator.addRestored(kept[ring.size() + channel], 0, received[channel]);
        }
        return new EchoExterior.Incident(table, received);
    }

    @Override
    double[][] computeStation(Footprints channels, Responses responses) {
        double[][] shared =
                parts(1, responses.monitor()).vectors(summary().orElseThrow().channels());
        return EchoStation.compute(ring, shared, channels, responses, surveyLags());
    }

    private int surveyLags() {
        return lags + ring.interpolator.reach();
    }

    @Override
    Exterior exterior(Survey survey, int runSteps, int threads, Monitor monitor) {
        EchoKernel loaded = loadCore(threads, monitor);
        return new EchoExterior(
                ring,
                loaded,
                incident(survey, monitor, EchoExterior.Incident.class, this::decodeIncident)
                        .orElse(null),
                stations(
                        survey,
                        monitor,
                        EchoStation.class,
                        table -> new EchoStation(ring, table, loaded.rank(), survey.channelsAStation(), surveyLags())),
                survey.signal(),
                survey.signal().footprints(),
                runSteps,
                threads,
                monitor);
    }

    @Override
    synchronized EchoKernel loadCore(int threads, Monitor monitor) {
        if (kernel == null) {
            refuseIfTooLarge();
            Summary summary = summary().orElseThrow();
            kernel = parts(threads, monitor).kernel(summary.channels(), summary.firstLag(), monitor);
        }
        return kernel;
    }

    private EchoParts parts(int threads, Monitor monitor) {
        return new EchoParts(
                ring, shelf, lags, TAILS[TAILS.length - 1] * tolerance, responses(monitor), threads, monitor);
    }
}
