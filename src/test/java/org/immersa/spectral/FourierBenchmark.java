package org.immersa.spectral;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;

/** Times the derivative along x beside JTransforms, in double precision, by the thread's own processor time. */
public final class FourierBenchmark {
    private static final int ROWS = 64;
    private static final int ROUNDS = 12;
    private static final int NODES_A_ROUND = 4_000_000;

    private FourierBenchmark() {}

    public static void main(String[] args) {
        System.out.println("| Columns | Own, ns a node | JTransforms | Ratio |\n|---|---|---|---|");
        for (int columns : new int[] {128, 180, 400, 512, 1080}) {
            TwoFields fields = new TwoFields(columns, ROWS);
            double own = Double.POSITIVE_INFINITY;
            double library = Double.POSITIVE_INFINITY;
            for (int round = 0; round < ROUNDS; round++) {
                own = Math.min(own, nanosANode(fields::differentiate, columns));
                library = Math.min(library, nanosANode(fields::differentiateByLibrary, columns));
            }
            System.out.printf(Locale.ROOT, "| %d | %.1f | %.1f | %.1f |%n", columns, own, library, library / own);
        }
    }

    private static double nanosANode(Runnable derivative, int columns) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        int repeats = NODES_A_ROUND / (columns * ROWS);
        long start = clock.getCurrentThreadCpuTime();
        for (int repeat = 0; repeat < repeats; repeat++) {
            derivative.run();
        }
        return (double) (clock.getCurrentThreadCpuTime() - start) / repeats / columns / ROWS;
    }
}
