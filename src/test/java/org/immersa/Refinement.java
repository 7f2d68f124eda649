package org.immersa;

import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.immersa.model.Units;
import org.immersa.signal.Traces;

/** The coarsest spacing of a series at which a solver is accurate enough, and its time there. For benchmarks. */
public record Refinement(double spacing, double error, double seconds) {
    public static final String HEADER = "| Model | Solver | Spacing | Error | Time |";

    private static final double TARGET = 0.01;

    /** A solver is refined no further once a run has taken this long, nor is a run repeated for longer. */
    private static final double PATIENCE_SECONDS = 4;

    private static final int MOST_REPEATS = 5;

    public static Refinement of(
            double coarsest, DoubleUnaryOperator next, DoubleFunction<Traces> run, ToDoubleFunction<Traces> error) {
        // Not timed, since it compiles the loops.
        Traces traces = run.apply(coarsest);
        double spacing = coarsest;
        double seconds = 0;
        while (error.applyAsDouble(traces) > TARGET && seconds < PATIENCE_SECONDS) {
            spacing = next.applyAsDouble(spacing);
            long start = System.nanoTime();
            traces = run.apply(spacing);
            seconds = secondsSince(start);
        }
        double chosen = spacing;
        return new Refinement(
                chosen,
                error.applyAsDouble(traces),
                seconds < PATIENCE_SECONDS ? leastSeconds(() -> run.apply(chosen)) : seconds);
    }

    /** The shortest of several runs. */
    public static double leastSeconds(Supplier<Traces> run) {
        long first = System.nanoTime();
        double least = Double.POSITIVE_INFINITY;
        for (int repeat = 0; repeat < MOST_REPEATS && secondsSince(first) < PATIENCE_SECONDS; repeat++) {
            long start = System.nanoTime();
            Objects.requireNonNull(run.get());
            least = Math.min(least, secondsSince(start));
        }
        return least;
    }

    private static double secondsSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e9;
    }

    /** Of a Markdown table. */
    public String row(String model, String solver) {
        return String.format(
                Locale.ROOT,
                "| %s | %s | %s m | %.2f %%%s | %s |",
                model,
                solver,
                Units.plain(spacing, 3),
                100 * error,
                error <= TARGET ? "" : ", given up",
                Units.duration(seconds));
    }
}
