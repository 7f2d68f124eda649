package org.immersa.fd.stepping;

import java.util.function.IntFunction;
import org.immersa.compute.RealArray;
import org.immersa.compute.WeightedSum;
import org.immersa.signal.Interpolator;
import org.immersa.signal.Series;

/**
 * The channels of a feedback loop that works at a decimated rate, interpolated to every step. They are held in the
 * solver's precision, so that whole vectors of them can be added to its rows.
 */
public final class InterpolatedFeed {
    /** A vector may begin so far before the first channel, or end so far after the last. */
    static final int OVERHANG = WeightedSum.ROW_MULTIPLE;

    /** Rows of all channels: the decimated samples in use, each at its number modulo their count, and then the steps up to the next sample. */
    final RealArray data;
    /** The channels are held times this. */
    final double gain;

    private final IntFunction<double[]> samples;
    private final WeightedSum interpolation;
    private final int channels;
    private final int pitch;
    private final int factor;
    private final int reach;
    private final int first;
    private int taken;
    private int now;

    /**
     * Starts from silence, at step 0.
     *
     * @param samples gives the channels at a decimated sample, times the gain. It is asked once for each, in order, and
     *     no sooner than one step after the sample that lies a reach earlier
     */
    public InterpolatedFeed(
            Interpolator interpolator, int channels, boolean single, double gain, IntFunction<double[]> samples) {
        this.channels = channels;
        this.gain = gain;
        this.samples = samples;
        factor = interpolator.factor();
        reach = interpolator.reach();
        pitch = Math.max(1, (channels + OVERHANG - 1) / OVERHANG) * OVERHANG;
        first = RealArray.lineStart(single) + OVERHANG;
        data = RealArray.aligned(single, first + (2L * reach + factor - 1) * pitch + OVERHANG);
        now = first;
        double[][] weights = new double[factor - 1][2 * reach];
        for (int phase = 1; phase < factor; phase++) {
            for (int tap = 0; tap < 2 * reach; tap++) {
                weights[phase - 1][tap] = interpolator.response(phase + (reach - 1 - tap) * factor);
            }
        }
        interpolation = new WeightedSum(single, weights);
    }

    /** Call it for every step in turn. */
    public void moveTo(int step) {
        int sample = step / factor;
        int phase = step % factor;
        for (; taken <= sample + (phase == 0 ? 0 : reach); taken++) {
            data.set(sampleAt(taken), samples.apply(taken), 0, channels);
        }
        int between = first + 2 * reach * pitch;
        if (phase == 1) {
            // Samples before the first fall on rows that are still zero.
            interpolation.into(data, pitch, between, tap -> sampleAt(sample - reach + 1 + tap));
        }
        now = phase == 0 ? sampleAt(sample) : between + (phase - 1) * pitch;
    }

    private int sampleAt(int sample) {
        return first + Math.floorMod(sample, 2 * reach) * pitch;
    }

    /** Where the channels of the present step begin. */
    int start() {
        return now;
    }

    /** The channels at the present step. */
    public double[] values() {
        double[] values = new double[channels];
        data.get(now, values, 0, channels);
        Series.scale(1 / gain, values);
        return values;
    }
}
