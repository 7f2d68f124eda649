package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Field;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Model;
import org.immersa.model.SolverKind;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FreeEdgeTest {
    /** The root of Rayleigh's equation, for a shear speed of 1. */
    private static double rayleighSpeed(double vp) {
        return new BrentSolver(1e-12)
                .solve(100, c -> Math.pow(2 - c * c, 2) - 4 * Math.sqrt((1 - c * c) * (1 - c * c / (vp * vp))), 0.5, 1);
    }

    /**
     * The speed is taken
     * from the phase that one frequency gains between two receivers, far enough out for the body waves to have gone.
     */
    @ParameterizedTest
    @CsvSource({"4, 1.74, top", "4, 3, left", "8, 2.02, bottom"})
    @Tag("verification")
    void aRayleighWaveOfThirteenNodesHasItsSpeedToAThousandth(int order, double vp, String edge) {
        double frequency = rayleighSpeed(vp) / 13;
        boolean upright = edge.equals("left");
        String at = upright ? "'x': 0, 'z': " : "'z': " + (edge.equals("top") ? 0 : 50) + ", 'x': ";
        Traces traces = Scenes.full(Media.parse("'grid': {"
                + (upright ? "'width': 50, 'depth': 560" : "'width': 560, 'depth': 50") + ", 'spacing': 1, 'order': "
                + order
                + "}, 'time': {'duration': 680}, 'edges': {'" + edge + "': 'free'},"
                + "'materials': {'m': {'vp': " + vp + ", 'vs': 1, 'density': 1000}}, 'background': 'm',"
                + "'sources': [{'type': 'force', 'direction': " + (upright ? "[1, 0], " : "[0, 1], ") + at
                + "10, 'wavelet': {'type': 'pulse', 'frequency': " + frequency + "}}],"
                + "'receivers': [{'name': 'near', " + at + "270}, {'name': 'far', " + at + "530}]"));
        String normal = upright ? "vx" : "vz";
        double lag = phase(traces, "near", normal, frequency) - phase(traces, "far", normal, frequency);

        // The receivers are 20 wavelengths apart.
        double error = -Math.IEEEremainder(lag, 2 * Math.PI) / (40 * Math.PI);
        assertThat(error).isCloseTo(0, within(4e-4));
    }

    private static double phase(Traces traces, String receiver, String component, double frequency) {
        double[] trace = traces.trace(receiver, component);
        double real = 0;
        double imaginary = 0;
        for (int n = 0; n < trace.length; n++) {
            real += trace[n] * Math.cos(2 * Math.PI * frequency * n * traces.interval());
            imaginary -= trace[n] * Math.sin(2 * Math.PI * frequency * n * traces.interval());
        }
        return Math.atan2(imaginary, real);
    }

    @Test
    @Tag("verification")
    void aRayleighWaveKeepsItsShapeForTwentyWavelengths() {
        Model model = Cases.model("rayleigh");
        Traces spectral = Scenes.full(model.withSolvers(SolverKind.SPECTRAL, null));

        assertThat(Cases.error(Scenes.full(model), spectral, "2km.vz")).isLessThan(0.1);
    }

    private static Model ground(String shapes, double top) {
        return Media.parse("'grid': {'width': 150, 'depth': " + (60 + top)
                + ", 'spacing': 3}, 'time': {'duration': 0.17}, 'edges': {'top': 'free'},"
                + "'materials': {'m': {'vp': 2000, 'vs': 1100, 'density': 2000}, 'void': {'vacuum': true}}, 'background': 'm',"
                + "'shapes': [" + shapes + "],"
                + "'sources': [{'type': 'force', 'x': 20, 'z': " + top
                + ", 'wavelet': {'type': 'ricker', 'frequency': 20}}],"
                + "'receivers': [{'name': 'r', 'x': 120, 'z': " + top + "}]");
    }

    @Test
    void groundThatEndsACellShortOfTheEdgeDoesNotFeelIt() {
        String sky = "{'type': 'rectangle', 'left': -9, 'top': -9, 'right': 159, 'bottom': %d, 'material': 'void'}";

        assertThat(Misfit.of(
                        Scenes.full(ground(sky.formatted(3), 3)).trace("r", "vz"),
                        Scenes.full(ground(sky.formatted(30), 30)).trace("r", "vz")))
                .isLessThan(0.01);
    }

    @Test
    void aFrameShowsTheTrueStressOnTheEdge() {
        Model model = ground("", 0);
        List<Frame> frames = new ArrayList<>();
        new Study(Path.of("target", "unused-cache"), 1)
                .run(model, Mode.FULL, Filming.at(List.of(0.13), frames::add), Monitor.NONE);
        Snapshot snapshot = frames.get(0).full();
        Field txx = snapshot.discretisation().equations().waveFields().get(2);
        double[][] rows = new double[4][40];
        for (int j = 0; j < rows.length; j++) {
            int row = j;
            Arrays.setAll(rows[j], i -> snapshot.value(txx, 10 + i, row));
        }
        double[] continued = new double[40];
        Arrays.setAll(continued, i -> 3 * (rows[1][i] - rows[2][i]) + rows[3][i]);

        assertThat(Misfit.of(rows[0], continued)).isLessThan(0.1);
    }

    /** Under a force that is even all along it, a half-space's surface moves at the traction over the impedance. */
    @Test
    void aReceiverOnTheEdgeHearsASourceThereAsTheImpedanceSays() {
        Model model = Media.parse(
                "'grid': {'width': 60, 'depth': 30, 'spacing': 1}, 'time': {'duration': 0.012}, 'edges': {'top': 'free'},"
                        + "'materials': {'rock': {'vp': 3600, 'vs': 2000, 'density': 2000}}, 'background': 'rock',"
                        + "'sources': [{'type': 'force', 'x': 30, 'z': 0, 'spread': {'type': 'planeWave', 'length': 58, 'taper': 0}, 'wavelet': {'type': 'ricker', 'frequency': 200}}],"
                        + "'receivers': [{'name': 'r', 'x': 30, 'z': 0}]");
        Traces traces = Scenes.full(model);
        double[] expected = new double[traces.samples()];
        Arrays.setAll(expected, n -> model.sources().get(0).wavelet().at(n * traces.interval()) / (2000 * 3600));
        assertThat(Misfit.of(traces.trace("r", "vz"), expected)).isLessThan(0.07);
    }
}
