package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.fd.stepping.Inlet;
import org.immersa.immersion.ring.Ring;
import org.immersa.model.Units;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/** Stops a compressed run whose feedback grows. Once all that drives it has ended, no more can leave the ring than before. */
final class LoopWatch {
    /** In energy. Echoes may come back together, so the bound is generous. */
    private static final double MOST_GAIN = 10;
    /** Under this share of its peak, a source or the wave from outside counts as ended. */
    private static final double QUIET = 1e-2;

    private final double sampleInterval;
    private final int lastDriven;
    private final double incidentPeak;
    private double drivenPeak;

    /** {@code arriving} is the energy that the ring records of the outside sources' wave, by decimated sample. */
    LoopWatch(Ring ring, Inlet.Signal signal, int channels, double[] arriving, int steps) {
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
        lastDriven = crossing + Math.max(lastLoud(sounding), lastLoud(arriving));
    }

    private static int lastLoud(double[] energies) {
        double floor = QUIET * QUIET * Arrays.stream(energies).max().orElse(0);
        return IntStream.range(0, energies.length)
                .filter(sample -> energies[sample] > floor)
                .max()
                .orElse(0);
    }

    /** Takes the energy of what leaves the ring and of the echo that comes in, with amplitudes times {@code gain}. */
    void look(int sample, double energy, double gain) {
        if (sample <= lastDriven) {
            drivenPeak = Math.max(drivenPeak, energy);
        } else if (!(energy <= MOST_GAIN * (drivenPeak + gain * gain * incidentPeak))) {
            throw new DivergenceException("The immersed run diverged by t = " + Units.si(sample * sampleInterval, "s")
                    + ", on the emitting surface. Use a smaller tolerance, or the exact or live exterior.");
        }
    }
}
