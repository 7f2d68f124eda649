package org.immersa.study.job;

import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.model.Model;
import org.immersa.study.Study;
import org.immersa.study.advice.Estimate;

/** What a run that someone is watching uses while a model's library is not ready. */
public enum StandIn {
    /** It is exact, and on a small model nobody waits for it. */
    LIVE_EXTERIOR,
    /** The library without probes, whatever that leaves out, at local speed. */
    DRAFT,
    /** A local run would be no faster even with its library. */
    FULL_MODEL;

    /** A model is large from this many node updates, which take about a quarter of a second. */
    private static final double LARGE = 3e8;

    /** A drag that lags by less than this feels immediate. */
    private static final double NOTICED_SECONDS = 0.1;

    /** What to run for a valid model with a library. */
    public static StandIn of(Study study, Model model) {
        Library library = study.library(model).orElse(null);
        if (!(library instanceof CompressedLibrary) || !isLarge(model)) {
            return LIVE_EXTERIOR;
        }
        Estimate estimate = study.estimate(model);
        Estimate.LibraryEstimate cost = estimate.library();
        return cost != null && cost.localSeconds() <= Estimate.LEAST_GAIN * estimate.fullSeconds() ? DRAFT : FULL_MODEL;
    }

    /** On a small model with echoes from close by, a run through the library can be slower than one with the live exterior. */
    static boolean outrunsLibrary(Study study, Model model) {
        if (isLarge(model)) {
            return false;
        }
        Estimate estimate = study.estimate(model);
        Estimate.LibraryEstimate cost = estimate.library();
        // The live exterior steps the whole grid on one thread, and the local one beside it.
        return cost != null && cost.localSeconds() > Math.max(NOTICED_SECONDS, 3 * estimate.fullSeconds());
    }

    static boolean isLarge(Model model) {
        return (double) model.grid().columns()
                        * model.grid().rows()
                        * (double)
                                Discretisation.of(model).lastStep(model.time().duration())
                >= LARGE;
    }
}
