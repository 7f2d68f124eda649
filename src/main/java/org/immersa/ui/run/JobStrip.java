package org.immersa.ui.run;

import atlantafx.base.theme.Styles;
import javafx.animation.PauseTransition;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.util.Duration;
import org.immersa.model.Units;
import org.immersa.ui.context.Job;
import org.immersa.ui.context.Jobs;
import org.immersa.ui.look.Controls;

/** The status bar's view of the background jobs. One that ends quickly never appears. */
final class JobStrip {
    private static final Duration PATIENCE = Duration.millis(300);

    private final HBox strip = Controls.row();

    JobStrip(Jobs jobs) {
        strip.setMinWidth(Region.USE_PREF_SIZE);
        jobs.running().forEach(this::watch);
        jobs.running().addListener((ListChangeListener<Job>) change -> {
            while (change.next()) {
                change.getAddedSubList().forEach(this::watch);
            }
        });
    }

    Node node() {
        return strip;
    }

    private void watch(Job job) {
        PauseTransition wait = new PauseTransition(PATIENCE);
        wait.setOnFinished(event -> show(job));
        job.whenEnded(wait::stop);
        wait.play();
    }

    private void show(Job job) {
        Label text = new Label();
        text.textProperty().bind(job.progress().map(JobStrip::words));
        ProgressBar bar = new ProgressBar();
        bar.progressProperty().bind(job.progress().map(progress -> Math.max(0, progress.fraction())));
        bar.getStyleClass().add(Styles.SMALL);
        HBox entry = Controls.row(text, bar, Controls.iconButton("close", "Cancel", job::cancel));
        strip.getChildren().add(entry);
        job.whenEnded(() -> strip.getChildren().remove(entry));
    }

    private static String words(Job.Progress progress) {
        return progress.phase()
                + (progress.fraction() <= 0 ? "" : " " + Math.round(100 * progress.fraction()) + " %")
                + (progress.secondsLeft().isEmpty()
                        ? ""
                        : ", " + Units.duration(Math.ceil(progress.secondsLeft().getAsDouble())) + " left");
    }
}
