package org.immersa.ui.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import org.immersa.Scenes;
import org.immersa.io.Samples;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.plot.Graph;
import org.immersa.ui.WindowTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class InvertingTest extends WindowTest {
    private String heading() {
        return ((Label) context.shell()
                        .root()
                        .lookup("#first-panel")
                        .getParent()
                        .lookup(".panel-heading .label"))
                .getText();
    }

    @Test
    @Tag("verification")
    void aHiddenChangeIsOfferedForImagingBeforeAnyRunOfIt() {
        Model sample = Samples.read("image-a-change");
        Shape body = Shape.of(new Geometry.Circle(100, 100, 5), "sand");
        open(sample);
        awaitRun();
        command("auto-run");
        interact(() -> context.document().edit("Add", model -> Scenes.withShape(model, body)));
        command("invert");
        await("the unknowns", () -> context.shell().root().lookup("#free-5-x") != null);
        assertThat(lookup("#free-5-x").<CheckBox>query().isSelected()).isFalse();
        assertThat(lookup("#free-image-vp").<CheckBox>query().isSelected()).isTrue();
        assertThat(fx(() -> context.results().finished().get().model())).isEqualTo(sample);
    }

    @Test
    @Tag("verification")
    void thePanelThatShowsAnImageIsTitledAfterItAndReadsItEvenOnceItIsAccepted() {
        open(Samples.read("image-a-change"));
        awaitRun();
        command("invert");
        await("the unknowns", () -> context.shell().root().lookup("#free-image-vp") != null);
        assertThat(heading()).contains("Full model");
        clickOn("#run-inversion");
        await("the image's title", () -> heading().contains("Image of P speed vp"));
        assertThat(heading()).doesNotContain("Full model");

        awaitChart(
                "inversion-misfit",
                chart -> !chart.isBlank() && chart.curves().get(0).values().count() > 2);
        clickOn("#accept-inversion");
        assertThat(model().shapes()).last().extracting(Shape::name).isEqualTo("image");
        awaitChart("inversion-misfit", chart -> !chart.isBlank());
        assertThat(heading()).contains("Image of P speed vp");
        moveTo("#first-panel");
        await("the reading", () -> textOf("readout").contains("change of P speed vp"));
    }

    @Test
    @Tag("verification")
    void aMovedShapeIsFoundFromThePinAndAcceptedAsOneEdit() {
        open(Scenes.immersed(Scenes.scatterers(4, 0.02), Scenes.square(20, 40), null, Immersion.Exterior.LIVE)
                .withSources(List.of(Scenes.explosion(10, 30)))
                .withReceivers(List.of(Scenes.receiver("a", 50, 28), Scenes.receiver("b", 30, 8))));
        awaitRun();
        clickOn("#pin");
        interact(() -> context.document().edit("Move", model -> model.withShape(0, Scenes.disc(29, 31, 2, "dense"))));
        Model moved = awaitRun().model();
        command("invert");
        await("the unknowns", () -> context.shell().root().lookup("#free-1-x") != null);
        clickOn("#run-inversion");
        await("the end", () -> textOf("notices").contains("no longer change"));
        assertThat(model()).isEqualTo(moved);
        Graph misfit = awaitChart("inversion-misfit", chart -> !chart.isBlank());
        assertThat(misfit.curves().get(0).values().min().orElseThrow())
                .as("decades")
                .isLessThan(-4);

        assertThat(textOf("inversion-verdict")).startsWith("It explains 100 %");

        clickOn("#accept-inversion");
        Geometry.Circle found = (Geometry.Circle) model().shapes().get(0).geometry();
        assertThat(new double[] {found.x(), found.z(), found.radius()})
                .containsExactly(new double[] {31.3, 29.2, 1.6}, within(0.02));
        interact(context.document()::undo);
        assertThat(model()).isEqualTo(moved);
    }
}
