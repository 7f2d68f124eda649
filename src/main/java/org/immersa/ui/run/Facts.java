package org.immersa.ui.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.StringJoiner;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.SolverKind;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.study.advice.Estimate;
import org.immersa.study.advice.ExteriorChoice;
import org.immersa.study.illusion.Illusions;
import org.immersa.study.job.Plan;
import org.immersa.study.job.StandIn;
import org.immersa.study.run.Result;
import org.immersa.study.run.RunName;
import org.immersa.ui.context.Take;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** The lines of the advice panel that are there when nothing is wrong: figures of the model, its library and its last run. */
final class Facts {
    record Fact(String name, String text) {}

    private Facts() {}

    /**
     * The lines for a model.
     *
     * @param last the latest run, whose warnings are shown if it is of this model
     * @param measured the latest run outside a drag. Its times are shown as long as no edit has changed what a run costs
     */
    static List<Fact> of(ModelStatus review, @Nullable Take last, @Nullable Take measured, boolean building) {
        Estimate estimate = review.estimate();
        if (estimate == null) {
            return List.of();
        }
        Result result = last != null && last.model().equals(review.model()) ? last.result() : null;
        Take timed = measured != null && isAlike(measured.model(), review.model()) ? measured : null;
        Result times = timed == null ? null : timed.result();
        List<Fact> facts = new ArrayList<>();
        ModelStatus.LibraryState state = review.library();
        Estimate.LibraryEstimate library = estimate.library();
        if (result != null) {
            // The warnings about the model itself stand above, as cards.
            List<String> known =
                    review.problems().stream().map(Problem::message).toList();
            result.warnings().stream()
                    .filter(warning -> !known.contains(warning) && result.local() != null)
                    .forEach(warning -> facts.add(new Fact("This run", Controls.capitalised(warning))));
        }
        if (World.isIllusion(review.model())) {
            facts.add(new Fact("Illusion", Controls.capitalised(Illusions.describe(review.model()))));
        }
        ExteriorChoice choice = state == null ? null : state.choice();
        if (choice != null) {
            facts.add(new Fact(
                    "Exterior", result == null || result.choice().isEmpty() ? choice.sentence() : result.choice()));
        }
        if (state != null && library != null) {
            facts.add(new Fact(
                    "Library",
                    building && !state.ready() ? state.reason() + " It is being built." : library(state, library)));
            if (!state.ready() && state.standIn() == StandIn.FULL_MODEL) {
                facts.add(new Fact(
                        "Pays off",
                        "Never: S_rec is so large that the full model is about as fast, so that is run."
                                + " Draw it smaller, or build the library all the same."));
            } else if (!World.isIllusion(review.model()) && (choice == null || state.ready())) {
                // Until a library is chosen, the line on the exterior weighs it, against live runs.
                facts.add(new Fact("Pays off", payOff(estimate, library, times)));
            }
        }
        facts.add(new Fact(
                "Time",
                times == null || timed == null
                        ? "About " + Units.duration(estimate.fullSeconds()) + " for a full run"
                        : times(times, timed.plan())));
        review.solvers().forEach(line -> facts.add(new Fact("Solver", line)));
        if (!review.model().solvers().contains(SolverKind.FINITE_DIFFERENCE)) {
            return facts;
        }
        facts.add(new Fact(
                "Accuracy", "Likely off by " + Units.percent(review.expectedError()) + " at the worst receiver"));
        facts.add(new Fact(
                "Stability",
                "Stable: " + estimate.steps() + " steps of " + Units.si(estimate.step(), "s") + ", Courant number "
                        + Units.plain(estimate.courant(), 2)));
        facts.add(new Fact(
                "Memory",
                Units.si((double) estimate.memoryBytes(), "B") + " for "
                        + (review.model().solver() == SolverKind.FINITE_DIFFERENCE
                                ? estimate.columns() + " × " + estimate.rows() + " nodes"
                                : review.model().solver().label())));
        return facts;
    }

    private static boolean isAlike(Model one, Model other) {
        return one.grid().equals(other.grid())
                && one.time().duration() == other.time().duration()
                && one.physics() == other.physics()
                && one.solvers().equals(other.solvers())
                && Objects.equals(one.immersion(), other.immersion());
    }

    private static String library(ModelStatus.LibraryState state, Estimate.LibraryEstimate library) {
        String size = Units.si((double) library.diskBytes(), "B");
        LibrarySummary summary = state.summary();
        if (summary == null || !state.ready()) {
            return state.reason() + " About " + Units.duration(state.missingSeconds())
                    + (summary == null ? " and " + size : "") + " to build.";
        }
        return "Ready: " + size + ", built in " + Units.duration(summary.buildSeconds()) + ", "
                + (summary.error() == 0 ? "exact" : "measured error " + Units.plain(summary.error(), 2));
    }

    private static String payOff(Estimate estimate, Estimate.LibraryEstimate library, @Nullable Result result) {
        if (result != null && result.library() != null && result.full() != null && result.local() != null) {
            double full = result.full().seconds();
            double local = result.local().seconds();
            return local > Estimate.LEAST_GAIN * full
                    ? "Hardly: a full run of this small model is about as fast"
                    : after(Estimate.runsToPayOff(result.library().summary().buildSeconds(), full, local)
                                    .orElseThrow()) + ", at the measured times";
        }
        OptionalInt runs = library.runsToPayOff(estimate.fullSeconds());
        return runs.isPresent() ? after(runs.getAsInt()) : "Not on a model this small, whose full run is as fast";
    }

    private static String after(int runs) {
        return runs <= 1
                ? "With the first run"
                : "After about " + new BigDecimal(runs, new MathContext(runs < 100 ? 2 : 1)).intValue() + " runs";
    }

    private static String times(Result result, Plan plan) {
        StringJoiner times = new StringJoiner(", ");
        if (result.full() != null) {
            times.add(plan.first().inSentence() + " "
                    + Units.duration(result.full().seconds()));
        }
        if (plan.route().isLive()
                && plan.secondIs(RunName.Role.IMMERSED)
                && result.model().refinement() == 1) {
            return (times.length() == 0 ? "" : Controls.capitalised(times + ". "))
                    + "The live exterior shows the method; only a library saves time.";
        }
        RunName second = plan.second();
        if (result.local() != null && second != null) {
            times.add(second.inSentence() + " " + Units.duration(result.local().seconds()));
        }
        return Controls.capitalised(times.toString());
    }
}
