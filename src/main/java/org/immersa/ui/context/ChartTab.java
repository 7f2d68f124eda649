package org.immersa.ui.context;

import java.util.concurrent.Callable;
import java.util.function.Supplier;
import javafx.beans.Observable;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.immersa.plot.Graph;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Plot;

/** A tab with one plot, whose chart is made in the background, and only while the tab is in front. */
public final class ChartTab {
    private final Tab tab;
    private final Plot plot;
    private final VBox controls = new VBox();
    private final Lane lane;
    private final Supplier<Callable<Graph>> request;

    /**
     * It is refreshed for each new result and each {@link Display#redraw}. Add it with {@link Shell#showTab}.
     *
     * @param request reads what it needs on the window's thread, and returns the work of making the chart
     */
    public ChartTab(Context context, String title, Plot plot, Supplier<Callable<Graph>> request) {
        this.plot = plot;
        this.request = request;
        lane = context.tasks().lane();
        plot.show(Graph.message("Computing…"));
        controls.getStyleClass().add("plot-controls");
        BorderPane pane = new BorderPane(plot);
        ScrollPane side = Controls.scrolling(controls);
        side.setMinWidth(Region.USE_PREF_SIZE);
        controls.getChildren().addListener((Observable list) -> pane.setLeft(side));
        tab = new Tab(title, pane);
        tab.selectedProperty().addListener((source, before, now) -> refresh());
        refreshOn(context.results().finished(), context.results().pinned());
        context.display().onRedrawPlots(this::refresh);
    }

    public Tab tab() {
        return tab;
    }

    /** A column on the plot's left. */
    public ObservableList<Node> controls() {
        return controls.getChildren();
    }

    public void refreshOn(ObservableValue<?>... inputs) {
        for (ObservableValue<?> input : inputs) {
            input.addListener((source, before, now) -> refresh());
        }
    }

    public void refresh() {
        if (tab.isSelected()) {
            lane.submit(request.get(), plot::show);
        }
    }
}
