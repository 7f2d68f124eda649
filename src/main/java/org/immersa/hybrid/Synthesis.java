package org.immersa.hybrid;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Wavelet;
import org.immersa.signal.Fourier;

/**
 * The frequencies that make up a record, and the way back to time. They have an imaginary part, which damps what would
 * wrap round from beyond the period and keeps clear of every resonance; the sum undoes that damping exactly.
 */
final class Synthesis {
    private static final double PERIOD_OVER_RECORD = 1.4;
    /** What is left of a wave that arrives one period late. */
    private static final double WRAP_ROUND = 0.002;
    /** The share of the wavelets' energy that lies above the untouched band. */
    private static final double LOST_ENERGY = 1e-5;
    /** A smooth end to the band keeps its ringing short, so that undoing the damping does not magnify it. */
    private static final double TAPER = 0.15;

    private static final int SAMPLES_A_PERIOD = 24;

    private final double duration;
    private final double highest;
    private final double period;
    private final double damping;
    private final int samples;
    private final int untouched;
    private final int count;

    Synthesis(double duration, List<Wavelet> wavelets) {
        this.duration = duration;
        highest = highest(wavelets);
        // The part of the period beyond the record holds the band's ringing, which lasts several cycles.
        period = Math.max(PERIOD_OVER_RECORD * duration, duration + 12 / highest);
        damping = -Math.log(WRAP_ROUND) / period;
        samples = Fourier.size((int) (SAMPLES_A_PERIOD * highest * period));
        double[] energy = new double[(int) (2.5 * highest * period)];
        for (Wavelet wavelet : wavelets) {
            double[] spectrum = transform(wavelet);
            for (int k = 0; k < energy.length; k++) {
                energy[k] += bin(spectrum, k).norm();
            }
        }
        double spare = LOST_ENERGY * Arrays.stream(energy).sum();
        int last = energy.length - 1;
        while (last > 1 && energy[last] <= spare) {
            spare -= energy[last--];
        }
        untouched = last;
        count = untouched + 3 + (int) (TAPER * untouched);
    }

    static double highest(List<Wavelet> wavelets) {
        return wavelets.stream().mapToDouble(Wavelet::highestFrequency).max().orElseThrow();
    }

    /** The highest frequency of the wavelets, in Hz. */
    double highestFrequency() {
        return highest;
    }

    int count() {
        return count;
    }

    /** In rad/s. */
    Complex omega(int k) {
        return Complex.ofCartesian(2 * Math.PI * k / period, damping);
    }

    /** A wavelet's Fourier coefficients. */
    List<Complex> spectrum(Wavelet wavelet) {
        double[] spectrum = transform(wavelet);
        return IntStream.range(0, count)
                .mapToObj(k -> bin(spectrum, k).multiply(fade((double) (k - untouched) / (count - untouched))))
                .toList();
    }

    /** The sampling of a {@link #series}, in seconds. */
    double interval() {
        return period / samples;
    }

    /** The samples of a {@link #series}, which reaches a little past the record. */
    int length() {
        return (int) (duration / interval()) + 5;
    }

    double[] series(IntFunction<Complex> coefficients) {
        double[] series = new double[samples];
        for (int k = 0; k < count; k++) {
            Complex coefficient = coefficients.apply(k);
            series[2 * k] = samples * coefficient.real();
            series[2 * k + 1] = k == 0 ? 0 : -samples * coefficient.imag();
        }
        Fourier.inverse(series);
        return IntStream.range(0, length())
                .mapToDouble(n -> series[n] * Math.exp(damping * n * interval()))
                .toArray();
    }

    /** The value at a time is the real part of the sum of the coefficients times these. */
    Complex phasor(int k, double time) {
        return omega(k).multiplyImaginary(-time).exp().multiply(k == 0 ? 1 : 2);
    }

    /** A wavelet that outlasts the record is faded out beyond it, where no receiver can tell. */
    private double[] transform(Wavelet wavelet) {
        double[] series = new double[samples];
        Arrays.setAll(series, n -> {
            double time = n * interval();
            return wavelet.at(time) * Math.exp(-damping * time) * fade((time - duration) / (period - duration));
        });
        series[0] /= 2;
        Fourier.forward(series);
        return series;
    }

    private Complex bin(double[] spectrum, int k) {
        return Complex.ofCartesian(spectrum[2 * k] / samples, k == 0 ? 0 : -spectrum[2 * k + 1] / samples);
    }

    private static double fade(double progress) {
        return progress <= 0 ? 1 : (1 + Math.cos(Math.PI * progress)) / 2;
    }
}
