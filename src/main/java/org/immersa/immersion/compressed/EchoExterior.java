package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.compute.RealArray;
import org.immersa.immersion.probing.EchoKernel;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.surface.Survey;
import org.immersa.signal.Convolution;
import org.immersa.signal.Series;

/**
 * The exterior of one run through a library with probes, which returns echoes. With ψ the incoming field on the ring, it
 * records s = -J (u - W ψ), convolves ψ = u0 + E * s, and emits J ψ.
 *
 * <p>Where the first echo is late, no echo depends on the latest few samples of s. Those are then handled together as
 * a <em>batch</em>, which reads the basis from memory far less often.
 */
final class EchoExterior extends RingExterior {
    /** The fewest decimated samples of a batch that are worth a thread of their own. */
    private static final int LEAST_SHARE = 8;

    private final EchoKernel kernel;
    private final Convolution convolution;
    private final int batch;
    /** A workspace for each thread that shares a batch. It fits both of the kernel's matrices. */
    private final RealArray[] work;

    /** s on the ring's nodes for the samples of a batch. */
    private final double[][] sources;

    /** The feed-through of the last sample's echo. */
    private final double[] fedThrough;

    /** A circular buffer, by decimated sample, of the source terms that let the echo in. */
    private final double[][] drives;

    /** By decimated sample: the coefficients of s, and the energy of the echo's feed-through. */
    private final double[][] coefficients;

    private final double[] returned;
    private final DivergenceCheck divergence;
    private int recorded;

    EchoExterior(
            Ring ring,
            EchoKernel kernel,
            IncidentWave incident,
            List<OutsideReceivers> receivers,
            Survey survey,
            int steps,
            int threads,
            Monitor monitor) {
        super(ring, incident, receivers, survey, steps, threads);
        this.kernel = kernel;
        batch = kernel.convolution.lookAhead() + 1;
        divergence = new DivergenceCheck(
                ring,
                survey.signal(),
                survey.localSources().size(),
                Arrays.copyOfRange(incident.energies(), origin, incident.energies().length),
                steps);
        convolution = new Convolution(kernel.convolution, samples, threads, monitor::checkpoint);
        work = Stream.generate(() -> kernel.project.newWorkspace(batch))
                .limit(Math.max(1, Math.min(threads, batch / LEAST_SHARE)))
                .toArray(RealArray[]::new);
        sources = new double[batch][ring.size()];
        drives = new double[reach + batch][ring.size()];
        coefficients = new double[samples][kernel.rank];
        returned = new double[samples];
        fedThrough = new double[ring.size()];
    }

    @Override
    double[] room(int sample) {
        return sources[sample % batch];
    }

    @Override
    void record(int sample, double[] source) {
        ring.feedThrough.multiply(echo(sample), fedThrough);
        Series.addTimes(-1, fedThrough, source);
        returned[sample] = Series.squaredNorm(fedThrough);
        sources[sample % batch] = source;
        recorded = sample + 1;
        if (recorded % batch != 0) {
            return;
        }
        int first = recorded - batch;
        share(batch, (part, from, to) -> project(first + from, first + to, work[part]));
        for (int k = first; k < recorded; k++) {
            divergence.check(k, Series.squaredNorm(coefficients[k]) + returned[k], gain);
            convolution.step(coefficients[k]);
        }
        int next = sample + reach;
        // The run ends before it would use any later drives.
        int due = Math.min(batch, coefficients.length - sample);
        share(due, (part, from, to) -> {
            double[][] fresh =
                    IntStream.range(from, to).mapToObj(convolution::ahead).toArray(double[][]::new);
            double[][] rates =
                    IntStream.range(from, to).mapToObj(k -> echo(next + k)).toArray(double[][]::new);
            // Until the first echo is back there is nothing to multiply.
            if (Arrays.stream(fresh).allMatch(echo -> Series.squaredNorm(echo) == 0)) {
                Arrays.stream(rates).forEach(drive -> Arrays.fill(drive, 0));
            } else {
                kernel.emit.multiply(fresh, rates, work[part]);
            }
        });
    }

    @Override
    double[] echo(int sample) {
        return drives[sample % drives.length];
    }

    /** Finds the coefficients of s for some samples. */
    private void project(int from, int to, RealArray workspace) {
        double[][] window = IntStream.range(from, to)
                .mapToObj(sample -> sources[sample % batch])
                .toArray(double[][]::new);
        kernel.project.multiply(window, Arrays.copyOfRange(coefficients, from, to), workspace);
    }

    /** Work on the samples of a batch from one up to another. */
    private interface Share {
        void run(int part, int from, int to);
    }

    private void share(int count, Share task) {
        int parts = Math.max(1, Math.min(work.length, count / LEAST_SHARE));
        Parallel.forEach(parts, parts, part -> task.run(part, count * part / parts, count * (part + 1) / parts));
    }

    @Override
    OutsideReceivers.Outgoing outgoing(double[][] onRing) {
        int first = recorded / batch * batch;
        share(recorded - first, (part, from, to) -> project(first + from, first + to, work[part]));
        return new OutsideReceivers.Outgoing(coefficients, onRing);
    }
}
