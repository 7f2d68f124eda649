package org.immersa.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.model.Point;
import org.immersa.model.Wavelet;
import org.immersa.signal.Gain;
import org.junit.jupiter.api.Test;

class FocusingTest {
    private static final Specimen STEEL = Specimen.level(5900, 3200, 0.02, null);
    private static final Point FLAW = new Point(0.0123, 0.0137);
    private static final Wavelet PULSE = new Wavelet.Pulse(4e6, 0.6, 0.0);
    private static final Pixels ROUND_THE_FLAW = new Pixels(0.008, 0.01, 0.016, 0.018, 81, 81);

    /** A unit echo at the sum of two times, on 12 elements. */
    private static Capture matrix(ToDoubleFunction<Point> out, ToDoubleFunction<Point> back, boolean half) {
        List<Capture.Trace> traces = new ArrayList<>();
        for (int sender = 0; sender < 12; sender++) {
            for (int receiver = half ? sender : 0; receiver < 12; receiver++) {
                Point from = new Point(1e-3 * sender, 0);
                Point to = new Point(1e-3 * receiver, 0);
                double time = out.applyAsDouble(from) + back.applyAsDouble(to);
                traces.add(new Capture.Trace(
                        from,
                        to,
                        1e-6,
                        IntStream.range(0, 500)
                                .mapToDouble(n -> PULSE.at(1e-6 + 5e-8 * n - time))
                                .toArray()));
            }
        }
        return new Capture(traces, 5e-8, List.of());
    }

    private static ToDoubleFunction<Point> direct(double speed) {
        return probe -> probe.distance(FLAW) / speed;
    }

    /** The least time by way of a level, found by trying every 10 µm along it. */
    private static ToDoubleFunction<Point> via(double level, double first, double second) {
        return probe -> IntStream.range(0, 1300)
                .mapToObj(k -> new Point(1e-5 * k, level))
                .mapToDouble(turn -> probe.distance(turn) / first + turn.distance(FLAW) / second)
                .min()
                .orElseThrow();
    }

    private static EchoImage image(Capture capture, Specimen specimen, String view, int threads) {
        return new Focusing(specimen, ImagingView.parse(view), ROUND_THE_FLAW, Gain.NONE, Focusing.Rays.ALL, 0)
                .image(capture, threads, Monitor.NONE);
    }

    private static void assertFound(EchoImage image) {
        assertThat(image.indications().get(0).at().distance(FLAW)).isLessThan(5e-5);
        assertThat(image.indications().get(0).amplitude()).isCloseTo(1, within(0.02));
    }

    @Test
    void aPointIsFocusedInPlaceAndAtFullAmplitudeInEveryKindOfView() {
        assertFound(image(matrix(direct(5900), direct(5900), false), STEEL, "L-L", 1));
        assertFound(image(matrix(direct(5900), direct(3200), false), STEEL, "L-T", 1));
        assertFound(image(matrix(via(0.02, 5900, 3200), direct(3200), false), STEEL, "LT-T", 1));
        assertFound(image(matrix(direct(5900), via(0.02, 3200, 5900), false), STEEL, "L-LT", 1));
        assertFound(image(matrix(via(0.02, 3200, 3200), via(0.02, 3200, 3200), false), STEEL, "TT-TT", 1));
    }

    @Test
    void raysBendAtTheEndOfAWaterPath() {
        assertFound(image(
                matrix(via(0.006, 1480, 5900), via(0.006, 1480, 5900), false),
                Specimen.level(5900, 3200, null, new Specimen.Couplant(1480, 0.006)),
                "L-L",
                1));
    }

    @Test
    void halfAMatrixGivesTheWholeOnesImageOnAnyNumberOfThreads() {
        EchoImage whole = image(matrix(direct(5900), direct(5900), false), STEEL, "L-L", 1);
        Capture half = matrix(direct(5900), direct(5900), true);
        EchoImage one = image(half, STEEL, "L-L", 1);
        EchoImage three = image(half, STEEL, "L-L", 3);
        for (int k = 0; k < 81; k++) {
            assertThat(one.amplitude(k, 37))
                    .isCloseTo(whole.amplitude(k, 37), within(1e-4))
                    .isEqualTo(three.amplitude(k, 37));
        }
    }

    @Test
    void backgroundRemovalUncoversAPointUnderALevelReflector() {
        Capture profile = new Capture(
                IntStream.range(0, 60)
                        .mapToObj(k -> new Point(4e-4 * k, 0))
                        .map(at -> new Capture.Trace(
                                at,
                                at,
                                0,
                                IntStream.range(0, 300)
                                        .mapToDouble(n -> 20 * PULSE.at(5e-8 * n - 2 * 0.012 / 5900)
                                                + PULSE.at(5e-8 * n - 2 * at.distance(FLAW) / 5900))
                                        .toArray()))
                        .toList(),
                5e-8,
                List.of());
        assertThat(profile.isProfile()).isTrue();
        Function<Boolean, Point> strongest =
                remove -> Focusing.usual(profile, STEEL, ImagingView.DIRECT, Focusing.Rays.ALL, null, remove)
                        .image(remove ? Background.withoutCommonEchoes(profile, 5900) : profile, 1, Monitor.NONE)
                        .indications()
                        .get(0)
                        .at();
        assertThat(strongest.apply(false).z()).isCloseTo(0.012, within(2e-4));
        assertThat(strongest.apply(true).distance(FLAW)).isLessThan(1e-4);
    }

    @Test
    void aPeakCountsOnceAndAtItsTrueHeightWhereverThePixelsFall() {
        float[] values = new float[81 * 81];
        for (int k = 0; k < values.length; k++) {
            int row = k / 81;
            // The higher of its two tops falls between pixels, and has the lower ones.
            values[k] = (float) (Math.exp(-Math.pow(row - 40, 2) / 18)
                    * Math.max(
                            Math.exp(-Math.pow(k % 81 - 30.5, 2) / 8), 0.98 * Math.exp(-Math.pow(k % 81 - 34, 2) / 8)));
            values[k] += (float) (0.5 * Math.exp(-(Math.pow(row - 15.5, 2) + Math.pow(k % 81 - 60.5, 2)) / 8));
        }
        List<EchoImage.Indication> found = new EchoImage("", ROUND_THE_FLAW, values, point -> false).indications();
        assertThat(found).hasSize(2);
        assertThat(found.get(1).amplitude()).isCloseTo(0.5, within(0.005));
    }

    @Test
    void aRippledRidgeCountsOnce() {
        float[] values = new float[81 * 81];
        for (int k = 0; k < values.length; k++) {
            int row = k / 81;
            values[k] = (float) ((1 + 0.1 * Math.sin(k % 81)) * Math.exp(-Math.pow(row - 60, 2) / 8)
                    + 0.1 * Math.exp(-(Math.pow(row - 20, 2) + Math.pow(k % 81 - 30, 2)) / 8));
        }
        assertThat(new EchoImage("", ROUND_THE_FLAW, values, point -> false).indications())
                .extracting(peak -> Math.round(peak.db()))
                .containsExactly(0L, -21L);
    }
}
