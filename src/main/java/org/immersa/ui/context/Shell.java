package org.immersa.ui.context;

import atlantafx.base.theme.Styles;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.event.EventHandler;
import javafx.geometry.Orientation;
import javafx.geometry.Pos;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.input.InputEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import javafx.stage.Modality;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Theme;
import org.jspecify.annotations.Nullable;

/** The window's layout: the places that features fill. */
public final class Shell {
    private final Stage stage;
    private final BorderPane root = new BorderPane();
    private final Region toolBarGap = Controls.spring();
    private final HBox toolBar = Controls.row(toolBarGap);
    private final HBox statusBar = Controls.row();
    private final HBox top;
    private final VBox left = new VBox();
    private final BorderPane centre = new BorderPane();
    private final TabPane plots = new TabPane();
    private final SplitPane right = new SplitPane();
    private final Notices notices = new Notices();
    private final ObjectProperty<@Nullable Node> sidePane = new SimpleObjectProperty<>();
    private final BooleanProperty bare = new SimpleBooleanProperty();
    private final BooleanProperty plotsEnlarged = new SimpleBooleanProperty();
    private final BooleanProperty editorShown;
    private final BooleanProperty plotsShown;
    private final List<Predicate<Path>> fileOpeners = new ArrayList<>();
    private final StringProperty lastFolder;
    private Consumer<Runnable> discardGuard = Runnable::run;
    private BiFunction<FileChooser, Boolean, @Nullable File> picker;

    Shell(Stage stage, Settings settings, Commands commands) {
        this.stage = stage;
        picker = this::pick;
        lastFolder = settings.text("lastFolder", "");
        editorShown = settings.flag("editorShown", true);
        plotsShown = settings.flag("plotsShown", true);
        commands.bar().setMinWidth(Region.USE_PREF_SIZE);
        top = Controls.row(commands.bar(), toolBar);
        HBox.setHgrow(toolBar, Priority.ALWAYS);
        top.getStyleClass().add("top-bar");
        statusBar.getStyleClass().add("bottom-bar");
        left.getStyleClass().add("side");
        right.getStyleClass().add("side");
        right.setOrientation(Orientation.VERTICAL);
        plots.setId("plots");
        plots.setTabClosingPolicy(TabPane.TabClosingPolicy.SELECTED_TAB);
        plots.getStyleClass().add(Styles.DENSE);
        plots.getSelectionModel().selectedItemProperty().addListener((source, before, now) -> {
            if (before != null && !plots.getTabs().contains(before)) {
                Platform.runLater(() -> leaveNeighbour(now));
            }
        });

        centre.setMinSize(200, 160);

        Dock plotDock = new Dock(
                centre,
                Side.BOTTOM,
                settings.number(
                        "plotsHeight",
                        Math.rint(0.27 * Screen.getPrimary().getVisualBounds().getHeight())));
        BorderPane middle = new BorderPane(plotDock.node());
        middle.setTop(notices.node());
        middle.setMinSize(0, 0);
        Dock leftDock = new Dock(middle, Side.LEFT, settings.number("leftWidth", 168));
        Dock rightDock = new Dock(leftDock.node(), Side.RIGHT, settings.number("rightWidth", 272));
        Dock sideDock = new Dock(rightDock.node(), Side.RIGHT, settings.number("sideWidth", 340));
        Node plotPane = plotsWithSizeButton();
        Runnable arrange = () -> {
            boolean editing = editorShown.get() && !bare.get();
            plotDock.show(plotsShown.get() ? plotPane : null);
            plotDock.fill(plotsShown.get() && plotsEnlarged.get());
            leftDock.show(editing ? left : null);
            rightDock.show(editing && sidePane.get() == null ? right : null);
            sideDock.show(sidePane.get());
            // The menus stay in the scene, so that their shortcuts keep working.
            Controls.show(top, !bare.get());
        };
        Stream.<ObservableValue<?>>of(editorShown, plotsShown, plotsEnlarged, bare, sidePane)
                .forEach(property -> property.addListener((source, before, now) -> arrange.run()));
        arrange.run();
        root.setTop(top);
        root.setCenter(sideDock.node());
        root.setBottom(statusBar);
    }

    private Node plotsWithSizeButton() {
        Button size = Controls.iconButton(
                "arrow-expand",
                "Fill the window with the plots, or give the room back",
                () -> plotsEnlarged.set(!plotsEnlarged.get()));
        size.setId("plots-size");
        size.setFocusTraversable(false);
        plotsEnlarged.addListener(
                (source, before, now) -> size.setGraphic(Controls.icon(now ? "arrow-collapse" : "arrow-expand")));
        // A tab pane does not notice by itself that a larger type has made its tabs taller.
        plots.skinProperty()
                .addListener((source, before, now) -> plots.lookup(".headers-region")
                        .layoutBoundsProperty()
                        .addListener(bounds -> Platform.runLater(plots::requestLayout)));
        StackPane.setAlignment(size, Pos.TOP_RIGHT);
        return new StackPane(plots, size);
    }

    /** A tab that closes hands over to its neighbour, but the first one is of more use. */
    private void leaveNeighbour(@Nullable Tab neighbour) {
        if (neighbour != null && neighbour.isSelected()) {
            plots.getSelectionModel().selectFirst();
        }
    }

    /** The owner for file choosers; also for full screen. */
    public Stage stage() {
        return stage;
    }

    public Parent root() {
        return root;
    }

    public Notices notices() {
        return notices;
    }

    /** The tabs under the panels. A tab that few will want should be added by its command, through {@link #showTab}. */
    public TabPane plots() {
        return plots;
    }

    /** Brings a tab to the front, adding it if it is not there. */
    public void showTab(Tab tab) {
        if (!plots.getTabs().contains(tab)) {
            plots.getTabs().add(tab);
        }
        plotsShown.set(true);
        plots.getSelectionModel().select(tab);
    }

    /** A pane on the right that takes the place of the inspector and the advice; null gives them back. */
    public ObjectProperty<@Nullable Node> sidePane() {
        return sidePane;
    }

    /** Leaves only the panels, the plots, the side pane and the status bar. It is not remembered. */
    public BooleanProperty bare() {
        return bare;
    }

    /** Whether the tools, the scene list, the inspector and the advice are shown. */
    public BooleanProperty editorShown() {
        return editorShown;
    }

    public BooleanProperty plotsShown() {
        return plotsShown;
    }

    /** Whether the plots take the room of the panels too. It is not remembered. */
    public BooleanProperty plotsEnlarged() {
        return plotsEnlarged;
    }

    public ObservableList<Node> toolBar() {
        return toolBar.getChildren();
    }

    /** Adds a control to the tool bar, after the others on its left side. */
    public void addTool(Node control) {
        toolBar.getChildren().add(toolBar.getChildren().indexOf(toolBarGap), control);
    }

    public ObservableList<Node> statusBar() {
        return statusBar.getChildren();
    }

    public ObservableList<Node> left() {
        return left.getChildren();
    }

    public SplitPane right() {
        return right;
    }

    /** The panels are its centre, and the playback bar its bottom. */
    public BorderPane centre() {
        return centre;
    }

    /** The system's file dialog is modal, so as its owner a maximised window would be un-maximised: see {@link #dress}. */
    private @Nullable File pick(FileChooser chooser, boolean saving) {
        Stage owner = stage.isMaximized() || stage.isFullScreen() ? null : stage;
        EventHandler<InputEvent> block = InputEvent::consume;
        stage.addEventFilter(InputEvent.ANY, block);
        try {
            return saving ? chooser.showSaveDialog(owner) : chooser.showOpenDialog(owner);
        } finally {
            stage.removeEventFilter(InputEvent.ANY, block);
        }
    }

    /** Gives a dialog this window as its owner, and the window's style. */
    public <D extends Dialog<?>> D dress(D dialog, String title) {
        dialog.initOwner(stage);
        // JavaFX forbids the owner of a modal dialog to be resized, and window managers then un-maximise it. So it is
        // kept from the input here instead.
        dialog.initModality(Modality.NONE);
        EventHandler<InputEvent> block = InputEvent::consume;
        dialog.showingProperty().addListener((source, before, now) -> {
            if (now) {
                stage.addEventFilter(InputEvent.ANY, block);
            } else {
                stage.removeEventFilter(InputEvent.ANY, block);
            }
        });
        dialog.setTitle(title);
        DialogPane pane = dialog.getDialogPane();
        pane.getStylesheets().add(Theme.sheet());
        // Some window managers open a dialog that can be resized at their own tiny size, unless it has a least one.
        if (pane.getScene().getWindow() instanceof Stage own) {
            own.addEventHandler(WindowEvent.WINDOW_SHOWING, event -> {
                pane.applyCss();
                own.setMinWidth(pane.prefWidth(-1));
                own.setMinHeight(pane.prefHeight(pane.prefWidth(-1)));
            });
            keepOutOfCorner(own);
        }
        return dialog;
    }

    /** A busy window manager sometimes leaves a new window at the screen's corner, with its title bar out of reach. */
    public void keepOutOfCorner(Stage window) {
        PauseTransition settling = new PauseTransition(Duration.millis(250));
        settling.setOnFinished(event -> centreIfInCorner(window));
        window.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> settling.playFromStart());
    }

    private void centreIfInCorner(Stage dialog) {
        if (dialog.isShowing() && dialog.getX() <= 1 && dialog.getY() <= 1) {
            dialog.setX(Math.max(0, stage.getX() + (stage.getWidth() - dialog.getWidth()) / 2));
            dialog.setY(Math.max(0, stage.getY() + (stage.getHeight() - dialog.getHeight()) / 2));
        }
    }

    /** Shows a chooser in the folder that was last used. */
    public Optional<Path> chooseFile(FileChooser chooser, boolean saving) {
        File folder = new File(lastFolder.get());
        chooser.setInitialDirectory(folder.isDirectory() ? folder : new File("").getAbsoluteFile());
        Optional<File> chosen = Optional.ofNullable(picker.apply(chooser, saving));
        chosen.ifPresent(file -> lastFolder.set(file.getAbsoluteFile().getParent()));
        return chosen.map(File::toPath);
    }

    /** Takes the place of the system's chooser, which a test with no display cannot show. */
    public void setPicker(BiFunction<FileChooser, Boolean, @Nullable File> replacement) {
        picker = replacement;
    }

    /** Offers to save unsaved work, and then goes on, unless the user cancels. */
    public void confirmDiscard(Runnable then) {
        discardGuard.accept(then);
    }

    public void setDiscardGuard(Consumer<Runnable> guard) {
        discardGuard = guard;
    }

    /** Each is offered a file that is dropped on the window, until one takes it. If none does, it is read as a model. */
    public List<Predicate<Path>> fileOpeners() {
        return fileOpeners;
    }
}
