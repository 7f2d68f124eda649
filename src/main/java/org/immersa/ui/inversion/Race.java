package org.immersa.ui.inversion;

import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.immersa.inversion.FreeNumber;
import org.immersa.inversion.InversionOptions;
import org.immersa.inversion.Observations;
import org.immersa.inversion.Request;
import org.immersa.model.Model;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;
import org.immersa.study.lesson.Step;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.Controls;

/** An optimiser that hunts for a lesson's mystery shape while the class does, slowed down so that it can be watched. */
public final class Race {
    private static final long PAUSE_MILLISECONDS = 6000;

    private final InversionRun run;
    private final Executor executor;

    public Race(Context context) {
        run = new InversionRun(context);
        executor = context.executor();
    }

    /** It fits the position and the size of the step's first shape. */
    public Node controls(Step step) {
        Button start = Controls.button(
                "Start the race",
                () -> run.start(
                        monitor -> {
                            Model model = step.model();
                            List<FreeNumber> free = FreeNumber.offered(model, 0).stream()
                                    .filter(List.of("x", "z", "radius")::contains)
                                    .map(name -> FreeNumber.of(model, 0, name))
                                    .toList();
                            return new Request(
                                    model,
                                    Observations.of(
                                            "the mystery data",
                                            List.of(executor.run(step.solved(), Mode.FULL, monitor)
                                                    .traces())),
                                    null,
                                    free,
                                    List.of(),
                                    InversionOptions.DEFAULT);
                        },
                        PAUSE_MILLISECONDS));
        start.setId("start-race");
        start.disableProperty().bind(run.running);
        Label news = Controls.paragraph("");
        news.setId("race-news");
        news.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> run.outcome.get() != null
                                ? "The optimiser is done, after "
                                        + run.outcome.get().last().number() + " moves."
                                : run.iterate()
                                        .map(iterate -> "The optimiser's move " + iterate.number() + ", by "
                                                + iterate.stage() + ".")
                                        .orElse(""),
                        run.history,
                        run.shown,
                        run.outcome));
        return new VBox(6, start, news);
    }

    public void stop() {
        run.clear();
    }
}
