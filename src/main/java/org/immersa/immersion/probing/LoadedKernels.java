package org.immersa.immersion.probing;

import java.util.Optional;
import java.util.function.IntFunction;
import org.immersa.compute.Monitor;
import org.immersa.immersion.store.PartStore;

/**
 * The kernels of one {@link Fit}, in memory.
 *
 * @param loudness see {@link RingBasis#loudness}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record LoadedKernels(Fit fit, CompressedKernel echo, ReceiverKernel receivers, double[] loudness) {
    /** Thrown from the threads that load, to stop the others. */
    private static final class MissingColumn extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Empty if a part is missing or damaged. */
    static Optional<LoadedKernels> read(
            ProbePlan plan,
            RingBasis basis,
            ReceiverBasis heard,
            Fit fit,
            PartStore store,
            int threads,
            Monitor monitor) {
        // The kernels take much memory, so that is not claimed for a fit that has yet to be made.
        if (!store.has(fit.prefix() + (fit.rank() - 1))) {
            return Optional.empty();
        }
        ReceiverKernel receivers = new ReceiverKernel(plan, heard, fit);
        IntFunction<KernelColumn> stored = vector ->
                KernelColumn.of(store.readTables(fit.prefix() + vector).orElseThrow(MissingColumn::new));
        IntFunction<double[][]> columns = vector -> {
            KernelColumn column = stored.apply(vector);
            receivers.set(vector, column.heard());
            double[][] echo = new double[column.echo().length][plan.lags];
            for (int k = 0; k < echo.length; k++) {
                System.arraycopy(column.echo()[k], 0, echo[k], fit.firstLag(), plan.lags - fit.firstLag());
            }
            return echo;
        };
        try {
            CompressedKernel echo = new CompressedKernel(
                    plan.ring,
                    basis.vectors(fit.rank()),
                    columns,
                    plan.kernelSize(fit.echoRank(), fit.firstLag()),
                    threads,
                    monitor);
            monitor.quiet()
                    .forEach(
                            "",
                            fit.rank() - fit.echoRank(),
                            threads,
                            k -> receivers.set(
                                    fit.echoRank() + k,
                                    stored.apply(fit.echoRank() + k).heard()));
            return Optional.of(new LoadedKernels(fit, echo, receivers, basis.loudness()));
        } catch (MissingColumn e) {
            return Optional.empty();
        }
    }
}
