package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.immersa.Scenes.*;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.theory.ElasticFullSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ElasticSolverTest {
    @ParameterizedTest
    @CsvSource({"false,DOUBLE", "true,DOUBLE", "true,SINGLE"})
    void offGridSourcesMatchTheClosedFormWithinHalfAPerCentAt34Points(boolean isForce, Grid.Precision precision) {
        Source source = Schema.with(
                isForce ? force(60.3, 61.7, 1, 2) : explosion(60.3, 61.7),
                "wavelet",
                new Wavelet.Ricker(3200.0 / 34, null));
        Point at = new Point(120.4, 100.9);
        Traces traces = full(Model.blank(new Grid(160, 160, 1, 4, precision), new Time(0.065, null), "rock", ROCK)
                .withSources(List.of(source))
                .withReceivers(List.of(receiver("r", at.x(), at.z()))));
        ElasticFullSpace theory = new ElasticFullSpace(ROCK, source);
        double[][] exact = IntStream.range(0, traces.samples())
                .mapToObj(n -> theory.fields(at, n * traces.interval()))
                .toArray(double[][]::new);
        for (int c = 0; c < 5; c++) {
            int component = c;
            assertThat(Misfit.of(
                            traces.trace(0, c),
                            Arrays.stream(exact)
                                    .mapToDouble(row -> row[component])
                                    .toArray()))
                    .as(traces.components().get(c).name())
                    .isLessThan(0.005);
        }
    }

    @ParameterizedTest
    @EnumSource(Edges.Kind.class)
    void swappingAnOffGridSourceAndReceiverGivesTheSameTrace(Edges.Kind top) {
        Model model = withEdge(scatterers(4, 0.04), "top", top);
        double[] there = full(model.withSources(List.of(force(20.3, 0.4, 1, 0)))
                        .withReceivers(List.of(receiver("r", 47.6, 50.2))))
                .trace("r", "vz");
        double[] back = full(model.withSources(List.of(force(47.6, 50.2, 0, 1)))
                        .withReceivers(List.of(receiver("r", 20.3, 0.4))))
                .trace("r", "vx");
        assertThat(Arrays.stream(there).max().orElseThrow()).isPositive();
        assertThat(Misfit.of(there, back)).isLessThan(1e-12);
    }

    @Test
    void halvingTheSpacingKeepsAbsoluteAmplitudes() {
        Model coarse = rock(60, 4, 0.03)
                .withTime(new Time(0.03, 2e-5))
                .withSources(List.of(explosion(20.3, 20.4), force(25, 35.5, 1, 0)))
                .withReceivers(List.of(receiver("r", 41.2, 33.7)));
        assertThat(Misfit.worst(full(coarse), full(coarse.withGrid(Schema.with(coarse.grid(), "spacing", 0.5)))))
                .isBetween(1e-6, 0.01);
    }

    @ParameterizedTest
    @CsvSource({"DOUBLE,1e-9", "SINGLE,1e-4"})
    void theSameSceneInKilometresAndInMillimetresGivesTheSameTraces(Grid.Precision precision, double tolerance) {
        Traces large = full(scaled(1e3, precision));
        Traces small = full(scaled(1e-3, precision));
        assertThat(small.samples()).isEqualTo(large.samples());
        for (int c = 0; c < large.components().size(); c++) {
            // A line force of the same size acts over a million times the length.
            assertThat(Misfit.of(
                            Arrays.stream(large.trace(0, c))
                                    .map(value -> value * 1e6)
                                    .toArray(),
                            small.trace(0, c)))
                    .isLessThan(tolerance);
        }
    }

    private static Model scaled(double unit, Grid.Precision precision) {
        return Model.blank(
                        new Grid(50 * unit, 50 * unit, unit, 4, precision), new Time(0.04 * unit, null), "rock", ROCK)
                .withMaterial("dense", DENSE)
                .withShapes(List.of(disc(30.2 * unit, 20.1 * unit, 5 * unit, "dense")))
                .withSources(List.of(Source.of(
                        new Mechanism.Force(new Point(1, 1)),
                        10.5 * unit,
                        12.2 * unit,
                        new Wavelet.Ricker(160 / unit, null))))
                .withReceivers(List.of(receiver("r", 40.1 * unit, 33.3 * unit)));
    }

    @Test
    void aDelayShiftsTheTraceByJustThatTime() {
        Model model = scatterers(4, 0.04).withTime(new Time(0.04, 5e-5));
        double[] prompt = full(model).trace("inside", "p");
        double[] late = full(model.withSources(List.of(Schema.with(
                        model.sources().get(0), "wavelet", new Wavelet.Ricker(160, 1.5 / 160 + 100 * 5e-5)))))
                .trace("inside", "p");
        assertThat(Misfit.of(Arrays.copyOfRange(late, 100, late.length), Arrays.copyOf(prompt, prompt.length - 100)))
                .isLessThan(1e-6);
    }

    @Test
    void theAbsorbingLayerReturnsUnderAHundredThousandthOfTheWave() {
        Model small = rock(40, 4, 0.035)
                .withSources(List.of(force(12.3, 25, 1, 2)))
                .withReceivers(List.of(receiver("r", 33, 6.5)));
        Model large = rock(240, 4, 0.035)
                .withSources(List.of(force(112.3, 125, 1, 2)))
                .withReceivers(List.of(receiver("r", 133, 106.5)));
        assertThat(Misfit.worst(full(small), full(large))).isLessThan(1e-5);
    }

    @Test
    void aRunThatDivergesStopsAndSaysWhenAndWhere() {
        Model model = rock(120, 4, 1)
                .withMaterial("fast", Material.elastic(12000, 6000, 2000))
                .withShapes(List.of(disc(90, 30, 6, "fast")))
                .withTime(new Time(1, 5.4e-5))
                .withSources(List.of(explosion(60, 60)));
        Discretisation discretisation = Discretisation.of(model);
        Sources sources = new Sources(discretisation, model);
        Solver solver = new Solver(new Medium(discretisation, model, discretisation.whole(), () -> {}), 1, 1);
        solver.drive(sources.footprints(), sources);
        assertThatThrownBy(() -> solver.advance(5000))
                .isInstanceOf(DivergenceException.class)
                .hasMessageMatching(
                        ".*by t = [\\d.]+ ms \\(step \\d{3}\\), around x = (7|8|9)\\d.* m, z = (2|3|4)\\d.* m.*");
    }

    @Test
    void slowGrowthIsStoppedLongBeforeItOverflows() {
        Model model = withAllEdges(
                Model.blank(
                        new Grid(40, 40, 1, 2, Grid.Precision.DOUBLE),
                        new Time(10, 1.002 / (5450 * Math.sqrt(2))),
                        "rock",
                        ROCK),
                Edges.Kind.RIGID);
        Discretisation discretisation = Discretisation.of(model);
        Solver solver = new Solver(new Medium(discretisation, model, discretisation.whole(), () -> {}), 1, 1);
        Footprints node = Footprints.of(
                List.of(new Node(discretisation.equations().waveFields().get(0), 20, 20)));
        solver.drive(node, (step, values) -> values[0] = step == 0 ? 1 : 0);
        double[][] trace = new double[1][5000];
        solver.record(node, Outlet.Sink.addingTo(trace));
        assertThatThrownBy(() -> solver.advance(5000)).isInstanceOf(DivergenceException.class);
        assertThat(Arrays.stream(trace[0]).map(Math::abs).max().orElseThrow()).isLessThan(1e15 * trace[0][0]);
    }
}
