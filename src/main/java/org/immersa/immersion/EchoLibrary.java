package org.immersa.immersion;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.fd.Discretisation;
import org.immersa.fd.Footprints;
import org.immersa.fd.Node;
import org.immersa.model.Model;
import org.immersa.signal.Band;
import org.immersa.signal.Interpolator;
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
    private static final int PROBES = 12;
    /** The trial must do this much better than the tolerance, to leave room for interiors and surveys it did not try. */
    private static final double SAFETY = 0.5;
    /** What the basis may leave of the probes' echoes at each attempt, in tolerances. */
    private static final double[] TAILS = {1.6, 0.8, 0.4, 0.2, 0.1, 0.04};

    private final double tolerance;
    private final Band band;
    private final EchoRing ring;
    private final boolean single;
    /** Kept samples of the kernel. */
    private final int lags;

    private @Nullable EchoKernel kernel;

    EchoLibrary(Shelf shelf, Model background, int steps, Band band) {
        super(shelf, background, steps);
        this.band = band;
        tolerance = Objects.requireNonNull(background.immersion()).tolerance();
        ring = new EchoRing(background, band, tolerance);
        single = ring.layout.discretisation().single();
        lags = ring.samples(steps + EchoExterior.overrun(ring));
    }

    @Override
    public Cost cost() {
        int rank = summary().map(Summary::channels).orElseGet(this::guessRank);
        long basis = 2L * rank * ring.size() * RealArray.bytes(single);
        long probes = 4L * PROBES * lags * ring.size() * Double.BYTES;
        return new Cost(
                (long) rank * rank * lags * RealArray.bytes(single) + basis,
                new PartitionedKernel.Size(rank, rank, 0, lags, single).bytes()
                        + basis
                        + (summary().isPresent() ? 0 : probes),
                rank + PROBES + 1,
                ring.layout.nodes());
    }

    /** From measured libraries: a few vectors for each of the shortest waves that fit round the ring. */
    private int guessRank() {
        Discretisation discretisation = ring.layout.discretisation();
        double cells = ring.size() / (4.0 * (2 * discretisation.reach() - 1));
        double wavelength = discretisation.slowestSpeed(background.material(background.background()))
                * discretisation.step()
                / discretisation.grid().spacing()
                / band.topFrequency();
        return (int) Math.min(ring.size(), (50 + 9 * cells / wavelength) * Math.log(tolerance) / Math.log(1e-3));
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
        Builder builder = new Builder(threads, monitor);
        builder.columns(builder.rank(TAILS[2]), chosen);
    }

    @Override
    Summary buildCore(Model model, int threads, Monitor monitor) {
        Builder builder = new Builder(threads, monitor);
        EchoTrial trial = new EchoTrial(ring, model, band.pulse(tolerance), steps, threads, monitor);
        Summary best = new Summary(0, Double.POSITIVE_INFINITY, 0);
        for (int rank : Arrays.stream(TAILS).mapToInt(builder::rank).distinct().toArray()) {
            builder.columns(rank, column -> true);
            monitor.progress("Checking library", 0);
            EchoKernel candidate = builder.kernel(rank, monitor.quiet());
            double error = trial.error(candidate, threads, monitor);
            if (error <= best.error()) {
                best = new Summary(rank, error, 0);
                synchronized (this) {
                    kernel = candidate;
                }
            }
            if (error <= SAFETY * tolerance) {
                break;
            }
        }
        return best;
    }

    /** By kept sample: the scaled ring, then the outside receivers. */
    @Override
    double[][] computeIncident(Survey survey, Responses responses) {
        int factor = ring.interpolator.factor();
        int samples = lags + ring.interpolator.reach();
        Footprints taps = ring.scaledReads.followedBy(survey.exteriorReceivers());
        return responses.run(survey.exteriorSources(), survey.signal(), taps, factor, samples);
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
        Monitor monitor = responses.monitor();
        double[][] shared = Arrays.copyOf(
                new Builder(1, monitor).basis.vectors(), summary().orElseThrow().channels());
        double[] pulse = band.pulse(tolerance);
        int factor = ring.interpolator.factor();
        double[] kept = IntStream.iterate(pulse.length / 2 % factor, n -> n < pulse.length, n -> n + factor)
                .mapToDouble(n -> pulse[n])
                .toArray();
        return EchoStation.compute(
                ring, shared, channels, responses, stationLags(), kept, tolerance, monitor::checkpoint);
    }

    private int stationLags() {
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
                        table -> new EchoStation(
                                table, loaded.rank(), survey.channelsAStation(), ring.size(), stationLags(), single)),
                survey.signal().footprints().largestWeight(),
                runSteps,
                threads,
                monitor);
    }

    @Override
    synchronized EchoKernel loadCore(int threads, Monitor monitor) {
        if (kernel == null) {
            refuseIfTooLarge();
            kernel =
                    new Builder(threads, monitor).kernel(summary().orElseThrow().channels(), monitor);
        }
        return kernel;
    }

    /** One job's access to the core: it reads the parts that the shelf has, and computes those that it lacks. */
    private final class Builder {
        private final int threads;
        private final Monitor monitor;
        private final Supplier<Responses> whole;
        private final Supplier<Responses> local;
        /** Its tails are relative to the echo. */
        private final Basis basis;

        private final Supplier<PackedMatrix> project;

        Builder(int threads, Monitor monitor) {
            this.threads = threads;
            this.monitor = monitor;
            whole = responses(monitor);
            local = Lazy.of(
                    () -> new Responses(ring.layout.discretisation(), background, ring.layout.patches(), monitor));
            double[][] table = shelf.get("basis", single, this::computeBasis);
            basis = new Basis(
                    Arrays.copyOf(table, table.length - 1),
                    DoubleStream.concat(DoubleStream.of(1), Arrays.stream(table[table.length - 1], 0, table.length - 1))
                            .toArray());
            project = Lazy.of(() -> PackedMatrix.ofColumns(single, basis.vectors(), ring.size()));
        }

        int rank(double tail) {
            return Math.max(1, basis.rank(tail * tolerance));
        }

        /** The vectors, then a row with the tail after each. */
        private double[][] computeBasis() {
            double[] pulse = band.pulse(tolerance);
            int samples = lags + pulse.length / 2 / ring.interpolator.factor();
            double[][][] echoes = new double[PROBES][][];
            double[] direct = new double[PROBES];
            monitor.forEach("Probing the exterior", PROBES, threads, probe -> {
                double[] pattern =
                        new SplittableRandom(probe).doubles(ring.size(), -1, 1).toArray();
                echoes[probe] = echo(
                        pattern, step -> step < pulse.length ? pulse[step] : 0, samples, norm -> direct[probe] = norm);
            });
            monitor.progress("Compressing", 0);
            double[][] snapshots =
                    Series.folded(Arrays.stream(echoes).flatMap(Arrays::stream).toList(), 3000);
            double echo = Math.sqrt(
                    Arrays.stream(snapshots).mapToDouble(Series::squaredNorm).sum());
            // Where hardly anything returns, the error is measured against the direct wave instead.
            double reference = Math.max(
                    echo,
                    0.02 * Math.sqrt(Series.squaredNorm(direct)));
            Basis found = Basis.of(
                    snapshots, ring.size(), TAILS[TAILS.length - 1] * tolerance * reference, monitor::checkpoint);
            int rank = Math.max(1, found.vectors().length);
            double[][] table = new double[rank + 1][ring.size()];
            for (int k = 0; k < found.vectors().length; k++) {
                table[k] = found.vectors()[k];
                table[rank][k] = found.tails()[k + 1] / reference;
            }
            return table;
        }

        /** The scaled echo of a scaled source, by kept sample. {@code directNorm} is told the size of the local response. */
        private double[][] echo(double[] pattern, IntToDoubleFunction series, int samples, DoubleConsumer directNorm) {
            Map<Node, Double> drive = new LinkedHashMap<>();
            for (int k = 0; k < pattern.length; k++) {
                double strength = pattern[k];
                ring.scaledDrives.channels().get(k).forEach((node, weight) -> drive.put(node, strength * weight));
            }
            int factor = ring.interpolator.factor();
            double[][] echo = whole.get().run(drive, series, ring.scaledReads, factor, samples);
            double[][] direct = local.get().run(drive, series, ring.scaledReads, factor, samples);
            for (int sample = 0; sample < samples; sample++) {
                Series.addTimes(-1, direct[sample], echo[sample]);
            }
            directNorm.accept(Math.sqrt(
                    Arrays.stream(direct).mapToDouble(Series::squaredNorm).sum()));
            return echo;
        }

        void columns(int rank, IntPredicate chosen) {
            int[] missing = IntStream.range(0, rank)
                    .filter(chosen)
                    .filter(k -> !shelf.has("echo-" + k))
                    .toArray();
            monitor.forEach(
                    missing.length > rank / 2 ? "Building library" : "Refining library",
                    missing.length,
                    threads,
                    k -> column(missing[k]));
        }

        /** By basis vector and lag, counted from the first that the run can use. */
        private double[][] column(int vector) {
            return shelf.get("echo-" + vector, single, () -> {
                Interpolator interpolator = ring.interpolator;
                int lead = interpolator.reach() * interpolator.factor();
                // The pulse is centred one reach in, and the echo is wanted one reach ahead of its use.
                int skipped = 2 * interpolator.reach();
                double[][] echo = echo(
                        basis.vectors()[vector],
                        step -> interpolator.response(step - lead),
                        skipped + lags,
                        norm -> {});
                return Series.transposed(
                        project.get().multiply(Arrays.copyOfRange(echo, skipped, echo.length)), basis.vectors().length);
            });
        }

        EchoKernel kernel(int rank, Monitor loading) {
            return EchoKernel.of(
                    Arrays.copyOf(basis.vectors(), rank),
                    this::column,
                    lags,
                    single,
                    tolerance * 0.1,
                    threads,
                    loading);
        }
    }
}
