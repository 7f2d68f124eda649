package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import org.immersa.io.Samples;
import org.immersa.model.Laboratory;
import org.immersa.model.World;
import org.immersa.ui.context.Take;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CloakTest extends WindowTest {
    @Tag("verification")
    @Test
    void theIllusionHoldsThroughADragAndASliderSpoilsIt() {
        open(Samples.read("cloak"));
        assertThat(awaitRun().plan().secondTitle()).isEqualTo("Real world");
        dragThrough(0.12, 0.6, 0.16, 0.8, 0.2, 1.0);
        Take moved = awaitRun(take -> take.model().sources().get(0).z() > 0.9);
        assertThat(moved.error().orElseThrow()).isLessThan(1e-11);

        onFx(() -> ((Slider) context.shell().root().lookup("#laboratory-gainError")).setValue(0.1));
        await(
                "a hundredth of the energy",
                () -> ((Label) context.shell().root().lookup("#scattering-total"))
                        .getText()
                        .endsWith("\u221220.0 dB"));
        assertThat(awaitChart("scattering-direction", chart -> !chart.isBlank())
                        .curves()
                        .get(1)
                        .values()
                        .max()
                        .orElseThrow())
                .isCloseTo(-20, within(0.1));
        assertThat(Laboratory.of(model()).gainError()).isEqualTo(0.1);

        onFx(() -> context.document()
                .edit("Plain", model -> World.VIRTUAL.of(model).withImmersion(null)));
        await(
                "the tab to go",
                () -> context.shell().plots().getTabs().stream().noneMatch(tab -> "illusion".equals(tab.getId())));
    }
}
