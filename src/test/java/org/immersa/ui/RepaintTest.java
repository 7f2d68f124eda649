package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import javafx.application.Platform;
import javafx.scene.Group;
import javafx.scene.Scene;
import javafx.scene.paint.Color;
import javafx.scene.robot.Robot;
import javafx.scene.shape.Rectangle;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;

class RepaintTest extends WindowTest {
    private final Rectangle wave = new Rectangle(0, 0, 40, 40);
    private final Rectangle figure = new Rectangle(100, 0, 40, 40);
    private final Rectangle covered = new Rectangle(110, 60, 10, 10);

    private void show() {
        Group side = new Group(new Group(figure, covered));
        Rectangle cover = new Rectangle(100, 50, 40, 40);
        Scene scene = new Scene(new Group(new Group(wave, side), cover), 200, 100);
        RepaintRepair.install(scene);
        Stage stage = new Stage();
        stage.setScene(scene);
        stage.show();
    }

    @Test
    void aChangeShowsAfterItsNeighbourChangedUnderCover() {
        paint(this::show);
        paint(() -> {
            wave.setFill(Color.BLUE);
            covered.setFill(Color.BLUE);
        });
        paint(() -> {
            wave.setFill(Color.GREEN);
            figure.setFill(Color.RED);
        });
        Color seen = fx(() -> new Robot().getPixelColor(figure.localToScreen(120, 20)));

        assertThat(seen).isEqualTo(Color.RED);
    }

    private void paint(Runnable change) {

        AtomicInteger pulses = new AtomicInteger();
        onFx(() -> {
            change.run();
            figure.getScene().addPostLayoutPulseListener(pulses::incrementAndGet);
        });
        await("the frame", () -> {
            Platform.requestNextPulse();
            return pulses.get() > 3;
        });
    }
}
