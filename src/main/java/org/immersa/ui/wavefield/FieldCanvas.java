package org.immersa.ui.wavefield;

import java.nio.IntBuffer;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.event.Event;
import javafx.geometry.Bounds;
import javafx.geometry.Insets;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.Canvas;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import org.immersa.io.picture.ColourScale;
import org.immersa.study.Frame;
import org.immersa.ui.context.Camera;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Display;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.jspecify.annotations.Nullable;

/** One view of the model: its wave in a pixel buffer, under a canvas that is redrawn only when the drawing changes. */
final class FieldCanvas extends Region {
    private final Context context;
    private final Colouring colouring;
    private final ObservableValue<View> view;
    private final Rasteriser rasteriser;
    private final Lane lane;
    private final Region blank = new Region();
    private final ImageView wave = new ImageView();
    private final Canvas canvas = new Canvas();
    private final ObjectProperty<Rasteriser.@Nullable Legend> legend = new SimpleObjectProperty<>();
    private @Nullable PixelBuffer<IntBuffer> buffer;
    private Rasteriser.@Nullable Request requested;
    private boolean stale;

    FieldCanvas(Context context, ObservableValue<View> view, Colouring colouring, AmplitudeLevels levels) {
        this.context = context;
        this.view = view;
        this.colouring = colouring;
        rasteriser = new Rasteriser(levels);
        lane = context.jobs().lane();
        blank.getStyleClass().add("no-wave");
        wave.getStyleClass().add("wave");
        getChildren().addAll(blank, wave, canvas);
        getChildren().forEach(child -> child.setManaged(false));
        setMinSize(0, 0);
        Display display = context.display();
        display.onRedrawPanels(this::redraw);
        Stream.<ObservableValue<?>>of(
                        view,
                        legend,
                        display.camera(),
                        display.closeUp(),
                        display.closeUpCamera(),
                        display.tool(),
                        display.probe(),
                        display.field(),
                        context.document().modelProperty(),
                        context.document().selectionProperty(),
                        context.document().dragging(),
                        context.results().problems(),
                        colouring.brightness,
                        colouring.gain,
                        colouring.boosted)
                .forEach(input -> input.addListener((source, before, now) -> redraw()));
        Stream.<ObservableValue<?>>of(
                        context.results().shown(),
                        context.results().preview(),
                        context.results().pinned())
                .forEach(input -> input.addListener((source, before, now) -> requestWave()));
        context.playback().time().addListener((source, before, now) -> {
            requestWave();
            if (display.overlays().stream().anyMatch(Overlay::followsTime)) {
                redraw();
            }
        });
    }

    View view() {
        return view.getValue();
    }

    /** Null while it shows no wave. */
    ObjectProperty<Rasteriser.@Nullable Legend> legend() {
        return legend;
    }

    ObjectProperty<Camera> camera() {
        return context.display().camera(view());
    }

    Viewport viewport() {
        return viewport(camera().get());
    }

    Viewport viewport(Camera camera) {
        Insets margins = PanelPainter.margins(context.display().look().getValue());
        return camera.viewport(
                context.model().grid(),
                new Rectangle2D(
                        margins.getLeft(),
                        margins.getTop(),
                        Math.max(1, getWidth() - margins.getLeft() - margins.getRight()),
                        Math.max(1, getHeight() - margins.getTop() - margins.getBottom())));
    }

    /** The place of the model's picture. */
    ObservableValue<Bounds> frame() {
        return blank.boundsInParentProperty();
    }

    private void redraw() {
        stale = true;

        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        if (stale || canvas.getWidth() != getWidth() || canvas.getHeight() != getHeight()) {
            stale = false;
            canvas.setWidth(getWidth());
            canvas.setHeight(getHeight());
            Viewport viewport = viewport();
            Rectangle2D frame = viewport.frame();
            blank.resizeRelocate(frame.getMinX(), frame.getMinY(), frame.getWidth(), frame.getHeight());
            requestWave();
            PanelPainter.paint(canvas.getGraphicsContext2D(), context, viewport, view(), legend.get());
        }
    }

    private void requestWave() {
        Rasteriser.Request request = getScene() == null || getWidth() == 0
                ? null
                : PanelSource.of(view(), context.results()).map(this::request).orElse(null);
        if (request == null) {
            wave.setVisible(false);
            blank.setVisible(true);
            legend.set(null);
        } else if (!request.equals(requested)) {
            lane.submit(() -> rasteriser.paint(request), painted -> show(request, painted));
        }
        requested = request;
    }

    private Rasteriser.Request request(PanelSource footage) {
        // The scale stays that of the shown run throughout a drag.
        Take scaled = Objects.requireNonNullElse(context.results().shown().get(), footage.take());
        boolean hasFull = scaled.film().nearest(0).map(Frame::full).isPresent();
        return new Rasteriser.Request(
                footage,
                footage.take().film().nearest(context.playback().time().get()).orElseThrow(),
                scaled.film().end() < 0 ? footage : new PanelSource(hasFull ? View.FULL : View.LOCAL, scaled, null),
                context.display().field().get(),
                viewport(),
                Math.min(2, context.shell().stage().getRenderScaleX()),
                context.display().colourMap(),
                colouring.boosted.get() ? ColourScale.ECHO_BOOST : 0,
                colouring.brightness.get(),
                colouring.gain.get());
    }

    private void show(Rasteriser.Request request, Rasteriser.Legend painted) {
        if (requested == null) {
            return;
        }
        if (buffer == null || buffer.getWidth() != request.width() || buffer.getHeight() != request.height()) {
            buffer = new PixelBuffer<>(
                    request.width(),
                    request.height(),
                    IntBuffer.allocate(request.width() * request.height()),
                    PixelFormat.getIntArgbPreInstance());
            wave.setImage(new WritableImage(buffer));
        }
        buffer.updateBuffer(target -> {
            target.getBuffer().put(0, rasteriser.pixels());
            return null;
        });
        Rectangle2D frame = request.viewport().frame();
        wave.setX(frame.getMinX());
        wave.setY(frame.getMinY());
        wave.setFitWidth(frame.getWidth());
        wave.setFitHeight(frame.getHeight());
        wave.setVisible(true);
        blank.setVisible(false);
        fireEvent(new Event(WavefieldFeature.FRAME_SHOWN));
        if (!painted.equals(legend.get())) {
            legend.set(painted);
        }
    }
}
