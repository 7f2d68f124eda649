package org.immersa.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.immersa.compute.RealArray;

/** A list of loop calls. All addresses are worked out once, so that a time step only replays them. */
final class Program {
    private final List<Loop> loops = new ArrayList<>();

    /** For each call: its passes, its number of operands, and the operands. */
    private int[] table = new int[64];

    private int length;

    void add(Loop loop, int passes, int... operands) {
        if (length + operands.length + 2 > table.length) {
            table = Arrays.copyOf(table, 2 * (length + operands.length + 2));
        }
        loops.add(loop);
        table[length++] = passes;
        table[length++] = operands.length;
        System.arraycopy(operands, 0, table, length, operands.length);
        length += operands.length;
    }

    /** Adds the product of two stored numbers times a run of values to another run. */
    void addScaled(Memory memory, int count, int factor, int otherFactor, int from, int to) {
        Loop loop = LoopCode.loop(
                "scaled sum",
                memory.single,
                body -> body.repeat(() -> {
                    var sum = body.moving(3);
                    var scale = body.fixed(0).broadcast(0).times(body.fixed(1).broadcast(0));
                    sum.store(0, sum.load(0).plus(scale.times(body.moving(2).load(0))));
                }));
        add(loop, count / memory.lanes, factor, otherFactor, from, to);
    }

    boolean isEmpty() {
        return loops.isEmpty();
    }

    void run(RealArray data) {
        Object raw = data.raw();
        int at = 0;
        for (int call = 0; call < loops.size(); call++) {
            loops.get(call).run(raw, table, at + 2, table[at]);
            at += 2 + table[at + 1];
        }
    }
}
