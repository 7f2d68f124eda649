package org.immersa.ui.run;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import org.immersa.compute.Monitor;
import org.immersa.immersion.library.Drafts;
import org.immersa.immersion.library.Library;
import org.immersa.model.Immersion;
import org.immersa.model.Laboratory;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.model.World;
import org.immersa.study.Estimate;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.advice.CoarseDraft;
import org.immersa.study.illusion.Illusion;
import org.immersa.study.illusion.Illusions;
import org.immersa.ui.context.Experiment;
import org.immersa.ui.context.Take;
import org.jspecify.annotations.Nullable;

/** The standard ways to run a model: full, immersed or both. Safe for any thread. */
final class Plans {
    static final String STAND_IN = "live exterior, for now";

    static final String LIVE_INTERIOR = "live interior, for now";
    private static final long QUICK_NODES = 100_000;

    final Experiment both = new Experiment("Full and immersed", model -> plan(model, Mode.COMPARE));
    final Experiment full = new Experiment("Full only", model -> plan(model, Mode.FULL));
    final Experiment local = new Experiment("Immersed only", model -> plan(model, Mode.LOCAL));

    private final Study study;
    private final AtomicBoolean opening = new AtomicBoolean(true);
    private volatile boolean withExterior;
    /** The last model that was planned outside a drag, if a drag of it can use its library or a draft of that. */
    private volatile @Nullable Model served;

    private volatile String servedKey = "";

    /** Whether a drag of that model is better followed with the live exterior, though its library is ready. */
    private volatile boolean dragsLive;

    Plans(Study study) {
        this.study = study;
    }

    /** The exterior's field exists only while that is live. */
    void filmExterior(boolean wanted) {
        withExterior = wanted;
    }

    /** Any plan, with its runs called by their worlds if the model is an illusion. */
    static Experiment.Plan titled(Model model, Experiment.Plan plan) {
        if (!World.isIllusion(model) || plan.note().startsWith(Take.DRAFT)) {
            return plan;
        }
        Laboratory laboratory = Laboratory.of(model);
        String surfaces = World.kindOfIllusion(model) + (laboratory.isIdeal() ? ", ideal" : ", in a laboratory");
        return new Experiment.Plan(
                Illusion.IMITATED,
                plan.second().isEmpty() ? "" : Illusion.REAL,
                plan.note().equals(LIVE_INTERIOR) ? LIVE_INTERIOR : surfaces,
                plan.runner());
    }

    /** Without {@code mayUseLibrary}, as in a drag that may need another at each step, the virtual interior is live. */
    private Experiment.Plan illusion(Model model, Mode mode, boolean mayUseLibrary) {
        boolean standIn = Laboratory.of(model).interior() == Laboratory.Interior.STORED
                && !(mayUseLibrary && study.isReady(model));
        Model run = standIn ? Illusions.live(model) : model;
        return new Experiment.Plan(
                Illusion.IMITATED,
                Illusion.REAL,
                standIn ? LIVE_INTERIOR : "",
                (filming, monitor) -> study.run(run, mode, filming, monitor));
    }

    /** The quickest run that shows an edit. */
    Experiment.Plan preview(Model model) {
        study.require(model, Mode.FULL, Monitor.NONE);
        if (!model.runsFiniteDifferencesAlone()) {
            return bySolvers(model, Mode.FULL);
        }
        if (model.immersion() == null) {
            return plan(model, Mode.FULL, false);
        }
        if (World.isIllusion(model)) {
            return illusion(model, Mode.COMPARE, false);
        }
        // To ask the study about another library would put this one out of memory, though the drag may come back to it.
        Model before = served;
        if (before != null && study.cache().keyOf(model).equals(servedKey)) {
            if (study.isReady(model)) {
                return plan(model, Mode.LOCAL, dragsLive);
            }
            // A draft needs a full run for each place of an outside source or receiver.
            boolean sameSurvey = before.sources().equals(model.sources())
                    && before.receivers().equals(model.receivers());
            if (StandIn.of(study, model) == StandIn.DRAFT
                    && (sameSurvey || drafts(model).of(model).isPresent())) {
                return draft(model, Mode.LOCAL);
            }
        }
        // The live exterior costs more than a full run, which only a small model can afford.
        return plan(model, StandIn.isLarge(model) && !withExterior ? Mode.FULL : Mode.LOCAL, true);
    }

    /** How long a plan is likely to take; 0 if it is surely quick. */
    double seconds(Model model, Experiment.Plan plan) {
        if (Validation.of(model).stream().anyMatch(Problem::isError)
                || (model.runsFiniteDifferencesAlone() && !StandIn.isLarge(model))) {
            return 0;
        }
        // With no immersion, the estimate opens no library.
        Estimate estimate = study.estimate(model.withImmersion(null));
        if (World.isIllusion(model) && !plan.second().isEmpty()) {
            // The imitated world and the reference use all threads, and the real world one.
            return estimate.fullSeconds() * (2 + study.threads());
        }
        // The live exterior steps the whole grid, on one thread.
        return estimate.fullSeconds() * (plan.note().startsWith("live") ? 1 + study.threads() : 1);
    }

    Experiment.Plan coarse(Model model, int factor) {
        Model draft = CoarseDraft.of(World.VIRTUAL.of(model), factor).withSolvers(model.solver(), null);
        return new Experiment.Plan(
                World.isIllusion(model) ? "Coarse draft of the imitated world" : "Coarse draft",
                "",
                Take.DRAFT + " at 1/" + factor + " of the frequency",
                (filming, monitor) -> study.run(draft, Mode.FULL, filming, monitor));
    }

    private boolean lacksOneRun(Model model) {
        return study.library(model)
                .filter(library -> library.summary().isPresent() && library.missingSurveyRuns(model) == 1)
                .isPresent();
    }

    private Drafts drafts(Model model) {
        return study.library(model).flatMap(Library::drafts).orElseThrow();
    }

    private Experiment.Plan draft(Model model, Mode mode) {
        Drafts drafts = drafts(model);
        OptionalDouble error = drafts.of(model).map(Drafts.Draft::error).orElse(OptionalDouble.empty());
        return new Experiment.Plan(
                "Full model",
                "Immersed",
                Take.DRAFT
                        + (error.isPresent()
                                ? " within " + Units.plain(100 * error.getAsDouble(), 2) + " %, library growing"
                                : " without echoes, outside traces wait"),
                (filming, monitor) -> {
                    drafts.prepare(model, study.threads(), monitor);
                    return study.runDraft(model, drafts.of(model).orElseThrow(), mode, filming, monitor);
                });
    }

    /** Both runs with the model's own exterior, whose library is built if need be. */
    Experiment.Plan verification(Model model) {
        return new Experiment.Plan(
                "Full model",
                "Immersed",
                exterior(model),
                (filming, monitor) -> study.run(model, Mode.COMPARE, filming, monitor));
    }

    /** The model's own solver, and beside it any that it is compared with, unless only the full run is wanted. */
    private Experiment.Plan bySolvers(Model model, Mode wanted) {
        SolverKind second = wanted == Mode.FULL ? null : model.compareWith();
        Mode mode = second == null ? Mode.FULL : Mode.COMPARE;
        study.require(model, mode, Monitor.NONE);
        return new Experiment.Plan(
                model.solver().label(),
                second == null ? "" : second.label(),
                "",
                (filming, monitor) -> study.run(model, mode, filming, monitor));
    }

    private Experiment.Plan plan(Model model, Mode mode) {
        if (!model.runsFiniteDifferencesAlone()) {
            return bySolvers(model, mode);
        }
        study.require(model, Mode.FULL, Monitor.NONE);
        if (mode == Mode.FULL || model.immersion() == null) {
            return plan(model, Mode.FULL, false);
        }
        if (World.isIllusion(model)) {
            return illusion(model, mode, !opening.getAndSet(false));
        }
        if (StandIn.isLarge(model) && !withExterior) {
            // A drag may begin before the library has been opened, and should not then fall back on a full run.
            serve(model);
        }
        // A small model plays sooner with the live exterior than its library can be read.
        boolean hurry = opening.getAndSet(false)
                && (long) model.grid().columns() * model.grid().rows() < QUICK_NODES
                && !StandIn.isLarge(model);
        // A new shot lacks only its anchor, which a draft would need too.
        boolean ready = !hurry && (study.isReady(model) || (StandIn.isLarge(model) && lacksOneRun(model)));
        StandIn standIn = hurry || ready || withExterior ? StandIn.LIVE_EXTERIOR : StandIn.of(study, model);
        if (ready) {
            serve(model);
            dragsLive = StandIn.outrunsLibrary(study, model);
        }
        return switch (standIn) {
            case LIVE_EXTERIOR -> plan(model, mode, !ready);
            case DRAFT -> draft(model, mode);
            // The user who asks for the immersed run alone gets it, however slow.
            case FULL_MODEL -> plan(model, mode == Mode.LOCAL ? mode : Mode.FULL, true);
        };
    }

    private void serve(Model model) {
        servedKey = study.cache().keyOf(model);
        served = model;
    }

    private Experiment.Plan plan(Model model, Mode mode, boolean standIn) {
        Immersion immersion = model.immersion();
        if (mode == Mode.FULL || immersion == null) {
            return new Experiment.Plan(
                    "Full model", "", "", (filming, monitor) -> study.run(model, Mode.FULL, filming, monitor));
        }
        boolean exteriorShown = withExterior;
        Model run = standIn || exteriorShown ? model.withImmersionSetting("exterior", Immersion.Exterior.LIVE) : model;
        return new Experiment.Plan(
                "Full model",
                "Immersed",
                standIn && immersion.exterior() != Immersion.Exterior.LIVE ? STAND_IN : exterior(run),
                (filming, monitor) -> study.run(run, mode, exteriorShown ? filming.andExterior() : filming, monitor));
    }

    private static String exterior(Model model) {
        return Schema.choiceName(Objects.requireNonNull(model.immersion()).exterior()) + " exterior";
    }
}
