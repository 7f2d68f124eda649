package org.immersa.immersion.probing;

import java.util.Optional;
import java.util.function.IntFunction;
import org.immersa.compute.Monitor;
import org.immersa.immersion.store.PartStore;
import org.immersa.signal.Series;

/** The kernels of one {@link Fit}, in memory. */
public final class LoadedKernels {
    /** Thrown from the threads that load, to stop the others. */
    private static final class MissingColumn extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public final Fit fit;
    public final EchoKernel echo;

    private final ReceiverKernel receivers;
    private final ReceiverBasis receiverBasis;
    /** By outside channel: the factor that brings the kernel's output to the channel's own unit. */
    private final double[] scales;

    private LoadedKernels(
            Fit fit, EchoKernel echo, ReceiverKernel receivers, ReceiverBasis receiverBasis, double[] scales) {
        this.fit = fit;
        this.echo = echo;
        this.receivers = receivers;
        this.receiverBasis = receiverBasis;
        this.scales = scales;
    }

    /** R * s at each channel that the probes recorded, as {@link ReceiverKernel#convolve} gives it. */
    public double[][] traces(double[][] coefficients, int threads) {
        return scaled(receiverBasis.channels(receivers.convolve(coefficients, threads), scales.length));
    }

    /** The transpose of {@link #traces}. It overwrites its argument. */
    public double[][] playedBack(double[][] byChannel) {
        return receivers.convolveTransposed(receiverBasis.coefficients(scaled(byChannel)));
    }

    /** How strongly a channel hears a random source on the ring, in its own unit. */
    public double scale(int channel) {
        return scales[channel];
    }

    private double[][] scaled(double[][] byChannel) {
        for (int channel = 0; channel < scales.length; channel++) {
            Series.scale(scales[channel], byChannel[channel]);
        }
        return byChannel;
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
        ReceiverKernel receivers = new ReceiverKernel(
                plan, fit.rank(), receiverBasis.size(), fit.firstReceiverLag(), plan.ring.hasLooseTolerance());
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
            return Optional.of(new LoadedKernels(fit, echo, receivers, receiverBasis, basis.channelScales()));
        } catch (MissingColumn e) {
            return Optional.empty();
        }
    }
}
