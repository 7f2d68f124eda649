package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.immersa.Scenes;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.ui.project.ProjectFeature;
import org.junit.jupiter.api.Test;

class NothingIsLostTest extends WindowTest {
    private static final Model SMALL = Scenes.scatterers(4, 0.005);

    @Test
    void quittingWithUnsavedWorkAsksAndCanBeCancelled() {
        open(SMALL);
        interact(() -> context.document().edit("Rename", model -> Schema.with(model, "title", "Edited")));
        command("quit");
        clickOn("Cancel");
        assertThat(context.shell().stage().isShowing()).isTrue();

        interact(() -> context.shell()
                .setPicker((chooser, saving) -> home.resolve("kept").toFile()));
        command("quit");
        clickOn("Save");
        await("the window to close", () -> !context.shell().stage().isShowing());
        assertThat(ModelFile.read(home.resolve("kept.json")).title()).isEqualTo("Edited");
    }

    @Test
    void theDragThatTheOpeningSampleInvitesIsNoWorkToSaveButAnyOtherEditIs() {
        open(Samples.read(ProjectFeature.OPENING_SAMPLE));
        interact(() -> context.document()
                .edit(
                        "Move",
                        model -> model.withShape(
                                0,
                                model.shapes()
                                        .get(0)
                                        .withGeometry(
                                                model.shapes().get(0).geometry().translated(-0.01, 0)))));
        List<String> discarded = new ArrayList<>();
        interact(() -> context.shell().confirmDiscard(() -> discarded.add("after the drag")));
        interact(() -> context.document().edit("Rename", model -> Schema.with(model, "title", "Edited")));
        interact(() -> context.shell().confirmDiscard(() -> discarded.add("after the edit")));
        clickOn("Cancel");
        assertThat(discarded).containsExactly("after the drag");
    }

    @Test
    void workThatACrashLeftIsOfferedAgain() throws Throwable {
        open(SMALL);
        interact(() -> context.document().edit("Rename", model -> Schema.with(model, "title", "Unsaved")));
        Path folder = home.resolve("settings/autosave");
        await("the autosave", () -> copies(folder).size() == 1);
        String saved = Files.readString(copies(folder).get(0));
        closeWindows();
        assertThat(copies(folder)).as("after a clean exit").isEmpty();

        Files.writeString(folder.resolve("crashed.json"), saved);
        open(SMALL);
        await("the offer", () -> textOf("notices").contains("unsaved changes"));
        clickOn("Recover");
        assertThat(model().title()).isEqualTo("Unsaved");
        assertThat(fx(context.document()::isModified)).isTrue();
        await(
                "the old copy to give way to a new one",
                () -> copies(folder).size() == 1 && !Files.exists(folder.resolve("crashed.json")));
    }

    @Test
    void aFileThatCannotBeOpenedLeavesTheModelAlone() throws IOException {
        open(SMALL);
        Path file = Files.writeString(home.resolve("broken.json"), "{ \"format\": 1, \"gird\": {} }");
        interact(() -> context.shell().setPicker((chooser, saving) -> file.toFile()));
        command("open");
        await("the message", () -> textOf("notices").contains("Did you mean \"grid\""));
        assertThat(model()).isEqualTo(SMALL);
    }

    private static List<Path> copies(Path folder) {
        String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
        return Arrays.stream(names)
                .filter(name -> name.endsWith(".json"))
                .map(folder::resolve)
                .toList();
    }
}
