package org.immersa.ui.wavefield;

import java.nio.IntBuffer;
import java.util.Objects;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.event.Event;
import javafx.geometry.Rectangle2D;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.immersa.plot.ColourScale;
import org.immersa.study.run.Frame;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.jspecify.annotations.Nullable;

/** The pixels of one wavefield on a panel. They are coloured in the background. */
final class WaveLayer {
    final ImageView image = new ImageView();
    /** Null while it shows no wave. */
    final ObjectProperty<Rasteriser.@Nullable Legend> legend = new SimpleObjectProperty<>();

    private final Context context;
    private final Colouring colouring;
    private final Rasteriser rasteriser;
    private final Lane lane;
    private @Nullable PixelBuffer<IntBuffer> buffer;
    private Rasteriser.@Nullable Request requested;

    WaveLayer(Context context, Colouring colouring, AmplitudeLevels levels) {
        this.context = context;
        this.colouring = colouring;
        rasteriser = new Rasteriser(levels);
        lane = context.tasks().lane();
        context.display().waveLanes().add(lane);
        image.setVisible(false);
    }

    /** Null shows nothing. */
    void show(@Nullable View view, Viewport viewport) {
        // The old pixels follow a change of size at once, or they would cover the axes until the new ones are coloured.
        Rectangle2D frame = viewport.frame();
        image.setX(frame.getMinX());
        image.setY(frame.getMinY());
        image.setFitWidth(frame.getWidth());
        image.setFitHeight(frame.getHeight());
        Rasteriser.Request request = view == null
                ? null
                : PanelSource.latest(
                                view,
                                context.results(),
                                context.playback().time().get())
                        .map(source -> request(source, viewport))
                        .orElse(null);
        if (request == null) {
            image.setVisible(false);
            legend.set(null);
        } else if (!request.equals(requested)) {
            lane.submit(() -> rasteriser.paint(request), painted -> show(request, painted));
        }
        requested = request;
    }

    private Rasteriser.Request request(PanelSource source, Viewport viewport) {
        // The scale stays that of the shown run throughout a drag.
        Take scaled = Objects.requireNonNullElse(context.results().shown().get(), source.take());
        boolean hasFull = scaled.film().nearest(0).map(Frame::world).isPresent();
        Integer gain = colouring.gain.get();
        return new Rasteriser.Request(
                source,
                source.take().film().nearest(context.playback().time().get()).orElseThrow(),
                scaled.film().end() < 0 ? source : new PanelSource(hasFull ? View.FULL : View.LOCAL, scaled, null),
                context.display().field().get(),
                viewport,
                Math.min(2, context.shell().stage().getRenderScaleX()),
                context.display().colourMap(),
                colouring.boosted.get() ? ColourScale.boostFor(scaled.model()) : 0,
                colouring.brightness.get(),
                gain == null
                                && source.view() == View.DIFFERENCE
                                && !context.display().magnified().get()
                        ? Integer.valueOf(0)
                        : gain);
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
            image.setImage(new WritableImage(buffer));
        }
        buffer.updateBuffer(target -> {
            target.getBuffer().put(0, rasteriser.pixels());
            return null;
        });
        image.setVisible(true);
        image.fireEvent(new Event(WavefieldFeature.FRAME_SHOWN));
        if (!painted.equals(legend.get())) {
            legend.set(painted);
        }
    }
}
