package org.immersa.ui.survey;

import java.util.List;
import org.immersa.study.TimeReversal;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Take;
import org.jspecify.annotations.Nullable;

/** The Study menu's entries for shot series and time reversal. */
public final class SurveyFeature implements Feature {
    private @Nullable ShotsTab shots;

    @Override
    public void install(Context context) {
        context.commands()
                .add(
                        "Study",
                        new Command("shots", "Run the shot series", () -> {
                                    shots = shots == null ? new ShotsTab(context) : shots;
                                    shots.start();
                                })
                                .icon("ray-start-arrow")
                                .about("Fire the source from each place in turn, and see all shots as one section."),
                        new Command("reverse", "Time-reverse the traces", () -> reverse(context))
                                .icon("history")
                                .about("Let the receivers play what they heard backward, to focus it on its source.")
                                .enabledWhen(context.results().finished().isNotNull()));
    }

    private static void reverse(Context context) {
        Take take = context.results().finished().get();
        Result result = take == null ? null : take.result();
        if (take == null || result == null || !take.model().equals(context.model())) {
            context.shell().notices().tell("The traces are those of an earlier model. Run this one first.");
            return;
        }
        context.tasks()
                .start("Reversing the traces", monitor -> TimeReversal.of(take.model(), result.traces()), reversed -> {
                    if (take.model().equals(context.model())) {
                        context.document().select(List.of());
                        context.document().edit("Time-reverse the traces", model -> reversed);
                        context.shell()
                                .notices()
                                .tell(
                                        "The receivers now play their traces backward. Undo brings the first survey back.");
                    }
                });
    }
}
