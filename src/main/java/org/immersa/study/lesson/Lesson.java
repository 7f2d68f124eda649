package org.immersa.study.lesson;

import java.util.List;
import java.util.stream.IntStream;
import org.immersa.model.Key;
import org.immersa.model.Model;

/**
 * One idea, taught in a few steps. A lesson that is handed out to a class is an {@link Assignment}.
 *
 * @param model the one that each step changes, and that a stale library holds
 * @param seed decides each student's numbers, so only the lecturer's key has it
 * @param students all the class in the lecturer's key, and one name in a student's copy
 * @param copy what ties a student's copy to its key; empty in any other lesson
 */
public record Lesson(
        @Key String title,
        @Key(optional = true) String idea,
        @Key(optional = true) String seed,
        @Key(optional = true) List<String> students,
        @Key(optional = true) String copy,
        @Key Model model,
        @Key List<Step> steps) {
    public Lesson {
        students = List.copyOf(students);
        steps = List.copyOf(steps);
    }

    /** Whether it is one student's copy, which holds no answers. */
    public boolean isCopy() {
        return !copy.isEmpty();
    }

    /** The name under which a student's work on a step is kept. It outlasts a change in the order of the steps. */
    public String stepName(int index) {
        String name = steps.get(index).title();
        long earlier = IntStream.range(0, index)
                .filter(k -> steps.get(k).title().equals(name))
                .count();
        return earlier == 0 ? name : name + " (" + (earlier + 1) + ")";
    }
}
