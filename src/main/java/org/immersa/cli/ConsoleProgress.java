package org.immersa.cli;

import java.io.PrintWriter;
import java.util.OptionalDouble;
import org.immersa.compute.Monitor;
import org.immersa.model.Units;
import org.immersa.study.system.TimeLeft;

/** Prints a job's progress, about once a second. Quick jobs print nothing. */
final class ConsoleProgress implements Monitor {
    private final PrintWriter err;
    private final TimeLeft timeLeft = new TimeLeft();
    private final long start = System.nanoTime();
    private long next = start + 500_000_000;

    ConsoleProgress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void progress(String phase, double fraction) {
        OptionalDouble left = timeLeft.update(phase, fraction);
        long now = System.nanoTime();
        if (now - next >= 0 && fraction < 1) {
            // Long jobs print less often, to keep their logs short.
            next = now + Math.max(1_000_000_000, (now - start) / 20);
            err.println(phase + ": " + (int) (100 * fraction) + " %"
                    + (left.isPresent() ? ", " + Units.duration(left.getAsDouble()) + " left" : ""));
        }
    }
}
