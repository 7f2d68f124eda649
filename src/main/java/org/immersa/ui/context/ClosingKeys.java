package org.immersa.ui.context;

import javafx.application.Platform;
import javafx.event.EventHandler;
import javafx.scene.Node;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/**
 * Holds back Enter and Escape in a dialog's text fields until the system has finished with the key. On Linux, JavaFX goes on using a window that
 * closes while a text field's key is being pressed, and that can crash the program.
 */
final class ClosingKeys implements EventHandler<KeyEvent> {
    private boolean resending;

    @Override
    public void handle(KeyEvent event) {
        boolean closes = event.getCode() == KeyCode.ESCAPE
                || (event.getCode() == KeyCode.ENTER && !(event.getTarget() instanceof TextArea));
        if (closes && !resending && event.getTarget() instanceof Node field && field.getInputMethodRequests() != null) {
            KeyEvent again = event.copyFor(field, field);
            event.consume();
            Platform.runLater(() -> {
                resending = true;
                try {
                    field.fireEvent(again);
                } finally {
                    resending = false;
                }
            });
        }
    }
}
