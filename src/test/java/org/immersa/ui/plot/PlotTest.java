package org.immersa.ui.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import javafx.scene.control.Label;
import org.immersa.Scenes;
import org.immersa.plot.PlotArea;
import org.immersa.ui.WindowTest;
import org.junit.jupiter.api.Test;

class PlotTest extends WindowTest {
    @Test
    void pointingAtATraceReadsTheTimeUnderThePointer() {
        open(Scenes.scatterers(4, 0.02));
        awaitRun();
        awaitChart("traces", graph -> !graph.isBlank());
        Plot plot = fx(() -> (Plot) context.shell().root().lookup("#traces"));
        Label reading = fx(() -> (Label) plot.lookup(".plot-reading"));
        PlotArea area = fx(plot::area);
        double time = 0.437 * area.x().range().to();

        moveTo(fx(() -> plot.localToScreen(area.pixelX(time), area.top() + area.height() / 2)));
        await("a reading", reading::isVisible);
        String[] words = fx(reading::getText).split("[ ,]+", -1);
        assertThat(area.x().title()).isEqualTo("Time (" + words[1] + ")");
        double expected = Double.parseDouble(area.x().mark(time));
        assertThat(Double.parseDouble(words[0])).isCloseTo(expected, within(expected / 100));

        moveTo("#tool-circle");
        await("no reading", () -> !reading.isVisible());
    }
}
