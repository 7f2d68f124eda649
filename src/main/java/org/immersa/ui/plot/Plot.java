package org.immersa.ui.plot;

import java.util.function.BiConsumer;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Region;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/**
 * Shows a {@link Chart}. The wheel zooms along x, and with Shift along y. The right or middle button pans, and a double
 * click shows everything again.
 */
public final class Plot extends Region {
    private static final double DEEPEST_ZOOM = 1e4;

    private final Canvas canvas = new Canvas();
    private final Label message = Controls.paragraph("", "muted", "centred");
    private final Region cursor = new Region();
    private final ObservableValue<Look> look;
    private final ObjectProperty<@Nullable Range> zoomX = new SimpleObjectProperty<>();
    private final DoubleProperty time = new SimpleDoubleProperty(Double.NaN);
    private @Nullable Range zoomY;
    private Chart chart = Chart.message("");
    private BiConsumer<Double, Double> onPick = (x, y) -> {};
    private double grabbedX;
    private boolean stale;

    public Plot(ObservableValue<Look> look) {
        this.look = look;
        getStyleClass().add("plot");
        cursor.getStyleClass().add("time-cursor");
        cursor.setManaged(false);
        getChildren().addAll(canvas, cursor, message);
        setMinSize(60, 60);
        setPrefSize(400, 160);
        look.addListener((source, before, now) -> repaint());
        zoomX.addListener((source, before, now) -> repaint());
        time.addListener((source, before, now) -> placeCursor());
        setOnScroll(this::zoom);
        setOnMousePressed(this::press);
        setOnMouseDragged(this::drag);
    }

    public Chart chart() {
        return chart;
    }

    public void show(Chart replacement) {
        if (!replacement.y().label().equals(chart.y().label())) {
            zoomY = null;
        }
        chart = replacement;
        message.setText(chart.isBlank() ? chart.note() : "");
        repaint();
    }

    /** Shares the zoom along x with other plots, and shows a cursor at a time. */
    public void linkTime(ObjectProperty<@Nullable Range> sharedZoom, ObservableValue<Number> sharedTime) {
        zoomX.bindBidirectional(sharedZoom);
        time.bind(sharedTime);
    }

    /** Gets the values under the pointer while the left button is down. */
    public void setOnPick(BiConsumer<Double, Double> listener) {
        onPick = listener;
    }

    private PlotArea area() {
        Range x = zoomX.get();
        return ChartPainter.area(
                chart,
                x == null ? chart.x().range() : x.within(chart.x().range()),
                zoomY == null ? chart.y().range() : zoomY,
                look.getValue(),
                getWidth(),
                getHeight());
    }

    private void repaint() {
        stale = true;
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        layoutInArea(message, 20, 0, getWidth() - 40, getHeight(), 0, HPos.CENTER, VPos.CENTER);
        if (stale || canvas.getWidth() != getWidth() || canvas.getHeight() != getHeight()) {
            stale = false;
            canvas.setWidth(getWidth());
            canvas.setHeight(getHeight());
            new ChartPainter(canvas.getGraphicsContext2D(), look.getValue(), chart, area()).paint();
            placeCursor();
        }
    }

    private void placeCursor() {
        PlotArea area = area();
        double x = area.pixelX(time.get());
        cursor.setVisible(chart.x().kind() == Chart.Kind.TIME && x >= area.left() && x <= area.right());
        if (cursor.isVisible()) {
            cursor.resize(Math.rint(look.getValue().scale()), area.height());
            cursor.setTranslateX(Math.floor(x));
            cursor.setTranslateY(area.top());
        }
    }

    private void zoom(ScrollEvent event) {
        PlotArea area = area();
        double factor = Math.exp((event.getDeltaY() + event.getDeltaX()) / 200);
        if (event.isShiftDown() && chart.raster() == null) {
            zoomY = area.y()
                    .zoomed(factor, area.valueY(event.getY()))
                    .within(chart.y().range());
            repaint();
        } else if (factor < 1
                || area.x().span() * DEEPEST_ZOOM > chart.x().range().span()) {
            Range zoomed = area.x().zoomed(factor, area.valueX(event.getX()));
            zoomX.set(zoomed.span() >= chart.x().range().span() ? null : zoomed);
        }
        event.consume();
    }

    private void press(MouseEvent event) {
        grabbedX = area().valueX(event.getX());
        if (event.getClickCount() == 2) {
            zoomY = null;
            zoomX.set(null);
            repaint();
        } else {
            drag(event);
        }
    }

    private void drag(MouseEvent event) {
        PlotArea area = area();
        if (event.isPrimaryButtonDown() && !chart.isBlank()) {
            onPick.accept(area.valueX(event.getX()), area.valueY(event.getY()));
        } else if (zoomX.get() != null) {
            zoomX.set(area.x()
                    .shifted(grabbedX - area.valueX(event.getX()))
                    .within(chart.x().range()));
        }
    }
}
