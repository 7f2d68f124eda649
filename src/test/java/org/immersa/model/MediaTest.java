package org.immersa.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.io.ModelFile;
import org.immersa.signal.Misfit;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MediaTest {
    private static final Grid GRID = new Grid(400, 400, 1, 4, Grid.Precision.DOUBLE);

    /** Relative changes of speed at the nodes of a 2 m grid, row by row. */
    private static double[] random(int seed, Grid grid) {
        MaterialField field = Schema.with(
                        Scenes.ROCK, "heterogeneity", new Heterogeneity.VonKarman(0.05, 10, 10.0, 0.5, 0, seed))
                .over(grid);
        return IntStream.range(0, 200 * 200)
                .mapToDouble(k ->
                        field.at(2 * (k % 200), 2 * Math.floorDiv(k, 200)).vp() / Scenes.ROCK.vp() - 1)
                .toArray();
    }

    private static double covariance(double[] a, double[] b, int shift) {
        return IntStream.range(0, a.length - shift)
                .mapToDouble(k -> a[k] * b[k + shift])
                .average()
                .orElseThrow();
    }

    @Test
    void aRandomMediumHasItsDeviationAndCorrelationLength() {
        double[] field = random(1, GRID);
        assertThat(Math.sqrt(covariance(field, field, 0))).isCloseTo(0.05, withinPercentage(8));
        // At a Hurst exponent of one half the correlation is exp(-r/length).
        assertThat(covariance(field, field, 5) / 0.0025).isCloseTo(Math.exp(-1), within(0.06));
        assertThat(covariance(field, field, 5 * 200) / 0.0025).isCloseTo(Math.exp(-1), within(0.06));
    }

    @Test
    void aFinerGridShowsTheSameRandomMediumAndAnotherSeedDoesNot() {
        double[] field = random(1, GRID);
        assertThat(Misfit.of(random(1, Schema.with(GRID, "spacing", 0.5)), field))
                .isLessThan(0.25);
        assertThat(Misfit.of(random(2, GRID), field)).isGreaterThan(1);
    }

    @Test
    void aGradientRunsBetweenItsPointsAndIsLevelBeyond() {
        Gradient gradient =
                new Gradient(new Point(0, 100), new Point(0, 300), 6450.0, null, null, null, Gradient.Ramp.LINEAR);
        MaterialField field = Schema.with(Scenes.ROCK, "gradient", gradient).over(GRID);
        assertThat(DoubleStream.of(0, 150, 400).map(z -> field.at(7, z).vp())).containsExactly(5450.0, 5700.0, 6450.0);
    }

    static Stream<Relief> reliefs() {
        return Stream.of(
                new Relief.Sinusoid(50, 3 * Math.sqrt(2), 0),
                new Relief.Rough(3, 1, 5),
                new Relief.Fractal(3, 100, 1.5, 2, 5, 5));
    }

    @ParameterizedTest
    @MethodSource("reliefs")
    void drapedReceiversFindAReliefOfTheGivenHeight(Relief relief) {
        Model model = Model.blank(GRID, new Time(1, null), "water", Scenes.WATER)
                .withMaterial("rock", Scenes.ROCK)
                .withShapes(List.of(
                        Shape.of(new Geometry.Layer(List.of(new Point(0, 30)), false, relief, false), "rock")));
        double meanSquare = new Receiver.Draped("r", 0, 398, 200, Ground.SEA_FLOOR, 0)
                .stations(model).stream()
                        .mapToDouble(station -> Math.pow(station.position().z() - 30, 2))
                        .average()
                        .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isCloseTo(3, withinPercentage(1));
    }

    @Test
    void aSplinePassesThroughItsPointsWithoutAKink() {
        List<Point> outline = new Geometry.Layer(
                        List.of(new Point(0, 10), new Point(100, 60), new Point(400, 20)), true, null, false)
                .outline(GRID);
        int knot = outline.indexOf(new Point(100, 60));
        assertThat(outline.get(knot - 1).z() + outline.get(knot + 1).z()).isCloseTo(120, within(0.01));
    }

    @Test
    void diffractorsStayInsideTheirRectangle() {
        List<List<Point>> bodies =
                new Geometry.Scatter(10, 20, 50, 40, 200, 4, Geometry.Scatter.Form.MIXED, 3).bodies(GRID);
        assertThat(bodies).hasSize(200);
        assertThat(bodies.stream().flatMap(List::stream))
                .allMatch(p -> p.x() > 9.99 && p.x() < 50.01 && p.z() > 19.99 && p.z() < 40.01);
    }

    @Test
    void receiversOnAnEllipseAreEvenlySpaced() {
        List<Station> loop = new Receiver.Ellipse("e", 0, 0, 30, 10, 25, 400).stations(Scenes.rock(40, 4, 1));
        var gaps = IntStream.range(0, 400)
                .mapToDouble(k ->
                        loop.get(k).position().distance(loop.get((k + 1) % 400).position()))
                .summaryStatistics();
        assertThat(gaps.getMin() / gaps.getMax()).isGreaterThan(0.999);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'vp': 3000, 'vs': 1700, 'density': 2000, 'qp': 0.5 | | | qp is 0.5, but must be at least 2
            'vp': 3000, 'vs': 1700, 'density': 2000, 'delta': 1.5 | | | delta is 1.5
            'vp': 3000, 'density': 2000, 'epsilon': 0.1 | | | a fluid is isotropic
            'vp': 3000, 'vs': 2500, 'density': 2000, 'qp': 2 | | | strain energy is negative
            'vp': 3000, 'vs': 1700, 'density': 2000, 'gradient': {'from': [0, 0], 'to': [0, 9], 'vp': 1800} | | | somewhere vs is 1700
            'vacuum': true | | | none of its materials
            'vp': 3000, 'vs': 1700, 'density': 2000 | | , 'physics': 'sh' | has no source of this type
            'vp': 3000, 'density': 2000 | , 'spread': {'type': 'planeWave', 'length': 1e9} | | the limit is 20000
            'vp': 3000, 'density': 2000 | , 'spread': {'type': 'array', 'step': [9, 0], 'count': 5} | | lies outside the model
            'vp': 3000, 'density': 2000 | | , 'shots': {'count': 5, 'step': [9, 0]} | shot 5, source 1
            """)
    void badValuesAreRefusedByName(String material, @Nullable String source, @Nullable String more, String message) {
        Model model = Media.parse(
                "'grid': {'width': 40, 'depth': 40, 'spacing': 1}, 'time': {'duration': 1}, 'materials': {'m': {"
                        + material + "}}, 'background': 'm',"
                        + "'sources': [{'type': 'explosion', 'x': 20, 'z': 20, 'wavelet': {'type': 'ricker', 'frequency': 9}"
                        + Objects.toString(source, "") + "}]" + Objects.toString(more, ""));
        assertThat(Validation.of(model))
                .singleElement()
                .matches(Problem::isError)
                .extracting(Problem::message)
                .asString()
                .contains(message);
    }

    @Test
    void everyMediumSurvivesItsFile() {
        assertThat(Media.all().values())
                .allSatisfy(model ->
                        assertThat(ModelFile.parse(ModelFile.format(model))).isEqualTo(model));
    }

    @Test
    void everyStarterIsValid() {
        Model model = Scenes.scatterers(4, 0.03);
        Source source = model.sources().get(0);
        Stream<Source> sources = Map.of("wavelet", Wavelet.class, "spread", Spread.class).entrySet().stream()
                .flatMap(key -> Schema.variants(key.getValue()).values().stream()
                        .map(type -> Schema.with(
                                type == Transducer.class ? Starters.driven(model, source) : source,
                                key.getKey(),
                                Starters.of(type, model, null))));
        Stream<Model> surveys = Schema.variants(Receiver.class).values().stream()
                .map(type -> model.withReceivers(List.of((Receiver) Starters.of(type, model, null))));
        assertThat(Stream.concat(sources.map(varied -> model.withSources(List.of(varied))), surveys))
                .allSatisfy(varied -> assertThat(Validation.of(varied)).isEmpty());
    }
}
