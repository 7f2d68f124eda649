package org.immersa.study.tank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.io.Samples;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs each classic sample in the tank, and holds it to the formula in its description. Lengths are in millimetres. */
@Tag("verification")
class ClassicsTest {
    private static final double WAVELENGTH = 15;

    /** The steady wave at some points. */
    private static final class Wave {
        final double[] amplitudes;

        /** In radians; it falls along the way that the wave travels. */
        final double[] phases;

        Wave(String sample, List<Point> points) {
            Model model = Samples.read(sample);
            TankSetup setup = Scenes.setup(
                    model.withReceivers(IntStream.range(0, points.size())
                            .<Receiver>mapToObj(k -> new Receiver.Single(
                                    "r" + k,
                                    points.get(k).x() / 1000,
                                    points.get(k).z() / 1000))
                            .toList()),
                    null);
            Recording recording = played(setup, 1.5 * model.time().duration());
            amplitudes = recording.amplitudes(4 / setup.frequency());
            double[] times = recording.times();
            phases = new double[points.size()];
            Arrays.setAll(phases, k -> {
                double[] trace = recording.full(k);
                double real = 0;
                double imaginary = 0;
                for (int n = 0; n < times.length; n++) {
                    double age = Math.min(1, (times[times.length - 1] - times[n]) * setup.frequency() / 4);
                    double value = trace[n] * (1 - Math.cos(2 * Math.PI * age));
                    real += value * Math.cos(2 * Math.PI * setup.frequency() * times[n]);
                    imaginary -= value * Math.sin(2 * Math.PI * setup.frequency() * times[n]);
                }
                return Math.atan2(imaginary, real);
            });
        }

        int loudest(int from, int to) {
            return IntStream.rangeClosed(from, to)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> amplitudes[k]))
                    .orElseThrow();
        }

        int quietest(int from, int to) {
            return IntStream.rangeClosed(from, to)
                    .boxed()
                    .min(Comparator.comparingDouble(k -> amplitudes[k]))
                    .orElseThrow();
        }

        double lag(int from, int to) {
            return Math.IEEEremainder(phases[from] - phases[to], 2 * Math.PI);
        }
    }

    private static Recording played(TankSetup setup, double seconds) {
        assertThat(setup.drawn().tank()).isTrue();
        Tank tank = new Tank(setup);
        tank.advance((int) (seconds / setup.step()));
        return tank.look(false).recording();
    }

    /** Points a tenth of a degree apart, from the axis behind a wall. */
    private static List<Point> arc(double x, double radius, int degrees) {
        return IntStream.rangeClosed(0, 10 * degrees)
                .mapToObj(k -> new Point(x + radius, 100).rotated(new Point(x, 100), k / 10.0))
                .toList();
    }

    private static double degrees(double sine) {
        return Math.toDegrees(Math.asin(sine));
    }

    @Test
    void oneSlitIsQuietWhereItsEdgesAreAWavelengthApart() {
        Wave wave = new Wave("tank-one-slit", arc(52, 200, 29));
        assertThat(wave.quietest(50, 280) / 10.0).isCloseTo(degrees(WAVELENGTH / 45), within(1.0));
    }

    @Test
    void twoSlitsAreLoudWhereTheirPathsDifferByWholeWavelengths() {
        Wave wave = new Wave("tank-two-slits", arc(52, 190, 31));
        assertThat(wave.quietest(0, 140) / 10.0).isCloseTo(degrees(0.5 * WAVELENGTH / 60), within(0.5));
        assertThat(wave.loudest(70, 220) / 10.0).isCloseTo(degrees(WAVELENGTH / 60), within(0.5));
        assertThat(wave.quietest(150, 300) / 10.0).isCloseTo(degrees(1.5 * WAVELENGTH / 60), within(0.5));
    }

    @Test
    void aGratingSendsItsFirstOrderWhereTheFormulaSays() {
        // The formula is one of the far field, which begins some 600 mm away. So that is found from the waves that
        // cross a line in the tank.
        Wave wave = new Wave(
                "tank-grating",
                IntStream.rangeClosed(0, 300).mapToObj(z -> new Point(110, z)).toList());
        IntToDoubleFunction far = tenths -> {
            double across = 2 * Math.PI / 10 * Math.sin(Math.toRadians(tenths / 10.0));
            return Math.hypot(
                    IntStream.rangeClosed(0, 300)
                            .mapToDouble(z -> wave.amplitudes[z] * Math.cos(wave.phases[z] + across * z))
                            .sum(),
                    IntStream.rangeClosed(0, 300)
                            .mapToDouble(z -> wave.amplitudes[z] * Math.sin(wave.phases[z] + across * z))
                            .sum());
        };
        int top = IntStream.rangeClosed(80, 600)
                .boxed()
                .max(Comparator.comparingDouble(far::applyAsDouble))
                .orElseThrow();
        assertThat(top / 10.0).isCloseTo(degrees(10.0 / 16), within(1.0));
    }

    /** In degrees from +x towards +z: the way that the wave travels at a point, by its phases there. */
    private static double direction(String sample, Point at) {
        Wave wave = new Wave(sample, List.of(at.plus(-2, 0), at.plus(2, 0), at.plus(0, -2), at.plus(0, 2)));
        return Math.toDegrees(Math.atan2(wave.lag(2, 3), wave.lag(0, 1)));
    }

    @Test
    void aBeamIsBentAsSnellSays() {
        assertThat(90 - direction("tank-snell", new Point(154, 140))).isCloseTo(degrees(1.5 * 0.5), within(1.0));
    }

    @Test
    void aBeamBeyondTheCriticalAngleLeavesOnlyAnEvanescentWave() {
        Wave wave = new Wave(
                "tank-total-reflection", List.of(new Point(147, 132), new Point(147, 136), new Point(147, 170)));
        double decay = 2 * Math.PI / 12.5 * Math.sqrt(0.75 - 1 / 2.25);
        assertThat(Math.log(wave.amplitudes[0] / wave.amplitudes[1]) / 4).isCloseTo(decay, withinPercentage(5));
        assertThat(wave.amplitudes[2] / wave.amplitudes[0]).isLessThan(0.02);
    }

    @Test
    void aLensFocusesWhereAllRaysTakeTheSameTime() {
        Wave wave = new Wave(
                "tank-lens",
                IntStream.rangeClosed(0, 190)
                        .mapToObj(k -> new Point(100 + k, 100))
                        .toList());
        assertThat((double) wave.loudest(20, 190)).isCloseTo(100, within(WAVELENGTH / 2));
    }

    @Test
    void aWallDoublesThePressureAndMakesNodesHalfAWavelengthApart() {
        Wave wave = new Wave(
                "tank-standing-wave",
                IntStream.rangeClosed(0, 100)
                        .mapToObj(k -> new Point(300 - k, 100))
                        .toList());
        // A sheet that injects q of volume for each metre sends out a pressure of density times speed times q / 2.
        double doubled = 1000 * 1500 * 0.001;
        double worst = IntStream.rangeClosed(0, 100)
                .mapToDouble(k -> Math.abs(wave.amplitudes[k] / doubled - Math.abs(Math.cos(2 * Math.PI * k / 37.5))))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(0.02);
    }

    @Test
    void aMovingSourceIsHigherAheadAndLowerBehind() {
        Recording recording = played(Scenes.setup(Samples.read("tank-doppler"), null), 3e-4);
        assertThat(frequency(recording, 0)).isCloseTo(60e3 / (1 - 0.4), withinPercentage(0.5));
        assertThat(frequency(recording, 1)).isCloseTo(60e3 / (1 + 0.4), withinPercentage(0.5));
    }

    /** From the last four upward crossings of zero. */
    private static double frequency(Recording recording, int station) {
        double[] times = recording.times();
        double[] trace = recording.full(station);
        double[] crossings = IntStream.range(1, times.length)
                .filter(n -> trace[n - 1] < 0 && trace[n] >= 0)
                .mapToDouble(n -> times[n] - (times[n] - times[n - 1]) * trace[n] / (trace[n] - trace[n - 1]))
                .toArray();
        return 3 / (crossings[crossings.length - 1] - crossings[crossings.length - 4]);
    }
}
