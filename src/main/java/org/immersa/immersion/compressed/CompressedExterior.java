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
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/**
 * The compressed exterior of one run. With ψ the incoming field on the ring, it records s = -J (u - W ψ), convolves ψ
 * = u0 + E * s, and emits J ψ. After the last step it adds R * s to the outside traces.
 *
 * <p>Where the first echo is late, no echo depends on the latest few samples of s. Those are then handled together as
 * a <em>batch</em>, which reads the basis from memory far less often.
 */
final class CompressedExterior extends RingExterior {
    /** The fewest decimated samples of a batch that are worth a thread of their own. */
    private static final int LEAST_SHARE = 8;

    private final EchoKernel kernel;
    private final Convolution convolution;
    private final List<OutsideReceivers> receivers;
    private final Survey survey;
    private final int threads;
    private final int batch;
    /** A workspace for each thread that shares a batch. It fits all three of the kernel's matrices. */
    private final RealArray[] work;

    /**
     * A circular buffer, by decimated sample, of s on the ring's nodes, before the echo's feed-through is subtracted.
     */
    private final double[][] sources;

    /** A circular buffer, by decimated sample, of the source terms that let the echo in. */
    private final double[][] drives;

    // By decimated sample: the coefficients of s, of the echo, and of the echo's feed-through.
    private final double[][] coefficients;
    private final double[][] echoes;
    private final double[][] fedThrough;
    private final DivergenceCheck divergence;
    private int recorded;
    private double changeShare;

    CompressedExterior(
            Ring ring,
            EchoKernel kernel,
            IncidentWave incident,
            List<OutsideReceivers> receivers,
            Survey survey,
            int steps,
            int threads,
            Monitor monitor) {
        super(ring, incident, survey, survey.localSources().touchesAnything());
        this.kernel = kernel;
        this.receivers = receivers;
        this.survey = survey;
        this.threads = threads;
        batch = kernel.convolution.lookAhead() + 1;
        divergence = new DivergenceCheck(
                ring,
                survey.signal(),
                survey.localSources().size(),
                Arrays.copyOfRange(incident.energies(), origin, incident.energies().length),
                steps);
        int samples = Math.max(1, ring.samples(steps + Math.max(0, overrun())) - origin);
        convolution = new Convolution(kernel.convolution, samples, threads, monitor::checkpoint);
        work = Stream.generate(() -> kernel.project.newWorkspace(batch))
                .limit(Math.max(1, Math.min(threads, batch / LEAST_SHARE)))
                .toArray(RealArray[]::new);
        sources = new double[needsRing() ? samples : batch][ring.size()];
        drives = new double[reach + batch][ring.size()];
        coefficients = new double[samples][kernel.rank];
        echoes = new double[samples + reach + batch][];
        Arrays.fill(echoes, new double[kernel.echoRank]);
        fedThrough = new double[echoes.length][kernel.rank];
    }

    private boolean needsRing() {
        return receivers.stream().anyMatch(OutsideReceivers::needsRing);
    }

    @Override
    public int overrun() {
        return receivers.stream().mapToInt(OutsideReceivers::overrun).max().orElse(0);
    }

    @Override
    void record(int sample, double[] total) {
        leaving(sample, total, gain, sources[sample % sources.length]);
        recorded = sample + 1;
        if (recorded % batch != 0) {
            return;
        }
        int first = recorded - batch;
        share(batch, (part, from, to) -> project(first + from, first + to, work[part]));
        for (int k = first; k < recorded; k++) {
            divergence.check(k, Series.squaredNorm(coefficients[k]) + Series.squaredNorm(fedThrough[k]), gain);
            convolution.step(coefficients[k]);
        }
        int next = sample + reach;
        // The run ends before it would use any later drives.
        int due = Math.min(batch, coefficients.length - sample);
        for (int k = 0; k < due; k++) {
            echoes[next + k] = convolution.ahead(k);
        }
        share(due, (part, from, to) -> {
            double[][] fresh = Arrays.copyOfRange(echoes, next + from, next + to);
            double[][] rates =
                    IntStream.range(from, to).mapToObj(k -> echo(next + k)).toArray(double[][]::new);
            // Until the first echo is back there is nothing to multiply.
            if (Arrays.stream(fresh).allMatch(echo -> Series.squaredNorm(echo) == 0)) {
                Arrays.stream(rates).forEach(drive -> Arrays.fill(drive, 0));
            } else {
                kernel.feedThrough.multiply(fresh, Arrays.copyOfRange(fedThrough, next + from, next + to), work[part]);
                kernel.emit.multiply(fresh, rates, work[part]);
            }
        });
    }

    @Override
    double[] echo(int sample) {
        return drives[sample % drives.length];
    }

    /** Finds the coefficients of s for some samples, and subtracts the echo's feed-through. */
    private void project(int from, int to, RealArray workspace) {
        double[][] window = IntStream.range(from, to)
                .mapToObj(sample -> sources[sample % sources.length])
                .toArray(double[][]::new);
        kernel.project.multiply(window, Arrays.copyOfRange(coefficients, from, to), workspace);
        for (int sample = from; sample < to; sample++) {
            Series.addTimes(-1, fedThrough[sample], coefficients[sample]);
        }
    }

    /** Work on the samples of a batch from one up to another. */
    private interface Share {
        void run(int part, int from, int to);
    }

    private void share(int samples, Share task) {
        int parts = Math.max(1, Math.min(work.length, samples / LEAST_SHARE));
        Parallel.forEach(parts, parts, part -> task.run(part, samples * part / parts, samples * (part + 1) / parts));
    }

    @Override
    public void addReceived(double[][] series) {
        super.addReceived(series);
        if (receivers.isEmpty()) {
            return;
        }
        int first = recorded / batch * batch;
        share(recorded - first, (part, from, to) -> project(first + from, first + to, work[part]));
        OutsideReceivers.Outgoing outgoing = new OutsideReceivers.Outgoing(
                coefficients, Arrays.copyOf(echoes, coefficients.length), needsRing() ? sources : new double[0][]);
        double[] changes = new double[series.length];
        for (OutsideReceivers some : receivers) {
            some.computeTraces(outgoing, threads, (kept, channel) -> {
                Series.scale(1 / gain, kept);
                changes[channel] = ring.interpolator.factor() * Series.squaredNorm(kept);
                ring.interpolator.addRestored(kept, reach - origin, series[channel]);
            });
        }
        changeShare = Misfit.peak(
                InsideReceivers.shares(survey.exteriorReceivers(), survey.channelsAStation(), changes, series));
    }

    @Override
    public double changeShare() {
        return changeShare;
    }
}
