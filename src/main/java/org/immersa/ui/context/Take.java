package org.immersa.ui.context;

import java.util.OptionalDouble;
import org.immersa.model.Model;
import org.immersa.study.Result;
import org.jspecify.annotations.Nullable;

/**
 * One run of the document, finished or not.
 *
 * @param model as the user drew it. The result's own may differ, as when the live exterior stands in for a library
 * @param result null until the run has finished
 * @param error that of the second run against the first at the worst receiver, if there are two runs and a receiver
 */
public record Take(
        Model model,
        Experiment.Plan plan,
        Film film,
        @Nullable Result result,
        OptionalDouble error) {
    /** How the plan's note starts if the run goes through a library that is still growing. */
    public static final String DRAFT = "draft";

    public boolean isDraft() {
        return plan.note().startsWith(DRAFT);
    }

    public static Take begun(Model model, Experiment.Plan plan) {
        return new Take(model, plan, new Film(), null, OptionalDouble.empty());
    }

    /** Measures the error, so it belongs on the job's thread. */
    public Take finished(Result outcome) {
        return new Take(model, plan, film, outcome, outcome.error());
    }

    /** This take without its frames, which take much memory. */
    public Take withoutFilm() {
        return new Take(model, plan, new Film(), result, error);
    }
}
