package org.immersa.ui.lesson;

import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Display;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.Tool;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/** A ruler that is dragged over the panels, and a stopwatch that runs on the model's time. Together they give a speed. */
final class Instruments implements Tool, Overlay {
    private final Context context;
    private final BooleanProperty ruler = new SimpleBooleanProperty();
    private final BooleanProperty stopwatch = new SimpleBooleanProperty();
    private final List<Command> commands = List.of(
            Command.toggle("ruler", "Ruler", ruler).shortcut("Shift+R"),
            Command.toggle("stopwatch", "Stopwatch, from this moment", stopwatch)
                    .shortcut("Shift+W"));
    private @Nullable Point from;
    private @Nullable Point to;
    private double started;

    Instruments(Context context) {
        this.context = context;
        Display display = context.display();
        ruler.addListener((source, before, now) -> {
            from = null;
            if (now) {
                display.tool().set(this);
            } else if (equals(display.tool().get())) {
                context.commands().get("tool-select").run();
            }
            display.redrawPanels();
        });
        display.tool().addListener((source, before, now) -> ruler.set(equals(now)));
        stopwatch.addListener((source, before, now) -> {
            started = context.playback().time().get();
            display.redrawPanels();
        });
        context.document().onOpen(() -> {
            ruler.set(false);
            stopwatch.set(false);
        });
        display.overlays().add(this);
        context.commands().add("View/Overlays", commands.toArray(Command[]::new));
    }

    List<Node> buttons() {
        return List.of(commands.get(0).textButton("Ruler"), commands.get(1).textButton("Stopwatch"));
    }

    boolean isMeasuring() {
        return ruler.get();
    }

    /** What the instruments read now; empty if neither is in use. */
    String reading() {
        double seconds = context.playback().time().get() - started;
        double metres = from == null || to == null ? 0 : from.distance(to);
        if (!stopwatch.get()) {
            return metres > 0 ? Units.si(metres, "m") : "";
        }
        return metres > 0 && seconds > 0
                ? Units.si(metres, "m") + " in " + Units.si(seconds, "s") + ": " + Units.si(metres / seconds, "m/s")
                : (metres > 0 ? Units.si(metres, "m") + ", " : "") + Units.si(seconds, "s");
    }

    @Override
    public String hint() {
        return "Drag to measure. With the stopwatch on, it also gives a speed.";
    }

    @Override
    public void press(Pointer pointer) {
        from = pointer.at();
        drag(pointer);
    }

    @Override
    public void drag(Pointer pointer) {
        to = pointer.at();
        context.display().redrawPanels();
    }

    @Override
    public boolean followsTime() {
        return stopwatch.get();
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        Look look = context.display().look().getValue();
        if (from != null && to != null) {
            look.stroke(pen, look.ink(), 2);
            viewport.trace(pen, List.of(from, to), false);
            pen.stroke();
            double radius = 3 * look.scale();
            pen.setFill(look.ink());
            for (Point end : List.of(from, to)) {
                pen.fillOval(
                        viewport.pixelX(end.x()) - radius, viewport.pixelY(end.z()) - radius, 2 * radius, 2 * radius);
            }
        }
        String reading = reading();
        if (!reading.isEmpty()) {
            Rectangle2D frame = viewport.frame();
            look.badge(
                    pen,
                    reading,
                    frame.getMinX() + frame.getWidth() / 2,
                    frame.getMinY() + 12 * look.scale(),
                    look.ink());
        }
    }
}
