package org.immersa.ui.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import javafx.scene.control.Tab;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;

/** The Analyse menu. Its tabs are made when they are first asked for. */
public final class AnalysisFeature implements Feature {
    @Override
    public void install(Context context) {
        ArrivalOverlay arrivals = new ArrivalOverlay(context);
        context.commands()
                .add(
                        "Analyse",
                        opening(
                                context,
                                "reflection",
                                "Reflection coefficient",
                                () -> new ReflectionTab(context).tab()),
                        opening(context, "dispersion", "Dispersion curves", () -> new DispersionTab(context).tab()),
                        Command.toggle("first-arrivals", "First arrivals", arrivals.shown()));
    }

    private static Command opening(Context context, String id, String text, Supplier<Tab> maker) {
        Map<String, Tab> made = new HashMap<>();
        return new Command(id, text, () -> context.shell().showTab(made.computeIfAbsent(id, key -> maker.get())));
    }
}
