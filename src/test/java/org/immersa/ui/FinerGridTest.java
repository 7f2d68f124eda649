package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.immersa.Scenes;
import org.junit.jupiter.api.Test;

class FinerGridTest extends WindowTest {
    @Test
    void oneClickEstimatesTheErrorAndOffersTheFinerGrid() {
        open(Scenes.scatterers(4, 0.02));
        awaitRun();
        command("converge");
        await(
                "the estimate",
                () -> textOf("notices").matches("(?s).*off by about [\\d.]+ % at the worst receiver, \"inside\".*"));
        clickOn("Use 500 mm");
        assertThat(model().grid().spacing()).isEqualTo(0.5);
    }
}
