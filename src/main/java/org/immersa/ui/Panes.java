package org.immersa.ui;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.css.PseudoClass;
import javafx.scene.control.ButtonBase;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.util.Duration;
import org.immersa.model.Problem;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Shell;

/**
 * The commands that show and hide the panes. The inspector also comes by itself when a part is selected, and the advice when
 * the model cannot run. Either moves the picture, so it waits until the hand has come to rest.
 */
final class Panes {

    /** Longer than the gap in a double click. */
    private static final Duration REST = Duration.millis(400);

    private final Context context;
    private final Shell shell;
    private final PauseTransition resting = new PauseTransition(REST);

    /** The panes that came by themselves. They go with the model that they came for. */
    private final Set<BooleanProperty> brought = new HashSet<>();

    private boolean pressed;
    private boolean inspectorWanted;
    private boolean adviceWanted;

    Panes(Context context) {
        this.context = context;
        shell = context.shell();
        BooleanBinding free = shell.bare().not();
        Command inspector = Command.toggle("inspector-shown", "Inspector", shell.inspectorShown())
                .shortcut("Shortcut+I")
                .icon("tune-variant")
                .enabledWhen(free);
        Command advice = Command.toggle("advice-shown", "Advice", shell.adviceShown())
                .shortcut("Shift+Shortcut+I")
                .icon("lightbulb-outline")
                .enabledWhen(free);
        context.commands()
                .add(
                        "View/Panes",
                        Command.toggle("editor-shown", "Tools and scene list", shell.editorShown())
                                .shortcut("F9")
                                .enabledWhen(shell.bare().not()),
                        inspector,
                        advice,
                        Command.toggle("plots-shown", "Plots", shell.plotsShown())
                                .shortcut("F8"),
                        Command.toggle("plots-enlarged", "Large plots", shell.plotsEnlarged())
                                .shortcut("Shift+F8"));
        ButtonBase inspectorButton = inspector.button();
        inspectorButton.setText("Inspector");
        ButtonBase adviceButton = advice.button();
        adviceButton.setText("Advice");
        shell.toolBar().addAll(inspectorButton, adviceButton);

        context.display()
                .tool()
                .addListener((source, before, now) -> shell.plotsEnlarged().set(false));
        context.document().selectionProperty().addListener((source, before, now) -> {
            inspectorWanted = !now.isEmpty();
            resting.playFromStart();
        });
        // Someone who drags a part is looking at the waves, not at its numbers.
        context.document().dragging().addListener((source, before, now) -> inspectorWanted = false);
        context.results().problems().addListener((source, before, now) -> {
            adviceButton.setText(now.isEmpty() ? "Advice" : "Advice " + now.size());
            adviceButton.pseudoClassStateChanged(
                    PseudoClass.getPseudoClass("troubled"),
                    now.stream().anyMatch(problem -> problem.severity() != Problem.Severity.NOTE));
            adviceWanted = hasError(now) && (adviceWanted || !hasError(before));
            resting.playFromStart();
        });
        shell.root().addEventFilter(MouseEvent.MOUSE_PRESSED, event -> pressed = true);
        shell.root().addEventFilter(MouseEvent.MOUSE_RELEASED, event -> {
            pressed = false;
            // A right click selects only for its menu, which offers the inspector.
            if (event.getButton() == MouseButton.SECONDARY) {
                Platform.runLater(() -> inspectorWanted = false);
            }
            resting.playFromStart();
        });
        for (BooleanProperty shown : List.of(shell.inspectorShown(), shell.adviceShown())) {
            shown.addListener((source, before, now) -> brought.remove(shown));
        }
        context.document().onOpen(() -> List.copyOf(brought).forEach(shown -> shown.set(false)));
        resting.setOnFinished(event -> bringWanted());
        context.onClose(resting::stop);
    }

    private static boolean hasError(List<Problem> problems) {
        return problems.stream().anyMatch(problem -> problem.severity() == Problem.Severity.ERROR);
    }

    private void bringWanted() {
        if (pressed || context.document().dragging().get()) {
            return;
        }
        if (!shell.bare().get() && shell.sidePane().get() == null) {
            bring(shell.inspectorShown(), inspectorWanted);
            bring(shell.adviceShown(), adviceWanted);
        }
        inspectorWanted = false;
        adviceWanted = false;
    }

    private void bring(BooleanProperty shown, boolean wanted) {
        if (wanted && !shown.get()) {
            shown.set(true);
            brought.add(shown);
        }
    }
}
