package org.immersa.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.immersa.spectral.Layered.ROCK;
import static org.immersa.spectral.Layered.WATER;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.SolverKind;
import org.immersa.model.SpectralSettings;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.immersa.study.run.Run;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SolverChoiceTest {
    private static final Model MODEL =
            Layered.surveyed(Layered.of(400, 320, 5, 0.35, ROCK), Layered.force(1, 2), 103, 87, 10, 290, 215);
    private static final Model BOTH = MODEL.withSolvers(SolverKind.SPECTRAL, SolverKind.FINITE_DIFFERENCE);
    private static final Study STUDY = new Study(Path.of("target", "unused-cache"), 1);

    @Test
    void twoSolversFillTheSameFramesAndTheirSnapshotsHoldTheirTraces() {
        List<Frame> frames = new ArrayList<>();
        Model model = Schema.with(
                Scenes.withEdge(BOTH, "top", Edges.Kind.FREE), "output", Schema.with(Output.PLAIN, "beams", true));
        Result result = STUDY.run(
                model, Mode.showingAll(model), Filming.at(List.of(0.0, 0.26, 0.27, 0.35), frames::add), Monitor.NONE);
        Traces traces = result.traces();
        double peak =
                Arrays.stream(traces.trace("0", "vz")).map(Math::abs).max().orElseThrow();
        assertThat(frames).hasSize(4);
        for (Frame frame : frames) {
            Snapshot spectral = Objects.requireNonNull(frame.full());
            var vz = spectral.discretisation().recorded().get(1);
            Point receiver = model.stations().get(0).position();
            assertThat(spectral.at(vz, receiver)).isCloseTo(traces.value(0, 1, frame.step()), within(1e-3 * peak));
            assertThat(Objects.requireNonNull(frame.difference()).at(vz, receiver))
                    .isCloseTo(
                            Objects.requireNonNull(frame.local()).at(vz, receiver) - spectral.at(vz, receiver),
                            within(1e-9 * peak))
                    .isCloseTo(0, within(0.03 * peak));
        }
        assertThat(result.comparesSolvers()).isTrue();
        assertThat(Misfit.of(beam(result.full()), beam(result.local()))).isBetween(1e-6, 0.02);
    }

    /** Of vz, in the lower half of the model, away from the source. */
    private static double[] beam(@Nullable Run run) {
        double[] map =
                Objects.requireNonNull(Objects.requireNonNull(run).beams()).map(1);
        return Arrays.copyOfRange(map, map.length * 2 / 3, map.length);
    }

    @Test
    void modeFullRunsOnlyTheModelsOwnSolverAndFilmingChangesNothing() {
        Result result = STUDY.run(
                BOTH,
                Mode.FULL,
                Filming.at(List.of(0.1), frame -> assertThat(frame.local()).isNull()),
                Monitor.NONE);
        assertThat(result.local()).isNull();
        assertThat(result.traces().trace("0", "vx"))
                .isEqualTo(Layered.traces(MODEL).trace("0", "vx"));
    }

    @Test
    void aJobTellsItsProgressAndStopsWhenCancelled() {
        List<Double> fractions = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(String phase, double fraction) {
                fractions.add(fraction);
            }

            @Override
            public void checkpoint() {
                if (fractions.size() == 10) {
                    throw new CancellationException();
                }
            }
        };
        assertThatThrownBy(() -> STUDY.run(MODEL, Mode.FULL, monitor)).isInstanceOf(CancellationException.class);
        assertThat(fractions).hasSize(10).isSorted().allMatch(fraction -> fraction > 0 && fraction < 0.5);
    }

    @Test
    void theChoiceSurvivesAFile(@TempDir Path folder) throws IOException {
        Model model = Schema.with(BOTH, "spectral", new SpectralSettings(12.0, null));
        ModelFile.write(folder.resolve("model.json"), model);
        assertThat(ModelFile.read(folder.resolve("model.json"))).isEqualTo(model);
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                Arguments.of("left is \"free\"", Scenes.withEdge(MODEL, "left", Edges.Kind.FREE)),
                Arguments.of("it is a fluid and lies beside \"top\"", withDisc(WATER)),
                Arguments.of("it is a vacuum", withDisc(Material.VACUUM)),
                Arguments.of("changes 1000-fold", withDisc(Material.elastic(3000, 1700, 2.2))),
                Arguments.of("stability limit", Schema.with(MODEL, "spectral", new SpectralSettings(null, 0.01))),
                Arguments.of("its limit is 4000000", Schema.with(MODEL, "spectral", new SpectralSettings(1e-9, null))),
                Arguments.of(
                        "does not record div",
                        Schema.with(MODEL, "output", Schema.with(Output.PLAIN, "potentials", true))),
                Arguments.of("must differ", MODEL.withSolvers(SolverKind.SPECTRAL, SolverKind.SPECTRAL)),
                Arguments.of(
                        "physics is \"electromagnetic\"",
                        Schema.with(
                                        Layered.surveyed(MODEL, new Mechanism.Current(), 103, 87, 1e6),
                                        "physics",
                                        Equation.ELECTROMAGNETIC)
                                .withTime(new Time(1e-6, null))));
    }

    private static Model withDisc(Material material) {
        return Scenes.withShape(MODEL.withMaterial("disc", material), Scenes.disc(200, 200, 40, "disc"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("refused")
    void aModelThatItCannotTakeGetsTheReasonAndACure(String reason, Model model) {
        Problem problem = STUDY.check(model).get(0);
        assertThat(problem.isError()).isTrue();
        assertThat(problem.message()).contains(reason);
        assertThat(STUDY.check(Objects.requireNonNull(problem.cure()).edit().apply(model)))
                .noneMatch(Problem::isError);
    }

    @Test
    void anImmersedRunNeedsFiniteDifferences() {
        Model model = MODEL.withImmersion(Immersion.around(Scenes.square(100, 200)));
        assertThat(Mode.showingAll(model)).isEqualTo(Mode.FULL);
        assertThatThrownBy(() -> STUDY.run(model, Mode.LOCAL, Monitor.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs finite differences");
    }

    @Test
    void levelLinesRightAcrossTheModelCutItIntoStrata() {
        Model model = Layered.withLayer(Layered.withLayer(MODEL, 250, WATER), 100, WATER);
        model = Scenes.withShape(
                Scenes.withShape(model, Shape.of(Scenes.box(0, 150, 400, 170), "top")),
                Shape.of(Scenes.box(0, 200, 300, 220), "top"));
        assertThat(Stratum.of(model))
                .containsExactly(
                        new Stratum(0, 100, List.of("top")),
                        new Stratum(100, 150, List.of("layer 2")),
                        new Stratum(150, 170, List.of("top")),
                        new Stratum(170, 250, List.of("layer 2", "top")),
                        new Stratum(250, 320, List.of("layer 2")));
    }
}
