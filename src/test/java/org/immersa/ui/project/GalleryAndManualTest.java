package org.immersa.ui.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.immersa.io.Manual;
import org.immersa.io.Samples;
import org.immersa.io.file.Disk;
import org.immersa.ui.look.Glossary;
import org.junit.jupiter.api.Test;

class GalleryAndManualTest {
    @Test
    void everySampleHasACategoryAndAPicture() {
        assertThat(Samples.categories().keySet()).containsExactlyInAnyOrderElementsOf(Samples.names());
        assertThat(Samples.names())
                .allMatch(name -> SampleGallery.class.getResource("thumbnails/" + name + ".jpg") != null);
    }

    @Test
    void theWindowOffersEveryPageOfTheManual() throws IOException {
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            assertThat(Manual.pages().keySet())
                    .containsExactlyInAnyOrderElementsOf(pages.map(Disk::stem).toList());
        }
        Manual.pages().keySet().forEach(page -> assertThat(Manual.text(page)).startsWith("# "));
    }

    @Test
    void aTermIsExplainedFromTheGlossary() {
        assertThat(Glossary.explained("Help.", "Courant number"))
                .startsWith("Help.")
                .contains("fastest wave crosses in one time step");
        assertThat(Glossary.explained("Help.", "Nothing special")).isEqualTo("Help.");
    }
}
