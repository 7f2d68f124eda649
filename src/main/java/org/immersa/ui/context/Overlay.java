package org.immersa.ui.context;

import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Point;

/** Something drawn on the panels, over the wave and clipped to the model. See {@link Display#redraw}. */
public interface Overlay {
    /** Called on the window's thread, so it must compute nothing. The pen's state is restored afterwards. */
    void paint(GraphicsContext pen, Viewport viewport, View view);

    /** Whether it must now be redrawn each time the time cursor moves. That slows playing, so say so only while it shows. */
    default boolean followsTime() {
        return false;
    }

    /** The panel's title, where this overlay's picture hides the wave; else empty. */
    default String title(View view) {
        return "";
    }

    /** What the status bar reads at a point, where this overlay's picture hides the wave; else empty. */
    default String reading(View view, Point at) {
        return "";
    }

    /** Drawn after all overlays' {@link #paint}, and not cut at the model's edges: for symbols that may sit on one. */
    default void paintMarks(GraphicsContext pen, Viewport viewport) {}
}
