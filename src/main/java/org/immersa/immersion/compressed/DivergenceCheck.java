package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.fd.stepping.Inlet;
import org.immersa.immersion.ring.Ring;
import org.immersa.model.Units;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/**
 * Stops a compressed run whose feedback loop is unstable. The exterior is passive, so once the sources have ended, the
 * energy that crosses the ring cannot grow far beyond its earlier peak.
 */
final class DivergenceCheck {
    /** The largest ratio of a later energy to that peak. Several echoes may return together, so it is generous. */
    private static final double MOST_GAIN = 10;
    /** A source, or the incident wave, counts as ended once its amplitude stays under this share of its peak. */
    private static final double QUIET = 1e-2;

    private final double sampleInterval;
    private final int lastDriven;
    private final double incidentPeak;
    private double drivenPeak;

    /** {@code arriving} is the energy that the ring records of the outside sources' wave, by decimated sample. */
    DivergenceCheck(Ring ring, Inlet.Signal signal, int channels, double[] arriving, int steps) {
        int factor = ring.interpolator.factor();
        sampleInterval = factor * ring.layout.discretisation().step();
        double[] values = new double[channels];
        double[] sounding = IntStream.range(0, ring.samples(steps))
                .mapToDouble(sample -> {
                    signal.fill(sample * factor, values);
                    return Series.squaredNorm(values);
                })
                .toArray();
        // A slow wave needs time to get from its source to the ring.
        int crossing = (int) (4
                * ring.layout.patches().stream()
                        .mapToInt(patch -> patch.box().columns() + patch.box().rows())
                        .max()
                        .orElse(0)
                / ring.cellsAStep
                / factor);

        incidentPeak = Misfit.peak(arriving);
        lastDriven = crossing + Math.max(lastActive(sounding), lastActive(arriving));
    }

    private static int lastActive(double[] energies) {
        double floor = QUIET * QUIET * Arrays.stream(energies).max().orElse(0);
        return IntStream.range(0, energies.length)
                .filter(sample -> energies[sample] > floor)
                .max()
                .orElse(0);
    }

    /**
     * Takes the energy of what leaves the ring and of the echo that comes in, with amplitudes times {@code gain}.
     * Throws {@link DivergenceException} if it is too large.
     */
    void check(int sample, double energy, double gain) {
        if (sample <= lastDriven) {
            drivenPeak = Math.max(drivenPeak, energy);
        } else if (!(energy <= MOST_GAIN * (drivenPeak + gain * gain * incidentPeak))) {
            throw new DivergenceException("The immersed run diverged by t = " + Units.si(sample * sampleInterval, "s")
                    + ", on the emitting surface. Use a smaller tolerance, or the exact or live exterior.");
        }
    }
}
