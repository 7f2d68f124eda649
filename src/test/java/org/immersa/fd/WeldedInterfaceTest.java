package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Model;
import org.immersa.model.SolverKind;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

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
