package org.immersa.ui.inversion;

import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.jspecify.annotations.Nullable;

/** The Study menu's entry for inversion. Its tab is made when it is first wanted. */
public final class InversionFeature implements Feature {
    private @Nullable InversionTab tab;

    @Override
    public void install(Context context) {
        context.commands()
                .add(
                        "Study",
                        new Command("invert", "Find the target from traces…", () -> {
                                    tab = tab == null ? new InversionTab(context) : tab;
                                    tab.show();
                                })
                                .icon("target")
                                .about("Fit a shape, or an image, to measured or pinned traces."));
    }
}
