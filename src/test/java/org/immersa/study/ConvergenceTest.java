package org.immersa.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.model.BadInputException;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.run.Convergence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvergenceTest {
    private final Study study = new Study(Path.of("target", "unused-cache"), 2);

    private Convergence check(Model model) {
        return ConvergenceCheck.of(study, study.run(model, Mode.FULL, Monitor.NONE), Monitor.NONE);
    }

    private static Model open(String physics, int order, double frequency) {
        return Media.parse("'physics': '" + physics + "', 'grid': {'width': 80, 'depth': 60, 'spacing': 1, 'order': "
                + order + "}, 'time': {'duration': 0.07},"
                + "'materials': {'rock': {'vp': 3000, 'vs': 1700, 'density': 2000}}, 'background': 'rock',"
                + "'sources': [{'type': 'force', 'x': 10.3, 'z': 20, 'wavelet': {'type': 'ricker', 'frequency': "
                + frequency + "}}], 'receivers': [{'name': 'r', 'x': 66, 'z': 41.5}]");
    }

    @ParameterizedTest
    @CsvSource({"elastic, 2, 60", "elastic, 4, 130", "elastic, 8, 130", "acoustic, 4, 100", "sh, 6, 160"})
    void theEstimateIsWithinAFactorOfTwoOfTheErrorAgainstTheClosedForm(String physics, int order, double frequency) {
        Model model = open(physics, order, frequency);
        Traces traces = Scenes.full(model);
        Traces exact = Cases.closedForm(model, traces);
        Convergence convergence = check(model);
        assertThat(convergence.worst() / Misfit.worst(traces, exact)).isBetween(0.5, 2.0);
        assertThat(convergence.byTrace()).hasSize(traces.components().size());
        assertThat(convergence.doubts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2, 0.01", "4, 0.001"})
    void soItIsForAPipe(int order, double radius) {
        Model pipe = Cases.withGrid(Cases.model("metal-pipe"), "order", order)
                .withShapes(List.of(Scenes.disc(0.12, 0.13, radius, "pec")));
        Traces traces = Scenes.full(pipe);
        double error = Misfit.of(
                traces.trace("r", "ey"), Cases.closedForm(pipe, traces).trace("r", "ey"));
        assertThat(check(pipe).byTrace().get("r.ey") / error).isBetween(0.5, 2.0);
    }

    @Test
    void soItIsForTheSpectralSolver() {
        Model model = ConvergenceCheck.withSpacing(open("acoustic", 4, 100).withSolvers(SolverKind.SPECTRAL, null), 6);
        Traces traces = study.run(model, Mode.FULL, Monitor.NONE).traces();
        double error = Misfit.worst(traces, Cases.closedForm(model, traces));
        assertThat(error).isGreaterThan(0.01);
        assertThat(check(model).worst() / error).isBetween(0.5, 2.0);
    }

    @Test
    void soItIsForTheHybridSolver() {
        Model model =
                Media.parse("'physics': 'sh', 'solver': 'hybrid', 'grid': {'width': 80, 'depth': 60, 'spacing': 4},"
                        + "'time': {'duration': 0.08}, 'background': 'rock',"
                        + "'materials': {'rock': {'vs': 1700, 'density': 2000}, 'soft': {'vs': 1000, 'density': 1500}},"
                        + "'shapes': [{'type': 'circle', 'x': 40, 'z': 30, 'radius': 8, 'material': 'soft'}],"
                        + "'sources': [{'type': 'force', 'x': 10, 'z': 20, 'wavelet': {'type': 'ricker', 'frequency': 60}}],"
                        + "'receivers': [{'name': 'r', 'x': 66, 'z': 41.5}]");
        Traces traces = study.run(model, Mode.FULL, Monitor.NONE).traces();
        Traces fine = study.run(ConvergenceCheck.withSpacing(model, 1), Mode.FULL, Monitor.NONE)
                .traces();
        double error = Misfit.worst(traces, fine.resampled(traces.interval(), traces.samples()));
        assertThat(error).isGreaterThan(0.003);
        assertThat(check(model).worst() / error).isBetween(0.5, 2.0);
    }

    @Test
    void aWallBetweenNodesCountsInFull() {
        Model model = Cases.model("wall-between-nodes");
        double error = Cases.error(Scenes.full(model), Scenes.full(Cases.withGrid(model, "spacing", 2.0)), "a.p");
        assertThat(error).isGreaterThan(0.05);
        assertThat(check(model).byTrace().get("a.p") / error).isBetween(0.5, 2.0);
    }

    @Test
    void aFaintArrivalThatIsFarOffIsNotHiddenByAStrongOne() {
        // The force points nearly at the receiver, so its short and much dispersed S wave is faint there.
        Model model = open("elastic", 4, 190);
        Model aimed = model.withSources(
                List.of(Schema.with(model.sources().get(0), "mechanism", new Mechanism.Force(new Point(1, 0.42)))));
        Convergence convergence = check(aimed);
        List<Convergence.Arrival> arrivals = convergence.byArrival().get("r");
        assertThat(arrivals.get(0).db()).isZero();
        assertThat(arrivals.get(1).time()).isBetween(0.04, 0.048);
        assertThat(arrivals.get(1).error()).isGreaterThan(3 * convergence.worst());
        assertThat(convergence.doubts()).anyMatch(doubt -> doubt.contains("below the strongest"));
    }

    @Test
    void whatAFinerGridCannotCureIsFlagged() {
        Model model = open("acoustic", 4, 100);
        assertThat(check(model.withReceivers(List.of(Scenes.receiver("on", 10.3, 20))))
                        .doubts())
                .anyMatch(doubt -> doubt.contains("does not converge"));
        assertThat(check(open("acoustic", 2, 700)).doubts()).anyMatch(doubt -> doubt.contains("may be larger"));
        assertThat(check(model.withSources(
                                List.of(Schema.with(model.sources().get(0), "wavelet", new Wavelet.Ricker(100, 0.0)))))
                        .doubts())
                .anyMatch(doubt -> doubt.contains("cut off"));
        assertThat(check(Cases.model("source-on-free-edge")).doubts())
                .anyMatch(doubt -> doubt.contains("nothing arrives"));
        assertThatThrownBy(() -> check(model.withReceivers(List.of())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no receiver");
    }
}
