package org.immersa.ui.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.input.KeyCode;
import org.immersa.io.LessonFile;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Step;
import org.immersa.study.teaching.Method;
import org.immersa.ui.WindowTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ClassroomTest extends WindowTest {
    private final List<Lesson> course = LessonFile.course();

    private void begin(int number) {
        open(course.get(3).model());
        await(
                "the course",
                () -> context.commands().menu("Lessons/Course").getItems().size() == course.size());
        interact(() -> context.commands()
                .menu("Lessons/Course")
                .getItems()
                .get(number - 1)
                .fire());
        await("the lesson", () -> context.shell().sidePane().get() != null);
    }

    private void awaitChecks(int holding, int failing) {
        await(holding + " checks that hold and " + failing + " that fail", () -> {
            Node checks = context.shell().root().lookup("#lesson-checks");
            return checks != null
                    && checks.lookupAll(".holds").size() == holding
                    && checks.lookupAll(".fails").size() == failing;
        });
    }

    @Test
    void aStudentPredictsAndThenFindsTheFlawWithTheMouse() {
        begin(10);
        awaitChecks(1, 0);
        type(KeyCode.PAGE_DOWN);
        clickOn("#choice-2");
        awaitChecks(1, 1);
        assertThat(fx(() -> textOf("lesson"))).contains("Right: Away from them", "Not yet: misfit");
        dragThrough(43, 48, 50, 52, 58, 55);
        awaitChecks(2, 0);

        command("lesson-leave");
        assertThat(fx(() -> context.shell().editorShown().get())).isTrue();
        assertThat(fx(() -> context.results().experiment().get().name())).isEqualTo("Full and immersed");
    }

    @Test
    void aFrozenLibraryIsCalledStaleOnlyOnceTheOutsideHasChanged() {
        begin(6);
        await(
                "the first run",
                () -> context.results().finished().get() != null
                        && context.results()
                                .finished()
                                .get()
                                .plan()
                                .secondTitle()
                                .equals("Frozen library"));
        interact(() -> context.document()
                .edit("Remove", model -> model.withShapes(model.shapes().subList(0, 2))));
        assertThat(awaitRun().plan().secondTitle()).isEqualTo("STALE library");
    }

    @Test
    void anExportedPlotShowsTheCutOutRunThatThePanelsShow() throws IOException {
        open(course.get(5).model());
        interact(() -> context.results()
                .experiment()
                .set(context.results().experiments().stream()
                        .filter(way -> way.name().equals(Method.CUT_FREE.label()))
                        .findFirst()
                        .orElseThrow()));
        awaitRun(take -> take.plan().secondTitle().equals(Method.CUT_FREE.secondTitle()));
        command("export");
        await("the form", () -> !formMessage().isEmpty());
        onFx(() -> ((CheckBox) formControl("form-plots-svg")).setSelected(true));
        exportTo("out");
        assertThat(Files.readString(home.resolve("out/traces-p.svg"))).contains(Method.CUT_FREE.secondTitle());
        assertThat(home.resolve("out/local.csv")).exists();
    }

    @Test
    void aPresenterStepsWithAClickerAndGetsTheWindowBack() {
        begin(4);
        command("presenter");
        assertThat(fx(() -> context.display().scale().get())).isGreaterThan(1);
        type(KeyCode.RIGHT);
        assertThat(fx(() -> textOf("lesson"))).contains("Predict");
        assertThat(model())
                .as("the answer must not show before it is asked for")
                .isEqualTo(course.get(3).model());
        type(KeyCode.PAGE_DOWN);
        assertThat(model()).isEqualTo(course.get(3).steps().get(1).model());
        type(KeyCode.ESCAPE);
        assertThat(fx(() -> context.shell().bare().get())).isFalse();
    }

    @Test
    @Tag("verification")
    void theWholeCoursePlaysInTheWindowWithEveryCheckTicked() {
        begin(1);
        for (Lesson lesson : course) {
            await(lesson.title(), () -> textOf("lesson").contains(". " + lesson.title()));
            for (Step step : lesson.steps()) {
                if (step.predict() != null) {
                    command("lesson-next");
                }
                assertThat(model()).isEqualTo(step.model());
                if (step.solution() != null) {
                    clickOn("#lesson-solve");
                }
                awaitChecks(step.claims().size(), 0);
                command("lesson-next");
            }
        }
    }
}
