package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.scene.input.MouseButton;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.ui.context.Take;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A model that is too large for the live exterior to stand in for its library. */
@Tag("verification")
class DraftTest extends WindowTest {
    private static final Model LARGE = Media.parse("""
            'physics': 'acoustic', 'grid': {'width': 500, 'depth': 400, 'spacing': 1, 'precision': 'single'},
            'time': {'duration': 0.21}, 'edges': {'top': 'free'}, 'background': 'a',
            'materials': {'a': {'vp': 3200, 'density': 2000}, 'b': {'vp': 2400, 'density': 5000}},
            'shapes': [{'type': 'circle', 'x': 250, 'z': 120, 'radius': 14, 'material': 'b'}],
            'sources': [{'type': 'explosion', 'x': 200, 'z': 10, 'wavelet': {'type': 'ricker', 'frequency': 60}}],
            'receivers': [{'type': 'line', 'name': 'r', 'from': [150, 8], 'to': [350, 8], 'count': 9}],
            'immersion': {'exterior': 'compressed', 'recording': {'type': 'rectangle', 'left': 220, 'top': 90, 'right': 280, 'bottom': 150}}
            """);

    @Test
    void aDragGetsADraftThatSaysWhatItLacksAndThenTheLibraryTakesOver() {
        open(LARGE);
        Take first = awaitRun(Take::isDraft);
        // The build is held, so that it cannot end before the drag.
        interact(() -> context.tasks().running().forEach(task -> task.pause(true)));
        assertThat(first.plan().note()).contains("without echoes");
        await("the advice", () -> textOf("advice").contains("outside receivers do not hear it"));

        moveTo(at(250, 120)).press(MouseButton.PRIMARY).moveTo(at(258, 126));
        await("a draft of the drag", () -> {
            Take preview = context.results().preview().get();
            return preview != null && preview.isDraft() && preview.result().full() == null;
        });
        release(MouseButton.PRIMARY);
        interact(() -> context.tasks().running().forEach(task -> task.pause(false)));

        Take last = awaitRun(take -> take.result().library() != null);
        assertThat(last.model()).isNotEqualTo(LARGE);
        assertThat(last.isDraft()).isFalse();
        assertThat(last.error().orElseThrow()).isLessThan(1e-3);
    }

    @Test
    void fewReceiversFollowADragThoughNoLibraryWouldPay() {
        open(LARGE.withImmersionSetting("exterior", Immersion.Exterior.AUTO)
                .withReceivers(List.of(Scenes.receiver("one", 300, 8))));
        Take drawn = awaitRun();
        assertThat(drawn.isDraft()).isFalse();
        await("the drafts", () -> context.tasks().running().isEmpty());

        moveTo(at(250, 120)).press(MouseButton.PRIMARY).moveTo(at(258, 126));
        await("a draft of the drag", () -> context.results().preview().get() != null);
        Take preview = fx(() -> context.results().preview().get());
        release(MouseButton.PRIMARY);
        assertThat(preview.plan().note()).isEqualTo("draft without echoes");
        Traces before = drawn.result().traces();
        assertThat(Misfit.worst(
                        preview.result().traces().minus(before),
                        Scenes.full(preview.model()).minus(before)))
                .isLessThan(0.5);
        assertThat(context.study().cache().entries()).allMatch(entry -> entry.bytes() < 20e6);
    }

    @Test
    void theFullModelIsRunWhereTheSurfaceHoldsNearlyAllOfIt() {
        open(LARGE.withImmersion(Immersion.around(Scenes.box(30, 40, 470, 370))));
        assertThat(awaitRun().result().local()).isNull();
        await("the reason", () -> textOf("exterior").contains("full model is faster"));
    }
}
