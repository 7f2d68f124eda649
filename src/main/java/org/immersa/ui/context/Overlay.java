package org.immersa.ui.context;

import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Point;
import org.immersa.plot.ColourKey;
import org.jspecify.annotations.Nullable;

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

    /** Whether the picture that {@link #title} names is of an earlier model than the present one. */
    default boolean isOutdated() {
        return false;
    }

    /** The key to its colours while it shows any. The panels draw it beside the picture. */
    default @Nullable ColourKey key() {
        return null;
    }

    /** Drawn after all overlays' {@link #paint}, and not cut at the model's edges: for symbols that may sit on one. */
    default void paintMarks(GraphicsContext pen, Viewport viewport) {}
}
