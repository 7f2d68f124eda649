package org.immersa.ui.lesson;

import javafx.animation.PauseTransition;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.css.PseudoClass;
import javafx.geometry.Side;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Shell;
import org.immersa.ui.look.Controls;

/** The window for a projector: full screen, large, plain, and stepped with a clicker. */
final class Presenter {
    private static final double SCALE = 1.4;
    private static final double LEAST_SCREEN_HEIGHT = 720;

    private final Context context;
    private final Player player;
    private final Instruments instruments;
    private final BooleanProperty on = new SimpleBooleanProperty();
    private final HBox bar = Controls.row();
    private boolean wasMaximised;

    Presenter(Context context, Player player, Instruments instruments) {
        this.context = context;
        this.player = player;
        this.instruments = instruments;
        Command toggle = Command.toggle("presenter", "Presenter mode", on).shortcut("F11");
        context.commands().add("Lessons", toggle);
        MenuButton lessons = new MenuButton("Lessons");
        lessons.setPopupSide(Side.TOP);
        lessons.setFocusTraversable(false);
        player.listCourseIn(lessons.getItems());
        Button leave = Controls.button("Leave", () -> on.set(false));
        leave.setFocusTraversable(false);
        bar.getChildren().addAll(instruments.buttons());
        bar.getChildren().addAll(lessons, leave);
        bar.getStyleClass().add("presenter-bar");
        bar.setMinWidth(Region.USE_PREF_SIZE);
        on.addListener((source, before, now) -> present(now));
        Stage stage = context.shell().stage();
        // Escape first puts the ruler down, so the system must not take it.
        stage.setFullScreenExitKeyCombination(KeyCombination.NO_MATCH);
        stage.setFullScreenExitHint("");
        stage.addEventFilter(KeyEvent.KEY_PRESSED, this::onKey);
    }

    private void present(boolean presenting) {
        Shell shell = context.shell();
        double height = Screen.getScreensForRectangle(
                        shell.stage().getX(),
                        shell.stage().getY(),
                        shell.stage().getWidth(),
                        shell.stage().getHeight())
                .stream()
                .mapToDouble(screen -> screen.getBounds().getHeight())
                .min()
                .orElse(LEAST_SCREEN_HEIGHT);
        context.display().scale().set(presenting ? SCALE * Math.sqrt(Math.max(1, height / LEAST_SCREEN_HEIGHT)) : 1);
        shell.bare().set(presenting);
        shell.root().pseudoClassStateChanged(PseudoClass.getPseudoClass("presenting"), presenting);
        if (presenting) {
            shell.statusBar().add(bar);
        } else {
            shell.statusBar().remove(bar);
        }
        fillScreen(shell.stage(), presenting);
    }

    /** Some window managers give a maximised window back too tall, so it is maximised afresh. */
    private void fillScreen(Stage stage, boolean fill) {
        if (fill) {
            wasMaximised = stage.isMaximized();
        }
        stage.setFullScreen(fill);
        if (!fill && wasMaximised) {
            stage.setMaximized(false);
            PauseTransition settling = new PauseTransition(Duration.millis(200));
            settling.setOnFinished(event -> stage.setMaximized(!on.get()));
            settling.play();
        }
    }

    /** Clickers send the page keys or the arrows. Outside a lesson they step the film. */
    private void onKey(KeyEvent event) {
        KeyCode key = event.getCode();
        boolean inLesson = player.page().get() != null;
        boolean arrows = on.get() && context.document().selection().isEmpty();
        int turn = key == KeyCode.PAGE_DOWN || (arrows && key == KeyCode.RIGHT)
                ? 1
                : key == KeyCode.PAGE_UP || (arrows && key == KeyCode.LEFT) ? -1 : 0;
        if (key == KeyCode.ESCAPE
                && on.get()
                && !instruments.isMeasuring()
                && !context.document().dragging().get()) {
            on.set(false);
        } else if (turn != 0 && (inLesson || on.get()) && !(event.getTarget() instanceof TextInputControl)) {
            event.consume();
            if (!inLesson) {
                context.playback().step(turn);
            } else if (turn > 0) {
                player.next();
            } else {
                player.back();
            }
        }
    }
}
