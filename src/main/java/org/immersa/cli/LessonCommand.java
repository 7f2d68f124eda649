package org.immersa.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.immersa.compute.Monitor;
import org.immersa.io.LessonFile;
import org.immersa.io.file.TextFiles;
import org.immersa.io.format.FileLimits;
import org.immersa.io.homework.HandOut;
import org.immersa.io.homework.MarkSheet;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;
import org.immersa.study.Study;
import org.immersa.study.lesson.Assignment;
import org.immersa.study.lesson.Claim;
import org.immersa.study.lesson.Evidence;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Question;
import org.immersa.study.lesson.Step;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "lesson",
        description =
                "Check each claim of a lesson with no window, hand it out to a class, or mark the work that comes back.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LessonCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "LESSON",
            description =
                    "A lesson file, or an assignment that comes with Immersa: echo-sounding, name-the-rock or find-your-flaw.")
    private Path file;

    @Option(
            names = "--students",
            paramLabel = "FILE",
            description = "One name a line. Writes a copy with its own numbers for each, and the key.")
    private @Nullable Path students;

    @Option(
            names = "--mark",
            paramLabel = "FOLDER",
            description = "Marks every hand-in there into marks.csv. LESSON is then the key.")
    private @Nullable Path handIns;

    @Option(names = "--out", paramLabel = "DIR", description = "Gets the key and the copies, or the marks.")
    private @Nullable Path out;

    @Mixin
    private StudyOptions options;

    @Override
    public Integer call() throws IOException {
        if ((students != null && handIns != null) || (out != null) != (students != null || handIns != null)) {
            throw new BadInputException(
                    "--out goes with just one of --students and --mark. Give two such options, or none to check the lesson.");
        }
        Lesson lesson = Files.notExists(file) && LessonFile.ASSIGNMENTS.contains(file.toString())
                ? LessonFile.shipped(file.toString())
                : LessonFile.read(file);
        Monitor monitor = new ConsoleProgress(spec.commandLine().getErr());
        PrintWriter console = spec.commandLine().getOut();
        if (students != null && out != null) {
            Path list = students;
            List<String> names = BadInputException.naming(
                    list, () -> HandOut.students(TextFiles.read(list, FileLimits.TABLE_BYTES)));
            HandOut.write(lesson, names, StudyOptions.folder("--out", out), options.study(), monitor)
                    .forEach(console::println);
        } else if (handIns != null && out != null) {
            Path folder = StudyOptions.folder("--out", out);
            MarkSheet sheet = MarkSheet.of(lesson, handIns, options.study(), monitor);
            sheet.write(folder, List.of(file)).forEach(console::println);
            for (MarkSheet.Row row : sheet.rows()) {
                String name = row.marks().isEmpty() && !row.file().isEmpty() ? row.file() : row.student();
                // A name comes from a student's file, and must not steer the terminal.
                console.println((name + ": "
                                + (row.marks().isEmpty()
                                        ? ""
                                        : row.total() + " of " + row.marks().size() + " ") + row.remark())
                        .replaceAll("\\p{Cc}", " ")
                        .strip());
            }
            console.println("The table is " + folder.resolve(MarkSheet.FILE) + ".");
        } else {
            check(lesson, options.study(), console);
        }
        return 0;
    }

    private void check(Lesson written, Study study, PrintWriter console) {
        Lesson lesson = BadInputException.naming(file, () -> Assignment.drawn(written, 0, study, Monitor.NONE));
        int broken = 0;
        for (Step step : lesson.steps()) {
            console.println(step.title());
            console.flush();
            Evidence evidence = BadInputException.naming(
                    file, () -> Evidence.gather(study, lesson, step, step.solved(), Monitor.NONE));
            for (Claim.Verdict verdict : evidence.judge(step)) {
                console.println((verdict.holds() ? "  true   " : "  FALSE  ")
                        + verdict.claim().text() + " (" + verdict.measured() + ")");
                broken += verdict.holds() ? 0 : 1;
            }
            if (step.ask() instanceof Question.Quantity asked && asked.answer() != null) {
                console.println("  answer " + Units.plain(asked.answer(), 4) + " " + asked.unit());
            }
        }
        if (broken > 0) {
            throw new BadInputException(file + ": the simulation contradicts " + broken
                    + " of its claims. Change their words and bounds, or the model.");
        }
    }
}
