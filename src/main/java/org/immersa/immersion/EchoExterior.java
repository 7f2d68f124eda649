package org.immersa.immersion;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.compute.RealArray;
import org.immersa.fd.Footprints;
import org.immersa.fd.Inlet;
import org.immersa.fd.Stage;
import org.immersa.signal.Convolution;
import org.jspecify.annotations.Nullable;

/**
 * The compressed exterior. The local grids absorb outgoing waves themselves, so it supplies only the echo. With psi the
 * incoming field on the ring: s = -J (u - W psi) is recorded, psi = E * s, and J psi is emitted.
 *
 * <p>Where the first echo is late, several kept samples are dealt with at once, which reads the basis far less often.
 */
final class EchoExterior implements Exterior {
    /**
     * What the outside sources do in the background model.
     *
     * @param ring the scaled field, by kept sample
     * @param received at the outside receivers, by channel and step
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Incident(double[][] ring, double[][] received) {}

    /** Kept samples. With fewer, a thread costs more than it saves. */
    private static final int LEAST_SHARE = 8;

    private final EchoRing ring;
    private final EchoKernel kernel;
    private final Convolution convolution;
    private final @Nullable Incident incident;
    private final Map<Integer, EchoStation> stations;
    private final int factor;
    private final int reach;
    private final int batch;
    /** Keeps the coefficients in the range of single precision. */
    private final double gain;

    /** One for each thread that shares a batch. */
    private final RealArray[] projectWork;

    private final RealArray[] expandWork;
    // The kept samples in use, each at its number modulo the length: psi, J psi, and s.
    private final double[][] incoming;
    private final double[][] drives;
    /** Outside receivers need all of them at the end. */
    private final double[][] sources;

    private final double[][] coefficients;
    private final double[] scratch;
    private final LoopWatch watch;

    EchoExterior(
            EchoRing ring,
            EchoKernel kernel,
            @Nullable Incident incident,
            Map<Integer, EchoStation> stations,
            Inlet.Signal signal,
            Footprints sourceNodes,
            int steps,
            int threads,
            Monitor monitor) {
        this.ring = ring;
        this.kernel = kernel;
        this.incident = incident;
        this.stations = stations;
        factor = ring.interpolator.factor();
        reach = ring.interpolator.reach();
        batch = kernel.convolution().lookAhead() + 1;
        double scale = sourceNodes.largestWeight();
        watch = new LoopWatch(
                ring, signal, sourceNodes.size(), incident == null ? new double[0][] : incident.ring, steps);
        gain = scale > 0 ? Math.scalb(1.0, -Math.getExponent(scale)) : 1;
        int samples = ring.samples(steps + overrun());
        convolution = new Convolution(kernel.convolution(), samples + batch, threads, monitor::checkpoint);
        int parts = Math.max(1, Math.min(threads, batch / LEAST_SHARE));
        projectWork = Stream.generate(() -> kernel.project().newWorkspace(batch))
                .limit(parts)
                .toArray(RealArray[]::new);
        expandWork = Stream.generate(() -> kernel.expand().newWorkspace(batch))
                .limit(parts)
                .toArray(RealArray[]::new);
        incoming = new double[2 * reach + batch][ring.size()];
        drives = new double[2 * reach + batch][ring.size()];
        sources = new double[stations.isEmpty() ? batch : samples][ring.size()];
        coefficients = new double[samples][kernel.rank()];
        scratch = new double[ring.size()];
        for (int sample = 0; sample < reach + batch - 1; sample++) {
            receive(sample);
        }
    }

    @Override
    public int overrun() {
        return stations.isEmpty() ? 0 : ring.overrun();
    }

    @Override
    public Footprints recorded() {
        return ring.outgoing;
    }

    @Override
    public Footprints emitted() {
        return ring.plain;
    }

    @Override
    public void exchange(int step, Stage stage, Supplier<double[]> recorded, double[] emitted) {
        if (stage == Stage.VELOCITY) {
            interpolate(step, emitted);
        } else if (step % factor == 0) {
            record(step / factor, recorded.get());
        }
    }

    private void interpolate(int step, double[] emitted) {
        Arrays.fill(emitted, 0);
        if (step % factor == 0) {
            Series.addTimes(1, drives[step / factor % drives.length], emitted);
            return;
        }

        for (int sample = step / factor - reach + 1; sample <= step / factor + reach; sample += 2) {
            Series.addTimes(
                    weight(step, sample),
                    drives[Math.floorMod(sample, drives.length)],
                    weight(step, sample + 1),
                    drives[Math.floorMod(sample + 1, drives.length)],
                    emitted);
        }
    }

    private double weight(int step, int sample) {
        return sample < 0 ? 0 : ring.interpolator.response(step - sample * factor);
    }

    private void record(int sample, double[] total) {
        double[] source = sources[sample % sources.length];
        ring.outgoingOfIncoming.multiply(incoming[sample % incoming.length], scratch);
        for (int k = 0; k < source.length; k++) {
            source[k] = gain * (total[k] - scratch[k]);
        }
        watch.look(sample, source, gain, scratch);
        if ((sample + 1) % batch != 0) {
            return;
        }
        int first = sample + 1 - batch;
        double[][] fresh = Arrays.copyOfRange(coefficients, first, sample + 1);
        share((part, from, to) -> kernel.project()
                .multiply(
                        window(sources, first + from, to - from),
                        Arrays.copyOfRange(fresh, from, to),
                        projectWork[part]));
        Arrays.stream(fresh).forEach(convolution::step);
        double[][] echoes =
                IntStream.range(0, batch).mapToObj(convolution::ahead).toArray(double[][]::new);
        share((part, from, to) -> {
            kernel.expand()
                    .multiply(
                            Arrays.copyOfRange(echoes, from, to),
                            window(incoming, sample + reach + from, to - from),
                            expandWork[part]);
            for (int k = from; k < to; k++) {
                receive(sample + reach + k);
            }
        });
    }

    /** Work on the samples of a batch from one up to another. */
    private interface Share {
        void run(int part, int from, int to);
    }

    private void share(Share work) {
        int parts = projectWork.length;
        Parallel.forEach(parts, parts, part -> work.run(part, batch * part / parts, batch * (part + 1) / parts));
    }

    private static double[][] window(double[][] cycle, int first, int count) {
        double[][] window = new double[count][];
        Arrays.setAll(window, k -> cycle[(first + k) % cycle.length]);
        return window;
    }

    /** Completes a kept sample whose echo is in place. */
    private void receive(int sample) {
        double[] field = incoming[sample % incoming.length];
        double loss = 1 / gain;
        for (int k = 0; k < field.length; k++) {
            field[k] *= loss;
        }
        if (incident != null && sample < incident.ring.length) {
            Series.addTimes(1, incident.ring[sample], field);
        }
        ring.emit.multiply(field, drives[sample % drives.length]);
    }

    @Override
    public void addReceived(double[][] series) {
        if (incident != null) {
            Series.add(incident.received, series);
        }
        if (stations.isEmpty()) {
            return;
        }
        int done = coefficients.length / batch * batch;
        kernel.project()
                .multiply(
                        Arrays.copyOfRange(sources, done, sources.length),
                        Arrays.copyOfRange(coefficients, done, sources.length),
                        projectWork[0]);
        double[][] shared = Series.spectra(
                Series.transposed(coefficients, kernel.rank()),
                stations.values().iterator().next().transformSize());
        stations.forEach((number, station) -> {
            double[][] kept = station.received(shared, sources);
            for (int channel = 0; channel < kept.length; channel++) {
                double[] scaled =
                        Arrays.stream(kept[channel]).map(value -> value / gain).toArray();
                ring.interpolator.addRestored(scaled, reach, series[number * kept.length + channel]);
            }
        });
    }
}
