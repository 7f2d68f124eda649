package org.immersa.ui.look;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.compute.Lazy;
import org.immersa.io.Manual;

/** The terms of the manual's glossary, for tooltips. */
public final class Glossary {
    private static final int MOST_TERMS = 3;
    private static final Supplier<Map<String, String>> MEANINGS = Lazy.of(() -> {
        Map<String, String> meanings = new LinkedHashMap<>();
        Pattern.compile("(?m)^\\| \\*\\*(.+?)\\*\\* \\| (.+) \\|$")
                .matcher(Manual.text("glossary"))
                .results()
                .forEach(row -> meanings.put(row.group(1), row.group(2).replace("`", "")));
        return meanings;
    });

    private Glossary() {}

    /** Some help, and after it the meaning of each term that a text uses. Empty if there is neither. */
    public static String explained(String help, String text) {
        return Stream.concat(
                        Stream.of(help),
                        MEANINGS.get().entrySet().stream()
                                .filter(term -> Pattern.compile(
                                                "\\b" + Pattern.quote(term.getKey()) + "\\b", Pattern.CASE_INSENSITIVE)
                                        .matcher(text.replace("Exterior: live", "live exterior")
                                                .replace("Exterior: compressed", "compressed exterior")
                                                .replace("Exterior: exact", "exact exterior"))
                                        .find())
                                .limit(MOST_TERMS)
                                .map(term -> term.getKey() + ": " + term.getValue()))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n\n"));
    }
}
