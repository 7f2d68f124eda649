package org.immersa.immersion.compressed;

import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.probing.ProbePlan;
import org.immersa.immersion.store.Table;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Trial}s of a build, which cost one full run each: one with the survey's outside sources and a new interior,
 * and one with sources inside. A remote library serves no source inside, and so goes without the second.
 */
final class Trials {
    private final @Nullable Trial anchored;
    private final @Nullable Trial emitting;
    /** Whether the traces of the anchored trial are of a kind that the library must serve. */
    private final boolean tracesCount;

    private final AddedStations stations;
    private final int threads;
    private final Monitor monitor;

    /** {@code anchor} holds the tables of the model's outside sources; it is empty if there are none. */
    Trials(ProbePlan plan, Model model, List<Table> anchor, AddedStations stations, int threads, Monitor monitor) {
        this.stations = stations;
        this.threads = threads;
        this.monitor = monitor;
        TrialModels models = new TrialModels(plan, model);
        anchored = anchor.isEmpty() ? null : anchored(plan, models, anchor);
        emitting = anchored != null && plan.spectrum.remote()
                ? null
                : new Trial(plan, models.withSourcesInside(), List.of(), stations, threads, monitor);
        tracesCount = models.hasOwnStations() || !plan.spectrum.remote();
    }

    private @Nullable Trial anchored(ProbePlan plan, TrialModels models, List<Table> anchor) {
        Model edited = models.withNewInterior().orElse(null);
        if (edited == null) {
            return null;
        }
        // Receivers that were strewn for want of the user's own need an anchor that has recorded them.
        Model unedited = models.withOwnInterior(edited);
        List<Table> tables = models.hasOwnStations()
                ? anchor
                : ReferenceRun.run(plan, unedited, Survey.of(plan.ring.layout, unedited), threads, monitor);
        try {
            return new Trial(plan, edited, tables, stations, threads, monitor);
        } catch (DivergenceException e) {
            // A step at the very limit may not bear the new body. The other trial asks more, and then decides alone.
            return null;
        }
    }

    Accuracy measure(LoadedKernels core) {
        Trial.Errors outside = anchored == null ? new Trial.Errors(0, 0) : anchored.errors(core, threads, monitor);
        return new Accuracy(
                emitting == null ? 0 : emitting.errors(core, threads, monitor).ofTrace(),
                tracesCount ? outside.ofTrace() : 0,
                outside.ofChange());
    }
}
