package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javafx.scene.control.Button;
import org.immersa.Scenes;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.ui.context.Context;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("verification")
class LeakTest extends WindowTest {
    /** Its run is still under way when it is cancelled. */
    private static final Model LONG =
            Scenes.immersed(Scenes.scatterers(4, 20), Scenes.square(20, 40), null, Immersion.Exterior.LIVE);

    private final List<WeakReference<Context>> windows = new ArrayList<>();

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
        assertThat(windows.stream().filter(window -> window.get() != null))
                .as("the last, which this test holds")
                .hasSize(1);
    }

    private void cycle(int times) throws Throwable {
        for (int k = 0; k < times; k++) {
            open(LONG);
            windows.add(new WeakReference<>(context));
            await("frames", () -> {
                if (context.shell().root().lookup("#long-go") instanceof Button goAhead) {
                    goAhead.fire();
                }
                return context.results().shown().get() != null;
            });
            onFx(() -> context.commands().get("stop").run());
            await("the task to end", () -> context.tasks().running().isEmpty());
            assertThat(fx(() -> context.results().finished().get())).isNull();
            closeWindows();
        }
    }

    /** The renderer lets go of a dead window's textures only when it next draws, so one more window is shown. */
    private long usedHeap() throws Throwable {
        collect();
        cycle(1);
        collect();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** It also keeps textures by soft references, which Java clears only when memory is about to run out. */
    private void collect() {
        int longs = (int) Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / Long.BYTES - 1024);
        assertThatThrownBy(() -> Arrays.fill(new long[longs], 1)).isInstanceOf(OutOfMemoryError.class);
        for (int k = 0; k < 3; k++) {
            System.gc();
            sleep(100);
        }
    }
}
