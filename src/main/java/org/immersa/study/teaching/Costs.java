package org.immersa.study.teaching;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.World;
import org.immersa.signal.Misfit;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Result;
import org.immersa.study.run.Run;

/** Measures what a variant costs by each method, as the world round one local domain grows. */
public final class Costs {
    /**
     * One method on one size of model. The library's figures are zero for the full run.
     *
     * @param seconds the best of a few runs, so that the compiler's warm-up is left out
     * @param error against the full run, at the worst receiver
     */
    public record Row(
            Grid grid,
            String method,
            long nodes,
            double seconds,
            double buildSeconds,
            long libraryBytes,
            double error) {}

    private static final List<Integer> GROWTHS = List.of(1, 2, 4);
    private static final int REPEATS = 5;

    private Costs() {}

    /** The model grows to the right and downwards. Libraries are built as needed, and stay in the cache. */
    public static void measure(Study study, Model model, Consumer<Row> listener, Monitor monitor) {
        World.refuseIllusion(model, "the cost table");
        study.require(model, Mode.COMPARE, monitor);
        for (int growth : GROWTHS) {
            Grid small = model.grid();
            Grid grid =
                    Schema.with(Schema.with(small, "width", growth * small.width()), "depth", growth * small.depth());
            Model grown = model.withGrid(grid);
            Run full = Objects.requireNonNull(
                    fastest(study, grown, Mode.FULL, monitor).full());
            listener.accept(new Row(grid, "full", full.nodes(), full.seconds(), 0, 0, 0));
            for (Immersion.Exterior exterior : List.of(Immersion.Exterior.EXACT, Immersion.Exterior.COMPRESSED)) {
                Result result = fastest(study, grown.withImmersionSetting("exterior", exterior), Mode.LOCAL, monitor);
                Run local = Objects.requireNonNull(result.local());
                Result.LibraryUse library = Objects.requireNonNull(result.library());
                listener.accept(new Row(
                        grid,
                        Schema.choiceName(exterior),
                        local.nodes(),
                        local.seconds(),
                        library.summary().buildSeconds(),
                        LibraryCache.bytes(library.folder()),
                        Misfit.worst(local.traces(), full.traces())));
            }
        }
    }

    private static Result fastest(Study study, Model model, Mode mode, Monitor monitor) {
        return Stream.generate(() -> study.run(model, mode, monitor))
                .limit(REPEATS)
                .min(Comparator.comparingDouble(
                        result -> Objects.requireNonNull(mode == Mode.FULL ? result.full() : result.local())
                                .seconds()))
                .orElseThrow();
    }
}
