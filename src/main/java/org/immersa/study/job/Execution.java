package org.immersa.study.job;

import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.model.Model;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.advice.ExteriorChoice;
import org.immersa.study.advice.SmallShapes;
import org.immersa.study.job.Job.Shot;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Result;
import org.immersa.study.system.Failures;
import org.jspecify.annotations.Nullable;

/** One pass of the {@link Executor} through some shots of a plan. */
final class Execution {
    /** So many edits of a base have all their shots run before the next ones begin. */
    private static final int BLOCK = 16;

    /** What the shots of one variant share. */
    private final class Progress {
        final Set<String> warned = ConcurrentHashMap.newKeySet();
        final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
        private final int variant;
        private @Nullable Model model;

        Progress(int variant) {
            this.variant = variant;
        }

        synchronized Model model() {
            if (model == null) {
                model = job.variants().get(variant).model();
            }
            return model;
        }

        /** Does some work, unless the variant has failed before. A failure that is the model's own is kept, not thrown. */
        boolean succeeds(Runnable work) {
            if (failure.get() != null) {
                return false;
            }
            try {
                work.run();
                return true;
            } catch (RuntimeException fault) {
                // A full disk would stop every variant alike.
                if (fault instanceof UncheckedIOException
                        || Failures.explain(fault).isEmpty()) {
                    throw fault;
                }
                failure.compareAndSet(null, fault);
                return false;
            }
        }
    }

    private final Executor executor;
    private final Study study;
    private final Plan plan;
    private final Job job;
    private final Sink sink;
    private final Monitor monitor;

    /** By variant. Edits of a base are dropped once the job is past them, so that memory does not grow with their count. */
    private final ConcurrentNavigableMap<Integer, Progress> variants = new ConcurrentSkipListMap<>();

    /** Whether a variant can be run as the plan says. */
    private final Predicate<Model> asPlanned;

    /** The variants and shots whose reference runs are in the library. */
    private final Set<List<Integer>> references = ConcurrentHashMap.newKeySet();

    private final AtomicInteger done = new AtomicInteger();
    private int count;

    /** Whether a library has been built that no result has told of yet. */
    private final AtomicBoolean justBuilt = new AtomicBoolean();

    /** The exterior of the group of variants that is being run. */
    private volatile ExteriorChoice choice = new ExteriorChoice(ExteriorChoice.Way.LIVE, "");

    Execution(Executor executor, Plan plan, Sink sink, Monitor monitor) {
        this.executor = executor;
        this.plan = plan;
        this.sink = sink;
        this.monitor = monitor;
        study = executor.study();
        job = plan.job();
        asPlanned = job.base() != null && plan.mode() == Mode.LOCAL
                ? Executor.sharingTheExteriorOf(job.base())
                : model -> true;
    }

    void run(List<Shot> chosen) {
        count = chosen.size();
        if (job.base() != null && count > 0) {
            load(job.base());
            // Within a block, shot by shot, so that what the library holds for each shot's sources is seldom read.
            runShots(
                    List.of(),
                    job.base(),
                    chosen.stream()
                            .sorted(Comparator.<Shot>comparingInt(shot -> shot.variant() / BLOCK)
                                    .thenComparingInt(Shot::index))
                            .toList());
        } else if (count > 0) {
            runGroups(chosen);
        }
    }

    private void runGroups(List<Shot> chosen) {
        // Only one library stays in memory, so the variants that share one run together.
        Map<List<Object>, List<Integer>> groups = IntStream.range(
                        0, job.variants().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        variant -> likeness(model(variant)), LinkedHashMap::new, Collectors.toList()));
        for (List<Integer> group : groups.values()) {
            Set<Integer> members = Set.copyOf(group);
            // Shot by shot, so that what the library holds for each shot's sources is read once.
            List<Shot> shots = chosen.stream()
                    .filter(shot -> members.contains(shot.variant()))
                    .sorted(Comparator.comparingInt(Shot::index))
                    .toList();
            if (!shots.isEmpty()) {
                runGroup(group, shots);
            }
        }
    }

    /** Equal for models that can share a library with all its receivers, or whose full runs are of one size. */
    private List<Object> likeness(Model model) {
        return plan.mode().usesLibrary(model)
                ? List.of(LibraryKey.of(model), model.receivers(), Optional.ofNullable(model.shots()))
                : List.of(model.grid(), model.time(), model.physics(), model.solvers());
    }

    private void runGroup(List<Integer> group, List<Shot> shots) {
        // A variant that fails while its library is built leaves the build to the next.
        for (int variant : group) {
            if (progress(variant).succeeds(() -> load(model(variant)))) {
                break;
            }
        }
        runShots(group, model(group.get(0)), shots);
    }

    private void runShots(List<Integer> group, Model typical, List<Shot> shots) {
        // A run that is alone of its kind tells its own progress. A series tells how many of its runs are done.
        Monitor own = shots.size() == 1 ? monitor : monitor.quiet();
        int abreast = shots.size() == 1 ? 1 : executor.abreast(plan, typical);
        // Full runs can share threads, so those of an incomplete last round get more of them.
        int even = plan.mode() == Mode.FULL ? shots.size() - shots.size() % abreast : shots.size();
        for (List<Shot> round : List.of(shots.subList(0, even), shots.subList(even, shots.size()))) {
            int together = Math.max(1, Math.min(abreast, round.size()));
            Study runner = study.withThreads(study.threads() / together);
            Parallel.forEach(round.size(), together, k -> runShot(group, round.get(k), runner, own));
        }
    }

    private void load(Model model) {
        Optional<Library> library = plan.usesLibrary(model) ? study.library(model) : Optional.empty();
        boolean missing = library.filter(found -> found.summary().isEmpty()).isPresent();
        choice = executor.open(plan, model, monitor);
        if (choice.usesLibrary()) {
            Model first = job.shotOf(model, 0);
            study.library(first).orElseThrow().load(first, study.threads(), monitor);
            justBuilt.set(missing);
        }
    }

    private void runShot(List<Integer> group, Shot shot, Study runner, Monitor own) {
        monitor.checkpoint();
        Progress variant = progress(shot.variant());
        if (job.base() != null) {
            variants.headMap(shot.variant() - 2 * BLOCK).clear();
        }
        boolean ran = variant.succeeds(() -> {
            Model model = job.shotOf(variant.model(), shot.index());
            boolean built = justBuilt.getAndSet(false);
            Result result;
            if (asPlanned.test(variant.model())) {
                prepareReference(group, variant.model(), shot.index(), runner, own);
                result = executor.simulate(plan, runner, model, Filming.NONE, own)
                        .chosen(choice.sentence());
            } else {
                result = runAlone(model, runner, own);
            }
            Result.LibraryUse used = result.library();
            result.warnings().stream()
                    .filter(variant.warned::add)
                    .forEach(warning -> sink.warn(shot.variant(), warning));
            sink.accept(
                    shot,
                    built && used != null
                            ? result.with(
                                    new Result.LibraryUse(used.folder(), used.summary(), true, used.estimatedError()))
                            : result);
        });
        if (!ran) {
            sink.fail(shot, Objects.requireNonNull(variant.failure.get()));
        }
        if (count > 1) {
            monitor.progress("All " + count + " runs", (double) done.incrementAndGet() / count);
        }
    }

    /** Runs an edit that does not share the base's exterior, in the cheapest way that keeps its cells. */
    private Result runAlone(Model model, Study runner, Monitor own) {
        Optional<Model> refined = model.refinement() > 1
                ? SmallShapes.keptInside(Objects.requireNonNull(job.base()), model.withLiveExterior())
                : Optional.empty();
        return refined.isPresent()
                ? runner.run(refined.get(), Mode.LOCAL, own)
                : runner.run(model, Mode.FULL, own)
                        .warning(List.of("it differs from the model outside S_rec, so it was run on the full grid,"
                                + " which is slow. Enlarge S_rec, or narrow the distributions."));
    }

    /**
     * A compressed library keeps one full run of each survey, its reference run, with the interior that it meets first.
     * That must be the interior that comes first in the job, whichever thread or shard gets to the survey first.
     */
    private void prepareReference(List<Integer> group, Model model, int shot, Study runner, Monitor own) {
        if (!choice.usesLibrary()) {
            return;
        } else if (job.base() != null) {
            prepareReference(0, job.base(), shot, runner, own);
            return;
        }
        for (int variant : group) {
            Model first = model(variant);
            if (Executor.survey(first).equals(Executor.survey(model))
                    && (references.contains(List.of(variant, shot))
                            || progress(variant).succeeds(() -> prepareReference(variant, first, shot, runner, own)))) {
                return;
            }
        }
    }

    private void prepareReference(int variant, Model model, int shot, Study runner, Monitor own) {
        if (!references.contains(List.of(variant, shot))) {
            Model fired = job.shotOf(model, shot);
            if (runner.library(fired).orElseThrow() instanceof CompressedLibrary library) {
                library.buildWithoutProbes(fired, runner.threads(), own);
            }
            references.add(List.of(variant, shot));
        }
    }

    private Progress progress(int variant) {
        return variants.computeIfAbsent(variant, Progress::new);
    }

    private Model model(int variant) {
        return progress(variant).model();
    }
}
