package org.immersa.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void codeThatNeverGetsFastIsReplacedByACopyThatDoes() {
        assumeTrue(Vectors.available(), "scalar code needs no warm-up");
        AtomicInteger copies = new AtomicInteger();
        List<Integer> chosen = WarmUp.fastest(List.of(copies::incrementAndGet), copy -> passes -> {
            if (copy == 1 && passes > 0) {
                LockSupport.parkNanos(50_000);
            }
        });
        assertThat(chosen.get(0)).isGreaterThan(1);
    }
}
