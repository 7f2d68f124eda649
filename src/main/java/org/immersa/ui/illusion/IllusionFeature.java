package org.immersa.ui.illusion;

import java.util.Optional;
import org.immersa.model.Laboratory;
import org.immersa.model.World;
import org.immersa.study.run.Illusion;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.Workspace;
import org.jspecify.annotations.Nullable;

/** Cloaks, holograms and disguises. Its tab and its marks come and go with the models that have them. */
public final class IllusionFeature implements Feature {
    private @Nullable IllusionTab tab;

    @Override
    public void install(Context context) {
        context.display().overlays().add(new IllusionOverlay(context));
        context.results().finished().addListener((source, before, now) -> follow(context, now));
    }

    private void follow(Context context, @Nullable Take now) {

        if (now == null || !World.isIllusion(now.model())) {
            if (tab != null) {
                context.shell().removeTab(tab.tab());
            }
            return;
        }
        if (tab == null) {
            tab = new IllusionTab(context);
        }
        // A lesson on ideal surfaces speaks of the traces.
        boolean wanted = context.shell().sidePane().get() == null
                || !Laboratory.of(now.model()).isIdeal();
        if (!context.shell().hasTab(tab.tab())) {
            if (wanted) {
                context.shell().showTab(Workspace.MODEL, tab.tab());
            } else {
                context.shell().addTab(Workspace.MODEL, tab.tab());
            }
        }
        // A notice would move the panels and sliders under a hand that drags.
        if (!context.document().dragging().get()) {
            Optional.ofNullable(now.result())
                    .map(Result::illusion)
                    .flatMap(Illusion::explanation)
                    .ifPresent(context.shell().notices()::warn);
        }
    }
}
