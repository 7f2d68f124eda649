package org.immersa.inversion;

import java.util.List;
import org.immersa.model.Key;
import org.jspecify.annotations.Nullable;

/**
 * A fault of the data that an inversion has allowed for.
 *
 * @param data the name of the survey that has it
 * @param trace such as {@code w-3.p}; empty for the wavelet
 * @param shots their numbers, from 1
 * @param gain the data over what was expected, with its sign; null for a trace that is left out or clipped
 * @param delay of the wavelet, in seconds
 * @param text all of that as a sentence
 */
public record Allowance(
        @Key Kind kind,
        @Key String data,
        @Key String trace,
        @Key List<Integer> shots,
        @Key @Nullable Double gain,
        @Key @Nullable Double delay,
        @Key String text) {
    public enum Kind {
        MISSING,
        DEAD,
        CLIPPED,
        REVERSED,
        SCALED,
        WAVELET
    }
}
