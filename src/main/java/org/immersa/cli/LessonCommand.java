package org.immersa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.immersa.compute.Monitor;
import org.immersa.io.LessonFile;
import org.immersa.model.BadInputException;
import org.immersa.study.Study;
import org.immersa.study.lesson.Claim;
import org.immersa.study.lesson.Evidence;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Step;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "lesson", description = "Play a lesson file with no window, and check each of its claims.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LessonCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "LESSON", description = "The lesson file.")
    private Path file;

    @Mixin
    private StudyOptions options;

    @Override
    public void run() {
        Lesson lesson = LessonFile.read(file);
        Study study = options.study();
        PrintWriter out = spec.commandLine().getOut();
        int broken = 0;
        for (Step step : lesson.steps()) {
            out.println(step.title());
            out.flush();
            Evidence evidence = BadInputException.naming(
                    file, () -> Evidence.gather(study, lesson, step, step.solved(), Monitor.NONE));
            for (Claim.Verdict verdict : evidence.judge(step)) {
                out.println((verdict.holds() ? "  true   " : "  FALSE  ")
                        + verdict.claim().text() + " (" + verdict.measured() + ")");
                broken += verdict.holds() ? 0 : 1;
            }
        }
        if (broken > 0) {
            throw new BadInputException(file + ": the simulation contradicts " + broken
                    + " of its claims. Change their words and bounds, or the model.");
        }
    }
}
