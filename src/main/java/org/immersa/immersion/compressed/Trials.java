package org.immersa.immersion.compressed;

import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.store.Table;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Trial}s of a build, which cost one full run each. One has the survey's outside sources and an unseen
 * interior. The other has sources inside S_rec, and is left out for a remote library, which serves none.
 */
final class Trials {
    private final @Nullable Trial withOutsideSources;
    private final @Nullable Trial withInsideSources;
    /**
     * Whether the first trial's traces must meet the tolerance. They need not if its receivers were placed inside
     * S_rec for want of any others, and the library is remote.
     */
    private final boolean tracesCount;

    private final ReciprocalStations stations;
    private final int threads;
    private final Monitor monitor;

    /**
     * {@code referenceRun} holds the tables of the model's {@link ReferenceRun}; it is empty if no source is outside.
     */
    Trials(
            LibraryPlan plan,
            Model model,
            List<Table> referenceRun,
            ReciprocalStations stations,
            int threads,
            Monitor monitor) {
        this.stations = stations;
        this.threads = threads;
        this.monitor = monitor;
        TrialModels models = new TrialModels(plan, model);
        withOutsideSources = referenceRun.isEmpty() ? null : withOutsideSources(plan, models, referenceRun);
        withInsideSources = withOutsideSources != null && plan.spectrum.remote()
                ? null
                : new Trial(plan, models.withSourcesInside(), List.of(), stations, threads, monitor);
        tracesCount = models.hasOwnStations() || !plan.spectrum.remote();
    }

    private @Nullable Trial withOutsideSources(LibraryPlan plan, TrialModels models, List<Table> referenceRun) {
        Model edited = models.withNewInterior().orElse(null);
        if (edited == null) {
            return null;
        }
        // If the model has no receivers, the trial's random ones need a reference run that records them.
        Model unedited = models.withOwnInterior(edited);
        List<Table> tables = models.hasOwnStations()
                ? referenceRun
                : ReferenceRun.run(plan, unedited, Survey.of(plan.ring.layout, unedited), threads, monitor);
        try {
            return new Trial(plan, edited, tables, stations, threads, monitor);
        } catch (DivergenceException e) {
            // A step at the stability limit may diverge with the new body. The stricter trial then decides alone.
            return null;
        }
    }

    Accuracy measure(LoadedKernels kernels) {
        Trial.Errors outside = withOutsideSources == null
                ? new Trial.Errors(0, 0)
                : withOutsideSources.errors(kernels, threads, monitor);
        return new Accuracy(
                withInsideSources == null
                        ? 0
                        : withInsideSources.errors(kernels, threads, monitor).ofTrace(),
                tracesCount ? outside.ofTrace() : 0,
                outside.ofChange());
    }
}
