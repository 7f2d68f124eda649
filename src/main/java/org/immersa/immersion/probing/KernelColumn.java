package org.immersa.immersion.probing;

import java.util.List;
import org.immersa.immersion.store.Table;

/**
 * What the exterior makes of one vector of the ring's basis, by decimated lag.
 *
 * @param echo on each ring vector up to its own, since the kernel is symmetric; from {@link Fit#firstLag} on. It is empty
 *     beyond the echo's rank
 * @param heard on each vector of the receivers' basis; from {@link Fit#firstHeard} on
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record KernelColumn(double[][] echo, double[][] heard) {
    static KernelColumn of(List<Table> tables) {
        return new KernelColumn(tables.get(0).rows(), tables.get(1).rows());
    }

    List<Table> tables(int width) {
        return List.of(new Table(echo, width), new Table(heard, width));
    }
}
