package org.immersa.cli.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.advice.Estimate;

/** One more interior variant against a full run, each from reading the model file to writing the traces. */
final class VariantBench {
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
        study.buildLibrary(model, monitor);
        double error = study.run(BenchModels.variant(model, 1), Mode.COMPARE, monitor)
                .error()
                .orElseThrow();
        VariantTimer.Times times = new VariantTimer(study, scratch)
                .measure(
                        List.of(model, model.withGrid(Schema.with(model.grid(), "precision", Grid.Precision.SINGLE))),
                        IntStream.range(0, VariantTimer.VARIANTS)
                                .mapToObj(k -> BenchModels.variant(model, k))
                                .toList());
        // The variants may have refined the library.
        Library library = study.buildLibrary(model, monitor);
        LibrarySummary summary = library.summary().orElseThrow();
        double full = times.full().get(0);
        double fullSingle = times.full().get(1);
        double exact = (double) new LibraryCache(scratch)
                .open(model.withImmersionSetting("exterior", Immersion.Exterior.EXACT), steps)
                .cost()
                .diskBytes();
        double bytes = (double) LibraryCache.bytes(library.folder());
        out.println("Variants of a target in a surface of 24 cells, " + nodes + " x " + nodes + " nodes, " + steps
                + " steps, " + study.threads() + " threads");
        out.println("  full run              " + Units.duration(full) + " in double precision, "
                + Units.duration(fullSingle) + " in single");
        for (boolean alone : List.of(true, false)) {
            double local = alone ? times.alone() : times.inBatch();
            out.println((alone ? "  variant, alone        " : "  variant, in a batch   ") + Units.duration(local)
                    + ": " + Units.plain(full / local, 3) + " times faster than double, "
                    + Units.plain(fullSingle / local, 3) + " than single");
        }
        out.println("  error of a variant    " + Units.plain(error, 2) + " (the library measured "
                + Units.plain(summary.error(), 2) + ")");
        out.println("  library               rank " + summary.channels() + ", " + Units.si(bytes, "B")
                + " on disk (the exact one: " + Units.si(exact, "B") + ", " + Units.plain(exact / bytes, 3)
                + " times more), at most " + Units.si((double) library.cost().memoryBytes(), "B") + " in memory");
        OptionalInt runs = Estimate.runsToPayOff(summary.buildSeconds(), full, times.inBatch());
        out.println("  build                 " + Units.duration(summary.buildSeconds())
                + (runs.isPresent() ? ", paid for after " + runs.getAsInt() + " variants" : ", never paid for"));
    }
}
