package org.immersa.study.lesson;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.immersa.model.Key;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What a student has done in one lesson. The window keeps it between starts, and it is the file that is handed in.
 *
 * @param lesson the title
 * @param copy that of {@link Lesson#copy}
 * @param at the name of the step that was last open
 * @param steps by {@link Lesson#stepName}, for those that have been opened
 */
public record Work(
        @Key String lesson,
        @Key(optional = true) String student,
        @Key(optional = true) String copy,
        @Key(optional = true) String at,
        @Key Map<String, Entry> steps) {

    /**
     * The work on one step. What has not been done is null.
     *
     * @param choice of the prediction, from 1; 0 if it was shown with none made
     * @param number in the question's unit
     * @param model as the student left it, if that differs from the step's
     */
    public record Entry(
            @Key @Nullable Integer choice,
            @Key @Nullable Double number,
            @Key @Nullable Model model) {}

    public Work {
        steps = Collections.unmodifiableMap(new LinkedHashMap<>(steps));
    }

    public static Work begun(Lesson lesson) {
        return new Work(
                lesson.title(), lesson.isCopy() ? String.join("", lesson.students()) : "", lesson.copy(), "", Map.of());
    }

    public Entry on(String step) {
        return steps.getOrDefault(step, new Entry(null, null, null));
    }

    /** With one key of a step's entry set, and that step as the open one. */
    public Work with(String step, String key, @Nullable Object value) {
        Map<String, Entry> all = new LinkedHashMap<>(steps);
        all.put(step, Schema.with(on(step), key, value));
        return new Work(lesson, student, copy, step, all);
    }
}
