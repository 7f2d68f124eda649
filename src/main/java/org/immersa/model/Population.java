package org.immersa.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A model's key {@code variants}: what a sweep varies, and what it measures of each variant. No other run reads it, so
 * it is checked only by a sweep, and is no part of the model's {@link Fingerprint}.
 */
public record Population(
        @Key(
                atLeast = 1,
                atMost = Population.MOST_VARIANTS,
                help = "Number of variants. Left empty, one for each combination of the stepped values.")
        @Nullable
        Integer count,

        @Key(absent = "1", help = "Another seed gives other draws and other noise.")
        int seed,

        @Key(help = "The values that each key takes, by its path.")
        Map<String, Distribution> vary,

        @Key(optional = true) List<Gate> measures,

        @Key(
                unit = "dB",
                atLeast = -200,
                atMost = 60,
                help = "Root mean square of added noise, against the reference's peak in the first measure's gate.")
        @Nullable
        Double noise,

        @Key(optional = true, help = "In the reference, these take the place of the shapes that are varied.")
        List<Shape> reference,

        @Key(absent = "false", help = "Raise immersion.refine as far as the most demanding variant needs.")
        boolean raiseRefine) {

    public static final int MOST_VARIANTS = 100_000;

    private static final Population NONE = new Population(null, 1, Map.of(), List.of(), null, List.of(), false);

    public Population {
        vary = Collections.unmodifiableMap(new LinkedHashMap<>(vary));
        measures = List.copyOf(measures);
        reference = List.copyOf(reference);
    }

    /** What a model asks for. If it has no {@code variants}, nothing is varied or measured. */
    public static Population of(Model model) {
        return Objects.requireNonNullElse(model.variants(), NONE);
    }
}
