package org.immersa.ui.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.stage.FileChooser;
import javafx.util.Duration;
import org.immersa.compute.Monitor;
import org.immersa.io.file.Disk;
import org.immersa.io.results.PodFolder;
import org.immersa.io.results.SweepFolder;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.study.Mode;
import org.immersa.study.detection.Pod;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job.Haste;
import org.immersa.study.job.Plan;
import org.immersa.study.job.Shard;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.SweepResults;
import org.immersa.study.job.SweepTable;
import org.immersa.study.job.Variation;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Film;
import org.immersa.ui.context.LongWork;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.Task;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** Runs one sweep at a time in the background, and exports it. */
final class SweepRuns {
    /** Variants may end far more often than the eye can follow, and each redraw takes time from them. */
    private static final Duration BETWEEN_REDRAWS = Duration.millis(250);

    private final Context context;
    private final PauseTransition redraw = new PauseTransition(BETWEEN_REDRAWS);
    private final ObjectProperty<@Nullable Swept> results = new SimpleObjectProperty<>();
    private @Nullable Task task;

    /** {@code onVariant} runs on the window's thread soon after the results have grown. */
    SweepRuns(Context context, Runnable onVariant) {
        this.context = context;
        redraw.setOnFinished(event -> onVariant.run());
        context.document().onOpen(() -> {
            stop();
            results.set(null);
        });
    }

    /** The results of the last sweep, which may still be running. */
    ObjectProperty<@Nullable Swept> results() {
        return results;
    }

    boolean isRunning() {
        return context.tasks().running().contains(task);
    }

    /** With no ranges, it runs the model's own variants. Ranges are run without their noise and their reference, which would spoil a misfit. */
    void start(List<Variation> variations) {
        stop();
        Model model = context.model();
        Take pin = context.results().pinned().get();
        task = context.tasks()
                .start(
                        "Sweeping",
                        monitor -> sweep(
                                model,
                                new Sweep(variations.isEmpty() ? model : model.withVariants(null), variations),
                                pin,
                                monitor),
                        this::tellDoubts);
    }

    /** Writes the results of a sweep that is complete, with any detection curve in a folder of its own among them. */
    void export(Optional<Pod> pod) {
        Swept shown = Objects.requireNonNull(results.get());
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Name a folder for the sweep");
        chooser.setInitialFileName(context.document().file().map(Disk::stem).orElse("model") + "-sweep");
        context.shell()
                .chooseFile(chooser, true)
                .ifPresent(folder -> context.tasks()
                        .export(
                                "Exporting the sweep",
                                monitor -> {
                                    List<String> notes =
                                            new ArrayList<>(SweepFolder.write(folder, shown.results(), monitor));
                                    if (pod.isPresent()) {
                                        notes.addAll(
                                                PodFolder.write(folder.resolve("pod"), pod.get(), List.of(), true));
                                    }
                                    return notes;
                                },
                                notes -> context.shell()
                                        .notices()
                                        .tell(("Wrote the traces of "
                                                        + shown.sweep().size() + " variants. "
                                                        + SweepFolder.tableIn(folder, shown.sweep()) + " lists them. "
                                                        + String.join(" ", notes))
                                                .strip())));
    }

    private SweepTable sweep(Model model, Sweep sweep, @Nullable Take pin, Monitor monitor) {
        Executor executor = context.executor();
        Plan plan = executor.plan(sweep.job().with(Haste.IF_IT_PAYS), monitor);
        if (executor.planner().seconds(plan) > LongWork.SECONDS
                || plan.route() == Plan.Route.LIVE_FOR_NOW
                || (plan.mode() == Mode.FULL && model.immersion() != null)) {
            String choice = executor.planner().describe(plan);
            Platform.runLater(() -> context.shell().notices().tell(choice));
        }
        Result pinned = pin == null ? null : pin.result();
        SweepResults growing = new SweepResults(
                pinned == null ? executor : executor.reusing(pinned, List.of()),
                sweep,
                plan,
                pinned == null ? null : pinned.model(),
                Film.BUDGET_BYTES,
                () -> Platform.runLater(redraw::play),
                monitor);
        Platform.runLater(() -> results.set(new Swept(growing, model, pinned != null ? "the pin" : "the model")));
        executor.run(plan, Shard.WHOLE, growing, monitor);
        return growing.table();
    }

    /** The warnings about the model as drawn are in the advice panel already. */
    private void tellDoubts(SweepTable table) {
        List<String> known = context.results().problems().get().stream()
                .map(Problem::message)
                .toList();
        List<String> doubts = Stream.concat(table.failures().stream(), table.warnings().stream())
                .filter(doubt -> !known.contains(doubt))
                .toList();
        if (!doubts.isEmpty()) {
            context.shell()
                    .notices()
                    .warn(Words.sentence(doubts.get(0))
                            + (doubts.size() > 1 ? " The exported report has " + (doubts.size() - 1) + " more." : ""));
        }
    }

    private void stop() {
        if (task != null) {
            task.cancel();
        }
    }
}
