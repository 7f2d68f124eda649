package org.immersa.ui.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Surfaces;
import org.immersa.model.World;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.accuracy.ExpectedError;
import org.immersa.study.advice.Estimate;
import org.immersa.study.advice.ExteriorChoice;
import org.immersa.study.advice.SmallShapes;
import org.immersa.study.job.StandIn;
import org.jspecify.annotations.Nullable;

/**
 * What can be said of a model before it runs.
 *
 * @param estimate null if the model has an error
 * @param library null if the model has an error or needs none
 * @param solvers a line on each solver other than finite differences
 * @param expectedError of finite differences; NaN if the model has an error
 * @param runs whether it can run at all; the live exterior stands in for a library that is too large
 */
record ModelStatus(
        Model model,
        List<Problem> problems,
        @Nullable Estimate estimate,
        @Nullable LibraryState library,
        List<String> solvers,
        double expectedError,
        boolean runs) {
    /**
     * @param summary null until its core is built
     * @param missingSeconds the estimated time to build what it lacks
     * @param reason why it is not ready; empty if it is
     * @param choice the exterior that the next run would repay; null if the model names its own
     * @param needsDrafts whether a drag would use drafts, and they lack a full run
     * @param growthPays whether the runs that missed the tolerance would have repaid improving it
     */
    record LibraryState(
            Path folder,
            @Nullable LibrarySummary summary,
            double missingSeconds,
            String reason,
            StandIn standIn,
            @Nullable ExteriorChoice choice,
            boolean needsDrafts,
            boolean growthPays) {
        boolean ready() {
            return reason.isEmpty();
        }
    }

    /** {@code lastReady} is the last model whose library was ready, if there was one. */
    static ModelStatus of(Study study, Model model, @Nullable Model lastReady) {
        List<Problem> problems = study.check(model);
        if (problems.stream().anyMatch(Problem::isError)) {
            return new ModelStatus(model, problems, null, null, List.of(), Double.NaN, canRunWhole(study, model));
        }
        Estimate estimate = study.estimate(model);
        return new ModelStatus(
                model,
                SmallShapes.offeredIn(model, problems),
                estimate,
                study.library(model)
                        .filter(library -> model.runsFiniteDifferencesAlone())
                        .map(library -> state(study, library, model, estimate, lastReady))
                        .orElse(null),
                study.describeSolvers(model),
                ExpectedError.of(model).value(),
                true);
    }

    private static boolean canRunWhole(Study study, Model model) {
        try {
            study.require(model, Mode.FULL, Monitor.NONE);
            return true;
        } catch (BadInputException e) {
            return false;
        }
    }

    private static LibraryState state(
            Study study, Library library, Model model, Estimate estimate, @Nullable Model lastReady) {
        Estimate.LibraryEstimate cost = Objects.requireNonNull(estimate.library());
        int runs = library.missingSurveyRuns(model);
        StandIn standIn = StandIn.of(study, model);
        return new LibraryState(
                library.folder(),
                cost.built() ? library.summary().orElse(null) : null,
                cost.built() ? runs * estimate.fullSeconds() : cost.buildSeconds(),
                !cost.built()
                        ? whyMissing(library, model, lastReady)
                        : runs == 0 ? "" : "The library has not been made for these sources and receivers.",
                standIn,
                model.choosesExterior() ? study.choose(List.of(model), 1) : null,
                standIn == StandIn.DRAFT && library instanceof CompressedLibrary drafts && !drafts.hasDrafts(model),
                !model.choosesExterior() || study.repaysGrowth(model));
    }

    private static String whyMissing(Library library, Model model, @Nullable Model lastReady) {
        if (World.isIllusion(model)) {
            return "This virtual interior has no stored Green's functions yet.";
        } else if (library.summary().isPresent()) {
            return "The library has no probes, which these sources and receivers need.";
        }
        return lastReady == null
                ? "There is no library for this exterior yet."
                : whatChanged(lastReady, model) + ", so it needs a new library.";
    }

    private static String whatChanged(Model before, Model after) {
        Model was = Surfaces.background(before);
        Model is = Surfaces.background(after);
        if (!before.grid().equals(after.grid()) || !before.edges().equals(after.edges())) {
            return "The grid or its edges changed";
        } else if (!Surfaces.of(before).equals(Surfaces.of(after))) {
            return "A surface changed";
        } else if (!was.shapes().equals(is.shapes())) {
            return "A shape that is not wholly inside S_rec changed";
        } else if (Discretisation.of(before).step() != Discretisation.of(after).step()) {
            return "The time step changed";
        } else if (!Objects.equals(before.immersion(), after.immersion())) {
            return "A setting of the immersion changed";
        } else if (!LibraryKey.of(before).equals(LibraryKey.of(after))) {
            return "The medium outside S_rec changed";
        } else if (after.time().duration() > before.time().duration()) {
            return "The record is longer";
        }
        if (!before.sources().equals(after.sources())) {
            return "The wavelets have another band";
        }
        return before.stations().equals(after.stations()) ? "The last one was deleted" : "Many outside receivers moved";
    }
}
