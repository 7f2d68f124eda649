package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javafx.scene.control.TextInputDialog;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.immersa.Scenes;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.ui.project.ProjectFeature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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

    @ParameterizedTest
    @EnumSource(names = {"ENTER", "ESCAPE"})
    void aKeyInATextFieldClosesItsDialogOnlyAfterTheSystemHasFinishedWithIt(KeyCode key) {
        open(SMALL);
        TextInputDialog dialog = fx(() -> context.shell().dress(new TextInputDialog("typed"), "Name"));
        interact(dialog::show);
        assertThat(fx(() -> {
                    dialog.getEditor()
                            .fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, false, false, false, false));
                    return dialog.isShowing();
                }))
                .isTrue();
        await("the dialog to close", () -> !dialog.isShowing());
        assertThat(dialog.getResult()).isEqualTo(key == KeyCode.ENTER ? "typed" : null);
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
