package org.immersa.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormTest {
    private static Model scene(String physics, String source, String body, String keys) {
        return Media.parse("'physics': '" + physics
                + "', 'grid': {'width': 60, 'depth': 60, 'spacing': 0.5}, 'time': {'duration': 0.09},"
                + "'materials': {'host': {'vp': 1500, 'vs': 1500, 'density': 1000, 'qp': 50}, 'body': {" + body
                + "}}, 'background': 'host',"
                + "'sources': [{'type': " + source
                + ", 'x': 10.2, 'z': 12.4, 'wavelet': {'type': 'ricker', 'frequency': 60}}],"
                + "'receivers': [{'name': 'a', 'x': 50.3, 'z': 20.1}, {'name': 'b', 'x': 33, 'z': 37}], " + keys);
    }

    private static double misfit(Model model) {
        Traces traces = Scenes.full(model);
        return Misfit.overall(
                traces, ClosedForm.of(model).orElseThrow().traces(traces.interval(), traces.samples(), () -> {}));
    }

    @ParameterizedTest
    @ValueSource(strings = {"acoustic", "sh"})
    void imagesMatchARunBetweenFreeAndRigidEdges(String physics) {
        assertThat(misfit(scene(
                        physics,
                        "'dipole', 'direction': [1, 2]",
                        "'vacuum': true",
                        "'edges': {'top': 'free', 'bottom': 'rigid', 'left': 'rigid'}")))
                .isLessThan(0.01);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            acoustic | 'vp': 1100, 'density': 1500, 'qp': 10
            acoustic | 'vacuum': true
            sh | 'vacuum': true
            """)
    void theCylinderSeriesMatchesARunInsideAndOut(String physics, String body) {
        assertThat(misfit(scene(
                        physics,
                        "'force'",
                        body,
                        "'shapes': [{'type': 'circle', 'x': 35, 'z': 35, 'radius': 10, 'material': 'body'}]")))
                .isLessThan(0.02);
    }

    @Test
    void theElasticFormsInFrequencyAndInTimeAgree() {
        for (Source source : List.of(Scenes.explosion(10, 10), Scenes.force(10, 10, 1, 2))) {
            Model model = Scenes.rock(60, 4, 0.03)
                    .withSources(List.of(source))
                    .withReceivers(List.of(Scenes.receiver("r", 40, 30)));
            Traces traces = ClosedForm.of(model).orElseThrow().traces(3e-4, 100, () -> {});
            ElasticFullSpace inTime = new ElasticFullSpace(Scenes.ROCK, source);
            double[][] expected = IntStream.range(0, 100)
                    .mapToObj(n -> inTime.fields(new Point(40, 30), n * 3e-4))
                    .toArray(double[][]::new);
            IntStream.range(0, 5)
                    .forEach(c -> assertThat(Misfit.of(
                                    traces.trace(0, c),
                                    Arrays.stream(expected)
                                            .mapToDouble(fields -> fields[c])
                                            .toArray()))
                            .isLessThan(1e-3));
        }
    }

    @Test
    void thereIsNoneForAModelOutsideItsScope() {
        assertThat(Stream.of("vti", "random medium", "free surface", "acoustic"))
                .allMatch(
                        name -> ClosedForm.of(Objects.requireNonNull(Media.all().get(name)))
                                .isEmpty());
    }
}
