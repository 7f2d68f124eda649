package org.immersa.ui.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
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
                    .containsExactlyInAnyOrderElementsOf(
                            pages.filter(Files::isRegularFile).map(Disk::stem).toList());
        }
        Manual.pages().keySet().forEach(page -> assertThat(Manual.text(page)).startsWith("# "));
    }

    @Test
    void everyLinkOfTheManualLeadsToAFileAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : Stream.concat(
                        Stream.of("README.md"), Manual.pages().keySet().stream().map(name -> "docs/" + name + ".md"))
                .map(Path::of)
                .toList()) {
            for (MatchResult link : Pattern.compile("]\\(([^):#]*)#?([^):]*)\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (!link.group(2).isEmpty()
                                && Files.readAllLines(target).stream()
                                        .filter(line -> line.startsWith("#"))
                                        .map(line -> line.replaceFirst("#+ ", "")
                                                .toLowerCase(Locale.ROOT)
                                                .replaceAll("[^\\w -]", "")
                                                .replace(' ', '-'))
                                        .noneMatch(link.group(2)::equals))) {
                    broken.add(page + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void aTermIsExplainedFromTheGlossary() {
        assertThat(Glossary.explained("Help.", "Courant number"))
                .startsWith("Help.")
                .contains("fastest wave crosses in one time step");
        assertThat(Glossary.explained("Help.", "Nothing special")).isEqualTo("Help.");
    }
}
