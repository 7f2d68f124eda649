package org.immersa.ui.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.immersa.Scenes;
import org.immersa.model.KeyPath;
import org.immersa.ui.WindowTest;
import org.junit.jupiter.api.Test;

class AutomaticGridTest extends WindowTest {
    @Test
    void aNewModelsGridFollowsItsEditsUntilTheUserTypesASpacing() {
        open(Scenes.scatterers(4, 0.005));
        command("auto-build");
        command("new");
        interact(() -> Map.of("#new-width", "64 cm", "#new-depth", "64 cm")
                .forEach((id, text) -> lookup(id).queryTextInputControl().setText(text)));
        clickOn("Create");
        double first = model().grid().spacing();
        setNumber("sources[0].wavelet.frequency", 30e3);
        await("a finer grid", () -> context.model().grid().spacing() < first / 1.5);
        onFx(context.document()::undo);
        assertThat(model().grid().spacing()).isEqualTo(first);

        setNumber("grid.spacing", 0.015);
        setNumber("sources[0].wavelet.frequency", 30e3);
        awaitRun();
        assertThat(model().grid().spacing()).isEqualTo(0.015);
    }

    private void setNumber(String key, double value) {
        onFx(() -> context.document()
                .edit(key, model -> KeyPath.parse(key).in(model).withNumber(value)));
    }
}
