package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.immersa.Scenes;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.signal.Misfit;
import org.immersa.ui.context.Take;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class JourneyTest extends WindowTest {
    @Test
    @Tag("verification")
    void aNewModelIsDrawnRunEditedSavedAndOpenedAgain() {
        open(Scenes.scatterers(4, 0.02));
        push(KeyCode.SHORTCUT, KeyCode.N);
        interact(() -> Map.of("#new-width", "64 cm", "#new-depth", "0,64", "#new-frequency", "10 kHz")
                .forEach((id, text) -> lookup(id).queryTextInputControl().setText(text)));
        clickOn("Create");
        interact(context.shell().stage()::requestFocus);
        assertThat(model().grid().width()).isEqualTo(0.64);
        assertThat(model().grid().depth()).isEqualTo(0.64);
        awaitRun();

        clickOn("#tool-circle");
        dragThrough(0.352, 0.288, 0.384, 0.288);
        clickOn("#tool-rectangle");
        dragThrough(0.08, 0.48, 0.24, 0.56);
        clickOn("#role-recording");
        dragThrough(0.24, 0.224, 0.432, 0.4);
        assertThat(model().shapes())
                .extracting(shape -> shape.geometry().getClass().getSimpleName())
                .containsExactly("Circle", "Rectangle");

        clickOn("#run");
        Take live = awaitRun(take -> take.error().isPresent());
        assertThat(live.plan().note()).startsWith("live exterior");
        assertThat(live.error().getAsDouble()).as("round-off").isStrictlyBetween(0.0, 1e-12);

        interact(() -> context.display().magnified().set(true));
        await("the gain to be written on the difference", () -> textOf("third").matches("(?s).*Difference × 1e1\\d.*"));

        await("the choice", () -> textOf("advice").contains("The exterior is stepped live"));
        command("build");
        Take first = awaitRun(take -> take.result().library() != null);
        Model beforeMove = model();
        moveTo(at(0.352, 0.288)).press(MouseButton.PRIMARY).moveTo(at(0.352, 0.32));
        await(
                "the traces to follow the drag",
                () -> context.results().preview().get() != null
                        && context.results().finished().get().model().equals(context.model()));
        assertThat(fx(() -> context.results().result().orElseThrow().library())).isNotNull();
        release(MouseButton.PRIMARY);
        Take second = awaitRun();
        assertThat(((Geometry.Circle) model().shapes().get(0).geometry()).z())
                .isCloseTo(0.32, within(model().grid().spacing() / 2));
        assertThat(second.result().library().folder())
                .isEqualTo(first.result().library().folder());
        assertThat(second.result().library().built()).isFalse();
        assertThat(second.error().getAsDouble()).isLessThan(1e-3);
        assertThat(Misfit.overall(second.result().traces(), first.result().traces()))
                .as("what the move changed")
                .isGreaterThan(0.01);

        command("verify");
        await("the verdict", () -> textOf("notices").startsWith("Verified"));
        assertThat(fx(() -> textOf("advice"))).contains("Ready", "Pays off");

        push(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(model()).isEqualTo(beforeMove);

        Path file = home.resolve("journey.json");
        interact(() -> context.shell().setPicker((chooser, saving) -> file.toFile()));
        push(KeyCode.SHORTCUT, KeyCode.S);
        await("the save", () -> !context.document().isModified());
        interact(() -> context.document().open(Scenes.scatterers(4, 0.02), null));
        push(KeyCode.SHORTCUT, KeyCode.O);
        await("the file to open", () -> context.model().equals(beforeMove));
        assertThat(awaitRun().result().library().folder())
                .isEqualTo(first.result().library().folder());

        assertThat(fx(() -> context.commands()
                        .menu("File/Open recent")
                        .getItems()
                        .get(0)
                        .getText()))
                .isEqualTo(file.toString());

        command("libraries");
        TableView<?> libraries = lookup("#libraries").queryTableView();
        await("the list", () -> !libraries.getItems().isEmpty());
        interact(libraries.getSelectionModel()::selectAll);
        clickOn("Delete");
        await("the library to go", () -> textOf("exterior").endsWith("auto, live"));
        assertThat(first.result().library().folder()).doesNotExist();
    }
}
