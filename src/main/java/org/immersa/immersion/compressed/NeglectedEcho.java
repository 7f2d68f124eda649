package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Inlet;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.surface.Responses;
import org.immersa.signal.Series;

/**
 * What a library with no probes leaves out: waves that leave the ring, return to it, and are scattered again. One full run
 * measures how much of an outgoing wave's energy returns after each delay. From that, each run estimates its own error.
 *
 * <p>Let S(t) be the energy that the run sends out, U the whole energy of the incident wave, e(τ) the share that returns
 * after a delay τ, and H(t) the energy of a receiver's response up to the time t. A returning wave is taken to scatter as
 * the incident one did. Then the square of the error, relative to the target's echo at that receiver, is about
 *
 * <pre>
 *     (ΣS / U) · Σ (S * e)(t) H(T - t) / Σ S(t) H(T - t)
 * </pre>
 *
 * So a wave that returns too late to reach the receiver by the record's end T counts for nothing, which is why a gated
 * pulse-echo test needs no probes.
 */
final class NeglectedEcho {
    /**
     * The formula averages over directions. A flat face that looks at a flat wall returns more, so the error is taken as
     * this many times larger.
     */
    private static final double DIRECTIVITY = 2;

    /** e, by delay in decimated samples. */
    private final double[] returned;

    NeglectedEcho(double[] returned) {
        this.returned = returned;
    }

    /** Measures e with some sources inside S_rec, which fire the library's pulse in the whole background and in the local grids. */
    static double[] measure(LibraryPlan plan, Footprints sources, int threads, Monitor monitor) {
        Ring ring = plan.ring;
        Discretisation discretisation = ring.layout.discretisation();
        double[] pulse = plan.pulse();
        Inlet.Signal signal = (step, values) -> Arrays.fill(values, step < pulse.length ? pulse[step] : 0);
        int factor = ring.interpolator.factor();
        int middle = pulse.length / 2 / factor;
        int samples = middle + plan.lags;
        double[][] whole = Responses.whole(discretisation, ring.background, monitor)
                .confined(ring.cellsAStep)
                .on(threads)
                .run(sources, signal, ring.outgoing, factor, samples);
        double[][] local = new Responses(discretisation, ring.background, ring.layout.patches(), monitor)
                .run(sources, signal, ring.outgoing, factor, samples);
        double sent = Math.pow(Series.norm(local), 2);
        double[] returned = new double[plan.lags];
        for (int sample = 0; sent > 0 && sample < samples; sample++) {
            Series.addTimes(-1, local[sample], whole[sample]);
            returned[Math.max(0, sample - middle)] += Series.squaredNorm(whole[sample]) / sent;
        }
        return returned;
    }

    /**
     * The error of the target's echo at a receiver, relative to that echo.
     *
     * @param sent S, by decimated sample up to the record's end
     * @param incident U
     * @param heard H, by delay in decimated samples
     */
    double error(double[] sent, double incident, IntToDoubleFunction heard) {
        double once = 0;
        double twice = 0;
        double[] inTime = new double[sent.length];
        Arrays.setAll(inTime, sample -> heard.applyAsDouble(sent.length - 1 - sample));
        for (int sample = 0; sample < sent.length; sample++) {
            once += sent[sample] * inTime[sample];
            for (int delay = 0; delay < Math.min(returned.length, sent.length - sample); delay++) {
                twice += sent[sample] * returned[delay] * inTime[sample + delay];
            }
        }
        return once > 0 ? DIRECTIVITY * Math.sqrt(Arrays.stream(sent).sum() / incident * twice / once) : 0;
    }
}
