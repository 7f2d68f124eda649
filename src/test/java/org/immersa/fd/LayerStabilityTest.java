package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Model;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A plain PML amplifies some wave in each of these models. */
@Tag("verification")
class LayerStabilityTest {
    private static final String STEEL = "'vp': 5715, 'vs': 3122, 'density': 7932";

    static Stream<List<String>> models() {
        return Stream.of(
                List.of(STEEL + ", 'delta': 0.5", STEEL + ", 'delta': 0.5", ""),
                List.of(STEEL, STEEL, "'top': 'free', 'bottom': 'free'"),
                List.of("'vp': 2000, 'vs': 600, 'density': 1800", STEEL, "'top': 'free'"),
                List.of(
                        "'vp': 5450, 'vs': 3200, 'density': 2000",
                        "'vp': 5450, 'vs': 3200, 'density': 2000",
                        "'top': 'free', 'bottom': 'rigid', 'cells': 10"),
                List.of("'vacuum': true", STEEL, "'bottom': 'free'"),
                List.of("'vp': 1490, 'density': 1000", STEEL, ""));
    }

    @ParameterizedTest
    @MethodSource("models")
    void wavesDoNotGrowInTheAbsorbingLayers(List<String> upperLowerAndEdges) {
        Model model = Media.parse(
                "'grid': {'width': 40, 'depth': 45, 'spacing': 1, 'precision': 'single'}, 'time': {'duration': 2.5},"
                        + "'materials': {'upper': {" + upperLowerAndEdges.get(0) + "}, 'lower': {"
                        + upperLowerAndEdges.get(1) + "}},"
                        + "'edges': {" + upperLowerAndEdges.get(2)
                        + "}, 'background': 'upper', 'shapes': [{'type': 'layer', 'points': [[0, 30.5]], 'material': 'lower'}],"
                        + "'sources': [{'type': 'force', 'x': 20, 'z': 33, 'wavelet': {'type': 'ricker', 'frequency': 100}}], 'receivers': [{'name': 'r', 'x': 0, 'z': 31}]");
        double[] trace = Scenes.full(model).trace("r", "vz");
        double late = Arrays.stream(trace, trace.length * 9 / 10, trace.length)
                .map(Math::abs)
                .max()
                .orElseThrow();
        assertThat(late)
                .isLessThan(0.01
                        * Arrays.stream(trace, 0, 1000).map(Math::abs).max().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({
        "2500, 1200, 1000, 4, 0.5",
        "2500, 1200, 1000, 2, 0.8",
        "5712, 3356, 1.2, 2, 0.55",
        "1700, 400, 1000, 2, 0.45"
    })
    void aContactThatRunsIntoTheLayersGrowsNoWaveOfItsOwn(
            double vp, double vs, double fluidDensity, int order, double offset) {
        double step = 0.32 / vp;
        Model model = Media.parse("'grid': {'width': 16, 'depth': 30, 'spacing': 1, 'order': " + order
                + "}, 'time': {'duration': " + 10_000 * step + ", 'step': " + step + "},"
                + "'materials': {'solid': {'vp': " + vp + ", 'vs': " + vs
                + ", 'density': 1900}, 'fluid': {'vp': 1500, 'density': " + fluidDensity + "}}, 'background': 'fluid',"
                + "'shapes': [{'type': 'layer', 'points': [[0, " + (14 + offset) + "]], 'material': 'solid'}],"
                + "'sources': [{'type': 'force', 'x': 8, 'z': 15.5, 'wavelet': {'type': 'ricker', 'frequency': "
                + 0.02 / step + "}}], 'receivers': [{'name': 'r', 'x': 2, 'z': 15}]");
        double[] trace = Scenes.full(model).trace("r", "vz");
        assertThat(Misfit.peak(Arrays.copyOfRange(trace, 9000, 10_000)))
                .isLessThan(Misfit.peak(Arrays.copyOf(trace, 1000)));
    }
}
