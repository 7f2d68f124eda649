package org.immersa.ui.inversion;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import org.immersa.compute.Monitor;
import org.immersa.inversion.FreeNumber;
import org.immersa.inversion.HiddenTarget;
import org.immersa.inversion.Observations;
import org.immersa.io.results.ObservationFiles;
import org.immersa.io.results.StoredRuns;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.study.job.Executor;
import org.immersa.study.run.Outputs;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Take;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** Where an inversion's observed traces, or its baseline, come from. */
final class DataChoice {
    enum Origin {
        NONE("none"),
        HIDDEN("the hidden shapes"),
        PINNED("the pinned run"),
        FILE("a file, or a run's report…");

        private final String words;

        Origin(String words) {
            this.words = words;
        }
    }

    /** Runs in the background. */
    interface Loader {
        @Nullable
        Observations load(Monitor monitor);
    }

    final ComboBox<Origin> box;
    final VBox node;

    private final ComboBox<String> component = Controls.choice(
            "What the file's traces are, if it does not tell",
            name -> name.isEmpty() ? "As the file says" : Words.of(name));

    private final Context context;
    private @Nullable Path file;

    DataChoice(Context context, String id, String title, String help, List<Origin> origins) {
        this.context = context;
        box = Controls.choice(
                help,
                origin -> origin == Origin.FILE && file != null ? String.valueOf(file.getFileName()) : origin.words);
        box.setId(id);
        Controls.offer(box, origins);
        component.setId(id + "-component");
        box.setStyle("-fx-pref-width: 15em;");
        HBox fileRow = Controls.row(
                label("Component"),
                component,
                Controls.iconButton("folder-open-outline", "Choose another file", () -> choose(Origin.FILE)));
        Controls.show(fileRow, false);
        node = new VBox(6, Controls.row(label(title), box), fileRow);
        box.valueProperty().addListener((source, before, now) -> {
            Controls.show(fileRow, now == Origin.FILE);
            if (now != Origin.FILE) {
                file = null;
            } else if (file == null) {
                Platform.runLater(() -> choose(before));
            }
        });
    }

    private static Label label(String text) {
        Label label = new Label(text);
        label.setStyle("-fx-min-width: 6em;");
        return label;
    }

    private void choose(Origin before) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Choose a file of traces, or the report.json of a result folder or of one of its shots");
        Path chosen = context.shell()
                .chooseFile(chooser, false)
                .map(StoredRuns::surveyOf)
                .orElse(null);
        if (chosen != null) {
            // Going by another value makes the box show the file's name.
            box.setValue(Origin.PINNED);
            file = chosen;
        }
        box.setValue(chosen == null ? before : Origin.FILE);
    }

    /** Offers the components that a valid model records. */
    void offer(Model model) {
        Controls.offer(
                component,
                Stream.concat(Stream.of(""), Outputs.columns(model).stream()).toList());
    }

    /** Reads the window's state now, and the data later. */
    Loader loader(Model model, List<FreeNumber> fit) {
        Executor executor = context.executor();
        Path path = file;
        String named = Optional.ofNullable(component.getValue())
                .filter(name -> !name.isEmpty())
                .orElse(null);
        Result pinned = Optional.ofNullable(context.results().pinned().get())
                .map(Take::result)
                .orElse(null);

        return switch (box.getValue()) {
            case NONE -> monitor -> null;
            case HIDDEN -> monitor -> HiddenTarget.observed(model, fit, executor, monitor);
            case FILE -> monitor -> ObservationFiles.read(Objects.requireNonNull(path), model, named);
            case PINNED ->
                monitor -> {
                    if (pinned == null) {
                        throw new BadInputException(
                                "invert: no run is pinned. Pin a result, move the shape away, and invert again.");
                    }
                    return pinned.model().shots() == null
                            ? Observations.of("the pinned run", List.of(pinned.traces()))
                            : Observations.simulated("the pinned run", pinned.model(), null, executor, monitor);
                };
        };
    }
}
