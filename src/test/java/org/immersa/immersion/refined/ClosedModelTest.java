package org.immersa.immersion.refined;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.immersa.Media;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.live.LiveExterior;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lossless model with no way out, filled with waves of every length that the coarse grid has, must not gain energy. */
class ClosedModelTest {
    /** The sources have ended by then, and their waves have spread. */
    private static final int SETTLED = 600;

    /** The receivers sample the energy, and so wander about it. */
    private static final double MOST_GAIN = 1.3;

    enum Physics {
        ELASTIC,
        ACOUSTIC,
        SH
    }

    /** What lies above a sloping line through S_rec. A film is a hundredth of a cell thick. */
    enum Above {
        ROCK("'vp': 3000, 'vs': 1700, 'density': 2200"),
        SOFT("'vp': 1800, 'vs': 800, 'density': 1700"),
        MUD("'vp': 1800, 'vs': 200, 'density': 1700"),
        RUBBER("'vp': 1500, 'vs': 80, 'density': 1000"),
        WATER("'vp': 1500, 'density': 1000"),
        FILM("'vp': 1500, 'density': 1000"),
        AIR("'vp': 343, 'density': 1.2"),
        VOID("'vacuum': true");

        final String material;

        Above(String material) {
            this.material = material;
        }
    }

    /** The target leaves each of them little room. */
    enum Outline {
        SQUARE("'type': 'rectangle', 'left': 22, 'top': 18, 'right': 30, 'bottom': 26"),
        CIRCLE("'type': 'circle', 'x': 26, 'z': 22.3, 'radius': 4.4"),
        TILTED("'type': 'rectangle', 'left': 22, 'top': 18.5, 'right': 30, 'bottom': 26.5, 'angle': 30");

        final String surface;

        Outline(String surface) {
            this.surface = surface;
        }
    }

    @Property(seed = "28", tries = 3, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void noiseDoesNotGrow(
            @ForAll Physics physics,
            @ForAll @IntRange(min = 1, max = 4) int reach,
            @ForAll @IntRange(min = 2, max = 4) int ratio,
            @ForAll Above above,
            @ForAll Outline outline,
            @ForAll long seed) {
        Random random = new Random(seed);
        Model model = closed(
                physics,
                2 * reach,
                ratio,
                above,
                17 + random.nextDouble(),
                19 + 5 * random.nextDouble(),
                outline,
                random);
        assertThat(gain(model, 2000)).isLessThan(MOST_GAIN);
    }

    /**
     * Each can feed a wave in its own way: by velocities outside their body, a thick ring, a mirror near S_rec, lopsided
     * interpolation, a Scholte wave, a film's ringing, or slow waves that only the fine grid carries.
     */
    @Tag("verification")
    @ParameterizedTest
    @CsvSource({
        "ELASTIC, 2, 2, VOID, 18.46, 19.1, SQUARE, 4000",
        "ELASTIC, 8, 2, ROCK, 17, 24, CIRCLE, 3000",
        "ELASTIC, 4, 2, VOID, 18.46, 19.1, TILTED, 8000",
        "ACOUSTIC, 4, 2, ROCK, 17, 24, SQUARE, 40000",
        "ELASTIC, 2, 3, WATER, 17, 24, SQUARE, 12000",
        "ELASTIC, 2, 2, FILM, 18.5, 20.9, CIRCLE, 3000",
        "ELASTIC, 4, 2, RUBBER, 20.88, 21.8, SQUARE, 6000",
        "SH, 2, 2, RUBBER, 22.1, 22.1, SQUARE, 6000",
        "ELASTIC, 2, 2, MUD, 21.7, 21.7, CIRCLE, 6000"
    })
    void norDoesItInLongRunsOfTheHardestCases(
            Physics physics, int order, int ratio, Above above, double left, double right, Outline outline, int steps) {
        assertThat(gain(closed(physics, order, ratio, above, left, right, outline, new Random(1)), steps))
                .isLessThan(MOST_GAIN);
    }

    /** Near its cut-off a guided mode hardly leaves the ring, so the least error in that frequency could feed it. */
    @Tag("verification")
    @ParameterizedTest
    @CsvSource({
        "ELASTIC, 8, 8, VOID, 6000",
        "ELASTIC, 24, 3, WATER, 4000",
        "SH, 24, 5, VOID, 10000",
        "ACOUSTIC, 8, 8, VOID, 30000",
        "SH, 14, 14, VOID, 50000"
    })
    void norInAWaveguide(Physics physics, int depth, double thickness, Above round, int steps) {
        Model plate = plate(physics, depth, thickness, round);
        Time record = new Time(steps * Discretisation.of(plate).step(), null);
        assertThat(gain(plate.withTime(record), steps)).isLessThan(MOST_GAIN);
    }

    /** The notch cuts a sheet in two, and each half traps waves on the fine grid that are too quick for the coarse step. */
    @Tag("verification")
    @ParameterizedTest
    @CsvSource({"WATER, 1, 4, 2, 20000", "VOID, 0.8, 2, 4, 4000"})
    void norInAThinSlopingSheet(Above round, double thickness, int order, int ratio, int steps) {
        Model level = plate(Physics.ELASTIC, 24, thickness, round);
        Shape sheet = level.shapes().get(0);
        Model sloping = level.withShape(
                        0, sheet.withGeometry(Schema.with(sheet.geometry(), "angle", round == Above.VOID ? 0.3 : 6.0)))
                .withGrid(Schema.with(level.grid(), "order", order))
                .withImmersionSetting("refine", ratio);
        assertThat(gain(sloping, steps)).isLessThan(MOST_GAIN);
    }

    /** A notched steel plate along the middle of a model, which it may fill. Its sources and receivers lie in it. */
    private static Model plate(Physics physics, int depth, double thickness, Above round) {
        Random random = new Random(1);
        double top = thickness == depth ? 0 : 12.3 - thickness / 2;
        Supplier<String> place =
                () -> "'x': " + (1 + 12 * random.nextDouble()) + ", 'z': " + (top + thickness * random.nextDouble());
        return Media.parse(survey(physics, 48, place, random) + "'grid': {'width': 48, 'depth': " + depth
                + ", 'spacing': 1, 'precision': 'single'}, 'background': 'round', 'materials': {'round': {"
                + round.material + "}, 'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'void': {'vacuum': true}},"
                + "'shapes': [{'type': 'rectangle', 'left': -73, 'right': 125, 'top': " + (top == 0 ? -9 : top)
                + ", 'bottom': " + (top == 0 ? 99 : top + thickness) + ", 'material': 'steel'},"
                + "{'type': 'circle', 'x': 25.9, 'z': " + (top + thickness - 0.8)
                + ", 'radius': 1.5, 'material': 'void'}],"
                + "'immersion': {'exterior': 'live', 'refine': 2, 'recording': {'type': 'rectangle', 'left': 22, 'right': 30,"
                + (top == 0 ? "'top': 0, 'bottom': " + depth : "'top': 9, 'bottom': 17") + "}}");
    }

    /** The energy at the receivers in the last quarter of a run, over that in the first. */
    private static double gain(Model model, int steps) {
        // With no target inside S_rec, nothing would go round the loop.
        assertThat(Surfaces.background(model).shapes()).hasSize(model.shapes().size() - 1);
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

    /** The sources and receivers lie to the left of the fine box. The line's depths are at the two sides. */
    private static Model closed(
            Physics physics,
            int order,
            int ratio,
            Above above,
            double left,
            double right,
            Outline outline,
            Random random) {
        String line = "'material': 'above', 'points': [[0, " + left + "], [48, " + right + "]";
        String layer = above == Above.FILM
                ? "{'type': 'polygon', " + line + ", [48, " + (right - 0.01) + "], [0, " + (left - 0.01) + "]]},"
                : "{'type': 'layer', 'above': true, " + line + "]},";
        Supplier<String> place =
                () -> "'x': " + (1 + 12 * random.nextDouble()) + ", 'z': " + (21 + 22 * random.nextDouble());
        return Media.parse(survey(physics, 24, place, random)
                + "'grid': {'width': 48, 'depth': 44, 'spacing': 1, 'order': "
                + order + ", 'precision': 'single'}, 'background': 'rock',"
                + "'materials': {'rock': {" + Above.ROCK.material + "}, 'above': {" + above.material
                + "}, 'void': {'vacuum': true}},"
                + "'shapes': [" + (above == Above.ROCK ? "" : layer) + "{'type': 'circle', 'x': "
                + (25.5 + random.nextDouble())
                + (order > 4 ? ", 'z': 23, 'radius': 0.8" : ", 'z': 23.7, 'radius': 1.5")
                + ", 'material': 'void'}], 'immersion': {'exterior': 'live', 'refine': " + ratio + ", 'recording': {"
                + outline.surface + "}}");
    }

    /** Reflecting edges, receivers, and forces whose pulses peak from 100 Hz, which is well resolved, to so many times that. */
    private static String survey(Physics physics, double band, Supplier<String> place, Random random) {
        String sources = IntStream.range(0, 24)
                .mapToObj(k -> {
                    double frequency = 100 * Math.pow(band, random.nextDouble());
                    return "{'type': 'force', " + place.get()
                            + (physics == Physics.SH ? "" : ", 'direction': [" + k % 2 + ", " + (1 - k % 2) + "]")
                            + ", 'amplitude': " + Math.sqrt(frequency) + ", 'wavelet': {'type': 'ricker', 'frequency': "
                            + frequency + "}}";
                })
                .collect(Collectors.joining(","));
        String receivers = IntStream.range(0, 12)
                .mapToObj(k -> "{'name': 'r" + k + "', " + place.get() + "}")
                .collect(Collectors.joining(","));
        return "'physics': '" + physics.name().toLowerCase(Locale.ROOT) + "', 'time': {'duration': 1},"
                + "'edges': {'top': 'free', 'bottom': 'free', 'left': 'rigid', 'right': 'free'},"
                + "'sources': [" + sources + "], 'receivers': [" + receivers + "],";
    }
}
