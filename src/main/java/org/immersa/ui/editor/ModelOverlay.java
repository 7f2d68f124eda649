package org.immersa.ui.editor;

import java.util.Set;
import javafx.beans.property.BooleanProperty;
import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Point;
import org.immersa.plot.ColourKey;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/** Draws the model over the wave, with the sampler, and a flag on each part that is in trouble. */
final class ModelOverlay implements Overlay {
    private final Context context;
    private final MediumView shading;
    private final BooleanProperty named;

    ModelOverlay(Context context) {
        this.context = context;
        named = context.settings().flag("names", true);
        named.addListener((source, before, now) -> context.display().redrawPanels());
        context.commands()
                .add("View/Model", Command.toggle("names", "Names", named).shortcut("Shift+N"));
        shading = new MediumView(context);
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        Look look = context.display().look().getValue();
        Figure figure = context.document().figure();
        shading.paint(pen, viewport);
        FigurePainter painter = new FigurePainter(pen, look, viewport);
        // A tint would falsify the colours of a map.
        if (shading.key() == null) {
            painter.tints(figure, view);
        }
        painter.outlines(
                figure,
                Set.copyOf(context.document().selection()),
                view,
                context.lit().getValue());
        if (named.get() && view == View.FULL) {
            painter.names(figure, view);
        }
    }

    @Override
    public @Nullable ColourKey key() {
        return shading.key();
    }

    @Override
    public void paintMarks(GraphicsContext pen, Viewport viewport) {
        Look look = context.display().look().getValue();
        new FigurePainter(pen, look, viewport)
                .marks(
                        context.document().figure(),
                        Set.copyOf(context.document().selection()));
        viewport.clip(pen);

        Point sampler = context.display().sampler().get();
        if (sampler != null) {
            Marks.sampler(pen, look, viewport, sampler);
        }
        Flag.all(context, viewport).forEach(flag -> flag.paint(pen, look, viewport));
    }
}
