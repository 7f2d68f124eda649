package org.immersa.study.run;

import org.immersa.signal.Traces;
import org.jspecify.annotations.Nullable;

/**
 * One finished simulation.
 *
 * @param seconds wall time of set-up and stepping, without building or loading a library
 * @param nodes those updated at each step, layers included
 * @param beams null unless the model asks for them
 */
public record Run(
        Traces traces, double seconds, long nodes, @Nullable Beams beams) {
    public Run(Traces traces, double seconds, long nodes) {
        this(traces, seconds, nodes, null);
    }

    public Run with(Traces others) {
        return new Run(others, seconds, nodes, beams);
    }
}
