package org.immersa.cli.bench;

import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.Objects;
import org.immersa.compute.Monitor;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.study.Mode;
import org.immersa.study.Study;

/** The full solver: node updates a second, and how time and memory grow with the cells and the steps. */
final class KernelBench {
    private final PrintWriter out;
    private final Study study;

    KernelBench(PrintWriter out, Study study) {
        this.out = out;
        this.study = study;
    }

    void run() {
        out.println("Full runs, order 4, set-up included (median of 5)");
        out.println("  nodes a side  steps  precision  threads  time     million updates/s  allocated");
        int threads = study.threads();
        row(1001, 1000, Grid.Precision.SINGLE, threads);
        row(1001, 1000, Grid.Precision.SINGLE, 1);
        row(1001, 1000, Grid.Precision.DOUBLE, threads);
        row(317, 1000, Grid.Precision.SINGLE, threads);
        row(317, 10000, Grid.Precision.SINGLE, threads);
        row(101, 10000, Grid.Precision.SINGLE, threads);
        row(101, 10000, Grid.Precision.SINGLE, 1);
    }

    private void row(int nodes, int steps, Grid.Precision precision, int threads) {
        Model model = BenchModels.scatterers(nodes, steps, precision).withImmersion(null);
        Study team = study.withThreads(threads);
        long updated = Objects.requireNonNull(
                        team.run(model, Mode.FULL, Monitor.NONE).full())
                .nodes();
        long before = allocatedBytes();
        double seconds = Stopwatch.median(5, k -> team.run(model, Mode.FULL, Monitor.NONE));
        out.println(String.format(
                Locale.ROOT,
                "  %-12d  %-5d  %-9s  %-7d  %-7s  %-17.0f  %s",
                nodes,
                steps,
                Schema.choiceName(precision),
                threads,
                Units.duration(seconds),
                (double) updated * steps / seconds / 1e6,
                Units.si((double) (allocatedBytes() - before) / 5, "B")));
    }

    /** By this thread, which makes all of a run's arrays: an upper bound on the memory that a run holds. */
    private static long allocatedBytes() {
        return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }
}
