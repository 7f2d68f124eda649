package org.immersa.immersion.probing;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Footprints;
import org.immersa.immersion.store.PartStore;
import org.immersa.immersion.store.ScratchFile;
import org.immersa.signal.Series;

/**
 * Turns a few probes into the response of the exterior to every vector of the ring's basis.
 *
 * <p>At one frequency the ring can radiate only a few dozen independent waves, far fewer than the basis has vectors. So
 * a mixture of the probes can stand in for any vector. With the probes' {@link Contour signatures} as the rows of Z and
 * their responses as those of Y, a vector with signature z has at each frequency
 *
 * <pre>
 *     c = z Zᴴ (Z Zᴴ + λ² I)⁻¹        response = c Y
 * </pre>
 *
 * <p>Only the probes need runs of the whole model; a signature takes a run of a small grid. The spectra of both are kept
 * in scratch files, since they are made one drive at a time and used one frequency at a time.
 */
public final class ProbeFit implements AutoCloseable {
    /** The held-out error is that of so many probes. */
    public static final int GROUP = 8;
    /** The held-out error is taken at about so many frequencies. */
    private static final int CHECKED_BINS = 24;

    /** λ, in aims, as a share of the strongest signature. Three times more or five times less erred by a fifth more on a plate. */
    private static final double LAMBDA = 0.05;
    /** In tolerances: where the pulse is fainter than this, dividing by it would only raise noise. */
    private static final double PULSE_FLOOR = 0.03;
    /** In tolerances: a signature ends once it is so faint. At 0.3, the slow ringing in Marmousi-II made late traces four times worse. */
    private static final double QUIET = 0.01;

    private final ProbePlan plan;
    private final Probes probes;
    private final PartStore store;
    private final int threads;
    private final Monitor monitor;
    private final DampedFourier fourier;
    private final int bins;
    private final int reserve;
    private final int channels;
    /** The pulse's spectrum by bin, as its real and its imaginary part, and its largest size. */
    private final double[][] pulse;

    private final double pulsePeak;
    private final ScratchFile probeSignatures;
    private final ScratchFile vectorSignatures;
    private final ScratchFile responses;
    private int probesSigned;
    private int probesTaken;
    private int vectorsTaken;
    /** The largest energy that the first probes' signatures have at one frequency, on average. */
    private double signaturePeak;

    ProbeFit(ProbePlan plan, Probes probes, PartStore store, int threads, Monitor monitor) {
        this.plan = plan;
        this.probes = probes;
        this.store = store;
        this.threads = threads;
        this.monitor = monitor;
        fourier = plan.fourier();
        bins = fourier.bins();
        reserve = probes.echoVectors;
        channels = plan.signatureChannels();
        pulse = fourier.forward(new double[][] {plan.decimatedPulse()});
        pulsePeak = Math.sqrt(
                Arrays.stream(pulse).mapToDouble(Series::squaredNorm).max().orElseThrow());
        probeSignatures = store.scratch(plan.ring.single());
        vectorSignatures = store.scratch(plan.ring.single());
        responses = store.scratch(plan.ring.single());
    }

    /** Takes the signatures of the probes up to a count. That needs no run of the whole model. */
    private void signProbes(int count) {
        int from = probesSigned;
        monitor.quiet()
                .forEach(
                        "",
                        count - from,
                        threads,
                        k -> probeSignatures.write(
                                2L * (from + k) * bins * channels, signature(probes.pattern(from + k))));
        probesSigned = Math.max(from, count);
        if (from == 0) {
            signaturePeak = IntStream.range(0, bins)
                    .mapToDouble(bin -> Math.pow(
                                    Series.norm(at(probeSignatures, channels, GROUP, bin)
                                            .rows()),
                                    2)
                            / GROUP)
                    .max()
                    .orElseThrow();
        }
    }

    /** Takes in the responses of the probes up to a count. */
    private void takeResponses(int count, ReceiverBasis receivers) {
        int from = probesTaken;
        monitor.quiet().forEach("", count - from, threads, k -> {
            Probes.Response response = probes.response(from + k);
            responses.write(
                    2L * (from + k) * bins * (reserve + receivers.size()),
                    fourier.forward(Series.joined(response.echo(), receivers.coefficients(response.heard()))));
        });
        probesTaken = Math.max(from, count);
    }

    private double[][] signature(double[] pattern) {
        Footprints drive = plan.ring.drive(pattern);
        double[][] all = plan.contours().stream()
                .map(contour -> contour.signature(drive, plan.pulse(), fourier, plan.ring.tolerance * QUIET, monitor))
                .reduce(Series::joined)
                .orElseThrow();
        return fourier.forward(all);
    }

    private ComplexMatrix at(ScratchFile file, int columns, int rows, int bin) {
        return new ComplexMatrix(file.read(2L * bin * columns, 2L * bins * columns, rows, 2 * columns), columns);
    }

    /** λ², for a fit that aims at an error. */
    private double shift(double aim) {
        return Math.max(Double.MIN_NORMAL, Math.pow(LAMBDA * aim, 2) * signaturePeak);
    }

    /**
     * The fewest probes, in whole groups, whose last group's signatures are each predicted by the probes before it to
     * within a relative error; or the most that help. The result does not depend on the threads.
     */
    int probesFor(double error, double aim) {
        int most = probes.most();
        for (int limit = GROUP; ; limit = Math.min(most, (limit * 5 / 4 / GROUP + 1) * GROUP)) {
            signProbes(limit);
            double[] errors = heldOutErrors(limit, aim);
            for (int count = GROUP; count <= limit; count += GROUP) {
                if (errors[count / GROUP - 1] <= error || count >= most) {

                    return count;
                }
            }
        }
    }

    /** For each group of so many probes. */
    private double[] heldOutErrors(int count, double aim) {
        int stride = Math.max(1, bins / CHECKED_BINS);
        double[][] left = new double[bins / stride][count / GROUP];
        double[][] whole = new double[left.length][count / GROUP];
        monitor.quiet().forEach("", left.length, threads, k -> {
            ComplexMatrix z = at(probeSignatures, channels, count, k * stride + stride / 2);
            double[][] factor = z.times(z.adjoint(), false)
                    .inverseCholeskyFactor(shift(aim))
                    .rows();
            for (int probe = 0; probe < count; probe++) {
                // The square of L's diagonal entry is the energy that the earlier probes leave of this one.
                left[k][probe / GROUP] += 1 / (factor[probe][probe] * factor[probe][probe]);
                whole[k][probe / GROUP] += Series.squaredNorm(z.rows()[probe]);
            }
        });
        return IntStream.range(0, count / GROUP)
                .mapToDouble(group -> {
                    double energy =
                            Arrays.stream(whole).mapToDouble(row -> row[group]).sum();
                    return energy > 0
                            ? Math.sqrt(Arrays.stream(left)
                                            .mapToDouble(row -> row[group])
                                            .sum()
                                    / energy)
                            : 0;
                })
                .toArray();
    }

    /**
     * Makes the kernels of a fit. The listener gets, from any thread, each basis vector's number and its {@link
     * KernelColumn}.
     */
    void kernels(Fit fit, ReceiverBasis receivers, Monitor phases, BiConsumer<Integer, KernelColumn> listener) {
        int rank = fit.rank();
        int heard = receivers.size();
        signProbes(fit.probes());
        takeResponses(fit.probes(), receivers);
        int from = vectorsTaken;
        phases.forEach(
                "Taking signatures",
                rank - from,
                threads,
                k -> vectorSignatures.write(
                        2L * (from + k) * bins * channels,
                        signature(probes.basis.svd().vectors()[from + k])));
        vectorsTaken = Math.max(from, rank);

        // At each bin, vector j has a row: its echo on the vectors up to j, if it carries the echo, then the receivers.
        int[] starts = new int[rank + 1];
        for (int vector = 0; vector < rank; vector++) {
            starts[vector + 1] = starts[vector] + 2 * (echoes(fit, vector) + heard);
        }
        long perBin = starts[rank];
        try (ScratchFile spectra = store.scratch(plan.ring.single())) {
            phases.forEach(
                    "Combining probes",
                    bins,
                    threads,
                    bin -> spectra.write(bin * perBin, new double[][] {combine(fit, heard, starts, bin)}));

            int first = plan.ring.interpolator.reach() + fit.firstLag();
            phases.forEach("Storing library", rank, threads, vector -> {
                double[][] row = spectra.read(starts[vector], perBin, bins, starts[vector + 1] - starts[vector]);
                double[][] echo = new double[echoes(fit, vector)][];
                Arrays.setAll(echo, k -> fourier.causalKernel(row, k, first, plan.lags - fit.firstLag()));
                double[][] atReceivers = new double[heard][];
                Arrays.setAll(
                        atReceivers,
                        k -> fourier.causalKernel(
                                row, echo.length + k, fit.firstHeard(), plan.heardLags(fit.firstHeard())));
                listener.accept(vector, new KernelColumn(echo, atReceivers));
            });
        }
    }

    private static int echoes(Fit fit, int vector) {
        return vector < fit.echoRank() ? vector + 1 : 0;
    }

    private double[] combine(Fit fit, int heard, int[] starts, int bin) {
        boolean single = plan.ring.isLoose();

        ComplexMatrix z = at(probeSignatures, channels, fit.probes(), bin);
        ComplexMatrix y = at(responses, reserve + heard, fit.probes(), bin);
        // The normal equations square the condition number, so they alone need double precision. With L Lᴴ their
        // matrix, the rows of L⁻¹ Z are nearly orthonormal.
        ComplexMatrix factor = z.times(z.adjoint(), false).inverseCholeskyFactor(shift(plan.aim(fit.level())));
        ComplexMatrix c = at(vectorSignatures, channels, fit.rank(), bin)
                .times(factor.times(z, false).adjoint(), single)
                .times(factor, single);
        // All was driven by the pulse, which is divided out where it has any strength.
        double[] p = pulse[bin];
        double power = Series.squaredNorm(p) + Math.pow(PULSE_FLOOR * plan.ring.tolerance * pulsePeak, 2);
        c.scale(p[0] / power, -p[1] / power);
        double[][] atReceivers =
                c.times(y.columns(reserve, reserve + heard), single).rows();
        int side = fit.echoRank();
        double[][] echo = new ComplexMatrix(Arrays.copyOf(c.rows(), side), fit.probes())
                .times(y.columns(0, side), single)
                .rows();
        double[] spectra = new double[starts[fit.rank()]];
        for (int j = 0; j < fit.rank(); j++) {
            int echoes = echoes(fit, j);
            for (int part = 0; part < 2; part++) {
                int at = starts[j] + part * (echoes + heard);
                // The echo is symmetric, so each entry has been found twice.
                for (int i = 0; i < echoes; i++) {
                    spectra[at + i] = (echo[j][part * side + i] + echo[i][part * side + j]) / 2;
                }
                System.arraycopy(atReceivers[j], part * heard, spectra, at + echoes, heard);
            }
        }
        return spectra;
    }

    @Override
    public void close() {
        probeSignatures.close();
        vectorSignatures.close();
        responses.close();
    }
}
