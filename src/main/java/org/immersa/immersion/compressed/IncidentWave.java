package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.immersa.fd.AdjointDrive;
import org.immersa.immersion.ring.Ring;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/**
 * What the outside sources bring to a compressed run: their wave u0, and their traces d0.
 *
 * @param drives by decimated sample: J u0, the source terms on the ring that let the wave in
 * @param outgoing by decimated sample: what the ring records in the reference model. A run subtracts it, since u0 and
 *     d0 already hold its effects
 * @param energies the squared norm of each sample of {@code outgoing}
 * @param received by outside receiver channel and step: d0. The row of any other channel is empty
 * @param corrections by inside receiver channel
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record IncidentWave(
        double[][] drives,
        double[][] outgoing,
        double[] energies,
        double[][] received,
        Map<Integer, InsideReceivers.Correction> corrections) {
    public static final IncidentWave NONE =
            new IncidentWave(new double[0][], new double[0][], new double[0], new double[0][], Map.of());

    /** The wave has not yet arrived while its energy on the ring is under this share of its peak. */
    private static final double SILENCE = 1e-13;

    /**
     * The wave of a {@link ReferenceRun}.
     *
     * @param field the scaled u0 on the ring, by decimated sample
     * @param leak what a local run of the reference model lets out of the ring, because its drive is interpolated. It
     *     may have fewer samples
     */
    static IncidentWave of(
            Ring ring,
            double[][] field,
            double[][] leak,
            double[][] received,
            Map<Integer, InsideReceivers.Correction> corrections) {
        double[][] drives = new double[field.length][ring.size()];
        double[][] outgoing = new double[field.length][ring.size()];
        for (int sample = 0; sample < field.length; sample++) {
            ring.emit.multiply(field[sample], drives[sample]);
            ring.feedThrough.multiply(drives[sample], outgoing[sample]);
            if (sample < leak.length) {
                Series.addTimes(1, leak[sample], outgoing[sample]);
            }
        }
        return new IncidentWave(
                drives,
                outgoing,
                Arrays.stream(outgoing).mapToDouble(Series::squaredNorm).toArray(),
                received,
                corrections);
    }

    /**
     * The wave that the outside receivers send to the ring in an adjoint run, where they act as sources. It is the
     * transpose of R, applied to their signals.
     */
    static IncidentWave playedBack(Ring ring, AdjointDrive drive, List<OutsideReceivers> receivers, int steps) {
        double[][] field = new double[ring.samples(steps) + ring.interpolator.reach()][ring.size()];
        receivers.forEach(some -> some.playBack(channel -> drive.series(channel).clone(), field));
        Arrays.stream(field).forEach(sample -> Series.scale(drive.peak() / ring.interpolator.factor(), sample));
        return of(ring, field, new double[0][], new double[0][], Map.of());
    }

    /** Adds d0 to series by channel and step. */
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
