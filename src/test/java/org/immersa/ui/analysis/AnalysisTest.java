package org.immersa.ui.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Locale;
import javafx.scene.control.Slider;
import org.immersa.Scenes;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.study.run.Result;
import org.immersa.theory.Reflection;
import org.immersa.ui.WindowTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class AnalysisTest extends WindowTest {
    /** Water on lossy rock, with a line of hydrophones that starts under the source. */
    private static Model sea() {
        return Scenes.rock(160, 4, 0.07)
                .withGrid(new Grid(160, 40, 1, 4, Grid.Precision.SINGLE))
                .withMaterial(
                        "rock", Schema.with(Schema.with(Material.elastic(7000, 4500, 2500), "qs", 10.0), "qp", 20.0))
                .withShapes(List.of(Shape.of(Scenes.box(-1, -1, 161, 20.5), "water")))
                .withSources(List.of(Scenes.explosion(10, 8)))
                .withReceivers(List.of(new Receiver.Line("line", new Point(10, 15), new Point(155, 15), 30)));
    }

    @Test
    @Tag("verification")
    void theReflectionTabStartsFromTheModelsFloorMeasuresItAndFollowsTheSliders() {
        open(sea());
        awaitRun();
        command("reflection");
        double window = Reflection.of(Scenes.WATER, sea().material("rock"), 160)
                .window()
                .orElseThrow();
        String note = String.format(Locale.ROOT, "%.2f°", window);
        awaitChart("reflection-modulus", chart -> chart.note().contains(note));

        clickOn("#measure-reflection");
        Graph measured =
                awaitChart("reflection-modulus", chart -> chart.curves().size() == 2);
        assertThat(measured.curves().get(1).y(0))
                .isCloseTo(measured.curves().get(0).y(0), within(0.02));

        for (String key : List.of("qp", "qs")) {
            Slider loss = lookup("#floor-" + key).query();
            interact(() -> loss.setValue(loss.getMax()));
        }
        awaitChart("reflection-modulus", chart -> chart.note().startsWith("Rayleigh window: none"));
        clickOn("#apply-floor");
        assertThat(model().material("rock").qs()).isNull();
        assertThat(model().material("rock").vs()).isEqualTo(4500);

        Slider shear = lookup("#floor-vs").query();
        interact(() -> shear.setValue(shear.getMax()));
        assertThat(awaitChart("reflection-modulus", Graph::isBlank).note()).contains("vs");
    }

    @Test
    @Tag("verification")
    void dispersionCurvesLieOverTheImageAndFirstArrivalsOverTheGather() {
        open(Scenes.withEdge(sea(), "top", Edges.Kind.FREE));
        Result result = awaitRun().result();
        command("dispersion");
        Graph chart = awaitChart("dispersion-plot", found -> found.heatmap() != null);
        assertThat(chart.note()).isEqualTo("20.5 m of water on rock.");
        assertThat(chart.curves()).extracting(Curve::name).contains("Phase", "Group");

        command("first-arrivals");
        List<Curve> arrivals = fx(() -> List.copyOf(context.display().plotOverlays())).stream()
                .flatMap(overlay -> overlay.onGather(result, 0).stream())
                .toList();
        assertThat(arrivals).extracting(Curve::name).containsExactly("First arrival");
        assertThat(arrivals.get(0).x(0)).isCloseTo(1.5 / 160 + 7 / 3000.0, withinPercentage(1));
        command("first-arrivals");
        assertThat(fx(() -> context.display().overlays().stream().anyMatch(ArrivalOverlay.class::isInstance)))
                .isFalse();
    }
}
