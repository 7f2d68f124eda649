package org.immersa.immersion.compressed;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.immersa.compute.Lazy;
import org.immersa.compute.Monitor;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.store.Table;
import org.immersa.model.Model;

/**
 * The {@link Trial}s of a build, which cost one full run each, made when it is first needed. One has the survey's outside
 * sources and an unseen interior. The other has sources inside S_rec, and is left out for a remote library, which serves none.
 */
final class Trials {
    private final LibraryPlan plan;
    private final Model model;
    private final SurveyParts parts;
    private final SurveyRuns runs;
    private final int threads;
    private final Monitor monitor;
    private final TrialModels models;
    private final Optional<Model> edited;
    private final Supplier<Optional<Trial>> withOutsideSources;
    private final Supplier<Trial> withInsideSources;
    private final Supplier<List<Table>> referenceRun;

    /** {@code parts} is the model's survey for a library with probes. */
    Trials(LibraryPlan plan, Model model, SurveyParts parts, SurveyRuns runs, int threads, Monitor monitor) {
        this.plan = plan;
        this.model = model;
        this.parts = parts;
        this.runs = runs;
        this.threads = threads;
        this.monitor = monitor;
        models = new TrialModels(plan, model);
        edited = parts.referenceName().flatMap(name -> models.withNewInterior());
        withOutsideSources = Lazy.of(() -> edited.flatMap(this::tried));
        withInsideSources = Lazy.of(() -> new Trial(plan, models.withSourcesInside(), threads, monitor));
        referenceRun = Lazy.of(() -> {
            // If the model has no receivers, the trial's random ones need a reference run that records them.
            Model unedited = models.withOwnInterior(edited.orElseThrow());
            return models.hasOwnStations()
                    ? runs.reference(model, parts, threads, monitor)
                    : ReferenceRun.run(plan, unedited, SurveyParts.of(plan, unedited), threads, monitor);
        });
    }

    private Optional<Trial> tried(Model withBody) {
        try {
            return Optional.of(new Trial(plan, withBody, threads, monitor));
        } catch (DivergenceException e) {
            // A step at the stability limit may diverge with the new body. The stricter trial then decides alone.
            return Optional.empty();
        }
    }

    /**
     * Measures the library without probes, for a survey that lies all outside. Its error is infinite if no trial can be made. One
     * station is tried before the others get their reciprocal runs, which are wasted if it misses the tolerance.
     */
    Accuracy withoutProbes() {
        SurveyParts unprobed = parts.withoutProbes();
        monitor.progress("Running the outside sources", 0);
        List<Table> tables = runs.reference(model, unprobed, threads, monitor);
        monitor.progress("Checking library", 0);
        Trial trial = withOutsideSources.get().orElse(null);
        if (trial == null) {
            return new Accuracy(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        if (parts.hasStationsAfterFirst()) {
            Accuracy first = accuracy(trial.withoutProbes(true, tables, runs, threads, monitor));
            if (first.worst(true) > plan.ring.tolerance) {
                return first;
            }
        }
        runs.makeReciprocal(unprobed, threads, monitor);
        return accuracy(trial.withoutProbes(false, tables, runs, threads, monitor));
    }

    private static Accuracy accuracy(Trial.Errors outside) {
        return new Accuracy(0, outside.ofTrace(), outside.ofChange());
    }

    /** Some sources at random places inside an empty S_rec. */
    Footprints sourcesInside() {
        Model empty = new TrialModels(plan, model.withShapes(plan.ring.background.shapes())).withSourcesInside();
        return new Sources(plan.ring.layout.discretisation(), empty).footprints();
    }

    Accuracy with(LoadedKernels kernels) {
        monitor.progress("Checking library", 0);
        Optional<Trial.Errors> outside =
                withOutsideSources.get().map(trial -> trial.with(kernels, referenceRun.get(), runs, threads, monitor));
        boolean remote = plan.spectrum.remote();
        double inside = outside.isPresent() && remote
                ? 0
                : withInsideSources
                        .get()
                        .with(kernels, List.of(), runs, threads, monitor)
                        .ofTrace();
        // A remote library need not serve the receivers that a trial puts inside S_rec for want of any others.
        boolean tracesCount = models.hasOwnStations() || !remote;
        return new Accuracy(
                inside,
                outside.filter(errors -> tracesCount).map(Trial.Errors::ofTrace).orElse(0.0),
                outside.map(Trial.Errors::ofChange).orElse(0.0));
    }
}
