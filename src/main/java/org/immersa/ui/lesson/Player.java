package org.immersa.ui.lesson;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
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
import org.immersa.study.Study;
import org.immersa.study.lesson.Assignment;
import org.immersa.study.lesson.Claim;
import org.immersa.study.lesson.Evidence;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Question;
import org.immersa.study.lesson.Step;
import org.immersa.study.lesson.Work;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Results;
import org.immersa.ui.context.Shell;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.inversion.Race;
import org.jspecify.annotations.Nullable;

/** Takes the window through a lesson: it shows each step, keeps what the student does, and checks the claims against whatever has run. */
final class Player {
    private final Context context;
    private final Aids aids;
    private final ObservableList<Lesson> course = FXCollections.observableArrayList();
    private final ObjectProperty<@Nullable Page> page = new SimpleObjectProperty<>();
    private final ObjectProperty<List<Claim.Verdict>> verdicts = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<List<Claim.Verdict>> afterEdit = new SimpleObjectProperty<>(List.of());
    private final Lane lane;
    private Runnable restorePanes = () -> {};
    private final StepView view;
    private final Notebook notebook;
    /** The open lesson before its numbers were drawn. */
    private @Nullable Lesson written;

    private @Nullable Work work;
    /** Whether the work is kept between starts. That of a lecturer who presents a lesson or tries a draft is not. */
    private boolean keeping;

    Player(Context context, Aids aids) {
        this.context = context;
        this.aids = aids;
        lane = context.tasks().lane();
        view = new StepView(context, aids);
        notebook = new Notebook(context);
        context.tasks().lane().submit(LessonFile::course, course::setAll);
        context.document().onOpen(() -> {
            if (!view.isOpening()) {
                closePane();
            }
        });
        context.results().finished().addListener((source, before, now) -> judge());
        context.document().modelProperty().addListener((source, before, now) -> {
            Page open = page.get();
            if (open != null && !open.asking() && !view.isOpening()) {
                note("model", now.equals(open.step().model()) ? null : now);
                // It is kept with the student's work, so closing the window loses nothing.
                if (keeping && context.document().file().isEmpty()) {
                    context.document().markSaved(now, null);
                }
            }
        });
        context.shell().bare().addListener((source, before, now) -> {
            // A class votes afresh, whatever was answered the last time. The kept work is left as it is.
            if (now && page.get() != null && keeping && !page.get().lesson().isCopy()) {
                keeping = false;
                work = Work.begun(page.get().lesson());
            }
        });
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

    /** Opens a lesson where the student left it. */
    void open(Lesson lesson) {
        boolean kept = lesson.isCopy() || !context.shell().bare().get();
        load(
                lesson,
                kept,
                (drawn, earlier) -> IntStream.range(0, drawn.steps().size())
                        .filter(k -> drawn.stepName(k).equals(earlier.at()))
                        .findFirst()
                        .orElse(0));
    }

    /** Plays a draft from one of its steps, and keeps nothing. */
    void rehearse(Lesson lesson, int index) {
        load(lesson, false, (drawn, none) -> index);
    }

    private void load(Lesson lesson, boolean kept, ToIntBiFunction<Lesson, Work> firstStep) {
        record Opened(Lesson drawn, Work work) {}
        Study study = context.study();
        context.tasks()
                .start(
                        "Opening the lesson",
                        monitor -> new Opened(
                                Assignment.drawn(lesson, 0, study, monitor),
                                kept ? notebook.kept(lesson) : Work.begun(lesson)),
                        opened -> withRoom(() -> {
                            page.set(null);
                            written = lesson;
                            work = opened.work;
                            keeping = kept;
                            begin(opened.drawn, firstStep.applyAsInt(opened.drawn, opened.work));
                        }));
    }

    /** What a student does to a lesson's model is kept or is play, so only other work is worth a question. */
    private void withRoom(Runnable then) {
        if (page.get() != null) {
            then.run();
            return;
        }
        context.shell().confirmDiscard(() -> {
            Shell shell = context.shell();
            // Lessons speak of what lies round the local domain, and need the room of the other panes.
            List<BooleanProperty> hidden = List.of(
                    context.display().closeUp(), shell.editorShown(), shell.inspectorShown(), shell.adviceShown());
            List<Boolean> before = hidden.stream().map(BooleanProperty::get).toList();
            boolean plots = shell.plotsShown().get();
            restorePanes = () -> {
                IntStream.range(0, hidden.size()).forEach(k -> hidden.get(k).set(before.get(k)));
                shell.plotsShown().set(plots);
            };
            hidden.forEach(shown -> shown.set(false));
            shell.workspace().set(Workspace.MODEL);
            then.run();
        });
    }

    /** The open lesson as its file has it. */
    Lesson written() {
        return Objects.requireNonNull(written);
    }

    boolean isKeeping() {
        return keeping;
    }

    Work work() {
        return Objects.requireNonNull(work);
    }

    /** The student's work on the open step. */
    Work.Entry entry() {
        Page now = Objects.requireNonNull(page.get());
        return work().on(now.lesson().stepName(now.index()));
    }

    /** Sets one key of {@link #entry}. */
    void note(String key, @Nullable Object value) {
        Page now = Objects.requireNonNull(page.get());
        work = work().with(now.lesson().stepName(now.index()), key, value);
        if (keeping) {
            notebook.keep(work);
        }
    }

    /** Forgets all the work on the open lesson. */
    void startAgain() {
        Lesson lesson = Objects.requireNonNull(page.get()).lesson();
        work = Work.begun(lesson);
        begin(lesson, 0);
    }

    StepView view() {
        return view;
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
            // Homework shows a step only once its prediction has been made.
            if (!now.lesson().isCopy()) {
                answer(Page.NO_CHOICE);
            }
        } else if (now.isLast()) {
            neighbour(1).ifPresent(this::open);
        } else {
            turnTo(now.lesson(), now.index() + 1);
        }
    }

    void back() {
        Page now = page.get();
        if (now != null && now.index() > 0) {
            begin(now.lesson(), now.index() - 1);
        } else {
            neighbour(-1)
                    .ifPresent(lesson -> load(
                            lesson, keeping, (drawn, earlier) -> drawn.steps().size() - 1));
        }
    }

    void answer(int choice) {
        Page now = Objects.requireNonNull(page.get());
        note("choice", choice);
        turnTo(now.lesson(), now.index());
    }

    /** Puts the step's model back as it was written. */
    void restore() {
        Page now = Objects.requireNonNull(page.get());
        note("model", null);
        turnTo(now.lesson(), now.index());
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
            view.clear();
            restorePanes.run();
            restorePanes = () -> {};
        }
    }

    /** At any step, with no step before it on show. */
    private void begin(Lesson lesson, int index) {
        turnTo(lesson, index);
        if (Objects.requireNonNull(page.get()).asking()) {
            if (index == 0) {
                view.showPlain(lesson);
            } else {
                view.show(lesson, lesson.steps().get(index - 1), null, () -> {});
            }
        }
    }

    private void turnTo(Lesson lesson, int index) {
        Work.Entry entry = work().on(lesson.stepName(index));
        Page target = Page.of(lesson, index, entry);
        verdicts.set(List.of());
        afterEdit.set(List.of());
        page.set(target);
        // It is now the step that was last open.
        note("choice", entry.choice());
        // Otherwise a box or a button would take Space, which should play and pause.
        context.shell().centre().requestFocus();
        if (!target.asking()) {
            view.show(lesson, target.step(), entry.model(), this::judge);
        }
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
                || (now.step().show().contains(Step.Aid.MYSTERY)
                        && view.mystery().isEmpty())) {
            return;
        }
        Evidence evidence =
                new Evidence(result, take.film().frames(), now.lesson().model(), view.mystery());
        lane.submit(() -> evidence.judge(now.step()), found -> {
            if (now.equals(page.get())) {
                // A change that the marking will pass over must not earn a tick.
                boolean forbidden = now.step().ask() instanceof Question.Design design
                        && !design.countsWhole(now.step().model(), take.model());
                boolean counts = !forbidden
                        && (now.isTask() || take.model().equals(now.step().model()));
                afterEdit.set(counts ? List.of() : found);
                if (counts || forbidden) {
                    verdicts.set(counts ? found : List.of());
                }
            }
        });
    }
}
