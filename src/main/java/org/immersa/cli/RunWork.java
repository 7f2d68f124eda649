package org.immersa.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.cluster.Receipts;
import org.immersa.cluster.Shard;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.io.ResultFolder;
import org.immersa.io.exports.Product;
import org.immersa.io.exports.StoredShots;
import org.immersa.io.file.Disk;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Shots;
import org.immersa.model.SolverKind;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.study.Convergence;
import org.immersa.study.Mode;
import org.immersa.study.Result;
import org.immersa.study.Study;
import org.immersa.study.illusion.Illusion;
import org.immersa.study.system.Version;
import picocli.CommandLine;

/**
 * Runs of some models and of all their shots, whole or in shards.
 *
 * @param gathered the formats in which each model's shots are put together at the end
 * @param converge whether each is run on a finer grid too
 */
record RunWork(
        Study study,
        List<Job> models,
        Mode mode,
        boolean converge,
        Set<Product> gathered,
        Monitor monitor,
        CommandLine console)
        implements ClusterOptions.Work {
    /** A valid model, where it came from, and where its results go. */
    record Job(Path file, Model model, RunFolder results) {
        Path folder() {
            return results.output.folder();
        }

        /** Itself, or each shot of a series, in a folder of its own. */
        Stream<Shot> shots() {
            List<Model> shots = Shots.of(model);
            return IntStream.range(0, shots.size())
                    .mapToObj(k -> new Shot(
                            this,
                            k,
                            shots.get(k),
                            model.shots() == null ? folder() : folder().resolve(ResultFolder.shotName(k))));
        }
    }

    /** One run: a model with no series. */
    private record Shot(Job job, int index, Model model, Path folder) {
        /** Equal for shots that can share a library with all its receivers. */
        List<Object> exterior() {
            return List.of(LibraryKey.of(model), job.model.receivers(), Optional.ofNullable(job.model.shots()));
        }

        /** Equal for shots that differ only inside S_rec. */
        List<Object> survey() {
            return List.of(exterior(), model.sources(), model.receivers(), model.time(), Output.of(model));
        }
    }

    @Override
    public void runWhole() throws IOException {
        try {
            runAll(shots(), true);
            finish();
        } finally {
            for (Job job : models) {
                job.results.output.close();
            }
        }
    }

    @Override
    public void prepare() {
        if (mode != Mode.FULL) {
            models.stream()
                    .filter(job -> mode == Mode.LOCAL || job.model.compareWith() == null)
                    .forEach(job -> study.library(job.model)
                            .ifPresent(library -> library.build(job.model, study.threads(), monitor)));
        }
    }

    @Override
    public void run(Shard shard) throws IOException {
        List<Shot> shots = shots();
        List<Integer> chosen =
                IntStream.range(0, shots.size()).filter(shard::holds).boxed().toList();
        runAll(chosen.stream().map(shots::get).toList(), false);
        receipts()
                .write(
                        shard,
                        chosen.stream()
                                .map(run -> new Receipts.Item(
                                        run,
                                        0,
                                        ResultFolder.files(shots.get(run).model, mode).stream()
                                                .map(shots.get(run).folder::resolve)
                                                .filter(file -> Files.exists(staged(file)))
                                                .toList()))
                                .toList(),
                        this::staged);
    }

    @Override
    public void merge() throws IOException {
        console.getOut().println("All " + receipts().values(runs(), this::staged).length + " runs are complete.");
        for (Job job : models) {
            job.results.commit();
        }
        finish();
    }

    @Override
    public int runs() {
        return shots().size();
    }

    private List<Shot> shots() {
        return models.stream().flatMap(Job::shots).toList();
    }

    private Path staged(Path file) {
        return models.stream()
                .map(job -> job.results.output.staged(file))
                .filter(path -> !path.equals(file))
                .findFirst()
                .orElse(file);
    }

    private Receipts receipts() {
        return new Receipts(
                models.get(0).folder(),
                Fingerprint.of(
                        Version.number(),
                        converge ? List.of(mode, "converge") : mode,
                        models.stream().map(Job::model).toList()));
    }

    private void finish() throws IOException {
        if (Files.isDirectory(models.get(0).folder().resolve("shards"))) {
            receipts().removeOthers();
        }
        for (Job job : gathered.isEmpty() ? List.<Job>of() : models) {
            ExportCommand.report(StoredShots.gather(job.folder(), job.model, gathered), console);
        }
    }

    /** With {@code commits}, each model's results take their place as soon as its last shot is written. */
    private void runAll(List<Shot> chosen, boolean commits) {
        Map<List<Object>, Shot> firsts = new HashMap<>();
        shots().stream().filter(this::isImmersed).forEach(shot -> firsts.putIfAbsent(shot.survey(), shot));
        if (mode != Mode.LOCAL) {
            chosen.forEach(shot -> runOne(study, anchored(study, shot, firsts, true), commits));
            return;
        }
        // A local grid is too small to share among threads, so variants of one exterior each take a thread instead.
        for (List<Shot> variants : chosen.stream()
                .collect(Collectors.groupingBy(Shot::exterior, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            runOne(study, anchored(study, variants.get(0), firsts, true), commits);
            // Shot by shot, so that the run of each one's outside sources is read once.
            List<Shot> rest = variants.stream()
                    .skip(1)
                    .sorted(Comparator.comparingInt(Shot::index))
                    .toList();
            Study single = study.withThreads(Math.max(1, study.threads() / Math.max(1, rest.size())));
            Parallel.forEach(
                    rest.size(),
                    study.threads(),
                    k -> runOne(single, anchored(single, rest.get(k), firsts, false), commits));
        }
    }

    private boolean isImmersed(Shot shot) {
        return mode != Mode.FULL
                && shot.model.solver() == SolverKind.FINITE_DIFFERENCE
                && (mode == Mode.LOCAL || shot.model.compareWith() == null);
    }

    /**
     * A compressed library keeps one full run of each survey, with the interior that comes first. That must be the first
     * on the command line, whichever thread or shard gets to the survey first.
     *
     * @param opening whether the shot's whole series should pick the library, which then records all its receivers
     */
    private Shot anchored(Study runner, Shot shot, Map<List<Object>, Shot> firsts, boolean opening) {
        if (isImmersed(shot)) {
            Shot first = Objects.requireNonNull(firsts.get(shot.survey()));
            Disk.naming(first.job.file, () -> {
                Optional<Library> library = runner.library(opening ? shot.job.model : shot.model);
                if (!first.folder.equals(shot.folder)) {
                    library.flatMap(Library::drafts)
                            .ifPresent(drafts -> drafts.prepare(first.model, runner.threads(), monitor));
                }
                return library;
            });
        }
        return shot;
    }

    private void runOne(Study runner, Shot shot, boolean commits) {
        Result result = Disk.naming(shot.job.file, () -> runner.run(shot.model, mode, monitor));
        Convergence convergence = converge
                ? Disk.naming(
                        shot.job.file,
                        () -> Convergence.of(
                                runner,
                                World.isIllusion(shot.model)
                                        ? runner.run(World.VIRTUAL.of(shot.model), Mode.FULL, monitor)
                                        : result,
                                monitor))
                : null;
        try {
            if (shot.job.results.write(shot.folder, result, convergence) && commits) {
                shot.job.results.commit();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        result.warnings().forEach(warning -> console.getErr().println("Warning: " + shot.job.file + ": " + warning));
        boolean illusory = World.isIllusion(shot.model);
        StringJoiner line = new StringJoiner(", ", shot.folder + ": ", "");
        Optional.ofNullable(result.full())
                .ifPresent(run -> line.add((illusory
                                ? "imitated world"
                                : result.model().runsFiniteDifferencesAlone()
                                        ? "full run"
                                        : result.model().solver().label())
                        + " " + Units.duration(run.seconds())));
        Optional.ofNullable(result.local())
                .ifPresent(run -> line.add((result.comparesSolvers()
                                ? result.model().solvers().get(1).label()
                                : illusory ? "real world" : "local run")
                        + " " + Units.duration(run.seconds())));
        result.error()
                .ifPresent(error -> line.add((result.comparesSolvers() ? "relative difference " : "relative error ")
                        + Units.plain(error, 2)));
        Optional.ofNullable(result.illusion())
                .map(Illusion::scattering)
                .ifPresent(scattering -> line.add("scattered energy " + Units.plain(scattering.decibels(), 3) + " dB"));
        if (convergence != null) {
            convergence.doubts().forEach(doubt -> console.getErr().println("Warning: " + shot.job.file + ": " + doubt));
            line.add("discretisation error " + Units.plain(convergence.worst(), 2));
        }
        console.getOut().println(line);
    }
}
