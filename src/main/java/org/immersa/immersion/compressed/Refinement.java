package org.immersa.immersion.compressed;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.immersa.compute.Monitor;
import org.immersa.immersion.probing.Fit;
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.probing.ProbeBuilder;
import org.immersa.immersion.probing.ProbePlan;
import org.jspecify.annotations.Nullable;

/** Fits a compressed library at finer and finer levels, and tries each fit, until one is good enough. */
record Refinement(ProbePlan plan, ProbeBuilder builder, Supplier<Trials> trials, Monitor monitor) {
    /** The trials must do this much better than the tolerance, to leave room for interiors that they did not try. */
    private static final double SAFETY = 0.5;
    /** A level that leaves more than this share of the error has met some other limit. Two in a row end the search. */
    private static final double LEAST_GAIN = 0.8;
    /** They aim at errors of about 100 and 30 tolerances, and are reached after some 60 and 80 % of the probes. */
    private static final int[] DRAFT_LEVELS = {-7, -5};

    /** Makes the rough fits on the way to the first level. Their probes serve that too. */
    void drafts(BiConsumer<LoadedKernels, Accuracy> listener) {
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
    MeasuredFit best(@Nullable MeasuredFit known, ToDoubleFunction<Accuracy> error, Function<Fit, LoadedKernels> load) {
        MeasuredFit best = known;
        double least = known == null ? Double.POSITIVE_INFINITY : error.applyAsDouble(known.accuracy());
        double goal = SAFETY * plan.ring.tolerance;
        Fit fit = builder.fit(
                known == null ? plan.firstLevel() : finer(known.fit().level(), least / goal));
        // Mostly the error is that of too few vectors. Kernels that start early make every run slower, so they start
        // as late as before until that is seen not to serve.
        boolean late = true;
        fit = known == null ? fit : fit.startingAs(known.fit());
        for (int fruitless = 0; fruitless < 2; ) {
            builder.probe(fit, fit.probes(), best == null ? "Building library" : "Refining library");
            Accuracy accuracy = measure(load.apply(fit));
            double now = error.applyAsDouble(accuracy);
            boolean gained = best == null || now < LEAST_GAIN * least;
            boolean finest = fit.level() == plan.finestLevel();
            Fit early = builder.fit(fit.level());
            if (best == null || now < least) {
                best = new MeasuredFit(fit, builder.heardRank(), accuracy, finest && fit.equals(early));
                least = now;
            }
            if (least <= (gained ? goal : plan.ring.tolerance)) {
                return best;
            }
            if ((finest || !gained) && !fit.equals(early)) {
                late = false;
                fit = early;
            } else if (finest) {
                break;
            } else {
                fruitless = gained ? 0 : fruitless + 1;
                Fit next = builder.fit(finer(fit.level(), least / goal));
                fit = late ? next.startingAs(fit) : next;
            }
        }
        return new MeasuredFit(Objects.requireNonNull(best).fit(), best.heardRank(), best.accuracy(), true);
    }

    /** A level at best halves the error, so those are passed over that cannot remove an excess of so many times. */
    private int finer(int level, double excess) {
        int halvings = (int) Math.min(2, Math.max(1, Math.ceil(Math.log(excess) / Math.log(2))));
        return Math.min(plan.finestLevel(), level + halvings);
    }

    private Accuracy measure(LoadedKernels core) {
        monitor.progress("Checking library", 0);
        return trials.get().measure(core);
    }
}
