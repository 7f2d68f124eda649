package org.immersa.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.immersa.inversion.Surveys.fit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.medium.StepLimit;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.io.LessonFile;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.KeyPath;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.immersa.study.lesson.Step;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InversionTest {
    @TempDir
    static Path cache;

    private static final Model GUESS = ModelFile.parse("""
{ "format": 1, "physics": "acoustic", "grid": { "width": 60, "depth": 60, "spacing": 1 }, "time": { "duration": 0.06 }, "edges": { "cells": 8 },
  "materials": { "water": { "vp": 1500, "density": 1000 }, "mud": { "vp": 1300, "density": 2000 } }, "background": "water",
  "shapes": [ { "type": "circle", "name": "disc", "x": 26, "z": 26, "radius": 4, "material": "mud" } ],
  "sources": [ { "type": "explosion", "x": 30, "z": 5, "wavelet": { "type": "ricker", "frequency": 100 } } ],
  "receivers": [ { "type": "line", "name": "r", "from": [5, 8], "to": [55, 8], "count": 4 }, { "name": "below", "x": 20, "z": 55 } ],
  "output": { "components": ["p"] },
  "immersion": { "exterior": "live", "recording": { "type": "rectangle", "left": 17, "top": 17, "right": 43, "bottom": 43 } } }
""");
    private static final Model TRUTH =
            GUESS.withShape(0, GUESS.shapes().get(0).withGeometry(new Geometry.Circle(32.3, 33.1, 3.2)));
    private static final Observations DATA = Observations.of("data", List.of(Scenes.full(TRUTH)));

    private static Outcome run(Request request) {
        return new Inversion(request, new Executor(new Study(cache, 2)), Monitor.NONE).run(iterate -> {});
    }

    private static Observations changed(UnaryOperator<Observations.Trace> change) {
        return changed(DATA, change);
    }

    private static Observations changed(Observations data, UnaryOperator<Observations.Trace> change) {
        return new Observations("data", List.of(data.all().map(change).toList()), List.of());
    }

    @Tag("verification")
    @Test
    void aFitEscapesAStartThatIsACycleOff() {
        Outcome outcome = run(fit(GUESS, DATA, InversionOptions.DEFAULT, "disc:x", "disc:z", "1:radius"));
        assertThat(outcome.last().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(new double[] {32.3, 33.1, 3.2}, within(0.02));
        assertThat(outcome.last().misfit()).isLessThan(1e-4);
        assertThat(outcome.stop()).startsWith("The numbers no longer change");
    }

    @Test
    @Tag("verification")
    void theOptimiserOfTheLessonsRaceFindsAFlawWhoseEchoesMissThoseOfItsStart() {
        Step race = LessonFile.course().get(9).steps().get(3);
        Outcome outcome = run(fit(
                race.model(),
                Observations.of("data", List.of(Scenes.full(race.solved()))),
                InversionOptions.DEFAULT,
                "flaw:x",
                "flaw:z",
                "flaw:radius"));
        assertThat(outcome.last().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(new double[] {56, 58, 3.5}, within(0.02));
    }

    @Test
    void aMaterialIsFittedWithinItsBoundsAndABoundIsReported() {
        Model start = TRUTH.withMaterial("mud", Material.elastic(1450, 0, 2000));
        assertThat(run(fit(start, DATA, InversionOptions.DEFAULT, "disc:vp"))
                        .last()
                        .values()
                        .get(0))
                .isCloseTo(1300, within(2.0));
        Outcome bounded = run(fit(start, DATA, InversionOptions.DEFAULT, "disc:vp=1400:1600"));
        assertThat(bounded.last().values()).containsExactly(1400.0);
        assertThat(bounded.notes()).anyMatch(note -> note.startsWith("disc:vp ended at a limit"));
    }

    @Test
    void dataInAnotherUnitWithAnotherSignAndTimingIsAllowedFor() {
        Observations other = changed(trace -> new Observations.Trace(
                trace.station(),
                trace.component(),
                -0.001,
                trace.interval(),
                Arrays.stream(trace.samples()).map(value -> -1e3 * value).toArray()));
        Model near = TRUTH.withShape(0, TRUTH.shapes().get(0).withGeometry(new Geometry.Circle(31, 32, 3.2)));
        Outcome outcome = run(fit(near, other, InversionOptions.DEFAULT, "disc:x", "disc:z"));
        assertThat(outcome.last().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(new double[] {32.3, 33.1}, within(0.03));
        assertThat(outcome.notes())
                .singleElement()
                .asString()
                .contains("opposite sign, and 1000 times as strong", "ms early");
        assertThat(outcome.allowances().get(0).delay()).isCloseTo(-0.001, within(2e-5));
    }

    @Test
    void mismatchedDataAndRequestsAreNamed() {
        Map<String, Request> faults = Map.of(
                "none of its traces is among the model's",
                        fit(
                                GUESS,
                                changed(trace ->
                                        new Observations.Trace("other", "p", 0, trace.interval(), trace.samples())),
                                InversionOptions.DEFAULT,
                                "disc:x"),
                "Check that its times are in seconds.",
                        fit(
                                GUESS,
                                changed(trace -> new Observations.Trace(
                                        trace.station(), "p", 0, 1000 * trace.interval(), trace.samples())),
                                InversionOptions.DEFAULT,
                                "disc:x"),
                "but must cover half at least",
                        fit(
                                GUESS,
                                changed(trace -> new Observations.Trace(
                                        trace.station(), "p", 0, trace.interval(), Arrays.copyOf(trace.samples(), 20))),
                                InversionOptions.DEFAULT,
                                "disc:x"),
                "it has 2 shots, but the model has 1",
                        fit(
                                GUESS,
                                new Observations(
                                        "data",
                                        List.of(
                                                DATA.shots().get(0),
                                                DATA.shots().get(0)),
                                        List.of()),
                                InversionOptions.DEFAULT,
                                "disc:x"),
                "Did you mean \"radius\"", fit(GUESS, DATA, InversionOptions.DEFAULT, "disc:radios"),
                "must lie between its bounds", fit(GUESS, DATA, InversionOptions.DEFAULT, "disc:x=30:40"),
                "fit 1:vp: its bound of 1e9 needs a time step",
                        fit(GUESS, DATA, InversionOptions.DEFAULT, "1:vp=1:1e9"),
                "shots has 2, but the model's shots are numbered from 1 to 1",
                        fit(GUESS, DATA, Schema.with(InversionOptions.DEFAULT, "shots", List.of(2)), "disc:x"),
                "leave nothing of the data",
                        fit(GUESS, DATA, Schema.with(InversionOptions.DEFAULT, "muteTime", 1.0), "disc:x"),
                "bound is 2, but must be at most 0.9",
                        fit(GUESS, DATA, Schema.with(InversionOptions.DEFAULT, "bound", 2.0), "disc:x"));
        faults.forEach((text, request) -> assertThatThrownBy(() -> run(request))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(text));
    }

    @Test
    void aKilledInversionMakesTheIterationsOfAnUnbrokenOne() {
        InversionOptions few = Schema.with(Schema.with(InversionOptions.DEFAULT, "iterations", 3), "fullGrid", true);
        for (Request request : List.of(
                new Request(GUESS.withShapes(List.of()), DATA, null, List.of(), List.of("vp"), few),
                fit(
                        TRUTH.withShape(0, TRUTH.shapes().get(0).withGeometry(new Geometry.Circle(32.3, 31, 3.2))),
                        DATA,
                        few,
                        "disc:z"))) {
            Outcome unbroken = run(request);
            int last = request.fit().isEmpty() ? 5 : 2;
            assertThatThrownBy(() -> new Inversion(request, new Executor(new Study(cache, 2)), Monitor.NONE)
                            .run(iterate -> {
                                if (iterate.number() == last) {
                                    throw new CancellationException();
                                }
                            }))
                    .isInstanceOf(CancellationException.class);
            Outcome outcome = run(request);
            assertThat(outcome.notes()).contains("It went on from iteration " + (last - 1) + " of an earlier run.");
            assertThat(outcome.history().stream().map(Iterate::misfit))
                    .isEqualTo(unbroken.history().stream().map(Iterate::misfit).toList());
            assertThat(ModelFile.parse(ModelFile.format(outcome.last().model())))
                    .isEqualTo(unbroken.last().model());
        }
    }

    @Test
    void anImageStaysStableAtItsBounds() {
        ImageGrid grid = new ImageGrid(
                GUESS.withGrid(Schema.with(GUESS.grid(), "order", 2)), List.of("vp", "density"), 0.9, () -> {});
        assertThat(grid.stableBound).isStrictlyBetween(0.0, 0.9);
        SplittableRandom random = new SplittableRandom(1);
        Model worst = grid.model(IntStream.range(0, grid.least.length)
                .mapToDouble(k -> k < grid.least.length / 2 || random.nextBoolean() ? grid.most[k] : grid.least[k])
                .toArray());
        assertThat(StepLimit.of(
                        new Medium(
                                Discretisation.of(worst),
                                worst,
                                Discretisation.of(worst).whole(),
                                () -> {}),
                        () -> {}))
                .isGreaterThanOrEqualTo(worst.time().step());
    }

    @Test
    @Tag("verification")
    void theStatedErrorsMatchTheScatterOverRepeatedNoise() {
        List<Outcome> outcomes = IntStream.range(0, 30)
                .mapToObj(seed ->
                        run(fit(TRUTH, DATA.withNoise(0.05, seed), InversionOptions.DEFAULT, "disc:x", "disc:radius")))
                .toList();
        for (int k = 0; k < 2; k++) {
            int number = k;
            double truth = k == 0 ? 32.3 : 3.2;
            double scatter = Math.sqrt(outcomes.stream()
                    .mapToDouble(outcome -> Math.pow(outcome.last().values().get(number) - truth, 2))
                    .average()
                    .orElseThrow());
            double stated = outcomes.stream()
                    .mapToDouble(outcome -> outcome.uncertainties().get(number).noise())
                    .average()
                    .orElseThrow();
            assertThat(stated / scatter).isBetween(0.7, 1.4);
        }
    }

    @Test
    @Tag("verification")
    void theSamplesFindTheirHiddenShapes() {
        Study study = new Study(cache, 2);
        Model plate = Samples.read("find-the-crack");
        List<FreeNumber> free = Stream.of("x", "z", "length", "angle")
                .map(name -> FreeNumber.of(plate, 0, name))
                .toList();
        Outcome fitted = run(new Request(
                plate,
                HiddenTarget.observed(plate, free, new Executor(study), Monitor.NONE),
                null,
                free,
                List.of(),
                InversionOptions.DEFAULT));
        for (int k = 0; k < free.size(); k++) {
            assertThat(fitted.last().values().get(k))
                    .isCloseTo(
                            KeyPath.of("shapes", 1, free.get(k).property())
                                    .in(plate)
                                    .number(),
                            withinPercentage(2));
        }

        Model wells = Samples.read("image-a-change");
        Outcome imaged = run(new Request(
                wells,
                HiddenTarget.observed(wells, List.of(), new Executor(study), Monitor.NONE),
                null,
                List.of(),
                List.of("vp"),
                InversionOptions.DEFAULT));
        ChangeImage image = ChangeImage.of(imaged.last().model(), "vp").orElseThrow();
        assertThat(image.at(new Point(92, 112))).isCloseTo(-0.06, within(0.015));
        assertThat(image.at(new Point(114, 84))).isCloseTo(0.04, within(0.015));
        assertThat(image.at(new Point(76, 76))).isCloseTo(0, within(0.005));
    }
}
