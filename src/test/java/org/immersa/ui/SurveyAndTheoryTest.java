package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Wavelet;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.Test;

class SurveyAndTheoryTest extends WindowTest {
    private static final Model WATER = Media.parse("""
            'physics': 'acoustic', 'grid': {'width': 40, 'depth': 40, 'spacing': 1}, 'time': {'duration': 0.08},
            'materials': {'water': {'vp': 1500, 'density': 1000}}, 'background': 'water',
            'sources': [{'type': 'explosion', 'x': 10, 'z': 10, 'wavelet': {'type': 'ricker', 'frequency': 60}}],
            'receivers': [{'name': 'r', 'x': 30, 'z': 25}], 'shots': {'count': 3, 'step': [4, 0]}""");

    @Test
    void theClosedFormLiesOverTheTraceUntilAnEditLeavesItsScope() {
        open(WATER);
        awaitRun();
        command("closed-form");
        Graph chart = awaitChart("traces", shown -> shown.curves().size() == 2);
        Curve exact = chart.curves().get(1);
        assertThat(exact.name()).startsWith("Unbounded medium, misfit 0.");
        assertThat(Misfit.of(
                        chart.curves().get(0).values().toArray(), exact.values().toArray()))
                .isLessThan(0.01);

        onFx(() -> context.document()
                .edit("Add", model -> Scenes.withShape(model, Shape.of(Scenes.square(15, 20), "water"))));
        await("the notice", () -> textOf("notices").contains("no closed form"));
    }

    @Test
    void aShotSeriesBecomesASectionAndTracesCanBePlayedBack() {
        open(WATER);
        awaitRun();
        command("shots");
        assertThat(awaitChart("shot-section", shown -> !shown.isBlank())
                        .x()
                        .range()
                        .to())
                .isEqualTo(3.5);

        command("reverse");
        await("the new survey", () -> context.model().sources().get(0).wavelet() instanceof Wavelet.Reversed);
        assertThat(model().sources().get(0).position()).isEqualTo(new Point(30, 25));
        onFx(() -> context.document().undo());
        assertThat(model()).isEqualTo(WATER);
    }
}
