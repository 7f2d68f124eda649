package org.immersa.ui.context;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.immersa.model.Point;
import org.immersa.plot.ColourMap;
import org.immersa.plot.Range;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/** What the panels and plots show, and how. */
public final class Display {
    private final BooleanProperty dark;
    private final DoubleProperty scale = new SimpleDoubleProperty(1);
    private final DoubleProperty slideScale = new SimpleDoubleProperty();
    private final ObjectBinding<Look> look;
    private final ObjectProperty<@Nullable ColourMap> chosenMap = new SimpleObjectProperty<>();
    private final StringProperty field = new SimpleStringProperty("");
    private final ObjectProperty<View> third = new SimpleObjectProperty<>(View.DIFFERENCE);
    private final ObjectProperty<@Nullable View> enlarged = new SimpleObjectProperty<>();
    private final ObjectProperty<Camera> camera = new SimpleObjectProperty<>(Camera.WHOLE);
    private final BooleanProperty closeUp;
    private final BooleanProperty lit;
    private final BooleanProperty magnified;
    private final ObjectProperty<Camera> closeUpCamera = new SimpleObjectProperty<>(Camera.WHOLE);
    private final ObjectProperty<@Nullable Range> timeZoom = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Point> sampler = new SimpleObjectProperty<>();
    private final ObjectProperty<Tool> tool = new SimpleObjectProperty<>();
    private final ObservableList<Overlay> overlays = FXCollections.observableArrayList();
    private final ObservableList<PlotOverlay> plotOverlays = FXCollections.observableArrayList();
    private final List<Consumer<Point>> emptyClickListeners = new ArrayList<>();
    private final BooleanProperty captured = new SimpleBooleanProperty();
    private final List<Lane> waveLanes = new ArrayList<>();
    private final List<Runnable> panelPainters = new ArrayList<>();
    private final List<Runnable> plotPainters = new ArrayList<>();

    Display(Settings settings) {
        dark = settings.flag("dark", false);
        closeUp = settings.flag("closeUp", true);
        lit = settings.flag("lit", true);
        magnified = settings.flag("magnified", false);
        magnified.addListener((source, before, now) -> redraw());
        look = Bindings.createObjectBinding(
                () -> new Look(dark.get(), Math.max(scale.get(), slideScale.get())), dark, scale, slideScale);
        overlays.addListener((Observable list) -> redrawPanels());
        plotOverlays.addListener((Observable list) -> redraw());
        look.addListener((source, before, now) -> redraw());
        chosenMap.addListener((source, before, now) -> redraw());
    }

    public BooleanProperty dark() {
        return dark;
    }

    /** The size of all type, lines and markers: raise it for a projector. */
    public DoubleProperty scale() {
        return scale;
    }

    /** The least scale of what is drawn, while the panels are laid out for a large slide; else 0. Menus and controls keep their own. */
    public DoubleProperty slideScale() {
        return slideScale;
    }

    public ObservableValue<Look> look() {
        return look;
    }

    /** Null follows the theme. */
    public ObjectProperty<@Nullable ColourMap> chosenMap() {
        return chosenMap;
    }

    public ColourMap colourMap() {
        return Objects.requireNonNullElse(chosenMap.get(), look.get().colourMap());
    }

    /** The name of the component in the panels, or "speed". See {@link Watched}. */
    public StringProperty field() {
        return field;
    }

    /** What the third panel shows. */
    public ObjectProperty<View> third() {
        return third;
    }

    /** The panel that fills the window, if one does. */
    public ObjectProperty<@Nullable View> enlarged() {
        return enlarged;
    }

    public ObjectProperty<Camera> camera() {
        return camera;
    }

    /** Whether the panels that show only the local domain leave the shared camera, to show that domain large. */
    public BooleanProperty closeUp() {
        return closeUp;
    }

    /** Whether one large panel shows the immersed run, lit, inside the dimmed full run. */
    public BooleanProperty lit() {
        return lit;
    }

    /** Whether the difference panel and the residual of a trace are magnified until they show. */
    public BooleanProperty magnified() {
        return magnified;
    }

    public ObjectProperty<Camera> closeUpCamera() {
        return closeUpCamera;
    }

    /** The change stands in the difference's place, so it is seen as that was, unless it has the window to itself. */
    public boolean takesCloseUp(View view) {
        return view == View.LOCAL || view == View.DIFFERENCE || (view == View.CHANGE && enlarged.get() == null);
    }

    /** The camera that a panel looks through. */
    public ObjectProperty<Camera> camera(View view) {
        return closeUp.get() && takesCloseUp(view) && !closeUpCamera.get().equals(Camera.WHOLE)
                ? closeUpCamera
                : camera;
    }

    /** The times that the plots show; null for all. */
    public ObjectProperty<@Nullable Range> timeZoom() {
        return timeZoom;
    }

    public ObjectProperty<@Nullable Point> sampler() {
        return sampler;
    }

    /** Set it to take over the pointer. Escape, or the command "tool-select", gives it back. */
    public ObjectProperty<Tool> tool() {
        return tool;
    }

    /** Drawn on the panels in this order. The first is the model itself. */
    public ObservableList<Overlay> overlays() {
        return overlays;
    }

    public ObservableList<PlotOverlay> plotOverlays() {
        return plotOverlays;
    }

    /** Whether pictures are being taken of the panels, which then show the time in place of their buttons. */
    public BooleanProperty captured() {
        return captured;
    }

    /** The lanes that colour the panels' waves. While none is busy, the panels show the instant of the time cursor. */
    public List<Lane> waveLanes() {
        return waveLanes;
    }

    /** They hear of each click of the selecting tool on a place where no part lies. */
    public List<Consumer<Point>> emptyClickListeners() {
        return emptyClickListeners;
    }

    /** Call it when an overlay of either kind has something new to show. */
    public void redraw() {
        redrawPanels();
        plotPainters.forEach(Runnable::run);
    }

    /** Redraws the overlays, for the panels alone. */
    public void redrawPanels() {
        panelPainters.forEach(Runnable::run);
    }

    public void onRedrawPanels(Runnable painter) {
        panelPainters.add(painter);
    }

    public void onRedrawPlots(Runnable painter) {
        plotPainters.add(painter);
    }

    void reset() {
        camera.set(Camera.WHOLE);
        timeZoom.set(null);
        sampler.set(null);
        enlarged.set(null);
        third.set(View.DIFFERENCE);
    }
}
