package org.immersa.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.immersa.imaging.Echoes.SPEED;
import static org.immersa.imaging.Echoes.pulse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.immersa.Outside;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.io.observed.Captures;
import org.immersa.io.observed.TraceFile;
import org.immersa.model.Point;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelsTest {
    private static final Point FLAW = new Point(0.003, 0.012);
    private static final List<Point> ELEMENTS = Echoes.array(20);
    private static final String AREA = "'speed': 6320, 'region': [0, 0.009, 0.006, 0.015], 'pixels': [61, 61]";

    /** A flaw over a wall that dips by some degrees. At 30 degrees, neighbours differ by about half a period. */
    private static Capture matrix(double dip) {
        Point normal = new Point(Math.sin(Math.toRadians(dip)), Math.cos(Math.toRadians(dip)));
        return Echoes.matrix(ELEMENTS, 220, (from, to) -> {
            double wall = from.along(normal, 2 * (0.02 - from.dot(normal))).distance(to) / SPEED;
            return time -> Echoes.point(from, FLAW, to, time) + 4 * pulse(time - wall);
        });
    }

    private static Capture scaled(Capture capture, ToDoubleFunction<Capture.Trace> gain) {
        return capture.mapped(trace -> {
            double factor = gain.applyAsDouble(trace);
            return trace.with(
                    Arrays.stream(trace.samples()).map(value -> factor * value).toArray());
        });
    }

    /** The gains are by the elements' numbers from 1. */
    private static Capture faulty(Capture capture, Map<Integer, Double> gains) {
        List<Point> elements = capture.positions();
        return scaled(
                capture,
                trace -> gains.getOrDefault(elements.indexOf(trace.sender()) + 1, 1.0)
                        * gains.getOrDefault(elements.indexOf(trace.receiver()) + 1, 1.0));
    }

    private static Capture only(Capture capture, Predicate<Capture.Trace> kept) {
        return new Capture(capture.traces().stream().filter(kept).toList(), capture.interval(), List.of());
    }

    private static void assertRestored(Capture mended, Capture sound, double tolerance) {
        for (Capture.Trace trace : mended.traces()) {
            Capture.Trace own = sound.traces().stream()
                    .filter(each -> each.sender().equals(trace.sender())
                            && each.receiver().equals(trace.receiver()))
                    .findFirst()
                    .orElseThrow();
            assertThat(Misfit.of(trace.samples(), own.samples())).isLessThan(tolerance);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 8, 16})
    void faultyElementsAreNamedAndPutRightInAWholeAndInAHalfMatrix(double dip) {
        Capture whole = matrix(dip);
        for (Capture sound : List.of(
                whole,
                only(whole, trace -> trace.sender().x() <= trace.receiver().x()))) {
            assertThat(Channels.checked(sound).notes()).isEmpty();
            Capture mended = Channels.checked(faulty(sound, Map.of(3, 0.0, 9, -1.0, 14, 1.5, 20, -1.0)));
            assertThat(mended.notes())
                    .containsExactly(
                            "dead or only noise, and left out: element 3.",
                            "reversed, and turned back: elements 9, 20.",
                            "out of scale with the neighbours, and rescaled: element 14 (1.5 times).");
            assertRestored(mended, sound, 0.02);
        }
    }

    @Test
    void aReversedConnectorANoisyReceiverAndOneWildTraceAreFound() {
        Capture sound = matrix(0);
        SplittableRandom random = new SplittableRandom(1);
        Capture mended = Channels.checked(scaled(sound, trace -> {
                    int receiver = ELEMENTS.indexOf(trace.receiver()) + 1;
                    return receiver >= 5 && receiver <= 8
                            ? -1
                            : trace.equals(sound.traces().get(230)) ? 1000 : 1;
                })
                .mapped(trace -> trace.receiver().equals(ELEMENTS.get(16))
                        ? trace.with(random.doubles(220, -9, 9).toArray())
                        : trace));
        assertThat(mended.notes())
                .containsExactly(
                        "reversed, and turned back: receiving elements 5, 6, 7, 8.",
                        "dead or only noise, and left out: receiving element 17.",
                        "dead or only noise, and left out: trace 231.");
        assertRestored(mended, sound, 1e-9);
    }

    @Test
    void faultyTracesOfAProfileAndReceiversOfAShotAreFound() {
        Capture profile = Echoes.profile(2.5e-4, (at, time) -> Echoes.point(at, FLAW, at, time));
        Capture shot = profile.mapped(trace -> {
            Point source = new Point(0.0041, 0);
            double offset = source.distance(trace.receiver());
            return new Capture.Trace(
                    source,
                    trace.receiver(),
                    0,
                    Echoes.samples(
                            300,
                            0,
                            time -> Echoes.point(source, FLAW, trace.receiver(), time)
                                    + Math.signum(trace.receiver().x() - source.x())
                                            * pulse(time - 5e-7 - offset / SPEED)
                                            / Math.sqrt(100 * offset)));
        });
        for (Capture sound : List.of(profile, shot)) {
            assertThat(Channels.checked(sound).notes()).isEmpty();
            Map<Long, Double> gains = Map.of(8L, 0.0, 30L, -1.0, 45L, 100.0);
            Capture mended = Channels.checked(scaled(
                    sound,
                    trace -> gains.getOrDefault(Math.round(trace.receiver().x() / 2.5e-4) + 1, 1.0)));
            String kind = sound.isProfile() ? "trace" : "receiver";
            assertThat(mended.notes())
                    .containsExactly(
                            "dead or only noise, and left out: " + kind + " 8.",
                            "reversed, and turned back: " + kind + " 30.",
                            "out of scale with the neighbours, and rescaled: " + kind + " 45 (100 times).");
            assertRestored(mended, sound, 0.02);
        }
    }

    @Test
    void halfAMatrixHasTheWholeOnesAmplitudeWhicheverHalfIsZeros() {
        Capture whole = matrix(0);
        double amplitude = Echoes.image(whole, AREA).image().reference();
        assertThat(amplitude).isCloseTo(0.994, within(0.006));
        for (int side : new int[] {-1, 1}) {
            ImageFiles half = Echoes.image(
                    scaled(
                            whole,
                            trace -> side
                                                    * (trace.sender().x()
                                                            - trace.receiver().x())
                                            > 0
                                    ? 0
                                    : 1),
                    AREA);
            assertThat(half.image().reference()).isCloseTo(amplitude, within(1e-4));
            assertThat(half.warnings()).isEmpty();
        }
        Capture faulty = faulty(whole, Map.of(3, 0.0, 9, -1.0));
        assertThat(Echoes.image(faulty, AREA).image().reference()).isCloseTo(amplitude, within(1e-3));
        assertThat(Echoes.image(faulty, AREA + ", 'channels': 'keep'").image().reference())
                .isLessThan(0.85);
    }

    @Test
    @Tag("verification")
    void faultsThatAreAddedToARealCaptureAreTheOnlyOnesFound() {
        Capture real = Captures.of(
                TraceFile.read(Outside.data("array-notch/contact_notch_aluminium.mat"), null), null, null, null);
        assertThat(Channels.checked(real).notes()).isEmpty();
        List<String> notes = Channels.checked(faulty(real, Map.of(1, -1.0, 20, 0.0, 33, -1.0, 50, 2.0)))
                .notes();
        assertThat(notes).hasSize(3);
        assertThat(String.join(" ", notes)).contains("back: elements 1, 33.", "out: element 20.", "element 50 (");
    }
}
