package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.io.Samples;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.theory.Waveguide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WaveguideTest {
    private static final Material ALUMINIUM = Material.elastic(6320, 3130, 2700);

    private static Model plate(int length, double source, double duration) {
        return Media.parse("'grid': {'width': " + length
                + ", 'depth': 16, 'spacing': 1, 'precision': 'single'}, 'time': {'duration': " + duration
                + "}, 'edges': {'top': 'free', 'bottom': 'free'}, 'materials': {'al': {'vp': 6320, 'vs': 3130, 'density': 2700}}, 'background': 'al',"
                + "'sources': [{'type': 'force', 'x': " + source
                + ", 'z': 0, 'wavelet': {'type': 'toneBurst', 'frequency': 37.5, 'cycles': 4}}],"
                + "'receivers': [{'name': 'r', 'x': " + (source + 80) + ", 'z': 0}]");
    }

    @Property(seed = "11", tries = 4, shrinking = ShrinkingMode.OFF)
    void nothingGrowsInTheEdgesOfRandomStrata(@ForAll @IntRange(min = 1000, max = 9999) int seed) {
        assertBounded(seed, "elastic", 4, 3000);
    }

    /** Thin plates, a sliver beside a void, stiff lids, air on soft ground and delta far above epsilon, and then other physics. */
    @Tag("verification")
    @ParameterizedTest
    @CsvSource({
        "7, elastic, 4",
        "73, elastic, 4",
        "121, elastic, 4",
        "192, elastic, 4",
        "542, elastic, 4",
        "723, elastic, 4",
        "855, elastic, 4",
        "869, elastic, 4",
        "1486, elastic, 4",
        "2022, elastic, 4",
        "3873, elastic, 4",
        "58, poroelastic, 4",
        "69, poroelastic, 4",
        "143, poroelastic, 2",
        "121, poroelastic, 4",
        "19, acoustic, 4",
        "19, sh, 4",
        "19, electromagnetic, 4"
    })
    void nothingGrowsInTheHardestStrata(int seed, String physics, int order) {
        assertBounded(seed, physics, order, 9000);
    }

    @Tag("verification")
    @ParameterizedTest
    @ValueSource(ints = {14, 17, 23})
    void aSmallBodyThatAnEdgeCutsGrowsNothingInAPlainLayer(int seed) {
        Model model = Media.parse(RandomStrata.cutBody(seed * 7919L * 104729));
        assertThat(Discretisation.of(model).whole()).isEqualTo(Patch.whole(model));
        assertThat(RandomStrata.growth(model, 7000)).isLessThan(1.1);
    }

    @Test
    void aPlateThatWavesCrossOnlyAFewTimesKeepsItsPlainLayers() {
        double crossing = 60 / ALUMINIUM.vp();
        Function<Integer, Model> thick = length -> Media.parse("'grid': {'width': " + length
                + ", 'depth': 60, 'spacing': 1, 'precision': 'single'}, 'time': {'duration': " + 6.9 * crossing
                + "}, 'edges': {'top': 'free', 'bottom': 'free'}, 'materials': {'al': {'vp': 6320, 'vs': 3130, 'density': 2700}}, 'background': 'al',"
                + "'sources': [{'type': 'force', 'x': " + length / 2
                + ", 'z': 0, 'wavelet': {'type': 'ricker', 'frequency': 200}}],"
                + "'receivers': [{'name': 'r', 'x': " + (length / 2 + 20) + ", 'z': 0}]");
        Model cut = thick.apply(60);
        assertThat(Discretisation.of(cut).whole()).isEqualTo(Patch.whole(cut));
        assertThat(Misfit.worst(Scenes.full(cut), Scenes.full(thick.apply(440))))
                .isLessThan(1e-3);
        assertThat(Discretisation.of(cut.withTime(new Time(7.3 * crossing, null)))
                        .whole()
                        .x()
                        .low()
                        .cells())
                .isEqualTo(100);
    }

    private static void assertBounded(int seed, String physics, int order, int steps) {
        // Neighbouring seeds would begin with nearly the same number.
        String keys = RandomStrata.keys(seed * 7919L * 104729, physics, order);
        assertThat(RandomStrata.growth(Media.parse(keys), steps)).as(keys).isLessThan(1.1);
    }

    @Tag("verification")
    @Test
    void lambWavesLeaveAPlateWithLittleEcho() {
        Traces cut = Scenes.full(plate(300, 160, 0.6));
        Traces endless = Scenes.full(plate(3600, 1760, 0.6));
        for (String component : List.of("vx", "vz")) {
            assertThat(Misfit.of(cut.trace("r", component), endless.trace("r", component)))
                    .isLessThan(1e-3);
        }
    }

    /** The P wave is 120 cells long. A layer of 100 cells would echo over 2 %. */
    @Tag("verification")
    @Test
    void aFinerGridDoesNotMakeTheEndsOfAPlateEchoMore() {
        BiFunction<Integer, Integer, Traces> coated =
                (width, source) -> Scenes.full(Media.parse("'grid': {'width': " + width
                        + ", 'depth': 120, 'spacing': 1, 'precision': 'single'}, 'time': {'duration': 0.32}, 'edges': {'top': 'free', 'bottom': 'free'},"
                        + "'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'coat': {'vp': 2300, 'vs': 950, 'density': 1100}},"
                        + "'background': 'steel', 'shapes': [{'type': 'layer', 'points': [[0, 22]], 'above': true, 'material': 'coat'}],"
                        + "'sources': [{'type': 'force', 'x': " + source
                        + ", 'z': 120, 'wavelet': {'type': 'toneBurst', 'frequency': 50, 'cycles': 3}}],"
                        + "'receivers': [{'name': 'r', 'x': " + (source - 20) + ", 'z': 120}]"));
        assertThat(Misfit.worst(coated.apply(600, 240), coated.apply(1600, 800)))
                .isLessThan(0.007);
    }

    @Test
    void onlyWhatLiesAlongAnEdgeThickensItsLayer() {
        Model ground = Media.parse(
                "'grid': {'width': 60, 'depth': 60, 'spacing': 1}, 'time': {'duration': 1}, 'edges': {'top': 'free'},"
                        + "'materials': {'rock': {'vp': 4000, 'vs': 2300, 'density': 2400, 'epsilon': 0.2, 'delta': 0.1},"
                        + "'shale': {'vp': 3000, 'vs': 1600, 'density': 2200}, 'void': {'vacuum': true}}, 'background': 'rock',"
                        + "'shapes': [{'type': 'layer', 'points': [[0, 20.3]], 'above': true, 'material': 'shale'},"
                        + "{'type': 'rectangle', 'left': 5, 'top': 9, 'right': 55, 'bottom': 12, 'material': 'void'}], 'sources': []");
        assertThat(Discretisation.of(ground).whole()).isEqualTo(Patch.whole(ground));
        Patch.Span x = Discretisation.of(
                        ground.withShape(1, ground.shapes().get(1).withGeometry(Scenes.box(5, 9, 60, 12))))
                .whole()
                .x();
        assertThat(List.of(x.low().cells(), x.high().cells())).containsExactly(20, 100);
    }

    @Tag("verification")
    @Test
    void theSamplesWaveHasTheSpeedOfTheA0Mode() {
        Model sample = Samples.read("lamb-notch").withImmersion(null);
        Traces traces = Scenes.full(sample.withShapes(List.of()).withTime(new Time(6e-5, null)));
        // A fast half-space of no weight leaves the layer free.
        double expected = new Waveguide(ALUMINIUM, 0.005, Material.elastic(2e4, 1e4, 1e-6), false)
                .modes(1.4e5, 1)
                .get(0)
                .phaseSpeed();
        double lag = tone(traces, "near").divide(tone(traces, "before")).arg();
        double turns = Math.rint(1.4e5 * 0.02 / expected - lag / (2 * Math.PI));
        assertThat(1.4e5 * 0.02 / (turns + lag / (2 * Math.PI))).isCloseTo(expected, withinPercentage(0.5));
    }

    private static Complex tone(Traces traces, String receiver) {
        double[] trace = traces.trace(receiver, "vz");
        Complex sum = Complex.ZERO;
        for (int n = 0; n < trace.length; n++) {
            sum = sum.add(
                    Complex.ofCis(-2 * Math.PI * 1.4e5 * n * traces.interval()).multiply(trace[n]));
        }
        return sum;
    }
}
