package org.immersa.ui.lesson;

import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Question;
import org.immersa.study.lesson.Step;
import org.immersa.study.lesson.Work;

/**
 * A place in a lesson.
 *
 * @param choice the answer given to the step's prediction, counted from 1; or {@link #ASKING} or {@link #NO_CHOICE}
 */
record Page(Lesson lesson, int index, int choice) {
    static final int ASKING = -1;
    static final int NO_CHOICE = 0;

    /** A step, with the student's work on it so far. */
    static Page of(Lesson lesson, int index, Work.Entry entry) {
        return new Page(
                lesson,
                index,
                lesson.steps().get(index).predict() == null
                        ? NO_CHOICE
                        : entry.choice() == null ? ASKING : entry.choice());
    }

    /** Whether the claims are a goal that the student's model is to meet. */
    boolean isTask() {
        return step().ask() instanceof Question.Design || (step().solution() != null && step().ask() == null);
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
