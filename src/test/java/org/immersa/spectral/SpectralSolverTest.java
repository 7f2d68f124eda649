package org.immersa.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.immersa.spectral.Layered.ROCK;
import static org.immersa.spectral.Layered.WATER;
import static org.immersa.spectral.Layered.force;
import static org.immersa.spectral.Layered.surveyed;
import static org.immersa.spectral.Layered.withLayer;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Heterogeneity;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.SpectralSettings;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.system.Failures;
import org.immersa.theory.ElasticFullSpace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SpectralSolverTest {
    private static Model small(Material material, Mechanism mechanism) {
        return surveyed(Layered.of(400, 320, 5, 0.42, material), mechanism, 103, 87, 10, 330, 60, 290, 281);
    }

    static Stream<Mechanism> mechanisms() {
        return Stream.of(force(1, 2), new Mechanism.Explosion());
    }

    @ParameterizedTest
    @MethodSource("mechanisms")
    void anUnboundedSolidGivesTheClosedFormInAbsoluteAmplitude(Mechanism mechanism) {
        Model model = small(ROCK, mechanism);
        Traces traces = Layered.traces(model);
        ElasticFullSpace exact = new ElasticFullSpace(ROCK, model.sources().get(0));
        Point position = model.stations().get(1).position();
        double[][] fields = IntStream.range(0, traces.samples())
                .mapToObj(n -> exact.fields(position, n * traces.interval()))
                .toArray(double[][]::new);
        for (int c = 0; c < fields[0].length; c++) {
            int component = c;
            double[] expected = Arrays.stream(fields)
                    .mapToDouble(values -> values[component])
                    .toArray();
            assertThat(Misfit.of(traces.trace(1, c), expected))
                    .as(traces.components().get(c).name())
                    .isLessThan(0.003);
        }
    }

    static Stream<Model> scenes() {
        Material shale = Schema.with(Schema.with(ROCK, "epsilon", 0.2), "delta", 0.1);
        Material lossy = Schema.with(Schema.with(shale, "qp", 20.0), "qs", 10.0);
        Material dense = Material.elastic(3300, 1900, 2800);
        Material random = Schema.with(ROCK, "heterogeneity", new Heterogeneity.VonKarman(0.05, 60, null, 0.8, 0.5, 3));
        Model sea = withLayer(small(Schema.with(WATER, "qp", 30.0), new Mechanism.Explosion()), 182.5, ROCK);
        return Stream.of(
                titled("lossy anisotropic solid", small(lossy, new Mechanism.DoubleCouple(30, 90, 90))),
                titled(
                        "dipole over a rigid floor",
                        Scenes.withEdge(
                                small(ROCK, new Mechanism.Dipole(new Point(1, 2))), "bottom", Edges.Kind.RIGID)),
                titled("lossy sea on rock", Scenes.withEdge(sea, "top", Edges.Kind.FREE)),
                titled(
                        "acoustic",
                        Schema.with(
                                withLayer(small(ROCK, new Mechanism.Explosion()), 180, dense),
                                "physics",
                                Equation.ACOUSTIC)),
                titled(
                        "body in a random medium",
                        Schema.with(
                                Scenes.withShape(
                                        small(random, new Mechanism.SWave()).withMaterial("dense", dense),
                                        Scenes.disc(210, 170, 50, "dense")),
                                "spectral",
                                new SpectralSettings(8.0, null))));
    }

    private static Model titled(String title, Model model) {
        return Schema.with(model, "title", title);
    }

    @Tag("verification")
    @ParameterizedTest
    @MethodSource("scenes")
    void itAgreesWithFiniteDifferences(Model model) {
        assertThat(Layered.disagreement(model)).as(model.title()).isBetween(1e-6, 0.015);
    }

    @Test
    void aLongWaveThatGrazesTheTopAndTheBottomIsAbsorbed() {
        Model model = Media.parse("'physics': 'acoustic', 'solver': 'spectral', 'spectral': {'spacing': 6},"
                + "'grid': {'width': 600, 'depth': 120, 'spacing': 5}, 'time': {'duration': 0.65},"
                + "'materials': {'water': {'vp': 1500, 'density': 1000}}, 'background': 'water',"
                + "'sources': [{'type': 'explosion', 'x': 20, 'z': 60, 'wavelet': {'type': 'ricker', 'frequency': 10}}],"
                + "'receivers': [{'name': 'far', 'x': 580, 'z': 60}]");
        Traces traces = Layered.traces(model);
        assertThat(Misfit.worst(traces, Cases.closedForm(model, traces))).isLessThan(0.012);
    }

    @Test
    void threadsChangeNoBit() {
        Model model = Schema.with(
                        withLayer(small(WATER, force(1, 1)), 180, ROCK), "spectral", new SpectralSettings(6.0, null))
                .withTime(new Time(0.02, null));
        Traces several = new Study(Path.of("target", "unused-cache"), 3)
                .run(model, Mode.FULL, Monitor.NONE)
                .traces();
        assertThat(several.trace("1", "vz")).isEqualTo(Layered.traces(model).trace("1", "vz"));
        assertThat(several.value(1, 1, several.samples() - 1)).isNotZero();
    }

    @Test
    void singlePrecisionKeepsFourDigitsInWater() {
        Model model = small(WATER, new Mechanism.Explosion());
        assertThat(Misfit.worst(Layered.traces(Scenes.inSinglePrecision(model)), Layered.traces(model)))
                .isBetween(1e-9, 1e-4);
    }

    @Test
    void theSameSceneInMillimetresAndKilohertzGivesTheSameTraces() {
        Model model = small(ROCK, force(1, 2));
        Model tiny = surveyed(Layered.of(0.4, 0.32, 0.005, 0.42e-3, ROCK), force(1, 2), 0.103, 0.087, 1e4, 0.33, 0.06);
        double[] scaled = Arrays.stream(Layered.traces(tiny).trace("0", "vz"))
                .map(value -> value / 1000)
                .toArray();
        assertThat(Misfit.of(scaled, Layered.traces(model).trace("0", "vz"))).isLessThan(1e-8);
    }

    @Test
    void aRunThatBlowsUpSaysWhenAndWhere() {
        Model model = small(ROCK, force(1, 2));
        double step = 2 * new SpectralGrid(model).stableStep();
        SpectralGrid grid = new SpectralGrid(Schema.with(model, "spectral", new SpectralSettings(null, step)));
        assertThatThrownBy(() -> new SpectralSolver(grid, List.of(), 1, Monitor.NONE).finish())
                .satisfies(fault ->
                        assertThat(Failures.explain(fault).orElseThrow()).contains("diverged at", "near ("));
    }
}
