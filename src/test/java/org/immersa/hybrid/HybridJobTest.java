package org.immersa.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Component;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.SolverKind;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The hybrid solver as a user reaches it: from a model's "solver", through a study. */
class HybridJobTest {
    private static final Model CYLINDER = Bodies.cylinder("fast").withSolvers(SolverKind.HYBRID, null);

    @TempDir
    Path cache;

    private String refusal(Model model) {
        return new Study(cache, 1)
                .check(model).stream()
                        .filter(Problem::isError)
                        .findFirst()
                        .orElseThrow()
                        .message();
    }

    @Test
    void itAgreesWithAnImmersedRunWithinTwoPercent() {
        Study study = new Study(cache, 2);
        Model immersed = Bodies.spaced(Bodies.cylinder("fast"), 5)
                .withImmersion(Immersion.around(Scenes.box(330, 180, 570, 420)))
                .withImmersionSetting("exterior", Immersion.Exterior.LIVE);
        Traces local = study.run(immersed, Mode.LOCAL, Monitor.NONE).traces();
        Traces hybrid = study.run(CYLINDER, Mode.FULL, Monitor.NONE).traces();
        double misfit = Misfit.worst(hybrid.resampled(local.interval(), local.samples()), local);
        assertThat(misfit).isLessThan(0.02);
    }

    @Test
    void comparedWithFiniteDifferencesItsFramesDifferLittle() {
        List<Frame> frames = new ArrayList<>();
        Model model = CYLINDER.withSolvers(SolverKind.HYBRID, SolverKind.FINITE_DIFFERENCE);
        Result result =
                new Study(cache, 2).run(model, Mode.COMPARE, Filming.at(List.of(0.3), frames::add), Monitor.NONE);
        assertThat(result.error().orElseThrow()).isBetween(1e-5, 0.02);
        Snapshot hybrid = frames.get(0).full();
        for (Component component : hybrid.discretisation().recorded()) {
            Misfit misfit = new Misfit();
            for (int k = 0; k < 600; k++) {
                Point point = new Point(20 + k % 30 * 29, 20 + Math.floorDiv(k, 30) * 29);
                misfit.add(
                        new double[] {hybrid.at(component, point)},
                        new double[] {frames.get(0).local().at(component, point)});
            }
            assertThat(misfit.value()).isLessThan(0.03);
        }
    }

    @Test
    void oneThreadAndSeveralGiveTheSameBits() {
        assertThat(Misfit.worst(
                        new Study(cache, 1)
                                .run(CYLINDER, Mode.FULL, Monitor.NONE)
                                .traces(),
                        new Study(cache, 3)
                                .run(CYLINDER, Mode.FULL, Monitor.NONE)
                                .traces()))
                .isZero();
    }

    @Test
    void eachModelThatItCannotTakeIsToldWhy() {
        Model elastic = Scenes.scatterers(4, 0.01).withSolvers(SolverKind.HYBRID, null);
        assertThat(refusal(elastic)).contains("only SH waves");
        assertThat(refusal(Scenes.withEdge(CYLINDER, "left", Edges.Kind.FREE)))
                .contains("left is \"free\"", "half-space");
        assertThat(refusal(Scenes.withEdge(CYLINDER, "top", Edges.Kind.RIGID))).contains("top is \"rigid\"");
        assertThat(refusal(CYLINDER.withMaterial("rock", Schema.with(CYLINDER.material("rock"), "gamma", 0.1))))
                .contains("material \"rock\"", "isotropic");
        assertThat(refusal(Scenes.withShape(
                        CYLINDER,
                        Shape.of(new Geometry.Layer(List.of(new Point(0, 500), new Point(900, 500))), "slow"))))
                .contains("shape 2", "bounded");
        Model cavity = Bodies.cylinder("void").withSolvers(SolverKind.HYBRID, null);
        assertThat(refusal(cavity.withSources(List.of(Bodies.force(450, 300))))).contains("source 1");
        assertThat(refusal(cavity.withSources(List.of(Bodies.force(346, 300))))).contains("within one spacing");
        assertThat(refusal(Bodies.spaced(cavity, 0.3))).contains("nodes on their contour", "2000");
    }

    @Test
    void aCoarseMeshGetsAWarningWhoseCureMendsIt() {
        Model coarse = Bodies.spaced(CYLINDER, 30);
        Problem warning = HybridChecks.of(coarse).get(0);
        assertThat(warning.message()).contains("4 nodes to the shortest wavelength");
        assertThat(HybridChecks.of(warning.cure().edit().apply(coarse))).isEmpty();
    }

    @Test
    void theSameSceneInOtherUnitsGivesTheSameTraces() {
        Model small = CYLINDER.withGrid(new Grid(9e-3, 6e-3, 1e-4, 4, Grid.Precision.DOUBLE))
                .withTime(new Time(6e-6, null))
                .withShapes(List.of(Scenes.disc(4.5e-3, 3e-3, 1e-3, "fast")))
                .withSources(List.of(
                        Source.of(Mechanism.monopole(Equation.SH), 2.03e-3, 2.62e-3, new Wavelet.Ricker(1e6, null))))
                .withReceivers(List.of(Scenes.receiver("r", 3e-3, 3.3e-3)));
        Traces large = new HybridSolver(CYLINDER).run(false, 2, Monitor.NONE).traces();
        Traces tiny = new HybridSolver(small).run(false, 2, Monitor.NONE).traces();
        double[] scaled =
                Arrays.stream(tiny.trace(0, 0)).map(value -> value * 1e-5).toArray();
        assertThat(Misfit.of(scaled, large.trace(0, 0))).isLessThan(1e-4);
    }
}
