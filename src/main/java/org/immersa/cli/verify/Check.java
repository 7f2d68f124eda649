package org.immersa.cli.verify;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.immersa.model.Units;
import org.immersa.study.Study;

/**
 * One comparison with a known answer.
 *
 * @param limit the largest error that passes
 */
public record Check(String name, double limit, Supplier<Outcome> measure) {
    /** A relative error, and the figures behind it. */
    public record Outcome(double error, String detail) {
        static Outcome of(double measured, double expected, String unit) {
            return new Outcome(
                    Math.abs(measured / expected - 1),
                    (Units.plain(measured) + " for " + Units.plain(expected) + " " + unit).strip());
        }
    }

    /** Every check that needs no outside data. */
    public static List<Check> all(Study study) {
        Bench bench = new Bench(study);
        return Stream.of(
                        new WaveformChecks(bench).all(),
                        new SpeedChecks(bench).all(),
                        new SolverChecks(bench).all(),
                        new TransducerChecks(bench).all())
                .flatMap(List::stream)
                .toList();
    }

    /** Those against a file of exact traces for a layer over a half-space. */
    public static List<Check> layered(Study study, Path exact) {
        return new LayeredChecks(new Bench(study), exact).all();
    }
}
