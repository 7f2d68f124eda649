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
        List<Runnable> helpers = new ArrayList<>();
        for (int k = 1; k < Math.min(threads, count); k++) {
            helpers.add(start(worker));
        }
        worker.run();
        // A helper that has not started, because the pool is busy with another job, finds no task left.
        helpers.forEach(Runnable::run);
        rethrow(failure);
    }

    private static void rethrow(AtomicReference<Throwable> failure) {
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        } else if (failure.get() instanceof Error e) {
            throw e;
        }
    }

    /**
     * Starts a task on another thread. The action that it returns waits for the task and throws what that threw. If no thread
     * has been free, the action runs the task itself.
     */
    public static Runnable start(Runnable task) {
        AtomicBoolean claim = new AtomicBoolean();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        ForkJoinTask<?> helper = ForkJoinPool.commonPool().submit(() -> {
            try {
                if (!claim.getAndSet(true)) {
                    task.run();
                }
            } catch (RuntimeException | Error e) {
                failure.set(e);
            }
        });
        return () -> {
            if (claim.getAndSet(true)) {
                await(helper);
                rethrow(failure);
            } else {
                task.run();
            }
        };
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
