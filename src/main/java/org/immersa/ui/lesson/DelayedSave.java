package org.immersa.ui.lesson;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.util.Duration;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.jspecify.annotations.Nullable;

/** Writes a file in the background once its content has stopped changing, and at the latest when the window closes. */
final class DelayedSave {
    /** Writes the content. */
    interface Writer {
        void write(Path file) throws IOException;
    }

    private record Pending(Path file, Writer writer) {}

    private final Context context;
    private final PauseTransition pause = new PauseTransition(Duration.millis(600));
    private final AtomicReference<@Nullable Pending> pending = new AtomicReference<>();

    DelayedSave(Context context) {
        this.context = context;
        Lane lane = context.tasks().lane();
        pause.setOnFinished(event -> lane.submit(
                () -> {
                    flush();
                    return true;
                },
                done -> {}));
        context.onClose(this::flush);
    }

    /** On the window's thread. It replaces what has not been written yet. */
    void soon(Path file, Writer writer) {
        pending.set(new Pending(file, writer));
        pause.playFromStart();
    }

    /** Any thread may call it. */
    synchronized void flush() {
        Pending next = pending.getAndSet(null);
        try {
            if (next != null) {
                Files.createDirectories(next.file.resolveSibling(""));
                next.writer.write(next.file);
            }
        } catch (IOException e) {
            Platform.runLater(() -> context.shell().notices().failure(e));
        }
    }
}
