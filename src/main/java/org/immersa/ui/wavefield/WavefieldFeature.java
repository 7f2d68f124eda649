package org.immersa.ui.wavefield;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Subject;
import org.immersa.plot.ColourMap;
import org.immersa.ui.context.Camera;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Commands;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Display;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.Results;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** The three linked panels, the playback bar, and the View menu's part for them. */
public final class WavefieldFeature implements Feature {
    /** Fired by a panel each time it has new pixels. */
    public static final EventType<Event> FRAME_SHOWN = new EventType<>(Event.ANY, "FRAME_SHOWN");

    @Override
    public void install(Context context) {
        Display display = context.display();
        Colouring colouring = new Colouring(context.settings());
        Command[] views = {
            Command.option("show-difference", "Difference: immersed minus full", display.third(), View.DIFFERENCE),
            Command.option("show-exterior", "Exterior field", display.third(), View.EXTERIOR),
            Command.option("show-change", "Change since the pinned result", display.third(), View.CHANGE)
        };
        Command[] gains = {
            new Command("gain-auto", "Automatic gain", () -> colouring.gain.set(null))
                    .enabledWhen(colouring.gain.isNotNull()),
            new Command("gain-up", "Ten times the gain", () -> colouring.changeGain(1)),
            new Command("gain-down", "A tenth of the gain", () -> colouring.changeGain(-1))
        };
        MenuButton thirdTitle = new MenuButton();
        thirdTitle.setId("third");
        Arrays.stream(views).map(Command::menuItem).forEach(thirdTitle.getItems()::add);
        thirdTitle.getItems().add(new SeparatorMenuItem());
        Arrays.stream(gains).map(Command::menuItem).forEach(thirdTitle.getItems()::add);
        display.third().addListener((source, before, now) -> colouring.gain.set(null));

        AmplitudeLevels levels = new AmplitudeLevels();
        Readout readout = new Readout(context);
        List<ObservableValue<View>> shown =
                List.of(new SimpleObjectProperty<>(View.FULL), new SimpleObjectProperty<>(View.LOCAL), display.third());
        List<FieldPanel> panels = new ArrayList<>();
        for (String id : List.of("first-panel", "second-panel", "third-panel")) {
            FieldCanvas canvas = new FieldCanvas(context, shown.get(panels.size()), colouring, levels);
            canvas.setId(id);
            new Navigation(context, canvas, readout);
            panels.add(new FieldPanel(context, canvas, panels.size() == 2 ? thirdTitle : new Label()));
        }
        panels.get(2)
                .canvas()
                .legend()
                .addListener((source, before, now) -> colouring.used(now == null ? 0 : now.gain()));
        CloseUp closeUp = new CloseUp(context);
        context.shell().centre().setCenter(new PanelGrid(context, panels, closeUp));
        context.shell().statusBar().add(0, readout.node());

        display.overlays().add(new GridLines(context));
        addZoom(context);
        ButtonBase magnifier =
                closeUpCommand(context).enabledWhen(closeUp.possible()).button();
        magnifier.visibleProperty().bind(closeUp.possible());
        magnifier.managedProperty().bind(closeUp.possible());
        panels.get(1).addToHeading(magnifier);
        Command magnify = Command.toggle("magnify", "Magnify the difference", display.magnified())
                .icon("signal-cellular-3")
                .shortcut("D");
        BooleanProperty apart = new SimpleBooleanProperty(!display.lit().get());
        apart.addListener((source, before, now) -> display.lit().set(!now));
        display.lit().addListener((source, before, now) -> apart.set(!now));
        Command compare = Command.toggle("side-by-side", "Side by side", apart)
                .about("The full run, the box's run and their difference side by side, or the box lit in its world.")
                .shortcut("Shift+Z");
        display.magnified().addListener((source, before, now) -> colouring.gain.set(null));
        context.commands().add("View/Panels", compare, magnify);
        Button sideBySide = headingButton("side-by-side", compare::run);
        Controls.explain(sideBySide, compare.about());
        sideBySide.textProperty().bind(display.lit().map(one -> one ? "Side by side" : "Lit box"));
        Button change = headingButton("see-change", views[2]::run);
        change.setText("Show the change");
        Runnable offer = () -> {
            boolean drawing = context.shell().workspace().get().isForDrawing();
            Controls.show(sideBySide, drawing && context.canBeLit());
            Controls.show(
                    change,
                    drawing
                            && context.results().pinned().get() != null
                            && display.third().get() != View.CHANGE);
        };
        Stream.<ObservableValue<?>>of(
                        context.shell().workspace(),
                        context.document().modelProperty(),
                        context.results().experiment(),
                        context.results().pinned(),
                        display.third())
                .forEach(input -> input.addListener((source, before, now) -> offer.run()));
        offer.run();
        panels.get(0).addToHeading(sideBySide);
        panels.get(0).addToHeading(change);
        // In the lit view the third panel takes the first one's place, for as long as it has something else to show.
        display.third().addListener((source, before, now) -> {
            if (context.lit().getValue()) {
                display.enlarged().set(now == View.DIFFERENCE ? null : now);
            }
        });
        display.enlarged().addListener((source, before, now) -> {
            if (now == null && context.lit().getValue()) {
                display.third().set(View.DIFFERENCE);
            }
        });
        display.lit().addListener((source, before, now) -> {
            display.enlarged().set(null);
            if (now) {
                display.third().set(View.DIFFERENCE);
            }
        });
        panels.get(2).addToHeading(magnify.button());
        context.shell().centre().setBottom(new PlaybackBar(context).node());
        context.commands().add("View/Panels", views);
        context.commands().add("View/Panels", gains);
        addColours(context, colouring);
        addPin(context);
    }

    private static Button headingButton(String id, Runnable action) {
        Button button = Controls.button("", action);
        button.setId(id);
        button.setFocusTraversable(false);
        button.getStyleClass().addAll("tool", "worded");
        return button;
    }

    private static void addZoom(Context context) {
        Display display = context.display();
        ObjectProperty<Camera> camera = display.camera();
        context.commands()
                .add(
                        "View/Zoom",
                        new Command(
                                        "zoom-in",
                                        "Zoom in",
                                        () -> camera.set(camera.get().zoomed(1.5)))
                                .shortcut("Shortcut+Equals"),
                        new Command(
                                        "zoom-out",
                                        "Zoom out",
                                        () -> camera.set(camera.get().zoomed(1 / 1.5)))
                                .shortcut("Shortcut+Minus"),
                        new Command("zoom-all", "Show the whole model", () -> camera.set(Camera.WHOLE))
                                .shortcut("Shortcut+0"),
                        new Command(
                                        "zoom-local",
                                        "Zoom to the box",
                                        () -> zoomTo(context, Parts.all(context.model(), Subject.Kind.EMITTING)))
                                .shortcut("Shortcut+1"),
                        new Command(
                                        "zoom-selection",
                                        "Zoom to the selection",
                                        () -> zoomTo(context, context.document().selection()))
                                .shortcut("Shortcut+2"),
                        new Command(
                                        "enlarge",
                                        "One panel or all",
                                        () -> display.enlarged()
                                                .set(display.enlarged().get() == null ? View.FULL : null))
                                .shortcut("Shortcut+E"));
    }

    private static Command closeUpCommand(Context context) {
        Command command = Command.toggle(
                        "close-up", "Close-up of a small box", context.display().closeUp())
                .shortcut("Z")
                .icon("magnify-plus-outline");
        context.commands().add("View/Panels", command);
        return command;
    }

    private static void zoomTo(Context context, List<Subject> subjects) {
        List<Point> points = subjects.stream()
                .flatMap(subject -> context.document().figure().points(subject).stream())
                .toList();
        if (!points.isEmpty()) {
            context.display()
                    .camera()
                    .set(Camera.on(Outlines.bounds(points), context.model().grid()));
        }
    }

    private static void addColours(Context context, Colouring colouring) {
        ObjectProperty<@Nullable ColourMap> chosen = context.display().chosenMap();
        Commands commands = context.commands();
        commands.add(
                "View/Colours",
                new Command("brighter", "Brighter", () -> colouring.changeBrightness(1)).shortcut("Equals"),
                new Command("dimmer", "Dimmer", () -> colouring.changeBrightness(-1)).shortcut("Minus"),
                Command.toggle("boost", "Lift weak echoes", colouring.boosted));
        commands.add(
                "View/Colours",
                Stream.concat(
                                Stream.of(Command.option("map-theme", "As the theme", chosen, null)),
                                Stream.of(
                                                ColourMap.BLUE_RED,
                                                ColourMap.ICE_FIRE,
                                                ColourMap.PURPLE_ORANGE,
                                                ColourMap.GREY)
                                        .map(map -> Command.option(
                                                "map-" + Schema.choiceName(map), map.title(), chosen, map)))
                        .toArray(Command[]::new));
        context.document().onOpen(() -> colouring.brightness.set(0));
    }

    private static void addPin(Context context) {
        Results results = context.results();
        ObjectProperty<View> third = context.display().third();
        BooleanProperty pinned = new SimpleBooleanProperty();
        results.pinned().addListener((source, before, now) -> pinned.set(now != null));
        context.document().onOpen(() -> pinned.set(false));
        // A run that is still going is pinned once it has finished.
        Runnable follow = () -> {
            Take shown = results.shown().get();
            if (!pinned.get() && results.pinned().get() != null) {
                results.pinned().set(null);
                third.set(View.DIFFERENCE);
            } else if (pinned.get() && results.pinned().get() == null && shown != null && shown.result() != null) {
                results.pinned().set(shown);
                // No panel comes or goes, so only a third one that is on show turns to the change.
                if (context.compared().getValue() && shown.plan().second() != null) {
                    third.set(View.CHANGE);
                }
            }
        };
        pinned.addListener((source, before, now) -> follow.run());
        results.shown().addListener((source, before, now) -> follow.run());
        Command pin = Command.toggle("pin", "Pin this result", pinned)
                .about("Keeps this run, to show what later edits change.")
                .shortcut("Shortcut+P")
                .icon("pin-outline")
                .enabledWhen(pinned.or(results.shown().isNotNull()));
        context.commands().add("Run", pin);
        ButtonBase button = pin.button();
        button.setText("Pin");
        context.shell().addTool(button);
    }
}
