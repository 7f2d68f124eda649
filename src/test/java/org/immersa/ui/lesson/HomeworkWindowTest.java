package org.immersa.ui.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextInputControl;
import org.immersa.compute.Monitor;
import org.immersa.io.LessonFile;
import org.immersa.io.homework.HandOut;
import org.immersa.io.homework.MarkSheet;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.study.Study;
import org.immersa.study.lesson.Assignment;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Question;
import org.immersa.study.lesson.Step;
import org.immersa.ui.WindowTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("verification")
class HomeworkWindowTest extends WindowTest {
    private void press(String id) {
        await(id, () -> context.shell().root().lookup("#" + id) != null);
        interact(() -> ((Button) context.shell().root().lookup("#" + id)).fire());
    }

    private void fill(String id, String text) {
        await(id, () -> context.shell().root().lookup("#" + id) != null);
        interact(() -> ((TextInputControl) context.shell().root().lookup("#" + id)).setText(text));
    }

    private void awaitText(String text) {
        await(
                text,
                () -> context.shell().root().lookup("#lesson") != null
                        && textOf("lesson").contains(text));
    }

    private void openFile(Path file) {
        interact(() -> context.shell().setPicker((chooser, saving) -> file.toFile()));
        command("lesson-open");
    }

    @Test
    void aStudentsAnswersOutlastARestartAndEarnTheirMarks() throws Throwable {
        Study study = new Study(home.resolve("cache"), 1);
        Lesson lesson = LessonFile.shipped("echo-sounding");
        HandOut.write(lesson, List.of("<b>s1"), home.resolve("set"), study, Monitor.NONE);
        Lesson key = LessonFile.read(home.resolve("set").resolve(HandOut.KEY));
        List<Step> answers = Assignment.drawn(key, 0, study, Monitor.NONE).steps();
        Path copy = home.resolve("set/copies/b-s1.lesson.json");

        open(lesson.model());
        openFile(copy);
        fill("answer", 100 * ((Question.Quantity) answers.get(0).ask()).answer() + " cm");
        press("lesson-next");
        command("lesson-next");
        awaitText("Predict");
        press("choice-3");
        press("lesson-next");
        Model aside =
                KeyPath.parse("sources.0.amplitude").in(answers.get(2).solved()).withNumber(2);
        interact(() -> context.document().edit("move", model -> aside));
        // The claim holds on this model, but the marking would pass over the source.
        awaitText("With your change: the peak is");
        interact(() -> context.document().edit("move", model -> answers.get(2).solved()));
        awaitText("Measured: the peak is");
        closeWindows();

        open(lesson.model());
        openFile(copy);
        awaitText("An echo to order");
        assertThat(model()).isEqualTo(answers.get(2).solved());
        Path file = Files.createDirectory(home.resolve("in")).resolve("mine.work.json");
        interact(() -> context.shell().setPicker((chooser, saving) -> file.toFile()));
        press("lesson-save");
        Path page = home.resolve("in/mine.work.json.html");
        await("the page", () -> Files.exists(page));
        assertThat(Files.readString(page))
                .contains("The work of &lt;b&gt;s1", "upside down", "✓ The echo peaks at", "data:image/png")
                .doesNotContain("<b>s1");
        assertThat(MarkSheet.of(key, home.resolve("in"), study, Monitor.NONE).rows())
                .singleElement()
                .matches(row -> row.total() == 3);
    }

    @Test
    void aLessonIsWrittenReorderedTriedAndSavedWithNoJson() throws IOException {
        Model first = LessonFile.shipped("echo-sounding").model();
        Model deeper = KeyPath.parse("shapes.bed.top").in(first).withNumber(55);
        open(first);
        command("lesson-write");
        fill("writer-title", "Two beds");
        press("writer-add");
        assertThat(context.shell().root().getScene().getFocusOwner().getId()).isEqualTo("step-title");
        fill("step-title", "Shallow");
        interact(() -> context.document().edit("move", model -> deeper));
        press("writer-add");
        fill("step-title", "Deep");
        interact(() -> ((MenuButton) context.shell().root().lookup("#step-add"))
                .getItems()
                .get(0)
                .fire());
        await("the form", () -> formMessage().contains("Measured on this step: the peak is at"));
        onFx(() -> {
            ((TextInputControl) formControl("form-statement")).setText("The click comes first.");
            ((TextInputControl) formControl("form-at-most")).setText("25 ms");
        });
        confirmForm("The claim holds");
        press("writer-up");
        press("writer-try");
        awaitText("Measured: the peak is at 2");
        command("lesson-leave");
        Path file = home.resolve("two.lesson.json");
        interact(() -> context.shell().setPicker((chooser, saving) -> file.toFile()));
        press("writer-save");
        await("the file", () -> Files.exists(file));
        List<Step> steps = LessonFile.read(file).steps();
        assertThat(steps).extracting(Step::title).containsExactly("Deep", "Shallow");
        assertThat(steps).extracting(Step::model).containsExactly(deeper, first);
        assertThat(steps.get(0).claims()).singleElement().matches(claim -> claim.atMost() == 0.025);
    }
}
