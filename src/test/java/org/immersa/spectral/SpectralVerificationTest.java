package org.immersa.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.immersa.spectral.Layered.ROCK;
import static org.immersa.spectral.Layered.WATER;
import static org.immersa.spectral.Layered.force;
import static org.immersa.spectral.Layered.surveyed;
import static org.immersa.spectral.Layered.withLayer;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.immersa.Scenes;
import org.immersa.model.Edges;
import org.immersa.model.Heterogeneity;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Source;
import org.immersa.model.SpectralSettings;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Speeds measured on traces, and an outside solution. Each test prints its figure. */
@Tag("verification")
class SpectralVerificationTest {
    private static final Path EXACT = Path.of("..", "shared", "data", "layered", "exact.csv");

    private static void assertSpeed(String wave, double measured, double expected, double percent) {
        System.out.printf(Locale.ROOT, "%s: %.2f m/s against %.2f%n", wave, measured, expected);
        assertThat(measured).as(wave).isCloseTo(expected, withinPercentage(percent));
    }

    @Test
    void theScholteWaveOnAHardBottomTravelsAt1496() {
        Model sea = withLayer(Layered.of(3200, 750, 10, 2.4, WATER), 500, Material.elastic(5712, 3356, 2500));
        Model model =
                Scenes.inSinglePrecision(surveyed(sea, new Mechanism.Explosion(), 50, 480, 10, 2050, 500, 3150, 500));
        assertSpeed("Scholte", Layered.speed(model, Layered.traces(model), "vz", 0, 1, 1500), 1496.08, 0.2);
    }

    @Test
    void glassBeadsCarryTheirThreeBodyWaves() {
        Model model = Scenes.inSinglePrecision(surveyed(
                Layered.of(1650, 900, 10, 2, BiotTest.beads(0, false)),
                force(1, 1),
                20,
                450,
                10,
                1020,
                450,
                1620,
                450));
        Traces traces = Layered.traces(model);
        assertSpeed("Fast P", Layered.speed(model, traces, "vx", 0, 1, 2800), 2818.22, 0.5);
        assertSpeed("Slow P", Layered.speed(model, traces, "qx", 0, 1, 950), 965.30, 0.5);
        assertSpeed("S", Layered.speed(model, traces, "vz", 0, 1, 1400), 1412.01, 0.5);
    }

    @ParameterizedTest
    @CsvSource({"pseudo-Stoneley,false,1200,1222.86", "sealed-pore surface wave,true,870,878.55"})
    void glassBeadsUnderWaterCarryAnInterfaceWave(String wave, boolean sealed, double roughly, double expected) {
        Model sea = withLayer(Layered.of(1650, 340, 10, 1600 / roughly + 0.35, WATER), 140, BiotTest.beads(0, sealed));
        Model model =
                Scenes.inSinglePrecision(surveyed(sea, new Mechanism.Explosion(), 20, 130, 10, 1120, 135, 1620, 135));
        assertSpeed(wave, Layered.speed(model, Layered.traces(model), "p", 0, 1, roughly), expected, 1);
    }

    @Test
    void bothSolversMatchALayerUnderAFreeSurfaceAt5Metres() throws IOException {
        assumeTrue(Files.exists(EXACT), "The wavenumber-integration solution is not at " + EXACT);
        List<String[]> rows = Files.readAllLines(EXACT).stream()
                .map(line -> line.split(",", -1))
                .toList();
        List<String[]> columns = Stream.of(rows.get(0))
                .skip(1)
                .map(name -> name.split("[@:]", -1))
                .toList();
        double[] positions = columns.stream()
                .flatMap(parts -> Stream.of(parts[1], parts[2]))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Model layered = withLayer(Layered.of(1500, 750, 5, 0.9, Material.elastic(2000, 1150, 1800)), 197.5, ROCK);
        // The solution starts at 0.25 ms, so the source is advanced as much and the samples fall on whole intervals.
        Model model = surveyed(Scenes.withEdge(layered, "top", Edges.Kind.FREE), force(0, 1), 0, 0, 10, positions)
                .withSources(List.of(Source.of(force(0, 1), 500, 22.5, new Wavelet.Ricker(10, 0.1515 - 0.00025))));
        Traces spectral = Layered.traces(model).resampled(0.002, rows.size() - 1);
        Traces differences = Layered.traces(model.withSolvers(SolverKind.FINITE_DIFFERENCE, null))
                .resampled(0.002, rows.size() - 1);
        for (int k = 0; k < columns.size(); k++) {
            int column = k + 1;
            double[] exact = rows.stream()
                    .skip(1)
                    .mapToDouble(row -> Double.parseDouble(row[column]))
                    .toArray();
            double error = Misfit.of(spectral.trace(String.valueOf(k), columns.get(k)[0]), exact);
            double rival = Misfit.of(differences.trace(String.valueOf(k), columns.get(k)[0]), exact);
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.2f %%, finite differences %.2f %%%n",
                    rows.get(0)[column],
                    100 * error,
                    100 * rival);
            assertThat(List.of(error, rival)).allMatch(misfit -> misfit < 0.02);
        }
    }

    static Stream<Model> longRuns() {
        Model rock = Scenes.withEdge(Layered.of(200, 200, 16, 8, ROCK), "top", Edges.Kind.FREE);
        Material random = Schema.with(ROCK, "heterogeneity", new Heterogeneity.VonKarman(0.1, 50, null, 0.2, 1, 1));
        return Stream.of(
                withLayer(rock.withMaterial("top", Material.elastic(1800, 600, 1600)), 100, ROCK),
                withLayer(rock.withMaterial("top", WATER), 100, BiotTest.beads(1e-3, false)),
                Scenes.withShape(
                        rock.withMaterial("top", random).withMaterial("dense", Material.elastic(2500, 1200, 6000)),
                        Scenes.disc(120, 120, 50, "dense")));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("longRuns")
    void wavesLeaveThroughTheLayersAndNothingGrowsAfterThem(Model scene) {
        Model model = Schema.with(
                surveyed(scene, force(1, 1), 103, 40, 5, 180, 150), "spectral", new SpectralSettings(16.0, null));
        double[] trace = Layered.traces(Scenes.inSinglePrecision(model)).trace("0", "vz");
        assertThat(Layered.peak(trace, 0.8, 1)).isLessThan(1e-3 * Layered.peak(trace, 0, 0.2));
    }
}
