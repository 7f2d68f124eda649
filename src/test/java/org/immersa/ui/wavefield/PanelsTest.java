package org.immersa.ui.wavefield;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.MouseButton;
import org.immersa.Scenes;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourMap;
import org.immersa.plot.ColourScale;
import org.immersa.ui.WindowTest;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.Watched;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("verification")
class PanelsTest extends WindowTest {

    private static final Model BOXED =
            Scenes.immersed(Scenes.scatterers(2, 0.02), Scenes.square(20, 40), null, Immersion.Exterior.LIVE);

    private List<Bounds> places(String selector) {
        return fx(() -> {
            context.shell().root().applyCss();
            context.shell().root().layout();
            return context.shell().root().lookupAll(selector).stream()
                    .filter(Node::isManaged)
                    .map(node -> node.localToScene(node.getLayoutBounds()))
                    .toList();
        });
    }

    private List<Bounds> pictures() {
        return fx(() -> {
            context.shell().root().applyCss();
            context.shell().root().layout();
            return Stream.of("#first-panel", "#second-panel", "#third-panel")
                    .flatMap(id -> Stream.ofNullable(
                            (FieldCanvas) context.shell().root().lookup(id)))
                    .map(canvas -> canvas.localToScene(canvas.frame().getValue()))
                    .toList();
        });
    }

    @Test
    void pinMovesNoPanelAndTheColourBarCoversNone() {
        openAsNewcomer(BOXED);
        awaitRun();
        ColourBars bars = lookup("#colour-bars").query();
        await("the key", () -> !bars.keys().isEmpty());
        for (int count : new int[] {1, 3}) {
            List<Bounds> before = pictures();
            command("pin");
            assertThat(pictures()).hasSize(count).isEqualTo(before);
            assertThat(before).noneMatch(fx(() -> bars.localToScene(bars.getLayoutBounds()))::intersects);
            command("pin");
            command("side-by-side");
        }

        command("pin");
        interact(() -> lookup("#see-change").queryButton().fire());
        assertThat(fx(() -> textOf("third"))).startsWith("Change");
        command("pin");
        assertThat(fx(() -> context.shell().root().lookup("#first-panel"))).isNotNull();
    }

    @Test
    void theTicksOfTheColourBarCrowdOnlyWhereItsScaleIsNotLinear() {
        for (double boost : new double[] {0, ColourScale.ECHO_BOOST}) {
            ColourKey key = Rasteriser.key(
                    ColourMap.BLUE_RED, new ColourScale(10, boost), new Watched("speed", "m/s", List.of()));
            List<Double> ticks = List.copyOf(key.marks().keySet());
            double[] gaps = IntStream.range(1, ticks.size())
                    .mapToDouble(k -> ticks.get(k) - ticks.get(k - 1))
                    .toArray();

            assertThat(gaps).hasSize(10);
            assertThat(gaps[0] / gaps[9]).isBetween(boost == 0 ? 0.99 : 8, boost == 0 ? 1.01 : 15);
        }
    }

    @Test
    void headingsKeepToTheirPanelsInANarrowWindowAndAnEditWithdrawsTheAgreement() {
        open(BOXED);
        awaitRun();
        Node difference = lookup("#third-panel").query().getParent();
        await(
                "the agreement",
                () -> PanelPainter.verdict(context)
                        .filter(words -> words.startsWith("identical"))
                        .isPresent());
        command("auto-run");
        interact(() -> {
            context.document().edit("Move", model -> model.withShape(0, Scenes.disc(33, 29, 1.6, "dense")));
            context.shell().stage().setMinWidth(0);
            context.shell().stage().setWidth(960);
        });

        await(
                "the narrow window",
                () -> context.shell().root().getLayoutBounds().getWidth() == 960);
        assertThat(fx(() -> textsOf(difference))).contains("outdated").doesNotContain("identical");
        assertThat(fx(() -> PanelPainter.verdict(context))).contains("outdated");
        await(
                "the flag on the plot",
                () -> lookup("#traces").query().lookup(".flag").isVisible());
        double inspector = places("#inspector").get(0).getMinX();
        assertThat(places(".panel-heading .tool")).isNotEmpty().allMatch(button -> button.getMaxX() <= inspector);
    }

    private static String textsOf(Node node) {
        return node.lookupAll(".label").stream()
                .filter(Node::isVisible)
                .map(label -> ((Label) label).getText())
                .toList()
                .toString();
    }

    @Test
    void theReadoutFollowsTheRunsOfADragWhileThePointerRests() {
        openAsNewcomer(BOXED.withShape(0, Scenes.disc(25, 35, 2, "dense")));
        awaitRun();
        interact(() -> context.playback().scrub(0.011));
        Label readout = lookup("#readout").query();

        moveTo(at(25, 35)).press(MouseButton.PRIMARY).moveTo(at(33, 33));

        await("the drag's own value", () -> {
            Take preview = context.results().preview().get();
            return preview != null
                    && preview.model().equals(context.model())
                    && !readout.getText().contains("outdated");
        });
        assertThat(fx(readout::getText)).contains("dense", "Pressure");
    }
}
