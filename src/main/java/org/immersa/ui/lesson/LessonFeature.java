package org.immersa.ui.lesson;

import java.nio.file.Path;
import javafx.stage.FileChooser;
import org.immersa.io.LessonFile;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.inversion.Race;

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
        LessonPane pane = new LessonPane(context, player, aids.comparisons());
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
                .add("Lessons", new Command("lesson-open", "Open a lesson file…", () -> choose(context, player)));

        context.shell().fileOpeners().add(0, file -> {
            boolean lesson = file.toString().endsWith(LessonFile.ENDING);
            if (lesson) {
                read(context, player, file);
            }
            return lesson;
        });
        new Presenter(context, player, new Instruments(context));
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
