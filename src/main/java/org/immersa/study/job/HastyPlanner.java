package org.immersa.study.job;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import org.immersa.compute.Monitor;
import org.immersa.immersion.library.Drafts;
import org.immersa.immersion.library.Library;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.job.Plan.Route;
import org.jspecify.annotations.Nullable;

/**
 * The planner's rules for a run that someone is watching. Such a run never waits for a library. It uses one that is
 * ready, and otherwise the {@link StandIn} that suits the model's size.
 */
final class HastyPlanner {
    /** Below this many nodes, the live exterior plays sooner than a stored library can be read. */
    private static final long FEW_NODES = 100_000;

    /**
     * The last model that was planned outside a drag, and whose library, or a draft of it, a drag can use.
     *
     * @param key that of its library
     * @param liveIsFaster whether the live exterior follows a drag better than the library does
     */
    private record BeforeDrag(Model model, String key, boolean liveIsFaster) {}

    private final Study study;
    private final AtomicBoolean firstPlan = new AtomicBoolean(true);
    private volatile @Nullable BeforeDrag beforeDrag;

    HastyPlanner(Study study) {
        this.study = study;
    }

    /** The job's mode is a wish: a model that has no second run gets its full run. */
    Plan plan(Job job) {
        Model model = job.lead();
        boolean drag = job.haste() == Job.Haste.DRAG;
        Mode wanted = Objects.requireNonNullElse(job.mode(), Mode.COMPARE);
        if (!model.runsFiniteDifferencesAlone()) {
            Mode mode = drag || wanted == Mode.FULL || model.compareWith() == null ? Mode.FULL : Mode.COMPARE;
            study.require(model, mode, Monitor.NONE);
            return Planner.asAsked(job, mode);
        }
        study.require(model, Mode.FULL, Monitor.NONE);
        if (wanted == Mode.FULL || model.immersion() == null) {
            return Planner.asAsked(job, Mode.FULL);
        } else if (World.isIllusion(model)) {
            // Each step of a drag may need other Green's functions.
            return drag
                    ? Planner.live(job, Mode.COMPARE)
                    : !firstPlan.getAndSet(false) && study.isReady(model)
                            ? Planner.asAsked(job, wanted)
                            : Planner.live(job, wanted);
        }
        if (!drag && model.refinement() > 1 && wanted == Mode.COMPARE) {
            // Its full run costs the cube of the ratio, so the live exterior shows the whole model instead. A library
            // serves only drags.
            beforeDrag = new BeforeDrag(model, study.cache().keyOf(model), StandIn.outrunsLibrary(study, model));
            return Planner.live(job, Mode.LOCAL);
        }
        return drag ? duringDrag(job, model) : afterEdit(job, model, wanted);
    }

    private Plan afterEdit(Job job, Model model, Mode mode) {
        boolean large = StandIn.isLarge(model);
        if (large) {
            // A drag may begin before the library has been opened, and should not then fall back on a full run.
            beforeDrag = new BeforeDrag(model, study.cache().keyOf(model), false);
        }
        if (firstPlan.getAndSet(false)
                && !large
                && (long) model.grid().columns() * model.grid().rows() < FEW_NODES) {
            return Planner.live(job, mode);
        }
        // A source that has moved needs one full run before the library serves it. So would a draft, which is less
        // accurate.
        if (study.isReady(model) || (large && lacksOneRun(model))) {
            beforeDrag = new BeforeDrag(model, study.cache().keyOf(model), StandIn.outrunsLibrary(study, model));
            return Planner.asAsked(job, mode);
        }
        return switch (StandIn.of(study, model)) {
            case LIVE_EXTERIOR -> Planner.live(job, mode);
            case DRAFT -> draft(job, model, mode);
            // The user who asks for the immersed run alone gets it, however slow.
            case FULL_MODEL -> Planner.live(job, mode == Mode.LOCAL || model.refinement() > 1 ? Mode.LOCAL : Mode.FULL);
        };
    }

    private Plan duringDrag(Job job, Model model) {
        // To ask the study about another library would put this one out of memory, though the drag may come back to it.
        BeforeDrag before = beforeDrag;
        if (before != null && study.cache().keyOf(model).equals(before.key)) {
            if (study.isReady(model)) {
                return before.liveIsFaster ? Planner.live(job, Mode.LOCAL) : Planner.asAsked(job, Mode.LOCAL);
            }
            // A draft needs a full run for each place of an outside source or receiver.
            boolean sameSurvey = before.model.sources().equals(model.sources())
                    && before.model.receivers().equals(model.receivers());
            if (StandIn.of(study, model) == StandIn.DRAFT
                    && (sameSurvey || drafts(model).of(model).isPresent())) {
                return draft(job, model, Mode.LOCAL);
            }
        }
        // The live exterior costs more than a full run, which only a small model can afford.
        return Planner.live(job, StandIn.isLarge(model) && model.refinement() == 1 ? Mode.FULL : Mode.LOCAL);
    }

    private boolean lacksOneRun(Model model) {
        return study.library(model)
                .filter(library -> library.summary().isPresent() && library.missingSurveyRuns(model) == 1)
                .isPresent();
    }

    private Drafts drafts(Model model) {
        return study.library(model).flatMap(Library::drafts).orElseThrow();
    }

    private Plan draft(Job job, Model model, Mode mode) {
        Drafts drafts = drafts(model);
        OptionalDouble error = drafts.of(model).map(Drafts.Draft::error).orElse(OptionalDouble.empty());
        String note = error.isPresent()
                ? "draft within " + Units.percent(error.getAsDouble()) + ", library growing"
                : "draft without echoes, outside traces wait";
        return Planner.named(job, mode, Route.GROWING_LIBRARY, note, (runner, shot, filming, monitor) -> {
            drafts.prepare(shot, runner.threads(), monitor);
            return runner.runDraft(shot, drafts.of(shot).orElseThrow(), mode, filming, monitor);
        });
    }
}
