package org.immersa.ui.tank;

import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Surfaces;
import org.immersa.study.tank.Tank;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.editor.Marks;
import org.immersa.ui.look.Look;

/** Marks where a moving source is, and says under the box how well its run has agreed with the full model's. */
final class TankOverlay implements Overlay {
    private static final int MOST_DIGITS = 15;

    private final Context context;
    private final TankPlayer player;

    /** The fewest to which they have agreed, since the tank was last at rest. */
    private int digits = MOST_DIGITS;

    TankOverlay(Context context, TankPlayer player) {
        this.context = context;
        this.player = player;
        player.instant.addListener((source, before, now) -> {
            boolean fresh = before == null
                    || now == null
                    || now.frame().time() <= before.frame().time();
            double latest = now == null ? 0 : now.disagreement().orElse(0);
            int fewest = (int) Math.max(0, Math.min(fresh ? MOST_DIGITS : digits, -Math.log10(latest)));
            if (fresh
                    || fewest != digits
                    || before.disagreement().isPresent() != now.disagreement().isPresent()) {
                digits = fewest;
                context.display().redrawPanels();
            }
        });
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        Tank.Instant instant = player.instant.get();
        if (instant == null) {
            return;
        }
        Look look = context.display().look().getValue();
        instant.travellers().forEach(at -> Marks.source(pen, look, viewport, at, false, 1.3));
        Immersion immersion = instant.setup().drawn().immersion();
        if (immersion != null && view == (context.lit().getValue() ? View.FULL : View.DIFFERENCE)) {
            Geometry.Rectangle box = Surfaces.bounds(
                    immersion.domain().recording(), instant.setup().drawn().grid());
            look.badge(
                    pen,
                    "identical to the full model, to " + digits + " digits",
                    viewport.pixelX(box.centre().x()),
                    Math.min(
                            viewport.pixelY(box.bottom()) + 16 * look.scale(),
                            viewport.frame().getMaxY() - 14 * look.scale()),
                    digits >= 4 ? look.good() : look.warning());
        }
    }

    @Override
    public boolean followsTime() {
        Tank.Instant instant = player.instant.get();
        return instant != null && !instant.travellers().isEmpty();
    }
}
