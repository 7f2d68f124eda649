package org.immersa.immersion.compressed;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;

/** A group of receivers outside the ring. Their traces, R * s, are computed after the last step of a compressed run. */
interface OutsideReceivers {
    /**
     * The source s on the ring, by decimated sample.
     *
     * @param coefficients of s in the basis of the probes; empty without probes
     * @param onRing s at each ring node; empty unless {@link #needsRing}
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Outgoing(double[][] coefficients, double[][] onRing) {}

    /**
     * The steps past the record's end that they need of the run. It is negative if its last steps cannot reach them in
     * time.
     */
    int overrun();

    /** By channel, where it is known: the share of its response's energy that comes within a delay in decimated samples. */
    default Map<Integer, IntToDoubleFunction> arrivals() {
        return Map.of();
    }

    /** Raises the energies of errors, by channel, to what a fit that they share carries into each from the others. */
    default void allowForCrosstalk(double[] energies) {}

    /** Whether they need s node by node, and not only in the basis. */
    boolean needsRing();

    /**
     * Gives the sink each channel's decimated trace and its number. A trace starts one interpolator's reach before
     * time 0.
     */
    void computeTraces(Outgoing outgoing, int threads, ObjIntConsumer<double[]> sink);

    /**
     * The transpose of {@link #computeTraces}. Each channel acts as a source with a signal by step, and their scaled wave on
     * the ring is added to {@code field}, by decimated sample.
     */
    void playBack(IntFunction<double[]> signals, double[][] field);
}
