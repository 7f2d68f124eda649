package org.immersa.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.immersa.Scenes;
import org.immersa.fd.Sources;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Solver;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.openjdk.jmh.annotations.*;

/** Node updates a microsecond, which is millions a second, with the wave spread over the grid. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"})
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
public class KernelBenchmark {
    private static final int STEPS = 48;

    @Param({"127", "1001"})
    public int nodes;

    @Param({"2", "4", "8"})
    public int order;

    @Param({"SINGLE", "DOUBLE"})
    public Grid.Precision precision;

    @Param({"2"})
    public int threads;

    private Solver solver;
    private long updates;

    /** JMH divides this count by the time. */
    @State(Scope.Thread)
    @AuxCounters
    public static class Work {
        public long nodeUpdates;
    }

    @Setup
    public void start() {
        Model model = Scenes.rock(nodes - 1, order, 1)
                .withShapes(List.of(Scenes.disc(nodes / 3.0, nodes / 2.0, nodes / 6.0, "dense")))
                .withSources(List.of(Scenes.explosion(nodes / 2.0, nodes / 2.0)));
        Discretisation discretisation = Discretisation.of(model).withPrecision(precision);
        Sources sources = new Sources(discretisation, model);
        solver = new Solver(
                new Medium(discretisation, model, discretisation.whole(), () -> {}),
                sources.footprints().largestWeight(),
                threads);
        solver.drive(sources.footprints(), sources);
        updates = STEPS * discretisation.whole().box().size();
    }

    @Benchmark
    public void step(Work work) {
        solver.advance(STEPS);
        work.nodeUpdates += updates;
    }
}
