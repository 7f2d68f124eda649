package org.immersa.study.lesson;

import java.util.List;
import org.immersa.model.Key;
import org.immersa.model.Model;

/** One idea, taught in a few steps. {@code model} is the one that each step changes, and that a stale library holds. */
public record Lesson(
        @Key String title,
        @Key String idea,
        @Key Model model,
        @Key List<Step> steps) {
    public Lesson {
        steps = List.copyOf(steps);
    }
}
