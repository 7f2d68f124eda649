package org.immersa.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.immersa.hybrid.Bodies.PULSE;
import static org.immersa.hybrid.Bodies.cylinder;
import static org.immersa.hybrid.Bodies.force;
import static org.immersa.hybrid.Bodies.surveyed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whole records against finite differences, in absolute amplitude. */
class HybridSolverTest {
    private static Traces hybrid(Model model) {
        assertThat(HybridChecks.of(model)).noneMatch(Problem::isError);
        return new HybridSolver(model).run(false, 2, Monitor.NONE).traces();
    }

    private static double misfit(Traces traces, Traces reference) {
        return Misfit.worst(traces.resampled(reference.interval(), reference.samples()), reference);
    }

    private static double againstFiniteDifferences(Model model, double spacing) {
        return misfit(hybrid(model), Scenes.full(Bodies.spaced(model, spacing)));
    }

    /** They draw nearer as the spacing is halved, until they agree to about 1e-3, which is no test of the grid any more. */
    private static void assertFiniteDifferencesConvergeToIt(Model model, double spacing) {
        Traces exact = hybrid(model);
        double coarse = misfit(exact, Scenes.full(Scenes.inSinglePrecision(Bodies.spaced(model, 2 * spacing))));
        double fine = misfit(exact, Scenes.full(Scenes.inSinglePrecision(Bodies.spaced(model, spacing))));
        assertThat(fine).isLessThan(Math.max(0.6 * coarse, 1.5e-3)).isLessThan(0.02);
    }

    @Test
    void withoutBodiesItGivesTheBackgroundsWaves() {
        assertThat(againstFiniteDifferences(cylinder("rock").withShapes(List.of()), 4))
                .isLessThan(0.003);
    }

    @Test
    void aCylinderScattersAsInFiniteDifferences() {
        assertThat(againstFiniteDifferences(cylinder("fast"), 4)).isLessThan(0.01);
    }

    @Test
    void lossAndAnisotropyActAsInFiniteDifferences() {
        Material body = Schema.with(Schema.with(Bodies.solid(2500, 2400), "qs", 8.0), "gamma", 0.2);
        Model model = cylinder("fast")
                .withMaterial("fast", body)
                .withMaterial("rock", Schema.with(Bodies.solid(3000, 2750), "qs", 25.0));
        assertThat(againstFiniteDifferences(model, 4)).isLessThan(0.02);
    }

    @Test
    void sourcesMayLieInABodyAndMayBeDipoles() {
        Source dipole =
                Schema.with(Source.of(new Mechanism.Dipole(new Point(1, 2)), 200, 200, PULSE), "amplitude", 50.0);
        Model model = cylinder("fast").withSources(List.of(force(391, 322), dipole));
        assertThat(againstFiniteDifferences(model, 4)).isLessThan(0.02);
    }

    @Test
    @Tag("verification")
    void finiteDifferencesConvergeToItsFilledValley() {
        assertFiniteDifferencesConvergeToIt(Bodies.spaced(Bodies.valley("slow"), 6), 1.25);
    }

    @Test
    @Tag("verification")
    void finiteDifferencesConvergeToItsOverlappingBodiesWithAHoleAndACavity() {
        Model model = cylinder("fast")
                .withShapes(List.of(
                        Scenes.disc(450, 300, 100, "fast"),
                        Shape.of(Scenes.box(500, 340, 620, 440), "slow"),
                        Scenes.disc(420, 330, 25, "void"),
                        Scenes.disc(330, 150, 40, "void")));
        assertFiniteDifferencesConvergeToIt(Bodies.spaced(model, 5), 1.25);
    }

    @Test
    void framesShowWhatReceiversRecord() {
        Model model = surveyed(
                Bodies.canyon("fast", 10),
                force(250, 400),
                new Point(800, 0),
                new Point(450, 100),
                new Point(710, 470),
                new Point(350, 150));
        HybridSolver.Waves waves = new HybridSolver(model).run(true, 2, Monitor.NONE);
        Traces traces = waves.traces();
        for (int c = 0; c < 3; c++) {
            Misfit misfit = new Misfit();
            for (int n = 0; n < traces.samples(); n += 16) {
                for (int station = 0; station < 4; station++) {
                    Traces.Station at = traces.stations().get(station);
                    double[] shown = waves.at(n * traces.interval())
                            .sample(traces.components().get(c).name(), new double[] {at.x()}, new double[] {at.z()});
                    misfit.add(shown, new double[] {traces.value(station, c, n)});
                }
            }
            assertThat(misfit.value()).isLessThan(0.01);
        }
    }

    @Test
    void anEditInsideABodyReusesTheGreenMatricesAndAMovedContourDoesNot() {
        Model edited = Scenes.withShape(cylinder("slow"), Scenes.disc(430, 310, 30, "void"));
        Model moved = edited.withShape(0, Scenes.disc(451, 300, 100, "slow"));
        List<String> phases = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(String phase, double fraction) {
                if (fraction == 0) {
                    phases.add(phase);
                }
            }
        };
        List<Traces> runs = Stream.of(moved, edited, moved, cylinder("fast"), edited)
                .map(model -> new HybridSolver(model).run(false, 1, monitor).traces())
                .toList();
        assertThat(phases.subList(1, 5).stream().map(phase -> phase.contains("stored")))
                .containsExactly(false, false, false, true);
        assertThat(Misfit.worst(runs.get(4), runs.get(1))).isZero();
        assertThat(Misfit.worst(runs.get(4), runs.get(3))).isGreaterThan(0.1);
    }
}
