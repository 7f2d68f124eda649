package org.immersa.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.immersa.cli.RunWork.Job;
import org.immersa.compute.Monitor;
import org.immersa.io.ModelFile;
import org.immersa.io.exports.Product;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.World;
import org.immersa.study.Convergence;
import org.immersa.study.Mode;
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
                    "Also run at half the spacing, which takes some eight times as long, and report each trace's discretisation error.")
    private boolean converge;

    @Mixin
    private ClusterOptions cluster;

    @Override
    public Integer call() throws IOException {
        Study study = options.study();
        Monitor monitor = new ConsoleProgress(spec.commandLine().getErr());
        // All are checked before any runs, so that a slip in the last file does not end a long batch.
        Map<String, Job> jobs = new LinkedHashMap<>();
        for (Path file : files) {
            Model model = solvers.applyTo(ModelFile.read(file), mode);
            Path folder = StudyOptions.folder("--out", out.resolve(folderName(file)));
            StudyOptions.naming(file, () -> study.require(model, mode, monitor));
            if (converge) {
                StudyOptions.naming(file, () -> Convergence.finer(study, World.VIRTUAL.of(model), monitor));
            }
            Job job = new Job(
                    file,
                    model,
                    new RunFolder(folder, model, mode, spec.commandLine().getErr()));
            Job other = jobs.put(folderName(file).toLowerCase(Locale.ROOT), job);
            if (other != null) {
                throw new BadInputException(other.file() + " and " + file + " would both write to " + job.folder()
                        + ". Rename one, or run them apart.");
            }
        }
        Set<Product> gathered = gather.stream()
                .map(format -> ExportCommand.product("--gather", "traces", format))
                .collect(Collectors.toSet());
        cluster.dispatch(
                spec,
                files,
                options,
                new RunWork(study, List.copyOf(jobs.values()), mode, converge, gathered, monitor, spec.commandLine()));
        return 0;
    }

    static String folderName(Path file) {
        String name = String.valueOf(file.getFileName());
        String stem = name.replaceFirst("(?i)\\.json$", "");
        return stem.matches("\\.*") ? name : stem;
    }
}
