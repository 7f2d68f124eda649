package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.immersa.Scenes;
import org.immersa.model.Immersion;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BuildTest extends WindowTest {
    @Test
    @Tag("verification")
    void aBuildThatAnEditCutShortCarriesOnAfterUndo() {
        open(Scenes.immersed(Scenes.scatterers(2, 0.02), Scenes.square(27, 35), null, Immersion.Exterior.COMPRESSED));
        command("auto-build");
        awaitRun();
        await("the review", () -> textOf("exterior").contains("not built"));
        interact(() -> {
            context.commands().get("build").run();
            context.tasks().running().forEach(task -> task.pause(true));
            context.document().edit("Move", model -> model.withShape(1, Scenes.disc(10, 12, 5, "dense")));
        });
        await("the notice", () -> textOf("notices").contains("The build has stopped"));
        command("undo");
        assertThat(awaitRun(take -> take.result().library() != null).error().orElseThrow())
                .isLessThan(1e-3);
    }
}
