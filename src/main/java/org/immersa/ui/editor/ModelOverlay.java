package org.immersa.ui.editor;

import java.util.Set;
import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Point;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;

/** Draws the model over the wave, with the sampler, and a flag on each part that is in trouble. */
final class ModelOverlay implements Overlay {
    private final Context context;
    private final MediumView shading;

    ModelOverlay(Context context) {
        this.context = context;
        shading = new MediumView(context);
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        Look look = context.display().look().getValue();
        Figure figure = context.document().figure();
        shading.paint(pen, viewport);
        new FigurePainter(pen, look, viewport)
                .outlines(figure, Set.copyOf(context.document().selection()), view);
    }

    @Override
    public void paintMarks(GraphicsContext pen, Viewport viewport) {
        Look look = context.display().look().getValue();
        new FigurePainter(pen, look, viewport)
                .marks(
                        context.document().figure(),
                        Set.copyOf(context.document().selection()));
        viewport.clip(pen);
        shading.paintKey(pen, viewport);
        Point sampler = context.display().sampler().get();
        if (sampler != null) {
            Marks.sampler(pen, look, viewport, sampler);
        }
        Flag.all(context, viewport).forEach(flag -> flag.paint(pen, look, viewport));
    }
}
