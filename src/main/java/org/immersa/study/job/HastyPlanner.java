package org.immersa.study.job;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.immersa.compute.Monitor;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.World;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.advice.Estimate;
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
        if (study.isReady(model)) {
            beforeDrag = new BeforeDrag(model, study.cache().keyOf(model), StandIn.outrunsLibrary(study, model));
            return Planner.asAsked(job, mode);
        }
        // A source that has moved needs one full run before the library serves it. Any stand-in would need as much.
        if (large && lacksOneRun(model)) {
            Plan asked = Planner.asAsked(job, mode);
            return Planner.named(job, mode, asked.route(), asked.note(), (runner, shot, filming, monitor) -> {
                runner.buildLibrary(shot, monitor);
                return runner.run(shot, mode, filming, monitor);
            });
        }
        StandIn standIn = StandIn.of(study, model);
        if (standIn == StandIn.FULL_MODEL && mode != Mode.LOCAL) {
            return Planner.asAsked(job, Mode.FULL);
        } else if (model.choosesExterior()) {
            // Its library may never be built, so the answer to an edit must be right without it.
            return Planner.liveUntilItPays(job, mode);
        }
        return standIn == StandIn.DRAFT ? draft(job, model, mode) : Planner.live(job, mode);
    }

    private Plan duringDrag(Job job, Model model) {
        // To ask the study about another library would put this one out of memory, though the drag may come back to it.
        BeforeDrag before = beforeDrag;
        if (before != null && study.cache().keyOf(model).equals(before.key)) {
            if (study.isReady(model)) {
                return before.liveIsFaster ? Planner.live(job, Mode.LOCAL) : throughLibrary(job);
            }
            // A draft needs a full run for each place of an outside source or receiver.
            boolean sameSurvey = before.model.sources().equals(model.sources())
                    && before.model.receivers().equals(model.receivers());
            if (StandIn.of(study, model) == StandIn.DRAFT
                    && (sameSurvey || library(model).draftOf(model) != CompressedLibrary.Draft.NONE)) {
                return draft(job, model, Mode.LOCAL);
            }
        }
        // The live exterior costs more than a full run, which only a small model can afford.
        return Planner.live(job, StandIn.isLarge(model) && model.refinement() == 1 ? Mode.FULL : Mode.LOCAL);
    }

    /** A step of a drag is not made again with the live exterior if it misses the tolerance. The edit that ends the drag is. */
    private static Plan throughLibrary(Job job) {
        Plan asked = Planner.asAsked(job, Mode.LOCAL);
        return Planner.named(
                job,
                Mode.LOCAL,
                asked.route(),
                asked.note(),
                (runner, shot, filming, monitor) -> runner.run(
                        shot.choosesExterior()
                                ? shot.withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED)
                                : shot,
                        Mode.LOCAL,
                        filming,
                        monitor));
    }

    private boolean lacksOneRun(Model model) {
        Estimate.LibraryEstimate cost = study.estimate(model).library();
        return cost != null
                && cost.built()
                && study.library(model).orElseThrow().missingSurveyRuns(model) == 1;
    }

    private CompressedLibrary library(Model model) {
        return (CompressedLibrary) study.library(model).orElseThrow();
    }

    private Plan draft(Job job, Model model, Mode mode) {
        String note = library(model).draftOf(model) == CompressedLibrary.Draft.HEARD
                ? "draft without echoes"
                : "draft without echoes, outside traces wait";
        return Planner.named(
                job,
                mode,
                Route.GROWING_LIBRARY,
                note,
                (runner, shot, filming, monitor) -> runner.runDraft(shot, mode, filming, monitor));
    }
}
