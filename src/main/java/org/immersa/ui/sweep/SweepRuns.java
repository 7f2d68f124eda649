package org.immersa.ui.sweep;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.stage.FileChooser;
import org.immersa.compute.Monitor;
import org.immersa.io.file.Disk;
import org.immersa.io.results.SweepFolder;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.study.Mode;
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
import org.immersa.ui.context.Take;
import org.immersa.ui.context.Task;
import org.jspecify.annotations.Nullable;

/** Runs one sweep at a time in the background, and exports it. */
final class SweepRuns {
    private final Context context;
    private final Runnable onVariant;
    private final ObjectProperty<@Nullable SweepCharts> results = new SimpleObjectProperty<>();
    private @Nullable Task task;

    /** {@code onVariant} runs on the window's thread each time that the results have grown. */
    SweepRuns(Context context, Runnable onVariant) {
        this.context = context;
        this.onVariant = onVariant;
        context.document().onOpen(() -> {
            stop();
            results.set(null);
        });
    }

    /** The results of the last sweep, which may still be running. */
    ObjectProperty<@Nullable SweepCharts> results() {
        return results;
    }

    void start(List<Variation> variations) {
        stop();
        Model model = context.model();
        Take pin = context.results().pinned().get();
        task = context.tasks()
                .start(
                        "Sweeping",
                        monitor -> sweep(model, new Sweep(model, variations), pin, monitor),
                        this::tellDoubts);
    }

    /** Writes the results of a sweep that is complete. */
    void export() {
        SweepCharts shown = Objects.requireNonNull(results.get());
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Name a folder for the sweep");
        chooser.setInitialFileName(context.document().file().map(Disk::stem).orElse("model") + "-sweep");
        context.shell()
                .chooseFile(chooser, true)
                .ifPresent(folder -> context.tasks()
                        .start(
                                "Exporting the sweep",
                                monitor -> SweepFolder.write(folder, shown.results(), monitor),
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
        if (plan.route() == Plan.Route.LIVE_FOR_NOW || (plan.mode() == Mode.FULL && model.immersion() != null)) {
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
                () -> Platform.runLater(onVariant),
                monitor);
        Platform.runLater(() -> results.set(new SweepCharts(growing, model, pinned != null ? "the pin" : "the model")));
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
                    .warn(doubts.get(0)
                            + (doubts.size() > 1 ? " The exported report has " + (doubts.size() - 1) + " more." : ""));
        }
    }

    private void stop() {
        if (task != null) {
            task.cancel();
        }
    }
}
