package org.immersa.compute;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Guesses which known word a mistyped one stands for. */
public final class Spelling {
    private Spelling() {}

    /** A message such as: there is no receiver "naer". Did you mean "near"? */
    public static String unknown(String opening, String typed, Collection<String> known) {
        return opening + " \"" + typed + "\"."
                + (known.isEmpty() ? "" : " Did you mean \"" + nearest(typed, known) + "\"?");
    }

    public static String nearest(String typed, Collection<String> known) {
        String word = typed.substring(0, Math.min(typed.length(), 100)).toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.<String>comparingInt(other -> edits(word, other.toLowerCase(Locale.ROOT)))
                        .thenComparingInt(other -> edits(bare(word), bare(other))))
                .orElseThrow();
    }

    /** A hyphen or a blank is more easily left out than a letter or a digit. */
    private static String bare(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** Levenshtein distance. */
    private static int edits(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
