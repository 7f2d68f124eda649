package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.immersa.fd.AdjointDrive;
import org.immersa.immersion.ring.Ring;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/**
 * What the outside sources bring to a compressed run.
 *
 * @param drives by decimated sample: the rates on the ring that let their wave u0 in, J u0
 * @param outgoing by decimated sample: what the ring records of u0 itself, and so is no news to the exterior
 * @param energies of {@code outgoing}
 * @param received what they add to each outside receiver channel, by step; a row is empty if they add nothing
 * @param corrections by inside receiver channel
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Incident(
        double[][] drives,
        double[][] outgoing,
        double[] energies,
        double[][] received,
        Map<Integer, InsideReceivers.Correction> corrections) {
    public static final Incident NONE =
            new Incident(new double[0][], new double[0][], new double[0], new double[0][], Map.of());

    /** In energy: under this share of its peak, the wave has not yet come. */
    private static final double SILENCE = 1e-13;

    /**
     * @param field the scaled u0 on the ring, by decimated sample
     * @param leak what a local run lets out of the ring though it holds the very model that made u0, since its drive is
     *     interpolated; it may have fewer samples
     */
    static Incident of(
            Ring ring,
            double[][] field,
            double[][] leak,
            double[][] received,
            Map<Integer, InsideReceivers.Correction> corrections) {
        double[][] drives = new double[field.length][ring.size()];
        double[][] outgoing = new double[field.length][ring.size()];
        for (int sample = 0; sample < field.length; sample++) {
            ring.emit.multiply(field[sample], drives[sample]);
            ring.outgoingOfIncoming.multiply(field[sample], outgoing[sample]);
            if (sample < leak.length) {
                Series.addTimes(1, leak[sample], outgoing[sample]);
            }
        }
        return new Incident(
                drives,
                outgoing,
                Arrays.stream(outgoing).mapToDouble(Series::squaredNorm).toArray(),
                received,
                corrections);
    }

    /** The wave that outside receivers send when they play an adjoint drive: the transpose of how they hear the ring. */
    static Incident playedBack(Ring ring, AdjointDrive drive, List<OutsideReceivers> receivers, int steps) {
        double[][] field = new double[ring.samples(steps) + ring.interpolator.reach()][ring.size()];
        receivers.forEach(some -> some.playBack(channel -> drive.series(channel).clone(), field));
        Arrays.stream(field).forEach(sample -> Series.scale(drive.peak() / ring.interpolator.factor(), sample));
        return of(ring, field, new double[0][], new double[0][], Map.of());
    }

    /** Adds to series by channel and step. */
    public void addReceived(double[][] series) {
        for (int channel = 0; channel < received.length; channel++) {
            if (received[channel].length > 0) {
                Series.addTimes(1, received[channel], series[channel]);
            }
        }
    }

    /** The decimated samples before the wave comes. */
    int silentSamples() {
        double floor = SILENCE * Misfit.peak(energies);
        return (int)
                Arrays.stream(energies).takeWhile(energy -> energy <= floor).count();
    }
}
