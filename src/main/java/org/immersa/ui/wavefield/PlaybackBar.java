package org.immersa.ui.wavefield;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.Slider;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.immersa.model.Units;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Playback;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Watched;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Words;

/** The bar that plays, steps and scrubs the film, and picks the field. */
final class PlaybackBar {
    private static final List<Double> SPEEDS = List.of(0.125, 0.25, 0.5, 1.0, 2.0, 4.0);

    private final Context context;
    private final Playback playback;
    private final Slider slider = new Slider(0, 1, 0);
    private final Label clock = Controls.label("", "clock");
    private final ComboBox<String> field = Controls.choice("The field in the panels", Words::of);
    private final HBox bar;
    private boolean following;

    PlaybackBar(Context context) {
        this.context = context;
        playback = context.playback();
        Command play = new Command(
                        "play",
                        "Play or pause",
                        () -> playback.playing().set(!playback.playing().get()))
                .shortcut("Space")
                .icon("pause");
        Command rewind = new Command("rewind", "Go to the start", playback::rewind)
                .shortcut("Home")
                .icon("skip-previous");
        Command back = new Command("step-back", "Step back", () -> playback.step(-1))
                .shortcut("Comma")
                .icon("step-backward")
                .enabledWhen(playback.endless().isNull());
        Command on = new Command("step-on", "Step forward", () -> playback.step(1))
                .shortcut("Period")
                .icon("step-forward");
        Command loop = Command.toggle("loop", "Loop", playback.looping()).icon("repeat");
        context.commands().add("Run/Playback", play, rewind, back, on, loop);
        context.commands()
                .add(
                        "Run/Playback",
                        new Command("faster", "Faster", () -> changeSpeed(1)).shortcut("Close Bracket"),
                        new Command("slower", "Slower", () -> changeSpeed(-1)).shortcut("Open Bracket"));
        context.commands().add("Run/Playback", new Command("next-field", "Next field", this::nextField).shortcut("N"));

        // Whatever has the focus would keep Space for itself. Only text, and a control that was reached by Tab, may.
        context.shell().root().addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            boolean kept = event.getTarget() instanceof TextInputControl
                    || (event.getTarget() instanceof Control control
                            && control.isFocusVisible()
                            && !(control instanceof ListView));
            if (!kept && new KeyCodeCombination(KeyCode.SPACE).match(event)) {
                event.consume();
                play.run();
            }
        });

        ButtonBase playButton = play.button();
        playButton.graphicProperty().bind(playback.playing().map(playing -> Controls.icon(playing ? "pause" : "play")));
        ComboBox<Double> speed = Controls.choice("Speed of playing", factor -> Units.plain(factor) + "×");
        speed.getItems().setAll(SPEEDS);
        speed.setValue(playback.speed().get());
        speed.valueProperty()
                .addListener((source, before, now) -> playback.speed().set(now));
        playback.speed().addListener((source, before, now) -> speed.setValue(now.doubleValue()));
        speed.setStyle("-fx-pref-width: 6.2em;");
        field.setId("field");
        field.setStyle("-fx-pref-width: 11.5em;");
        field.setValue(context.display().field().get());
        // The box is empty for a moment while it gets new items, but some field is always on show.
        field.valueProperty()
                .addListener((source, before, now) ->
                        Optional.ofNullable(now).ifPresent(context.display().field()::set));
        context.display().field().addListener((source, before, now) -> field.setValue(now));

        slider.setId("time");
        slider.setAccessibleText("Time");
        slider.setBlockIncrement(0.01);
        slider.getStyleClass().add(Styles.SMALL);
        slider.valueProperty().addListener((source, before, now) -> {
            if (!following) {
                playback.scrub(now.doubleValue() * duration());
            }
        });
        HBox.setHgrow(slider, Priority.ALWAYS);
        playback.time().addListener((source, before, now) -> follow());
        context.document().modelProperty().addListener((source, before, now) -> follow());
        context.results().shown().addListener((source, before, now) -> offerFields());
        context.document()
                .onOpen(() -> Platform.runLater(() -> {
                    // The field of the model that has been opened stands in the box until its run offers the others.
                    if (context.results().shown().get() == null) {
                        Controls.offer(field, List.of(context.display().field().get()));
                    }
                }));
        List<Node> needAnEnd = List.of(back.button(), slider, loop.button());
        Node inPlaceOfSlider = context.shell().endlessControls();
        HBox.setHgrow(inPlaceOfSlider, Priority.ALWAYS);
        bar = Controls.row(
                rewind.button(),
                needAnEnd.get(0),
                playButton,
                on.button(),
                slider,
                inPlaceOfSlider,
                clock,
                needAnEnd.get(2),
                speed,
                field);
        bar.getStyleClass().add("transport");
        // Beside a study there is room only for the play button, the slider, the clock and the field.
        List<Node> optional = bar.getChildren().stream()
                .filter(node -> !List.of(playButton, slider, clock, field).contains(node))
                .toList();
        Runnable choose = () -> {
            Workspace now = context.shell().workspace().get();
            bar.getChildren()
                    .forEach(node -> Controls.show(
                            node,
                            (now.isForDrawing() || !optional.contains(node))
                                    && !(now == Workspace.TANK
                                            ? needAnEnd.contains(node)
                                            : node.equals(inPlaceOfSlider))));
        };
        context.shell().workspace().addListener((source, before, now) -> choose.run());
        choose.run();
        slider.setMinWidth(0);
        follow();
    }

    Node node() {
        return bar;
    }

    private double duration() {
        Take take = context.results().shown().get();
        return (take == null ? context.model() : take.model()).time().duration();
    }

    private void follow() {
        double time = playback.time().get();
        clock.setText(playback.reading());
        following = true;
        if (!slider.isValueChanging()) {
            slider.setValue(time / duration());
        }
        following = false;
    }

    private void offerFields() {
        Optional.ofNullable(context.results().shown().get())
                .flatMap(take -> take.film().nearest(0))
                .map(View.CHANGE::of)
                .ifPresent(snapshot -> Controls.offer(
                        field,
                        Watched.in(snapshot.discretisation()).stream()
                                .map(Watched::name)
                                .toList()));
        follow();
    }

    private void nextField() {
        List<String> names = field.getItems();
        if (!names.isEmpty()) {
            field.setValue(names.get((names.indexOf(field.getValue()) + 1) % names.size()));
        }
    }

    private void changeSpeed(int places) {
        playback.speed()
                .set(SPEEDS.get(Math.max(
                        0,
                        Math.min(
                                SPEEDS.size() - 1,
                                SPEEDS.indexOf(playback.speed().get()) + places))));
    }
}
