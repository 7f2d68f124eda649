package org.immersa.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The pages of the manual that ship inside the program, as Markdown. */
public final class Manual {
    private static final Pattern LINK = Pattern.compile("\\[([^]]+)]\\(docs/([\\w-]+)\\.md\\)");

    private Manual() {}

    /** Titles by the pages' names, in the order of the README's table. */
    public static Map<String, String> pages() {
        String readme = text("README");
        Map<String, String> pages = new LinkedHashMap<>();
        LINK.matcher(readme.substring(readme.indexOf("## Manual")))
                .results()
                .forEach(link -> pages.put(link.group(2), link.group(1)));
        return pages;
    }

    /** A page by its file's name, without ".md". */
    public static String text(String name) {
        try (InputStream text =
                Objects.requireNonNull(Manual.class.getResourceAsStream("/org/immersa/docs/" + name + ".md"), name)) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
