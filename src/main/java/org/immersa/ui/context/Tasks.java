package org.immersa.ui.context;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.immersa.compute.Monitor;

/** Runs all that takes time, so that the window's thread never does. */
public final class Tasks {
    /** It runs on a background thread, and must not touch the context. */
    public interface Work<T> {
        T run(Monitor monitor) throws IOException;
    }

    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "immersa-task");
        thread.setDaemon(true);
        return thread;
    });
    private final ObservableList<Task> running = FXCollections.observableArrayList();
    private final List<Task> exports = new ArrayList<>();
    private final Consumer<Throwable> onFailure;

    Tasks(Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
    }

    /**
     * Starts a task that the status bar shows, with its progress and a button that cancels it. A failure becomes a
     * notice.
     *
     * @param done gets the result on the window's thread, unless the task was cancelled
     */
    public <T> Task start(String title, Work<T> work, Consumer<T> done) {
        Task task = new Task(title, onFailure);
        running.add(task);
        Monitor monitor = task.monitor();
        execute(
                () -> work.run(monitor),
                result -> end(task, () -> {
                    task.succeed();
                    done.accept(result);
                }),
                fault -> end(task, () -> task.fail(fault)));
        return task;
    }

    /** Starts a task that writes files for the user. The window does not close on one without asking. */
    public <T> Task export(String title, Work<T> work, Consumer<T> done) {
        Task task = start(title, work, done);
        exports.add(task);
        task.whenEnded(() -> exports.remove(task));
        return task;
    }

    /** Those that are under way. */
    public List<Task> exports() {
        return exports.stream().filter(task -> !task.isCancelled()).toList();
    }

    /** A new lane for short computations, in which a newer request replaces one that has not started. */
    public Lane lane() {
        return new Lane(this, onFailure);
    }

    public ObservableList<Task> running() {
        return running;
    }

    private void end(Task task, Runnable outcome) {
        try {
            if (!task.isCancelled()) {
                outcome.run();
            }
        } finally {
            running.remove(task);
            task.end();
        }
    }

    <T> void execute(Callable<T> work, Consumer<T> done, Consumer<Throwable> failed) {
        if (threads.isShutdown()) {
            return;
        }
        threads.execute(() -> {
            try {
                T result = work.call();
                deliver(() -> done.accept(result));
            } catch (Exception | Error e) {
                deliver(() -> failed.accept(e));
            }
        });
    }

    private void deliver(Runnable outcome) {
        Platform.runLater(() -> {
            if (!threads.isShutdown()) {
                outcome.run();
            }
        });
    }

    void close() {
        running.forEach(Task::cancel);
        threads.shutdown();
    }
}
