package org.immersa.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.model.Edges;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Source;
import org.immersa.model.Wavelet;
import org.immersa.signal.Decimation;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.run.Beams;
import org.immersa.study.run.Result;
import org.immersa.theory.ClosedForm;
import org.junit.jupiter.api.Test;

class SurveyOutputsTest {
    private static final String PULSE = "'wavelet': {'type': 'ricker', 'frequency': 60}";

    private static Model water(int width, String keys) {
        return Media.parse("'physics': 'acoustic', 'grid': {'width': " + width
                + ", 'depth': 80, 'spacing': 1}, 'time': {'duration': 0.13},"
                + "'materials': {'water': {'vp': 1500, 'density': 1000}}, 'background': 'water', " + keys);
    }

    private static Model oneShot(String output) {
        return water(
                80,
                "'sources': [{'type': 'explosion', 'x': 20, 'z': 20, " + PULSE
                        + "}], 'receivers': [{'name': 'r', 'x': 60, 'z': 50}], 'output': {" + output + "}");
    }

    private static double size(double[] trace) {
        return Math.sqrt(
                Arrays.stream(trace).map(value -> value * value).average().orElseThrow());
    }

    @Test
    void upAndDownPartAWaveFromItsGhost() {
        Model open = water(
                400,
                "'sources': [{'type': 'explosion', 'x': 200, 'z': 60, " + PULSE + "}], 'output': {'upDown': true},"
                        + "'receivers': [{'type': 'line', 'name': 'r', 'from': [0, 10], 'to': [400, 10], 'count': 101}]");
        Traces ghosted = Scenes.full(Scenes.withEdge(open, "top", Edges.Kind.FREE));
        // This receiver sees the source 33 degrees from the vertical.
        double[] upgoing = Scenes.full(open).trace("r-59", "p");
        assertThat(Misfit.of(ghosted.trace("r-59", "up"), upgoing)).isLessThan(0.002);
        assertThat(size(ghosted.trace("r-59", "down"))).isCloseTo(size(upgoing), withinPercentage(20));
    }

    @Test
    void anOutputIntervalKeepsTimesAndAmplitudes() {
        Model model = oneShot("'interval': 0.002");
        Traces traces = Scenes.full(model);
        assertThat(traces.samples()).isBetween(65, 66);
        assertThat(Misfit.worst(traces, ClosedForm.of(model).orElseThrow().traces(0.002, traces.samples(), () -> {})))
                .isLessThan(0.02);
    }

    @Test
    void whatTheOutputIntervalCannotHoldIsRemovedAndNotFolded() {
        double[] tone = IntStream.range(0, 4000)
                .mapToDouble(n -> new Wavelet.ToneBurst(60, 100, 1).at(n * 1e-3))
                .toArray();
        Traces fine = new Traces(
                1e-3,
                4000,
                List.of(new Traces.Station("r", 0, 0)),
                List.of(new Traces.Component("p", "Pa")),
                new double[][][] {{tone}});
        assertThat(size(Decimation.to(0.01, fine).trace(0, 0))).isLessThan(2e-4 * size(tone));
    }

    @Test
    void displacementUnderOneWaveletIsVelocityUnderItsIntegral() {
        Model model = oneShot("'displacement': true");
        Source source = model.sources().get(0);
        // The integral of this Ricker wavelet is the derivative of a Gaussian, times -1 / (pi f sqrt(2e)).
        Source integral = Schema.with(
                Schema.with(source, "wavelet", new Wavelet.GaussianDerivative(60 / Math.sqrt(2), 0.025)),
                "amplitude",
                -1 / (Math.PI * 60 * Math.sqrt(2 * Math.E)));
        assertThat(Misfit.of(
                        Scenes.full(model).trace("r", "ux"),
                        Scenes.full(model.withSources(List.of(integral))).trace("r", "vx")))
                .isLessThan(1e-3);
    }

    @Test
    void aBeamIsTheRootMeanSquareOfTheTraceAtEachNode() {
        Result result =
                new Study(Path.of("target", "unused-cache"), 1).run(oneShot("'beams': true"), Mode.FULL, Monitor.NONE);
        Beams beams =
                Objects.requireNonNull(Objects.requireNonNull(result.full()).beams());
        assertThat(beams.map(2)[50 * beams.area().columns() + 60])
                .isCloseTo(size(result.traces().trace("r", "p")), withinPercentage(0.5));
    }

    @Test
    void pureSourcesLeaveTheOtherPotentialEmpty() {
        Model rock = Schema.with(Scenes.rock(60, 4, 0.025), "output", Schema.with(Output.PLAIN, "potentials", true))
                .withReceivers(List.of(Scenes.receiver("r", 45.3, 40.6)));
        Traces p = Scenes.full(rock.withSources(List.of(Source.of(new Mechanism.PWave(), 20.4, 20.7, Scenes.PULSE))));
        Traces s = Scenes.full(rock.withSources(List.of(Source.of(new Mechanism.SWave(), 20.4, 20.7, Scenes.PULSE))));
        assertThat(size(p.trace("r", "curl"))).isLessThan(0.01 * size(p.trace("r", "div")));
        assertThat(size(s.trace("r", "div"))).isLessThan(0.01 * size(s.trace("r", "curl")));
    }

    @Test
    void aPlaneWaveLeavesAtItsAngleWithItsAmplitude() {
        Traces traces = Scenes.full(water(
                300,
                "'sources': [{'type': 'explosion', 'x': 150, 'z': 10, 'spread': {'type': 'planeWave', 'length': 300, 'angle': 20, 'taper': 0.2}, "
                        + PULSE + "}]," + "'receivers': [{'name': 'r', 'x': 160, 'z': 30}]"));
        double angle = Math.toRadians(20);
        Wavelet arrival = new Wavelet.Ricker(60, null).delayed((160 * Math.sin(angle) + 20 * Math.cos(angle)) / 1500);
        // Until waves diffracted by the ends of the line arrive.
        double[] expected = IntStream.range(0, (int) (0.09 / traces.interval()))
                .mapToDouble(n -> 1.5e6 / (2 * Math.cos(angle)) * arrival.at(n * traces.interval()))
                .toArray();
        assertThat(Misfit.of(Arrays.copyOf(traces.trace("r", "p"), expected.length), expected))
                .isLessThan(0.02);
    }

    @Test
    void reversedTracesGatherWhereAndWhenThePulseBegan() {
        Model model = oneShot("").withReceivers(List.of(new Receiver.Circle("ring", 40, 40, 38, 24)));
        Model reversed = TimeReversal.of(model, Scenes.full(model));
        Traces traces = Scenes.full(
                reversed.withReceivers(List.of(reversed.receivers().get(0), Scenes.receiver("aside", 45, 45))));
        double[] focus = traces.trace("source-1", "p");
        int peak = IntStream.range(0, focus.length)
                .boxed()
                .max(Comparator.comparingDouble(n -> focus[n]))
                .orElseThrow();
        assertThat(peak * traces.interval()).isCloseTo(0.13 - 0.025, within(0.001));
        assertThat(Arrays.stream(traces.trace("aside", "p")).max().orElseThrow())
                .isLessThan(0.5 * focus[peak]);
    }

    @Test
    void shotsMoveTheSourcesAndTowedReceivers() {
        List<Model> shots = Shots.of(Schema.with(oneShot(""), "shots", new Shots(3, new Point(5, 0), true, null)));
        assertThat(shots).extracting(shot -> shot.sources().get(0).x()).containsExactly(20.0, 25.0, 30.0);
        assertThat(shots)
                .extracting(shot -> shot.stations().get(0).position().x())
                .containsExactly(60.0, 65.0, 70.0);
    }
}
