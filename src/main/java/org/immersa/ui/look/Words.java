package org.immersa.ui.look;

import java.util.Collection;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A user's words for the keys, variants and choices of a model file, and for the fields of a run. */
public final class Words {
    private static final ResourceBundle WORDS = ResourceBundle.getBundle("org.immersa.ui.look.words", Locale.ROOT);

    /** What a message may take from the model file or the command line: a quoted text, an option, or a key that is no plain word. */
    private static final Pattern TERM = Pattern.compile(
            "\"(?<quoted>[^\"]*)\"|(?<!\\w)--(?<option>[a-z][a-z-]*)|(?<![\\w./\\\\-])(?<key>"
                    + "(?:grid|time|edges|output|immersion|spectral|shots|laboratory|wavelet|spread|gradient|heterogeneity|stiffness|roughness)(?:\\.[a-z]\\w*)+"
                    + "|radius[XZ]|lengthZ|spacing[XZ]|compareWith|lowCut|highCut|refine(?= is | to \\d| at \\d))(?![\\w/\\\\-])");

    private Words() {}

    /** A label: as {@code words.properties} has it, or else with its words parted, so that "toneBurst" is "Tone burst". A symbol of a letter or two keeps its case. */
    public static String of(String name) {
        if (WORDS.containsKey(name)) {
            return WORDS.getString(name);
        }
        String spaced = name.replaceAll("(?<=[a-z])(?=[A-Z])|-", " ").toLowerCase(Locale.ROOT);
        return spaced.length() <= 2 ? spaced : Controls.capitalised(spaced);
    }

    /** The same for a name that may mean something of its own in one record or enum. */
    public static String of(Class<?> owner, String name) {
        String own = owner.getSimpleName() + "." + name;
        return of(WORDS.containsKey(own) ? own : name);
    }

    /** Keys, with dots between them, for the middle of a sentence: "wavelet.lowCut" is "wavelet low cut". A coordinate is its symbol alone. */
    public static String phrase(String keys) {
        return Stream.of(keys.split("\\.", -1))
                .map(key -> key.matches("[xz]") ? key : of(key))
                .map(label -> label.matches("(?!Thomsen)[A-Z][a-z].*")
                        ? Character.toLowerCase(label.charAt(0)) + label.substring(1)
                        : label)
                .collect(Collectors.joining(" "));
    }

    /**
     * A message of the model's checks or of a command, with its keys, choices and options as the window labels them. A file's name before a colon stays.
     *
     * @param names those that the user gave, which stay as they are
     */
    public static String sentence(String message, Collection<String> names) {
        Matcher terms = TERM.matcher(message);
        return terms.replaceAll(match -> {
            String quoted = terms.group("quoted");
            String option = terms.group("option");
            String key = terms.group("key");
            return Matcher.quoteReplacement(
                    option != null
                            ? '"' + of(option) + '"'
                            : key != null
                                    ? (message.startsWith(":", match.end()) ? key : phrase(key))
                                    : WORDS.containsKey(quoted) && !names.contains(quoted)
                                            ? '"' + of(quoted) + '"'
                                            : match.group());
        });
    }

    /** As {@link #sentence(String, Collection)}, where the user's names are not at hand, so all that is quoted stays. */
    public static String sentence(String message) {
        return sentence(message, WORDS.keySet());
    }
}
