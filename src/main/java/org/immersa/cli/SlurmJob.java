package org.immersa.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.study.job.Shard;
import org.jspecify.annotations.Nullable;

/**
 * Three chained Slurm jobs: one prepares what all shards share, an array runs the shards, and the last merges them.
 * Each is a script in a folder, which also gets the logs.
 *
 * @param command the program and its arguments, without the option that picks the stage
 * @param options for sbatch, each as {@code --name} or {@code --name=value}
 */
record SlurmJob(Path folder, String name, List<String> command, int shards, int threads, List<String> options) {
    /**
     * Java 17 misses a memory limit on a parent cgroup, where Slurm sets it (JDK-8322420), and would size its heap by the
     * whole node. A quarter is left for all but the heap. An -Xmx on the command line still comes first.
     */
    private static final String HEAP = """
            megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_PER_TASK:-1}))}
            if [ "$megabytes" -gt 0 ]; then
                export JAVA_TOOL_OPTIONS="-Xmx$((megabytes * 3 / 4))m $JAVA_TOOL_OPTIONS"
            fi
            """;

    /**
     * The variables in which Slurm describes a job's memory, processors, nodes and array. A job that is sent from inside
     * another inherits them, and Slurm overwrites only those that the new job's own options set.
     */
    private static final Pattern ALLOCATION = Pattern.compile(
            "SLURM_(MEM|CPU|GPU|TRES|THREADS|ARRAY|JOB|STEP|TASK|NTASKS|NPROCS|NODE|NNODES|DISTRIBUTION).*");

    SlurmJob {
        for (String option : options) {
            // They become lines of a script, so nothing that could end the line may pass.
            if (!option.matches("--[a-z][a-z-]*(=[\\w:.,/@%+=&|*\\[\\]-]+)?")) {
                throw new BadInputException(
                        "the sbatch option \"" + option
                                + "\" must be --name or --name=value, with no blanks or quotes. Give one such as --time=2:00:00.");
            } else if (isArray(option) && !option.matches(".*%[1-9]\\d{0,8}")) {
                throw new BadInputException(
                        "the sbatch option \"" + option + "\" sets the array, whose size is the number of shards."
                                + " Use --shards for that, and --throttle for how many run at once.");
            }
        }
    }

    /** Such an option counts only for the shards, and only for its limit on how many run at once. */
    private static boolean isArray(String option) {
        return option.matches("--arr(ay?)?(=.*)?");
    }

    void writeScripts() throws IOException {
        writeScript("prepare", "--output=prepare.log", "--prepare");
        writeScript(
                "shard",
                "--output=shard-%a.log\n#SBATCH --array=1-" + shards
                        + options.stream()
                                .filter(SlurmJob::isArray)
                                .reduce((a, last) -> last)
                                .map(option -> option.substring(option.lastIndexOf('%')))
                                .orElse(""),
                "--shard=\"$SLURM_ARRAY_TASK_ID/" + shards + "\"");
        writeScript("merge", "--output=merge.log", "--merge");
    }

    /** Submits all shards, or only one. Returns the ids of the three jobs; if one is refused, none is left waiting. */
    List<String> submit(@Nullable Shard only) throws IOException {
        List<String> ids = new ArrayList<>();
        // A job id means something only on the cluster that gave it.
        List<String> cluster = new ArrayList<>();
        try {
            for (String stage : List.of("prepare", "shard", "merge")) {
                List<String> line = new ArrayList<>(List.of("sbatch", "--parsable"));
                line.addAll(cluster);
                if (!ids.isEmpty()) {
                    line.addAll(
                            List.of("--dependency=afterok:" + ids.get(ids.size() - 1), "--kill-on-invalid-dep=yes"));
                }
                if (only != null && stage.equals("shard")) {
                    line.add("--array=" + only.number());
                }
                line.add(stage + ".sh");
                String answer = call(line);
                // Sites add their own notices, and a federation adds the cluster's name.
                String[] job = answer.lines()
                        .filter(text -> text.matches("\\d+(;.*)?"))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException("sbatch gave no job id, but said: " + answer
                                + ". Submit the scripts in " + folder + " by hand."))
                        .split(";", 2);
                ids.add(job[0]);
                if (cluster.isEmpty() && job.length > 1 && !job[1].isBlank()) {
                    cluster.add("--clusters=" + job[1].strip());
                }
            }
        } catch (BadInputException e) {
            for (String id : ids) {
                call(Stream.of(List.of("scancel"), cluster, List.of(id))
                        .flatMap(List::stream)
                        .toList());
            }
            throw e;
        }
        return ids;
    }

    private void writeScript(String stage, String directive, String argument) throws IOException {
        TextFiles.write(
                folder.resolve(stage + ".sh"),
                "#!/bin/sh\n"
                        + Stream.of(
                                        List.of(
                                                "--job-name=" + Disk.safeName(name) + "-" + stage,
                                                "--cpus-per-task=" + threads,
                                                directive),
                                        options.stream()
                                                .filter(option -> !isArray(option))
                                                .toList())
                                .flatMap(List::stream)
                                .map(option -> "#SBATCH " + option + "\n")
                                .collect(Collectors.joining())
                        + "cd " + quoted(Path.of("").toAbsolutePath().toString()) + " || exit 1\n"
                        // Inherited from the submitting program, it would stop a packaged launcher from starting.
                        + "unset _JPACKAGE_LAUNCHER\n" + withoutInheritedMemory() + HEAP + "exec "
                        + command.stream().map(SlurmJob::quoted).collect(Collectors.joining(" "))
                        + " --threads=\"${SLURM_CPUS_PER_TASK:-1}\" " + argument + "\n");
    }

    /** A script that is submitted by hand may still inherit another job's memory for a whole node, which would come first. */
    private String withoutInheritedMemory() {
        return options.stream().anyMatch(option -> option.startsWith("--mem-per-")) ? "unset SLURM_MEM_PER_NODE\n" : "";
    }

    /** As one word of a shell's, whatever it holds. */
    private static String quoted(String word) {
        return word.matches("[\\w./:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private String call(List<String> line) throws IOException {
        Process process;
        try {
            ProcessBuilder builder =
                    new ProcessBuilder(line).directory(folder.toFile()).redirectErrorStream(true);
            builder.environment().keySet().removeIf(ALLOCATION.asMatchPredicate());
            process = builder.start();
        } catch (IOException e) {
            throw new BadInputException(
                    line.get(0)
                            + " cannot be started here. Run this on the cluster's login node, or use --shard and --merge without Slurm.",
                    e);
        }
        String answer = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (process.onExit().join().exitValue() != 0) {
            throw new BadInputException(
                    "Slurm refused the job: " + answer + ". Check the --sbatch options and --threads.");
        }
        return answer;
    }
}
