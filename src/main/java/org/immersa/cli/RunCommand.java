package org.immersa.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.immersa.io.ModelFile;
import org.immersa.io.exports.Product;
import org.immersa.io.exports.StoredShots;
import org.immersa.io.results.StoredBatch;
import org.immersa.io.results.StoredJob;
import org.immersa.model.BadInputException;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.job.Plan;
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
final class RunCommand implements java.util.concurrent.Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "MODEL", description = "Model files.")
    private List<Path> files;

    @Option(
            names = "--mode",
            required = true,
            paramLabel = "full|local|compare",
            description =
                    "The whole grid, the immersed local grid, or both; or two solvers, if the model names a second. For a cloak or a hologram, full is the imitated world and local the real one.")
    private Mode mode;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Gets a folder for each model.")
    private Path out;

    @Mixin
    private StudyOptions options;

    @Mixin
    private SolverOptions solvers;

    @Option(
            names = "--gather",
            split = ",",
            paramLabel = "FORMAT",
            description = "Also put all shots together in one file for each component: su, segy or npy.")
    private List<String> gather = new ArrayList<>();

    @Option(
            names = "--converge",
            description =
                    "Also run on a finer grid, which takes some eight times as long, and report each trace's discretisation error.")
    private boolean converge;

    @Mixin
    private ClusterOptions cluster;

    @Override
    public Integer call() throws IOException {
        Executor executor = options.executor();
        List<Job.Variant> variants = new ArrayList<>();
        List<Path> folders = new ArrayList<>();
        Map<String, Path> byFolder = new HashMap<>();
        for (Path file : files) {
            variants.add(new Job.Variant(file.toString(), solvers.applyTo(ModelFile.read(file), mode)));
            folders.add(StudyOptions.folderFor(out, file));
            Path other = byFolder.put(folderName(file).toLowerCase(Locale.ROOT), file);
            if (other != null) {
                throw new BadInputException(other + " and " + file + " would both write to "
                        + folders.get(folders.size() - 1) + ". Rename one, or run them apart.");
            }
        }
        Set<Product> gathered = gather.stream()
                .map(format -> ExportCommand.product("--gather", "traces", format))
                .collect(Collectors.toSet());
        // All are checked before any runs, so that a slip in the last file does not come to light after a long batch.
        Plan plan = executor.plan(
                Job.of(variants, mode).converging(converge),
                new ConsoleProgress(spec.commandLine().getErr()));
        StoredJob job = new StoredBatch(executor, plan, folders, files, new ConsoleNews(spec.commandLine()));
        return cluster.dispatch(spec, files, options, job, executor.planner(), () -> {
            for (int k = 0; k < files.size(); k++) {
                if (!gathered.isEmpty() && !job.hasFailed(k)) {
                    ExportCommand.report(
                            StoredShots.gather(folders.get(k), variants.get(k).model(), gathered), spec.commandLine());
                }
            }
        });
    }

    static String folderName(Path file) {
        String name = String.valueOf(file.getFileName());
        String stem = name.replaceFirst("(?i)\\.json$", "");
        return stem.matches("\\.*") ? name : stem;
    }
}
