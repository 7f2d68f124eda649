package org.immersa.model;

import org.jspecify.annotations.Nullable;

/** A source's time function, with a peak of about 1. */
public sealed interface Wavelet {
    /** The value at a time in seconds. What is shown and what is injected both come from here. */
    double at(double time);

    /** Where the spectrum peaks, in Hz. */
    double peakFrequency();

    /** Where the amplitude spectrum has fallen to about 3 % of its peak, in Hz: what the grid must resolve. */
    double highestFrequency();

    record Ricker(
            @Key(unit = "Hz", above = 0, help = "Peak frequency.")
            double frequency,

            @Key(unit = "s", help = "Time of the peak. Left empty, 1.5 periods.") @Nullable
            Double delay)
            implements Wavelet {
        @Override
        public double at(double time) {
            double phase = Math.PI * frequency * (time - (delay == null ? 1.5 / frequency : delay));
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
    }
}
