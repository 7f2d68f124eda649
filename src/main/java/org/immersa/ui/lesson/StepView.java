package org.immersa.ui.lesson;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import org.immersa.model.Model;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Subject;
import org.immersa.plot.Curve;
import org.immersa.signal.Traces;
import org.immersa.study.Study;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Step;
import org.immersa.study.run.Result;
import org.immersa.study.teaching.Comparison;
import org.immersa.study.teaching.Method;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.PlotOverlay;
import org.immersa.ui.context.View;
import org.jspecify.annotations.Nullable;

/** Makes the window show what a step of a lesson names: its model, field, way to run and aids. It also reads those back, for a new step. */
final class StepView implements PlotOverlay {
    private final Context context;
    private final Aids aids;
    private @Nullable Step shown;
    private boolean opening;
    private boolean plotted;
    private volatile Optional<Traces> mystery = Optional.empty();

    StepView(Context context, Aids aids) {
        this.context = context;
        this.aids = aids;
        context.display().plotOverlays().add(this);
        context.shell().bare().addListener((source, before, now) -> aimAtTheTask());
        context.document().onOpen(() -> {
            if (!opening && shown != null) {
                clear();
            }
        });
        context.results().finished().addListener((source, before, now) -> plotReceiver());
    }

    /** Whether the model that is being opened is a step's. */
    boolean isOpening() {
        return opening;
    }

    /** Empty until they have been made. */
    Optional<Traces> mystery() {
        return mystery;
    }

    /** {@code edited} is the model as a student left it. {@code onMystery} is called once the step's mystery data are there. */
    void show(Lesson lesson, Step step, @Nullable Model edited, Runnable onMystery) {
        open(step.model());
        if (edited != null) {
            context.document().edit("your changes", model -> edited);
        }
        shown = step;
        plotted = false;
        context.display().field().set(step.field());
        setAids(step.show());
        aimAtTheTask();
        context.shell().plotsShown().set(!step.show().contains(Step.Aid.GRID));
        aids.comparisons().run(step.run(), lesson.model());
        if (step.show().contains(Step.Aid.MYSTERY)) {
            Study study = context.study();
            int openings = context.document().openings();
            context.tasks().start("Making the mystery data", monitor -> step.mystery(study, monitor), traces -> {
                if (shown != null && context.document().openings() == openings) {
                    mystery = traces;
                    context.display().redraw();
                    onMystery.run();
                }
            });
        }
    }

    /** The lesson's own model, for a question that has no step before it. */
    void showPlain(Lesson lesson) {
        open(lesson.model());
        clear();
        aids.comparisons().run(Comparison.of(Method.FULL), lesson.model());
    }

    /** The model stays. */
    void clear() {
        shown = null;
        setAids(List.of());
    }

    /** A step with the window's present view in place of its own. */
    Step taken(Step words) {
        List<Step.Aid> visible = Stream.of(Step.Aid.values())
                .filter(aid -> switch (aid) {
                    case EXTERIOR -> context.display().third().get() == View.EXTERIOR;
                    case STRENGTH -> aids.strength().shown().get();
                    case GRID -> aids.grid().shown().get();
                    default -> words.show().contains(aid);
                })
                .toList();
        Step step = Schema.with(words, "model", context.model());
        step = Schema.with(step, "field", context.display().field().get());
        step = Schema.with(step, "run", aids.comparisons().present());
        for (Subject subject : context.document().selection()) {
            if (Parts.get(context.model(), subject) instanceof Receiver receiver) {
                step = Schema.with(step, "receiver", receiver.name());
            }
        }
        return Schema.with(step, "show", visible);
    }

    /** The plots follow the selection, but only among the receivers of a run that has finished. */
    private void plotReceiver() {
        Step step = shown;
        if (step == null || plotted || context.results().result().isEmpty()) {
            return;
        }
        plotted = true;
        int index = context.model().receivers().stream()
                .map(Receiver::name)
                .toList()
                .indexOf(step.receiver());
        if (index >= 0 && !step.receiver().isEmpty()) {
            Platform.runLater(() -> {
                List<Subject> selection = context.document().selection();
                context.document().select(List.of(new Subject(Subject.Kind.RECEIVER, index)));
                context.document().select(selection);
            });
        }
    }

    private void open(Model model) {
        opening = true;
        context.document().open(model, null);
        opening = false;
    }

    @Override
    public List<Curve> onTrace(Result result, int station, int component) {
        return mystery
                .filter(traces -> traces.components().equals(result.traces().components())
                        && traces.stations().size()
                                == result.traces().stations().size())
                .stream()
                .map(traces -> Curve.sampled("Mystery data", traces.interval(), traces.trace(station, component))
                        .drawn(3, Curve.Style.SOLID))
                .toList();
    }

    /** From the back of a room the box must be large, where a step asks for something to be done in it and shows nothing round it. */
    private void aimAtTheTask() {
        Step step = shown;
        if (step != null) {
            context.display()
                    .closeUp()
                    .set(context.shell().bare().get()
                            && !step.task().isEmpty()
                            && step.run().equals(Comparison.of(Method.IMMERSED))
                            && Collections.disjoint(
                                    step.show(),
                                    List.of(Step.Aid.EXTERIOR, Step.Aid.STRENGTH, Step.Aid.SWITCHES, Step.Aid.GRID)));
        }
    }

    private void setAids(List<Step.Aid> shown) {
        mystery = Optional.empty();
        context.display().third().set(shown.contains(Step.Aid.EXTERIOR) ? View.EXTERIOR : View.DIFFERENCE);
        aids.strength().shown().set(shown.contains(Step.Aid.STRENGTH));
        aids.grid().shown().set(shown.contains(Step.Aid.GRID));
        aids.grid().aim(shown.contains(Step.Aid.GRID));
        aids.race().stop();
        aids.costs().close();
        if (shown.contains(Step.Aid.COSTS)) {
            aids.costs().measure();
        } else {
            context.shell().plots().getSelectionModel().selectFirst();
        }
        context.display().redraw();
    }
}
