package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelFormat;
import org.immersa.Scenes;
import org.immersa.model.Model;
import org.immersa.study.job.Plan;
import org.immersa.study.run.Filming;
import org.immersa.ui.context.Experiment;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DragPreviewTest extends WindowTest {
    private static final Model DRAWN = Scenes.scatterers(4, 0.025);
    private static final double EARLY = 0.011;
    private static final double HELD = 0.015;
    private static final double LATE = 0.02;

    private final AtomicBoolean holding = new AtomicBoolean();
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();

    @AfterEach
    void letTheRunEnd() {
        released.complete(true);
    }

    @Test
    @Tag("verification")
    void aDragShowsItsWavesBeforeItsRunEndsButNeverThoseOfAnotherInstant() {
        open(DRAWN);
        awaitRun();
        interact(() -> context.results()
                .experiment()
                .set(held(context.results().experiment().get())));
        await("the run", () -> context.tasks().running().isEmpty());
        int[] lateAsDrawn = pictureAfter(() -> context.playback().scrub(LATE));
        int[] earlyAsDrawn = pictureAfter(() -> context.playback().scrub(EARLY));

        holding.set(true);
        int[] earlyDragged = pictureAfter(() ->
                context.document().drag("Move", model -> model.withShape(0, Scenes.disc(34, 29.2, 3, "dense"))));
        assertThat(earlyDragged).isNotEqualTo(earlyAsDrawn);
        assertThat(fx(() -> context.results().finished().get().model())).isEqualTo(DRAWN);

        assertThat(pictureAfter(() -> context.playback().scrub(LATE))).isEqualTo(lateAsDrawn);
        assertThat(pictureAfter(() -> released.complete(true))).isNotEqualTo(lateAsDrawn);

        interact(context.document()::abandonDrag);
        awaitRun();
        await(
                "the waves as drawn",
                () -> context.results().preview().get() == null && Arrays.equals(picture(), lateAsDrawn));
    }

    /** The same run, which waits in the middle of its record while the test holds it. */
    private Experiment held(Experiment usual) {
        return new Experiment("Held", model -> {
            Plan plan = usual.planner().apply(model);
            return new Plan(
                    plan.job(),
                    plan.mode(),
                    plan.route(),
                    plan.first(),
                    plan.second(),
                    plan.note(),
                    (study, shot, filming, monitor) -> plan.simulator()
                            .run(
                                    study,
                                    shot,
                                    new Filming(filming.schedule(), false, frame -> {
                                        if (holding.get() && frame.time() > HELD) {
                                            released.join();
                                        }
                                        filming.listener().accept(frame);
                                    }),
                                    monitor));
        });
    }

    private int[] pictureAfter(Runnable action) {
        int[] before = fx(this::picture);
        interact(action);
        await("another picture", () -> !Arrays.equals(picture(), before));
        return fx(this::picture);
    }

    private int[] picture() {
        Image image = ((ImageView) context.shell().root().lookup("#first-panel").lookup(".wave")).getImage();
        if (image == null) {
            return new int[0];
        }
        int width = (int) image.getWidth();
        int height = (int) image.getHeight();
        int[] pixels = new int[width * height];
        image.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbPreInstance(), pixels, 0, width);
        return pixels;
    }
}
