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
 * A basis for the traces of a library's outside channels. Receivers less than half a wavelength apart record nearly
 * the same, so a dense array needs far fewer vectors than it has channels. Where that would save little, the channels
 * themselves are the basis.
 */
final class ReceiverBasis {
    private static final String PART = "receiver-basis";
    /** Up to this many channels, no basis is sought. */
    private static final int FEW = 128;
    /** A basis is dropped if it has more vectors than this share of the channels. */
    private static final double LEAST_GAIN = 0.7;
    /**
     * The basis is cut at a relative residual of this × the tolerance. The worst receiver in Marmousi-II erred by some
     * thirty times the residual of all together.
     */
    private static final double RESIDUAL = 0.1;

    private static final int PROBES = 32;
    private static final int SNAPSHOTS = 5000;

    private final int size;
    private final @Nullable PackedMatrix project;
    private final @Nullable PackedMatrix expand;

    private ReceiverBasis(LibraryPlan plan, double[][] vectors) {
        int channels = plan.channels.size();
        boolean plain = vectors.length == 0;
        size = plain ? channels : vectors.length;
        project = plain ? null : PackedMatrix.ofColumns(plan.ring.single(), vectors, channels);
        expand = plain ? null : PackedMatrix.ofRows(plan.ring.single(), vectors, channels);
    }

    /** Reads the basis, or finds it from the first probes and stores it. */
    static ReceiverBasis of(LibraryPlan plan, Probes probes, PartStore store, int threads, Monitor monitor) {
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

    private static double[][] vectors(LibraryPlan plan, Probes probes, int threads, Monitor monitor) {
        int channels = plan.channels.size();
        double[][] snapshots = Series.folded(
                IntStream.range(0, Math.min(PROBES, probes.most()))
                        .mapToObj(probe ->
                                Series.transposed(probes.response(probe).atReceivers(), plan.probeSamples()))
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

    /** From a series for each vector to one for each channel. */
    double[][] channels(double[][] byVector, int channels) {
        return expand == null
                ? byVector
                : Series.transposed(expand.multiply(Series.transposed(byVector, byVector[0].length)), channels);
    }
}
