package org.immersa.ui.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Gate;
import org.immersa.model.Model;
import org.immersa.study.job.Echo;
import org.junit.jupiter.api.Test;

class PopulationFormTest {
    /** The back wall is two wavelengths behind the flaw. Its flank in the gate would be a floor under the echoes of all small flaws. */
    @Test
    void theSuggestedGateHoldsTheFlawsEchoAndNotTheBackWalls() {
        Model plate = Media.parse("""
                'physics': 'sh', 'grid': {'width': 0.012, 'depth': 0.012, 'spacing': 2e-4}, 'time': {'duration': 1.3e-5},
                'edges': {'top': 'free', 'bottom': 'free'}, 'background': 'steel',
                'materials': {'steel': {'vs': 3200, 'density': 7850}, 'air': {'vacuum': true}},
                'shapes': [{'type': 'circle', 'x': 0.006, 'z': 0.0074, 'radius': 4e-4, 'material': 'air'}],
                'sources': [{'type': 'force', 'x': 0.006, 'z': 0, 'wavelet': {'type': 'pulse', 'frequency': 1.35e6, 'bandwidth': 0.6}}],
                'receivers': [{'name': 'top', 'x': 0.0064, 'z': 0}], 'output': {'components': ['vy']}""");
        Gate gate = PopulationForm.suggestedGate(
                plate, plate.shapes().get(0), plate.stations().get(0));

        Echo flaw = Echo.in(Scenes.full(plate), gate);
        assertThat(flaw.time()).isStrictlyBetween(gate.from() + 2e-7, gate.to() - 2e-7);
        assertThat(Echo.in(Scenes.full(plate.withShapes(List.of())), gate).peak())
                .isLessThan(0.03 * flaw.peak());
    }
}
