package org.immersa.immersion.refined;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.immersa.Media;
import org.immersa.compute.Monitor;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.live.LiveExterior;
import org.immersa.model.Model;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lossless model with no way out, filled with waves of every length that the coarse grid has, must not gain energy. */
class ClosedModelTest {
    /** The sources have ended by then, and their waves have spread. */
    private static final int SETTLED = 500;

    /** The receivers sample the energy, and so wander about it. */
    private static final double MOST_GAIN = 1.3;

    @Property(seed = "28", tries = 2, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void noiseDoesNotGrow(@ForAll @IntRange(min = 2, max = 5) int ratio, @ForAll long seed) {
        assertThat(gain(closed(ratio, seed, ""), 3000)).isLessThan(MOST_GAIN);
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource({"3, water", "2, void"})
    void norDoesItWhereAContactCrossesTheRing(int ratio, String above) {
        String floor = "{'type': 'layer', 'points': [[0, 17], [48, 24]], 'above': true, 'material': '" + above + "'},";
        assertThat(gain(closed(ratio, 1, floor), 15_000)).isLessThan(MOST_GAIN);
    }

    /** The energy at the receivers in the last quarter of a run, over that in the first. */
    private static double gain(Model model, int steps) {
        LocalSimulation run = LiveExterior.start(model, steps, 1, Monitor.NONE);
        run.advance(steps, () -> {});
        int quarter = (steps - SETTLED) / 4;
        double first = 0;
        double last = 0;
        for (double[] channel : run.finish()) {
            for (int k = 0; k < quarter; k++) {
                first += channel[SETTLED + k] * channel[SETTLED + k];
                last += channel[steps - 1 - k] * channel[steps - 1 - k];
            }
        }
        return last / first;
    }

    /** Forces at random places to the left of a fine box, with pulses from well resolved to a few steps long. */
    private static Model closed(int ratio, long seed, String floor) {
        Random random = new Random(seed);
        String sources = IntStream.range(0, 24)
                .mapToObj(k -> {
                    double frequency = 200 * Math.pow(12, random.nextDouble());
                    return "{'type': 'force', " + place(random) + ", 'direction': [" + k % 2 + ", " + (1 - k % 2)
                            + "], 'amplitude': " + frequency + ", 'wavelet': {'type': 'ricker', 'frequency': "
                            + frequency + "}}";
                })
                .collect(Collectors.joining(","));
        String receivers = IntStream.range(0, 12)
                .mapToObj(k -> "{'name': 'r" + k + "', " + place(random) + "}")
                .collect(Collectors.joining(","));
        return Media.parse(
                "'grid': {'width': 48, 'depth': 44, 'spacing': 1, 'precision': 'single'}, 'time': {'duration': 1},"
                        + "'edges': {'top': 'free', 'bottom': 'free', 'left': 'rigid', 'right': 'free'}, 'background': 'rock',"
                        + "'materials': {'rock': {'vp': 3000, 'vs': 1700, 'density': 2200}, 'water': {'vp': 1500, 'density': 1000},"
                        + "'void': {'vacuum': true}}, 'shapes': [" + floor + "{'type': 'circle', 'x': "
                        + (25.5 + random.nextDouble())
                        + ", 'z': 23, 'radius': 1.5, 'material': 'void'}], 'sources': [" + sources + "], 'receivers': ["
                        + receivers
                        + "], 'output': {'components': ['vz']}, 'immersion': {'exterior': 'live', 'refine': " + ratio
                        + ", 'recording': {'type': 'rectangle', 'left': 22, 'top': 18, 'right': 30, 'bottom': 26}}");
    }

    private static String place(Random random) {
        return "'x': " + (1 + 14 * random.nextDouble()) + ", 'z': " + (21 + 22 * random.nextDouble());
    }
}
