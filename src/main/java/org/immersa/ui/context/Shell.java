package org.immersa.ui.context;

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
import javafx.beans.binding.Bindings;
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
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import javafx.stage.Modality;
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
    private final HBox runTools = Controls.row();
    private final HBox toolBar = Controls.row(runTools, Controls.spring());
    private final HBox statusBar = Controls.row();
    private final HBox top;
    private final HBox endlessControls = Controls.row();
    private final VBox rail = new VBox();
    private final VBox left = new VBox();
    private final BorderPane centre = new BorderPane();
    private final StackPane plots = new StackPane();
    private final SplitPane right = new SplitPane();
    private final BorderPane inspector = new BorderPane();
    private final BorderPane advice = new BorderPane();
    private final BorderPane caption = new BorderPane();
    private final BorderPane middle = new BorderPane();
    private final Notices notices = new Notices();
    private final ObjectProperty<Workspace> workspace = new SimpleObjectProperty<>(Workspace.MODEL);
    private final Tabs tabs = new Tabs(workspace);
    private final ObjectProperty<@Nullable Node> sidePane = new SimpleObjectProperty<>();
    private final BooleanProperty bare = new SimpleBooleanProperty();
    private final BooleanProperty plotsEnlarged = new SimpleBooleanProperty();
    private final BooleanProperty inspectorShown = new SimpleBooleanProperty();
    private final BooleanProperty adviceShown = new SimpleBooleanProperty();
    private final BooleanProperty editorShown;
    private final BooleanProperty plotsShown;
    private final Dock plotDock;
    private final Dock leftDock;
    private final Dock rightDock;
    private final Dock sideDock;

    /** Where the tabs have the main area, the panels stand in a column beside them, above the scene list or the inspector. */
    private final Dock columnDock;

    private final BorderPane column = new BorderPane();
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
        rail.getStyleClass().add("rail");
        plots.getChildren().addAll(tabs.pane(Workspace.MODEL), sizeButton());
        centre.setMinSize(200, 160);
        middle.setTop(new VBox(caption, notices.node()));
        // A question that hangs from a button lies over what is below the notices.
        middle.getTop().setViewOrder(-1);
        middle.setMinSize(0, 0);
        notices.watchButtonsIn(middle);
        column.setMinSize(0, 0);

        plotDock = new Dock(
                Side.BOTTOM,
                settings.number("plotsHeight", 0),
                root.heightProperty().multiply(0.28));
        leftDock = new Dock(Side.LEFT, settings.number("leftWidth", 168));
        rightDock = new Dock(Side.RIGHT, settings.number("rightWidth", 272));
        sideDock = new Dock(
                Side.RIGHT,
                settings.number("sideWidth", 0),
                Bindings.max(340, root.widthProperty().multiply(0.26)));
        columnDock = new Dock(
                Side.LEFT,
                settings.number("columnWidth", 0),
                root.widthProperty().multiply(0.28));

        workspace.addListener((source, before, now) -> plotsEnlarged.set(false));
        Stream.<ObservableValue<?>>of(
                        workspace, editorShown, inspectorShown, adviceShown, plotsShown, plotsEnlarged, bare, sidePane)
                .forEach(property -> property.addListener((source, before, now) -> arrange()));
        arrange();
        root.setTop(top);
        root.setLeft(rail);
        root.setCenter(sideDock.node());
        root.setBottom(statusBar);
    }

    private void arrange() {
        boolean drawing = workspace.get().isForDrawing();
        List<Node> panes = Stream.<Node>of(inspector, advice)
                .filter(pane -> (pane.equals(inspector) ? inspectorShown : adviceShown).get())
                .toList();
        if (!right.getItems().equals(panes)) {
            right.getItems().setAll(panes);
            right.setDividerPositions(0.56);
        }
        Node details = panes.isEmpty() || bare.get() ? null : right;
        Node panels = plotsEnlarged.get() && (plotsShown.get() || !drawing) ? null : centre;
        if (!plots.getChildren().contains(plots())) {
            plots.getChildren().set(0, plots());
        }
        // A node has one parent, so the docks that are not in use let go first.
        if (drawing) {
            column.setTop(null);
            column.setCenter(null);
            columnDock.show(null, null);
            plotDock.show(panels, plotsShown.get() ? plots : null);
            leftDock.show(middle, editorShown.get() && !bare.get() ? left : null);
            rightDock.show(leftDock.node(), details);
        } else {
            plotDock.show(null, null);
            rightDock.show(leftDock.node(), null);
            leftDock.show(middle, null);
            column.setTop(centre);
            column.setCenter(details == null ? left : details);
            columnDock.show(plots, panels == null ? null : column);
        }
        middle.setCenter((drawing ? plotDock : columnDock).node());

        sideDock.show(rightDock.node(), sidePane.get());
        // The menus stay in the scene, so that their shortcuts keep working.
        Controls.show(top, !bare.get());
        Controls.show(runTools, workspace.get() != Workspace.TANK);
        Controls.show(rail, !bare.get() && sidePane.get() == null);
    }

    private Node sizeButton() {
        Button size = Controls.iconButton(
                "arrow-expand",
                "Fill the window with the plots, or give the room back",
                () -> plotsEnlarged.set(!plotsEnlarged.get()));
        size.setId("plots-size");
        size.setFocusTraversable(false);
        plotsEnlarged.addListener(
                (source, before, now) -> size.setGraphic(Controls.icon(now ? "arrow-collapse" : "arrow-expand")));
        StackPane.setAlignment(size, Pos.TOP_RIGHT);
        return size;
    }

    /** Another model starts without the studies of the last one. */
    void clearForNewModel() {
        notices.clearForNewModel();
        plotsEnlarged.set(false);
        List.of(Workspace.MODEL, Workspace.STUDY).forEach(tabs::closeAll);
        // The keys belong to the picture, and not to a field of the last model or the neighbour of a button that has
        // gone.
        centre.requestFocus();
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

    public ObjectProperty<Workspace> workspace() {
        return workspace;
    }

    /** The tabs of the workspace on show. */
    public TabPane plots() {
        return tabs.pane(workspace.get());
    }

    /** Adds a tab behind the others, if it is not there. One that few will want waits for its command and {@link #showTab}. */
    public void addTab(Workspace owner, Tab tab) {
        tabs.add(owner, tabs.pane(owner).getTabs().size(), tab);
    }

    /** Puts a tab in front of the others of its workspace, but leaves the user where they are. */
    public void offerTab(Workspace owner, Tab tab) {
        tabs.bringForward(owner, tab);
    }

    /** Adds the tab on which a workspace opens, and to which it falls back. */
    public void addFirstTab(Workspace owner, Tab tab) {
        tabs.add(owner, 0, tab);
    }

    public void removeTab(Tab tab) {
        tabs.remove(tab);
    }

    public boolean hasTab(Tab tab) {
        return tabs.has(tab);
    }

    /** Goes to a workspace and brings a tab to its front, adding it if it is not there. */
    public void showTab(Workspace owner, Tab tab) {
        tabs.bringForward(owner, tab);
        workspace.set(owner);
        if (owner.isForDrawing()) {
            plotsShown.set(true);
        }
    }

    /** A pane on the right that takes the place of the inspector and the advice; null gives them back. */
    public ObjectProperty<@Nullable Node> sidePane() {
        return sidePane;
    }

    /** Leaves only the panels, the plots, the side pane and the status bar. It is not remembered. */
    public BooleanProperty bare() {
        return bare;
    }

    /** Whether the tools and the scene list are shown, in a workspace that has them. */
    public BooleanProperty editorShown() {
        return editorShown;
    }

    /** It is not remembered, and nor is {@link #adviceShown}: each comes when it is wanted. */
    public BooleanProperty inspectorShown() {
        return inspectorShown;
    }

    public BooleanProperty adviceShown() {
        return adviceShown;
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

    /** Adds a control of runs to the tool bar, after the others on its left side. The ripple tank hides them. */
    public void addTool(Node control) {
        runTools.getChildren().add(control);
    }

    public ObservableList<Node> statusBar() {
        return statusBar.getChildren();
    }

    public ObservableList<Node> left() {
        return left.getChildren();
    }

    /** The strip on the far left, with the buttons of the workspaces. */
    public ObservableList<Node> rail() {
        return rail.getChildren();
    }

    public void setInspector(Node content) {
        inspector.setCenter(closable(content, "inspector", inspectorShown));
    }

    public void setAdvice(Node content) {
        advice.setCenter(closable(content, "advice", adviceShown));
    }

    /** Sets what stands above the notices. */
    public void setCaption(Node content) {
        caption.setCenter(content);
    }

    private static Node closable(Node content, String name, BooleanProperty shown) {
        Button close = Controls.iconButton("close", "Close the " + name, () -> shown.set(false));
        close.setId("close-" + name);
        close.getStyleClass().add("pane-close");
        close.setFocusTraversable(false);
        StackPane.setAlignment(close, Pos.TOP_RIGHT);
        return new StackPane(content, close);
    }

    /** The part of the playback bar that takes the place of the time slider in the ripple tank. */
    public HBox endlessControls() {
        return endlessControls;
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
        EventHandler<InputEvent> block = event -> {
            event.consume();
            if (event.getEventType() == MouseEvent.MOUSE_RELEASED) {
                dialog.getDialogPane().getScene().getWindow().requestFocus();
            }
        };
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
        pane.getScene().addEventFilter(KeyEvent.KEY_PRESSED, new ClosingKeys());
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
