package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import javafx.scene.control.ButtonBase;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.immersa.Scenes;
import org.immersa.io.ModelFile;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Validation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DrawingTest extends WindowTest {
    @BeforeEach
    void openPlainRock() {
        open(Scenes.rock(60, 4, 0.01).withSources(List.of(Scenes.explosion(3, 3))));
        command("auto-run");
    }

    @Test
    void eachToolDrawsItsOwnPart() {
        type(KeyCode.E);
        dragThrough(10, 10, 20, 16);
        type(KeyCode.K);
        dragThrough(30, 10, 40, 20);
        type(KeyCode.P);
        clickOn(at(10, 25)).clickOn(at(20, 25)).clickOn(at(15, 35)).type(KeyCode.ENTER);
        type(KeyCode.F);
        dragThrough(30, 30, 40, 28, 44, 36, 33, 40);
        type(KeyCode.L);
        clickOn(at(50, 52)).clickOn(at(5, 48)).type(KeyCode.ENTER);
        type(KeyCode.S).clickOn(at(50, 5));
        push(KeyCode.SHIFT, KeyCode.T);
        dragThrough(10, 44, 40, 44);

        List<Geometry> drawn = model().shapes().stream().map(Shape::geometry).toList();
        assertThat(drawn).hasSize(5);
        assertThat(drawn.get(0)).isEqualTo(new Geometry.Ellipse(15, 13, 5, 3, 0));
        assertThat(((Geometry.Crack) drawn.get(1)).angle()).isEqualTo(45);
        assertThat(drawn.get(2))
                .isEqualTo(new Geometry.Polygon(List.of(new Point(10, 25), new Point(20, 25), new Point(15, 35))));
        assertThat(drawn.get(3)).isInstanceOf(Geometry.Freehand.class);
        assertThat(drawn.get(4)).isEqualTo(new Geometry.Layer(List.of(new Point(5, 48), new Point(50, 52))));
        assertThat(model().sources().get(1).position()).isEqualTo(new Point(50, 5));
        assertThat(model().stations()).hasSize(11);
        assertThat(Validation.of(model())).isEmpty();
    }

    @Test
    @Tag("verification")
    void handlesKeysAndTheClipboardActOnTheSelection() {
        type(KeyCode.R);
        dragThrough(20, 20, 30, 30);
        moveTo(at(10, 10));
        dragThrough(30, 30, 40, 34);
        assertThat(model().shapes().get(0).geometry()).isEqualTo(Scenes.box(20, 20, 40, 34));
        moveTo(at(30, 20).add(0, -18))
                .press(MouseButton.PRIMARY)
                .moveTo(at(50, 27))
                .release(MouseButton.PRIMARY);
        type(KeyCode.RIGHT);
        assertThat(model().shapes().get(0).geometry()).isEqualTo(new Geometry.Rectangle(21, 20, 41, 34, 90));

        push(KeyCode.SHORTCUT, KeyCode.C).push(KeyCode.SHORTCUT, KeyCode.V);
        assertThat(model().shapes().get(1).geometry()).isEqualTo(new Geometry.Rectangle(25, 24, 45, 38, 90));
        dragThrough(10, 8, 55, 55);
        assertThat(fx(context.document()::selection)).hasSize(2);
        type(KeyCode.DELETE);
        assertThat(model().shapes()).isEmpty();
    }

    @Test
    void theKeyboardAloneCanDrawAnImmersedModel() {
        type(KeyCode.C, KeyCode.ENTER, KeyCode.I, KeyCode.ENTER, KeyCode.T, KeyCode.ENTER, KeyCode.DOWN);
        assertThat(model().shapes().get(0).geometry()).isEqualTo(new Geometry.Circle(30, 30, 3));
        assertThat(model().immersion().domain().recording()).isEqualTo(Scenes.square(22, 38));
        assertThat(model().stations().get(0).position()).isEqualTo(new Point(30, 31));
    }

    @Test
    void surfacesThatCrossAreFlaggedAndCuredWithOneClick() {
        type(KeyCode.I);
        dragThrough(20, 20, 40, 40);
        clickOn("#role-emitting").clickOn("#tool-circle");
        dragThrough(30, 30, 41, 30);
        await("the advice", () -> textOf("advice").contains("crosses the recording surface"));
        clickOn(at(30, 19).add(0, -27));
        assertThat(model().immersion().domain().emitting())
                .as("after a click on the flag")
                .isNull();
        command("undo");
        await("the advice", () -> textOf("advice").contains("crosses the recording surface"));
        // The panel is drawn anew when its figures come, so the button is found and pressed in one go.
        await("the cure", () -> {
            if (context.shell().root().lookup(".cure") instanceof ButtonBase cure) {
                cure.fire();
                return true;
            }
            return false;
        });
        assertThat(model().immersion().domain().emitting()).isNull();
        await("the advice to go", () -> context.results().problems().get().isEmpty());
    }

    @Test
    void aGermanUserMayTypeACommaOrAPoint() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            clickOn(at(3, 3));
            enter("source-x", "1,30");
            enter("source-z", "1.30");
            assertThat(model().sources().get(0).position()).isEqualTo(new Point(1.3, 1.3));
            assertThat(lookup("#source-x").queryTextInputControl().getText()).isEqualTo("1.3");
            assertThat(ModelFile.format(model())).contains("\"x\": 1.3,");

            Model good = model();
            enter("source-wavelet-frequency", "-5");
            assertThat(model()).isEqualTo(good);
            assertThat(fx(() -> textOf("inspector"))).contains("It must be above 0 Hz.");
        } finally {
            Locale.setDefault(before);
        }
    }
}
