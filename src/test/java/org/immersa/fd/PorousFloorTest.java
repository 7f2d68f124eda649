package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.Edges;
import org.immersa.model.Model;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("verification")
class PorousFloorTest {
    /** A wave in water grazes 120 cells of glass beads. The survey moves and turns with the floor, which lies so many cells below a row of nodes. */
    private static double[] pressure(String solver, boolean sealed, double cells, double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        double floor = 0.025 + cells * 0.0005;
        return Scenes.full(Media.parse("'physics': 'poroelastic', 'solver': '" + solver
                        + "', 'grid': {'width': 0.1, 'depth': 0.05, 'spacing': 0.0005}, 'time': {'duration': 1.1e-4}, 'output': {'interval': 2e-7},"
                        + "'materials': {'water': {'vp': 1500, 'density': 1000}, 'beads': {'porous': {'porosity': 0.38, 'grainModulus': 49.9e9, 'grainDensity': 2480,"
                        + "'frameModulus': 6.1e9, 'shearModulus': 3.4e9, 'permeability': 9.869e-11, 'tortuosity': 1.79, 'sealed': "
                        + sealed + "}}}, 'background': 'water',"
                        + "'shapes': [{'type': 'layer', 'points': [[0, " + (floor - 0.05 * sin / cos) + "], [0.1, "
                        + (floor + 0.05 * sin / cos) + "]], 'material': 'beads'}],"
                        + "'sources': [{'type': 'explosion', 'x': " + (0.05 - 0.03 * cos + 0.003 * sin) + ", 'z': "
                        + (floor - 0.03 * sin - 0.003 * cos)
                        + ", 'wavelet': {'type': 'ricker', 'frequency': 7e4}}],"
                        + "'receivers': [{'name': 'r', 'x': " + (0.05 + 0.03 * cos + 0.003 * sin) + ", 'z': "
                        + (floor + 0.03 * sin - 0.003 * cos) + "}]"))
                .trace("r", "p");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFloorAtAnyHeightOrOnASlopeAgreesWithTheSpectralSolver(boolean sealed) {
        double[] reference = pressure("spectral", sealed, 0, 0);
        for (double[] floor : new double[][] {{0, 0}, {0.25, 0}, {0.5, 0}, {0.75, 0}, {0, 3}}) {
            assertThat(Misfit.of(pressure("finite-difference", sealed, floor[0], floor[1]), reference))
                    .as("%s cells, %s degrees", floor[0], floor[1])
                    .isLessThan(0.05);
        }
    }

    /** The motion of the ground under air, 33 m from a force in it. */
    private static double[] underAir(String solver, boolean sealed, double depth) {
        return Scenes.full(Media.parse("'physics': 'poroelastic', 'solver': '" + solver
                        + "', 'grid': {'width': 60, 'depth': 40, 'spacing': 1}, 'edges': {'cells': 12}, 'time': {'duration': 0.09}, 'output': {'interval': 5e-4},"
                        + "'materials': {'air': {'vp': 343, 'density': 1.2}, 'sand': {'porous': {'porosity': 0.3, 'grainModulus': 36e9, 'grainDensity': 2650,"
                        + "'frameModulus': 3e9, 'shearModulus': 2.5e9, 'permeability': 1e-9, 'tortuosity': 1.8, 'viscosity': 0.001, 'sealed': "
                        + sealed + "}}}, 'background': 'air',"
                        + "'shapes': [{'type': 'layer', 'points': [[0, " + depth + "]], 'material': 'sand'}],"
                        + "'sources': [{'type': 'force', 'x': 12, 'z': " + (depth + 6)
                        + ", 'wavelet': {'type': 'ricker', 'frequency': 35}}],"
                        + "'receivers': [{'name': 'r', 'x': 45, 'z': " + (depth + 0.001) + "}]"))
                .trace("r", "vz");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void groundUnderAirAgreesWithTheSpectralSolver(boolean sealed) {
        double[] reference = underAir("spectral", sealed, 10);
        for (double depth : new double[] {10, 10.3, 10.75}) {
            assertThat(Misfit.of(underAir("finite-difference", sealed, depth), reference))
                    .as("at %s m", depth)
                    .isLessThan(0.05);
        }
    }

    @Test
    void anyMixtureOfSealedPoresRockWaterAndAirIsStableAtTheSafeStep() {
        for (int seed = 0; seed < 48; seed++) {
            Random random = new Random(seed * 7919L * 104729);
            String fluid = seed % 2 == 0 ? "water" : "air";
            Model model = Media.parse(
                            "'physics': 'poroelastic', 'grid': {'width': 20, 'depth': 20, 'spacing': 1, 'order': 2}, 'time': {'duration': 1},"
                                    + "'materials': {'air': {'vp': 343, 'density': 1.2}, 'water': {'vp': 1500, 'density': 1000}, 'rock': {'vp': 2800, 'vs': 1500, 'density': 2200},"
                                    + "'beads': {'porous': {'porosity': 0.38, 'grainModulus': 49.9e9, 'grainDensity': 2480, 'frameModulus': 6.1e9,"
                                    + "'shearModulus': 3.4e9, 'permeability': 9.869e-11, 'tortuosity': 1.79, 'sealed': true}}}, 'background': 'beads', 'sources': []")
                    .withShapes(Stream.generate(() -> Scenes.disc(
                                    random.nextDouble(20),
                                    random.nextDouble(20),
                                    random.nextDouble(0.3, 5),
                                    List.of("water", fluid, "rock", "beads").get(random.nextInt(4))))
                            .limit(20)
                            .toList());
            Model closed = Scenes.withAllEdges(model, Edges.Kind.FREE).withTime(new Time(1, Stability.safeStep(model)));
            assertThat(RandomStrata.growth(closed, 600)).as("seed %d", seed).isLessThan(3);
        }
    }
}
