package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiFunction;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Model;
import org.immersa.model.SolverKind;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("verification")
class WeldedInterfaceTest {
    @Test
    void aReceiverOnAnInterfaceIsAsRightAsOneAwayFromIt() {
        Model model = Cases.model("on-interface");
        Traces traces = Scenes.full(model);
        Traces spectral = Scenes.full(model.withSolvers(SolverKind.SPECTRAL, null));

        for (String trace : List.of("on.vx", "on.vz", "off.vx", "off.vz")) {
            assertThat(Cases.error(traces, spectral, trace)).as(trace).isLessThan(0.015);
        }
    }

    /** With harmonic means alone these are off by 8 to 12 %. */
    @ParameterizedTest
    @CsvSource({
        "acoustic, p, 1, 0.15, 3, 0.045",
        "acoustic, p, 2, 3, 8, 0.025",
        "sh, vy, 0.7, 0.6, 8, 0.025",
        "sh, vy, 1, 0.15, 3, 0.03"
    })
    void aDiscOfAFewCellsScattersAsTheSeriesSays(
            String physics, String component, double speed, double density, double radius, double limit) {
        String material = physics.equals("sh") ? "{'vp': 9000, 'vs': %s, 'density': %s}" : "{'vp': %s, 'density': %s}";
        Model model = Media.parse("'physics': '" + physics
                + "', 'grid': {'width': 70, 'depth': 60, 'spacing': 1}, 'time': {'duration': 0.075},"
                + "'materials': {'host': " + material.formatted(2000, 2000) + ", 'disc': "
                + material.formatted(2000 * speed, 2000 * density)
                + "}, 'background': 'host', 'shapes': [{'type': 'circle', 'x': 35.3, 'z': 30.1, 'radius': " + radius
                + ", 'material': 'disc'}],"
                + "'sources': [{'type': '" + (physics.equals("sh") ? "force" : "explosion")
                + "', 'x': 10, 'z': 22, 'wavelet': {'type': 'ricker', 'frequency': 100}}],"
                + "'receivers': [{'name': 'behind', 'x': 60, 'z': 38}]");
        Traces traces = Scenes.full(model);
        assertThat(Cases.error(traces, Cases.closedForm(model, traces), "behind." + component))
                .isLessThan(limit);
    }

    /** A receiver a third of a cell above an interface, and a source, turned with it about the model's middle. */
    private static Model dipping(double degrees, String solver) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        BiFunction<Double, Double, String> place = (along, down) ->
                "'x': " + (40 + along * cos - down * sin) + ", 'z': " + (40.2 + along * sin + down * cos);
        return Media.parse(
                solver + "'grid': {'width': 80, 'depth': 80, 'spacing': 1}, 'time': {'duration': 0.07, 'step': 1e-4},"
                        + "'materials': {'clay': {'vp': 2200, 'vs': 1100, 'density': 1900}, 'rock': {'vp': 3200, 'vs': 1800, 'density': 2400}},"
                        + "'background': 'clay', 'shapes': [{'material': 'rock', 'type': 'layer', 'points': [[0, "
                        + (40.2 - 40 * sin / cos) + "], [80, " + (40.2 + 40 * sin / cos)
                        + "]]}], 'sources': [{'type': 'explosion', " + place.apply(-15.0, -15.0)
                        + ", 'wavelet': {'type': 'ricker', 'frequency': 50}}],"
                        + "'receivers': [{'name': 'r', " + place.apply(5.0, -0.33) + "}]");
    }

    @Test
    void theStressBesideAnInterfaceIsThatOfItsOwnSideAtAnyDip() {
        Traces spectral = Scenes.full(dipping(0, "'solver': 'spectral',"));
        for (double dip : new double[] {0, 10, 25, 45}) {
            assertThat(Cases.error(Scenes.full(dipping(dip, "")), spectral, "r.p"))
                    .as("%s°", dip)
                    .isLessThan(dip == 0 ? 0.005 : 0.04);
        }
    }

    /** The interface lies between the nodes. Turned upright, the scene swaps x and z. */
    private static Traces shot(String solver, boolean upright) {
        String place = upright ? "'x': %2$s, 'z': %1$s" : "'x': %1$s, 'z': %2$s";
        return Scenes.full(Media.parse(solver
                + "'grid': {'width': 100, 'depth': 100, 'spacing': 1}, 'time': {'duration': 0.075},"
                + "'materials': {'clay': {'vp': 2200, 'vs': 1100, 'density': 1900}, 'rock': {'vp': 4000, 'vs': 2300, 'density': 2600}},"
                + "'background': 'clay', 'shapes': [{'material': 'rock', "
                + (upright
                        ? "'type': 'rectangle', 'left': 60.4, 'top': -50, 'right': 150, 'bottom': 150"
                        : "'type': 'layer', 'points': [[0, 60.4]]")
                + "}], 'sources': [{'type': 'force', 'direction': [1, 1], " + place.formatted(30, 60.4)
                + ", 'wavelet': {'type': 'ricker', 'frequency': 45}}], 'receivers': [{'name': 'r', "
                + place.formatted(70, 35) + "}]"));
    }

    @Test
    void aSourceOnAnInterfaceAgreesWithTheSpectralSolverWhetherThatIsLevelOrUpright() {
        Traces level = shot("", false);
        Traces spectral = shot("'solver': 'spectral',", false);

        assertThat(Cases.error(level, spectral, "r.vx")).isLessThan(0.03);
        assertThat(Cases.error(level, spectral, "r.vz")).isLessThan(0.03);
        assertThat(Misfit.of(shot("", true).trace("r", "vz"), level.trace("r", "vx")))
                .isLessThan(1e-4);
    }
}
