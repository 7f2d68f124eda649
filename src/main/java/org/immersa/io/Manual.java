package org.immersa.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The pages of the manual that ship inside the program, as Markdown. */
public final class Manual {
    private static final Pattern LINK = Pattern.compile("\\[([^]]+)]\\(docs/([\\w-]+)\\.md\\)");

    private Manual() {}

    /** A page's title, and the part of the manual that it is in, such as "Tutorials". */
    public record Entry(String title, String part) {}

    /** By the pages' names, in the order of the README's tables. */
    public static Map<String, Entry> pages() {
        String readme = text("README");
        Map<String, Entry> pages = new LinkedHashMap<>();
        for (String part : readme.substring(readme.indexOf("## Manual")).split("\n### ", -1)) {
            String heading = part.lines().findFirst().orElse("");
            LINK.matcher(part).results().forEach(link -> pages.put(link.group(2), new Entry(link.group(1), heading)));
        }
        return pages;
    }

    /** A picture, by the path that a page gives. */
    public static URL picture(String path) {
        return Objects.requireNonNull(Manual.class.getResource("/org/immersa/docs/" + path), path);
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
