package org.immersa.ui.tank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import javafx.scene.control.Slider;
import org.immersa.Media;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.ui.WindowTest;
import org.immersa.ui.context.Take;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("verification")
class TankWindowTest extends WindowTest {
    private static final Model POND = Media.parse(
            "'physics': 'acoustic', 'tank': true, 'grid': {'width': 60, 'depth': 40, 'spacing': 1}, 'time': {'duration': 0.06},"
                    + " 'materials': {'water': {'vp': 1500, 'density': 1000}, 'dense': {'vp': 1500, 'density': 6000}}, 'background': 'water',"
                    + " 'shapes': [{'type': 'circle', 'x': 32, 'z': 20, 'radius': 3, 'material': 'dense'}],"
                    + " 'sources': [{'type': 'explosion', 'x': 10, 'z': 20, 'wavelet': {'type': 'sine', 'frequency': 120}}], 'receivers': [{'name': 'r', 'x': 52, 'z': 8}],"
                    + " 'immersion': {'recording': {'type': 'rectangle', 'left': 22, 'top': 10, 'right': 46, 'bottom': 32}}");

    private double time() {
        return fx(() -> context.playback().time().get());
    }

    private void awaitTank() {
        await("the tank to hold the present model", () -> {
            Take take = context.results().shown().get();
            return take != null && take.film().isEndless() && take.model().equals(context.model());
        });
    }

    private void playTo(double seconds) {
        onFx(() -> context.playback().playing().set(true));
        await(
                "the tank to reach " + seconds + " s",
                () -> context.playback().time().get() > seconds);
        onFx(() -> context.playback().playing().set(false));
    }

    @Test
    void theWavesRunOnThroughEditsAndPastTheRecordUntilTheTankIsLeft() {
        openAsNewcomer(POND);
        awaitTank();
        onFx(() -> context.playback().speed().set(4));
        playTo(0.07);
        double before = time();
        dragThrough(32, 20, 34, 21, 37, 23);
        assertThat(model().shapes()).isNotEqualTo(POND.shapes());
        awaitTank();
        assertThat(time()).isGreaterThan(before);
        awaitChart(
                "tank-traces",
                graph -> !graph.isBlank() && graph.curves().get(0).values().anyMatch(value -> value != 0));

        interact(() -> lookup("#tank-frequency").queryAs(Slider.class).setValue(Math.log(90)));
        assertThat(model().sources().get(0).wavelet().peakFrequency()).isEqualTo(90);
        command("undo");
        command("undo");
        assertThat(model()).isEqualTo(POND);
        awaitTank();
        assertThat(time()).isGreaterThan(before);
        assertThat(fx(() -> context.results().finished().get()))
                .as("no ordinary run was made")
                .isNull();

        onFx(() -> context.document().edit("nonsense", model -> Schema.with(model, "background", "nothing")));
        await(
                "a notice",
                () -> context.shell().root().lookup("#tank") != null
                        && textOf("tank").contains("runs on without this edit"));
        command("undo");

        command("tank-sound");
        command("rewind");
        await("rest", () -> context.playback().time().get() < before);
        playTo(0.02);
        assertThat(peak()).isZero();
        clickOn(at(14, 32));
        playTo(time() + 0.012);
        assertThat(peak()).as("a click on the water makes a pulse").isPositive();

        command("workspace-model");
        assertThat(awaitRun().film().isEndless()).isFalse();
    }

    private double peak() {
        Snapshot field =
                fx(() -> context.results().shown().get().film().frames().get(0).full());
        float[] values = new float[(int) field.box().size()];
        field.sample(field.discretisation().recorded().get(2), field.box(), values);
        return IntStream.range(0, values.length)
                .mapToDouble(k -> Math.abs(values[k]))
                .max()
                .orElseThrow();
    }
}
