package org.immersa.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.immersa.cli.bench.Benchmarks;
import org.immersa.compute.Monitor;
import org.immersa.compute.Vectors;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.study.system.Version;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "bench", description = "Measure this machine. It takes a few minutes, and needs the machine to itself.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BenchCommand implements Callable<Integer> {
    private static final int LEAST_NODES = 64;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "kernels|variants|plate|crack|convolution|matrix|imaging|series",
            description = "What to measure. Default: kernels, variants and plate.")
    private List<Benchmarks.Part> parts = new ArrayList<>();

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "Measure a job of your own, as the plate is measured, or with series as that part does.")
    private @Nullable Path job;

    @Option(names = "--nodes", paramLabel = "N", description = "Nodes a side of the variants' model. Default: 512.")
    private int nodes = 512;

    @Option(names = "--steps", paramLabel = "N", description = "Steps of the variants' model. Default: 2500.")
    private int steps = 2500;

    @Mixin
    private StudyOptions options;

    @Override
    public Integer call() throws IOException {
        if (nodes < LEAST_NODES) {
            throw new BadInputException("--nodes is " + nodes + ", but must be at least " + LEAST_NODES
                    + " to hold the surfaces. Give more.");
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println("Immersa " + Version.number() + ", Java " + Runtime.version() + ", " + Vectors.description());
        if (job != null && parts.remove(Benchmarks.Part.SERIES)) {
            Benchmarks.runSeries(ModelFile.read(job), options.study(), out, Monitor.NONE);
        } else if (job != null) {
            Benchmarks.runJob(
                    ModelFile.read(job),
                    options.study(),
                    out,
                    new ConsoleProgress(spec.commandLine().getErr()));
        } else if (parts.isEmpty()) {
            parts = List.of(Benchmarks.Part.KERNELS, Benchmarks.Part.VARIANTS, Benchmarks.Part.PLATE);
        }
        for (Benchmarks.Part part : parts) {
            Benchmarks.run(
                    part,
                    nodes,
                    steps,
                    options.study(),
                    out,
                    new ConsoleProgress(spec.commandLine().getErr()));
        }
        return 0;
    }
}
