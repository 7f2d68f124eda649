package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.immersa.compute.Monitor;
import org.immersa.io.LessonFile;
import org.immersa.io.WorkFile;
import org.immersa.model.KeyPath;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.study.Study;
import org.immersa.study.lesson.Assignment;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Question;
import org.immersa.study.lesson.Step;
import org.immersa.study.lesson.Work;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** An assignment from the lecturer to the students and back. */
class HomeworkTest {

    @TempDir
    Path folder;

    private Lesson handOut(Object lesson, String students) throws IOException {
        Typed.succeed(
                "lesson",
                lesson,
                "--students",
                Files.writeString(folder.resolve("class.txt"), students),
                "--out",
                folder.resolve("set"));
        return LessonFile.read(folder.resolve("set/key.lesson.json"));
    }

    private Lesson copy(String student) {
        return LessonFile.read(folder.resolve("set/copies/" + student + ".lesson.json"));
    }

    private Lesson answers(Lesson key, int student) {
        return Assignment.drawn(key, student, new Study(folder, 1), Monitor.NONE);
    }

    /** Work on a copy with the answers of a lesson, which may be another student's. */
    private static Work work(Lesson copy, Lesson answers) {
        Work work = Work.begun(copy);
        for (Step step : answers.steps()) {
            work = work.with(
                            step.title(),
                            "choice",
                            step.predict() == null ? null : step.predict().answer())
                    .with(step.title(), "number", step.ask() instanceof Question.Quantity asked ? asked.answer() : null)
                    .with(step.title(), "model", step.ask() instanceof Question.Design ? step.solution() : null);
        }
        return work;
    }

    private List<CSVRecord> marks(Path key, Path handIns) throws IOException {
        Typed.succeed("lesson", key, "--mark", handIns, "--out", folder);
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(
                        Files.readString(folder.resolve("marks.csv")).substring(1)))
                .getRecords();
    }

    @Test
    void rightWorkEarnsItsMarksAndADamagedOrForeignFileIsNamed() throws IOException {
        Lesson key = handOut("echo-sounding", "s1\r\n\r\n=s2\r\ns3\r\ns4\r\n");
        Path handIns = Files.createDirectory(folder.resolve("in"));
        Work right = work(copy("s1"), answers(key, 0));
        WorkFile.write(handIns.resolve("a.work.json"), right);
        // Moving the hydrophone would bring the echo on time too, but only the bed counts.
        Step last = answers(key, 1).steps().get(2);
        double extra = 2 * (KeyPath.parse("shapes.bed.top").in(last.solved()).number() - 40);
        WorkFile.write(
                handIns.resolve("b.work.json"),
                work(copy("s2"), answers(key, 1))
                        .with("How deep is the sea bed?", "number", 40.0)
                        .with(
                                last.title(),
                                "model",
                                KeyPath.parse("receivers.hydrophone.x")
                                        .in(last.model())
                                        .withNumber(Math.min(70, 35 + extra))));
        WorkFile.write(handIns.resolve("c.work.json"), Schema.with(right, "student", "s3"));
        WorkFile.write(handIns.resolve("d.work.json"), Work.begun(LessonFile.shipped("name-the-rock")));
        Files.writeString(
                handIns.resolve("e.work.json"),
                Files.readString(handIns.resolve("a.work.json")).substring(0, 200));
        Files.write(handIns.resolve("f.pdf"), new byte[] {'%', 0, -1, 4});

        List<CSVRecord> rows = marks(folder.resolve("set/key.lesson.json"), handIns);
        assertThat(rows.stream().map(row -> row.get("student") + "|" + row.get("file") + "|" + row.get("marks")))
                .containsExactly(
                        "'=s2|b.work.json|1",
                        "s1|a.work.json|3",
                        "s3|c.work.json|",
                        "s3||",
                        "s4||",
                        "|d.work.json|",
                        "|e.work.json|",
                        "|f.pdf|");
        assertThat(rows.get(2).get("remark")).contains("not made from the copy");
        assertThat(rows.get(4).get("remark")).startsWith("no work that can be marked");
        assertThat(rows.get(6).get("remark")).contains("damaged or cut short");
        assertThat(rows.get(5).get("remark")).contains("work on \"Name the rock\"");
    }

    @Test
    void aCopyHoldsNoAnswerAndALatecomerChangesNoOtherCopy() throws IOException {
        Lesson key = handOut("echo-sounding", "s1");
        String text = Files.readString(folder.resolve("set/copies/s1.lesson.json"));
        for (Step step : answers(key, 0).steps().stream()
                .filter(step -> step.solution() != null)
                .toList()) {
            assertThat(text)
                    .doesNotContain("\"top\": "
                            + Units.plain(KeyPath.parse("shapes.bed.top")
                                    .in(step.solved())
                                    .number()) + ",");
        }
        assertThat(text)
                .doesNotContain(
                        key.seed(),
                        "\"answer\"",
                        "\"solution\"",
                        "\"vary\"",
                        "\"key\"",
                        "impedance",
                        "{value}",
                        "{materials");
        assertThat(handOut("echo-sounding", "s2").students()).containsExactly("s1", "s2");
        assertThat(folder.resolve("set/copies/s1.lesson.json")).hasContent(text);
        assertThat(copy("s2").steps().get(0).data())
                .isNotEqualTo(copy("s1").steps().get(0).data());
    }

    @Test
    void noTwoOfAHundredStudentsGetTheSameNumber() {
        Lesson lesson = LessonFile.shipped("name-the-rock");
        assertThat(IntStream.range(0, 100)
                        .mapToObj(k -> ((Question.Quantity)
                                        answers(lesson, k).steps().get(0).ask())
                                .answer()))
                .doesNotHaveDuplicates()
                .allMatch(speed -> speed >= 3400 && speed <= 4600);
    }

    @Test
    void anAssignmentWhoseAnswerIsInTheModelIsNotHandedOut() throws IOException {
        Path lesson = Files.writeString(
                folder.resolve("open.lesson.json"),
                LessonFile.format(LessonFile.shipped("name-the-rock"))
                        .replace(", \"hidden\": true", "")
                        .replace("\"mystery\"", ""));
        assertThat(Typed.refusal(
                        "lesson",
                        lesson,
                        "--students",
                        Files.writeString(folder.resolve("class.txt"), "s1"),
                        "--out",
                        folder.resolve("set")))
                .contains("The P wave", "whose value in the student's own model");
    }

    @Test
    void aKeyACopyAndWorkAsTheFirstReleaseWithHomeworkWroteThemStillAgree() throws IOException {
        Path stored = Path.of("src/test/resources/org/immersa/io/homework");
        assertThat(LessonFile.read(stored.resolve("copy-format-2.lesson.json")).students())
                .containsExactly("s1");
        assertThat(marks(stored.resolve("key-format-2.lesson.json"), stored.resolve("work-format-1"))
                        .get(0)
                        .get("marks"))
                .isEqualTo("3");
    }

    @Tag("verification")
    @ParameterizedTest
    @FieldSource("org.immersa.io.LessonFile#ASSIGNMENTS")
    void eachShippedAssignmentIsTrueAndAnothersAnswersDoNotEarnAllMarks(String name) throws IOException {
        Typed.succeed("lesson", name);
        Lesson key = handOut(
                Files.writeString(
                        folder.resolve("seeded.lesson.json"),
                        LessonFile.format(Schema.with(LessonFile.shipped(name), "seed", "1"))),
                "s1\ns2\ns3\ns4");
        Path handIns = Files.createDirectory(folder.resolve("in"));
        for (int k = 0; k < 4; k++) {
            WorkFile.write(handIns.resolve(k + ".work.json"), work(copy("s" + (k + 1)), answers(key, k < 3 ? k : 0)));
        }
        assertThat(marks(folder.resolve("set/key.lesson.json"), handIns).stream()
                        .map(row -> row.get("marks").equals(row.get("of"))))
                .containsExactly(true, true, true, false);
    }
}
