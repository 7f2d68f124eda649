package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoidTest {
    /** A source under level ground at some depth, with a receiver on it and one below. */
    private static Model ground(String physics, double depth, String top) {
        return Media.parse("'physics': '" + physics + "', 'grid': {'width': 120, 'depth': " + (50 + Math.ceil(depth))
                + ", 'spacing': 1}, 'time': {'duration': 0.11, 'step': 1e-4},"
                + "'edges': {'top': '" + top
                + "'}, 'materials': {'rock': {'vp': 3000, 'vs': 1700, 'density': 2000}, 'air': {'vacuum': true}},"
                + "'background': 'air', 'shapes': [{'type': 'layer', 'points': [[0, " + depth
                + "]], 'material': 'rock'}],"
                + "'sources': [{'type': 'force', 'x': 20, 'z': " + (depth + 6.2)
                + ", 'wavelet': {'type': 'ricker', 'frequency': 50}}],"
                + "'receivers': [{'type': 'draped', 'name': 'r', 'left': 60, 'right': 100, 'count': 2, 'depth': "
                + (physics.equals("acoustic") ? 1.4 : 0) + "},"
                + "{'name': 'deep', 'x': 70, 'z': " + (depth + 20) + "}]");
    }

    @ParameterizedTest
    @CsvSource({"acoustic, p, 0.005, 0.001", "sh, vy, 0.001, 0.001", "elastic, vz, 0.015, 0.005"})
    void levelGroundUnderAVacuumIsAFreeEdgeAtAnyHeight(
            String physics, String component, double atSurface, double below) {
        Traces edge = Scenes.full(ground(physics, 0, "free"));
        for (double depth : new double[] {5, 5.5, 5.8}) {
            Traces traces = Scenes.full(ground(physics, depth, "absorbing"));
            for (String station : List.of("r-2", "deep")) {
                assertThat(Misfit.of(traces.trace(station, component), edge.trace(station, component)))
                        .as("%s under %s m", station, depth)
                        .isLessThan(station.equals("deep") ? below : atSurface);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.05, 0", "0.3, 30", "2, 45"})
    void anEmptyCrackStopsAWaveHoweverThin(double thickness, double angle) {
        Model plain = Scenes.rock(40, 4, 0.025)
                .withSources(List.of(Scenes.explosion(20, 8)))
                .withReceivers(List.of(Scenes.receiver("r", 20, 32)));
        Model cracked = Scenes.withShape(
                plain.withMaterial("void", Material.VACUUM),
                Shape.of(new Geometry.Crack(20, 20.3, 200, thickness, angle), "void"));
        ToDoubleFunction<Model> size =
                model -> Math.sqrt(Arrays.stream(Scenes.full(model).trace("r", "vz"))
                        .map(v -> v * v)
                        .sum());
        assertThat(size.applyAsDouble(cracked)).isLessThan(1e-4 * size.applyAsDouble(plain));
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource({"elastic, 2", "elastic, 8", "acoustic, 4", "sh, 2", "sh, 6"})
    void theSafeStepHoldsInAFoam(String physics, int order) {
        Model model = Media.parse(
                "'physics': '" + physics + "', 'grid': {'width': 40, 'depth': 40, 'spacing': 1, 'order': " + order
                        + "}, 'time': {'duration': 1},"
                        + "'edges': {'top': 'free', 'bottom': 'free', 'left': 'free', 'right': 'rigid'},"
                        + "'materials': {'rock': {'vp': 3000, 'vs': 1700, 'density': 2000}, 'air': {'vacuum': true}}, 'background': 'rock',"
                        + "'shapes': [{'type': 'scatter', 'left': 0, 'top': 0, 'right': 40, 'bottom': 40, 'count': 50, 'size': 4.3, 'form': 'mixed', 'material': 'air'},"
                        + "{'type': 'circle', 'x': 20, 'z': 20, 'radius': 3, 'material': 'rock'}],"
                        + "'sources': [{'type': 'force', 'x': 20, 'z': 20, 'wavelet': {'type': 'ricker', 'frequency': 200}}], 'receivers': [{'name': 'r', 'x': 21, 'z': 20}]");
        double step = Stability.safeStep(model);
        double[] trace =
                Scenes.full(model.withTime(new Time(5000 * step, step))).trace(0, 0);
        assertThat(Arrays.stream(trace, 4000, 5000).map(Math::abs).max().orElseThrow())
                .isLessThan(
                        3 * Arrays.stream(trace, 0, 1000).map(Math::abs).max().orElseThrow());
    }
}
