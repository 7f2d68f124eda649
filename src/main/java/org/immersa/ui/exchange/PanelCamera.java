package org.immersa.ui.exchange;

import java.awt.image.BufferedImage;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.SnapshotParameters;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import javafx.scene.transform.Scale;
import javafx.scene.transform.Transform;
import org.immersa.plot.page.RasterPage;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Playback;
import org.immersa.ui.look.Theme;
import org.jspecify.annotations.Nullable;

/**
 * Takes pictures of the panels themselves, so that a file cannot differ from the screen. For a set size, the panels are laid out at that size and shown
 * shrunk to fit, until it is closed. They can be handled meanwhile. Use it on the window's thread.
 */
final class PanelCamera {
    /** The size of the pictures. */
    enum Size {
        WINDOW("As in the window", 0, 0),
        SLIDE("16:9, 1920 × 1080", 1920, 1080),
        SMALL_SLIDE("16:9, 1280 × 720", 1280, 720);

        final String label;
        private final int width;
        private final int height;

        Size(String label, int width, int height) {
            this.label = label;
            this.width = width;
            this.height = height;
        }
    }

    /** A slide's type is as large, for its height, as that of panels so many pixels high. */
    private static final double USUAL_HEIGHT = 600;

    /** In pixels, round the picture. */
    private static final int MARGIN = 8;

    /** A change of layout takes a pulse to ask for its waves, and they another to ask for their colour bar. */
    private static final int QUIET_PULSES = 2;

    private final Context context;
    private final Size size;
    private final Region panels;
    private final Scene scene;
    private final boolean wasPlaying;
    private final double timeBefore;
    private final Runnable onPulse = this::pulse;
    private @Nullable CompletableFuture<BufferedImage> wanted;
    private int quiet;

    /** The columns that hold more than paper, once they are known. */
    private int firstColumn = -1;

    private int columns;

    PanelCamera(Context context, Size size) {
        this.context = context;
        this.size = size;
        panels = (Region) context.shell().centre().getCenter();
        scene = Objects.requireNonNull(panels.getScene());
        wasPlaying = context.playback().playing().get();
        timeBefore = context.playback().time().get();
        context.playback().playing().set(false);
        // Out of its parent's hands, it keeps its size even if the window does not.
        panels.setManaged(false);
        if (size != Size.WINDOW) {
            double width = size.width - 2.0 * MARGIN;
            double height = size.height - 2.0 * MARGIN;
            double fit = Math.min(panels.getWidth() / width, panels.getHeight() / height);
            panels.setLayoutX(panels.getLayoutX() + (panels.getWidth() - fit * width) / 2);
            panels.getTransforms().add(new Scale(fit, fit));
            panels.resize(width, height);
            context.display().slideScale().set(size.height / USUAL_HEIGHT);
            panels.setStyle(Theme.typeSize(context.display().look().getValue()));
        }
        context.display().captured().set(true);
        // Earlier in a pulse, a snapshot would keep the waiting changes from the screen: see RepaintRepair.
        scene.addPostLayoutPulseListener(onPulse);
    }

    /** The picture at a time of the model, once the panels show it. One at a time. */
    CompletableFuture<BufferedImage> take(double time) {
        Playback playback = context.playback();
        playback.playing().set(false);
        Optional.ofNullable(playback.endless().get())
                .ifPresentOrElse(run -> run.advanceTo(time), () -> playback.seek(time));
        CompletableFuture<BufferedImage> picture = new CompletableFuture<>();
        wanted = picture;
        quiet = 0;
        Platform.requestNextPulse();
        return picture;
    }

    private void pulse() {
        CompletableFuture<BufferedImage> picture = wanted;
        if (picture == null) {
            return;
        }
        Playback.Endless run = context.playback().endless().get();
        boolean waiting = (run != null && run.isBehind())
                || context.display().waveLanes().stream().anyMatch(Lane::isBusy);
        quiet = waiting ? 0 : quiet + 1;
        if (quiet < (firstColumn < 0 ? QUIET_PULSES : 0) + 1) {
            Platform.requestNextPulse();
            return;
        }
        wanted = null;
        picture.completeAsync(this::snapshot, Runnable::run);
    }

    private BufferedImage snapshot() {
        double density = size == Size.WINDOW ? context.shell().stage().getRenderScaleX() : 1;
        int width = 2 * (int) (density * (panels.getWidth() / 2 + MARGIN));
        int height = 2 * (int) (density * (panels.getHeight() / 2 + MARGIN));
        SnapshotParameters parameters = new SnapshotParameters();
        parameters.setFill(context.display().look().getValue().paper());
        // A snapshot is taken in the parent's coordinates, so the shrinking is undone.
        Transform shown = panels.getLocalToParentTransform();
        parameters.setTransform(new Scale(density / shown.getMxx(), density / shown.getMyy())
                .createConcatenation(Transform.translate(-shown.getTx(), -shown.getTy())));
        parameters.setViewport(
                new Rectangle2D(-Math.rint(density * MARGIN), -Math.rint(density * MARGIN), width, height));
        WritableImage whole = panels.snapshot(parameters, null);

        if (firstColumn < 0) {
            findColumns(whole, width, height);
        }
        BufferedImage picture = new BufferedImage(columns, height, BufferedImage.TYPE_INT_RGB);
        whole.getPixelReader()
                .getPixels(
                        firstColumn,
                        0,
                        columns,
                        height,
                        PixelFormat.getIntArgbPreInstance(),
                        RasterPage.pixels(picture),
                        0,
                        columns);
        return picture;
    }

    /** A picture as in the window leaves out the empty room beside the panels. */
    private void findColumns(WritableImage whole, int width, int height) {
        int paper = whole.getPixelReader().getArgb(0, 0);
        IntPredicate used = x -> size != Size.WINDOW
                || IntStream.range(0, height)
                        .anyMatch(y -> whole.getPixelReader().getArgb(x, y) != paper);
        int left = IntStream.range(0, width).filter(used).findFirst().orElse(0);
        int right = IntStream.range(0, width)
                .map(x -> width - 1 - x)
                .filter(used)
                .findFirst()
                .orElse(width - 1);
        firstColumn = Math.max(0, left - MARGIN);
        columns = (Math.min(width, right + 1 + MARGIN) - firstColumn) / 2 * 2;
    }

    /** Gives the panels back as they were. */
    void close() {
        wanted = null;
        scene.removePostLayoutPulseListener(onPulse);
        context.display().captured().set(false);
        context.display().slideScale().set(0);
        panels.setStyle("");
        panels.getTransforms().clear();
        panels.setManaged(true);
        context.playback().seek(timeBefore);
        context.playback().playing().set(wasPlaying);
    }
}
