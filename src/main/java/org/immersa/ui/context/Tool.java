package org.immersa.ui.context;

import javafx.scene.Cursor;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.MouseEvent;
import org.immersa.model.Point;

/** What the left button does on the panels. */
public interface Tool {
    /** The pointer, at a place in the model. */
    record Pointer(Point at, Viewport viewport, MouseEvent event) {
        /** A distance on the screen, in metres. */
        public double metres(double pixels) {
            return pixels / viewport.scale();
        }
    }

    /** One sentence for the status bar, on how to use it. */
    String hint();

    void press(Pointer pointer);

    default void drag(Pointer pointer) {}

    default void release(Pointer pointer) {}

    /** The pointer has moved with no button down. Returns the cursor to show. */
    default Cursor hover(Pointer pointer) {
        return Cursor.CROSSHAIR;
    }

    /** The right button was clicked, without a drag. */
    default void showMenu(Pointer pointer) {}

    /** Enter was pressed: complete what is half done, or else act in the middle of the view. */
    default void finish() {}

    /** Escape was pressed, or another tool was chosen: drop what is half done. */
    default void abandon() {}

    /** Draws its handles or its draft, on top of all else. */
    default void paint(GraphicsContext pen, Viewport viewport) {}
}
