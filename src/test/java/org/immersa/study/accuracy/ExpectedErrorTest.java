package org.immersa.study.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.RandomScenes;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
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
        return water("ricker", frequency, distance);
    }

    private static Model water(String wavelet, double frequency, double distance) {
        return Media.parse(
                "'physics': 'acoustic', 'grid': {'width': 220, 'depth': 40, 'spacing': 1}, 'time': {'duration': 0.17},"
                        + "'materials': {'water': {'vp': 1500, 'density': 1000}}, 'background': 'water',"
                        + "'sources': [{'type': 'explosion', 'x': 10, 'z': 20, 'wavelet': {'type': '" + wavelet
                        + "', 'frequency': "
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

    @ParameterizedTest
    @CsvSource({"sine, 150", "toneBurst, 220"})
    void soItDoesForATone(String wavelet, double frequency) {
        assertNear(water(wavelet, frequency, 150));
    }

    @ParameterizedTest
    @CsvSource({"900", "600"})
    void soItDoesBehindASmallBodyInWhichTheWaveIsShort(double speed) {
        Model model = Scenes.withShape(
                water(70, 90).withMaterial("slow", Material.elastic(speed, 0, 1000)), Scenes.disc(50, 21, 6, "slow"));
        assertThat(ExpectedError.of(model).value() / found(study.run(model, Mode.FULL, Monitor.NONE)))
                .isBetween(0.5, 2.0);
    }

    @Test
    @Tag("verification")
    void soItDoesInAPocketOfGasThatRings() {
        Model model = Scenes.withShape(
                water(25, 60).withMaterial("air", Material.elastic(343, 0, 1.2)), Scenes.disc(69, 21, 9, "air"));
        assertNear(model);
    }

    @Test
    void soItDoesForABodyWhoseWavesTheGridCannotCarry() {
        assertNear(Media.parse("'physics': 'acoustic', 'time': {'duration': 0.04}, 'background': 'water',"
                + "'grid': {'width': 60, 'depth': 60, 'spacing': 1}, 'output': {'components': ['p']},"
                + "'materials': {'water': {'vp': 1500, 'density': 1000}, 'foam': {'vp': 300, 'density': 900}},"
                + "'shapes': [{'type': 'circle', 'x': 30, 'z': 30, 'radius': 4, 'material': 'foam'}],"
                + "'sources': [{'type': 'explosion', 'x': 22, 'z': 12, 'wavelet': {'type': 'ricker', 'frequency': 120}}],"
                + "'receivers': [{'name': 'r', 'x': 36, 'z': 12}]"));
    }

    @Test
    @Tag("verification")
    void soItDoesWhereBiotsSlowWaveIsTheStrongest() {
        assertNear(Media.parse("'physics': 'poroelastic', 'time': {'duration': 0.1}, 'background': 'rock',"
                + "'grid': {'width': 120, 'depth': 80, 'spacing': 1, 'precision': 'single'},"
                + "'materials': {'rock': {'porous': {'porosity': 0.3, 'grainModulus': 9e10, 'grainDensity': 2500,"
                + " 'frameModulus': 9e9, 'shearModulus': 9e9, 'permeability': 1e-10, 'tortuosity': 1.8}}},"
                + "'sources': [{'type': 'explosion', 'x': 20, 'z': 40, 'wavelet': {'type': 'ricker', 'frequency': 90}}],"
                + "'receivers': [{'name': 'r', 'x': 90, 'z': 50}]"));
    }

    private void assertNear(Model model) {
        Result result = study.run(model, Mode.FULL, Monitor.NONE);
        double found = found(result);
        assertThat(ExpectedError.of(model).value() / found).isBetween(0.5, 2.0);
        assertThat(ExpectedError.of(model, result.traces()).value() / found).isBetween(0.5, 2.0);
    }

    @Test
    void theStressesOnASlopeCountOnlyIfTheyAreRecorded() {
        Model model = Cases.model("air-on-slope");
        assertThat(ExpectedError.of(model).value()).isBetween(0.016, 0.03);
        Model velocities =
                Schema.with(model, "output", Schema.with(Output.of(model), "components", List.of("vx", "vz")));
        assertThat(ExpectedError.of(velocities).value()).isLessThan(0.014);
    }

    @Test
    void variantsThatShareTheirRaysGetWhatEachWouldGetAlone() {
        Model plain = water(70, 90).withMaterial("slow", Material.elastic(700, 0, 1000));
        Model variant = Scenes.withShape(plain, Scenes.disc(50, 21, 6, "slow"));
        double other = ExpectedError.of(Scenes.withShape(plain, Scenes.disc(70, 30, 2, "slow")))
                .value();
        double shared = ExpectedError.of(variant).value();
        assertThat(ExpectedError.of(water(100, 50)).value()).isPositive();
        assertThat(ExpectedError.of(variant).value()).isEqualTo(shared).isGreaterThan(2 * other);
    }

    private double found(Result result) {
        return ConvergenceCheck.of(study, result, Monitor.NONE).worst();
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

    /**
     * None of these seeds was among those that the factors were fitted to. Each family of kernels takes seconds to
     * compile, so only scenes of order 4 on one grid are run, unless {@code immersa.scenes} asks for so many of any kind.
     */
    @Test
    @Tag("verification")
    void itIsWithinAFactorOfTwoOfTheFinerGridsFigureInMostRandomScenes() {
        Integer asked = Integer.getInteger("immersa.scenes");
        List<Model> scenes = LongStream.iterate(20_000, seed -> seed + 1)
                .mapToObj(RandomScenes::of)
                .filter(model -> asked != null || (model.grid().order() == 4 && model.refinement() == 1))
                .limit(asked == null ? 24 : asked)
                .toList();
        List<Double> before = new ArrayList<>();
        List<Double> after = new ArrayList<>();
        for (Model model : scenes) {
            Result result = study.run(model, Mode.usual(model), Monitor.NONE);
            double found = found(result);
            before.add(ExpectedError.of(model).value() / found);
            after.add(ExpectedError.of(model, result.traces()).value() / found);
        }
        assertMostlyNear(before, 0.75, 1.6);
        assertMostlyNear(after, 0.85, 1.5);
    }

    /** A count swings with the scenes that lie near its limit. The mean factor by which the ratios miss 1 does not. */
    private static void assertMostlyNear(List<Double> ratios, double withinTwo, double meanFactor) {
        double[] misses =
                ratios.stream().mapToDouble(ratio -> Math.abs(Math.log(ratio))).toArray();
        long near = Arrays.stream(misses).filter(miss -> miss < Math.log(2)).count();
        double mean = Math.exp(Arrays.stream(misses).average().orElseThrow());
        System.out.printf(
                "%d of %d scenes are within a factor of two; the mean factor is %.2f%n", near, misses.length, mean);
        assertThat((double) near).isGreaterThanOrEqualTo(withinTwo * misses.length);
        assertThat(mean).isLessThan(meanFactor);
        assertThat(ratios).filteredOn(ratio -> ratio < 0.25).hasSizeLessThanOrEqualTo(misses.length / 100);
    }
}
