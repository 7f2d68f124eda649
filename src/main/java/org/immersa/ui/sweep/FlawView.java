package org.immersa.ui.sweep;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.immersa.plot.Graph;
import org.immersa.study.detection.Flaws.Flaw;
import org.immersa.study.job.Executor;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Task;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Plot;
import org.jspecify.annotations.Nullable;

/** One flaw of a detection curve: its values, its trace, and its waves at the time cursor. The model stays as it is. */
final class FlawView {
    private final Context context;
    private final Label words = Controls.label("");
    private final Button use = Controls.button("Use it", this::use);
    private final Plot echo;
    private final Plot waves;
    private final BooleanProperty hasFlaw = new SimpleBooleanProperty();
    private final VBox node;
    private @Nullable Swept swept;
    private int chosen = -1;
    private @Nullable Task task;
    private @Nullable FlawFilm film;
    private boolean seen;

    FlawView(Context context) {
        this.context = context;
        echo = context.timePlot();
        echo.setId("flaw-echo");
        waves = new Plot(context.display().look());
        waves.setId("flaw-waves");
        words.setId("flaw-words");
        use.setId("use-flaw");
        use.setMinWidth(Region.USE_PREF_SIZE);
        Controls.explain(use, "Give the model this flaw's values");
        HBox heading = Controls.row(words, Controls.spring(), use);
        heading.setStyle("-fx-padding: 0 0.75em;");
        HBox plots = new HBox(echo, waves);
        HBox.setHgrow(echo, Priority.ALWAYS);
        HBox.setHgrow(waves, Priority.ALWAYS);
        VBox.setVgrow(plots, Priority.ALWAYS);
        node = new VBox(heading, plots);
        context.playback().time().addListener((source, before, now) -> paint());
        context.display().look().addListener((source, before, now) -> paint());
        context.display().chosenMap().addListener((source, before, now) -> paint());
        context.display().field().addListener((source, before, now) -> film());
        clear();
    }

    VBox node() {
        return node;
    }

    ReadOnlyBooleanProperty hasFlaw() {
        return hasFlaw;
    }

    /** The variant on show; negative if there is none. */
    int chosen() {
        return chosen;
    }

    /** Frames are painted only while the user can see them. */
    void setSeen(boolean now) {
        seen = now;
        paint();
    }

    void clear() {
        swept = null;
        chosen = -1;
        film();
        hasFlaw.set(false);
        words.setText("");
        echo.show(Graph.message(""));
        waves.show(Graph.message(""));
    }

    void show(DetectionCharts charts, Flaw flaw) {
        int variant = flaw.number() - 1;
        words.setText("Flaw " + flaw.number() + (charts.isHit(flaw) ? ", a hit: " : ", a miss: ")
                + charts.swept().describe(variant));
        echo.show(charts.echo(variant));
        hasFlaw.set(true);
        if (variant != chosen) {
            swept = charts.swept();
            chosen = variant;
            film();
        }
    }

    private void film() {
        if (task != null) {
            task.cancel();
        }
        film = null;
        Swept from = swept;
        if (from != null) {
            int variant = chosen;
            String field = context.display().field().get();
            Executor executor = context.executor();
            waves.show(Graph.message("Running this flaw…"));
            task = context.tasks()
                    .start(
                            "Filming flaw " + (variant + 1),
                            monitor -> new FlawFilm(executor, from, variant, field, monitor),
                            made -> {
                                film = made;
                                context.playback().seek(made.climax());
                                paint();
                            });
        }
    }

    private void paint() {
        if (film != null && seen) {
            waves.show(
                    film.at(context.playback().time().get(), context.display().colourMap()));
        }
    }

    private void use() {
        if (swept != null) {
            swept.use(context, chosen);
        }
    }
}
