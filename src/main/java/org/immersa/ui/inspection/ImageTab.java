package org.immersa.ui.inspection;

import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.model.BadInputException;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Plot;

/** A tab with an image and the list of its indications. While it is in front, the image can lie over the model too. */
final class ImageTab {
    /** In pixels. */
    private static final double TALL = 330;

    private final Context context;
    private final Tab tab;
    private final Plot plot;
    private final HBox plots;
    private final VBox controls = new VBox();
    private final BorderPane side = new BorderPane();
    private final BorderPane pane;
    private final ListView<String> indications = new ListView<>();
    private final CheckBox overModel = new CheckBox("Overlay");
    private final ObjectProperty<ShownImage> shown = new SimpleObjectProperty<>(ShownImage.message(""));
    private final Lane lane;
    private final Supplier<Callable<ShownImage>> request;

    /** {@code request} reads what it needs on the window's thread, and returns the work of making the image. */
    ImageTab(Context context, String title, String id, Supplier<Callable<ShownImage>> request) {
        this.context = context;
        this.request = request;
        lane = context.tasks().lane();
        plot = new Plot(context.display().look());
        plot.setId(id);
        plots = new HBox(plot);
        HBox.setHgrow(plot, Priority.ALWAYS);
        indications.setId(id + "-indications");
        indications.setAccessibleText("Indications");
        indications.setPrefSize(190, 60);
        indications.setFixedCellSize(22);
        VBox.setVgrow(indications, Priority.ALWAYS);
        Button export = Controls.button("Export…", this::export);
        export.setId(id + "-export");
        Controls.explain(export, "Save the image as PNG, SVG or a NumPy array");
        Label size = Controls.label("", "muted");
        size.setId(id + "-size");
        size.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> sizeOf(indications.getSelectionModel().getSelectedIndex()),
                        shown,
                        indications.getSelectionModel().selectedIndexProperty()));
        VBox list = new VBox(
                2,
                Controls.row(Controls.label("Indications: x, z", "muted"), Controls.spring(), export),
                indications,
                size);
        list.setPadding(new Insets(4));
        side.setCenter(list);
        overModel.setSelected(true);
        Controls.explain(overModel, "Lay the image over the model, in place of the waves");
        controls.getStyleClass().add("plot-controls");

        Label warnings = Controls.label("", "muted");
        warnings.setId(id + "-warnings");
        warnings.setWrapText(true);
        warnings.setPadding(new Insets(4));
        pane = new BorderPane(plots, null, side, warnings, null);
        tab = new Tab(title, pane);
        shown.addListener((source, before, now) -> {
            plot.show(now.chart());
            indications.getItems().setAll(now.indications());
            Controls.show(overModel, now.files() != null && now.files().model() != null);
            warnings.setText(now.warnings());
            Controls.show(warnings, !now.warnings().isEmpty());
            Controls.show(list, now.files() != null);
        });
        shown.set(ShownImage.message("Computing…"));
        refreshOn(tab.selectedProperty());
        Stream.<ObservableValue<?>>of(
                        shown,
                        overModel.selectedProperty(),
                        tab.selectedProperty(),
                        indications.getSelectionModel().selectedIndexProperty())
                .forEach(input -> input.addListener(
                        (source, before, now) -> context.display().redrawPanels()));
        context.document().onOpen(() -> {
            if (overModel.isVisible()) {
                shown.set(ShownImage.message(""));
            }
        });
    }

    private String sizeOf(int indication) {
        String size = shown.get().size(indication);
        return size.isEmpty() ? "Click one for its size" : size;
    }

    /** A column of controls that scrolls in a low tab. */
    static Node column(Node controls) {
        ScrollPane pane = Controls.scrolling(controls);
        pane.setMinWidth(Region.USE_PREF_SIZE);
        return pane;
    }

    Tab tab() {
        return tab;
    }

    ObservableValue<ShownImage> shown() {
        return shown;
    }

    /** Adds a column of controls on the left, which ends with the choice of the overlay. */
    void addControls(Node... nodes) {
        controls.getChildren().addAll(nodes);
        controls.getChildren().add(overModel);
        pane.setLeft(column(controls));
    }

    /** Adds a pane beside the indications. In a tall tab it goes above them, which leaves the image more width. */
    void addSettings(Node settings) {
        Node column = column(settings);
        side.setLeft(column);
        pane.heightProperty().greaterThan(TALL).addListener((source, before, tall) -> {
            side.setLeft(null);
            side.setTop(tall ? column : null);
            side.setLeft(tall ? null : column);
        });
    }

    void addPlot(Plot second) {
        plots.getChildren().add(second);
        HBox.setHgrow(second, Priority.ALWAYS);
    }

    void refreshOn(ObservableValue<?>... inputs) {
        for (ObservableValue<?> input : inputs) {
            input.addListener((source, before, now) -> refresh());
        }
    }

    /** Bad input becomes the tab's message, next to the settings that cure it. */
    void refresh() {
        if (!tab.isSelected()) {
            return;
        }
        Callable<ShownImage> work = request.get();
        int opening = context.document().openings();
        lane.submit(
                () -> {
                    try {
                        return work.call();
                    } catch (BadInputException e) {
                        return ShownImage.message(String.valueOf(e.getMessage()));
                    }
                },
                image -> {
                    if (opening == context.document().openings()) {
                        shown.set(image);
                    }
                });
    }

    /** What lies over the model; empty if nothing does. */
    String overlayTitle() {
        ImageFiles files = shown.get().files();
        return files != null
                        && tab.isSelected()
                        && tab.getTabPane() != null
                        && overModel.isVisible()
                        && overModel.isSelected()
                ? files.image().method()
                : "";
    }

    void paint(GraphicsContext pen, Viewport viewport) {
        if (!overlayTitle().isEmpty()) {
            shown.get()
                    .paint(
                            pen,
                            viewport,
                            context.display().look().getValue(),
                            context.document().figure(),
                            indications.getSelectionModel().getSelectedIndex());
        }
    }

    void export() {
        ImageFiles files = shown.get().files();
        if (files == null) {
            return;
        }
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Export the image");
        chooser.setInitialFileName("image.png");
        chooser.getExtensionFilters()
                .add(new FileChooser.ExtensionFilter("PNG, SVG or NumPy", "*.png", "*.svg", "*.npy"));
        context.shell()
                .chooseFile(chooser, true)
                .ifPresent(file -> context.tasks()
                        .export(
                                "Exporting the image",
                                monitor -> {
                                    files.write(file);
                                    return file;
                                },
                                written -> context.shell().notices().tell("Wrote " + written + ".")));
    }
}
