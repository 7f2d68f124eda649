package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.DoubleStream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeaFloorTest {
    @TempDir
    Path cache;

    /** The same survey about a floor at some depth, with a receiver that a grazing wave reaches. */
    private static Model floorAt(double depth) {
        return Media.parse(
                "'grid': {'width': 400, 'depth': 250, 'spacing': 5}, 'edges': {'cells': 10}, 'time': {'duration': 0.6},"
                        + "'materials': {'water': {'vp': 1500, 'density': 1000}, 'rock': {'vp': 3000, 'vs': 1700, 'density': 2200}}, 'background': 'water',"
                        + "'shapes': [{'type': 'layer', 'points': [[0, " + depth + "]], 'material': 'rock'}],"
                        + "'sources': [{'type': 'explosion', 'x': 30, 'z': " + (depth - 50)
                        + ", 'wavelet': {'type': 'ricker', 'frequency': 10}}],"
                        + "'receivers': [{'name': 'r', 'x': 370, 'z': " + (depth - 30) + "}]");
    }

    /** The pressure of a grazing wave, with the whole survey turned by an angle about a point on the floor. */
    private static Traces grazing(String solver, double spacing, double depth, double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        BinaryOperator<Double> x = (along, down) -> 200 + along * cos - down * sin;
        BinaryOperator<Double> z = (along, down) -> depth + along * sin + down * cos;
        return Scenes.full(Media.parse(
                solver + "'grid': {'width': 400, 'depth': 300, 'spacing': " + spacing + "}, 'time': {'duration': 0.42},"
                        + "'materials': {'water': {'vp': 1500, 'density': 1000}, 'rock': {'vp': 3000, 'vs': 1700, 'density': 2200}}, 'background': 'water',"
                        + "'shapes': [{'type': 'layer', 'points': [[0, " + (depth - 200 * sin / cos) + "], [400, "
                        + (depth + 200 * sin / cos) + "]], 'material': 'rock'}],"
                        + "'sources': [{'type': 'explosion', 'x': " + x.apply(-100.0, -30.0) + ", 'z': "
                        + z.apply(-100.0, -30.0)
                        + ", 'wavelet': {'type': 'ricker', 'frequency': 10}}],"
                        + "'receivers': [{'name': 'r', 'x': " + x.apply(100.0, -20.0) + ", 'z': "
                        + z.apply(100.0, -20.0) + "}]"));
    }

    private static double error(Traces exact, double spacing, double depth, double degrees) {
        Traces traces = grazing("", spacing, depth, degrees);
        int samples = (int) (0.41 / traces.interval());
        return Misfit.of(
                Arrays.copyOf(traces.trace("r", "p"), samples),
                exact.resampled(traces.interval(), samples).trace("r", "p"));
    }

    @Test
    @Tag("verification")
    void grazingWavesConvergeToTheSpectralSolutionOnAnyFloor() {
        Traces exact = grazing("'solver': 'spectral',", 5, 150, 0);
        for (double depth : new double[] {150, 150.6, 151.25, 151.9, 152.5}) {
            assertThat(error(exact, 5, depth, 0)).as("level at %s m", depth).isLessThan(0.07);
            assertThat(error(exact, 2.5, depth, 0))
                    .as("level at %s m, finer", depth)
                    .isLessThan(0.02);
        }
        assertThat(error(exact, 5, 150.7, 25)).isLessThan(0.06);
        assertThat(error(exact, 2, 150.7, 25)).isLessThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8})
    void aPoolAsNearTheSurfaceAsItsLibraryAllowsIsImmersedExactly(int order) {
        Model plain = Scenes.rock(50, order, 0.012)
                .withSources(List.of(Scenes.explosion(25, 25)))
                .withReceivers(List.of(Scenes.receiver("r", 30, 22)))
                .withImmersion(Immersion.around(new Geometry.Circle(25, 25, 12.3)))
                .withImmersionSetting("exterior", Immersion.Exterior.LIVE);
        Model model = DoubleStream.iterate(6, radius -> radius - 0.05)
                .mapToObj(radius -> Scenes.withShape(plain, Scenes.disc(28.6, 28.4, radius, "water")))
                .filter(pool -> Surfaces.background(pool).shapes().isEmpty())
                .findFirst()
                .orElseThrow();
        assertThat(new Study(cache, 1)
                        .run(model, Mode.COMPARE, Monitor.NONE)
                        .error()
                        .orElseThrow())
                .isLessThan(1e-11);
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource({
        "5900, 3200, 7850, 343, 1.2, 2",
        "5900, 3200, 7850, 343, 1.2, 6",
        "3000, 1700, 2200, 1500, 1000, 2",
        "1550, 200, 1500, 1500, 1000, 4",
        "1000, 500, 300, 1500, 1000, 2"
    })
    void theSafeStepHoldsInASponge(
            double vp, double vs, double density, double fluidSpeed, double fluidDensity, int order) {
        Model model = Media.parse(
                "'grid': {'width': 40, 'depth': 40, 'spacing': 1, 'order': " + order + "}, 'time': {'duration': 1},"
                        + "'edges': {'top': 'free', 'bottom': 'free', 'left': 'free', 'right': 'rigid'}, 'background': 'solid',"
                        + "'materials': {'solid': {'vp': " + vp + ", 'vs': " + vs + ", 'density': " + density
                        + "}, 'fluid': {'vp': " + fluidSpeed + ", 'density': " + fluidDensity + "}},"
                        + "'shapes': [{'type': 'scatter', 'left': 0, 'top': 0, 'right': 40, 'bottom': 40, 'count': 50, 'size': 4.3, 'form': 'mixed', 'material': 'fluid'},"
                        + "{'type': 'circle', 'x': 20, 'z': 20, 'radius': 5, 'material': 'solid'}],"
                        + "'sources': [{'type': 'force', 'x': 20, 'z': 20, 'wavelet': {'type': 'ricker', 'frequency': 200}}], 'receivers': [{'name': 'r', 'x': 21, 'z': 20}]");
        double step = Stability.safeStep(model);
        double[] trace =
                Scenes.full(model.withTime(new Time(5000 * step, step))).trace("r", "vz");
        assertThat(Arrays.stream(trace, 4000, 5000).map(Math::abs).max().orElseThrow())
                .isLessThan(
                        3 * Arrays.stream(trace, 0, 2000).map(Math::abs).max().orElseThrow());
    }

    @Tag("verification")
    @ParameterizedTest
    @ValueSource(doubles = {150, 151, 152.8, 154})
    void theSeaFallsQuietWhereverItsFloorLies(double depth) {
        double[] trace = Scenes.full(floorAt(depth).withTime(new Time(6, null))).trace("r", "p");
        assertThat(Arrays.stream(trace, trace.length * 9 / 10, trace.length)
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isLessThan(0.01 * Arrays.stream(trace).map(Math::abs).max().orElseThrow());
    }
}
