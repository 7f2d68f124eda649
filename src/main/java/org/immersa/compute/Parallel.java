package org.immersa.compute;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** Shares numbered tasks among threads. */
public final class Parallel {
    private Parallel() {}

    /**
     * Runs tasks 0 to count - 1 on up to {@code threads} threads, the caller's included. After a failure no further task
     * starts, and it is thrown as it was once all have stopped.
     */
    public static void forEach(int count, int threads, IntConsumer task) {
        if (Math.min(threads, count) <= 1) {
            for (int k = 0; k < count; k++) {
                task.accept(k);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable worker = () -> {
            try {
                for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
                    task.accept(k);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                next.set(count);
            }
        };
        List<ForkJoinTask<?>> helpers = new ArrayList<>();
        List<AtomicBoolean> claims = new ArrayList<>();
        for (int k = 1; k < Math.min(threads, count); k++) {
            AtomicBoolean claim = new AtomicBoolean();
            claims.add(claim);
            helpers.add(ForkJoinPool.commonPool().submit(() -> {
                if (!claim.getAndSet(true)) {
                    worker.run();
                }
            }));
        }
        worker.run();
        for (int k = 0; k < helpers.size(); k++) {
            // A helper that has not started, because the pool is busy with another job, is not waited for.
            if (claims.get(k).getAndSet(true)) {
                await(helpers.get(k));
            }
        }
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        } else if (failure.get() instanceof Error e) {
            throw e;
        }
    }

    /** Helpers mostly finish within microseconds of the caller, sooner than a parked thread would wake. */
    private static void await(ForkJoinTask<?> helper) {
        long patience = System.nanoTime() + 300_000;
        while (!helper.isDone() && System.nanoTime() - patience < 0) {
            Thread.onSpinWait();
        }
        helper.quietlyJoin();
    }
}
