package org.immersa.ui.context;

import java.util.List;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.event.ActionEvent;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.immersa.study.system.Failures;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** A strip above the panels, for news that needs no answer and so should block nothing. */
public final class Notices {
    private static final Duration LINGER = Duration.seconds(12);
    private static final int MOST = 3;

    private final VBox strip = new VBox();
    private @Nullable Node pressed;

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

    /** As {@link #offerAs}, for a question about what the user has just asked for. If that was by a button, it hangs from the button. */
    public void ask(String id, String text, Button... buttons) {
        offerAs(id, "");
        HBox question = add(text, "help-circle-outline", "news", List.of(buttons));
        question.setId(id);
        Node button = pressed;
        if (button != null && button.getScene() != null) {
            question.getStyleClass().add("hanging");
            question.setManaged(false);
            question.applyCss();
            question.autosize();
            hang(question, button);
        }
    }

    /** Remembers the button that was last pressed in an area, until the user does anything else. */
    void watchButtonsIn(Parent area) {
        area.addEventFilter(
                ActionEvent.ACTION, event -> pressed = event.getTarget() instanceof Button button ? button : null);
        area.sceneProperty().addListener((source, before, now) -> {
            if (now != null) {
                now.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> pressed = null);
                now.addEventFilter(KeyEvent.KEY_PRESSED, event -> pressed = null);
            }
        });
    }

    /** Under the button, or over it at the foot of the window. */
    private void hang(HBox question, Node button) {
        Bounds inScene = button.localToScene(button.getLayoutBounds());
        Bounds at = strip.sceneToLocal(inScene);
        boolean fitsBelow =
                inScene.getMaxY() + 2 * question.getHeight() < strip.getScene().getHeight();
        question.relocate(
                Math.rint(Math.max(0, Math.min(at.getMinX(), strip.getWidth() - question.getWidth()))),
                Math.rint(fitsBelow ? at.getMaxY() + 4 : at.getMinY() - question.getHeight() - 4));
    }

    /** Explains a failed task. A fault in the program also gets its stack trace on standard error. */
    public void failure(Throwable fault) {
        Optional<String> explained = Failures.explain(fault);
        if (explained.isEmpty()) {
            fault.printStackTrace(System.err);
        }
        warn(explained
                .map(Words::sentence)
                .orElse("Immersa met a fault of its own (" + fault + "). Your model is unchanged."));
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

    private HBox add(String text, String icon, String style, List<Button> buttons) {
        Label label = Controls.paragraph(Controls.capitalised(text));
        HBox notice = Controls.row(Controls.icon(icon), label, Controls.spring());
        Runnable close = () -> {
            // Otherwise the focus would pass to whatever control comes next.
            if (notice.isFocusWithin()) {
                strip.requestFocus();
            }
            strip.getChildren().remove(notice);
        };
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
