package org.immersa.ui.lesson;

import atlantafx.base.theme.Styles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.immersa.io.LessonFile;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Fingerprint;
import org.immersa.model.Schema;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Step;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.Controls;

/** Writes a lesson in the window: each step is a view that the lecturer has set up. The draft is kept between starts. */
final class LessonWriter {
    private final Context context;
    private final Player player;
    private final Homework homework;
    private final Path draftFile;
    private final DelayedSave save;
    private final TextField title = new TextField();
    private final TextField idea = new TextField();
    private final ListView<String> steps = new ListView<>();
    private final BorderPane stepPane = new BorderPane();
    private final Label fault = Controls.paragraph("", "fault");
    private final BorderPane pane = new BorderPane();
    private Lesson draft;
    private boolean listing;
    /** Whether the lesson is being tried, after which the writer comes back. */
    private boolean trying;

    LessonWriter(Context context, Player player, Homework homework) {
        this.context = context;
        this.player = player;
        this.homework = homework;
        draftFile = context.settings().folder().resolve("lessons").resolve("draft" + LessonFile.ENDING);
        save = new DelayedSave(context);
        draft = blank();
        field(title, "title", "The lesson's title");
        field(idea, "idea", "Its idea, in a sentence for the last step");
        steps.setId("writer-steps");
        steps.setPrefHeight(104);
        steps.setMinHeight(104);
        steps.getStyleClass().add(Styles.DENSE);
        steps.setPlaceholder(
                Controls.paragraph("Set up a model as the class should see it, and add that view as a step.", "muted"));
        steps.getSelectionModel().selectedIndexProperty().addListener((source, before, now) -> {
            if (!listing) {
                showStep(true);
            }
        });
        List<Button> onStep = List.of(
                Controls.iconButton(
                        "camera-retake-outline",
                        "Replace this step's view by the present one",
                        () -> change(all -> all.set(index(), player.view().taken(all.get(index()))), index())),
                Controls.iconButton("arrow-up", "Move this step up", () -> move(-1)),
                Controls.iconButton("arrow-down", "Move this step down", () -> move(1)),
                Controls.iconButton("delete-outline", "Remove this step", this::remove));
        onStep.get(1).setId("writer-up");
        onStep.forEach(button -> button.disableProperty()
                .bind(steps.getSelectionModel().selectedIndexProperty().lessThan(0)));
        HBox tools = Controls.row(button("writer-add", "Add this view", this::add), Controls.spring());
        tools.getChildren().addAll(onStep);
        VBox body = new VBox(title, idea, steps, tools, stepPane);
        body.getStyleClass().add("lesson-body");
        body.setStyle("-fx-font-size: 1em");
        Button keep = button("writer-save", "Save…", () -> ifPlayable(this::saveAs));
        keep.getStyleClass().add(Styles.ACCENT);
        fault.managedProperty().bind(fault.textProperty().isNotEmpty());
        HBox top = Controls.row(
                Controls.paragraph("Write a lesson", "panel-title"),
                Controls.spring(),
                Controls.iconButton("file-plus-outline", "Start a new lesson", () -> replace(blank())),
                Controls.iconButton(
                        "close",
                        "Close. The draft is kept",
                        () -> context.shell().sidePane().set(null)));
        VBox bottom = new VBox(
                4,
                fault,
                new FlowPane(
                        6,
                        4,
                        button("writer-try", "Try it", () -> ifPlayable(this::tryIt)),
                        button("writer-hand-out", "Hand out…", () -> ifPlayable(homework::handOut)),
                        keep));
        Stream.of(top, bottom).forEach(bar -> bar.getStyleClass().add("lesson-bar"));
        pane.setId("lesson-writer");
        pane.setTop(top);
        pane.setCenter(Controls.scrolling(body));
        pane.setBottom(bottom);
        player.page().addListener((source, before, now) -> {
            // From one lesson to the next there is a moment with none.
            Platform.runLater(() -> {
                if (now == null && player.page().get() == null && trying) {
                    trying = false;
                    context.shell().sidePane().set(pane);
                }
            });
        });
    }

    private Lesson blank() {
        return new Lesson("", "", "", List.of(), "", context.model(), List.of());
    }

    /** With the draft as it was left. */
    void open() {
        withDraft(this::show);
    }

    /** On a lesson that has been written before. */
    void edit(Lesson lesson) {
        withDraft(kept -> {
            show(kept);
            replace(lesson);
        });
    }

    private void withDraft(Consumer<Lesson> then) {
        Lesson none = blank();
        context.tasks()
                .start(
                        "Opening the draft",
                        monitor -> {
                            save.flush();
                            return Files.exists(draftFile) ? LessonFile.readDraft(draftFile) : none;
                        },
                        then);
    }

    private void show(Lesson lesson) {
        player.leave();
        draft = lesson;
        title.setText(lesson.title());
        idea.setText(lesson.idea());
        change(all -> {}, -1);
        context.shell().sidePane().set(pane);
    }

    private void replace(Lesson lesson) {
        Lesson before = draft;
        show(lesson);
        if (!before.steps().isEmpty() && !before.equals(lesson)) {
            // The draft may be in no other file, so it is set aside and not dropped.
            Path aside = draftFile.resolveSibling(Disk.safeName(before.title()) + "-"
                    + Fingerprint.of(LessonFile.format(before)) + LessonFile.ENDING);
            context.tasks()
                    .start(
                            "Keeping the draft",
                            monitor -> {
                                TextFiles.write(aside, LessonFile.format(before));
                                return aside;
                            },
                            kept -> context.shell()
                                    .notices()
                                    .offer(
                                            "The earlier draft is kept as " + kept + ".",
                                            Controls.button("Bring it back", () -> replace(before))));
        }
    }

    private void field(TextField field, String key, String prompt) {
        field.setId("writer-" + key);
        field.setPromptText(prompt);
        field.setAccessibleText(prompt);
        field.textProperty().addListener((source, before, now) -> keep(Schema.with(draft, key, now)));
    }

    private static Button button(String id, String text, Runnable action) {
        Button button = Controls.button(text, action);
        button.setId(id);
        return button;
    }

    private int index() {
        return steps.getSelectionModel().getSelectedIndex();
    }

    private void keep(Lesson lesson) {
        draft = lesson;
        fault.setText("");
        save.soon(draftFile, file -> TextFiles.write(file, LessonFile.format(lesson)));
    }

    private void add() {
        Step step = player.view()
                .taken(Schema.create(
                        Step.class, Map.of("title", "Step " + (draft.steps().size() + 1), "model", context.model())));
        if (draft.steps().isEmpty()) {
            draft = Schema.with(draft, "model", step.model());
        }
        int place = index() < 0 ? draft.steps().size() : index() + 1;
        change(all -> all.add(place, step), place);
        // Outside a text field, the letters that are typed next would act as the drawing's shortcuts.
        if (stepPane.lookup("#step-title") instanceof TextField named) {
            named.requestFocus();
            named.selectAll();
        }
    }

    private void move(int places) {
        int to = index() + places;
        if (to >= 0 && to < draft.steps().size()) {
            change(all -> Collections.swap(all, index(), to), to);
        }
    }

    private void remove() {
        int place = index();
        Step gone = draft.steps().get(place);
        change(all -> all.remove(place), -1);
        context.shell()
                .notices()
                .offerAs(
                        "step-removed",
                        "The step \"" + gone.title() + "\" was removed.",
                        Controls.button("Put it back", () -> {
                            int back = Math.min(place, draft.steps().size());
                            change(all -> all.add(back, gone), back);
                        }));
    }

    private void change(Consumer<List<Step>> edit, int selected) {
        store(edit, selected);
        showStep(false);
    }

    private void store(Consumer<List<Step>> edit, int selected) {
        List<Step> all = new ArrayList<>(draft.steps());
        edit.accept(all);
        keep(Schema.with(draft, "steps", all));
        listing = true;
        steps.getItems()
                .setAll(IntStream.range(0, all.size())
                        .mapToObj(k -> (k + 1) + ". " + all.get(k).title())
                        .toList());
        steps.getSelectionModel().clearSelection();
        steps.getSelectionModel().select(selected);
        listing = false;
    }

    private void showStep(boolean withView) {
        int place = index();
        if (place < 0) {
            stepPane.setCenter(null);
            return;
        }
        Step step = draft.steps().get(place);
        stepPane.setCenter(new StepPane(
                        context, () -> draft, step, changed -> store(all -> all.set(place, changed), place))
                .node());
        if (withView) {
            leavingModel(() -> player.view().show(draft, step, null, () -> {}));
        }
    }

    /** A model that a step holds is not lost by opening another. */
    private void leavingModel(Runnable then) {
        if (draft.steps().stream()
                .anyMatch(step ->
                        step.model().equals(context.model()) || step.solved().equals(context.model()))) {
            context.document().markSaved(context.model(), null);
        }
        context.shell().confirmDiscard(then);
    }

    private void ifPlayable(Consumer<Lesson> then) {
        try {
            Optional<String> reason = draft.title().isBlank() || draft.steps().isEmpty()
                    ? Optional.of("The lesson needs a title and a step.")
                    : draft.steps().stream()
                            .flatMap(step ->
                                    step.fault(false).map(text -> "The step \"" + step.title() + "\" " + text).stream())
                            .findFirst();
            reason.ifPresentOrElse(fault::setText, () -> then.accept(draft));
        } catch (BadInputException e) {
            fault.setText(e.getMessage());
        }
    }

    private void tryIt(Lesson lesson) {
        int from = Math.max(0, index());
        leavingModel(() -> {
            trying = true;
            player.rehearse(lesson, from);
        });
    }

    private void saveAs(Lesson lesson) {
        homework.choose("Save the lesson", LessonFile.ENDING, Disk.safeName(lesson.title()))
                .ifPresent(file -> context.tasks()
                        .start(
                                "Saving the lesson",
                                monitor -> {
                                    TextFiles.write(file, LessonFile.format(lesson));
                                    return file;
                                },
                                saved -> context.shell().notices().tell("Saved " + saved + ".")));
    }
}
