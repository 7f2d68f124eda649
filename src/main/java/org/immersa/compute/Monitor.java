package org.immersa.compute;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** How a job tells of its progress and learns that it should stop. Any of the job's threads may call it. */
public interface Monitor {
    Monitor NONE = new Monitor() {};

    /** A phase, named as the user should read it ("Building library"), has got this far, from 0 to 1. */
    default void progress(String phase, double fraction) {}

    /** Called every few milliseconds. It may block to pause the job, or throw CancellationException to end it. */
    default void checkpoint() {}

    /** The same monitor for a part of a job whose own progress should not be shown. */
    default Monitor quiet() {
        Monitor outer = this;
        return new Monitor() {
            @Override
            public void checkpoint() {
                outer.checkpoint();
            }
        };
    }

    /** Runs numbered tasks in parallel as one phase. */
    default void forEach(String phase, int count, int threads, IntConsumer task) {
        AtomicInteger done = new AtomicInteger();
        if (count > 0) {
            progress(phase, 0);
        }
        Parallel.forEach(count, threads, k -> {
            checkpoint();
            task.accept(k);
            progress(phase, (double) done.incrementAndGet() / count);
        });
    }
}
