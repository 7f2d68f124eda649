package org.immersa.ui.context;

import java.util.List;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.immersa.study.system.Failures;
import org.immersa.ui.look.Controls;

/** A strip above the panels, for news that needs no answer and so should block nothing. */
public final class Notices {
    private static final Duration LINGER = Duration.seconds(12);
    private static final int MOST = 3;

    private final VBox strip = new VBox();

    Notices() {
        strip.setId("notices");
    }

    /** It goes away by itself. */
    public void tell(String text) {
        Node notice = add(text, "information-outline", "news", List.of());

        PauseTransition wait = new PauseTransition(LINGER);
        wait.setOnFinished(event -> strip.getChildren().remove(notice));
        notice.parentProperty().addListener((source, before, now) -> wait.stop());
        wait.play();
    }

    /** It stays until it is closed. */
    public void warn(String text) {
        add(text, "alert-outline", "trouble", List.of());
    }

    /** It stays until it is closed, or one of its buttons is pressed. */
    public void offer(String text, Button... buttons) {
        add(text, "information-outline", "news", List.of(buttons));
    }

    /** An offer that has nothing to do with the open model, and so outlasts it. */
    public void offerLasting(String text, Button... buttons) {
        add(text, "information-outline", "lasting", List.of(buttons));
    }

    /** An offer that takes the place of the last one with its id. With no text it only withdraws that. */
    public void offerAs(String id, String text, Button... buttons) {
        strip.getChildren().removeIf(notice -> id.equals(notice.getId()));
        if (!text.isEmpty()) {
            add(text, "information-outline", "news", List.of(buttons)).setId(id);
        }
    }

    /** Explains a failed task. A fault in the program also gets its stack trace on standard error. */
    public void failure(Throwable fault) {
        Optional<String> explained = Failures.explain(fault);
        if (explained.isEmpty()) {
            fault.printStackTrace(System.err);
        }
        warn(explained.orElse("Immersa met a fault of its own (" + fault + "). Your model is unchanged."));
    }

    /** Closes the warnings, once what they speak of has passed. */
    public void clearWarnings() {
        strip.getChildren().removeIf(notice -> notice.getStyleClass().contains("trouble"));
    }

    /** Closes all that speaks of the model, when another is opened. */
    void clearForNewModel() {
        strip.getChildren().removeIf(notice -> !notice.getStyleClass().contains("lasting"));
    }

    Node node() {
        return strip;
    }

    private Node add(String text, String icon, String style, List<Button> buttons) {
        Label label = Controls.paragraph(Controls.capitalised(text));
        HBox notice = Controls.row(Controls.icon(icon), label, Controls.spring());
        Runnable close = () -> strip.getChildren().remove(notice);
        buttons.forEach(button -> button.addEventHandler(ActionEvent.ACTION, event -> close.run()));
        notice.getChildren().addAll(buttons);
        notice.getChildren().add(Controls.iconButton("close", "Close", close));
        notice.getStyleClass().addAll("notice", style);
        notice.setUserData(text);
        strip.getChildren().removeIf(other -> text.equals(other.getUserData()));
        strip.getChildren().remove(0, Math.max(0, strip.getChildren().size() - MOST + 1));
        strip.getChildren().add(notice);
        return notice;
    }
}
