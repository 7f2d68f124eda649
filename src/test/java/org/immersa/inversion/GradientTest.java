package org.immersa.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.io.ModelFile;
import org.immersa.model.Change;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("verification")
class GradientTest {
    @TempDir
    static Path cache;

    static Model scene(String kind, String exterior) {
        boolean radar = kind.equals("radar");
        String physics = radar ? "electromagnetic" : kind.replaceAll("lossy |marine ", "");
        String loss = kind.startsWith("lossy")
                ? physics.equals("sh")
                        ? ", \"qs\": 15"
                        : physics.equals("acoustic") ? ", \"qp\": 20" : ", \"qp\": 20, \"qs\": 15"
                : "";
        return ModelFile.parse("""
{ "format": 1, "physics": "%s", "grid": { "width": 70, "depth": 60, "spacing": 1 }, "time": { "duration": %s },
  "edges": { "top": "free", "cells": 10 }, "materials": { "rock": %s, "bed": %s }, "background": "rock",
  "shapes": [ { "type": "layer", "points": [[0, 30.3], [70, 36]], "material": "bed" } ],
  "sources": [ { "type": "%s", "x": 12, "z": 6, "wavelet": { "type": "ricker", "frequency": %s } } ],
  "receivers": [ { "type": "line", "name": "r", "from": [8, 3], "to": [62, 3], "count": 4 }, { "name": "inside", "x": 38.2, "z": 28.4 }, { "name": "near", "x": 50, "z": 30 } ],
  "immersion": { "exterior": "%s", "recording": { "type": "rectangle", "left": 24, "top": 22, "right": 44, "bottom": 42 } } }
""".formatted(
                        physics,
                        radar ? 1.4e-6 : 0.08,
                        radar
                                ? "{ \"permittivity\": 6, \"conductivity\": 2e-4 }"
                                : kind.startsWith("marine")
                                        ? "{ \"vp\": 1800, \"vs\": 0, \"density\": 1000 }"
                                        : "{ \"vp\": 2600, \"vs\": 1500, \"density\": 2000" + loss + " }",
                        radar
                                ? "{ \"permittivity\": 9, \"conductivity\": 5e-4 }"
                                : "{ \"vp\": 3000, \"vs\": 1700, \"density\": 2300 }",
                        radar ? "current" : physics.equals("sh") ? "force" : "explosion",
                        radar ? 5e6 : 80,
                        exterior));
    }

    /** An inversion's parts, for data from a body in the scene, at a rough image. */
    private static final class Trial {
        final InteriorImage image;
        final SurveyMisfit data;
        final double[] at;
        final Pass pass;

        Trial(Model model, boolean fullGrid) {
            Study study = new Study(cache, 2);
            Model truth = Scenes.withShape(
                    model, Shape.changing(new Geometry.Circle(33, 31, 4), new Change(-0.08, -0.05, 0.05, 0.1, null)));
            Request request = new Request(
                    model,
                    Observations.of(
                            "data",
                            List.of(Scenes.full(truth.withTime(new Time(
                                    model.time().duration(),
                                    Discretisation.of(model).step()))))),
                    null,
                    List.of(),
                    Request.imageable(model.physics()),
                    Schema.with(InversionOptions.DEFAULT, "fullGrid", fullGrid));
            image = new InteriorImage(request, Monitor.NONE);
            data = new SurveyMisfit(request, image.reference(), image.reference(), new Executor(study), Monitor.NONE);
            data.check(data.modelled(image.reference()), false);
            at = random(1, 0x1p-6);
            pass = new Pass(1.5 * data.peakFrequency, false);
        }

        /** Few bits, so that single precision holds every step along it exactly. */
        double[] random(int seed, double size) {
            SplittableRandom random = new SplittableRandom(seed);
            return IntStream.range(0, image.start().length)
                    .mapToDouble(k -> random.nextInt(-8, 9) * size / 8 * (image.grid.isFree(k) ? 1 : 0))
                    .toArray();
        }

        InteriorImage.Slope slope(int stride, long bytes) {
            return image.slope(at, data, pass, stride, bytes);
        }

        double misfit(double[] direction, double length) {
            double[] moved = at.clone();
            Series.addTimes(length, direction, moved);
            return data.misfit(data.modelled(image.model(moved)), pass) / 2;
        }
    }

    private static void assertSecondOrder(Trial trial) {
        InteriorImage.Slope slope = trial.slope(1, Long.MAX_VALUE);
        double[] direction = trial.random(2, 1);
        double along = IntStream.range(0, direction.length)
                .mapToDouble(k -> direction[k] * slope.gradient()[k])
                .sum();
        double[] remainders = DoubleStream.of(0x1p-7, 0x1p-10, 0x1p-13)
                .map(length -> trial.misfit(direction, length) - slope.misfit() - length * along)
                .toArray();
        assertThat(remainders[0] / remainders[1]).isCloseTo(64, within(4.0));
        assertThat(remainders[1] / remainders[2]).isCloseTo(64, within(4.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"elastic", "lossy elastic", "marine elastic", "lossy acoustic", "lossy sh", "radar"})
    void theTaylorRemainderIsOfSecondOrderAndTheLiveExteriorGivesTheFullGradient(String kind) {
        Trial live = new Trial(scene(kind, "live"), false);
        assertSecondOrder(live);
        double error = Misfit.of(
                live.slope(3, Long.MAX_VALUE).gradient(),
                new Trial(scene(kind, "live"), true).slope(3, Long.MAX_VALUE).gradient());
        assertThat(error).isLessThan(1e-10);
    }

    @Test
    void itHoldsOnAFreeEdgeAndWithAnEstimatedWaveletAndGain() {
        Trial trial = new Trial(
                scene("lossy elastic", "live")
                        .withImmersion(Schema.with(
                                Immersion.around(Scenes.box(24, 0, 44, 40)), "exterior", Immersion.Exterior.LIVE)),
                false);
        ShotMisfit shot = trial.data.shots.get(0);
        List<Calibration.Channel> channels = new ArrayList<>(shot.calibration().channels());
        channels.set(1, Calibration.Channel.SCALED);
        channels.set(2, Calibration.Channel.DEAD);
        shot.calibrate(
                new Calibration(
                        -1,
                        new Calibration.Reach(4, 7),
                        channels,
                        shot.calibration().gains()),
                shot.reference);
        assertSecondOrder(trial);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lossy elastic", "radar"})
    void theCompressedExteriorGivesTheFullGradientToAHundredth(String kind) {
        Trial stored = new Trial(scene(kind, "compressed"), false);
        int stride = (int) (1
                / (Sampling.PER_PERIOD
                        * stored.data.topFrequency
                        * Discretisation.of(stored.image.reference()).step()));
        assertThat(stride).isGreaterThan(3);
        double error = Misfit.of(
                stored.slope(stride, Long.MAX_VALUE).gradient(),
                new Trial(scene(kind, "compressed"), true)
                        .slope(1, Long.MAX_VALUE)
                        .gradient());
        assertThat(error).isLessThan(1e-2);
    }

    @Test
    void aForwardFieldThatIsKeptInPartsGivesTheSameGradient() {
        Trial trial = new Trial(scene("lossy acoustic", "live"), false);
        assertThat(trial.slope(4, 300_000).gradient())
                .containsExactly(trial.slope(4, Long.MAX_VALUE).gradient());
    }
}
