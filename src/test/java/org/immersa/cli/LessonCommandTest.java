package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LessonCommandTest {
    @Test
    void itPassesTrueClaimsAndFailsFalseOnes(@TempDir Path folder) throws IOException {
        String lesson;
        try (InputStream text =
                Objects.requireNonNull(getClass().getResourceAsStream("/org/immersa/io/format-1.lesson.json"))) {
            lesson = new String(text.readAllBytes(), StandardCharsets.UTF_8);
        }
        Path file = Files.writeString(folder.resolve("echo.lesson.json"), lesson);
        assertThat(Typed.succeed("lesson", file, "--cache", folder).out()).contains("true   The echo arrives");

        Files.writeString(file, lesson.replace("\"left\": 45", "\"left\": 50"));
        assertThat(Typed.refusal("lesson", file, "--cache", folder)).contains("contradicts 1 of its claims");
    }
}
