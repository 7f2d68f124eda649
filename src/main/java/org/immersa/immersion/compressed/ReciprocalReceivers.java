package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Lazy;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.immersion.probing.Basis;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.probing.ReceiverKernel;
import org.immersa.immersion.ring.ChannelSum;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.store.Table;
import org.immersa.model.Fingerprint;
import org.immersa.signal.Series;

/**
 * The outside receivers of a survey that are served by {@link ReciprocalRun}s, and not by probes. Their responses to the ring
 * share one basis, so a run projects its source s once, however many they are.
 */
final class ReciprocalReceivers implements OutsideReceivers {
    /** The basis leaves this share of the tolerance out of each response. Most of the field on the ring is evanescent, so it must be small. */
    private static final double RESIDUAL = 0.05;
    /** A response starts once the norm of what has come, relative to the whole, exceeds this share of the tolerance. */
    private static final double ONSET = 0.01;
    /** The most snapshots that the SVD is given. More are folded into these. */
    private static final int SNAPSHOTS = 1536;
    /** A kernel of more values than this is held in 16 bits, if the tolerance allows. */
    private static final long LARGE_KERNEL = 8_000_000;

    /** The tables of its part, in order. */
    private static final int VECTORS = 0;

    private static final int RESPONSES = 1;
    private static final int SCALES = 2;
    private static final int ARRIVALS = 3;

    private final LibraryPlan plan;
    private final List<ChannelSum> sums;
    private final PackedMatrix project;
    private final Supplier<PackedMatrix> expand;
    private final ReceiverKernel kernel;
    private final int firstLag;
    /** By receiver: what its response has been divided by. */
    private final double[] scales;
    /** By receiver and row of its response: the share of its energy in the band that has come by then. */
    private final double[][] arrivals;

    /** From the tables that {@link #compress} made for these receivers. */
    ReciprocalReceivers(LibraryPlan plan, List<ChannelSum> sums, List<Table> tables) {
        this.plan = plan;
        this.sums = sums;
        Ring ring = plan.ring;
        double[][] vectors = tables.get(VECTORS).rows();
        double[][] responses = tables.get(RESPONSES).rows();
        scales = tables.get(SCALES).rows()[0];
        arrivals = tables.get(ARRIVALS).rows();
        project = PackedMatrix.ofColumns(ring.single(), vectors, ring.size());
        expand = Lazy.of(project::transposed);
        int lags = responses[0].length;
        firstLag = plan.lags - ring.interpolator.reach() - lags;
        kernel = new ReceiverKernel(
                plan,
                vectors.length,
                sums.size(),
                firstLag,
                ring.hasLooseTolerance() && 2L * lags * responses.length > LARGE_KERNEL);
        for (int vector = 0; vector < vectors.length; vector++) {
            kernel.set(vector, Arrays.copyOfRange(responses, vector * sums.size(), (vector + 1) * sums.size()));
        }
    }

    /** The name of the part with the joint basis of some receivers. */
    static String name(List<ChannelSum> sums) {
        return "responses-" + Fingerprint.of(sums.stream().map(sum -> sum.hash).toList());
    }

    /**
     * Finds the basis, and returns the tables of the part: the vectors, the response of each receiver to each in turn, the
     * receivers' scales, and their arrivals. {@code onRing} gives a receiver's {@link ReciprocalRun#onRing()}, which is read twice so that
     * only one is in memory at a time.
     */
    static List<Table> compress(
            LibraryPlan plan, int receivers, IntFunction<double[][]> onRing, int threads, Monitor monitor) {
        Ring ring = plan.ring;
        // The band's pulse at the decimated samples says how much each frequency matters.
        double[] fine = plan.pulse();
        int factor = ring.interpolator.factor();
        double[] pulse = IntStream.iterate(fine.length / 2 % factor, n -> n < fine.length, n -> n + factor)
                .mapToDouble(n -> fine[n])
                .toArray();
        double[] scales = new double[receivers];
        double[][] arrivals = new double[receivers][plan.lags];
        int[] onsets = new int[receivers];
        Stream<double[]> snapshots = IntStream.range(0, receivers).boxed().flatMap(receiver -> {
            monitor.checkpoint();
            double[][] response = Arrays.copyOf(onRing.apply(receiver), plan.lags);
            scales[receiver] = Math.max(Double.MIN_NORMAL, Series.norm(response));
            onsets[receiver] = onset(response, ONSET * ring.tolerance * scales[receiver]);
            double[][] weighted = Series.filtered(Arrays.copyOfRange(response, onsets[receiver], plan.lags), pulse);
            // Each receiver counts alike, whatever its unit and its distance.
            double norm = Series.norm(weighted);
            Arrays.stream(weighted).forEach(row -> Series.scale(norm > 0 ? 1 / norm : 0, row));
            double arrived = 0;
            for (int row = 0; row < weighted.length; row++) {
                arrived += Series.squaredNorm(weighted[row]);
                arrivals[receiver][onsets[receiver] + row] = arrived;
            }
            return Arrays.stream(weighted);
        });
        double[][] found = Basis.of(
                        Series.folded(snapshots, SNAPSHOTS),
                        ring.size(),
                        RESIDUAL * ring.tolerance * Math.sqrt(receivers),
                        threads,
                        monitor::checkpoint)
                .vectors();
        // Receivers that hear nothing within the record still have one vector.
        double[][] vectors = found.length > 0 ? found : new double[1][ring.size()];

        PackedMatrix project = PackedMatrix.ofColumns(ring.single(), vectors, ring.size());
        int first = Arrays.stream(onsets).min().orElseThrow();
        double[][] responses = new double[vectors.length * receivers][];
        monitor.quiet().forEach("", receivers, threads, receiver -> {
            double[][] response = Arrays.copyOfRange(onRing.apply(receiver), first, plan.lags);
            double[][] scaled = Arrays.stream(response).map(double[]::clone).toArray(double[][]::new);
            Arrays.stream(scaled).forEach(row -> Series.scale(1 / scales[receiver], row));
            double[][] byVector = Series.transposed(project.multiply(scaled), vectors.length);
            for (int vector = 0; vector < vectors.length; vector++) {
                responses[vector * receivers + receiver] = byVector[vector];
            }
        });
        return List.of(
                new Table(vectors, RealArray.bytes(ring.single())),
                new Table(responses, plan.bytesPerValue()),
                Table.exact(scales),
                Table.exact(arrivals));
    }

    /** The first row by which the norm of the rows so far exceeds a floor, or else the last row. */
    private static int onset(double[][] rows, double floor) {
        double energy = 0;
        for (int row = 0; row < rows.length; row++) {
            energy += Series.squaredNorm(rows[row]);
            if (energy > floor * floor) {
                return row;
            }
        }
        return rows.length - 1;
    }

    @Override
    public Map<Integer, IntToDoubleFunction> arrivals() {
        Map<Integer, IntToDoubleFunction> byChannel = new HashMap<>();
        int reach = plan.ring.interpolator.reach();
        for (int k = 0; k < sums.size(); k++) {
            double[] arrived = arrivals[k];
            byChannel.put(sums.get(k).channel, delay -> arrived[Math.min(delay + reach, arrived.length - 1)]);
        }
        return byChannel;
    }

    @Override
    public int overrun() {
        return (plan.ring.interpolator.reach() - firstLag) * plan.ring.interpolator.factor();
    }

    @Override
    public boolean needsRing() {
        return true;
    }

    @Override
    public void computeTraces(Outgoing outgoing, int threads, ObjIntConsumer<double[]> sink) {
        double[][] traces = kernel.convolve(project.multiply(outgoing.onRing()), threads);
        for (int k = 0; k < traces.length; k++) {
            Series.scale(scales[k], traces[k]);
            sink.accept(traces[k], sums.get(k).channel);
        }
    }

    @Override
    public void playBack(IntFunction<double[]> signals, double[][] field) {
        double[][] played = new double[sums.size()][];
        for (int k = 0; k < played.length; k++) {
            played[k] = plan.ring.interpolator.gathered(signals.apply(sums.get(k).channel), field.length);
            Series.scale(scales[k], played[k]);
        }
        Series.add(expand.get().multiply(kernel.convolveTransposed(played)), field);
    }
}
