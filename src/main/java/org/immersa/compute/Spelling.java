package org.immersa.compute;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Guesses which known word a mistyped one stands for. */
public final class Spelling {
    /** Two letters that have changed places count as one slip. */
    private static final DamerauLevenshteinDistance EDITS = new DamerauLevenshteinDistance();

    private Spelling() {}

    /** A message such as: there is no receiver "naer". Did you mean "near"? */
    public static String unknown(String opening, String typed, Collection<String> known) {
        return opening + " \"" + typed + "\"."
                + (known.isEmpty() ? "" : " Did you mean \"" + nearest(typed, known) + "\"?");
    }

    public static String nearest(String typed, Collection<String> known) {
        String word = typed.substring(0, Math.min(typed.length(), 100)).toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.<String>comparingInt(other -> EDITS.apply(word, other.toLowerCase(Locale.ROOT)))
                        .thenComparingInt(other -> EDITS.apply(bare(word), bare(other))))
                .orElseThrow();
    }

    /** A hyphen or a blank is more easily left out than a letter or a digit. */
    private static String bare(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
