package org.immersa.immersion.probing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.immersion.store.PartStore;
import org.immersa.immersion.store.Table;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * Spans what a library's outside channels hear. Receivers that stand closer than the waves are long repeat each other, so
 * more of them need no more vectors. Where few repeat, the channels themselves are the basis.
 */
final class ReceiverBasis {
    private static final String PART = "receiver-basis";
    /** So few channels are not worth a basis. */
    private static final int FEW = 128;
    /** Nor is one with more vectors than this share of the channels. */
    private static final double LEAST_GAIN = 0.7;
    /** In tolerances. The worst receiver in Marmousi-II erred by some thirty times what the basis left of all together. */
    private static final double RESIDUAL = 0.1;

    private static final int PROBES = 32;
    private static final int SNAPSHOTS = 5000;

    private final int size;
    private final @Nullable PackedMatrix project;
    private final @Nullable PackedMatrix expand;

    private ReceiverBasis(ProbePlan plan, double[][] vectors) {
        int channels = plan.channels.size();
        boolean plain = vectors.length == 0;
        size = plain ? channels : vectors.length;
        project = plain ? null : PackedMatrix.ofColumns(plan.ring.single(), vectors, channels);
        expand = plain ? null : PackedMatrix.ofRows(plan.ring.single(), vectors, channels);
    }

    /** It is found from the first probes, and then stored. */
    static ReceiverBasis of(ProbePlan plan, Probes probes, PartStore store, int threads, Monitor monitor) {
        return new ReceiverBasis(
                plan,
                plan.channels.size() <= FEW
                        ? new double[0][]
                        : store.tables(
                                        PART,
                                        () -> List.of(new Table(
                                                vectors(plan, probes, threads, monitor),
                                                RealArray.bytes(plan.ring.single()))))
                                .get(0)
                                .rows());
    }

    private static double[][] vectors(ProbePlan plan, Probes probes, int threads, Monitor monitor) {
        int channels = plan.channels.size();
        double[][] snapshots = Series.folded(
                IntStream.range(0, Math.min(PROBES, probes.most()))
                        .mapToObj(probe ->
                                Series.transposed(probes.response(probe).heard(), plan.probeSamples()))
                        .flatMap(Arrays::stream),
                SNAPSHOTS);
        double[][] vectors = Basis.of(
                        snapshots,
                        channels,
                        RESIDUAL * plan.ring.tolerance * Series.norm(snapshots),
                        threads,
                        monitor::checkpoint)
                .vectors();
        return vectors.length > LEAST_GAIN * channels ? new double[0][] : vectors;
    }

    int size() {
        return size;
    }

    /** From a series for each channel to one for each vector. */
    double[][] coefficients(double[][] byChannel) {
        return project == null
                ? byChannel
                : Series.transposed(project.multiply(Series.transposed(byChannel, byChannel[0].length)), size);
    }

    /** The way back, to so many channels. */
    double[][] channels(double[][] byVector, int channels) {
        return expand == null
                ? byVector
                : Series.transposed(expand.multiply(Series.transposed(byVector, byVector[0].length)), channels);
    }
}
