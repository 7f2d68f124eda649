package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.Map;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.immersion.surface.Survey;
import org.immersa.signal.Interpolator;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/**
 * The receiver channels of one compressed run that read the local grids, and the error that interpolation leaves in them.
 *
 * <p>The ring is driven at the decimated rate and interpolated to every step. That errs by a fraction of the tolerance,
 * relative to the <em>incoming</em> wave, partly in the band and partly as spectral images above it. A receiver behind a
 * shield may hear little of the wave and much of the images, so each run measures this error in its own traces.
 */
final class InsideReceivers {
    /**
     * What the {@link ReferenceRun} found at one channel, by step.
     *
     * @param local the trace of the reference model on the local grids
     * @param missing the trace of its full run, less {@code local}
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Correction(double[] local, double[] missing) {}

    /** The largest interpolation error that a run may keep, over the tolerance. The true error can be twice the measured one. */
    static final double MOST_ERROR = 0.5;

    /** A trace within this relative distance of the reference model's has nearly the same error, which the correction removes. */
    private static final double UNCHANGED = 0.01;

    private final Survey survey;
    private final Interpolator interpolator;
    /** By channel: the share of its interpolation error that may be left after the correction. */
    private final double[] uncorrected;

    InsideReceivers(Survey survey, Interpolator interpolator) {
        this.survey = survey;
        this.interpolator = interpolator;
        uncorrected = survey.localReceivers().channels().stream()
                .mapToDouble(channel -> channel.isEmpty() ? 0 : 1)
                .toArray();
    }

    /**
     * Corrects what the local grids recorded, given the corrections by channel.
     *
     * <p>A correction belongs to the wave that reached the receiver in the reference model. Where an edit has replaced that
     * wave, as a gas pocket does a stress, it could be larger than the trace itself. So with d = |u - local| / |local| it is
     * weighted by min(1, 2 (1 - d)), or 0 if that is negative. Since |u| ≥ (1 - d) |local|, its share of the trace is then
     * at most twice what it was in the reference model.
     */
    void correct(double[][] series, Map<Integer, Correction> corrections) {
        corrections.forEach((channel, correction) -> {
            double distance = Misfit.of(series[channel], Arrays.copyOf(correction.local, series[channel].length));
            if (distance < 1) {
                Series.addTimes(Math.min(1, 2 * (1 - distance)), correction.missing, series[channel]);
            }
            uncorrected[channel] = Math.min(1, distance / UNCHANGED);
        });
    }

    /** The relative L2 error that interpolation has left at each station, from the finished series by channel and step. */
    double[] interpolationErrors(double[][] series) {
        double[] energies = new double[series.length];
        Arrays.setAll(energies, k -> uncorrected[k] > 0 ? Math.pow(uncorrected[k], 2) * errorEnergy(series[k]) : 0);
        return shares(survey.localReceivers(), survey.channelsAStation(), energies, series);
    }

    /**
     * Decimates a trace, interpolates it midway between the samples, and compares. Half of that residual is the
     * interpolator's error in the band, at the frequencies that the trace has. An image changes sign midway, relative to its
     * alias, so half of the residual is its amplitude too.
     */
    private double errorEnergy(double[] trace) {
        int factor = interpolator.factor();
        int reach = interpolator.reach();
        double[] weights = new double[2 * reach];
        Arrays.setAll(weights, tap -> interpolator.response(factor / 2 + (reach - 1 - tap) * factor));
        double energy = 0;
        for (int sample = 0; (sample + reach) * factor < trace.length; sample++) {
            double residual = trace[sample * factor + factor / 2];
            for (int tap = Math.max(0, reach - 1 - sample); tap < weights.length; tap++) {
                residual -= weights[tap] * trace[(sample - reach + 1 + tap) * factor];
            }
            energy += residual * residual;
        }
        return factor * energy / 4;
    }

    /**
     * For each station, the root of the ratio of some energies, given by channel, to those of its series. Its velocities are
     * taken together, and so are its stresses; the larger ratio counts.
     */
    static double[] shares(Footprints channels, int channelsAStation, double[] energies, double[][] series) {
        double[] shares = new double[series.length / Math.max(1, channelsAStation)];
        for (int station = 0; station < shares.length; station++) {
            int first = station * channelsAStation;
            double[] part = new double[Stage.values().length];
            double[] whole = new double[part.length];
            for (int channel = first; channel < first + channelsAStation; channel++) {
                if (energies[channel] > 0) {
                    int stage = channels.stage(channel).ordinal();
                    part[stage] += energies[channel];
                    whole[stage] += Series.squaredNorm(series[channel]);
                }
            }
            for (int stage = 0; stage < part.length; stage++) {
                shares[station] =
                        Math.max(shares[station], whole[stage] > 0 ? Math.sqrt(part[stage] / whole[stage]) : 0);
            }
        }
        return shares;
    }
}
