package org.immersa.immersion.probing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/**
 * The first dozen runs of a build, which find its {@link RingBasis}. In some, random patterns drive the ring, and
 * their echoes return to it. In the others, random mixtures of the outside receivers act as sources. A
 * <em>snapshot</em> is the field on the ring at one decimated sample, and an SVD of all snapshots gives the basis.
 */
final class PilotRuns {
    private static final int RING_RUNS = 8;
    private static final int RECEIVER_RUNS = 4;
    private static final int MIXTURES_A_RUN = 8;
    private static final int LEAST_SNAPSHOTS = 3000;
    /**
     * Errors of the echo are relative to max(|echo|, this × |direct wave|), so that a negligible echo is not resolved
     * finely.
     */
    private static final double FAINT_ECHO = 0.02;
    /** Errors of an outside channel are relative to max(its norm, this × the strongest channel's norm). */
    private static final double FAINT_CHANNEL = 0.02;

    private final LibraryPlan plan;
    private final BackgroundRuns runs;
    private final int threads;
    private final Monitor monitor;
    private final Footprints channels;
    private final int samples;

    PilotRuns(LibraryPlan plan, BackgroundRuns runs, int threads, Monitor monitor) {
        this.plan = plan;
        this.runs = runs;
        this.threads = threads;
        this.monitor = monitor;
        channels = plan.channels.footprints;
        samples = plan.pulseDelay() + plan.lags;
    }

    static int runs(LibraryPlan plan) {
        return RING_RUNS + (plan.channels.size() > 0 ? RECEIVER_RUNS : 0);
    }

    RingBasis basis() {
        int size = plan.ring.size();
        BackgroundRuns.Echo[] echoes = new BackgroundRuns.Echo[RING_RUNS];
        monitor.forEach(
                "Sampling the echoes",
                RING_RUNS,
                threads,
                k -> echoes[k] =
                        runs.echo(new SplittableRandom(k).doubles(size, -1, 1).toArray(), samples));
        List<double[]> onRing = new ArrayList<>();
        List<double[]> atReceivers = new ArrayList<>();
        double direct = 0;
        for (BackgroundRuns.Echo echo : echoes) {
            onRing.addAll(List.of(echo.ring()));
            atReceivers.addAll(List.of(echo.atReceivers()));
            direct = Math.hypot(direct, echo.directNorm());
        }
        double echoNorm = norm(onRing);
        double reference = Math.max(echoNorm, FAINT_ECHO * direct);
        divide(onRing, reference);
        double[] echoArrivals = arrivals(onRing);

        double[] channelScales = channelScales(atReceivers);
        atReceivers.forEach(row -> Arrays.setAll(row, c -> row[c] / channelScales[c]));
        divide(atReceivers, norm(atReceivers));
        onRing.addAll(fromReceivers(channelScales));

        monitor.progress("Compressing", 0);

        int most = Math.max(LEAST_SNAPSHOTS, 4 * plan.likelyRank());
        double[][] snapshots = Series.folded(onRing.stream(), most);
        onRing.clear();
        Arrays.fill(echoes, null);
        Basis ring = Basis.of(snapshots, size, plan.leastResidual(), threads, monitor::checkpoint);
        if (ring.vectors().length == 0) {
            // Nothing comes back, but a kernel needs one vector.
            double[] any = new double[size];
            any[0] = 1;
            ring = new Basis(new double[][] {any}, new double[] {ring.residuals()[0], ring.residuals()[0]});
        }

        return new RingBasis(ring, channelScales, echoNorm / reference, echoArrivals, arrivals(atReceivers));
    }

    /**
     * The size by which each outside channel is divided, so that all count alike: its norm in the pilot runs, with the
     * floor of {@link #FAINT_CHANNEL}. Channels of different units are compared by their energies.
     */
    private double[] channelScales(List<double[]> atReceivers) {
        double[] energies = new double[channels.size()];
        atReceivers.forEach(row -> Arrays.setAll(energies, c -> energies[c] + row[c] * row[c]));
        double[] units =
                channels.channels().stream().mapToDouble(runs::energyNorm).toArray();
        // A stress that a free edge holds at zero leaves weights of round-off size.
        double leastUnit = Math.max(Double.MIN_NORMAL, 1e-12 * Misfit.peak(units));
        Arrays.setAll(units, c -> Math.max(units[c], leastUnit));
        double loudest = IntStream.range(0, units.length)
                .mapToDouble(c -> Math.sqrt(energies[c]) / units[c])
                .max()
                .orElse(0);
        double floor = loudest > 0 ? FAINT_CHANNEL * loudest : 1;
        return IntStream.range(0, units.length)
                .mapToDouble(c -> Math.max(Math.sqrt(energies[c]), floor * units[c]))
                .toArray();
    }

    /**
     * Snapshots of the waves that the outside receivers would send to the ring, with a joint norm of 1. By
     * reciprocity, a receiver records only that part of a source on the ring which they span.
     */
    private List<double[]> fromReceivers(double[] channelScales) {
        double[][][] fields = new double[runs(plan) - RING_RUNS][][];
        monitor.forEach("Sampling the receivers", fields.length, threads, k -> {
            SplittableRandom random = new SplittableRandom(RING_RUNS + k);
            List<Map<Node, Double>> mixtures = Stream.generate(() -> mixture(random, channelScales))
                    .limit(MIXTURES_A_RUN)
                    .toList();
            // A brief wave gives few snapshots, so several mixtures follow each other through half the record.
            int pause = plan.steps / 2 / MIXTURES_A_RUN;
            fields[k] = runs.toRing(
                    new Footprints(mixtures),
                    (step, values) -> Arrays.setAll(values, m -> step < m * pause ? 0 : plan.pulse(step - m * pause)),
                    samples);
        });
        List<double[]> snapshots = Arrays.stream(fields).flatMap(Arrays::stream).toList();
        divide(snapshots, norm(snapshots));
        return snapshots;
    }

    private Map<Node, Double> mixture(SplittableRandom random, double[] channelScales) {
        Map<Node, Double> mixture = new LinkedHashMap<>();
        for (int c = 0; c < channels.size(); c++) {
            double share = random.nextDouble(-1, 1) / channelScales[c];
            channels.channels().get(c).forEach((node, weight) -> mixture.merge(node, share * weight, Double::sum));
        }
        return mixture;
    }

    /**
     * For each lag, the norm of what the snapshots hold before it. The pulse rises long before its middle, which would
     * make a wave seem early. So each time is reduced by the time that the pulse itself takes to deliver the same
     * share of its energy.
     */
    private double[] arrivals(List<double[]> snapshots) {
        double[] pulse = plan.decimatedPulse();
        double[] arrivals = new double[plan.lags];
        double pulseEnergy = Series.squaredNorm(pulse);
        double energy = 0;
        int lead = 0;
        double pulseSoFar = 0;
        for (int sample = 0, lag = 0; sample < samples; sample++) {
            for (int run = 0; run < RING_RUNS; run++) {
                energy += Series.squaredNorm(snapshots.get(run * samples + sample));
            }
            while (lead < plan.pulseDelay() && pulseSoFar + pulse[lead] * pulse[lead] < energy * pulseEnergy) {
                pulseSoFar += pulse[lead] * pulse[lead];
                lead++;
            }
            for (; lag <= Math.min(sample - lead, arrivals.length - 1); lag++) {
                arrivals[lag] = Math.sqrt(energy);
            }
        }
        return arrivals;
    }

    private static double norm(List<double[]> rows) {
        return Series.norm(rows.toArray(double[][]::new));
    }

    private static void divide(List<double[]> rows, double divisor) {
        if (divisor > 0) {
            rows.forEach(row -> Arrays.setAll(row, k -> row[k] / divisor));
        }
    }
}
