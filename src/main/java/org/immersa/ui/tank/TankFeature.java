package org.immersa.ui.tank;

import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;

/** The ripple tank's workspace, in which the waves run on while the model is edited with the usual tools. */
public final class TankFeature implements Feature {
    @Override
    public void install(Context context) {
        TankPlayer player = new TankPlayer(context);
        new TankControls(context, player);
        new TankPlots(context, player);
        context.display().overlays().add(new TankOverlay(context, player));
        context.display().emptyClickListeners().add(player::tap);
        Runnable follow = () -> player.setRunning(context.isInTank());
        context.shell().workspace().addListener((source, before, now) -> follow.run());
        context.document().onOpen(follow);
        follow.run();
    }
}
