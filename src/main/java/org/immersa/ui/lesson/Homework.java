package org.immersa.ui.lesson;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.StringProperty;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.stage.FileChooser;
import org.immersa.io.LessonFile;
import org.immersa.io.WorkFile;
import org.immersa.io.exports.WorkPage;
import org.immersa.io.file.Disk;
import org.immersa.io.homework.HandOut;
import org.immersa.io.homework.MarkSheet;
import org.immersa.model.Schema;
import org.immersa.study.Study;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Work;
import org.immersa.study.system.Home;
import org.immersa.ui.context.Context;
import org.immersa.ui.exchange.FormDialog;

/** Saving a student's work to hand in; and for the lecturer, handing an assignment out and marking it. */
final class Homework {
    private final Context context;
    private final Player player;
    private final StringProperty name;

    Homework(Context context, Player player) {
        this.context = context;
        this.player = player;
        name = context.settings().text("student", "");
    }

    /** A student's copy has their name already. Any other lesson asks for it. */
    void saveWork() {
        Lesson lesson = Objects.requireNonNull(player.page().get()).lesson();
        Work work = player.work();
        if (lesson.isCopy()) {
            save(lesson, work);
            return;
        }
        FormDialog form = new FormDialog(context, "Save my work", "Choose a file…");
        TextField typed = form.text("Your name", name.get(), "As your lecturer knows you");
        form.show(380, 2, () -> {
            String student = typed.getText().strip();
            return () -> student.isEmpty()
                    ? new FormDialog.Outcome("Type your name, which goes into the file.", null, () -> {})
                    : FormDialog.Outcome.of(
                            List.of("You get a file to hand in, and a page that any browser shows."), () -> {
                                name.set(student);
                                save(lesson, Schema.with(work, "student", student));
                            });
        });
    }

    private void save(Lesson lesson, Work work) {
        Study study = context.study();
        choose("Save my work", WorkFile.ENDING, Disk.safeName(work.student() + " " + lesson.title()))
                .ifPresent(file -> {
                    Path page = file.resolveSibling(file.getFileName() + ".html");
                    context.tasks()
                            .start(
                                    "Saving your work",
                                    monitor -> {
                                        WorkFile.write(file, work);
                                        WorkPage.write(page, lesson, work, study, monitor);
                                        return file;
                                    },
                                    saved -> context.shell()
                                            .notices()
                                            .offer("Hand in " + saved + ". The page " + page.getFileName()
                                                    + " beside it shows the same work to a reader."));
                });
    }

    /** A file to save to, whose name is sure to have an ending such as ".work.json". */
    Optional<Path> choose(String title, String ending, String stem) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialFileName(stem + ending);
        // The chooser has asked before replacing only the name as it was typed.
        return context.shell()
                .chooseFile(chooser, true)
                .map(file -> file.toString().endsWith(ending)
                        ? file
                        : Stream.iterate(1, k -> k + 1)
                                .map(k -> file.resolveSibling(Disk.stem(file) + (k == 1 ? "" : "-" + k) + ending))
                                .filter(Files::notExists)
                                .findFirst()
                                .orElseThrow());
    }

    /** {@code lesson} is as it was written, with no numbers drawn. */
    void handOut(Lesson lesson) {
        FormDialog form = new FormDialog(context, "Hand out " + lesson.title(), "Hand out");
        TextArea list = new TextArea(String.join("\n", lesson.students()));
        list.setPromptText("One name or student number a line");
        list.setPrefRowCount(8);
        form.row("Students", form.watched(list, list.textProperty()));
        TextField folder = form.folder(
                "Folder", Home.user().resolve(Disk.safeName(lesson.title())).toString());
        Study study = context.study();
        form.show(480, 3, () -> {
            String names = list.getText();
            String place = folder.getText().strip();
            return () -> {
                List<String> students = HandOut.students(names);
                Path into = FormDialog.folderIn(Home.user(), place);
                return FormDialog.Outcome.of(
                        List.of(
                                students.size()
                                        + " students each get a copy with numbers of their own, and no answers. You get the key that marks their work."),
                        () -> context.tasks()
                                .start(
                                        "Handing out",
                                        monitor -> HandOut.write(lesson, students, into, study, monitor),
                                        notes -> context.shell().notices().offerLasting(String.join(" ", notes))));
            };
        });
    }

    /** The table goes beside the key. */
    void mark() {
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Choose the key, " + HandOut.KEY + ", or the lesson that was set");
        chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter("Lessons", "*.json"));
        context.shell().chooseFile(chooser, false).ifPresent(this::mark);
    }

    private void mark(Path keyFile) {
        FormDialog form = new FormDialog(context, "Mark homework", "Mark");
        Path beside = keyFile.toAbsolutePath().resolveSibling("");
        TextField folder = form.folder("Hand-ins", beside.resolve("hand-ins").toString());
        Study study = context.study();
        form.show(480, 3, () -> {
            String place = folder.getText().strip();
            return () -> {
                Lesson key = LessonFile.read(keyFile);
                Path handIns = FormDialog.folderIn(beside, place);
                MarkSheet.check(key, handIns);
                return FormDialog.Outcome.of(
                        List.of("Every student's model for \"" + key.title() + "\" is run again. The marks go into "
                                + beside.resolve(MarkSheet.FILE) + "."),
                        () -> context.tasks()
                                .start(
                                        "Marking",
                                        monitor -> {
                                            MarkSheet sheet = MarkSheet.of(key, handIns, study, monitor);
                                            sheet.write(beside, List.of(keyFile));
                                            return sheet;
                                        },
                                        sheet -> MarksDialog.show(context, sheet, beside.resolve(MarkSheet.FILE))));
            };
        });
    }
}
