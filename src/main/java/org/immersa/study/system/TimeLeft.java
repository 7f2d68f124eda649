package org.immersa.study.system;

import java.util.OptionalDouble;

/** Estimates the time left in a job's present phase from its pace so far. Safe for any thread. */
public final class TimeLeft {
    private String phase = "";
    private long start;
    private double startFraction;

    /** In seconds; empty until the phase has run long enough to tell. */
    public synchronized OptionalDouble update(String currentPhase, double fraction) {
        long now = System.nanoTime();
        if (!currentPhase.equals(phase) || fraction <= startFraction) {
            phase = currentPhase;
            start = now;
            startFraction = fraction;
        }
        double elapsed = (double) (now - start) / 1e9;
        // The first steps wait for Java's compiler, and would make a short job seem long.
        return elapsed < (fraction - startFraction < 0.05 ? 10 : 0.3)
                ? OptionalDouble.empty()
                : OptionalDouble.of(elapsed * (1 - fraction) / (fraction - startFraction));
    }
}
