package org.immersa.study.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.immersa.compute.Monitor;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.model.BadInputException;
import org.immersa.model.Immersion;
import org.immersa.model.Laboratory;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.model.World;
import org.immersa.study.ConvergenceCheck;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.advice.CoarseDraft;
import org.immersa.study.advice.Estimate;
import org.immersa.study.advice.ExteriorChoice;
import org.immersa.study.illusion.Illusions;
import org.immersa.study.job.Plan.Route;
import org.immersa.study.run.RunName;
import org.immersa.study.teaching.Comparison;
import org.immersa.study.teaching.Method;

/** Checks a job, chooses how to run it, and says what that costs. Any thread may use it. */
public final class Planner {
    private final Study study;
    private final HastyPlanner hasty;

    public Planner(Study study) {
        this.study = study;
        hasty = new HastyPlanner(study);
    }

    /** Throws {@link BadInputException}, naming the variant, unless all can run. Builds nothing. */
    public Plan plan(Job job, Monitor monitor) {
        if (job.haste().isWatched()) {
            return hasty.plan(job);
        }
        Mode mode = job.mode() != null ? job.mode() : Mode.usual(job.lead());
        for (Job.Variant variant : job.distinct()) {
            BadInputException.naming(variant.name(), () -> {
                study.require(variant.model(), mode, monitor);
                return job.converge() ? finer(variant.model(), monitor) : variant.model();
            });
        }
        Model lead = job.lead();
        boolean weighs = lead.choosesExterior() || job.haste() == Job.Haste.IF_IT_PAYS;
        if (!weighs || !mode.usesLibrary(lead) || choose(job, lead).usesLibrary()) {
            return asAsked(job, mode);
        }
        return lead.choosesExterior() ? liveUntilItPays(job, mode) : live(job, mode);
    }

    /** The cheapest exterior for one of a job's variants, given all of the job's runs that would share its library. */
    public ExteriorChoice choose(Job job, Model variant) {
        // The whole series picks the library, so that a new one records the receivers of every shot.
        study.library(variant);
        Map<List<Object>, List<Model>> surveys = new LinkedHashMap<>();
        surveys.put(Executor.survey(variant), shotsOf(job, variant));
        int runs = 0;
        if (job.base() != null) {
            runs = job.variants().size() * job.shotsOf(0);
        } else {
            String key = LibraryKey.of(variant);
            for (int k = 0; k < job.variants().size(); k++) {
                Model other = job.variants().get(k).model();
                if (Mode.LOCAL.usesLibrary(other)
                        && other.receivers().equals(variant.receivers())
                        && LibraryKey.of(other).equals(key)) {
                    surveys.computeIfAbsent(Executor.survey(other), unused -> shotsOf(job, other));
                    runs += job.shotsOf(k);
                }
            }
        }
        return study.choose(surveys.values().stream().flatMap(List::stream).toList(), runs);
    }

    private static List<Model> shotsOf(Job job, Model model) {
        return job.series() ? Shots.of(model) : List.of(model);
    }

    private Model finer(Model model, Monitor monitor) {
        return ConvergenceCheck.finer(study, World.VIRTUAL.of(model), monitor);
    }

    /** Each model with its own solvers and exterior. */
    static Plan asAsked(Job job, Mode mode) {
        Model model = mode.asRun(job.lead());
        Route route = job.distinct().stream().map(Job.Variant::model).anyMatch(mode::usesLibrary)
                ? Route.LIBRARY
                : mode == Mode.FULL || model.compareWith() != null ? Route.WHOLE_GRID : Route.LIVE;
        Immersion immersion = model.immersion();
        String note = World.isIllusion(model)
                ? World.kindOfIllusion(model) + (Laboratory.of(model).isIdeal() ? ", ideal" : ", in a laboratory")
                : route == Route.WHOLE_GRID || immersion == null
                        ? ""
                        : (model.choosesExterior() ? "compressed" : Schema.choiceName(immersion.exterior()))
                                + " exterior";
        return named(
                job, mode, route, note, (study, shot, filming, monitor) -> study.run(shot, mode, filming, monitor));
    }

    /** As asked, for a lead that chooses its exterior and has no library yet. The study then runs it live, and counts the run. */
    static Plan liveUntilItPays(Job job, Mode mode) {
        return named(
                job,
                mode,
                Route.LIVE_FOR_NOW,
                "live exterior, for now",
                asAsked(job, mode).simulator());
    }

    /** The exact result with no library, for the price of stepping the whole grid. */
    static Plan live(Job job, Mode mode) {
        if (!mode.usesLibrary(job.lead())) {
            return asAsked(job, mode);
        }
        boolean illusion = World.isIllusion(job.lead());
        return named(
                job,
                mode,
                Route.LIVE_FOR_NOW,
                illusion ? "live interior, for now" : "live exterior, for now",
                (study, shot, filming, monitor) -> study.run(
                        illusion
                                ? Illusions.live(shot)
                                : shot.choosesExterior()
                                        ? shot.withLiveExterior()
                                        : shot.withImmersionSetting("exterior", Immersion.Exterior.LIVE),
                        mode,
                        filming,
                        monitor));
    }

    static Plan named(Job job, Mode mode, Route route, String note, Plan.Simulator simulator) {
        // The first run keeps its solver's name while the second solver is left out.
        return new Plan(
                job,
                mode,
                route,
                RunName.first(job.lead()),
                mode == Mode.FULL ? null : RunName.second(mode.asRun(job.lead())),
                note,
                simulator);
    }

    /** The full run of a valid model on a grid so many times coarser, at a frequency so many times lower. */
    public Plan coarse(Model model, int factor) {
        Model coarse = Mode.FULL.asRun(CoarseDraft.of(World.VIRTUAL.of(model), factor));
        return new Plan(
                Job.asDrawn(coarse, Mode.FULL),
                Mode.FULL,
                Route.COARSE,
                new RunName(
                        RunName.Role.FULL,
                        World.isIllusion(model) ? "Coarse draft of the imitated world" : "Coarse draft"),
                null,
                "draft at 1/" + factor + " of the frequency",
                (runner, shot, filming, monitor) -> runner.run(shot, Mode.FULL, filming, monitor));
    }

    /** A lesson's way to run a model, which checks the model as it starts. A stale library holds the outside of {@code earlier}. */
    public Plan teaching(Comparison comparison, Model model, Model earlier) {
        boolean compares = comparison.comparesIn(model);
        Mode mode = compares ? Mode.COMPARE : Mode.FULL;
        Job job = Job.asDrawn(model, mode);
        if (compares && comparison.equals(Comparison.of(Method.IMMERSED))) {
            return asAsked(job, mode);
        }
        boolean stillRight = comparison.isFrozenButRight(model, earlier);
        RunName second = new RunName(
                comparison.method() == Method.REPLAY ? RunName.Role.REPLAY : RunName.Role.TEACHING,
                stillRight ? "Frozen library" : comparison.method().secondTitle());
        return new Plan(
                job,
                mode,
                Route.TEACHING,
                RunName.first(model),
                compares ? second : null,
                stillRight ? "the same outside" : comparison.note(model),
                (runner, shot, filming, monitor) -> comparison.run(runner, shot, earlier, filming, monitor));
    }

    /** Whether a plan of one run surely ends within a moment. This takes far less time to find out than {@link #seconds}. */
    public static boolean isQuick(Plan plan) {
        Model model = plan.job().lead();
        // An invalid model is refused at once.
        return !Validation.passes(model) || (model.runsFiniteDifferencesAlone() && !StandIn.isLarge(model));
    }

    /** How long a plan is likely to take on this machine, with the building of any library. */
    public double seconds(Plan plan) {
        Job job = plan.job();
        int copies = job.base() == null ? 1 : job.variants().size();
        double seconds = 0;
        for (int k = 0; k < job.distinct().size(); k++) {
            Model model = job.distinct().get(k).model();
            int runs = copies * job.shotsOf(k);
            // With no immersion, an estimate opens no library.
            double full = study.estimate(model.withImmersion(null)).fullSeconds();
            double finer = job.converge() ? checkSeconds(finer(model, Monitor.NONE)) : 0;
            seconds += runs * (finer + (plan.mode() == Mode.LOCAL ? 0 : Math.pow(model.refinement(), 3) * full))
                    + secondRuns(plan, model, runs, full);
        }
        return seconds;
    }

    /** The finer run of a check is a full one, or with fine grids a live one. */
    private double checkSeconds(Model finer) {
        double full = study.estimate(finer.withImmersion(null)).fullSeconds();
        return finer.refinement() == 1 ? full : study.liveSeconds(finer);
    }

    private double secondRuns(Plan plan, Model model, int runs, double full) {
        // A second run takes one thread, and in mode local several go side by side.
        double rounds = plan.mode() == Mode.LOCAL ? Math.ceil((double) runs / study.threads()) : runs;
        double wholeGridOnOneThread = study.threads() * full;
        double seconds = plan.secondIs(RunName.Role.REAL)
                ? runs * full + rounds * wholeGridOnOneThread
                : plan.route().isLive() ? rounds * study.liveSeconds(model) : 0;
        Library library = plan.route() == Route.LIBRARY ? study.library(model).orElse(null) : null;
        if (library == null) {
            return seconds;
        }
        Estimate.LibraryEstimate cost =
                Objects.requireNonNull(study.estimate(model).library());
        int missing = library.missingSurveyRuns(shotsOf(plan.job(), model));
        // The estimate of the build counts what the survey as drawn lacks.
        return seconds
                + (cost.built() ? 0 : cost.buildSeconds() - full * library.missingSurveyRuns(model))
                + full * missing
                + rounds * cost.localSeconds();
    }

    /** What was chosen and what it costs, in a sentence. */
    public String describe(Plan plan) {
        Job job = plan.job();
        String way =
                switch (plan.route()) {
                    case LIBRARY ->
                        study.library(job.lead()).orElse(null) instanceof CompressedLibrary library
                                        && library.mayDoWithoutProbes(job.lead())
                                ? "immersed through a minimal library"
                                : "immersed through a library";
                    case LIVE -> "immersed in the live exterior";
                    case LIVE_FOR_NOW ->
                        "immersed in the live exterior, since they would not repay the building of a library";
                    default ->
                        job.base() != null && Mode.usual(job.lead()) == Mode.LOCAL
                                ? "on the full grid, since the variants differ outside S_rec or in their survey"
                                : "on the full grid";
                };
        return job.shots().size() + " runs, " + way + ": about " + Units.duration(seconds(plan)) + ".";
    }
}
