package org.immersa.ui.lesson;

import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Step;

/**
 * A place in a lesson.
 *
 * @param choice the answer given to the step's prediction, counted from 1; or {@link #ASKING} or {@link #NO_CHOICE}
 */
record Page(Lesson lesson, int index, int choice) {
    static final int ASKING = -1;
    static final int NO_CHOICE = 0;

    /** A step as it is first met. */
    static Page arriving(Lesson lesson, int index) {
        return new Page(lesson, index, lesson.steps().get(index).predict() == null ? NO_CHOICE : ASKING);
    }

    Step step() {
        return lesson.steps().get(index);
    }

    /** Whether the prediction is still open. The panels then go on showing the step before. */
    boolean asking() {
        return choice == ASKING;
    }

    boolean isLast() {
        return index == lesson.steps().size() - 1;
    }
}
