package org.immersa.ui.context;

import java.util.OptionalDouble;
import org.immersa.model.Model;
import org.immersa.study.Mode;
import org.immersa.study.job.Plan;
import org.immersa.study.run.Result;
import org.jspecify.annotations.Nullable;

/**
 * One filmed run of the document, finished or not: its plan, its frames so far, and at the end its result.
 *
 * @param model as the user drew it. The result's own may differ, as when the live exterior stands in for a library
 * @param result null until the run has finished
 * @param error that of the second run against the first at the worst receiver, if there are two runs and a receiver
 */
public record Take(
        Model model, Plan plan, Film film, @Nullable Result result, OptionalDouble error) {

    public boolean isDraft() {
        return plan.route().isDraft();
    }

    /** Whether it is a refined run with no full one, whose live exterior shows the whole model. */
    public boolean showsLiveWorld() {
        return model.refinement() > 1
                && plan.mode() == Mode.LOCAL
                && plan.route().isLive();
    }

    public static Take begun(Model model, Plan plan) {
        return new Take(model, plan, new Film(), null, OptionalDouble.empty());
    }

    /** Measures the error, so it belongs on the task's thread. */
    public Take finished(Result outcome) {
        return new Take(model, plan, film, outcome, outcome.error());
    }

    /** This take without its frames, which take much memory. */
    public Take withoutFilm() {
        return new Take(model, plan, new Film(), result, error);
    }
}
