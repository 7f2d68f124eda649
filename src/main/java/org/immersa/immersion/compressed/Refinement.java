package org.immersa.immersion.compressed;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.immersa.immersion.probing.Fit;
import org.immersa.immersion.probing.KernelBuilder;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.probing.LoadedKernels;
import org.jspecify.annotations.Nullable;

/**
 * Fits a compressed library at finer and finer levels, and measures each fit by the {@link Trials}, until one is good
 * enough.
 */
record Refinement(LibraryPlan plan, KernelBuilder builder, Trials trials) {
    /** The goal is an error of this × the tolerance, which leaves room for interiors that the trials did not try. */
    private static final double SAFETY = 0.5;
    /**
     * A level has not helped if its error is above this × the least so far. Two such levels in a row end the search.
     */
    private static final double LEAST_GAIN = 0.8;

    /**
     * Refines until the goal is met or nothing helps, and returns the fit with the least error.
     *
     * @param known the fit to improve on, if there is one
     * @param error the error that counts, given what the trials found
     * @param load makes and loads the kernels of a fit
     */
    MeasuredFit best(@Nullable MeasuredFit known, ToDoubleFunction<Accuracy> error, Function<Fit, LoadedKernels> load) {
        MeasuredFit best = known;
        double least = known == null ? Double.POSITIVE_INFINITY : error.applyAsDouble(known.accuracy());
        double goal = SAFETY * plan.ring.tolerance;
        Fit fit = builder.fit(
                known == null ? plan.firstLevel() : finer(known.fit().level(), least / goal));
        // A finer level has more vectors, and kernels that start earlier. The vectors are mostly what is lacking, and
        // an early start slows every run. So the start is kept until more vectors alone have failed to help.
        boolean late = true;
        fit = known == null ? fit : fit.startingAs(known.fit());
        for (int fruitless = 0; fruitless < 2; ) {
            builder.runProbes(fit, best == null ? "Building library" : "Refining library");
            Accuracy accuracy = trials.with(load.apply(fit));
            double now = error.applyAsDouble(accuracy);
            boolean gained = best == null || now < LEAST_GAIN * least;
            boolean finest = fit.level() == plan.finestLevel();
            Fit early = builder.fit(fit.level());
            if (best == null || now < least) {
                best = new MeasuredFit(fit, builder.receiverRank(), accuracy, finest && fit.equals(early));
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
        return new MeasuredFit(Objects.requireNonNull(best).fit(), best.receiverRank(), best.accuracy(), true);
    }

    /**
     * The next level to try, when the error is {@code excess} times the goal. Each level at best halves the error, so
     * it is level + ceil(log2(excess)), but one or two levels on, and at most the finest.
     */
    private int finer(int level, double excess) {
        int halvings = (int) Math.min(2, Math.max(1, Math.ceil(Math.log(excess) / Math.log(2))));
        return Math.min(plan.finestLevel(), level + halvings);
    }
}
