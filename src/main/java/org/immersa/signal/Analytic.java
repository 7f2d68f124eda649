package org.immersa.signal;

import java.util.Arrays;

/** The analytic signal: a trace plus i times its Hilbert transform. Its size is the envelope, and its angle the phase. */
public final class Analytic {
    private Analytic() {}

    /** The Hilbert transform, which delays every frequency by a quarter period. The trace is padded, so that its ends do not meet. */
    public static double[] quadrature(double[] trace) {
        double[] spectrum = Fourier.padded(trace, Fourier.size(trace.length + trace.length / 2 + 2));
        spectrum[0] = 0;
        spectrum[1] = 0;
        for (int k = 2; k < spectrum.length; k += 2) {
            double real = spectrum[k];
            spectrum[k] = spectrum[k + 1];
            spectrum[k + 1] = -real;
        }
        Fourier.inverse(spectrum);
        return Arrays.copyOf(spectrum, trace.length);
    }

    public static double[] envelope(double[] trace) {
        double[] envelope = quadrature(trace);
        Arrays.setAll(envelope, n -> Math.sqrt(trace[n] * trace[n] + envelope[n] * envelope[n]));
        return envelope;
    }

    /** An amplitude over a reference, in dB, and no lower than -200. */
    public static double decibels(double amplitude, double reference) {
        return amplitude > 1e-10 * reference ? 20 * Math.log10(amplitude / reference) : -200;
    }

    /**
     * A trace and its Hilbert transform at {@code factor} times its sampling rate. Both run on past the trace's end.
     *
     * @param lowCut in cycles a sample: lower frequencies fade out, as the transform would spread them over the whole trace
     */
    public static double[][] upsampled(double[] trace, int factor, double lowCut) {
        int size = Fourier.size(trace.length + trace.length / 4 + 2);
        double[] spectrum = Fourier.padded(trace, size);
        double[][] parts = new double[2][factor * size];
        for (int k = 2; k < size; k += 2) {
            double share = k / (2 * size * lowCut);
            double gain = share < 1 ? factor * Math.pow(Math.sin(Math.PI / 2 * share), 4) : factor;
            parts[0][k] = gain * spectrum[k];
            parts[0][k + 1] = gain * spectrum[k + 1];
            parts[1][k] = parts[0][k + 1];
            parts[1][k + 1] = -parts[0][k];
        }
        Fourier.inverse(parts[0]);
        Fourier.inverse(parts[1]);
        return parts;
    }
}
