package org.immersa.ui.run;

import org.immersa.fd.Discretisation;
import org.immersa.immersion.Library;
import org.immersa.model.Model;
import org.immersa.study.Estimate;
import org.immersa.study.Study;

/** What the window runs while a model's library is not ready. */
enum StandIn {
    /** It is exact, and on a small model nobody waits for it. */
    LIVE_EXTERIOR,
    /** The library as far as it has grown, at local speed. */
    DRAFT,
    /** A local run would be no faster even with its library. */
    FULL_MODEL;

    /** Node updates: about a quarter of a second. */
    private static final double LARGE = 3e8;

    /** What to run for a valid model with a library. */
    static StandIn of(Study study, Model model) {
        Library library = study.library(model).orElse(null);
        if (library == null || library.drafts().isEmpty() || !isLarge(model)) {
            return LIVE_EXTERIOR;
        }
        Estimate estimate = study.estimate(model);
        Estimate.LibraryEstimate cost = estimate.library();
        return cost != null && cost.localSeconds() <= Facts.LEAST_GAIN * estimate.fullSeconds() ? DRAFT : FULL_MODEL;
    }

    static boolean isLarge(Model model) {
        return (double) model.grid().columns()
                        * model.grid().rows()
                        * (double)
                                Discretisation.of(model).lastStep(model.time().duration())
                >= LARGE;
    }
}
