package org.immersa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Shape;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Step;
import org.immersa.study.teaching.Comparison;
import org.immersa.study.teaching.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LessonFileTest {
    @TempDir
    Path folder;

    private Path fixture(String from, String to) throws IOException {
        try (InputStream text = Objects.requireNonNull(getClass().getResourceAsStream("format-1.lesson.json"))) {
            return Files.writeString(
                    folder.resolve("echo.lesson.json"),
                    new String(text.readAllBytes(), StandardCharsets.UTF_8).replace(from, to));
        }
    }

    @Test
    void formatOneIsReadAndAStepChangesOnlyWhatItNames() throws IOException {
        Lesson lesson = LessonFile.read(fixture("", ""));
        assertThat(lesson.steps().get(0).model()).isEqualTo(lesson.model());
        Step second = lesson.steps().get(1);
        Shape wall = lesson.model().shapes().get(0);
        assertThat(second.model())
                .isEqualTo(lesson.model().withShape(0, wall.withGeometry(new Geometry.Rectangle(36, 0, 70, 40, 0))));
        assertThat(second.run()).isEqualTo(Comparison.of(Method.FULL));
        assertThat(Objects.requireNonNull(second.predict()).answer()).isEqualTo(2);
    }

    @Test
    void everyShippedLessonIsWrittenSoThatItReadsBackEqual() throws IOException {
        for (Lesson lesson : Stream.concat(
                        LessonFile.course().stream(),
                        LessonFile.ASSIGNMENTS.stream().map(LessonFile::shipped))
                .toList()) {
            assertThat(LessonFile.read(Files.writeString(folder.resolve("a.lesson.json"), LessonFile.format(lesson))))
                    .isEqualTo(lesson);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"lessonFormat\": 1 | \"lessonFormat\": 3 | line 2: lessonFormat is 3",
                "\"lessonFormat\": 1, | '' | lacks the key \"lessonFormat\"",
                "\"answer\": 2 | \"answer\": 3 | must be from 1 to 2",
                "\"wall\": { | \"wal\": { | line 36: nothing in that list",
                "\"left\": 36 | \"lfet\": 36 | line 36: \"lfet\" is not a key",
                "\"atLeast\": 0.334 | \"atLeast\": null | could never fail",
                "\"field\": \"vx\" | \"show\": [\"mystery\"] | Add \"solution\""
            })
    void aMistakeIsNamed(String from, String to, String message) throws IOException {
        Path file = fixture(from, to);
        assertThatThrownBy(() -> LessonFile.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("echo.lesson.json")
                .hasMessageContaining(message);
    }
}
