package org.immersa.study.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.model.BadInputException;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.World;
import org.immersa.study.ConvergenceCheck;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.advice.Advice;
import org.immersa.study.advice.ExteriorChoice;
import org.immersa.study.job.Job.Shot;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.jspecify.annotations.Nullable;

/**
 * Carries out plans. It builds and loads the libraries, shares the runs among threads and shards, leaves out what is
 * already done, and keeps one variant's failure from the others. Every method blocks, and stops when its monitor says so.
 * The results do not depend on the threads or the shards.
 */
public record Executor(Study study, Planner planner) {
    /** The share of the heap that full runs side by side may take. */
    private static final double HEAP_SHARE = 0.5;

    public Executor(Study study) {
        this(study, new Planner(study));
    }

    public Executor withThreads(int threads) {
        return new Executor(study.withThreads(threads), planner);
    }

    /** An executor that hands over a finished run and its frames in place of making them again, where they are all that is asked for. */
    public Executor reusing(Result result, List<Frame> frames) {
        return new Executor(study.reusing(result, frames), planner);
    }

    /** See {@link Planner#plan}. */
    public Plan plan(Job job, Monitor monitor) {
        return planner.plan(job, monitor);
    }

    /** Plans and runs a model's survey as drawn. */
    public Result run(Model model, Mode mode, Monitor monitor) {
        return run(plan(Job.asDrawn(model, mode), monitor), Filming.NONE, monitor);
    }

    /** Runs a plan of one shot, and films it. */
    public Result run(Plan plan, Filming filming, Monitor monitor) {
        Model model = plan.job().lead();
        String choice = plan.chooses(model) ? open(plan, model, monitor).sentence() : "";
        return simulate(plan, study, plan.job().shotOf(model, 0), filming, monitor)
                .chosen(choice);
    }

    /** Plans and runs a job. */
    public List<Result> results(Job job, Monitor monitor) {
        return results(plan(job, monitor), done -> {}, monitor);
    }

    /** Returns all results in the job's order. The listener gets the first so many whenever they grow, from any thread. */
    public List<Result> results(Plan plan, Consumer<List<Result>> listener, Monitor monitor) {
        List<@Nullable Result> results =
                new ArrayList<>(Collections.nCopies(plan.job().shots().size(), null));
        Sink sink = (shot, result) -> {
            synchronized (results) {
                results.set(shot.number(), result);
                if (results.get(0) != null) {
                    listener.accept(results.stream().takeWhile(Objects::nonNull).toList());
                }
            }
        };
        run(plan, Shard.WHOLE, sink, monitor);
        return List.copyOf(results);
    }

    /** Runs one shard of a plan. */
    public void run(Plan plan, Shard shard, Sink sink, Monitor monitor) {
        List<Shot> chosen = plan.job().shots().stream()
                .filter(shot -> shard.holds(shot.number()) && !sink.has(shot))
                .toList();
        new Execution(this, plan, sink, monitor).run(chosen);
    }

    /** Builds the libraries that a plan needs, so that its shards do not each build them. */
    public void prepare(Plan plan, Monitor monitor) {
        for (Job.Variant variant : plan.job().distinct()) {
            BadInputException.naming(variant.name(), () -> open(plan, variant.model(), monitor));
        }
    }

    /**
     * Loads the library of a plan of one model, with all that each of its shots needs, for a caller that will run each shot about
     * so many times. Empty if its exterior is live, or is left open and so many runs would not repay a library.
     */
    public Optional<Library> load(Plan plan, int times, Monitor monitor) {
        Job job = plan.job();
        if (!plan.usesLibrary(job.lead())) {
            return Optional.empty();
        }
        Library library = study.library(job.lead()).orElseThrow();
        List<Model> shots = job.shots().stream().map(job::model).toList();
        if (plan.chooses(job.lead())
                && !buildIfItPays(shots.get(0), () -> study.choose(shots, times * shots.size()), monitor)
                        .usesLibrary()) {
            return Optional.empty();
        }
        for (Model model : shots) {
            study.buildLibrary(model, monitor);
            if (library instanceof CompressedLibrary compressed && !compressed.hasProbes()) {
                // The caller's own runs will not have the library grow, so one is made here that does if it must.
                study.run(model.withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED), Mode.LOCAL, monitor);
            }
        }
        shots.forEach(model -> library.load(model, study.threads(), monitor));
        return Optional.of(library);
    }

    /** Does any task for each shot of a job, one on each thread. Returns the answers in the job's order. */
    public <T> List<T> map(Job job, BiFunction<Shot, Model, T> task, String phase, Monitor monitor) {
        List<Shot> shots = job.shots();
        AtomicReferenceArray<T> answers = new AtomicReferenceArray<>(shots.size());
        monitor.forEach(
                phase,
                shots.size(),
                study.threads(),
                k -> answers.set(k, task.apply(shots.get(k), job.model(shots.get(k)))));
        return IntStream.range(0, shots.size()).mapToObj(answers::get).toList();
    }

    /**
     * Builds and loads a model's library while the user goes on working. It takes this executor's threads, and those of
     * {@code urgent} for the parts that the user is waiting for.
     *
     * @param onDraft null, or told once the library can give drafts
     * @param asked whether the user has asked for the library. If not, a model that chooses its exterior gets one only if it pays
     * @param improve whether a run of this model has missed its tolerance, so that the library should be improved for it
     */
    public Library buildInBackground(
            Model model, Executor urgent, @Nullable Runnable onDraft, boolean asked, boolean improve, Monitor monitor) {
        Library library = study.requireLibrary(model, monitor);
        if (onDraft != null && library instanceof CompressedLibrary compressed) {
            compressed.prepareDrafts(model, urgent.study.threads(), monitor);
            onDraft.run();
        }
        if (asked || !model.choosesExterior()) {
            study.buildLibrary(model, monitor);
        } else {
            buildIfItPays(Job.asDrawn(model, Mode.LOCAL), model, monitor);
        }
        if (improve) {
            study.run(model, Mode.LOCAL, monitor);
        }
        if (library.isReady(model)) {
            library.load(model, study.threads(), monitor);
        }
        return library;
    }

    /** Builds the library of a variant's first shot, if the plan uses one. The choice has no sentence unless the model left it open. */
    ExteriorChoice open(Plan plan, Model variant, Monitor monitor) {
        if (plan.chooses(variant)) {
            return buildIfItPays(plan.job(), variant, monitor);
        } else if (!plan.usesLibrary(variant)) {
            return new ExteriorChoice(ExteriorChoice.Way.LIVE, "");
        }
        // The whole series picks the library, so that a new one records the receivers of every shot.
        study.library(variant);
        study.buildLibrary(plan.job().shotOf(variant, 0), monitor);
        return new ExteriorChoice(ExteriorChoice.Way.WHOLE, "");
    }

    private ExteriorChoice buildIfItPays(Job job, Model variant, Monitor monitor) {
        return buildIfItPays(job.shotOf(variant, 0), () -> planner.choose(job, variant), monitor);
    }

    /** The choice is made again whenever a step of the build has shown what the library can do. */
    private ExteriorChoice buildIfItPays(Model first, Supplier<ExteriorChoice> chooser, Monitor monitor) {
        ExteriorChoice choice = chooser.get();
        if (choice.way() == ExteriorChoice.Way.NO_PROBES
                && study.library(first).orElseThrow() instanceof CompressedLibrary library) {
            library.buildWithoutProbes(first, study.threads(), monitor);
            choice = library.isReady(first) ? choice : chooser.get();
        }
        if (choice.way() == ExteriorChoice.Way.WHOLE
                && Advice.missesTolerance(first, study.buildLibrary(first, monitor))) {
            return chooser.get();
        }
        return choice;
    }

    Result simulate(Plan plan, Study runner, Model shot, Filming filming, Monitor monitor) {
        Result result = plan.simulator().run(runner, shot, filming, monitor);
        if (!plan.job().converge()) {
            return result;
        }
        // The real world of an illusion depends on its surfaces, so the check is of the imitated one.
        Result checked = World.isIllusion(shot) ? runner.run(World.VIRTUAL.of(shot), Mode.FULL, monitor) : result;
        return result.with(ConvergenceCheck.of(runner, checked, monitor));
    }

    /** How many runs of a model go side by side, each with its share of the threads. */
    int abreast(Plan plan, Model model) {
        if (plan.mode() == Mode.COMPARE) {
            // The times of its two runs are compared, so each shot has the machine to itself.
            return 1;
        } else if (plan.usesLibrary(model)
                && !plan.job().converge()
                && (!plan.chooses(model) || study.isReady(plan.job().shotOf(model, 0)))) {
            // A local grid is too small to share among threads.
            return study.threads();
        }
        // A grid of half the spacing has four times the nodes.
        double bytes = (double) study.estimate(model.withImmersion(null)).memoryBytes()
                * (plan.job().converge() ? 4 : 1);
        return (int) Math.max(
                1,
                Math.min(
                        study.threads(),
                        HEAP_SHARE * (double) Runtime.getRuntime().maxMemory() / bytes));
    }

    /**
     * Whether a valid model differs from one with an immersion only inside S_rec. Otherwise it would need a library or a
     * full run of its own before its immersed run could start, and the full run alone is cheaper.
     */
    static Predicate<Model> sharingTheExteriorOf(Model base) {
        String key = LibraryKey.of(base);
        return model ->
                survey(model).equals(survey(base)) && LibraryKey.of(model).equals(key);
    }

    /** Equal for two models that fire and record alike. */
    static List<Object> survey(Model model) {
        return List.of(
                model.sources(), model.receivers(), Optional.ofNullable(model.shots()), model.time(), Output.of(model));
    }
}
