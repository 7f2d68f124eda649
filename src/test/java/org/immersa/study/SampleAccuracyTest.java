package org.immersa.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.io.Samples;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.SolverKind;
import org.immersa.model.World;
import org.immersa.study.run.Runner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A check on a finer grid finds each sample within 5 %. The large ones are left out unless {@code immersa.sampleWork} is raised. */
@Tag("verification")
class SampleAccuracyTest {
    /** In node updates of one run. */
    private static final double MOST_WORK = Double.parseDouble(System.getProperty("immersa.sampleWork", "6e7"));

    /** A run of another solver takes about as long as so many updates. */
    private static final double OTHER_SOLVERS = 2e9;

    static Stream<String> samples() {
        return Samples.names().stream().filter(name -> {
            Model model = firstShot(name);
            double work = model.solver() == SolverKind.FINITE_DIFFERENCE
                    ? (double) Discretisation.of(model).whole().box().size() * Runner.steps(model)
                    : OTHER_SOLVERS;
            return !model.stations().isEmpty()
                    && !model.description().contains("keeps the paper's grid")
                    && work <= MOST_WORK;
        });
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aSampleIsWithinFivePerCent(String name, @TempDir Path cache) {
        Study study = new Study(cache, 1);
        Model drawn = firstShot(name);
        Model model = (drawn.refinement() > 1 ? drawn : drawn.withImmersion(null))
                .withGrid(Schema.with(drawn.grid(), "precision", Grid.Precision.SINGLE));
        assertThat(ConvergenceCheck.of(study, study.run(model, Mode.usual(model), Monitor.NONE), Monitor.NONE)
                        .worst())
                .isLessThan(0.05);
    }

    private static Model firstShot(String name) {
        return World.VIRTUAL.of(Shots.at(Samples.read(name), 0));
    }
}
