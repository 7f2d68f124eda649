package org.immersa.ui.context;

import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Background computations, one at a time, of which only the latest matters. The next starts once the last one's result
 * has been taken, so the two may share a buffer.
 */
public final class Lane {
    private final Tasks tasks;
    private final Consumer<Throwable> onFailure;
    private @Nullable Runnable waiting;
    private boolean busy;

    Lane(Tasks tasks, Consumer<Throwable> onFailure) {
        this.tasks = tasks;
        this.onFailure = onFailure;
    }

    /** The work runs in the background, and {@code done} on the window's thread. */
    public <T> void submit(Callable<T> work, Consumer<T> done) {
        waiting = () -> tasks.execute(
                work, result -> finish(() -> done.accept(result)), fault -> finish(() -> onFailure.accept(fault)));
        if (!busy) {
            startNext();
        }
    }

    /** Whether a result is still to come. */
    public boolean isBusy() {
        return busy;
    }

    private void finish(Runnable outcome) {
        try {
            outcome.run();
        } finally {
            startNext();
        }
    }

    private void startNext() {
        Runnable next = waiting;
        waiting = null;
        busy = next != null;
        if (next != null) {
            next.run();
        }
    }
}
