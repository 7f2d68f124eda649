package org.immersa.ui.wavefield;

import java.util.Map;
import java.util.function.Consumer;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.immersa.model.Grid;
import org.immersa.model.Point;
import org.immersa.model.Subject;
import org.immersa.ui.context.Camera;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.Tool;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Glossary;
import org.jspecify.annotations.Nullable;

/** The mouse on a panel: the wheel zooms, a drag with the right or middle button pans, and all else belongs to the tool. */
final class Navigation {
    private final Context context;
    private final FieldCanvas canvas;
    private String explained = "";
    private @Nullable Tooltip tooltip;
    private Point grabbed = new Point(0, 0);

    Navigation(Context context, FieldCanvas canvas, Readout readout) {
        this.context = context;
        this.canvas = canvas;
        canvas.setFocusTraversable(true);
        canvas.setOnScroll(event -> zoom(Math.exp(event.getDeltaY() / 220), event.getX(), event.getY()));
        canvas.setOnZoom(event -> zoom(event.getZoomFactor(), event.getX(), event.getY()));
        canvas.setOnMouseMoved(event -> {
            canvas.setCursor(tool().hover(pointer(event)));
            readout.pointAt(canvas, event);
            explainSurface(pointer(event));
        });
        canvas.setOnMouseExited(event -> readout.clear());
        canvas.setOnMousePressed(event -> {
            canvas.requestFocus();
            grabbed = pointer(event).at();
            use(event, tool()::press);
        });
        canvas.setOnMouseDragged(event -> {
            if (event.isSecondaryButtonDown() || event.isMiddleButtonDown()) {
                hold(grabbed, event.getX(), event.getY(), canvas.camera().get());
            } else {
                use(event, tool()::drag);
            }
            readout.pointAt(canvas, event);
        });
        canvas.setOnMouseReleased(event -> {
            use(event, tool()::release);
            if (event.getButton() == MouseButton.SECONDARY
                    && event.isStillSincePress()
                    && !event.isPrimaryButtonDown()) {
                tool().showMenu(pointer(event));
            }
        });
    }

    /** A surface under the pointer says what it is. */
    private void explainSurface(Tool.Pointer pointer) {
        Figure figure = context.document().figure();
        String name = Parts.all(context.model(), Subject.Kind.RECORDING, Subject.Kind.EMITTING).stream()
                .filter(surface -> !figure.points(surface).isEmpty())
                .map(surface -> Map.entry(
                        surface.kind() == Subject.Kind.RECORDING ? "S_rec" : "S_emt",
                        Outlines.nearest(figure.points(surface), pointer.at()).distance(pointer.at())))
                .filter(near -> near.getValue() < pointer.metres(4))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
        if (!name.equals(explained)) {
            explained = name;
            if (tooltip != null) {
                tooltip.hide();
                Tooltip.uninstall(canvas, tooltip);
            }
            tooltip = name.isEmpty() ? null : Controls.tooltip(Glossary.explained("", name));
            if (tooltip != null) {
                Tooltip.install(canvas, tooltip);
            }
        }
    }

    private Tool tool() {
        return context.display().tool().get();
    }

    private Tool.Pointer pointer(MouseEvent event) {
        Viewport viewport = canvas.viewport();
        return new Tool.Pointer(viewport.point(event.getX(), event.getY()), viewport, event);
    }

    private void use(MouseEvent event, Consumer<Tool.Pointer> action) {
        if (event.getButton() == MouseButton.PRIMARY) {
            action.accept(pointer(event));
            context.display().redrawPanels();
        }
    }

    private void zoom(double factor, double x, double y) {
        hold(canvas.viewport().point(x, y), x, y, canvas.camera().get().zoomed(factor));
    }

    /** Moves the camera, at its zoom, so that a place in the model lies under a pixel. */
    private void hold(Point place, double x, double y, Camera camera) {
        Viewport viewport = canvas.viewport(camera);
        Rectangle2D frame = viewport.frame();
        Grid grid = context.model().grid();
        canvas.camera()
                .set(new Camera(
                        (place.x() + (frame.getMinX() + frame.getWidth() / 2 - x) / viewport.scale()) / grid.width(),
                        (place.z() + (frame.getMinY() + frame.getHeight() / 2 - y) / viewport.scale()) / grid.depth(),
                        camera.zoom()));
    }
}
