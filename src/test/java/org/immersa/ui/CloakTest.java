package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.control.Slider;
import org.immersa.io.Samples;
import org.immersa.model.Laboratory;
import org.immersa.model.World;
import org.immersa.ui.context.Take;
import org.junit.jupiter.api.Test;

class CloakTest extends WindowTest {
    @Test
    void theIllusionHoldsThroughADragAndASliderSpoilsIt() {
        open(Samples.read("cloak"));
        assertThat(awaitRun().plan().second()).isEqualTo("Real world");
        dragThrough(0.12, 0.6, 0.16, 0.8, 0.2, 1.0);
        Take moved = awaitRun(take -> take.model().sources().get(0).z() > 0.9);
        assertThat(moved.error().orElseThrow()).isLessThan(1e-11);

        onFx(() -> ((Slider) context.shell().root().lookup("#laboratory-gainError")).setValue(0.1));
        awaitChart("scattering-direction", chart -> chart.note().endsWith("20.0 dB"));
        assertThat(Laboratory.of(model()).gainError()).isEqualTo(0.1);

        onFx(() -> context.document()
                .edit("Plain", model -> World.VIRTUAL.of(model).withImmersion(null)));
        await(
                "the tab to go",
                () -> context.shell().plots().getTabs().stream().noneMatch(tab -> "illusion".equals(tab.getId())));
    }
}
