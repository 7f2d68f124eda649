package org.immersa.ui.illusion;

import java.util.List;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.immersa.compute.LastAnswer;
import org.immersa.immersion.illusion.Transducers;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Laboratory;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Shape;
import org.immersa.model.Subject;
import org.immersa.model.World;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/** Says on each panel which bodies are not in its world, and marks the laboratory's sensors and sources in the real one. */
final class IllusionOverlay implements Overlay {
    private static final String KEY = "dotted: not here";

    private final Context context;
    private final LastAnswer<List<Object>, List<Transducers.Place>> lastSensors = new LastAnswer<>();
    private final LastAnswer<List<Object>, List<Transducers.Place>> lastSources = new LastAnswer<>();

    IllusionOverlay(Context context) {
        this.context = context;
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        Model model = context.model();
        if (!World.isIllusion(model) || (view != View.FULL && view != View.LOCAL)) {
            return;
        }
        Look look = context.display().look().getValue();
        boolean marked = false;
        for (Subject subject : Parts.all(model, Subject.Kind.SHAPE)) {
            Shape shape = model.shapes().get(subject.index());
            if (!shape.hidden() && view.lacks(shape)) {
                List<Point> outline = context.document().figure().points(subject);
                viewport.trace(pen, outline, true);
                look.stroke(pen, look.paper(), 2);
                pen.stroke();
                look.stroke(pen, look.selection(), 1.5, 3, 3);
                pen.stroke();
                marked = true;
            }
        }
        if (marked) {
            Rectangle2D frame = viewport.frame();
            pen.setFill(Look.faded(look.paper(), 0.8));
            pen.fillRect(frame.getMinX(), frame.getMinY(), look.width(KEY) + 10 * look.scale(), 19 * look.scale());
            look.write(
                    pen,
                    KEY,
                    frame.getMinX() + 5 * look.scale(),
                    frame.getMinY() + 10 * look.scale(),
                    TextAlignment.LEFT,
                    look.selection());
        }
        if (view == View.LOCAL && context.results().problems().get().stream().noneMatch(Problem::isError)) {
            Laboratory laboratory = Laboratory.of(model);
            dots(pen, viewport, Subject.Kind.EMITTING, laboratory.sensors(), lastSensors, look.emitting());
            dots(pen, viewport, Subject.Kind.RECORDING, laboratory.sources(), lastSources, look.recording());
        }
    }

    private void dots(
            GraphicsContext pen,
            Viewport viewport,
            Subject.Kind kind,
            @Nullable Integer count,
            LastAnswer<List<Object>, List<Transducers.Place>> last,
            Color colour) {
        if (count == null || count < 1 || count > Laboratory.MOST_POINTS) {
            return;
        }
        Figure figure = context.document().figure();
        Grid grid = context.model().grid();
        List<Geometry> surfaces = Parts.all(context.model(), kind).stream()
                .map(figure::points)
                .filter(outline -> outline.size() > 2)
                .<Geometry>map(Geometry.Polygon::new)
                .toList();
        double radius = (count > 100 ? 1.2 : 2.4) * context.display().scale().get();
        pen.setFill(colour);
        for (Transducers.Place place :
                last.to(List.of(surfaces, count, grid), () -> Transducers.places(surfaces, count, grid))) {
            pen.fillOval(
                    viewport.pixelX(place.at().x()) - radius,
                    viewport.pixelY(place.at().z()) - radius,
                    2 * radius,
                    2 * radius);
        }
    }
}
