package org.immersa.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.signal.Fourier;
import org.jspecify.annotations.Nullable;

/** A source's time function, with a peak of about 1. */
public sealed interface Wavelet {
    /** The value at a time in seconds. What is shown and what is injected both come from here. */
    double at(double time);

    /** Where the spectrum peaks, in Hz; for one that is flat or peaks at zero, a frequency typical of it. */
    double peakFrequency();

    /** Where the amplitude spectrum has fallen to about 3 % of its peak, in Hz: what the grid must resolve. */
    double highestFrequency();

    /** The key "delay" in seconds, or what stands for it if it is left out. */
    double actualDelay();

    /** The same wavelet, some seconds later. */
    default Wavelet delayed(double seconds) {
        return seconds == 0 ? this : Schema.with(this, "delay", actualDelay() + seconds);
    }

    /** The same wavelet, played so many times faster: each of its frequencies is multiplied by the ratio, and each of its times divided. */
    default Wavelet quickened(double ratio) {
        Wavelet result = this;
        for (Property property : Schema.properties(getClass())) {
            Object value = property.get(this);
            String unit = property.key().unit();
            if (value instanceof Wavelet inner) {
                result = Schema.with(result, property.name(), inner.quickened(ratio));
            } else if (value instanceof Double number && (unit.equals("Hz") || unit.equals("s"))) {
                // Rounded, so that a file shows 40 and not 40.00000000000001.
                double scaled = new BigDecimal(unit.equals("Hz") ? number * ratio : number / ratio)
                        .round(new MathContext(12))
                        .doubleValue();
                result = Schema.with(result, property.name(), scaled);
            }
        }
        return result;
    }

    /** Rises smoothly from 0 to 1 as its argument does. */
    private static double ramp(double share) {
        return share <= 0 ? 0 : share >= 1 ? 1 : share - StrictMath.sin(2 * Math.PI * share) / (2 * Math.PI);
    }

    record Ricker(
            @Key(unit = "Hz", above = 0, help = "Peak frequency.")
            double frequency,

            @Key(unit = "s", help = "Time of the peak. Left empty, 1.5 periods.") @Nullable
            Double delay)
            implements Wavelet {
        @Override
        public double at(double time) {
            double phase = Math.PI * frequency * (time - actualDelay());
            return (1 - 2 * phase * phase) * StrictMath.exp(-phase * phase);
        }

        @Override
        public double peakFrequency() {
            return frequency;
        }

        @Override
        public double highestFrequency() {
            return 2.5 * frequency;
        }

        @Override
        public double actualDelay() {
            return delay == null ? 1.5 / frequency : delay;
        }
    }

    /** It has a mean, so it leaves a lasting displacement behind. */
    record Gaussian(
            @Key(unit = "Hz", above = 0, help = "Where the spectrum has fallen to 1/e.")
            double frequency,

            @Key(unit = "s", help = "Time of the peak. Left empty, 1.5 periods.") @Nullable
            Double delay)
            implements Wavelet {
        @Override
        public double at(double time) {
            double phase = Math.PI * frequency * (time - actualDelay());
            return StrictMath.exp(-phase * phase);
        }

        @Override
        public double peakFrequency() {
            return frequency;
        }

        @Override
        public double highestFrequency() {
            return 1.9 * frequency;
        }

        @Override
        public double actualDelay() {
            return delay == null ? 1.5 / frequency : delay;
        }
    }

    record GaussianDerivative(
            @Key(unit = "Hz", above = 0, help = "Peak frequency.")
            double frequency,

            @Key(unit = "s", help = "Time of the zero crossing. Left empty, one period.") @Nullable
            Double delay)
            implements Wavelet {
        @Override
        public double at(double time) {
            double phase = 2 * Math.PI * frequency * (time - actualDelay());
            return -phase * StrictMath.exp((1 - phase * phase) / 2);
        }

        @Override
        public double peakFrequency() {
            return frequency;
        }

        @Override
        public double highestFrequency() {
            return 3.2 * frequency;
        }

        @Override
        public double actualDelay() {
            return delay == null ? 1 / frequency : delay;
        }
    }

    /** A zero-phase pulse whose spectrum is flat between two cosine flanks. A steeper flank makes it ring longer. */
    record FlatBand(
            @Key(unit = "Hz", atLeast = 0, help = "The spectrum starts to rise here.")
            double lowCut,

            @Key(unit = "Hz", above = 0, help = "Start of the flat part.")
            double low,

            @Key(unit = "Hz", above = 0, help = "End of the flat part.")
            double high,

            @Key(unit = "Hz", above = 0, help = "The spectrum is back at zero here.")
            double highCut,

            @Key(unit = "s", help = "Time of the peak. Left empty, the pulse just fits after time 0.") @Nullable
            Double delay)
            implements Wavelet {
        @Override
        public double at(double time) {
            double t = time - actualDelay();
            double window = ramp(2 - 2 * Math.abs(t) / halfLength());
            return window == 0
                    ? 0
                    : window * (lowPass(high, highCut, t) - lowPass(lowCut, low, t)) / (high + highCut - lowCut - low);
        }

        private double halfLength() {
            return 2.4 / Math.min(low - lowCut, highCut - high);
        }

        private static double lowPass(double from, double to, double t) {
            double flank = (to - from) * t;
            return (from + to) * sinc((from + to) * t) * Math.PI / 4 * (sinc(flank + 0.5) + sinc(flank - 0.5));
        }

        private static double sinc(double x) {
            return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
        }

        @Override
        public double peakFrequency() {
            return (low + high) / 2;
        }

        @Override
        public double highestFrequency() {
            return highCut;
        }

        @Override
        public double actualDelay() {
            return delay == null ? halfLength() : delay;
        }
    }

    /** A sine under a Hann window. */
    record ToneBurst(
            @Key(unit = "Hz", above = 0) double frequency,

            @Key(absent = "5", atLeast = 1, help = "Length in periods.")
            double cycles,

            @Key(unit = "s", absent = "0", help = "Time of the start.")
            double delay)
            implements Wavelet {
        @Override
        public double at(double time) {
            double phase = 2 * Math.PI * frequency * (time - delay);
            return phase <= 0 || phase >= 2 * Math.PI * cycles
                    ? 0
                    : StrictMath.sin(phase) * (1 - StrictMath.cos(phase / cycles)) / 2;
        }

        @Override
        public double peakFrequency() {
            return frequency;
        }

        @Override
        public double highestFrequency() {
            return frequency * (1 + 2 / cycles);
        }

        @Override
        public double actualDelay() {
            return delay;
        }
    }

    /** A sine under a Gaussian, as a transducer's data sheet describes its pulse. */
    record Pulse(
            @Key(unit = "Hz", above = 0, help = "Centre frequency.")
            double frequency,

            @Key(
                    absent = "0.6",
                    atLeast = 0.02,
                    atMost = 1.2,
                    help = "Width of the spectrum at half its peak (-6 dB), as a fraction of the frequency.")
            double bandwidth,

            @Key(unit = "s", help = "Time of the envelope's peak. Left empty, the pulse just fits after time 0.")
            @Nullable
            Double delay)
            implements Wavelet {
        @Override
        public double at(double time) {
            double t = time - actualDelay();
            double deviations = t / deviation();
            return Math.abs(deviations) > 9
                    ? 0
                    : StrictMath.sin(2 * Math.PI * frequency * t) * StrictMath.exp(-deviations * deviations / 2);
        }
        /** The envelope's standard deviation, in seconds. */
        private double deviation() {
            return Math.sqrt(2 * Math.log(2)) / (Math.PI * bandwidth * frequency);
        }

        @Override
        public double peakFrequency() {
            return frequency;
        }

        @Override
        public double highestFrequency() {
            return frequency * (1 + 1.125 * bandwidth);
        }

        @Override
        public double actualDelay() {
            return delay == null ? 4.75 * deviation() : delay;
        }
    }

    /** A single frequency, faded in. */
    record Sine(
            @Key(unit = "Hz", above = 0) double frequency,

            @Key(absent = "3", atLeast = 0.5, help = "Periods until it is at full strength.")
            double rise,

            @Key(unit = "s", absent = "0", help = "Time of the start.")
            double delay)
            implements Wavelet {
        @Override
        public double at(double time) {
            double periods = frequency * (time - delay);
            return envelope(periods) * StrictMath.sin(2 * Math.PI * periods);
        }

        /** Its strength, from 0 to 1, so many periods after its start. */
        public double envelope(double periods) {
            return ramp(periods / rise);
        }

        @Override
        public double peakFrequency() {
            return frequency;
        }

        @Override
        public double highestFrequency() {
            return frequency * (1 + 1 / rise);
        }

        @Override
        public double actualDelay() {
            return delay;
        }
    }

    /** Küpper's pulse: sin(N a) - N/(N + 2) sin((N + 2) a) while a = 2 pi f t / N runs from 0 to pi. */
    record Kuepper(
            @Key(unit = "Hz", above = 0, help = "The pulse lasts half a period for each extremum.")
            double frequency,

            @Key(absent = "2", atLeast = 1, atMost = 100, help = "Number of peaks and troughs.")
            int extrema,

            @Key(unit = "s", absent = "0", help = "Time of the start.")
            double delay)
            implements Wavelet {
        @Override
        public double at(double time) {
            double a = 2 * Math.PI * frequency * (time - delay) / extrema;
            return a <= 0 || a >= Math.PI
                    ? 0
                    : StrictMath.sin(extrema * a) - extrema / (extrema + 2.0) * StrictMath.sin((extrema + 2) * a);
        }

        @Override
        public double peakFrequency() {
            return frequency;
        }

        @Override
        public double highestFrequency() {
            return frequency * (1 + 4.0 / extrema);
        }

        @Override
        public double actualDelay() {
            return delay;
        }
    }

    /** Any signal, interpolated between its samples by a windowed sinc. */
    record Sampled(
            @Key(unit = "s", above = 0, help = "Time between samples.")
            double interval,

            @Key(help = "The samples, used as they are.") List<Double> values,

            @Key(unit = "s", absent = "0", help = "Time of the first sample.")
            double delay)
            implements Wavelet {
        public Sampled {
            values = List.copyOf(values);
        }

        @Override
        public double at(double time) {
            return Sinc.at(values::get, values.size(), (time - delay) / interval);
        }

        /** The mean frequency of the power spectrum. */
        @Override
        public double peakFrequency() {
            double[] spectrum = spectrum();
            double power = Arrays.stream(spectrum).map(a -> a * a).sum();
            double moment = IntStream.range(0, spectrum.length)
                    .mapToDouble(bin -> bin * spectrum[bin] * spectrum[bin])
                    .sum();
            return frequency(power > 0 ? moment / power : 0, spectrum);
        }

        @Override
        public double highestFrequency() {
            double[] spectrum = spectrum();
            double floor = 0.03 * Arrays.stream(spectrum).max().orElseThrow();
            return frequency(
                    IntStream.range(0, spectrum.length)
                            .filter(bin -> spectrum[bin] > floor)
                            .max()
                            .orElse(0),
                    spectrum);
        }

        private double[] spectrum() {
            return Fourier.amplitudes(
                    values.stream().mapToDouble(Double::doubleValue).toArray(), Fourier.size(2 * values.size() + 256));
        }

        private double frequency(double bin, double[] spectrum) {
            return Math.max(1, bin) / (2 * (spectrum.length - 1) * interval);
        }

        @Override
        public double actualDelay() {
            return delay;
        }
    }

    /** Seeded white noise that fades in and out. Each source of a random spread gets a signal of its own. */
    record Noise(
            @Key(unit = "Hz", above = 0, help = "The spectrum is flat to 0.7 times this, and halved here.")
            double frequency,

            @Key(unit = "s", above = 0, help = "How long it sounds.")
            double duration,

            @Key(absent = "1", help = "Another seed gives another signal.")
            int seed,

            @Key(unit = "s", absent = "0", help = "Time of the start.")
            double delay)
            implements Wavelet {
        private static final double FADE_PERIODS = 6;

        @Override
        public double at(double time) {
            double t = time - delay;
            double fade = Math.min(duration / 2, FADE_PERIODS / frequency);
            double window = ramp(Math.min(t, duration - t) / fade);
            return window == 0
                    ? 0
                    : window * Sinc.at(k -> Seeds.sample(seed, k), Integer.MAX_VALUE - 1, 2 * frequency * t);
        }

        @Override
        public double peakFrequency() {
            return frequency / 2;
        }

        @Override
        public double highestFrequency() {
            return 1.25 * frequency;
        }

        @Override
        public double actualDelay() {
            return delay;
        }
    }

    /** Another wavelet played backward. */
    record Reversed(
            @Key(help = "What is played backward.") Wavelet wavelet,

            @Key(unit = "s", help = "When its time 0 is reached: the value at t is its value at delay - t.")
            double delay)
            implements Wavelet {
        @Override
        public double at(double time) {
            return wavelet.at(delay - time);
        }

        @Override
        public double peakFrequency() {
            return wavelet.peakFrequency();
        }

        @Override
        public double highestFrequency() {
            return wavelet.highestFrequency();
        }

        @Override
        public double actualDelay() {
            return delay;
        }
    }
}
