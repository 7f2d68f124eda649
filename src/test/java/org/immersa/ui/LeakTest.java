package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import org.immersa.Scenes;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("verification")
class LeakTest extends WindowTest {
    /** Its run is still under way when it is cancelled. */
    private static final Model LONG =
            Scenes.immersed(Scenes.scatterers(4, 20), Scenes.square(20, 40), null, Immersion.Exterior.LIVE);

    @Test
    void fiftyTimesRunCancelAndCloseLeaveThreadsAndHeapWhereTheyWere() throws Throwable {
        cycle(3);
        int threads = Thread.activeCount();
        long heap = usedHeap();
        cycle(50);
        assertThat(Thread.activeCount()).isLessThanOrEqualTo(threads + 1);
        assertThat(usedHeap() - heap)
                .as("bytes; each window that stayed would hold millions")
                .isLessThan(12_000_000);
    }

    private void cycle(int times) throws Throwable {
        for (int k = 0; k < times; k++) {
            open(LONG);
            await("frames", () -> context.results().shown().get() != null);
            onFx(() -> context.commands().get("stop").run());
            await("the job to end", () -> context.jobs().running().isEmpty());
            assertThat(fx(() -> context.results().finished().get())).isNull();
            closeWindows();
        }
    }

    private long usedHeap() {
        for (int k = 0; k < 3; k++) {
            System.gc();
            sleep(100);
        }
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
