package org.immersa.inversion;

import org.immersa.model.Units;

/**
 * What one stage of an inversion compares.
 *
 * @param top the highest frequency in Hz, or infinity
 * @param envelopes whether it compares the envelopes of the scattered waves, which have no cycles to skip
 */
record Pass(double top, boolean envelopes) {
    static final Pass ALL = new Pass(Double.POSITIVE_INFINITY, false);

    /** The gain of its zero-phase filter. */
    double gain(double frequency) {
        return Double.isInfinite(top) ? 1 : Sampling.ramp((1.3 - frequency / top) / 0.6);
    }

    String label() {
        return envelopes
                ? "envelopes"
                : Double.isInfinite(top) ? "all frequencies" : "up to " + Units.si(Units.roundedDown(top, 3), "Hz");
    }
}
