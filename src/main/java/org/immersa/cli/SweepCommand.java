package org.immersa.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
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
                "Run the variants of a model, or those of some ranges. Writes a table of their values and measures, and an array of their traces.")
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
            paramLabel = "PATH=FROM:TO:COUNT",
            description =
                    "Such as shapes.crack.angle=0:90:10 or sources[0].wavelet.frequency=1e6:5e6:5. Repeat it for more numbers. Default: the model's \"variants\".")
    private List<String> ranges = new ArrayList<>();

    @Option(
            names = "--reference",
            paramLabel = "MODEL",
            description =
                    "The model that misfits and decibels are against. Default: MODEL as drawn, or with the shapes of variants.reference.")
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
        if (named != null && ranges.isEmpty()) {
            throw new BadInputException("--shape tells where the paths of --vary start, and there are none. Add one.");
        }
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
            int failed = table.failed().length - table.invalid();
            spec.commandLine()
                    .getOut()
                    .println(SweepFolder.tableIn(folder, sweep) + ": " + sweep.size() + " variants"
                            + (table.invalid() > 0 ? ", of which " + table.invalid() + " are invalid" : "")
                            + (failed == 0 ? "" : (table.invalid() > 0 ? " and " : ", of which ") + failed + " failed")
                            + (!sweep.hasRanges() || table.hasFailed(best)
                                    ? ""
                                    : "; the least misfit is " + Units.plain(table.misfit(best), 3) + ", at "
                                            + sweep.describe(best)));
        });
    }
}
