package org.immersa.immersion.probing;

import java.util.Optional;
import java.util.function.IntFunction;
import org.immersa.compute.Monitor;
import org.immersa.immersion.store.PartStore;

/**
 * The kernels of one {@link Fit}, in memory.
 *
 * @param channelScales by outside channel: the factor that turns the output of {@code receivers} into the channel's own
 *     unit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record LoadedKernels(Fit fit, EchoKernel echo, ReceiverKernel receivers, double[] channelScales) {
    /** Thrown from the threads that load, to stop the others. */
    private static final class MissingColumn extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Empty if a part is missing or damaged. */
    static Optional<LoadedKernels> read(
            LibraryPlan plan,
            RingBasis basis,
            ReceiverBasis receiverBasis,
            Fit fit,
            PartStore store,
            int threads,
            Monitor monitor) {
        // The kernels take much memory, so that is not claimed for a fit that has yet to be made.
        if (!store.has(fit.prefix() + (fit.rank() - 1))) {
            return Optional.empty();
        }
        ReceiverKernel receivers = new ReceiverKernel(plan, receiverBasis, fit);
        IntFunction<KernelColumn> stored = vector ->
                KernelColumn.of(store.readTables(fit.prefix() + vector).orElseThrow(MissingColumn::new));
        IntFunction<double[][]> columns = vector -> {
            KernelColumn column = stored.apply(vector);
            receivers.set(vector, column.atReceivers());
            double[][] echo = new double[column.echo().length][plan.lags];
            for (int k = 0; k < echo.length; k++) {
                System.arraycopy(column.echo()[k], 0, echo[k], fit.firstLag(), plan.lags - fit.firstLag());
            }
            return echo;
        };
        try {
            EchoKernel echo = new EchoKernel(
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
                                    stored.apply(fit.echoRank() + k).atReceivers()));
            return Optional.of(new LoadedKernels(fit, echo, receivers, basis.channelScales()));
        } catch (MissingColumn e) {
            return Optional.empty();
        }
    }
}
