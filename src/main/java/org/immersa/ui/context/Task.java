package org.immersa.ui.context;

import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.immersa.compute.Monitor;
import org.immersa.study.system.TimeLeft;
import org.jspecify.annotations.Nullable;

/** Work in the background, as the window sees it. */
public final class Task {
    /** How far it has got; the fraction is negative while that is unknown. */
    public record Progress(String phase, double fraction, OptionalDouble secondsLeft) {}

    /** More reports than the eye can read would only slow the window. */
    private static final long NANOS_BETWEEN_REPORTS = 80_000_000;

    private final ReadOnlyObjectWrapper<Progress> progress;
    private final ReadOnlyBooleanWrapper ended = new ReadOnlyBooleanWrapper();
    private final AtomicReference<@Nullable Progress> unpublished = new AtomicReference<>();
    private final TimeLeft timeLeft = new TimeLeft();
    private final Object gate = new Object();
    private volatile boolean cancelled;
    private volatile boolean paused;
    private Consumer<Throwable> onFailure;
    private boolean succeeded;

    Task(String title, Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
        progress = new ReadOnlyObjectWrapper<>(new Progress(title, -1, OptionalDouble.empty()));
    }

    /** Whether it has ended with its result, and so neither failed nor was cancelled. */
    public boolean hasSucceeded() {
        return succeeded;
    }

    void succeed() {
        succeeded = true;
    }

    public ReadOnlyObjectProperty<Progress> progress() {
        return progress.getReadOnlyProperty();
    }

    /** Its result, if one still comes, is dropped. */
    public void cancel() {
        cancelled = true;
        pause(false);
    }

    public boolean isCancelled() {
        return cancelled;
    }

    public void pause(boolean pause) {
        synchronized (gate) {
            paused = pause && !cancelled;
            gate.notifyAll();
        }
    }

    /** Runs once its thread has stopped, whether it finished, failed or was cancelled. */
    public void whenEnded(Runnable action) {
        ended.addListener((source, before, now) -> action.run());
    }

    /** Takes the place of the notice that a failure gets. */
    public void whenFailed(Consumer<Throwable> handler) {
        onFailure = handler;
    }

    void fail(Throwable fault) {
        onFailure.accept(fault);
    }

    void end() {
        ended.set(true);
    }

    Monitor monitor() {
        return new Monitor() {
            private volatile long lastReport = System.nanoTime();
            private volatile String reportedPhase = "";

            @Override
            public void progress(String phase, double fraction) {
                long now = System.nanoTime();
                if (now - lastReport < NANOS_BETWEEN_REPORTS && phase.equals(reportedPhase)) {
                    return;
                }
                lastReport = now;
                reportedPhase = phase;
                // However often a task reports, at most one report waits for the window's thread.
                if (unpublished.getAndSet(new Progress(phase, fraction, timeLeft.update(phase, fraction))) == null) {
                    Platform.runLater(() -> progress.set(unpublished.getAndSet(null)));
                }
            }

            @Override
            public void checkpoint() {
                if (paused) {
                    awaitResumption();
                }
                if (cancelled) {
                    throw new CancellationException();
                }
            }
        };
    }

    private void awaitResumption() {
        synchronized (gate) {
            try {
                while (paused) {
                    gate.wait();
                }
            } catch (InterruptedException e) {
                cancelled = true;
                Thread.currentThread().interrupt();
            }
        }
    }
}
