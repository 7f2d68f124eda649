package org.immersa.ui.theory;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.immersa.theory.ClosedForm;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.PlotOverlay;

/** The View menu's switch for the closed form. It stays on through edits, and says so when a model has none. */
public final class TheoryFeature implements Feature {
    private final BooleanProperty shown = new SimpleBooleanProperty();
    private final PlotOverlay overlay = new ClosedFormOverlay();
    private boolean applied = true;

    @Override
    public void install(Context context) {
        context.commands().add("View/Overlays", Command.toggle("closed-form", "Closed form", shown));
        var lane = context.tasks().lane();
        Runnable explain = () -> context.results()
                .result()
                .filter(result -> shown.get())
                .ifPresent(result ->
                        lane.submit(() -> ClosedForm.of(result.model()).isPresent(), applies -> {
                            if (applied && !applies) {
                                context.shell().notices().tell("This model has no closed form. " + ClosedForm.SCOPE);
                            }
                            applied = applies;
                        }));
        context.results().finished().addListener((source, before, now) -> explain.run());
        shown.addListener((source, before, now) -> {
            applied = true;
            if (now) {
                context.display().plotOverlays().add(overlay);
                context.commands().get("plot-0").run();
                explain.run();
            } else {
                context.display().plotOverlays().remove(overlay);
            }
        });
    }
}
