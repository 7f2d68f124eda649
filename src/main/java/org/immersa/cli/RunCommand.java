package org.immersa.cli;

import java.util.stream.Stream;
import java.util.stream.IntStream;
import org.immersa.model.Shots;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.immersion.LibraryCache;
import org.immersa.io.ModelFile;
import org.immersa.io.ResultFolder;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.study.Mode;
import org.immersa.study.Result;
import org.immersa.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description =
                "Run models and write their traces. A missing library is built first, and stays loaded from one model to the next.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RunCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "MODEL", description = "Model files.")
    private List<Path> files;

    @Option(
            names = "--mode",
            required = true,
            paramLabel = "full|local|compare",
            description = "The whole grid, the immersed local grid, or both.")
    private Mode mode;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Gets a folder for each model.")
    private Path out;

    @Mixin
    private StudyOptions options;

    private record Job(Path file, Model model, Path folder) {
 /** Itself, or a job for each shot of a series, in a folder of its own. */
 Stream<Job> shots() {
   List<Model> shots = Shots.of(model);
   return model.shots() == null ? Stream.of(this) : IntStream.range(0, shots.size()).mapToObj(k -> new Job(file, shots.get(k), folder.resolve(ResultFolder.shotName(k))));
 }
}

    @Override
    public void run() {
        Study study = options.study();
        Monitor monitor = new ConsoleProgress(spec.commandLine().getErr());
        // All are checked before any runs, so that a slip in the last file does not end a long batch.
        Map<String, Job> jobs = new LinkedHashMap<>();
        for (Path file : files) {
            Job job = new Job(file, ModelFile.read(file), StudyOptions.folder("--out", out.resolve(folderName(file))));
            StudyOptions.naming(file, () -> study.require(job.model, mode, monitor));
            Job other = jobs.put(folderName(file).toLowerCase(Locale.ROOT), job);
            if (other != null) {
                throw new BadInputException(other.file + " and " + file + " would both write to " + job.folder
                        + ". Rename one, or run them apart.");
            }
        }
        if (mode != Mode.LOCAL) {
            jobs.values().stream().flatMap(Job::shots).forEach(job -> run(study, job, monitor));
            return;
        }
        // A local grid is too small to share among threads, so variants of one exterior each take a thread instead.
        for (List<Job> variants : jobs.values().stream().flatMap(Job::shots).collect(Collectors.groupingBy(
                        job -> LibraryCache.key(job.model), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            run(study, variants.get(0), monitor);
            Study single = study.withThreads(Math.max(1, study.threads() / Math.max(1, variants.size() - 1)));
            Parallel.forEach(variants.size() - 1, study.threads(), k -> run(single, variants.get(k + 1), monitor));
        }
    }

    private void run(Study study, Job job, Monitor monitor) {
        Result result = StudyOptions.naming(job.file, () -> study.run(job.model, mode, monitor));
        try {
            ResultFolder.write(job.folder, result);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        result.warnings()
                .forEach(warning -> spec.commandLine().getErr().println("Warning: " + job.file + ": " + warning));
        StringJoiner line = new StringJoiner(", ", job.folder + ": ", "");
        Optional.ofNullable(result.full()).ifPresent(run -> line.add("full run " + Units.duration(run.seconds())));
        Optional.ofNullable(result.local()).ifPresent(run -> line.add("local run " + Units.duration(run.seconds())));
        result.error().ifPresent(error -> line.add("relative error " + Units.plain(error, 2)));
        spec.commandLine().getOut().println(line);
    }

    static String folderName(Path file) {
        String name = String.valueOf(file.getFileName());
        String stem = name.replaceFirst("(?i)\\.json$", "");
        return stem.matches("\\.*") ? name : stem;
    }
}
