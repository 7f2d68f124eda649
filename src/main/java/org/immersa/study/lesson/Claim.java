package org.immersa.study.lesson;

import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * A statement of a lesson, and the bounds on a measure that make it true.
 *
 * @param over divides the measure
 * @param within a share of what the step's solution gives, in place of bounds; see {@link #aimedAt}
 */
public record Claim(
        @Key String text,
        @Key Measure measure,
        @Key @Nullable Measure over,
        @Key @Nullable Double atLeast,
        @Key @Nullable Double atMost,
        @Key @Nullable Double within) {

    /** {@code measured} is the value with its unit, or the reason why there is none. */
    public record Verdict(Claim claim, boolean holds, String measured) {}

    public Verdict check(Evidence evidence) {
        try {
            double value = measure.over(over, evidence);
            boolean holds = (atLeast == null || value >= atLeast) && (atMost == null || value <= atMost);
            return new Verdict(this, holds, over == null ? measure.words(value) : Measure.share(value));
        } catch (BadInputException e) {
            return new Verdict(this, false, String.valueOf(e.getMessage()));
        }
    }

    /** With bounds round the value that the solution gives, and that value in place of {@code {value}} in the text. */
    Claim aimedAt(Evidence solved) {
        if (within == null) {
            return this;
        }
        // The bounds lie round the figure that the student reads.
        double value = Double.parseDouble(Units.plain(measure.over(over, solved), 3));
        String figure = over != null
                ? Measure.share(value)
                : measure.unit().isEmpty() ? Units.plain(value) : Units.si(value, measure.unit());
        double reach = Math.abs(within * value);
        return new Claim(text.replace("{value}", figure), measure, over, value - reach, value + reach, null);
    }
}
