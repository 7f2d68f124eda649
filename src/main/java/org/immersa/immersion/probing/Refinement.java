package org.immersa.immersion.probing;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.immersa.compute.Internal;
import org.immersa.compute.Monitor;
import org.immersa.immersion.compressed.LoadedKernels;
import org.jspecify.annotations.Nullable;

/** Fits a compressed library at finer and finer levels, and tries each fit, until one is good enough. */
@Internal
public record Refinement(ProbePlan plan, ProbeBuilder builder, Supplier<Trials> trials, Monitor monitor) {
    /** The trials must do this much better than the tolerance, to leave room for interiors that they did not try. */
    private static final double SAFETY = 0.5;
    /** A level that leaves more than this share of the error has met some other limit. Two in a row end the search. */
    private static final double LEAST_GAIN = 0.8;
    /** They aim at errors of about 100 and 30 tolerances, and are reached after some 60 and 80 % of the probes. */
    private static final int[] DRAFT_LEVELS = {-7, -5};

    /** Makes the rough fits on the way to the first level. Their probes serve that too. */
    public void drafts(BiConsumer<LoadedKernels, Accuracy> listener) {
        int total = builder.fit(plan.firstLevel()).probes();
        for (int level : DRAFT_LEVELS) {
            Fit fit = builder.fit(level);
            builder.probe(fit, total, "Building library");
            LoadedKernels rough = builder.load(fit, monitor.quiet());
            listener.accept(rough, trials.get().measure(rough));
        }
    }

    /**
     * The fit with the least error among those tried.
     *
     * @param known the fit to improve on, if there is one
     * @param load makes and loads the kernels of a fit
     */
    public MeasuredFit best(
            @Nullable MeasuredFit known, ToDoubleFunction<Accuracy> error, Function<Fit, LoadedKernels> load) {
        MeasuredFit best = known;
        double least = known == null ? Double.POSITIVE_INFINITY : error.applyAsDouble(known.accuracy());
        int level = known == null ? plan.firstLevel() : known.fit().level() + 1;
        for (int fruitless = 0; fruitless < 2 && level <= plan.finestLevel(); level++) {
            Fit fit = builder.fit(level);
            builder.probe(fit, fit.probes(), best == null ? "Building library" : "Refining library");
            Accuracy accuracy = measure(load.apply(fit));
            double now = error.applyAsDouble(accuracy);
            fruitless = best == null || now < LEAST_GAIN * least ? 0 : fruitless + 1;
            if (best == null || now < least) {
                best = new MeasuredFit(fit, builder.heardRank(), accuracy, level == plan.finestLevel());
                least = now;
            }
            if (least <= (fruitless > 0 ? 1 : SAFETY) * plan.ring.tolerance) {
                return best;
            }
        }
        return new MeasuredFit(Objects.requireNonNull(best).fit(), best.heardRank(), best.accuracy(), true);
    }

    private Accuracy measure(LoadedKernels core) {
        monitor.progress("Checking library", 0);
        return trials.get().measure(core);
    }
}
