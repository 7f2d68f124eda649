package org.immersa.ui.lesson;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.Observable;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.MenuItem;
import org.immersa.io.LessonFile;
import org.immersa.model.Model;
import org.immersa.plot.Curve;
import org.immersa.signal.Traces;
import org.immersa.study.Study;
import org.immersa.study.lesson.Claim;
import org.immersa.study.lesson.Evidence;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Step;
import org.immersa.study.run.Result;
import org.immersa.study.teaching.Comparison;
import org.immersa.study.teaching.Method;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.PlotOverlay;
import org.immersa.ui.context.Results;
import org.immersa.ui.context.Shell;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.inversion.Race;
import org.jspecify.annotations.Nullable;

/** Takes the window through a lesson: it sets each step's scene, and checks its claims against whatever has run. */
final class Player implements PlotOverlay {
    private final Context context;
    private final Aids aids;
    private final ObservableList<Lesson> course = FXCollections.observableArrayList();
    private final ObjectProperty<@Nullable Page> page = new SimpleObjectProperty<>();
    private final ObjectProperty<List<Claim.Verdict>> verdicts = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<List<Claim.Verdict>> afterEdit = new SimpleObjectProperty<>(List.of());
    private final Lane lane;
    private Runnable restorePanes = () -> {};
    private boolean opening;
    private volatile Optional<Traces> mystery = Optional.empty();

    Player(Context context, Aids aids) {
        this.context = context;
        this.aids = aids;
        lane = context.tasks().lane();
        context.tasks().lane().submit(LessonFile::course, course::setAll);
        context.document().onOpen(() -> {
            if (!opening) {
                closePane();
            }
        });
        context.results().finished().addListener((source, before, now) -> judge());
        context.display().plotOverlays().add(this);
        context.shell().bare().addListener((source, before, now) -> aimAtTheTask());
        context.onClose(() -> restorePanes.run());
    }

    /** Fills a menu with the course, once that has been read. */
    void listCourseIn(List<MenuItem> menu) {
        course.addListener((Observable read) -> menu.addAll(IntStream.range(0, course.size())
                .mapToObj(k -> new Command(
                                "lesson-" + (k + 1),
                                (k + 1) + ". " + course.get(k).title(),
                                () -> open(course.get(k)))
                        .menuItem())
                .toList()));
    }

    Race race() {
        return aids.race();
    }

    List<Lesson> course() {
        return course;
    }

    /** Null outside a lesson. */
    ObjectProperty<@Nullable Page> page() {
        return page;
    }

    /** One for each claim of the step; none until its model has run. */
    ObjectProperty<List<Claim.Verdict>> verdicts() {
        return verdicts;
    }

    /** The same measures once the student has changed the model. The claims are about the step as written, so these mark nothing wrong. */
    ObjectProperty<List<Claim.Verdict>> afterEdit() {
        return afterEdit;
    }

    /** What a student does to a lesson's model is play, so only other work is worth a question. */
    void open(Lesson lesson) {
        if (page.get() != null) {
            begin(lesson, 0);
        } else {
            context.shell().confirmDiscard(() -> {
                Shell shell = context.shell();
                boolean editor = shell.editorShown().get();
                boolean plots = shell.plotsShown().get();
                BooleanProperty closeUp = context.display().closeUp();
                boolean close = closeUp.get();
                restorePanes = () -> {
                    closeUp.set(close);
                    shell.editorShown().set(editor);
                    shell.plotsShown().set(plots);
                };
                shell.editorShown().set(false);
                shell.workspace().set(Workspace.MODEL);
                // Lessons speak of what lies round the local domain.
                closeUp.set(false);
                begin(lesson, 0);
            });
        }
    }

    /** The lesson of the course that lies some places from the open one. */
    Optional<Lesson> neighbour(int places) {
        int index = page.get() == null ? -1 : course.indexOf(page.get().lesson());
        return index < 0 || index + places < 0 || index + places >= course.size()
                ? Optional.empty()
                : Optional.of(course.get(index + places));
    }

    void next() {
        Page now = page.get();
        if (now == null) {
            return;
        } else if (now.asking()) {
            answer(Page.NO_CHOICE);
        } else if (now.isLast()) {
            neighbour(1).ifPresent(this::open);
        } else {
            turnTo(Page.arriving(now.lesson(), now.index() + 1));
        }
    }

    void back() {
        Page now = page.get();
        if (now != null && now.index() > 0) {
            turnTo(new Page(now.lesson(), now.index() - 1, Page.NO_CHOICE));
        } else {
            neighbour(-1).ifPresent(lesson -> begin(lesson, lesson.steps().size() - 1));
        }
    }

    /** Also puts the step back as it was written. */
    void answer(int choice) {
        Page now = Objects.requireNonNull(page.get());
        turnTo(new Page(now.lesson(), now.index(), choice));
    }

    void solve() {
        Model solved = Objects.requireNonNull(page.get()).step().solved();
        context.document().edit("showing the solution", model -> solved);
    }

    /** The model stays, for the user to go on with. */
    void leave() {
        closePane();
        aids.comparisons().reset();
    }

    private void closePane() {
        if (page.get() != null) {
            page.set(null);
            setAids(List.of());
            restorePanes.run();
            restorePanes = () -> {};
        }
    }

    @Override
    public List<Curve> onTrace(Result result, int station, int component) {
        return mystery.filter(result.traces()::matches).stream()
                .map(traces -> Curve.sampled("Mystery data", traces.interval(), traces.trace(station, component))
                        .drawn(3, Curve.Style.SOLID))
                .toList();
    }

    private void begin(Lesson lesson, int index) {
        Page first = index == 0 ? Page.arriving(lesson, 0) : new Page(lesson, index, Page.NO_CHOICE);
        if (first.asking()) {
            // There is no step before it to go on showing.
            openModel(lesson.model());
            setAids(List.of());
            aids.comparisons().run(Comparison.of(Method.FULL), lesson.model());
        }
        turnTo(first);
    }

    private void turnTo(Page target) {
        verdicts.set(List.of());
        afterEdit.set(List.of());
        page.set(target);
        // Otherwise a box or a button would take Space, which should play and pause.
        context.shell().centre().requestFocus();
        if (target.asking()) {
            return;
        }
        Step step = target.step();
        openModel(step.model());
        context.display().field().set(step.field());
        setAids(step.show());
        aimAtTheTask();
        context.shell().plotsShown().set(!step.show().contains(Step.Aid.GRID));
        aids.comparisons().run(step.run(), target.lesson().model());
        if (step.show().contains(Step.Aid.MYSTERY)) {
            Study study = context.study();
            context.tasks().start("Making the mystery data", monitor -> step.mystery(study, monitor), traces -> {
                if (target.equals(page.get())) {
                    mystery = traces;
                    context.display().redraw();
                    judge();
                }
            });
        }
    }

    /** From the back of a room the box must be large, where a step asks for something to be done in it and shows nothing round it. */
    private void aimAtTheTask() {
        Page now = page.get();
        if (now != null && !now.asking()) {
            Step step = now.step();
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

    private void openModel(Model model) {
        opening = true;
        context.document().open(model, null);
        opening = false;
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

    private void judge() {
        Page now = page.get();
        Results results = context.results();
        Take take = results.preview().get() != null
                ? results.preview().get()
                : results.shown().get();
        Result result = take == null ? null : take.result();
        if (now == null
                || now.asking()
                || take == null
                || result == null
                || (now.step().show().contains(Step.Aid.MYSTERY) && mystery.isEmpty())) {
            return;
        }
        Evidence evidence =
                new Evidence(result, take.film().frames(), now.lesson().model(), mystery);
        lane.submit(() -> evidence.judge(now.step()), found -> {
            if (now.equals(page.get())) {
                boolean asWritten = now.step().solution() != null
                        || take.model().equals(now.step().model());
                afterEdit.set(asWritten ? List.of() : found);
                if (asWritten) {
                    verdicts.set(found);
                }
            }
        });
    }
}
