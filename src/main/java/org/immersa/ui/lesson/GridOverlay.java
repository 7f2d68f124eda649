package org.immersa.ui.lesson;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Site;
import org.immersa.immersion.surface.SurfaceNodes;
import org.immersa.model.Grid;
import org.immersa.model.Point;
import org.immersa.model.Subject;
import org.immersa.model.Units;
import org.immersa.ui.context.Camera;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Display;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/** Close up, the staggered grid, with the nodes that S_rec and S_emt use and their weights. */
final class GridOverlay implements Overlay {
    private static final double CELLS_SHOWN = 6;
    private static final double PIXELS_FOR_NODES = 14;
    private static final double PIXELS_FOR_WEIGHTS = 56;
    private static final double PIXELS_FOR_PLAIN_TYPE = 82;

    /** The weights of S_emt repeat those of S_rec, so they wait until there is room for both. */
    private static final double PIXELS_FOR_ALL_WEIGHTS = 170;

    private final Context context;
    private final BooleanProperty shown = new SimpleBooleanProperty();
    private final Lane lane;
    private @Nullable SurfaceNodes nodes;
    private double spacing = 1;

    GridOverlay(Context context) {
        this.context = context;
        lane = context.tasks().lane();
        shown.addListener((source, before, now) -> {
            refresh();
            aim(now);
        });
        context.results().shown().addListener((source, before, now) -> refresh());
        context.display().overlays().add(this);
        context.commands()
                .add(
                        "Lessons/Teaching aids",
                        Command.toggle("staggered-grid", "Staggered grid at a corner", shown)
                                .shortcut("Shortcut+3"));
    }

    BooleanProperty shown() {
        return shown;
    }

    /** Fills the window with the top left of S_rec, or gives the whole view back. */
    void aim(boolean close) {
        Display display = context.display();
        List<Point> outline = context.document().figure().points(Subject.of(Subject.Kind.RECORDING));
        if (close && outline.isEmpty()) {
            context.shell().notices().tell("Draw S_rec first: this view shows the nodes that the surfaces use.");
            shown.set(false);
        } else if (close) {
            Grid grid = context.model().grid();
            Point corner = Collections.min(outline, Comparator.comparingDouble(point -> point.x() + point.z()));
            display.enlarged().set(View.FULL);
            display.camera()
                    .set(new Camera(
                            corner.x() / grid.width(),
                            corner.z() / grid.depth(),
                            grid.depth() / (CELLS_SHOWN * grid.spacing())));
        } else {
            display.enlarged().set(null);
            display.camera().set(Camera.WHOLE);
        }
    }

    /** From the model that is running, which is known to be valid. */
    private void refresh() {
        Take take = context.results().shown().get();
        boolean wanted = shown.get() && take != null && take.model().immersion() != null;
        if (wanted || nodes != null) {
            lane.submit(
                    () -> Optional.ofNullable(take)
                            .filter(unused -> wanted)
                            .map(Take::model)
                            .map(SurfaceNodes::of),
                    found -> {
                        nodes = found.orElse(null);
                        spacing = take == null ? 1 : take.model().grid().spacing();
                        context.display().redrawPanels();
                    });
        }
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        SurfaceNodes known = nodes;
        double cell = spacing * viewport.scale();
        if (known == null || cell < PIXELS_FOR_NODES) {
            return;
        }
        Look wanted = context.display().look().getValue();
        // The large type of a projector is used only as far as the weights stay apart.
        Look look = new Look(wanted.dark(), Math.max(1, Math.min(wanted.scale(), cell / PIXELS_FOR_PLAIN_TYPE)));
        Rectangle2D frame = viewport.frame();
        pen.setFill(Look.faded(look.paper(), 0.8));
        pen.fillRect(frame.getMinX(), frame.getMinY(), frame.getWidth(), frame.getHeight());
        double radius = Math.min(cell / 9, 6 * look.scale());
        Point from = viewport.point(frame.getMinX(), frame.getMinY());
        Map<Site, String> names = known.fields().stream()
                .collect(Collectors.groupingBy(
                        Field::site, TreeMap::new, Collectors.mapping(Field::name, Collectors.joining(", "))));
        look.stroke(pen, Look.faded(look.muted(), 0.6), 1);
        for (int i = (int) (from.x() / spacing); viewport.pixelX(i * spacing) < frame.getMaxX(); i++) {
            for (int j = (int) (from.z() / spacing); viewport.pixelY(j * spacing) < frame.getMaxY(); j++) {
                for (Site site : names.keySet()) {
                    glyph(
                            pen,
                            site,
                            viewport.pixelX((i + site.offset(Axis.X)) * spacing),
                            viewport.pixelY((j + site.offset(Axis.Z)) * spacing),
                            radius);
                    pen.stroke();
                }
            }
        }
        paintUses(pen, look, viewport, known.emitting(), look.emitting(), radius, -1);
        paintUses(pen, look, viewport, known.recording(), look.recording(), radius, 1);
        paintKey(pen, look, frame, names);
    }

    /** {@code side} puts the weights under a node or over it, since the surfaces may share nodes. */
    private void paintUses(
            GraphicsContext pen,
            Look look,
            Viewport viewport,
            List<SurfaceNodes.Use> uses,
            Color colour,
            double radius,
            int side) {
        Map<Point, Integer> lines = new HashMap<>();
        for (SurfaceNodes.Use use : uses) {
            double x = viewport.pixelX(use.at().x());
            double y = viewport.pixelY(use.at().z());
            if (!viewport.frame().contains(x, y)) {
                continue;
            }
            pen.setFill(colour);
            glyph(pen, use.field().site(), x, y, radius);
            pen.fill();
            if (spacing * viewport.scale() >= (side > 0 ? PIXELS_FOR_WEIGHTS : PIXELS_FOR_ALL_WEIGHTS)) {
                for (double weight : use.weights()) {
                    double offset = radius + look.scale() * (11 * lines.merge(use.at(), 1, Integer::sum) - 4);
                    look.write(pen, brief(weight), x, y + side * offset, TextAlignment.CENTER, colour);
                }
            }
        }
    }

    /** Three decimals and no leading zero, so that neighbours do not touch. */
    private static String brief(double weight) {
        return (weight < 0 ? "−" : "")
                + Units.plain(Math.round(Math.abs(weight) * 1000 + 1e-9) / 1000.0)
                        .replaceFirst("^0\\.", ".");
    }

    private static void paintKey(GraphicsContext pen, Look look, Rectangle2D frame, Map<Site, String> names) {
        double em = 11 * look.scale();
        double width = names.values().stream().mapToDouble(look::width).max().orElse(0) + 3 * em;
        double left = frame.getMaxX() - width;
        double y = frame.getMaxY() - 1.6 * em * names.size() - em / 2;
        pen.setFill(look.paper());
        pen.fillRect(left, y, width, frame.getMaxY() - y);
        look.stroke(pen, look.muted(), 1);
        pen.strokeRect(left, y, width, frame.getMaxY() - y);
        y += em;
        for (Map.Entry<Site, String> entry : names.entrySet()) {
            glyph(pen, entry.getKey(), left + em, y, 0.4 * em);
            pen.stroke();
            look.write(pen, entry.getValue(), left + 2 * em, y, TextAlignment.LEFT, look.ink());
            y += 1.6 * em;
        }
    }

    /** Begins the path of a node's mark. A triangle points along the axis on which its node is staggered. */
    private static void glyph(GraphicsContext pen, Site site, double x, double y, double radius) {
        int corners = site == Site.NODE ? 16 : site == Site.CENTRE ? 4 : 3;
        double start = site == Site.HALF_Z ? Math.PI / 2 : site == Site.CENTRE ? Math.PI / 4 : 0;
        double reach = site == Site.NODE ? radius : 1.2 * radius;
        pen.beginPath();
        pen.moveTo(x + reach * Math.cos(start), y + reach * Math.sin(start));
        for (int k = 1; k < corners; k++) {
            double angle = start + 2 * Math.PI * k / corners;
            pen.lineTo(x + reach * Math.cos(angle), y + reach * Math.sin(angle));
        }
        pen.closePath();
    }
}
