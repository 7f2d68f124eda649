package org.immersa.immersion.ring;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.signal.Band;
import org.immersa.signal.Fourier;
import org.immersa.signal.Interpolator;
import org.immersa.signal.Series;

/**
 * An envelope of the amplitude spectra of a survey's wavelets, which tells a library how much each frequency matters.
 *
 * <p>A tone burst's spectrum falls steeply and then trails off in faint side lobes. One smooth curve from its
 * half-height to the tolerance would overrate those tenfold, and the library would grow to serve them. So the envelope
 * falls steeply to a <em>knee</em>, and follows a power law from there to the <em>top</em>, where it equals the
 * tolerance.
 *
 * @param knee the frequency above which the spectra stay under {@link #kneeLevel}, on the logarithmic scale of {@link
 *     Band}, where larger numbers are lower frequencies
 * @param remote see {@link SurveyBand#isRemote}
 */
public record SurveySpectrum(Band band, int knee, boolean remote, double tolerance) {
    /**
     * A spectrum has slowly decaying side lobes if its top lies more eighths of an octave than this above its knee. A
     * Ricker wavelet has two, and a tone burst six.
     */
    private static final int TRAILING_LEVELS = 3;

    /** The envelope's height at the knee, relative to its peak. */
    public static double kneeLevel(double tolerance) {
        return StrictMath.pow(tolerance, 2.0 / 3);
    }

    public boolean hasSideLobes() {
        return knee - band.top() > TRAILING_LEVELS;
    }

    SurveySpectrum union(SurveySpectrum other) {
        return new SurveySpectrum(band.union(other.band), Math.min(knee, other.knee), remote, tolerance);
    }

    /** Whether a library made for this spectrum also serves another. */
    public boolean covers(SurveySpectrum other) {
        return band.covers(other.band) && other.knee >= knee && (other.remote || !remote);
    }

    /** The envelope at a frequency in cycles per step. It is about 1 at the peak. */
    public double weight(double frequency) {
        double level = kneeLevel(tolerance);
        double fall = toKnee().weight(frequency, level);
        double atKnee = toKnee().topFrequency();
        double top = band.topFrequency();
        if (top <= atKnee) {
            return fall;
        }
        // A power law leads from the knee to the top. It fades in below the knee and out above the top.
        double power = StrictMath.log(level / tolerance) / StrictMath.log(top / atKnee);
        double sideLobes = frequency < atKnee
                ? level * StrictMath.pow(frequency / atKnee, 2)
                : level * StrictMath.pow(atKnee / frequency, power);
        return Math.max(fall, sideLobes * StrictMath.exp(-StrictMath.pow(frequency / (1.15 * top), 16)));
    }

    /** The highest frequency, in cycles a step, whose weight reaches a level. */
    public double lastAbove(double level) {
        double frequency = Math.min(0.5, 1.4 * band.topFrequency());
        while (weight(frequency) < level && frequency > band.topFrequency() / 8) {
            frequency *= 0.99;
        }
        return frequency;
    }

    /**
     * Gives the share of a decimated series' energy that a library cannot be trusted with. A library's relative error at a frequency
     * is about the tolerance over the envelope there, so it nears 1 at the top of the band.
     */
    public ToDoubleFunction<double[]> doubtfulShare(int factor) {
        // The envelope is dear to work out, so all series of one length share it.
        Map<Integer, double[]> errorsBySize = new ConcurrentHashMap<>();
        return series -> {
            // The end of the record would otherwise count as a jump, which has all frequencies.
            double[] faded = series.clone();
            int fade = faded.length / 8;
            for (int n = 0; n < fade; n++) {
                faded[faded.length - 1 - n] *= Math.pow(StrictMath.sin(Math.PI / 2 * n / fade), 2);
            }
            int size = Fourier.size(faded.length);
            double[] amplitudes = Fourier.amplitudes(faded, size);
            double[] errors = errorsBySize.computeIfAbsent(
                    size,
                    unused -> IntStream.range(0, amplitudes.length)
                            .mapToDouble(bin -> (double) bin / size / factor)
                            .map(frequency -> frequency > band.topFrequency() / 2
                                    ? Math.min(1, tolerance / weight(frequency))
                                    : 0)
                            .toArray());
            double doubtful = 0;
            for (int bin = 0; bin < amplitudes.length; bin++) {
                doubtful += Math.pow(amplitudes[bin] * errors[bin], 2);
            }
            return doubtful > 0 ? doubtful / Series.squaredNorm(amplitudes) : 0;
        };
    }

    /** A zero-phase pulse with this spectrum, one value a step. Its length is odd, and its middle is time 0. */
    public double[] pulse() {
        return band.pulse(this::weight);
    }

    /** The decimation and interpolation for this spectrum, which err by a third of the tolerance. */
    public Interpolator interpolator() {
        return Interpolator.design(this::weight, band.topFrequency(), tolerance / 3);
    }

    /** Its part of the name of a library's folder. */
    public String label() {
        return band.low() + "_" + band.high() + "_" + band.top() + "_" + knee + (remote ? "r" : "");
    }

    private Band toKnee() {
        return new Band(band.low(), band.high(), knee);
    }
}
