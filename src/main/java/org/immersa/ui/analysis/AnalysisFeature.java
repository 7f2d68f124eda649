package org.immersa.ui.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import javafx.scene.control.Tab;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Workspace;

/** Theory to lay beside a run. Its tabs are made when they are first asked for. */
public final class AnalysisFeature implements Feature {
    @Override
    public void install(Context context) {
        ArrivalOverlay arrivals = new ArrivalOverlay(context);
        context.commands()
                .add(
                        "Study",
                        opening(context, "reflection", "Reflection coefficient", () -> new ReflectionTab(context).tab())
                                .icon("arrow-collapse-down")
                                .about(
                                        "How much of a plane wave a flat floor returns at each angle, in theory and as measured."),
                        opening(context, "dispersion", "Dispersion curves", () -> new DispersionTab(context).tab())
                                .icon("chart-bell-curve-cumulative")
                                .about("The speeds of guided waves against frequency, over an image of the gather."));
        context.commands().add("View/Overlays", Command.toggle("first-arrivals", "First arrivals", arrivals.shown()));
    }

    private static Command opening(Context context, String id, String text, Supplier<Tab> maker) {
        Map<String, Tab> made = new HashMap<>();
        return new Command(
                id, text, () -> context.shell().showTab(Workspace.STUDY, made.computeIfAbsent(id, key -> maker.get())));
    }
}
