package org.immersa.ui.sweep;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.stage.FileChooser;
import org.immersa.compute.Monitor;
import org.immersa.io.file.Disk;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.study.Estimate;
import org.immersa.study.Mode;
import org.immersa.study.ParameterSweep;
import org.immersa.study.Result;
import org.immersa.study.Study;
import org.immersa.study.Variation;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Job;
import org.immersa.ui.context.Take;
import org.jspecify.annotations.Nullable;

/** Runs one sweep at a time in the background, and exports it. */
final class SweepRuns {
    private final Context context;
    private final Runnable onVariant;
    private final ObjectProperty<@Nullable SweepResults> results = new SimpleObjectProperty<>();
    private @Nullable Job job;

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
    ObjectProperty<@Nullable SweepResults> results() {
        return results;
    }

    void start(List<Variation> variations) {
        stop();
        Model model = context.model();
        Study study = context.study();
        Result pinned = Optional.ofNullable(context.results().pinned().get())
                .map(Take::result)
                .orElse(null);
        if (variations.stream()
                .anyMatch(variation -> variation.shape() >= model.shapes().size())) {
            context.shell().notices().tell("That shape has been deleted. Choose another, or draw one inside S_rec.");
        } else {
            job = context.jobs()
                    .start(
                            "Sweeping",
                            monitor -> sweep(
                                    study,
                                    quickest(study, new ParameterSweep(model, variations), monitor),
                                    pinned,
                                    monitor),
                            done -> onVariant.run());
        }
    }

    /** Writes the results of a sweep that is complete. */
    void export() {
        SweepResults shown = Objects.requireNonNull(results.get());
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Name a folder for the sweep");
        chooser.setInitialFileName(context.document().file().map(Disk::stem).orElse("model") + "-sweep");
        Consumer<Path> tell = table -> context.shell()
                .notices()
                .tell("Wrote the traces of " + shown.sweep().size() + " variants. " + table + " lists them.");
        context.shell()
                .chooseFile(chooser, true)
                .ifPresent(folder ->
                        context.jobs().start("Exporting the sweep", monitor -> shown.write(folder, monitor), tell));
    }

    /** A short sweep should not wait for a long build: the live exterior then stands in, as it does in the panels. */
    private ParameterSweep quickest(Study study, ParameterSweep sweep, Monitor monitor) {
        Model base = sweep.base();
        study.require(base, Mode.LOCAL, monitor);
        if (study.isReady(base)) {
            return sweep;
        }
        Estimate estimate = study.estimate(base);
        Estimate.LibraryEstimate library = estimate.library();
        if (library == null || library.runsToPayOff(estimate.fullSeconds()).orElse(Integer.MAX_VALUE) <= sweep.size()) {
            return sweep;
        }
        String news = "This sweep uses the live exterior, since " + sweep.size() + " variants would not repay the "
                + Units.duration(library.buildSeconds()) + " that the library takes to build.";
        Platform.runLater(() -> context.shell().notices().tell(news));
        return new ParameterSweep(base.withImmersionSetting("exterior", Immersion.Exterior.LIVE), sweep.variations());
    }

    private SweepResults sweep(Study study, ParameterSweep sweep, @Nullable Result pinned, Monitor monitor) {
        Result reference = pinned != null ? pinned : study.run(sweep.base(), Mode.LOCAL, monitor);
        SweepResults growing = new SweepResults(sweep, reference.traces(), pinned != null ? "the pin" : "the model");
        Platform.runLater(() -> results.set(growing));
        sweep.run(
                study,
                reference.traces(),
                index -> true,
                outcome -> {
                    growing.add(outcome);
                    Platform.runLater(onVariant);
                },
                monitor);
        return growing;
    }

    private void stop() {
        if (job != null) {
            job.cancel();
        }
    }
}
