package org.immersa.io.exports;

import org.immersa.model.BadInputException;
import org.immersa.model.Units;

/**
 * A time axis that SU and SEG-Y headers can hold exactly: a whole number of ticks a sample, and few enough samples
 * for 16 bits. Ticks are microseconds, as the formats intend, unless the waves are too quick or too slow for those.
 *
 * @param unit the length of a tick in seconds
 */
record HeaderSampling(int ticks, double unit, int samples) {
    static final double MICROSECOND = 1e-6;

    /** In a period of the highest frequency: fine enough that a coarser sampling loses nothing. */
    private static final int LEAST_SAMPLES = 8;

    /** The nearest to a record's own sampling. {@code most} is the largest count that the header holds. */
    static HeaderSampling of(double interval, int samples, double highestFrequency, int most) {
        double duration = interval * (samples - 1);
        double coarsest = Math.max(interval * (1 + 1e-9), 1 / (LEAST_SAMPLES * highestFrequency));
        for (double unit : new double[] {MICROSECOND, 1e-9, 1e-12, 1e-15, 1e-3, 1}) {
            double ticks = Math.max(
                    Math.max(1, Math.floor(interval / unit * (1 + 1e-9))),
                    Math.ceil(duration / (most - 1) / unit * (1 - 1e-12)));
            // Many readers take the interval as signed, in SU too.
            if (ticks <= Short.MAX_VALUE && ticks * unit <= coarsest) {
                return new HeaderSampling((int) ticks, unit, (int) (duration / (ticks * unit) * (1 + 1e-9)) + 1);
            }
        }
        throw new BadInputException("the record has " + samples + " samples, this format holds " + most
                + ", and so few would not carry its frequencies. Export it as NumPy or CSV, or shorten the record.");
    }

    double interval() {
        return Double.parseDouble(Units.plain(ticks * unit, 12));
    }

    boolean differsFrom(double original) {
        return Math.abs(interval() / original - 1) > 1e-9;
    }
}
