package org.immersa.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.immersa.inversion.Surveys.ALL;
import static org.immersa.inversion.Surveys.mapped;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.inversion.Observations.Trace;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.signal.Misfit;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three shots between two wells, through a disc that is 6 % slower. */
class DataFaultsTest {
    @TempDir
    static Path cache;

    private static final Model TRUTH = Surveys.read("wells-true");
    private static final Model START = TRUTH.withShapes(List.of());
    private static final Observations DATA = Surveys.of(TRUTH);
    private static final double PEAK = Misfit.peak(DATA.shots().get(0).get(0).samples());
    private static final InversionOptions OPTIONS =
            Schema.with(Schema.with(InversionOptions.DEFAULT, "iterations", 6), "fullGrid", true);

    private static Request request(Observations data, @Nullable Observations baseline, InversionOptions options) {
        return new Request(START, data, baseline, List.of(), List.of("vp"), options);
    }

    /** What the check finds before any fitting. */
    private static List<Allowance> found(Request request) {
        SurveyMisfit data = new SurveyMisfit(request, START, START, new Executor(new Study(cache, 1)), Monitor.NONE);
        double[][][] modelled = data.shots.stream().map(shot -> shot.reference).toArray(double[][][]::new);
        data.check(modelled, false);
        return data.allowances(modelled);
    }

    private static List<String> named(List<Allowance> found) {
        return found.stream()
                .map(each -> each.kind() + " " + each.trace() + each.shots())
                .toList();
    }

    @Test
    void neitherTheTargetNorNoiseIsTakenForAFault() {
        assertThat(found(request(DATA.withNoise(0.2, 1), null, OPTIONS))).isEmpty();
    }

    @Test
    void severalFaultsAtOnceAreEachNamedBeforeAnyFitting() {
        SplittableRandom random = new SplittableRandom(1);
        Observations data = mapped(DATA, ALL, "w-3", value -> PEAK * random.nextGaussian());
        data = mapped(data, 1, "w-6", value -> 7);
        data = mapped(data, 2, "w-1", value -> Double.NaN);
        data = mapped(data, 0, "w-9", value -> -value);
        data = mapped(data, ALL, "w-11", value -> 1.5 * value);
        data = Surveys.changed(
                data, (shot, trace) -> shot == 2 && trace.station().equals("w-4") ? null : trace);
        assertThat(named(found(request(data, null, OPTIONS))))
                .containsExactlyInAnyOrder(
                        "MISSING w-4.p[3]",
                        "DEAD w-3.p[1, 2, 3]",
                        "DEAD w-6.p[2]",
                        "DEAD w-1.p[3]",
                        "REVERSED w-9.p[1]",
                        "SCALED w-11.p[1, 2, 3]");
    }

    @Test
    void aLateTriggerIsFoundInAShotWhosePathsAllCrossTheInterior() {
        List<Allowance> found = found(request(Surveys.delayed(DATA, 1, -0.003), null, OPTIONS));
        assertThat(found)
                .filteredOn(each -> each.shots().contains(2))
                .singleElement()
                .satisfies(each -> assertThat(each.delay()).isCloseTo(-0.003, within(4e-4)));
    }

    @Test
    void aBaselineAndItsMonitorAreEachCheckedAndOnlyTheChosenShotsAreUsed() {
        Observations baseline =
                mapped(mapped(Surveys.of(START), ALL, "", value -> 1000 * value), ALL, "w-2", value -> 0);
        Observations monitor = mapped(mapped(DATA, ALL, "", value -> 1000 * value), ALL, "w-12", value -> -value);
        assertThat(named(found(request(monitor, baseline, Schema.with(OPTIONS, "shots", List.of(3))))))
                .containsExactlyInAnyOrder("DEAD w-2.p[3]", "WAVELET [3]", "REVERSED w-12.p[3]");
    }

    @Test
    void dataWithNoArrivalToScaleItByIsRefusedInAnotherUnit() {
        SplittableRandom random = new SplittableRandom(1);
        Observations noise = mapped(DATA, ALL, "", value -> 1000 * PEAK * random.nextGaussian());
        assertThatThrownBy(() -> found(request(noise, null, Schema.with(OPTIONS, "shots", List.of(1)))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("times as strong as the model's, and share no arrival");
    }

    @Test
    void theExactWavesOfAPointMatchTheModelOnceTheyAreCorrected() {
        // A point that injects volume at the rate q gives the pressure density q'(t - r/c) / 4 pi r.
        Point source = START.sources().get(0).position();
        List<Trace> traces = START.stations().stream()
                .map(station -> {
                    double r = station.position().distance(source);
                    return new Trace(
                            station.name(),
                            "p",
                            0,
                            5e-4,
                            IntStream.range(0, 261)
                                    .mapToDouble(n -> 5e-4 * n - r / 2200)
                                    .map(t -> (START.sources().get(0).wavelet().at(t + 1e-6)
                                                    - START.sources()
                                                            .get(0)
                                                            .wavelet()
                                                            .at(t - 1e-6))
                                            / 2e-6
                                            * 2100
                                            / (4 * Math.PI * r))
                                    .toArray());
                })
                .toList();
        Observations points = new Observations("data", List.of(traces, List.of(), List.of()), List.of());
        InversionOptions first = Schema.with(OPTIONS, "shots", List.of(1));
        assertThat(found(request(points, null, first)))
                .anyMatch(each -> each.kind() == Allowance.Kind.WAVELET && Math.abs(each.gain()) < 0.05);
        assertThat(found(request(points, null, Schema.with(first, "pointSources", true))))
                .allSatisfy(each -> {
                    assertThat(each.kind()).isEqualTo(Allowance.Kind.WAVELET);
                    assertThat(each.gain()).isCloseTo(1, within(0.03));
                });
    }

    private static double[] image(Outcome outcome) {
        ChangeImage image = ChangeImage.of(outcome.last().model(), "vp").orElseThrow();
        return ChangeImage.nodes(START).stream().mapToDouble(image::at).toArray();
    }

    @Test
    @Tag("verification")
    void faultyDataGivesNearlyTheImageOfSoundDataAndTheFaultIsNamed() {
        Outcome sound = Surveys.run(request(DATA, null, OPTIONS), cache);
        assertThat(sound.notes()).isEmpty();
        assertThat(ChangeImage.of(sound.last().model(), "vp").orElseThrow().at(new Point(80, 80)))
                .isCloseTo(-0.06, withinPercentage(25));
        Observations late = Surveys.of(Surveys.with(TRUTH, "sources[0].wavelet.delay", 1.5 / 55 + 0.006));
        InversionOptions estimating = Schema.with(OPTIONS, "estimateWavelet", true);
        Map<String, Request> cases = Map.of(
                "", request(DATA, null, estimating),
                "its wavelet is 6 ms late", request(late, null, estimating),
                "w-6.p is dead in shot 2", request(mapped(DATA, 1, "w-6", value -> 0), null, OPTIONS),
                "is of the opposite sign", request(mapped(DATA, ALL, "", value -> -value), null, OPTIONS),
                "w-6.p is reversed in shot 2", request(mapped(DATA, 1, "w-6", value -> -value), null, OPTIONS),
                "its wavelet is 1.5 times as strong",
                        request(mapped(DATA, ALL, "", value -> 1.5 * value), null, OPTIONS),
                "times as strong as the other traces",
                        request(mapped(DATA, ALL, "w-6", value -> 1.5 * value), null, OPTIONS));
        cases.forEach((words, request) -> {
            Outcome outcome = Surveys.run(request, cache);
            assertThat(outcome.notes())
                    .as(words)
                    .hasSize(words.isEmpty() ? 0 : 1)
                    .allMatch(note -> note.contains(words));
            assertThat(outcome.explanation().explains()).isTrue();
            assertThat(Misfit.of(image(outcome), image(sound))).as(words).isLessThan(0.2);
        });
    }

    @Test
    void clippedPeaksAreNamedAndRestoredSoThatTheyDoNotPassForAGain() {
        assertThat(found(request(
                        mapped(DATA, ALL, "", value -> Math.max(-0.6 * PEAK, Math.min(0.6 * PEAK, value))),
                        null,
                        Schema.with(OPTIONS, "shots", List.of(1)))))
                .hasSize(12)
                .allMatch(each -> each.kind() == Allowance.Kind.CLIPPED);
    }
}
