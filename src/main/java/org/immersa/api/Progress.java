package org.immersa.api;

import java.util.concurrent.CancellationException;
import org.immersa.compute.Monitor;

/**
 * How far a call has got, and the means to stop it. Give it to {@link Immersa#watchedBy}, and ask it from another thread.
 */
public final class Progress {
    private volatile String phase = "";
    private volatile double fraction;
    private volatile boolean cancelled;

    final Monitor monitor = new Monitor() {
        @Override
        public void progress(String name, double done) {
            phase = name;
            fraction = done;
        }

        @Override
        public void checkpoint() {
            if (cancelled) {
                throw new CancellationException();
            }
        }
    };

    /** Of a call that has not begun. */
    public Progress() {}

    /** {@return what is being done, such as "Building library"} It is empty at first. */
    public String phase() {
        return phase;
    }

    /** {@return the share of that phase which is done, from 0 to 1} */
    public double fraction() {
        return fraction;
    }

    /** Makes the call throw {@link CancellationException} within moments. What it has stored is kept, and is carried on from next time. */
    public void cancel() {
        cancelled = true;
    }
}
