package org.immersa.ui.sweep;

import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.jspecify.annotations.Nullable;

/** The Study menu's entries for sweeps and detection curves. Each tab is made when it is first wanted. */
public final class SweepFeature implements Feature {
    private @Nullable SweepTab tab;
    private @Nullable DetectionTab detection;

    @Override
    public void install(Context context) {
        context.commands()
                .add(
                        "Study",
                        new Command("sweep", "Sweep…", () -> {
                                    tab = tab == null ? new SweepTab(context) : tab;
                                    tab.show();
                                })
                                .shortcut("Shift+Shortcut+W")
                                .icon("tune")
                                .about("Vary a size, an angle or a material, and see how the traces change."),
                        new Command("detection", "Detection curve…", () -> {
                                    detection = detection == null ? new DetectionTab(context) : detection;
                                    detection.show();
                                })
                                .icon("chart-bell-curve-cumulative")
                                .about("Run many random flaws, and find the size that is detected nine times in ten."));
    }
}
