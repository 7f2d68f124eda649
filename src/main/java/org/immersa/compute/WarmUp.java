package org.immersa.compute;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Gets generated loops through the JIT before they are given real work. Until the optimising compiler has seen it,
 * vector code runs a thousand times slower, and left alone would lose seconds that way. The JIT counts calls, so
 * thousands of empty ones trigger it at almost no cost.
 */
public final class WarmUp {
    private static final int EMPTY_CALLS = 400;
    private static final int PASSES = 3;
    private static final long COMPILED_NANOS = 1500;
    private static final long STUCK_NANOS = 800_000_000;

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
        fastest(loops.stream().<Supplier<IntConsumer>>map(loop -> () -> loop).toList(), loop -> loop);
    }

    /**
     * Defines some generated code, and returns it once it is fast. A long method that meets a busy JIT can stick for
     * good in its second tier, because the third cannot hold it. So code that lags is defined again, and whichever copy
     * gets through first is taken.
     *
     * @param loop runs a copy as {@link #all} does
     */
    public static <T> List<T> fastest(List<Supplier<T>> definitions, Function<T, IntConsumer> loop) {
        List<T> chosen = new ArrayList<>();
        Map<Integer, List<T>> cold = new TreeMap<>();
        for (Supplier<T> definition : definitions) {
            T first = definition.get();
            cold.put(chosen.size(), new ArrayList<>(List.of(first)));
            chosen.add(first);
        }
        long start = System.nanoTime();
        long lastNews = start;
        for (int round = 0;
                Vectors.available() && !cold.isEmpty() && System.nanoTime() - start < PATIENCE_NANOS;
                round++) {
            for (int number : List.copyOf(cold.keySet())) {
                for (T copy : Objects.requireNonNull(cold.get(number))) {
                    if (exercise(loop.apply(copy)) < COMPILED_NANOS && round >= 20) {
                        chosen.set(number, copy);
                        cold.remove(number);
                        lastNews = System.nanoTime();
                    }
                }
            }
            // It waits for the JIT to fall idle. After a long spell of work a short pause may be only a gap in its
            // queue, so the wait grows with the spell.
            if (System.nanoTime() - lastNews > Math.max(STUCK_NANOS, (lastNews - start) / 2)) {
                cold.forEach(
                        (number, copies) -> copies.add(definitions.get(number).get()));
                lastNews = System.nanoTime();
            }
            LockSupport.parkNanos(round < 40 ? 200_000 : 3_000_000);
        }
        return chosen;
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
