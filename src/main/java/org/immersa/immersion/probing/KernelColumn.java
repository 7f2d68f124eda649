package org.immersa.immersion.probing;

import java.util.List;
import org.immersa.immersion.store.Table;

/**
 * The exterior's impulse response to one vector of the ring's basis, by lag.
 *
 * @param echo on each basis vector up to this one, since the kernel is symmetric; from {@link Fit#firstLag} on. It is
 *     empty for a vector beyond the echo's rank
 * @param atReceivers on each vector of the {@link ReceiverBasis}; from {@link Fit#firstReceiverLag} on
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record KernelColumn(double[][] echo, double[][] atReceivers) {
    static KernelColumn of(List<Table> tables) {
        return new KernelColumn(tables.get(0).rows(), tables.get(1).rows());
    }

    List<Table> tables(int width) {
        return List.of(new Table(echo, width), new Table(atReceivers, width));
    }
}
