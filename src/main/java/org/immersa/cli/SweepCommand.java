package org.immersa.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.immersa.compute.Monitor;
import org.immersa.io.ModelFile;
import org.immersa.io.results.StoredSweep;
import org.immersa.io.results.SweepFolder;
import org.immersa.model.BadInputException;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Plan;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.SweepTable;
import org.immersa.study.job.Variation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "sweep",
        description =
                "Vary any numbers of a model, and run all its shots for each variant. Writes each variant's traces, and their misfits against a reference.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SweepCommand implements java.util.concurrent.Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MODEL", description = "The model file.")
    private Path file;

    @Option(
            names = "--shape",
            paramLabel = "NAME|N",
            description = "A shape's name, or its number from 1. The paths then start at that shape.")
    private @Nullable String shape;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "PATH=FROM:TO:COUNT",
            description =
                    "Such as shapes.crack.angle=0:90:10 or sources[0].wavelet.frequency=1e6:5e6:5. Repeat it for more numbers.")
    private List<String> ranges;

    @Option(
            names = "--reference",
            paramLabel = "MODEL",
            description = "The model whose traces the misfit is against. Default: MODEL as drawn.")
    private @Nullable Path reference;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Gets a folder named after the model.")
    private Path out;

    @Mixin
    private StudyOptions options;

    @Mixin
    private ClusterOptions cluster;

    @Override
    public Integer call() throws IOException {
        Model model = ModelFile.read(file);
        Executor executor = options.executor();
        Monitor monitor = new ConsoleProgress(spec.commandLine().getErr());
        String named = shape;
        KeyPath within = named == null
                ? KeyPath.of()
                : KeyPath.of(
                        "shapes", BadInputException.naming(file + ": --shape", () -> KeyPath.shapeNamed(model, named)));
        Sweep sweep = BadInputException.naming(
                file,
                () -> new Sweep(
                        model,
                        ranges.stream()
                                .map(range -> Variation.parse(within, range))
                                .toList()));
        Plan plan = BadInputException.naming(file, () -> executor.plan(sweep.job(), monitor));
        Model other = reference == null ? null : ModelFile.read(reference);
        Path otherFile = Objects.requireNonNullElse(reference, file);
        Plan against = BadInputException.naming(otherFile, () -> sweep.referencePlan(executor, plan, other, monitor));
        Path folder = StudyOptions.folderFor(out, file);
        StoredSweep job = new StoredSweep(
                executor,
                sweep,
                plan,
                against,
                model,
                folder,
                List.of(file, otherFile),
                new ConsoleNews(spec.commandLine()));
        return cluster.dispatch(spec, List.of(file), options, job, executor.planner(), () -> {
            SweepTable table = job.table();
            int best = table.best();
            spec.commandLine()
                    .getOut()
                    .println(SweepFolder.tableIn(folder) + ": " + sweep.size() + " variants"
                            + (job.hasFailures()
                                    ? ", of which " + table.failures().size() + " failed"
                                    : "")
                            + (table.hasFailed(best)
                                    ? ""
                                    : "; the least misfit is " + Units.plain(table.misfit(best), 3) + ", at "
                                            + sweep.describe(best)));
        });
    }
}
