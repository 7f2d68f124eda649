package org.immersa.compute;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Lets one job at a time do some long work. A job that waits for another can still be cancelled. */
public final class CancellableLock {
    private static final long MILLISECONDS_BETWEEN_CHECKPOINTS = 10;

    private final ReentrantLock lock = new ReentrantLock();
    private final String waitingPhase;

    /** For waits that are too short to tell of. */
    public CancellableLock() {
        this("");
    }

    /** A job that must wait reports that phase, so that its last one does not seem to hang. */
    public CancellableLock(String waitingPhase) {
        this.waitingPhase = waitingPhase;
    }

    public <T> T get(Monitor monitor, Supplier<T> work) {
        try {
            for (int tries = 0; !lock.tryLock(MILLISECONDS_BETWEEN_CHECKPOINTS, TimeUnit.MILLISECONDS); tries++) {
                if (tries == 0 && !waitingPhase.isEmpty()) {
                    monitor.progress(waitingPhase, 0);
                }
                monitor.checkpoint();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    public void run(Monitor monitor, Runnable work) {
        get(monitor, () -> {
            work.run();
            return this;
        });
    }
}
