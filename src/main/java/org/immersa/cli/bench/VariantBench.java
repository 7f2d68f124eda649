package org.immersa.cli.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.immersion.Library;
import org.immersa.immersion.LibraryCache;
import org.immersa.immersion.Summary;
import org.immersa.io.ModelFile;
import org.immersa.io.ResultFolder;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.study.Estimate;
import org.immersa.study.Mode;
import org.immersa.study.Study;

/** One more interior variant against a full run, each from reading the model file to writing the traces. */
final class VariantBench {
    private static final int ROUNDS = 5;
    private static final int VARIANTS_A_ROUND = 12;

    private final PrintWriter out;
    private final Study study;
    private final Path scratch;

    VariantBench(PrintWriter out, Study study, Path scratch) {
        this.out = out;
        this.study = study;
        this.scratch = scratch;
    }

    void run(int nodes, int steps, Monitor monitor) throws IOException {
        Model model = BenchModels.scatterers(nodes, steps, Grid.Precision.DOUBLE);
        for (int k = 0; k < VARIANTS_A_ROUND; k++) {
            ModelFile.write(file(k), BenchModels.variant(model, k));
        }
        ModelFile.write(file(-1), model.withGrid(Schema.with(model.grid(), "precision", Grid.Precision.SINGLE)));
        Library library = study.buildLibrary(model, monitor);
        Summary summary = library.summary().orElseThrow();
        double error = study.run(BenchModels.variant(model, 1), Mode.COMPARE, monitor)
                .error()
                .orElseThrow();
        Study oneThread = study.withThreads(1);
        // Rounds alternate, so that a change in the machine's load falls on all alike. The first is a warm-up.
        double[][] times = new double[4][ROUNDS];
        for (int round = -1; round < ROUNDS; round++) {
            int at = Math.max(0, round);
            times[0][at] = Stopwatch.time(() -> job(study, 0, Mode.FULL));
            times[1][at] = Stopwatch.time(() -> job(study, -1, Mode.FULL));
            times[2][at] = Stopwatch.median(VARIANTS_A_ROUND, k -> job(study, k, Mode.LOCAL));
            times[3][at] = Stopwatch.time(() ->
                            Parallel.forEach(VARIANTS_A_ROUND, study.threads(), k -> job(oneThread, k, Mode.LOCAL)))
                    / VARIANTS_A_ROUND;
        }
        double full = Stopwatch.median(times[0]);
        double fullSingle = Stopwatch.median(times[1]);
        double exact = (double) new LibraryCache(scratch)
                .open(model.withImmersionSetting("exterior", Immersion.Exterior.EXACT), steps)
                .cost()
                .diskBytes();
        double bytes = (double) LibraryCache.bytes(library.folder());
        out.println("Variants of a target in a surface of 24 cells, " + nodes + " x " + nodes + " nodes, " + steps
                + " steps, " + study.threads() + " threads");
        out.println("  full run              " + Units.duration(full) + " in double precision, "
                + Units.duration(fullSingle) + " in single");
        for (int kind = 2; kind < 4; kind++) {
            double local = Stopwatch.median(times[kind]);
            out.println((kind == 2 ? "  variant, alone        " : "  variant, in a batch   ") + Units.duration(local)
                    + ": " + Units.plain(full / local, 3) + " times faster than double, "
                    + Units.plain(fullSingle / local, 3) + " than single");
        }
        out.println("  error of a variant    " + Units.plain(error, 2) + " (the library measured "
                + Units.plain(summary.error(), 2) + ")");
        out.println("  library               rank " + summary.channels() + ", " + Units.si(bytes, "B")
                + " on disk (the exact one: " + Units.si(exact, "B") + ", " + Units.plain(exact / bytes, 3)
                + " times more), at most " + Units.si((double) library.cost().memoryBytes(), "B") + " in memory");
        OptionalInt runs = Estimate.runsToPayOff(summary.buildSeconds(), full, Stopwatch.median(times[3]));
        out.println("  build                 " + Units.duration(summary.buildSeconds())
                + (runs.isPresent() ? ", paid for after " + runs.getAsInt() + " variants" : ", never paid for"));
    }

    private void job(Study runner, int number, Mode mode) {
        try {
            ResultFolder.write(
                    scratch.resolve("out" + number), runner.run(ModelFile.read(file(number)), mode, Monitor.NONE));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path file(int number) {
        return scratch.resolve("variant" + number + ".json");
    }
}
