package org.immersa.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.io.ModelFile;
import org.immersa.io.file.Disk;
import org.immersa.io.results.StoredJob;
import org.immersa.model.BadInputException;
import org.immersa.study.job.Job;
import org.immersa.study.job.Planner;
import org.immersa.study.job.Shard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options of every command whose runs can be shared among machines. */
final class ClusterOptions {
    private static final int USUAL_SHARDS = 16;
    private static final Set<String> NOT_PASSED_ON = Set.of(
            "--slurm", "--shards", "--shard", "--sbatch", "--throttle", "--jobs", "--dry-run", "--threads", "--cache");

    /** A job of many independent runs, in its stages. */
    interface Work {
        /** Makes what every shard needs, so that they do not all make it. */
        void prepare();

        /** Runs one shard, or with null all of the job. */
        void run(@Nullable Shard shard) throws IOException;

        void merge() throws IOException;

        /** More shards than this would have nothing to do. */
        default int runs() {
            return Shard.MOST;
        }
    }

    /** What follows once a stored job is complete. */
    interface Ending {
        void run() throws IOException;
    }

    @Option(names = "--prepare", description = "Only make what all shards need.")
    private boolean prepare;

    @Option(
            names = "--shard",
            paramLabel = "K/N",
            description =
                    "Only do the Kth of N shares of the runs. With --slurm, submit only that share and the merge.")
    private @Nullable String shard;

    @Option(names = "--merge", description = "Finish the job from its shards.")
    private boolean merge;

    @Option(names = "--slurm", description = "Submit the shards as a Slurm job array, with a merge that waits for it.")
    private boolean slurm;

    @Option(names = "--shards", paramLabel = "N", description = "Size of the job array. Default: " + USUAL_SHARDS + ".")
    private @Nullable Integer shards;

    @Option(names = "--throttle", paramLabel = "N", description = "The most shards that run at once. Default: all.")
    private @Nullable Integer throttle;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "Passed on to sbatch, as in --sbatch=--time=2:00:00. Repeat it for more.")
    private List<String> sbatch = new ArrayList<>();

    @Option(
            names = "--jobs",
            paramLabel = "DIR",
            description = "Gets a folder of scripts and logs for each submission. Default: ${DEFAULT-VALUE}.")
    private Path jobs = Path.of("immersa-jobs");

    @Option(names = "--dry-run", description = "With --slurm: write the scripts, and submit nothing.")
    private boolean dryRun;

    /** Does the stage of a stored job that the options ask for, and returns the exit status. */
    int dispatch(
            CommandSpec spec, List<Path> files, StudyOptions options, StoredJob job, Planner planner, Ending ending)
            throws IOException {
        Monitor monitor = new ConsoleProgress(spec.commandLine().getErr());
        Job wanted = job.plan().job();
        dispatch(spec, files, options, new Work() {
            @Override
            public void prepare() {
                job.prepare(monitor);
            }

            @Override
            public void run(@Nullable Shard shard) throws IOException {
                if (shard != null) {
                    job.run(shard, monitor);
                    return;
                }
                // The cost of several models would need each one's library to be opened.
                if (files.size() == 1 && runs() > 1) {
                    spec.commandLine().getErr().println(planner.describe(job.plan()));
                }
                try (job) {
                    job.run(null, monitor);
                }
                ending.run();
            }

            @Override
            public void merge() throws IOException {
                job.merge(monitor);
                if (!job.hasFailures()) {
                    spec.commandLine().getOut().println("All " + runs() + " runs are complete.");
                }
                ending.run();
            }

            @Override
            public int runs() {
                return wanted.shots().size();
            }
        });
        return job.hasFailures() ? CommandLine.ExitCode.SOFTWARE : CommandLine.ExitCode.OK;
    }

    /** Does the stage that the options ask for. The command's parameters must be just its model files. */
    void dispatch(CommandSpec spec, List<Path> files, StudyOptions options, Work work) throws IOException {
        if (Stream.of(prepare, merge, slurm || shard != null)
                        .filter(chosen -> chosen)
                        .count()
                > 1) {
            throw new BadInputException(
                    "--prepare, --shard and --merge are stages of a job, and --slurm submits them all. Give one at a time.");
        } else if (!slurm && (shards != null || throttle != null || dryRun || !sbatch.isEmpty())) {
            throw new BadInputException(
                    "--shards, --throttle, --sbatch and --dry-run only apply to --slurm. Add it, or run one share here with --shard K/N.");
        } else if (throttle != null && throttle < 1) {
            throw new BadInputException(
                    "--throttle is " + throttle + ", but must be at least 1. Leave it out for no limit.");
        }
        Shard only = shard == null ? null : Shard.parse(shard);
        if (slurm) {
            submit(
                    spec,
                    files,
                    options,
                    only,
                    only != null
                            ? only.count()
                            : new Shard(1, Math.min(shards != null ? shards : USUAL_SHARDS, work.runs())).count());
        } else if (only != null) {
            work.run(only);
            spec.commandLine().getOut().println("Shard " + only + " is done.");
        } else if (prepare) {
            work.prepare();
        } else if (merge) {
            work.merge();
        } else {
            work.run(null);
        }
    }

    private void submit(CommandSpec spec, List<Path> files, StudyOptions options, @Nullable Shard only, int count)
            throws IOException {
        String name = Disk.safeName(RunCommand.folderName(files.get(0))) + "-" + spec.name();
        Path folder = Stream.iterate(1, n -> n + 1)
                .map(n -> StudyOptions.folder("--jobs", jobs).resolve(name + "-" + n))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        // The jobs read copies, since the models may be edited while they wait.
        Path copies = folder.resolve("models").toAbsolutePath();
        List<String> command = new ArrayList<>(launcher());
        command.addAll(List.of(spec.name(), "--cache=" + options.cache().toAbsolutePath()));
        Map<Path, Path> originals = new LinkedHashMap<>();
        files.forEach(file -> originals.put(copies.resolve(file.getFileName()), file));
        originals.keySet().forEach(copy -> command.add(copy.toString()));
        var parsed = spec.commandLine().getParseResult();
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            if (option.paramLabel().equals("MODEL")) {
                // It may have the name of another model.
                Path copy = copies.resolve(option.longestName().substring(2))
                        .resolve(option.<Path>getValue().getFileName());
                originals.put(copy, option.getValue());
                command.add(option.longestName() + "=" + copy);
            } else if (!NOT_PASSED_ON.contains(option.longestName())) {
                option.originalStringValues().forEach(value -> command.add(option.longestName() + "=" + value));
                if (option.originalStringValues().isEmpty()) {
                    command.add(option.longestName());
                }
            }
        }
        SlurmJob job = new SlurmJob(
                folder,
                name,
                command,
                count,
                parsed.matchedOptionValue("--threads", 1),
                Stream.concat(sbatch.stream(), Stream.ofNullable(throttle).map(most -> "--array=%" + most))
                        .toList());
        for (Map.Entry<Path, Path> copy : originals.entrySet()) {
            Files.createDirectories(copy.getKey().resolveSibling(""));
            ModelFile.write(copy.getKey(), ModelFile.read(copy.getValue()));
        }
        job.writeScripts();
        if (dryRun) {
            spec.commandLine().getOut().println("The scripts are in " + folder + ".");
            return;
        }
        List<String> ids = job.submit(only);
        spec.commandLine()
                .getOut()
                .println("Submitted job " + ids.get(0) + " to prepare, array " + ids.get(1) + " for "
                        + (only == null ? count + " shards" : "shard " + only) + " and job " + ids.get(2)
                        + " to merge. Scripts and logs are in " + folder + ".");
    }

    /** The words that start this same program. A packaged one has a launcher, and no java command. */
    private static List<String> launcher() {
        String packaged = System.getProperty("jpackage.app-path");
        if (packaged != null) {
            return List.of(packaged);
        }
        List<String> words = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.matches("(?s)-(X|Dimmersa\\.).*"))
                .forEach(words::add);
        words.addAll(List.of(
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        return words;
    }
}
