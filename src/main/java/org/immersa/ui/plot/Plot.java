package org.immersa.ui.plot;

import java.awt.geom.Rectangle2D;
import java.util.function.BiConsumer;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Region;
import org.immersa.plot.Axis;
import org.immersa.plot.Graph;
import org.immersa.plot.PlotArea;
import org.immersa.plot.Range;
import org.immersa.plot.page.Drawing;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/**
 * Shows a {@link Graph}. The wheel zooms along x, and with Shift along y. The right or middle button pans, and a double
 * click shows everything again. The values under the pointer are written in a corner.
 */
public final class Plot extends Region {
    /** Fired by a plot whose export button is pressed. */
    public static final EventType<Event> EXPORT = new EventType<>(Event.ANY, "EXPORT_PLOT");

    private static final double DEEPEST_ZOOM = 1e4;

    private final Canvas canvas = new Canvas();
    private final Label message = Controls.paragraph("", "muted", "centred");
    private final Button export = Controls.iconButton(
            "tray-arrow-down", "Export this plot as it looks, as SVG or PNG", () -> fireEvent(new Event(EXPORT)));
    private final Label flag = Controls.label("outdated", "flag");
    private final Label reading = Controls.label("", "plot-reading");
    private final Region cursor = new Region();
    private final ObservableValue<Look> look;
    private final ObjectProperty<@Nullable Range> zoomX = new SimpleObjectProperty<>();
    private final DoubleProperty time = new SimpleDoubleProperty(Double.NaN);
    private @Nullable Range zoomY;
    private Graph graph = Graph.message("");
    private BiConsumer<Double, Double> onPick = (x, y) -> {};
    private double grabbed;
    private boolean stale;

    public Plot(ObservableValue<Look> look) {
        this.look = look;
        getStyleClass().add("plot");
        cursor.getStyleClass().add("time-cursor");
        cursor.setManaged(false);
        getChildren().addAll(canvas, cursor, message, flag, reading, export);
        reading.setVisible(false);
        reading.setMouseTransparent(true);
        flag.setVisible(false);
        export.getStyleClass().add("plot-export");
        export.setFocusTraversable(false);
        export.setVisible(false);
        hoverProperty().addListener((source, before, now) -> export.setVisible(now && !graph.isBlank()));
        setMinSize(60, 60);
        setPrefSize(400, 160);
        look.addListener((source, before, now) -> repaint());
        zoomX.addListener((source, before, now) -> repaint());
        time.addListener((source, before, now) -> placeCursor());
        setOnMouseMoved(this::read);
        setOnMouseExited(event -> reading.setVisible(false));
        setOnScroll(this::zoom);
        setOnMousePressed(this::press);
        setOnMouseDragged(this::drag);
    }

    public Graph graph() {
        return graph;
    }

    public void show(Graph replacement) {
        if (!replacement.y().label().equals(graph.y().label())) {
            zoomY = null;
        }
        graph = replacement;
        message.setText(graph.isBlank() ? graph.note() : "");
        // A note gives way to the legend where there is little room, but this one must be seen.
        flag.setVisible(!graph.isBlank() && graph.note().contains("outdated"));
        repaint();
    }

    /** Shares the zoom along x with other plots, and shows a cursor at a time. */
    public void linkTime(ObjectProperty<@Nullable Range> sharedZoom, ObservableValue<Number> sharedTime) {
        zoomX.bindBidirectional(sharedZoom);
        time.bind(sharedTime);
    }

    /** Gets the values under the pointer while the left button is down: x and y, or with time downward y and x. */
    public void setOnPick(BiConsumer<Double, Double> listener) {
        onPick = listener;
    }

    /** The plot as it looks now, zoom and theme included, with a point for each pixel. */
    public Drawing drawing() {
        return zoomed().drawing(look.getValue().palette(), Math.rint(getWidth()), Math.rint(getHeight()));
    }

    private boolean isTimeDown() {
        return graph.y().kind() == Axis.Kind.TIME;
    }

    /** The axis that the wheel zooms: x, or time where that runs downward. */
    private Range wholeMain() {
        return (isTimeDown() ? graph.y() : graph.x()).range();
    }

    private Range main() {
        Range zoom = zoomX.get();
        return zoom == null ? wholeMain() : zoom.within(wholeMain());
    }

    private double mainAt(double x, double y) {
        return isTimeDown() ? area().valueY(y) : area().valueX(x);
    }

    private Range rangeX() {
        return isTimeDown() ? graph.x().range() : main();
    }

    private Range rangeY() {
        return isTimeDown() ? main() : zoomY == null ? graph.y().range() : zoomY;
    }

    private Graph zoomed() {
        return graph.zoomed(rangeX(), rangeY());
    }

    /** Where its values lie among its pixels, with the present zoom. */
    public PlotArea area() {
        return PlotArea.of(zoomed(), look.getValue().palette(), new Rectangle2D.Double(0, 0, getWidth(), getHeight()));
    }

    private void repaint() {
        stale = true;
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        layoutInArea(message, 20, 0, getWidth() - 40, getHeight(), 0, HPos.CENTER, VPos.CENTER);
        layoutInArea(flag, 0, 1, getWidth() - 6, getHeight(), 0, HPos.RIGHT, VPos.TOP);
        layoutInArea(export, 0, 24 * look.getValue().scale(), getWidth() - 16, getHeight(), 0, HPos.RIGHT, VPos.TOP);
        PlotArea area = area();
        layoutInArea(reading, area.left(), area.top(), area.width() - 2, area.height() - 2, 0, HPos.RIGHT, VPos.BOTTOM);
        if (stale || canvas.getWidth() != getWidth() || canvas.getHeight() != getHeight()) {
            stale = false;
            canvas.setWidth(getWidth());
            canvas.setHeight(getHeight());
            GraphicsContext pen = canvas.getGraphicsContext2D();
            pen.clearRect(0, 0, getWidth(), getHeight());
            pen.setFill(look.getValue().paper());
            pen.fillRect(0, 0, getWidth(), getHeight());
            if (!graph.isBlank()) {
                drawing().drawOn(new CanvasPage(pen, look.getValue()));
            }
            placeCursor();
        }
    }

    private void placeCursor() {
        PlotArea area = area();
        double thickness = Math.rint(look.getValue().scale());
        cursor.setVisible((isTimeDown() || graph.x().kind() == Axis.Kind.TIME)
                && time.get() >= main().from()
                && time.get() <= main().to());
        if (cursor.isVisible()) {
            cursor.resize(isTimeDown() ? area.width() : thickness, isTimeDown() ? thickness : area.height());
            cursor.setTranslateX(isTimeDown() ? area.left() : Math.floor(area.pixelX(time.get())));
            cursor.setTranslateY(isTimeDown() ? Math.floor(area.pixelY(time.get())) : area.top());
        }
    }

    /** The time cursor stops only at the film's frames, which lie too far apart to time an arrival by. */
    private void read(MouseEvent event) {
        PlotArea area = area();
        reading.setVisible(!graph.isBlank() && area.frame().contains(event.getX(), event.getY()));
        if (reading.isVisible()) {
            reading.setText(area.x().reading(area.valueX(event.getX())) + ",  "
                    + area.y().reading(area.valueY(event.getY())));
        }
    }

    private void zoom(ScrollEvent event) {
        double factor = Math.exp((event.getDeltaY() + event.getDeltaX()) / 200);
        if (event.isShiftDown() && graph.heatmap() == null && !isTimeDown()) {
            zoomY = rangeY().zoomed(factor, area().valueY(event.getY()))
                    .within(graph.y().range());
            repaint();
        } else if (factor < 1 || main().span() * DEEPEST_ZOOM > wholeMain().span()) {
            Range zoomed = main().zoomed(factor, mainAt(event.getX(), event.getY()));
            zoomX.set(zoomed.span() >= wholeMain().span() ? null : zoomed);
        }
        event.consume();
    }

    private void press(MouseEvent event) {
        grabbed = mainAt(event.getX(), event.getY());
        if (event.getClickCount() == 2) {
            zoomY = null;
            zoomX.set(null);
            repaint();
        } else {
            drag(event);
        }
    }

    private void drag(MouseEvent event) {
        double main = mainAt(event.getX(), event.getY());
        if (event.isPrimaryButtonDown() && !graph.isBlank()) {
            onPick.accept(main, isTimeDown() ? area().valueX(event.getX()) : area().valueY(event.getY()));
        } else if (zoomX.get() != null) {
            zoomX.set(main().shifted(grabbed - main).within(wholeMain()));
        }
        read(event);
    }
}
