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
import org.immersa.ui.context.Task;
import org.immersa.ui.context.Tasks;
import org.immersa.ui.look.Controls;

/** The status bar's view of the background tasks. One that ends quickly never appears. */
final class TaskStrip {
    private static final Duration PATIENCE = Duration.millis(300);

    private final HBox strip = Controls.row();

    TaskStrip(Tasks tasks) {
        strip.setMinWidth(Region.USE_PREF_SIZE);
        tasks.running().forEach(this::watch);
        tasks.running().addListener((ListChangeListener<Task>) change -> {
            while (change.next()) {
                change.getAddedSubList().forEach(this::watch);
            }
        });
    }

    Node node() {
        return strip;
    }

    private void watch(Task task) {
        PauseTransition wait = new PauseTransition(PATIENCE);
        wait.setOnFinished(event -> show(task));
        task.whenEnded(wait::stop);
        wait.play();
    }

    private void show(Task task) {
        Label text = new Label();
        text.textProperty().bind(task.progress().map(TaskStrip::words));
        ProgressBar bar = new ProgressBar();
        bar.progressProperty().bind(task.progress().map(progress -> Math.max(0, progress.fraction())));
        bar.getStyleClass().add(Styles.SMALL);
        HBox entry = Controls.row(text, bar, Controls.iconButton("close", "Cancel", task::cancel));
        strip.getChildren().add(entry);
        task.whenEnded(() -> strip.getChildren().remove(entry));
    }

    private static String words(Task.Progress progress) {
        return progress.phase()
                + (progress.fraction() <= 0 ? "" : " " + Math.round(100 * progress.fraction()) + " %")
                + (progress.secondsLeft().isEmpty()
                        ? ""
                        : ", " + Units.duration(Math.ceil(progress.secondsLeft().getAsDouble())) + " left");
    }
}
