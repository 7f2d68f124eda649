package org.immersa.immersion.compressed;

import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** Some receivers outside the ring of a compressed run. They are worked out after its last step. */
interface OutsideReceivers {
    /**
     * All that left the ring, by decimated sample.
     *
     * @param coefficients of the scaled source, in the kernel's basis
     * @param echoes the coefficients of the echo that was coming in
     * @param onRing the scaled source node by node, with that echo's feed-through still in it; empty unless asked for
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Outgoing(double[][] coefficients, double[][] echoes, double[][] onRing) {}

    /** The steps past the record's end that they need of the run; negative if they hear nothing of its last steps. */
    int overrun();

    boolean needsRing();

    /** Gives the sink each channel's decimated series and number. A series starts one interpolator's reach before 0. */
    void listen(Outgoing outgoing, int threads, ObjIntConsumer<double[]> sink);

    /** The transpose of {@link #listen}: adds the scaled wave that they send to the ring, by decimated sample, when each channel plays a series by step. */
    void playBack(IntFunction<double[]> signals, double[][] field);
}
