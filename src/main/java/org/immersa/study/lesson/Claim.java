package org.immersa.study.lesson;

import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.jspecify.annotations.Nullable;

/** A statement of a lesson, and the bounds on a measure that make it true. {@code over} divides the measure. */
public record Claim(
        @Key String text,
        @Key Measure measure,
        @Key @Nullable Measure over,
        @Key @Nullable Double atLeast,
        @Key @Nullable Double atMost) {

    /** {@code measured} is the value with its unit, or the reason why there is none. */
    public record Verdict(Claim claim, boolean holds, String measured) {}

    public Verdict check(Evidence evidence) {
        try {
            double value = measure.of(evidence) / (over == null ? 1 : over.of(evidence));
            boolean holds = (atLeast == null || value >= atLeast) && (atMost == null || value <= atMost);
            return new Verdict(this, holds, over == null ? measure.words(value) : Measure.share(value));
        } catch (BadInputException e) {
            return new Verdict(this, false, String.valueOf(e.getMessage()));
        }
    }
}
