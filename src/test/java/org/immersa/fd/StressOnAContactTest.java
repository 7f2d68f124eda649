package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Geometry;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rock's peak S wavelength is 25 m. */
class StressOnAContactTest {
    private static final Wavelet RICKER = Schema.with(Scenes.PULSE, "frequency", 68.0);

    /** The point so far along the floor and so far under it. */
    private static Point onFloor(double height, double tilt, double along, double under) {
        Point middle = new Point(40, 30 + height);
        return middle.plus(along, under).rotated(middle, tilt);
    }

    private static Model floor(String above, double spacing, double height, double tilt) {
        return Media.parse("'grid': {'width': 80, 'depth': 60, 'spacing': " + spacing
                        + "}, 'time': {'duration': 0.06}, 'output': {'interval': 5e-4, 'components': ['p']},"
                        + "'materials': {'rock': {'vp': 3000, 'vs': 1700, 'density': 2200}, 'water': {'vp': 1500, 'density': 1000}, 'void': {'vacuum': true}},"
                        + "'background': '" + above + "', 'sources': []")
                .withShapes(List.of(Shape.of(
                        new Geometry.Layer(
                                List.of(onFloor(height, tilt, -60, 0), onFloor(height, tilt, 60, 0)),
                                false,
                                null,
                                false),
                        "rock")));
    }

    private static double[] pressure(Model model, Point source, List<Point> receivers) {
        Traces traces = Scenes.full(model.withSources(
                        List.of(Source.of(new Mechanism.Explosion(), source.x(), source.z(), RICKER)))
                .withReceivers(IntStream.range(0, receivers.size())
                        .mapToObj(k -> Scenes.receiver(
                                "r" + k, receivers.get(k).x(), receivers.get(k).z()))
                        .toList()));
        return IntStream.range(0, receivers.size() * 110)
                .mapToDouble(k -> traces.value(k / 110, 0, k % 110))
                .toArray();
    }

    /** The survey moves and turns with the floor. */
    private static double[] alongTheFloor(String above, double spacing, double height, double tilt) {
        return pressure(
                floor(above, spacing, height, tilt),
                onFloor(height, tilt, -15, 7),
                IntStream.range(0, 5)
                        .mapToObj(k -> onFloor(height, tilt, 3.7 * k, 0))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"water", "void"})
    @Tag("verification")
    void thePressureOnAFloorIsThatOfAFinerGridAtAnyHeightAndSlope(String above) {
        double[] fine = alongTheFloor(above, 1.0 / 3, 0, 0);
        for (double[] floor : new double[][] {{0, 0}, {0.2, 0}, {0.5, 0}, {0.75, 0}, {0.3, 12}, {0.3, 27}}) {
            assertThat(Misfit.of(alongTheFloor(above, 1, floor[0], floor[1]), fine))
                    .as("%s cells, %s degrees", floor[0], floor[1])
                    .isLessThan(floor[1] == 0 ? 0.03 : 0.08);
        }
    }

    @Test
    void anExplosionOnAFloorIsReciprocalToAHydrophoneThere() {
        Model model = floor("water", 2, 0.3, 17);
        Point on = onFloor(0.3, 17, 6, 0);
        Point above = onFloor(0.3, 17, -9, -11);
        assertThat(Misfit.of(pressure(model, on, List.of(above)), pressure(model, above, List.of(on))))
                .isLessThan(1e-4);
    }

    /** The receiver stays, and the floor rises from just over it by 3 cells, through all the ways in which it is read. */
    @Test
    @Tag("verification")
    void thePressureChangesSmoothlyAsAFloorMoves() {
        List<double[]> traces = IntStream.range(0, 30)
                .mapToObj(k -> pressure(floor("water", 1, -0.1 * k, 12), new Point(28, 38), List.of(new Point(40, 30))))
                .toList();
        for (int k = 1; k + 1 < traces.size(); k++) {
            double[] before = traces.get(k - 1);
            double[] after = traces.get(k + 1);
            double[] between = IntStream.range(0, before.length)
                    .mapToDouble(n -> (before[n] + after[n]) / 2)
                    .toArray();
            assertThat(Misfit.of(between, traces.get(k))).isLessThan(0.012);
        }
    }
}
