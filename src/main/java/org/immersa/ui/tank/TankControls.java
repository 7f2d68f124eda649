package org.immersa.ui.tank;

import atlantafx.base.theme.Styles;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.model.Wavelet;
import org.immersa.study.tank.Tank;
import org.immersa.study.tank.TankSetup;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;

/** The tank's part of the playback bar: the sources' switch, their kind of signal and their frequency. The last two edit the model, and can be undone. */
final class TankControls {
    /** The lowest frequency on offer fits so many wavelengths across the model. */
    private static final double FEWEST_WAVELENGTHS = 2;

    private final Context context;
    private final Slider slider = new Slider(0, 1, 0);
    private final Label reading = Controls.label("", "clock");
    private final BooleanProperty steady = new SimpleBooleanProperty();
    private boolean following;

    TankControls(Context context, TankPlayer player) {
        this.context = context;
        ObservableValue<Boolean> inTank = context.shell().workspace().isEqualTo(Workspace.TANK);
        Command sound = Command.toggle("tank-sound", "Sources on", player.sounding)
                .icon("volume-high")
                .enabledWhen(inTank);
        Command kind = Command.toggle("tank-steady", "Steady waves, not pulses", steady)
                .icon("sine-wave")
                .enabledWhen(inTank);
        Command tap = new Command(
                        "tank-tap",
                        "Tap at the sampler, or in the middle",
                        () -> player.tap(Objects.requireNonNullElse(
                                context.display().sampler().get(),
                                new Point(
                                        context.model().grid().width() / 2,
                                        context.model().grid().depth() / 2))))
                .shortcut("W")
                .enabledWhen(inTank);
        context.commands().add("Run/Playback", sound, kind, tap);
        ButtonBase soundButton = sound.button();
        soundButton.setText("On");
        ButtonBase kindButton = kind.button();
        kindButton.setText("Steady");
        Label name = Controls.label("Frequency", "muted");
        Stream.of(soundButton, kindButton, name, reading).forEach(each -> each.setMinWidth(Region.USE_PREF_SIZE));

        slider.setId("tank-frequency");
        slider.setAccessibleText("Frequency");
        slider.setBlockIncrement(0.05);
        slider.setMinWidth(0);
        slider.getStyleClass().add(Styles.SMALL);
        HBox.setHgrow(slider, Priority.ALWAYS);
        slider.valueProperty().addListener((source, before, now) -> tune(Math.exp(now.doubleValue())));
        slider.valueChangingProperty().addListener((source, before, now) -> {
            if (!now) {
                context.document().endDrag();
            }
        });
        steady.addListener((source, before, now) -> {
            if (!following) {
                context.document()
                        .edit(
                                now ? "change to steady waves" : "change to pulses",
                                model -> withWavelets(
                                        model,
                                        wavelet -> now
                                                ? new Wavelet.Sine(wavelet.peakFrequency(), 3, 0)
                                                : new Wavelet.Ricker(wavelet.peakFrequency(), null)));
            }
        });
        player.instant
                .map(Tank.Instant::setup)
                .addListener((source, before, now) -> Optional.ofNullable(now).ifPresent(this::follow));
        context.shell().endlessControls().getChildren().addAll(soundButton, kindButton, name, slider, reading);
        context.shell().endlessControls().disableProperty().bind(player.instant.isNull());
    }

    /** All sources change by one ratio, so that a chord stays a chord. */
    private void tune(double frequency) {
        if (following || context.model().sources().isEmpty()) {
            return;
        }
        double wanted = Units.roundedDown(frequency * (1 + 1e-9), 3);
        UnaryOperator<Model> change = model -> {
            double ratio = wanted / model.sources().get(0).wavelet().peakFrequency();
            return withWavelets(model, wavelet -> wavelet.quickened(ratio));
        };
        if (slider.isValueChanging()) {
            context.document().drag("change of frequency", change);
        } else {
            context.document().edit("change of frequency", change);
        }
    }

    private static Model withWavelets(Model model, UnaryOperator<Wavelet> change) {
        return model.withSources(model.sources().stream()
                .map(source -> Schema.with(source, "wavelet", change.apply(source.wavelet())))
                .toList());
    }

    /** The slider is logarithmic, and ends where the grid can no longer carry the wave. */
    private void follow(TankSetup setup) {
        Model model = setup.drawn();
        double frequency = setup.frequency();
        reading.setText(Units.si(frequency, "Hz"));
        if (slider.isValueChanging() || !model.equals(context.model())) {
            return;
        }
        following = true;
        steady.set(!model.sources().isEmpty() && model.sources().get(0).wavelet() instanceof Wavelet.Sine);
        double lowest = FEWEST_WAVELENGTHS
                * setup.speed()
                / Math.max(model.grid().width(), model.grid().depth());
        slider.setMin(Math.log(Math.min(frequency, lowest)));
        slider.setMax(Math.log(Math.max(frequency, setup.highestFrequency())));
        slider.setValue(Math.log(frequency));
        following = false;
    }
}
