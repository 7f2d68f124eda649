package org.immersa.cli.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.model.Model;
import org.immersa.study.Mode;
import org.immersa.study.Study;

/** Runs the parts of {@code immersa bench}. */
public final class Benchmarks {
    public enum Part {
        KERNELS,
        VARIANTS,
        CONVOLUTION,
        PLATE,
        CRACK,
        MATRIX,
        IMAGING,
        SERIES
    }

    private Benchmarks() {}

    /** {@code nodes} and {@code steps} size the variants' model. */
    public static void run(Part part, int nodes, int steps, Study study, PrintWriter out, Monitor monitor)
            throws IOException {
        switch (part) {
            case KERNELS -> new KernelBench(out, study).run();
            case CONVOLUTION -> ConvolutionBench.run(out, study.threads());
            case VARIANTS ->
                inScratchFolder(scratch -> new VariantBench(out, study, scratch).run(nodes, steps, monitor));
            case MATRIX -> InspectionBench.fullMatrix(out, study, monitor);
            case IMAGING -> InspectionBench.imaging(out, study.threads());
            case SERIES -> {
                SeriesBench.printHeader(out);
                inScratchFolder(scratch ->
                        new SeriesBench(BenchModels.rootCrack(), study.threads(), scratch).run("Root crack", out));
                inScratchFolder(
                        scratch -> new SeriesBench(BenchModels.plate(), study.threads(), scratch).run("Plate", out));
            }
            case CRACK -> CrackBench.run(out, study, BenchModels.tightCrack(), 3, monitor);
            case PLATE -> runJob(BenchModels.plate(), study, out, monitor);
        }
    }

    /** Measures any immersed model as the plate is measured. */
    public static void runJob(Model job, Study study, PrintWriter out, Monitor monitor) throws IOException {
        inScratchFolder(scratch -> new JobBench(out, study, new VariantTimer(study, scratch)).run(job, monitor));
    }

    /** Prints the rows of part {@code SERIES} for any immersed model. */
    public static void runSeries(Model job, Study study, PrintWriter out, Monitor monitor) throws IOException {
        study.require(job, Mode.LOCAL, monitor);
        SeriesBench.printHeader(out);
        inScratchFolder(scratch -> new SeriesBench(job, study.threads(), scratch).run("The job", out));
    }

    private interface Work {
        void run(Path scratch) throws IOException;
    }

    private static void inScratchFolder(Work work) throws IOException {
        Path scratch = Files.createTempDirectory("immersa-bench");
        try {
            work.run(scratch);
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }
}
