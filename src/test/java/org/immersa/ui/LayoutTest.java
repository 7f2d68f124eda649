package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import org.immersa.Scenes;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Subject;
import org.immersa.ui.context.Camera;
import org.immersa.ui.context.View;
import org.junit.jupiter.api.Test;

class LayoutTest extends WindowTest {
    private static final Model SMALL_DOMAIN =
            Scenes.immersed(Scenes.scatterers(4, 0.005), Scenes.square(26, 36), null, Immersion.Exterior.LIVE);

    @Test
    void aFaultHasARowOfItsOwnUnderItsField() {
        open(SMALL_DOMAIN);
        interact(() -> context.document().select(List.of(Subject.of(Subject.Kind.GRID))));
        enter("grid-width", "-1");
        List<Bounds> places = fx(() -> {
            context.shell().root().layout();
            Node fault = lookup("It must be above 0 m.").query();
            return Stream.of(
                            lookup("#grid-width").<Node>query(),
                            fault,
                            lookup("#grid-depth").<Node>query())
                    .map(Node::getBoundsInParent)
                    .toList();
        });
        assertThat(places.get(1).getMinY()).isGreaterThanOrEqualTo(places.get(0).getMaxY() - 1);
        assertThat(places.get(1).getMaxY()).isLessThanOrEqualTo(places.get(2).getMinY() + 1);
    }

    @Test
    void aSmallDomainIsShownCloseUpUntilTheSharedViewIsAsClose() {
        open(SMALL_DOMAIN);
        awaitRun();
        await("the close-up", () -> context.display().camera(View.LOCAL).get().zoom() > 3);
        assertThat(fx(() -> context.display().camera(View.FULL).get())).isEqualTo(Camera.WHOLE);
        Camera deep = new Camera(0.4, 0.4, 20);
        interact(() -> context.display().camera().set(deep));
        assertThat(fx(() -> context.display().camera(View.LOCAL).get())).isEqualTo(deep);
    }

    @Test
    void thePlotsTakeThePanelsRoomUntilADrawingToolNeedsIt() {
        open(SMALL_DOMAIN);
        double usual = fx(() -> context.shell().plots().getHeight());
        clickOn("#plots-size");
        await("large plots", () -> context.shell().plots().getHeight() > 1.9 * usual);
        command("tool-circle");
        await("the panels", () -> context.shell().plots().getHeight() == usual);
        assertThat(fx(() -> context.shell().centre().isVisible())).isTrue();
    }

    @Test
    void theAdviceCallsAPartAsTheSceneListDoes() {
        open(SMALL_DOMAIN.withShape(1, Scenes.disc(9, 12, -5, "dense")));
        await("the advice", () -> !context.results().problems().get().isEmpty());
        assertThat(fx(() -> textOf("advice"))).contains("Circle 2: radius is -5");
        assertThat(fx(() -> textOf("scene"))).contains("Circle 2");
    }

    @Test
    void aSettingIsSavedWhileTheWindowIsStillOpen() {
        open(SMALL_DOMAIN);
        command("dark");
        Path file = home.resolve("settings/workbench.properties");
        await("the save", () -> Files.exists(file) && Files.readString(file).contains("dark=true"));
        command("dark");
    }
}
