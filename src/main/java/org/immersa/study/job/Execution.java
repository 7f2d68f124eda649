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
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.model.Model;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.job.Job.Shot;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Result;
import org.immersa.study.system.Failures;

/** One pass of the {@link Executor} through some shots of a plan. */
final class Execution {
    private final Executor executor;
    private final Study study;
    private final Plan plan;
    private final Job job;
    private final Sink sink;
    private final Monitor monitor;

    /** By variant. */
    private final Map<Integer, RuntimeException> failures = new ConcurrentHashMap<>();

    /** The variants and shots whose reference runs are in the library. */
    private final Set<List<Integer>> references = ConcurrentHashMap.newKeySet();

    private final Set<List<Object>> warned = ConcurrentHashMap.newKeySet();
    private final AtomicInteger done = new AtomicInteger();
    private int count;

    /** Whether a library has been built that no result has told of yet. */
    private final AtomicBoolean justBuilt = new AtomicBoolean();

    Execution(Executor executor, Plan plan, Sink sink, Monitor monitor) {
        this.executor = executor;
        this.plan = plan;
        this.sink = sink;
        this.monitor = monitor;
        study = executor.study();
        job = plan.job();
    }

    void run(List<Shot> chosen) {
        count = chosen.size();
        // Only one library stays in memory, so the variants that share one run together.
        Map<List<Object>, List<Integer>> groups = IntStream.range(
                        0, job.variants().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        variant -> job.base() == null ? likeness(model(variant)) : List.of(),
                        LinkedHashMap::new,
                        Collectors.toList()));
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
        if (job.base() != null) {
            load(job.base());
        } else {
            // A variant that fails while its library is built leaves the build to the next.
            for (int variant : group) {
                if (succeeds(variant, () -> load(model(variant)))) {
                    break;
                }
            }
        }
        // A run that is alone of its kind tells its own progress. A series tells how many of its runs are done.
        Monitor own = shots.size() == 1 ? monitor : monitor.quiet();
        int abreast = shots.size() == 1 ? 1 : executor.abreast(plan, model(group.get(0)));
        // Full runs can share threads, so those of an incomplete last round get more of them.
        int even = plan.mode() == Mode.FULL ? shots.size() - shots.size() % abreast : shots.size();
        for (List<Shot> round : List.of(shots.subList(0, even), shots.subList(even, shots.size()))) {
            int together = Math.max(1, Math.min(abreast, round.size()));
            Study runner = study.withThreads(study.threads() / together);
            Parallel.forEach(round.size(), together, k -> runShot(group, round.get(k), runner, own));
        }
    }

    private void load(Model model) {
        if (plan.usesLibrary(model)) {
            boolean missing = study.library(model).orElseThrow().summary().isEmpty();
            executor.open(plan, model, monitor).orElseThrow().load(job.shotOf(model, 0), study.threads(), monitor);
            justBuilt.set(missing);
        }
    }

    private void runShot(List<Integer> group, Shot shot, Study runner, Monitor own) {
        monitor.checkpoint();

        boolean ran = succeeds(shot.variant(), () -> {
            prepareReference(group, shot, runner, own);
            boolean built = justBuilt.getAndSet(false);
            Result result = executor.simulate(plan, runner, job.model(shot), Filming.NONE, own);
            Result.LibraryUse used = result.library();
            result.warnings().stream()
                    .filter(warning -> warned.add(List.of(shot.variant(), warning)))
                    .forEach(warning -> sink.warn(shot.variant(), warning));
            sink.accept(
                    shot,
                    built && used != null
                            ? result.with(
                                    new Result.LibraryUse(used.folder(), used.summary(), true, used.estimatedError()))
                            : result);
        });
        if (!ran) {
            sink.fail(shot, Objects.requireNonNull(failures.get(shot.variant())));
        }
        if (count > 1) {
            monitor.progress("All " + count + " runs", (double) done.incrementAndGet() / count);
        }
    }

    /**
     * A compressed library keeps one full run of each survey, its reference run, with the interior that it meets first.
     * That must be the interior that comes first in the job, whichever thread or shard gets to the survey first.
     */
    private void prepareReference(List<Integer> group, Shot shot, Study runner, Monitor own) {
        Model model = model(shot.variant());
        if (!plan.usesLibrary(model)) {
            return;
        }
        for (int variant : job.base() != null ? List.of(shot.variant()) : group) {
            Model first = job.base() != null ? job.base() : model(variant);
            List<Integer> reference = List.of(job.base() != null ? 0 : variant, shot.index());
            Runnable prepare = () -> {
                Model firstShot = job.shotOf(first, shot.index());
                runner.library(firstShot)
                        .flatMap(Library::drafts)
                        .ifPresent(drafts -> drafts.prepare(firstShot, runner.threads(), own));
                references.add(reference);
            };
            if (Executor.survey(first).equals(Executor.survey(model))
                    && (references.contains(reference) || succeeds(variant, prepare))) {
                return;
            }
        }
    }

    /** Does some work for a variant, unless that has failed before. A failure that is the model's own is kept, not thrown. */
    private boolean succeeds(int variant, Runnable work) {
        if (failures.containsKey(variant)) {
            return false;
        }
        try {
            work.run();
            return true;
        } catch (RuntimeException fault) {
            // A full disk would stop every variant alike.
            if (fault instanceof UncheckedIOException || Failures.explain(fault).isEmpty()) {
                throw fault;
            }
            failures.putIfAbsent(variant, fault);
            return false;
        }
    }

    private Model model(int variant) {
        return job.variants().get(variant).model();
    }
}
