package org.immersa.cli.bench;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Wall times in seconds. */
final class Stopwatch {
    private Stopwatch() {}

    static double time(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (double) (System.nanoTime() - start) / 1e9;
    }

    /** The work is told which repeat it is. */
    static double median(int repeats, IntConsumer work) {
        return median(IntStream.range(0, repeats)
                .mapToDouble(k -> time(() -> work.accept(k)))
                .toArray());
    }

    static double median(double[] times) {
        return Arrays.stream(times).sorted().toArray()[times.length / 2];
    }
}
