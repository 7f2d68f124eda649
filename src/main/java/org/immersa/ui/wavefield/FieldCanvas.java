package org.immersa.ui.wavefield;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Bounds;
import javafx.geometry.Insets;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.Canvas;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import javafx.scene.shape.PathElement;
import org.immersa.model.Point;
import org.immersa.ui.context.Camera;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Display;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.jspecify.annotations.Nullable;

/** One view of the model: its wave in a pixel buffer, under a canvas that is redrawn only when the drawing changes. */
final class FieldCanvas extends Region {
    private final Context context;
    private final ObservableValue<View> view;
    private final Region blank = new Region();
    private final WaveLayer wave;
    /** The immersed run, laid over the full one inside S_emt while the local domain is lit. */
    private final WaveLayer inset;

    private final Canvas canvas = new Canvas();
    private boolean stale;

    FieldCanvas(Context context, ObservableValue<View> view, Colouring colouring, AmplitudeLevels levels) {
        this.context = context;
        this.view = view;
        wave = new WaveLayer(context, colouring, levels);
        inset = new WaveLayer(context, colouring, levels);
        blank.getStyleClass().add("no-wave");
        blank.visibleProperty().bind(wave.image.visibleProperty().not());
        wave.image.getStyleClass().add("wave");
        getChildren().addAll(blank, wave.image, inset.image, canvas);
        getChildren().forEach(child -> child.setManaged(false));
        setMinSize(0, 0);
        Display display = context.display();
        display.onRedrawPanels(this::redraw);
        Stream.<ObservableValue<?>>of(
                        view,
                        wave.legend,
                        inset.legend,
                        context.lit(),
                        context.results().finished(),
                        display.camera(),
                        display.closeUp(),
                        display.enlarged(),
                        display.closeUpCamera(),
                        display.tool(),
                        display.sampler(),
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
                        context.results().growingPreview(),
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
        return wave.legend;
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
            Rasteriser.Legend lit = inset.legend.get();
            List<List<Point>> domains = lit == null ? List.of() : lit.lit();
            inset.image.setClip(new Path(domains.stream()
                    .flatMap(outline -> IntStream.range(0, outline.size()).<PathElement>mapToObj(k -> {
                        double x = viewport.pixelX(outline.get(k).x());
                        double y = viewport.pixelY(outline.get(k).z());
                        return k == 0 ? new MoveTo(x, y) : new LineTo(x, y);
                    }))
                    .toList()));
            ((Path) inset.image.getClip()).setFill(Color.BLACK);
            PanelPainter.paint(canvas.getGraphicsContext2D(), context, viewport, view(), wave.legend.get(), domains);
        }
    }

    private void requestWave() {
        boolean seen = getScene() != null && getWidth() > 0;
        Viewport viewport = viewport();
        wave.show(seen ? view() : null, viewport);
        // A live world holds the immersed run already.
        boolean whole = PanelSource.of(View.LOCAL, context.results())
                .filter(source -> source.take().showsLiveWorld())
                .isPresent();
        inset.show(seen && !whole && view() == View.FULL && context.lit().getValue() ? View.LOCAL : null, viewport);
    }
}
