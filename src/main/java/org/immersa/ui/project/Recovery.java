package org.immersa.ui.project;

import java.io.IOException;
import java.nio.file.Path;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.immersa.model.Model;
import org.immersa.study.system.Failures;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Document;
import org.immersa.ui.context.Lane;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** Autosaves unsaved work soon after each edit, and offers what a crash left behind. */
final class Recovery {
    private static final Duration DELAY = Duration.seconds(1.5);

    private final Context context;
    private final Autosave autosave;
    private final Lane lane;

    Recovery(Context context) {
        this.context = context;
        autosave = new Autosave(context.settings().folder().resolve("autosave"));
        lane = context.tasks().lane();
    }

    void start(ObservableValue<String> title) {
        PauseTransition wait = new PauseTransition(DELAY);
        wait.setOnFinished(event -> save(null));
        // It is not put off by further edits, or steady work would never be saved.
        context.document().modelProperty().addListener((source, before, now) -> wait.play());
        title.addListener((source, before, now) -> wait.play());
        context.onClose(() -> {
            wait.stop();
            try {
                autosave.close();
            } catch (IOException e) {
                System.err.println(Failures.explain(e).orElseThrow());
            }
        });
        context.tasks()
                .start(
                        "Looking for unsaved work",
                        monitor -> autosave.orphans(),
                        orphans -> orphans.stream().limit(2).forEach(this::offer));
    }

    /** A recovered copy is deleted only once this process has its own. */
    private void save(Autosave.@Nullable Orphan replaced) {
        Document document = context.document();
        Model model = document.model();
        Path origin = document.file().orElse(null);
        boolean modified = ModelFiles.holdsWork(document);
        lane.submit(
                () -> {
                    if (modified) {
                        autosave.write(model, origin);
                    } else {
                        autosave.clear();
                    }
                    if (replaced != null) {
                        replaced.discard();
                    }
                    return model;
                },
                saved -> {});
    }

    private void offer(Autosave.Orphan orphan) {
        String name = orphan.origin() != null
                ? orphan.origin().getFileName().toString()
                : orphan.model().title().isBlank()
                        ? "an untitled model"
                        : "\"" + orphan.model().title() + "\"";
        context.shell()
                .notices()
                .offerLasting(
                        "Immersa ended with unsaved changes to " + name + ".",
                        Controls.button(
                                "Recover",
                                () -> context.shell().confirmDiscard(() -> {
                                    context.document().open(orphan.model(), orphan.origin());
                                    context.document().markSaved(null, orphan.origin());
                                    save(orphan);
                                })),
                        Controls.button("Discard", () -> save(orphan)));
    }
}
