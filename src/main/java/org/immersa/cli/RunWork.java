package org.immersa.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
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
import org.immersa.immersion.Fingerprint;
import org.immersa.immersion.LibraryCache;
import org.immersa.io.Disk;
import org.immersa.io.ResultFolder;
import org.immersa.io.exports.Product;
import org.immersa.io.exports.StoredShots;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.immersa.model.Units;
import org.immersa.study.Mode;
import org.immersa.study.Result;
import org.immersa.study.Study;
import org.immersa.study.Version;
import picocli.CommandLine;

/**
 * Runs of some models and of all their shots, whole or in shards.
 *
 * @param gathered the formats in which each model's shots are put together at the end
 */
record RunWork(Study study, List<Job> models, Mode mode, Set<Product> gathered, Monitor monitor, CommandLine console)
        implements ClusterOptions.Work {
    /** A valid model, where it came from, and where its results go. */
    record Job(Path file, Model model, Path folder) {
        /** Itself, or a job for each shot of a series, in a folder of its own. */
        Stream<Job> shots() {
            List<Model> shots = Shots.of(model);
            return model.shots() == null
                    ? Stream.of(this)
                    : IntStream.range(0, shots.size())
                            .mapToObj(k -> new Job(file, shots.get(k), folder.resolve(ResultFolder.shotName(k))));
        }
    }

    @Override
    public void runWhole() throws IOException {
        runAll(shots());
        gather();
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
        List<Job> shots = shots();
        List<Integer> chosen =
                IntStream.range(0, shots.size()).filter(shard::holds).boxed().toList();
        runAll(chosen.stream().map(shots::get).toList());
        receipts()
                .write(
                        shard,
                        chosen.stream()
                                .map(run -> new Receipts.Item(
                                        run,
                                        0,
                                        Stream.concat(
                                                        Stream.of("report.json"),
                                                        Stream.of("full", "local", "compared")
                                                                .flatMap(name ->
                                                                        Stream.of(name + ".csv", name + "-beams.csv")))
                                                .map(shots.get(run).folder::resolve)
                                                .filter(Files::exists)
                                                .toList()))
                                .toList());
    }

    @Override
    public void merge() throws IOException {
        console.getOut().println("All " + receipts().values(runs()).length + " runs are complete.");
        gather();
    }

    @Override
    public int runs() {
        return shots().size();
    }

    private List<Job> shots() {
        return models.stream().flatMap(Job::shots).toList();
    }

    private Receipts receipts() {
        return new Receipts(
                models.get(0).folder,
                Fingerprint.of(
                        Version.number(), mode, models.stream().map(Job::model).toList()));
    }

    private void gather() throws IOException {
        for (Job job : models) {
            ExportCommand.report(StoredShots.gather(job.folder, job.model, gathered), console);
        }
    }

    private void runAll(List<Job> jobs) {
        if (mode != Mode.LOCAL) {
            jobs.forEach(job -> runOne(study, job));
            return;
        }
        // A local grid is too small to share among threads, so variants of one exterior each take a thread instead.
        for (List<Job> variants : jobs.stream()
                .collect(Collectors.groupingBy(
                        job -> LibraryCache.key(job.model), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            runOne(study, variants.get(0));
            Study single = study.withThreads(Math.max(1, study.threads() / Math.max(1, variants.size() - 1)));
            Parallel.forEach(variants.size() - 1, study.threads(), k -> runOne(single, variants.get(k + 1)));
        }
    }

    private void runOne(Study runner, Job job) {
        Result result = Disk.naming(job.file, () -> runner.run(job.model, mode, monitor));
        try {
            ResultFolder.write(job.folder, result);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        result.warnings().forEach(warning -> console.getErr().println("Warning: " + job.file + ": " + warning));
        StringJoiner line = new StringJoiner(", ", job.folder + ": ", "");
        Optional.ofNullable(result.full())
                .ifPresent(run -> line.add(
                        (result.model().runsFiniteDifferencesAlone()
                                        ? "full run"
                                        : result.model().solver().label()) + " " + Units.duration(run.seconds())));
        Optional.ofNullable(result.local())
                .ifPresent(run ->
                        line.add((result.comparesSolvers()
                                        ? result.model().solvers().get(1).label()
                                        : "local run") + " " + Units.duration(run.seconds())));
        result.error()
                .ifPresent(error -> line.add((result.comparesSolvers() ? "relative difference " : "relative error ")
                        + Units.plain(error, 2)));
        console.getOut().println(line);
    }
}
