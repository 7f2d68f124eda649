package org.immersa.spectral;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.immersa.compute.RealArray;
import org.immersa.compute.VectorCode;
import org.immersa.compute.Vectors;
import org.immersa.compute.WarmUp;

/** Writes the body of a {@link Loop}, and keeps each loop for the life of the program. */
final class LoopCode {
    private static final Map<String, Loop> LOOPS = new ConcurrentHashMap<>();
    private static final int MOST_OPERANDS = 64;

    final VectorCode<Loop> code;
    final int lanes;
    private final VectorCode<Loop>.Cursor table;

    private LoopCode(boolean single) {
        code = new VectorCode<>(MethodHandles.lookup(), Loop.class, single);
        lanes = Vectors.lanes(single);
        table = code.cursor(0, 2);
    }

    static Loop loop(String name, boolean single, Consumer<LoopCode> writer) {
        return WarmUp.once(LOOPS, name + (single ? " single" : " double"), key -> {
            Supplier<Loop> definition = () -> {
                LoopCode body = new LoopCode(single);
                writer.accept(body);
                return body.code.compile();
            };
            Object zeros = new RealArray(single, (long) MOST_OPERANDS * Vectors.lanes(single)).raw();
            int[] operands = new int[MOST_OPERANDS];
            return WarmUp.fastest(List.of(definition), loop -> passes -> loop.run(zeros, operands, 0, passes))
                    .get(0);
        });
    }

    void repeat(Runnable body) {
        code.repeat(3, body);
    }

    /** An operand that stays put. Only in or after {@link #repeat}. */
    VectorCode<Loop>.Cursor fixed(int operand) {
        return table.lookUp(1, 0, operand);
    }

    /** An operand that moves on by a vector with each pass. */
    VectorCode<Loop>.Cursor moving(int operand) {
        return fixed(operand).stepping(lanes);
    }
}
