package org.immersa.compute;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * Gets generated loops through the JIT before they are given real work. Until the optimising compiler has seen it,
 * vector code runs a thousand times slower, and left alone would lose seconds that way. The JIT counts calls, so
 * thousands of empty ones trigger it at almost no cost.
 */
public final class WarmUp {
    private static final int EMPTY_CALLS = 400;
    private static final int PASSES = 3;
    private static final long COMPILED_NANOS = 1500;
    /** On a busy or slow machine, carry on regardless after this long. */
    private static final long PATIENCE_NANOS = 15_000_000_000L;

    private static final ThreadLocal<Long> WAITED = ThreadLocal.withInitial(() -> 0L);

    private WarmUp() {}

    /** Generated code, which the first thread to ask for it compiles while any others wait. */
    public static <K, V> V once(Map<K, V> compiled, K key, Function<K, V> compile) {
        long start = System.nanoTime();
        V code = compiled.computeIfAbsent(key, compile);
        WAITED.set(WAITED.get() + System.nanoTime() - start);
        return code;
    }

    /** A clock that stands still while this thread waits in {@link #once}: a process pays for that once, and a run should not be blamed. */
    public static long workingNanos() {
        return System.nanoTime() - WAITED.get();
    }

    /** Each loop takes its number of passes, at most four, and works on scratch data. */
    public static void all(List<IntConsumer> loops) {
        List<IntConsumer> cold = new ArrayList<>(loops);
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        for (int round = 0; Vectors.available() && !cold.isEmpty() && System.nanoTime() - deadline < 0; round++) {
            boolean judge = round >= 20;
            cold.removeIf(loop -> exercise(loop) < COMPILED_NANOS && judge);
            LockSupport.parkNanos(round < 40 ? 200_000 : 3_000_000);
        }
    }

    private static long exercise(IntConsumer loop) {
        for (int call = 0; call < EMPTY_CALLS; call++) {
            loop.accept(0);
        }
        loop.accept(PASSES);
        long start = System.nanoTime();
        loop.accept(PASSES);
        return System.nanoTime() - start;
    }
}
