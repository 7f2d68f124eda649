package org.immersa.study.job;

import org.immersa.compute.Monitor;
import org.immersa.model.Model;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Result;
import org.immersa.study.run.RunName;
import org.jspecify.annotations.Nullable;

/**
 * A job that has been checked, and the way in which it will be run.
 *
 * @param first the name of the run of the whole model, even if the mode leaves it out
 * @param second the name of the run that is set beside it; null if there is none
 * @param note what a viewer should know of the second run, or of the only one: "live exterior"
 */
public record Plan(
        Job job,
        Mode mode,
        Route route,
        RunName first,
        @Nullable RunName second,
        String note,
        Simulator simulator) {

    /** Where the second run gets the echoes of the exterior from. */
    public enum Route {
        /** There is no immersed run: the whole model is stepped. */
        WHOLE_GRID,
        /** From the library that the model names, which is built if need be. */
        LIBRARY,
        /** From the exterior, stepped beside the local domain, as the model asks. */
        LIVE,
        /** The same, but only because the library is not ready, would not pay, or would be slower. */
        LIVE_FOR_NOW,
        /** From nowhere: it is a draft, through a library that lacks the probes which its tolerance needs. */
        GROWING_LIBRARY,
        /** There is no immersed run, and the whole model is run on a coarser grid at a lower frequency. */
        COARSE,
        /** In a way that a lesson chooses. */
        TEACHING;

        public boolean isLive() {
            return this == LIVE || this == LIVE_FOR_NOW;
        }

        /** Whether the result is only a rough stand-in for the one that was asked for. */
        public boolean isDraft() {
            return this == GROWING_LIBRARY || this == COARSE;
        }
    }

    /** Makes the runs of one shot. */
    public interface Simulator {
        Result run(Study study, Model shot, Filming filming, Monitor monitor);
    }

    /** Empty if there is no second run. */
    public String secondTitle() {
        return second == null ? "" : second.title();
    }

    public boolean secondIs(RunName.Role role) {
        return second != null && second.role() == role;
    }

    /** The same way to run, for one model that is like the job's. */
    public Plan of(Model model) {
        return new Plan(Job.of(model, mode), mode, route, first, second, note, simulator);
    }

    /** Whether the runs of a variant go through its finished library, or may if the executor finds that it pays. */
    boolean usesLibrary(Model variant) {
        // A job that its lead would not repay may hold models that name their own exteriors.
        boolean asAsked = route == Route.LIBRARY || chooses(job.lead());
        return (asAsked && mode.usesLibrary(variant)) || chooses(variant);
    }

    /** Whether a variant's library is built only if it pays. A run that answers an edit builds none. */
    boolean chooses(Model variant) {
        return (route == Route.LIBRARY || route == Route.LIVE_FOR_NOW)
                && !job.haste().isWatched()
                && mode.usesLibrary(variant)
                && variant.choosesExterior();
    }
}
