package org.immersa.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong with a model, or worth knowing about it.
 *
 * @param message names the object, the value, the limit and the cure
 * @param cure an edit that mends it, where one is clear
 */
public record Problem(
        Severity severity,
        Subject subject,
        String message,
        @Nullable Cure cure) {
    /** Only an error stops a run. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    /** A button's label and the edit that it makes. */
    public record Cure(String label, UnaryOperator<Model> edit) {}

    public static Problem error(Model model, Subject subject, String text) {
        return new Problem(Severity.ERROR, subject, subject.describe(model) + ": " + text, null);
    }

    public static Problem warning(Model model, Subject subject, String text) {
        return new Problem(Severity.WARNING, subject, subject.describe(model) + ": " + text, null);
    }

    public Problem curedBy(String label, UnaryOperator<Model> edit) {
        return new Problem(severity, subject, message, new Cure(label, edit));
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** Throws {@link BadInputException} with the first error among some problems. */
    public static void refuseErrors(List<Problem> problems) {
        for (Problem problem : problems) {
            if (problem.isError()) {
                throw new BadInputException(problem.message());
            }
        }
    }
}
