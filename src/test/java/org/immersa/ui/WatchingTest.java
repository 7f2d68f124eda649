package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.image.ImageView;
import org.immersa.Scenes;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.plot.ColourMap;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WatchingTest extends WindowTest {
    @BeforeEach
    void openImmersedModel() {
        // At order 2, and clear of the source and the disc, a trace is just what the frames hold.
        Model scene = Scenes.scatterers(2, 0.025).withReceivers(List.of(Scenes.receiver("inside", 35.2, 34.7)));
        open(Scenes.immersed(scene, Scenes.square(20, 40), null, Immersion.Exterior.LIVE));
        awaitRun();
    }

    private static Curve curve(Graph chart, String name) {
        return chart.curves().stream()
                .filter(series -> series.name().startsWith(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aSamplerOnAReceiverShowsThatReceiversTrace() {
        Curve recorded = curve(awaitChart("traces", chart -> !chart.isBlank()), "Full");
        interact(() -> context.display().sampler().set(new Point(35.2, 34.7)));
        Curve sampled = curve(awaitChart("traces", chart -> curve(chart, "Full").size() < recorded.size()), "Immersed");
        int every = (int) Math.round(sampled.x(1) / recorded.x(1));
        double[] expected = IntStream.range(0, sampled.size())
                .mapToDouble(k -> recorded.y(k * every))
                .toArray();
        assertThat(Misfit.of(sampled.values().toArray(), expected)).isLessThan(1e-9);
    }

    @Test
    void aPinShowsWhatAnEditChangedAndASweepFindsTheWayBack() {
        double[] before = awaitRun().result().traces().trace("inside", "p");
        clickOn("#pin");
        interact(() ->
                context.document().edit("Move", model -> model.withShape(0, Scenes.disc(33.3, 29.2, 1.6, "dense"))));
        double[] now = awaitRun().result().traces().trace("inside", "p");
        Graph traces = awaitChart(
                "traces",
                chart -> chart.curves().stream()
                        .anyMatch(series -> series.name().equals("Change")
                                && series.values().sum() != 0));
        assertThat(curve(traces, "Change").values().toArray())
                .isEqualTo(IntStream.range(0, now.length)
                        .mapToDouble(n -> now[n] - before[n])
                        .toArray());
        assertThat(fx(() -> textOf("third"))).startsWith("Change");

        command("sweep");
        interact(() -> lookup("#sweep-first-count").queryTextInputControl().setText("3"));
        clickOn("#run-sweep");
        Graph misfits = awaitChart(
                "misfits",
                chart -> !chart.isBlank() && chart.curves().get(0).values().allMatch(Double::isFinite));
        assertThat(misfits.curves().get(0).y(0)).isLessThan(1e-9);
        assertThat(misfits.curves().get(0).y(2)).isGreaterThan(0.01);
        await("the sweep to end", () -> !lookup("#export-sweep").queryButton().isDisabled());
        assertThat(fx(() -> textOf("chosen-variant"))).contains("x = 31.3 m").doesNotContain("edited");
        clickOn("#use-variant");
        assertThat(fx(() -> textOf("chosen-variant"))).doesNotContain("edited");
        assertThat(((Geometry.Circle) model().shapes().get(0).geometry()).x()).isEqualTo(31.3);
    }

    @Test
    void someFieldIsOnShowAtEveryMomentWhileAnotherModelOpens() {
        List<String> shown = new ArrayList<>();
        interact(() -> context.display().field().addListener((source, before, now) -> shown.add(now)));
        interact(() -> context.display().field().set("vz"));
        interact(() -> context.document().open(Scenes.scatterers(4, 0.02), null));
        awaitRun();
        assertThat(fx(() -> new ArrayList<>(shown))).containsExactly("vz", "p");
        assertThat(fx(() -> lookup("#field").queryComboBox().getValue())).isEqualTo("p");
    }

    @Test
    void everyPlotShowsTheRun() {
        command("plot-1");
        assertThat(awaitChart("gather", chart -> !chart.isBlank()).curves()).hasSize(1);
        command("plot-2");
        Curve spectrum = curve(awaitChart("spectrum", chart -> !chart.isBlank()), "Full");
        int peak = IntStream.range(0, spectrum.size())
                .boxed()
                .max(Comparator.comparingDouble(spectrum::y))
                .orElseThrow();
        assertThat(spectrum.x(peak)).isBetween(120.0, 260.0);
        command("plot-3");
        assertThat(curve(awaitChart("error-in-time", chart -> !chart.isBlank()), "Worst node")
                        .values()
                        .max()
                        .orElseThrow())
                .isBetween(-17.0, -12.0);
        command("plot-4");
        Graph energy = awaitChart("energy", chart -> !chart.isBlank());
        assertThat(Misfit.of(
                        curve(energy, "Immersed").values().toArray(),
                        curve(energy, "Full").values().toArray()))
                .isLessThan(1e-9);
        assertThat(curve(energy, "Whole").values().sum())
                .isGreaterThan(curve(energy, "Full").values().sum());
        command("plot-5");
        assertThat(curve(awaitChart("green", chart -> !chart.isBlank()), "The part")
                        .values()
                        .anyMatch(value -> value != 0))
                .isTrue();
    }

    @Test
    void theFullAndImmersedPanelsHaveTheSamePixelsInsideTheSurface() {
        interact(() -> context.display().closeUp().set(false));
        interact(() -> context.playback().scrub(0.011));
        Callable<List<Integer>> colours = () -> Stream.of("#first-panel", "#second-panel")
                .map(id -> ((ImageView) context.shell().root().lookup(id).lookup(".wave")).getImage())
                .map(image -> image == null
                        ? 0
                        : image.getPixelReader()
                                .getArgb((int) (0.43 * image.getWidth()), (int) (0.5 * image.getHeight())))
                .toList();
        int silence = ColourMap.BLUE_RED.argb(0);
        await(
                "a wave in both panels",
                () -> colours.call().stream().noneMatch(colour -> colour == 0 || colour == silence));
        await("the same colour in both", () -> Set.copyOf(colours.call()).size() == 1);

        command("show-exterior");
        assertThat(awaitRun(take -> take.film().frames().get(0).exterior() != null)
                        .error()
                        .getAsDouble())
                .isLessThan(1e-12);
    }
}
