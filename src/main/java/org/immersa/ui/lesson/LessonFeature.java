package org.immersa.ui.lesson;

import java.nio.file.Path;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.stage.FileChooser;
import org.immersa.io.LessonFile;
import org.immersa.io.file.TextFiles;
import org.immersa.study.lesson.Lesson;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.inversion.Race;
import org.immersa.ui.look.Controls;

/** The Lessons menu, and the ordinary features that lessons are made of. */
public final class LessonFeature implements Feature {
    @Override
    public void install(Context context) {
        context.shell().root().getStylesheets().add(String.valueOf(LessonFeature.class.getResource("lesson.css")));
        Aids aids = new Aids(
                new Comparisons(context),
                new StrengthOverlay(context),
                new GridOverlay(context),
                new CostTab(context),
                new Race(context));
        Player player = new Player(context, aids);
        Homework homework = new Homework(context, player);
        LessonPane pane = new LessonPane(context, player, aids.comparisons(), homework);
        LessonWriter writer = new LessonWriter(context, player, homework);

        // A lecturer's key or lesson can be handed out and edited, and a student's copy cannot.
        ObservableValue<Boolean> withAnswers =
                player.page().map(page -> !page.lesson().isCopy()).orElse(false);
        player.page()
                .addListener((source, before, now) -> context.shell().sidePane().set(now == null ? null : pane.node()));

        player.listCourseIn(context.commands().menu("Lessons/Course").getItems());
        context.commands()
                .add(
                        "Lessons/Go to",
                        new Command(
                                "lesson-first",
                                "Start from lesson 1",
                                () -> context.tasks()
                                        .start(
                                                "Opening the lesson",
                                                monitor -> LessonFile.course().get(0),
                                                player::open)),
                        new Command("lesson-next", "Next step  (Page Down)", player::next)
                                .enabledWhen(player.page().isNotNull()),
                        new Command("lesson-back", "Step before  (Page Up)", player::back)
                                .enabledWhen(player.page().isNotNull()),
                        new Command("lesson-leave", "Leave the lesson", player::leave)
                                .enabledWhen(player.page().isNotNull()));
        context.commands()
                .add(
                        "Lessons",
                        new Command("lesson-open", "Open a lesson file…", () -> choose(context, player)),
                        new Command("lesson-save-work", "Save my work…", homework::saveWork)
                                .enabledWhen(player.page().isNotNull()));
        context.commands()
                .add(
                        "Lessons/Assignments",
                        LessonFile.ASSIGNMENTS.stream()
                                .map(name -> new Command(
                                        name,
                                        Controls.capitalised(name.replace('-', ' ')),
                                        () -> context.tasks()
                                                .start(
                                                        "Opening the lesson",
                                                        monitor -> LessonFile.shipped(name),
                                                        player::open)))
                                .toArray(Command[]::new));
        context.commands()
                .add(
                        "Lessons/For lecturers",
                        new Command("lesson-write", "Write a lesson", writer::open),
                        new Command("lesson-edit", "Edit this lesson", () -> writer.edit(player.written()))
                                .enabledWhen(withAnswers),
                        new Command(
                                        "lesson-hand-out",
                                        "Hand out this lesson…",
                                        () -> homework.handOut(player.written()))
                                .enabledWhen(withAnswers),
                        new Command("lesson-mark", "Mark homework…", homework::mark));
        offerToCarryOn(context, player);

        context.shell().fileOpeners().add(0, file -> {
            boolean lesson = file.toString().endsWith(LessonFile.ENDING);
            if (lesson) {
                read(context, player, file);
            }
            return lesson;
        });
        new Presenter(context, player, new Instruments(context));
    }

    /** A student who closed the window in the middle of a lesson is offered it at the next start. */
    private static void offerToCarryOn(Context context, Player player) {
        StringProperty unfinished = context.settings().text("lesson", "");
        Path file = context.settings().folder().resolve("lessons").resolve("open" + LessonFile.ENDING);
        if (!unfinished.get().isEmpty()) {
            context.shell()
                    .notices()
                    .offerAs(
                            "carry-on",
                            "You were in the lesson \"" + unfinished.get() + "\".",
                            Controls.button("Carry on", () -> read(context, player, file)));
        }
        DelayedSave save = new DelayedSave(context);
        player.page().addListener((source, before, now) -> {
            unfinished.set(now != null && player.isKeeping() ? now.lesson().title() : "");
            if (now != null && before == null && player.isKeeping()) {
                Lesson lesson = player.written();
                save.soon(file, to -> TextFiles.write(to, LessonFile.format(lesson)));
            }
        });
    }

    private static void choose(Context context, Player player) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Open a lesson");
        chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter("Lessons", "*.json"));
        context.shell().chooseFile(chooser, false).ifPresent(file -> read(context, player, file));
    }

    private static void read(Context context, Player player, Path file) {
        context.tasks().start("Opening the lesson", monitor -> LessonFile.read(file), player::open);
    }
}
