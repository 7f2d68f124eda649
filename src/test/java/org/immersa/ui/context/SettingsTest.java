package org.immersa.ui.context;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void formatOneIsReadAndChangesAreKept() throws IOException {
        Files.writeString(
                folder.resolve("workbench.properties"),
                "format=1\ndark=true\nplotsHeight=310.0\nrecent=/a.json\\n/b.json\n");
        Settings settings = new Settings(folder);
        assertThat(settings.flag("dark", false).get()).isTrue();
        assertThat(settings.text("recent", "").get().lines()).containsExactly("/a.json", "/b.json");
        settings.number("plotsHeight", 0).set(250);
        settings.save();
        assertThat(new Settings(folder).number("plotsHeight", 0).get()).isEqualTo(250);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"format=2\nwidth=5", "format=1\nwidth=wide", "format=1\nwidth=NaN", "format=1\nwidth=\\u12"})
    void aNewerOrDamagedFileGivesTheDefaults(String text) throws IOException {
        Files.writeString(folder.resolve("workbench.properties"), text);
        assertThat(new Settings(folder).number("width", 1280).get()).isEqualTo(1280);
    }
}
