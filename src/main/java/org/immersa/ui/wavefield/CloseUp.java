package org.immersa.ui.wavefield;

import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Point;
import org.immersa.model.Subject;
import org.immersa.model.World;
import org.immersa.ui.context.Camera;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Display;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.View;
import org.jspecify.annotations.Nullable;

/** Shows a small local domain large, in the panels that have nothing else to show. */
final class CloseUp {
    /** A local domain with more of the model's width and of its depth than this is better seen in its place. */
    private static final double LARGEST_SHARE = 0.6;

    /** A box with less of the model's width than this, and under twice that of its depth, is too small to work in, even on a panel that fills the window. */
    private static final double TINY_SHARE = 0.2;

    /** The share of the picture that the domain fills. */
    private static final double FILLED = 0.88;

    private final Context context;
    private final ObjectProperty<Geometry.@Nullable Rectangle> area = new SimpleObjectProperty<>();
    private final BooleanProperty possible = new SimpleBooleanProperty();
    private Camera lastAim = Camera.WHOLE;

    CloseUp(Context context) {
        this.context = context;
        Stream.<ObservableValue<?>>of(
                        context.display().closeUp(),
                        context.display().camera(),
                        context.document().modelProperty(),
                        context.document().dragging())
                .forEach(input -> input.addListener((source, before, now) -> choose()));
        choose();
    }

    /** What it shows; null while the panels all follow the shared camera. */
    ObservableValue<Geometry.@Nullable Rectangle> area() {
        return area;
    }

    /** Whether the model has a local domain that is small enough. */
    ObservableValue<Boolean> possible() {
        return possible;
    }

    /** Whether even the lit view needs the close-up beside it. */
    boolean isNeeded() {
        Geometry.Rectangle box = area.get();
        Grid grid = context.model().grid();
        return box != null
                && box.right() - box.left() < TINY_SHARE * grid.width()
                && box.bottom() - box.top() < 2 * TINY_SHARE * grid.depth();
    }

    boolean covers(View view) {
        return area.get() != null && context.display().takesCloseUp(view);
    }

    /** Fits the domain in a picture of this many pixels. The user's own zoom stays until either changes. */
    void aim(double width, double height) {
        Geometry.Rectangle box = area.get();
        Grid grid = context.model().grid();
        if (box != null && width > 0 && height > 0) {
            double zoom = FILLED
                    * Math.min(width / (box.right() - box.left()), height / (box.bottom() - box.top()))
                    / Math.min(width / grid.width(), height / grid.depth());
            look(new Camera(box.centre().x() / grid.width(), box.centre().z() / grid.depth(), zoom));
        }
    }

    private void look(Camera camera) {
        if (!camera.equals(lastAim)) {
            lastAim = camera;
            context.display().closeUpCamera().set(camera);
        }
    }

    /** The picture must not move under a hand that drags a surface. */
    private void choose() {
        if (context.document().dragging().get()) {
            return;
        }
        Display display = context.display();
        List<Point> points = Parts.all(context.model(), Subject.Kind.EMITTING).stream()
                .flatMap(surface -> context.document().figure().points(surface).stream())
                .toList();
        Grid grid = context.model().grid();
        Geometry.Rectangle box =
                context.model().runsFiniteDifferencesAlone() && !World.isIllusion(context.model()) && !points.isEmpty()
                        ? Outlines.bounds(points)
                        : null;
        double share = box == null
                ? 0
                : Math.min((box.right() - box.left()) / grid.width(), (box.bottom() - box.top()) / grid.depth());
        possible.set(share > 0 && share <= LARGEST_SHARE);
        double shared = display.camera().get().zoom();
        boolean worthIt = box != null
                && possible.get()
                && display.closeUp().get()
                && (shared == 1 || Camera.on(box, grid).zoom() > 1.01 * shared);
        area.set(worthIt ? box : null);
        if (!worthIt) {
            look(Camera.WHOLE);
        }
    }
}
