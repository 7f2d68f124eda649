package org.immersa.study.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.io.LessonFile;
import org.immersa.study.Study;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plays every shipped lesson to its end, and holds each of its claims against the simulation. */
class CourseTest {
    @TempDir
    static Path cache;

    static Stream<Named<Lesson>> course() {
        return LessonFile.course().stream().map(lesson -> Named.of(lesson.title(), lesson));
    }

    @Tag("verification")
    @ParameterizedTest
    @MethodSource("course")
    void everyClaimHolds(Lesson lesson) {
        Study study = new Study(cache, 2);
        List<String> broken = new ArrayList<>();
        for (Step step : lesson.steps()) {
            for (Claim.Verdict verdict : Evidence.gather(study, lesson, step, step.solved(), Monitor.NONE)
                    .judge(step)) {
                String line = step.title() + ": " + verdict.claim().text() + " (" + verdict.measured() + ")";
                if (!verdict.holds()) {
                    broken.add(line);
                }
            }
            if (step.solution() != null) {
                assertThat(Evidence.gather(study, lesson, step, step.model(), Monitor.NONE)
                                .judge(step))
                        .as("a task must not be solved from the start")
                        .anyMatch(verdict -> !verdict.holds());
            }
        }
        assertThat(broken).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("course")
    void itOpensWithNothingBuiltAndHasAPredictionATaskAndChecks(Lesson lesson) {
        Step first = lesson.steps().get(0);
        assertThat(first.predict()).isNull();
        assertThat(new Study(cache, 1).library(first.model())).isEmpty();
        assertThat(lesson.steps())
                .anyMatch(step -> step.predict() != null)
                .anyMatch(step -> !step.task().isEmpty());
        assertThat(lesson.steps())
                .allMatch(step -> !step.claims().isEmpty() || step.show().contains(Step.Aid.COSTS));
    }
}
