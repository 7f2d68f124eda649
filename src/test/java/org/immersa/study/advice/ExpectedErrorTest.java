package org.immersa.study.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.RandomScenes;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.ConvergenceCheck;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectedErrorTest {
    private final Study study = new Study(Path.of("target", "unused-cache"), 2);

    private static Model water(double frequency, double distance) {
        return Media.parse(
                "'physics': 'acoustic', 'grid': {'width': 220, 'depth': 40, 'spacing': 1}, 'time': {'duration': 0.17},"
                        + "'materials': {'water': {'vp': 1500, 'density': 1000}}, 'background': 'water',"
                        + "'sources': [{'type': 'explosion', 'x': 10, 'z': 20, 'wavelet': {'type': 'ricker', 'frequency': "
                        + frequency + "}}],"
                        + "'receivers': [{'name': 'r', 'x': " + (10 + distance) + ", 'z': 20}]");
    }

    @ParameterizedTest
    @CsvSource({"100, 50", "100, 200", "160, 200"})
    void itFollowsTheTrueErrorWithDistanceAndFrequency(double frequency, double distance) {
        Model model = water(frequency, distance);
        Traces traces = Scenes.full(model);
        double truth = Misfit.worst(traces, Cases.closedForm(model, traces));
        assertThat(ExpectedError.of(model).value() / truth).isBetween(0.5, 2.0);
        assertThat(ExpectedError.of(model, traces).value() / truth).isBetween(0.5, 2.0);
    }

    @Test
    void aLargeErrorDrawsAWarningWhoseCureBringsItDown() {
        Model model = water(200, 200);
        Problem warning = study.check(model).get(0);
        assertThat(warning.severity()).isEqualTo(Problem.Severity.WARNING);
        assertThat(ExpectedError.of(warning.cure().edit().apply(model)).value()).isBetween(0.01, 0.03);
    }

    @Test
    void aGridThatCannotCarryTheWaveIsRefused() {
        assertThat(study.check(water(800, 50)))
                .anyMatch(problem -> problem.isError() && problem.message().contains("cannot carry"));
    }

    /** None of these seeds was among those that the factors were fitted to. */
    @Test
    @Tag("verification")
    void itIsWithinAFactorOfTwoOfTheFinerGridsFigureInMostRandomScenes() {
        int before = 0;
        int after = 0;
        for (int seed = 200; seed < 230; seed++) {
            Model model = Scenes.inSinglePrecision(RandomScenes.of(seed));
            Result result = study.run(model, Mode.FULL, Monitor.NONE);
            double found = ConvergenceCheck.of(study, result, Monitor.NONE).worst();
            before += isNear(ExpectedError.of(model).value(), found) ? 1 : 0;
            after += isNear(ExpectedError.of(model, result.traces()).value(), found) ? 1 : 0;
        }
        assertThat(List.of(before, after)).allMatch(count -> count >= 27);
    }

    private static boolean isNear(double one, double other) {
        return one > other / 2 && one < 2 * other;
    }
}
