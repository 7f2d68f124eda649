package org.immersa.ui.context;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.immersa.study.advice.CoarseDraft;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.run.Result;
import org.jspecify.annotations.Nullable;

/** Runs every shot of a model in the background, one series at a time, and holds the results as they arrive. */
public final class ShotSeries {
    /**
     * The shots that have run so far, in order.
     *
     * @param drawn the model in the document; the shots may be those of its coarse draft
     */
    public record Shown(Model drawn, List<Result> results, int planned, boolean coarse) {
        /** What the user should know of it, given the present model; empty if nothing. */
        public String note(Model present) {
            return !drawn.equals(present)
                    ? "outdated"
                    : results.size() < planned
                            ? results.size() + " of " + planned + " shots"
                            : coarse ? "coarse draft" : "";
        }

        public List<String> warnings() {
            return results.stream()
                    .flatMap(result -> result.warnings().stream())
                    .distinct()
                    .toList();
        }
    }

    private final Context context;
    private final long nanosBetweenUpdates;
    private final ObjectProperty<@Nullable Shown> shown = new SimpleObjectProperty<>();
    private @Nullable Task task;

    /** Marks the series whose shots are still wanted. */
    private @Nullable Object running;

    /** A growing series is shown no more often than every so many seconds. */
    public ShotSeries(Context context, double secondsBetweenUpdates) {
        this.context = context;
        nanosBetweenUpdates = (long) (1e9 * secondsBetweenUpdates);
        context.document().onOpen(() -> {
            cancel();
            shown.set(null);
        });
    }

    public ObservableValue<@Nullable Shown> shown() {
        return shown;
    }

    /** Runs the present model's series, or first asks the user if that would take long. {@code name} is a noun: "Shot series". */
    public void start(String name) {
        cancel();
        Model model = context.model();
        Executor executor = context.executor();
        task = context.tasks()
                .start(
                        name,
                        monitor -> executor.planner().seconds(executor.plan(Job.of(model, null), monitor)),
                        seconds -> LongWork.start(
                                context,
                                "The " + name.toLowerCase(Locale.ROOT),
                                seconds,
                                () -> run(name, model, model),
                                factor -> run(name, model, CoarseDraft.of(model, factor))));
    }

    private void run(String name, Model drawn, Model model) {
        cancel();
        Executor executor = context.executor();
        Object ticket = new Object();
        running = ticket;
        Function<List<Result>, Shown> soFar = done -> new Shown(drawn, done, Shots.count(model), !model.equals(drawn));
        AtomicLong lastUpdate = new AtomicLong(System.nanoTime());
        Consumer<List<Result>> update = done -> {
            if (System.nanoTime() - lastUpdate.get() > nanosBetweenUpdates) {
                lastUpdate.set(System.nanoTime());
                Platform.runLater(() -> {
                    if (ticket.equals(running)) {
                        shown.set(soFar.apply(done));
                    }
                });
            }
        };
        task = context.tasks()
                .start(
                        name,
                        monitor -> executor.results(executor.plan(Job.of(model, null), monitor), update, monitor),
                        done -> shown.set(soFar.apply(done)));
    }

    private void cancel() {
        running = null;
        if (task != null) {
            task.cancel();
        }
    }
}
