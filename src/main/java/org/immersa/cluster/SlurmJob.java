package org.immersa.cluster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.io.Disk;
import org.immersa.io.TextFiles;
import org.immersa.model.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Three chained Slurm jobs: one prepares what all shards share, an array runs the shards, and the last merges them.
 * Each is a script in a folder, which also gets the logs.
 *
 * @param command the program and its arguments, without the option that picks the stage
 * @param options for sbatch, each as {@code --name} or {@code --name=value}
 */
public record SlurmJob(Path folder, String name, List<String> command, int shards, int threads, List<String> options) {
    public SlurmJob {
        for (String option : options) {
            // They become lines of a script, so nothing that could end the line may pass.
            if (!option.matches("--[a-z][a-z-]*(=[\\w:.,/@%+=&|*\\[\\]-]+)?")) {
                throw new BadInputException(
                        "the sbatch option \"" + option
                                + "\" must be --name or --name=value, with no blanks or quotes. Give one such as --time=2:00:00.");
            }
        }
    }

    public void writeScripts() throws IOException {
        writeScript("prepare", "--output=prepare.log", "--prepare");
        writeScript(
                "shard",
                "--output=shard-%a.log\n#SBATCH --array=1-" + shards,
                "--shard=\"$SLURM_ARRAY_TASK_ID/" + shards + "\"");
        writeScript("merge", "--output=merge.log", "--merge");
    }

    /** Submits all shards, or only one. Returns the ids of the three jobs; if one is refused, none is left waiting. */
    public List<String> submit(@Nullable Shard only) throws IOException {
        List<String> ids = new ArrayList<>();
        try {
            for (String stage : List.of("prepare", "shard", "merge")) {
                List<String> line = new ArrayList<>(List.of("sbatch", "--parsable"));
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
                ids.add(answer.lines()
                        .filter(text -> text.matches("\\d+(;.*)?"))
                        .map(text -> text.replaceFirst(";.*", ""))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException("sbatch gave no job id, but said: " + answer
                                + ". Submit the scripts in " + folder + " by hand.")));
            }
        } catch (BadInputException e) {
            for (String id : ids) {
                call(List.of("scancel", id));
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
                                        options)
                                .flatMap(List::stream)
                                .map(option -> "#SBATCH " + option + "\n")
                                .collect(Collectors.joining())
                        + "cd " + quoted(Path.of("").toAbsolutePath().toString()) + " || exit 1\n"
                        // Inherited from the submitting program, it would stop a packaged launcher from starting.
                        + "unset _JPACKAGE_LAUNCHER\n" + "exec "
                        + command.stream().map(SlurmJob::quoted).collect(Collectors.joining(" "))
                        + " --threads=\"${SLURM_CPUS_PER_TASK:-1}\" " + argument + "\n");
    }

    /** As one word of a shell's, whatever it holds. */
    private static String quoted(String word) {
        return word.matches("[\\w./:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private String call(List<String> line) throws IOException {
        Process process;
        try {
            process = new ProcessBuilder(line)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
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
