package org.immersa.imaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.io.ModelFile;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Stiffness;
import org.immersa.signal.Gain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Traced times against Fermat's principle by search, and against closed forms. */
class TravelTimesTest {
    private static final double PERIOD = 2e-7;
    private static final double WATER = 1480;
    private static final double STEEL = 5900;
    private static final double SHEAR = 3200;

    /** 40 x 30 mm, with a probe that faces down unless its keys say otherwise. */
    static Model model(String background, String shapes, String probe, String more) {
        return ModelFile.parse(
                ("""
{'format': 1, 'grid': {'width': 0.04, 'depth': 0.03, 'spacing': 1e-4}, 'time': {'duration': 3e-5},
'materials': {'water': {'vp': 1480, 'density': 1000}, 'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'air': {'vacuum': true},
 'plastic': {'vp': 2330, 'vs': 1160, 'density': 1050}, 'brass': {'vp': 4400, 'vs': 2100, 'density': 8500},
 'weld': {'vp': 5160, 'vs': 3990, 'density': 8100, 'epsilon': 0.11, 'delta': 0.6},
 'rolled': {'vp': 5900, 'vs': 3200, 'density': 8100, 'epsilon': 0.1, 'delta': 0.04},
 'graded': {'vp': 3000, 'vs': 1500, 'density': 5000, 'gradient': {'from': [0, 0], 'to': [0, 0.03], 'vp': 6000, 'vs': 3000}}},
'sources': [{'type': 'force', 'wavelet': {'type': 'pulse', 'frequency': 5e6}, 'spread': {'type': 'transducer', 'width': 5e-4}, """ + probe + "}], 'background': '" + background + "', 'shapes': [" + shapes + "]" + more + "}")
                        .replace('\'', '"'));
    }

    /** Every pixel must have a time, and that within a fiftieth of a period. */
    private static void assertTimes(Model model, String modes, Pixels pixels, ToDoubleFunction<Point> exact) {
        float[] times = times(model, modes, pixels);
        for (int k = 0; k < times.length; k++) {
            Point pixel = new Point(pixels.x(k % pixels.columns()), pixels.z(Math.floorDiv(k, pixels.columns())));
            assertThat(Math.abs(times[k] - exact.applyAsDouble(pixel)) / PERIOD)
                    .as("%s at %s", modes, pixel)
                    .isLessThan(0.02);
        }
    }

    private static float[] times(Model model, String modes, Pixels pixels) {
        Specimen specimen = Specimen.before(model.sources().get(0), model, Targets.in(model));
        float[] times = new float[pixels.columns() * pixels.rows()];
        Arrays.fill(times, Float.POSITIVE_INFINITY);
        new TravelTimes(
                        new Focusing(specimen, ImagingView.DIRECT, pixels, Gain.NONE, Focusing.Rays.ALL, 0),
                        probe(model),
                        modes,
                        PERIOD,
                        new Ray.Horizon(new Point(0.02, 0.015), 0.04, 1))
                .lower(new Pixels.Tile(0, 0, pixels.columns(), pixels.rows()), 0, times);
        return times;
    }

    private static Point probe(Model model) {
        return model.sources().get(0).position();
    }

    /** The least value of a function with one dip between two bounds. */
    private static double least(DoubleUnaryOperator function, double from, double to) {
        double low = from;
        double high = to;
        for (int k = 0; k < 35; k++) {
            double third = (high - low) / 3;
            if (function.applyAsDouble(low + third) < function.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return function.applyAsDouble(low);
    }

    /** The least time to a point by way of a curve, which is given by x. */
    private static ToDoubleFunction<Point> via(
            ToDoubleFunction<Point> before, DoubleFunction<Point> curve, double speed) {
        return end ->
                least(x -> before.applyAsDouble(curve.apply(x)) + curve.apply(x).distance(end) / speed, 0.005, 0.035);
    }

    private static ToDoubleFunction<Point> direct(Model model, double speed) {
        return end -> probe(model).distance(end) / speed;
    }

    @Test
    void raysBendAtATiltedSurfaceAndSkipOffATiltedWall() {
        Model model = model(
                "water",
                "{'type': 'layer', 'points': [[0, 0.006], [0.04, 0.01]], 'material': 'steel'}, {'type': 'layer', 'points': [[0, 0.028], [0.04, 0.025]], 'material': 'water'}",
                "'x': 0.018, 'z': 0.001",
                "");
        Pixels pixels = new Pixels(0.008, 0.012, 0.032, 0.024, 9, 7);
        DoubleFunction<Point> surface = x -> new Point(x, 0.006 + 0.1 * x);
        assertTimes(model, "L", pixels, via(direct(model, WATER), surface, STEEL));
        assertTimes(model, "T", pixels, via(direct(model, WATER), surface, SHEAR));
        assertTimes(
                model,
                "LT",
                new Pixels(0.014, 0.012, 0.028, 0.022, 4, 3),
                via(via(direct(model, WATER), surface, STEEL), x -> new Point(x, 0.028 - 0.075 * x), SHEAR));
    }

    @Test
    void raysBendAtACurvedSurface() {
        Model model = model(
                "water",
                "{'type': 'circle', 'x': 0.02, 'z': 0.024, 'radius': 0.016, 'material': 'steel'}",
                "'x': 0.017, 'z': 0.001",
                "");
        assertTimes(
                model,
                "L",
                new Pixels(0.014, 0.012, 0.028, 0.028, 9, 9),
                via(
                        direct(model, WATER),
                        x -> new Point(x, 0.024 - Math.sqrt(0.016 * 0.016 - Math.pow(x - 0.02, 2))),
                        STEEL));
    }

    @Test
    void aSlowLayerGivesTheTransmittedTimeAndNotTheHeadWaves() {
        Model model = model(
                "brass",
                "{'type': 'layer', 'points': [[0, 0.004]], 'material': 'steel'}",
                "'x': 0.006, 'z': 0",
                ", 'edges': {'top': 'free'}");
        assertTimes(model, "T", new Pixels(0.008, 0, 0.034, 0.0039, 9, 5), direct(model, 2100));
        assertTimes(
                model,
                "T",
                new Pixels(0.008, 0.005, 0.034, 0.028, 9, 9),
                via(direct(model, 2100), x -> new Point(x, 0.004), SHEAR));
    }

    @Test
    void aWedgeCarriesTheLongitudinalWaveInAShearView() {
        Model model = model(
                "air",
                "{'type': 'layer', 'points': [[0, 0.01]], 'material': 'steel'}, {'type': 'polygon', 'points': [[0.002, 0.008], [0.01, 0.002], [0.022, 0.002], [0.022, 0.01], [0.002, 0.01]], 'material': 'plastic'}",
                "'x': 0.006, 'z': 0.005, 'direction': [0.6, 0.8]",
                ", 'edges': {'bottom': 'free'}");
        ToDoubleFunction<Point> entered = via(direct(model, 2330), x -> new Point(x, 0.01), SHEAR);
        Pixels pixels = new Pixels(0.012, 0.013, 0.034, 0.028, 5, 4);
        assertTimes(model, "T", pixels, entered);
        assertTimes(model, "TT", pixels, via(entered, x -> new Point(x, 0.03), SHEAR));
    }

    /** A point source's front is the envelope of its plane waves, so the time is the greatest of theirs. */
    @ParameterizedTest
    @CsvSource({"weld, L, 1", "rolled, T, -1"})
    void anAnisotropicFrontIsTheEnvelopeOfItsPlaneWaves(String material, String mode, int sign) {
        Model contact = model(material, "", "'x': 0.01, 'z': 0", "");
        Stiffness stiffness = Stiffness.of(contact.material(material));
        double[] slownesses = IntStream.rangeClosed(0, 360)
                .mapToDouble(k -> Math.sqrt(8100 / stiffness.modulus(Math.toRadians(k / 4.0), sign)))
                .toArray();
        double[] sines = IntStream.rangeClosed(0, 360)
                .mapToDouble(k -> Math.sin(Math.toRadians(k / 4.0)))
                .toArray();
        ToDoubleFunction<Point> crossing = way -> IntStream.rangeClosed(0, 360)
                .mapToDouble(k -> slownesses[k] * (Math.abs(way.x()) * sines[k] + Math.abs(way.z()) * sines[360 - k]))
                .max()
                .orElseThrow();
        Pixels pixels = new Pixels(0.004, 0.012, 0.036, 0.028, 7, 5);
        assertTimes(contact, mode, pixels, end -> crossing.applyAsDouble(end.along(probe(contact), -1)));
        Model immersed = model(
                "water",
                "{'type': 'layer', 'points': [[0, 0.004], [0.04, 0.008]], 'material': '" + material + "'}",
                "'x': 0.02, 'z': 0.001",
                "");
        assertTimes(
                immersed,
                mode,
                pixels,
                end -> least(
                        x -> probe(immersed).distance(new Point(x, 0.004 + 0.1 * x)) / WATER
                                + crossing.applyAsDouble(end.plus(-x, -0.004 - 0.1 * x)),
                        0.01,
                        0.03));
    }

    @Test
    void raysAreArcsInASteadyGradient() {
        Model model = model("graded", "", "'x': 0.01, 'z': 0.002", "");
        double gradient = 1e5;
        assertTimes(model, "L", new Pixels(0.002, 0.004, 0.036, 0.026, 9, 9), end -> {
            double cosh =
                    1 + Math.pow(gradient * probe(model).distance(end), 2) / (2 * 3200 * (3000 + gradient * end.z()));
            return Math.log(cosh + Math.sqrt(cosh * cosh - 1)) / gradient;
        });
    }

    @Test
    void targetsBendNoRayAndCastNoShadow() {
        Model model = model(
                "steel",
                """
                {'type': 'circle', 'x': 0.02, 'z': 0.01, 'radius': 0.004, 'material': 'brass'},
                {'type': 'rectangle', 'left': 0, 'top': 0.018, 'right': 0.026, 'bottom': 0.0182, 'material': 'air'},
                {'type': 'crack', 'x': 0.03, 'z': 0.02, 'length': 0.02, 'thickness': 2e-4, 'angle': 90, 'material': 'water'}""",
                "'x': 0.018, 'z': 0",
                ", 'edges': {'top': 'free', 'bottom': 'free', 'left': 'free', 'right': 'free'}");
        assertThat(Targets.in(model)).isEqualTo(List.of(0, 1, 2));
        Pixels pixels = new Pixels(0.001, 0, 0.039, 0.029, 11, 11);
        assertTimes(model, "L", pixels, direct(model, STEEL));
        assertTimes(model, "LL", pixels, end -> end.distance(new Point(0.018, 0.06)) / STEEL);
    }

    @Test
    void aPipeIsNoTargetButTheHoleInItsWallIs() {
        assertThat(Targets.in(model("water", """
                        {'type': 'circle', 'x': 0.02, 'z': 0.018, 'radius': 0.011, 'material': 'steel'},
                        {'type': 'circle', 'x': 0.02, 'z': 0.018, 'radius': 0.006, 'material': 'air'},
                        {'type': 'circle', 'x': 0.02, 'z': 0.01, 'radius': 0.0005, 'material': 'air'},
                        {'type': 'circle', 'x': 0.005, 'z': 0.01, 'radius': 0.001, 'material': 'steel'}""", "'x': 0.02, 'z': 0.001", ""))).containsExactly(2, 3);
    }
}
