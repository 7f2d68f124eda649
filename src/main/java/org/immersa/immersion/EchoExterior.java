package org.immersa.immersion;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.immersa.compute.Monitor;
import org.immersa.compute.RealArray;
import org.immersa.fd.Footprints;
import org.immersa.fd.Stage;
import org.immersa.signal.Convolution;
import org.jspecify.annotations.Nullable;

/**
 * The compressed exterior. The local grids absorb outgoing waves themselves, so it supplies only the echo. With psi the
 * incoming field on the ring: s = -J (u - W psi) is recorded, psi = E * s, and J psi is emitted.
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

    private final EchoRing ring;
    private final EchoKernel kernel;
    private final Convolution convolution;
    private final @Nullable Incident incident;
    private final Map<Integer, EchoStation> stations;
    private final int factor;
    private final int reach;
    /** Keeps the coefficients in the range of single precision. */
    private final double gain;

    private final RealArray projectWork;
    private final RealArray expandWork;
    // The last 2 * reach kept samples, each at its number modulo that: psi, and J psi.
    private final double[][] incoming;
    private final double[][] drives;
    // By kept sample. The sources are kept only for outside receivers.
    private final double[][] sources;
    private final double[][] coefficients;
    private final double[] scratch;

    EchoExterior(
            EchoRing ring,
            EchoKernel kernel,
            @Nullable Incident incident,
            Map<Integer, EchoStation> stations,
            double scale,
            int steps,
            int threads,
            Monitor monitor) {
        this.ring = ring;
        this.kernel = kernel;
        this.incident = incident;
        this.stations = stations;
        factor = ring.interpolator.factor();
        reach = ring.interpolator.reach();
        gain = scale > 0 ? Math.scalb(1.0, -Math.getExponent(scale)) : 1;
        int samples = ring.samples(steps + overrun());
        convolution = new Convolution(kernel.convolution(), samples, threads, monitor::checkpoint);
        projectWork = kernel.project().newWorkspace();
        expandWork = kernel.expand().newWorkspace();
        incoming = new double[2 * reach][ring.size()];
        drives = new double[2 * reach][ring.size()];
        sources = new double[stations.isEmpty() ? 1 : samples][ring.size()];
        coefficients = new double[samples][kernel.rank()];
        scratch = new double[ring.size()];
        for (int sample = 0; sample < reach; sample++) {
            receive(sample, new double[kernel.rank()]);
        }
    }

    /** Interpolation looks ahead, twice over, so an outside receiver needs this many steps past the record's end. */
    static int overrun(EchoRing ring) {
        return 2 * ring.interpolator.reach() * ring.interpolator.factor();
    }

    @Override
    public int overrun() {
        return stations.isEmpty() ? 0 : overrun(ring);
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
        for (int sample = Math.max(0, step / factor - reach + 1); sample <= step / factor + reach; sample++) {
            double weight = ring.interpolator.response(step - sample * factor);
            double[] drive = drives[sample % drives.length];
            if (weight != 0) {
                Series.addTimes(weight, drive, emitted);
            }
        }
    }

    private void record(int sample, double[] total) {
        double[] source = sources[sample % sources.length];
        ring.outgoingOfIncoming.multiply(incoming[sample % incoming.length], scratch);
        for (int k = 0; k < source.length; k++) {
            source[k] = gain * (total[k] - scratch[k]);
        }
        kernel.project().multiply(source, source, coefficients[sample], coefficients[sample], projectWork);
        receive(sample + reach, convolution.step(coefficients[sample]));
    }

    private void receive(int sample, double[] echo) {
        double[] field = incoming[sample % incoming.length];
        kernel.expand().multiply(echo, echo, field, field, expandWork);
        for (int k = 0; k < field.length; k++) {
            field[k] /= gain;
        }
        if (incident != null) {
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
