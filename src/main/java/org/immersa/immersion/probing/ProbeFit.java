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
 * <p>At each frequency, let the rows of Z be the probes' {@link Contour signatures}, and those of Y their responses:
 * the echo on the ring and the outside receivers' traces. For a basis vector with signature z, least squares with
 * Tikhonov regularisation gives
 *
 * <pre>
 *     c = z Zᴴ (Z Zᴴ + λ² I)⁻¹        response = c Y
 * </pre>
 *
 * <p>Only the probes need runs of the whole model; a signature takes a run of a small grid. The spectra of both are
 * kept in scratch files, since they are made one source at a time and used one frequency at a time.
 */
public final class ProbeFit implements AutoCloseable {
    /**
     * Probes are added in groups of this size. The last group checks the fit to those before it, as in
     * cross-validation.
     */
    public static final int GROUP = 8;
    /** That check is made at about this many frequencies. */
    private static final int CHECKED_BINS = 24;

    /**
     * The Tikhonov parameter is λ = this × the level's target error × the norm of a probe's signature at its strongest
     * frequency. On a plate, three times more or five times less raised the error by a fifth.
     */
    private static final double REGULARISATION = 0.05;
    /** The water level for deconvolving the pulse is this × the tolerance × the peak of the pulse's spectrum. */
    private static final double WATER_LEVEL = 0.03;
    /**
     * A signature's run ends once it has fallen to this × the tolerance × its peak. At 0.3, the slow ringing in
     * Marmousi-II made late traces four times worse.
     */
    private static final double SIGNATURE_END = 0.01;

    private final LibraryPlan plan;
    private final Probes probes;
    private final PartStore store;
    private final int threads;
    private final Monitor monitor;
    private final DampedFourier fourier;
    private final int bins;
    private final int echoVectors;
    private final int channels;
    /** The pulse's spectrum: a real and an imaginary part for each frequency bin. */
    private final double[][] pulse;

    private final double pulsePeak;
    private final ScratchFile probeSignatures;
    private final ScratchFile vectorSignatures;
    private final ScratchFile responses;
    private int signaturesTaken;
    private int responsesTaken;
    private int vectorsTaken;
    /** The mean energy of the first probes' signatures, at the frequency where it is largest. */
    private double signaturePeak;

    ProbeFit(LibraryPlan plan, Probes probes, PartStore store, int threads, Monitor monitor) {
        this.plan = plan;
        this.probes = probes;
        this.store = store;
        this.threads = threads;
        this.monitor = monitor;
        fourier = plan.fourier();
        bins = fourier.bins();
        echoVectors = probes.echoVectors;
        channels = plan.signatureChannels();
        pulse = fourier.forward(new double[][] {plan.decimatedPulse()});
        pulsePeak = Math.sqrt(
                Arrays.stream(pulse).mapToDouble(Series::squaredNorm).max().orElseThrow());
        probeSignatures = store.scratch(plan.ring.single());
        vectorSignatures = store.scratch(plan.ring.single());
        responses = store.scratch(plan.ring.single());
    }

    /** Computes and keeps the signatures of the first {@code count} probes. That needs no run of the whole model. */
    private void takeSignatures(int count) {
        int from = signaturesTaken;
        monitor.quiet()
                .forEach(
                        "",
                        count - from,
                        threads,
                        k -> probeSignatures.write(
                                2L * (from + k) * bins * channels, signature(probes.pattern(from + k))));
        signaturesTaken = Math.max(from, count);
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

    /** Transforms and keeps the responses of the first {@code count} probes. */
    private void takeResponses(int count, ReceiverBasis receivers) {
        int from = responsesTaken;
        monitor.quiet().forEach("", count - from, threads, k -> {
            Probes.Response response = probes.response(from + k);
            responses.write(
                    2L * (from + k) * bins * (echoVectors + receivers.size()),
                    fourier.forward(Series.joined(response.echo(), receivers.coefficients(response.atReceivers()))));
        });
        responsesTaken = Math.max(from, count);
    }

    private double[][] signature(double[] pattern) {
        Footprints drive = plan.ring.drive(pattern);
        double[][] all = plan.contours().stream()
                .map(contour ->
                        contour.signature(drive, plan.pulse(), fourier, plan.ring.tolerance * SIGNATURE_END, monitor))
                .reduce(Series::joined)
                .orElseThrow();
        return fourier.forward(all);
    }

    /** The first rows of one of the scratch files, at one frequency bin. */
    private ComplexMatrix at(ScratchFile file, int columns, int rows, int bin) {
        return new ComplexMatrix(file.read(2L * bin * columns, 2L * bins * columns, rows, 2 * columns), columns);
    }

    /** The square of the Tikhonov parameter λ, for a target error. */
    private double lambdaSquared(double targetError) {
        return Math.max(Double.MIN_NORMAL, Math.pow(REGULARISATION * targetError, 2) * signaturePeak);
    }

    /**
     * The smallest number of probes, in whole groups, for which each signature of the last group is predicted by the
     * probes before it to within a relative {@code error}. It is at most {@link Probes#most}, and does not depend on
     * the threads.
     */
    int probesFor(double error, double targetError) {
        int most = probes.most();
        for (int limit = GROUP; ; limit = Math.min(most, (limit * 5 / 4 / GROUP + 1) * GROUP)) {
            takeSignatures(limit);
            double[] errors = heldOutErrors(limit, targetError);
            for (int count = GROUP; count <= limit; count += GROUP) {
                if (errors[count / GROUP - 1] <= error || count >= most) {

                    return count;
                }
            }
        }
    }

    /**
     * For each group among the first {@code count} probes: the relative error with which its signatures are predicted
     * by the probes before them.
     */
    private double[] heldOutErrors(int count, double targetError) {
        int stride = Math.max(1, bins / CHECKED_BINS);
        double[][] left = new double[bins / stride][count / GROUP];
        double[][] whole = new double[left.length][count / GROUP];
        monitor.quiet().forEach("", left.length, threads, k -> {
            ComplexMatrix z = at(probeSignatures, channels, count, k * stride + stride / 2);
            double[][] factor = z.times(z.adjoint(), false)
                    .inverseCholeskyFactor(lambdaSquared(targetError))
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
        int receiverRank = receivers.size();
        takeSignatures(fit.probes());
        takeResponses(fit.probes(), receivers);
        int from = vectorsTaken;
        phases.forEach(
                "Analysing the responses",
                rank - from,
                threads,
                k -> vectorSignatures.write(
                        2L * (from + k) * bins * channels,
                        signature(probes.basis.svd().vectors()[from + k])));
        vectorsTaken = Math.max(from, rank);

        // At each bin, vector j has a row: its echo on the vectors up to j, if it carries the echo, then the receivers.
        int[] starts = new int[rank + 1];
        for (int vector = 0; vector < rank; vector++) {
            starts[vector + 1] = starts[vector] + 2 * (echoes(fit, vector) + receiverRank);
        }
        long perBin = starts[rank];
        try (ScratchFile spectra = store.scratch(plan.ring.single())) {
            phases.forEach(
                    "Working out the echoes",
                    bins,
                    threads,
                    bin -> spectra.write(bin * perBin, new double[][] {combine(fit, receiverRank, starts, bin)}));

            int first = plan.ring.interpolator.reach() + fit.firstLag();
            phases.forEach("Storing library", rank, threads, vector -> {
                double[][] row = spectra.read(starts[vector], perBin, bins, starts[vector + 1] - starts[vector]);
                double[][] echo = new double[echoes(fit, vector)][];
                Arrays.setAll(echo, k -> fourier.causalKernel(row, k, first, plan.lags - fit.firstLag()));
                double[][] atReceivers = new double[receiverRank][];
                Arrays.setAll(
                        atReceivers,
                        k -> fourier.causalKernel(
                                row,
                                echo.length + k,
                                fit.firstReceiverLag(),
                                plan.receiverLags(fit.firstReceiverLag())));
                listener.accept(vector, new KernelColumn(echo, atReceivers));
            });
        }
    }

    /** The number of entries in a vector's row of the echo's lower triangle. */
    private static int echoes(Fit fit, int vector) {
        return vector < fit.echoRank() ? vector + 1 : 0;
    }

    /**
     * Solves the least-squares problem at one frequency bin, and returns the responses of all vectors, each at its
     * entry of {@code starts}.
     */
    private double[] combine(Fit fit, int receiverRank, int[] starts, int bin) {
        boolean single = plan.ring.hasLooseTolerance();

        ComplexMatrix z = at(probeSignatures, channels, fit.probes(), bin);
        ComplexMatrix y = at(responses, echoVectors + receiverRank, fit.probes(), bin);
        // The normal equations square the condition number, so they alone need double precision. With L Lᴴ their
        // matrix, the rows of L⁻¹ Z are nearly orthonormal.
        ComplexMatrix factor =
                z.times(z.adjoint(), false).inverseCholeskyFactor(lambdaSquared(plan.targetError(fit.level())));
        ComplexMatrix c = at(vectorSignatures, channels, fit.rank(), bin)
                .times(factor.times(z, false).adjoint(), single)
                .times(factor, single);
        // The responses hold the pulse, which is deconvolved here with a water level.
        double[] p = pulse[bin];
        double power = Series.squaredNorm(p) + Math.pow(WATER_LEVEL * plan.ring.tolerance * pulsePeak, 2);
        c.scale(p[0] / power, -p[1] / power);
        double[][] atReceivers = c.times(y.columns(echoVectors, echoVectors + receiverRank), single)
                .rows();
        int side = fit.echoRank();
        double[][] echo = new ComplexMatrix(Arrays.copyOf(c.rows(), side), fit.probes())
                .times(y.columns(0, side), single)
                .rows();
        double[] spectra = new double[starts[fit.rank()]];
        for (int j = 0; j < fit.rank(); j++) {
            int echoes = echoes(fit, j);
            for (int part = 0; part < 2; part++) {
                int at = starts[j] + part * (echoes + receiverRank);
                // The echo is symmetric, so each entry has been found twice.
                for (int i = 0; i < echoes; i++) {
                    spectra[at + i] = (echo[j][part * side + i] + echo[i][part * side + j]) / 2;
                }
                System.arraycopy(atReceivers[j], part * receiverRank, spectra, at + echoes, receiverRank);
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
