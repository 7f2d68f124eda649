package org.immersa.immersion.ring;

import org.immersa.signal.Band;
import org.immersa.signal.Interpolator;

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
    /** The envelope's height at the knee, relative to its peak. */
    public static double kneeLevel(double tolerance) {
        return StrictMath.pow(tolerance, 2.0 / 3);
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
