package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.io.ModelFile;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Stiffness;
import org.immersa.model.Validation;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnisotropyTest {
    private static final String ZINC =
            "'density': 7100, 'stiffness': {'c11': 165e9, 'c13': 50e9, 'c33': 62e9, 'c55': 39.6e9}";

    private static String typed(double c11, double c13, double c33, double c55) {
        return "'density': 2000, 'stiffness': {'c11': " + c11 + ", 'c13': " + c13 + ", 'c33': " + c33 + ", 'c55': "
                + c55 + "}";
    }

    private static Model block(String material) {
        return Media.parse(
                "'grid': {'width': 24, 'depth': 24, 'spacing': 1, 'precision': 'single'}, 'time': {'duration': 0.1},"
                        + "'materials': {'m': {" + material + "}}, 'background': 'm',"
                        + "'sources': [{'type': 'force', 'x': 9, 'z': 9, 'wavelet': {'type': 'ricker', 'frequency': 50}}]");
    }

    /** No delta can stand for the last three. */
    @ParameterizedTest
    @CsvSource({
        "165e9, 50e9, 62e9, 39.6e9",
        "160e9, 7e9, 14e9, 7e9",
        "20e9, -12e9, 10e9, 3e9",
        "30e9, 4e9, 10e9, 10e9",
        "10e9, 2e9, 8e9, 15e9"
    })
    void anyPositiveDefiniteStiffnessReachesTheSolverAndTheFileAsTyped(double c11, double c13, double c33, double c55) {
        Model model = block(typed(c11, c13, c33, c55));
        assertThat(Validation.of(model)).isEmpty();
        assertThat(ModelFile.parse(ModelFile.format(model))).isEqualTo(model);
        for (Material material : List.of(model.settled("m"), model.settled("m").inStiffness())) {
            Stiffness c = Stiffness.of(material);
            assertThat(new double[] {c.c11(), c.c13(), c.c33(), c.c55()})
                    .containsExactly(new double[] {c11, c13, c33, c55}, org.assertj.core.api.Assertions.within(1.0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"'tilt': 20", "'theta': 20", "'stiffness': {'c15': 1e9}", "'stiffness': {'c35': 1e9}"})
    void aTiltIsRefusedByName(String key) {
        assertThatThrownBy(() -> block("'density': 2000, " + key)).hasMessageContaining("tilt the axes");
    }

    @Test
    void aFaultyStiffnessGetsOneMessage() {
        assertThat(Validation.of(block(typed(10e9, 11e9, 10e9, 3e9))).get(0).message())
                .contains("stiffness.c13", "positive strain energy");
        assertThat(Validation.of(block(ZINC + ", 'vp': 3000")).get(0).message()).contains("only one");
        assertThat(Validation.of(block(ZINC.replace("'c13': 50e9,", ""))).get(0).message())
                .contains("stiffness.c13 is missing");
    }

    @Test
    void crossedFibresAverageToAPositiveDefiniteStiffness() {
        assertThat(Stiffness.averaged(List.of(new Stiffness(100, 0, 1, 0.5), new Stiffness(1, 0, 100, 0.5)), k -> 0.5)
                        .isPositiveDefinite())
                .isTrue();
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource({"20e9, -12e9, 10e9, 3e9", "10e9, 2e9, 8e9, 15e9", "4e9, 7.5e9, 20e9, 2e9"})
    void theEdgesAmplifyNothing(double c11, double c13, double c33, double c55) {
        assertThat(RandomStrata.growth(block(typed(c11, c13, c33, c55)), 3000)).isLessThan(1);
    }

    /** The front of a plane wave moves at the phase speed, whichever way its energy goes. */
    @Tag("verification")
    @ParameterizedTest
    @CsvSource({
        "46.5e9, 14.1e9, 17.5e9, 11.2e9, 0",
        "46.5e9, 14.1e9, 17.5e9, 11.2e9, 40",
        "46.5e9, 14.1e9, 17.5e9, 11.2e9, 90",
        "160e9, 7e9, 14e9, 7e9, 60",
        "30e9, -14e9, 20e9, 4e9, 45"
    })
    void planePWavesHaveTheSpeedOfTheChristoffelEquation(
            double c11, double c13, double c33, double c55, double degrees) {
        double x = Math.sin(Math.toRadians(degrees));
        double z = Math.cos(Math.toRadians(degrees));
        double xx = c11 * x * x + c55 * z * z;
        double zz = c55 * x * x + c33 * z * z;
        double xz = (c13 + c55) * x * z;
        double speed = Math.sqrt(((xx + zz) / 2 + Math.hypot((xx - zz) / 2, xz)) / 2000);
        double motion = Math.atan2(2 * xz, xx - zz) / 2;
        double frequency = speed / 20;
        Model model = Media.parse(
                "'grid': {'width': 200, 'depth': 200, 'spacing': 1, 'precision': 'single'}, 'time': {'duration': "
                        + 75 / speed + "},"
                        + "'materials': {'m': {" + typed(c11, c13, c33, c55) + "}}, 'background': 'm',"
                        + "'sources': [{'type': 'force', 'x': " + (100 - 90 * z) + ", 'z': " + (100 + 90 * x)
                        + ", 'direction': [" + Math.cos(motion) + ", " + Math.sin(motion)
                        + "], 'spread': {'type': 'array', 'count': 181, 'step': [" + z + ", " + -x
                        + "]}, 'wavelet': {'type': 'ricker', 'frequency': " + frequency + "}}],"
                        + "'receivers': [{'name': 'a', 'x': " + (100 + 10 * x) + ", 'z': " + (100 + 10 * z)
                        + "}, {'name': 'b', 'x': " + (100 + 30 * x) + ", 'z': " + (100 + 30 * z) + "}]");
        Traces traces = Scenes.full(model);
        String component = xx > zz ? "vx" : "vz";
        double lag = (peak(traces.trace("b", component)) - peak(traces.trace("a", component))) * traces.interval();
        assertThat(20 / lag).isCloseTo(speed, withinPercentage(0.3));
    }

    /** In samples, by a parabola through the largest value. */
    private static double peak(double[] trace) {
        int n = IntStream.range(1, trace.length - 1)
                .reduce((a, b) -> Math.abs(trace[b]) > Math.abs(trace[a]) ? b : a)
                .orElseThrow();
        return n + (trace[n - 1] - trace[n + 1]) / (2 * (trace[n - 1] - 2 * trace[n] + trace[n + 1]));
    }
}
