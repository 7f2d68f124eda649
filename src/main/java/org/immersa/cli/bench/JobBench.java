package org.immersa.cli.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.model.Units;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Result;

/** What immersion gains on a whole job: its build, its variants and their errors, against the single-precision full run. */
final class JobBench {

    private final PrintWriter out;
    private final Study study;
    private final VariantTimer timer;

    JobBench(PrintWriter out, Study study, VariantTimer timer) {
        this.out = out;
        this.study = study;
        this.timer = timer;
    }

    void run(Model job, Monitor monitor) throws IOException {
        study.require(job, Mode.LOCAL, monitor);
        Model model = Schema.with(job.choosesExterior() ? BenchModels.compressed(job) : job, "shots", null);
        List<Model> variants = IntStream.range(0, VariantTimer.VARIANTS)
                .mapToObj(k -> variant(model, k))
                .toList();
        boolean stored = study.isReady(model);
        study.buildLibrary(model, monitor);
        Traces drawn = study.run(model, Mode.FULL, monitor).traces();
        double ofTrace = 0;
        double ofChange = 0;
        double ofAllChanges = 0;
        for (Model variant : checked(variants)) {
            Result result = study.run(variant, Mode.COMPARE, monitor);
            Traces full = Objects.requireNonNull(result.full()).traces();
            ofTrace = Math.max(ofTrace, result.error().orElse(0));
            ofChange = Math.max(ofChange, Misfit.worst(result.traces().minus(drawn), full.minus(drawn)));
            ofAllChanges = Math.max(ofAllChanges, Misfit.overall(result.traces().minus(drawn), full.minus(drawn)));
        }
        VariantTimer.Times times = timer.measure(
                List.of(model.withGrid(Schema.with(model.grid(), "precision", Grid.Precision.SINGLE))), variants);
        double full = times.full().get(0);
        // A variant that needs more accuracy refines the library, and that counts towards its build.
        Library library = study.buildLibrary(model, monitor);
        LibrarySummary summary = library.summary().orElseThrow();
        out.println((model.title().isEmpty() ? "The job" : model.title()) + ": "
                + model.grid().columns() + " x " + model.grid().rows() + " nodes, "
                + model.stations().size() + " receivers, " + study.threads() + " threads");
        out.println("  full run              " + Units.duration(full) + " in single precision");
        out.println("  variant, alone        " + Units.duration(times.alone()) + ": "
                + Units.plain(full / times.alone(), 3) + " times faster");
        out.println("  variant, in a batch   " + Units.duration(times.inBatch()) + ": "
                + Units.plain(full / times.inBatch(), 3) + " times faster");
        out.println("  error of a trace      " + Units.plain(ofTrace, 2)
                + " at the worst receiver (the library measured " + Units.plain(summary.error(), 2) + ")");
        out.println("  error of the change   " + Units.plain(ofChange, 2) + " at the worst receiver, "
                + Units.plain(ofAllChanges, 2) + " over all");
        out.println("  library               rank " + summary.channels() + ", "
                + Units.si((double) LibraryCache.bytes(library.folder()), "B") + " on disk, "
                + Units.si((double) library.cost().memoryBytes(), "B") + " in memory");
        out.println("  build                 " + Units.duration(summary.buildSeconds()) + ": "
                + Math.round(summary.buildSeconds() / full) + " full runs"
                + (stored ? ", but it was made earlier; give an empty --cache to time it now" : ""));
    }

    /** The first shape inside S_rec, moved differently for each number. */
    static Model variant(Model model, int number) {
        Predicate<Geometry> interior = Surfaces.interior(model);
        int index = target(model);
        Shape shape = model.shapes().get(index);
        Geometry.Rectangle box = Surfaces.bounds(Surfaces.of(model).get(0).recording(), model.grid());
        Geometry moved = shape.geometry();
        for (double share = 0.005; share < 0.2; share *= 2) {
            Geometry farther = shape.geometry()
                    .translated(
                            share * (box.right() - box.left()) * Math.sin(1 + 2.4 * number),
                            share * (box.bottom() - box.top()) * Math.cos(1 + 2.4 * number));
            moved = interior.test(farther) ? farther : moved;
        }
        return model.withShape(index, shape.withGeometry(moved));
    }

    /** Two variants as they are timed, and a third with its target made a void, if the library's step can bear one. */
    private List<Model> checked(List<Model> variants) {
        Model third = variants.get(2);
        int index = target(third);
        Model hollow = third.withTime(new Time(
                        third.time().duration(), Discretisation.of(third).step()))
                .withMaterial("void", Material.VACUUM)
                .withShape(index, Schema.with(third.shapes().get(index), "material", "void"));
        boolean stable = study.check(hollow).stream().noneMatch(Problem::isError);
        if (!stable) {
            out.println("A void would need a shorter step, and so is not tried.");
        }
        return List.of(variants.get(0), variants.get(1), stable ? hollow : third);
    }

    static int target(Model model) {
        Predicate<Geometry> interior = Surfaces.interior(model);
        return IntStream.range(0, model.shapes().size())
                .filter(k -> !model.shapes().get(k).hidden()
                        && interior.test(model.shapes().get(k).geometry()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--model: it has no shape inside S_rec, but the variants move one. Draw a target there."));
    }
}
