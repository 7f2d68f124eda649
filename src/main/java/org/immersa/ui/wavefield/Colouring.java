package org.immersa.ui.wavefield;

import java.util.Objects;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.immersa.ui.context.Settings;
import org.jspecify.annotations.Nullable;

/** The user's choices for the colour scales. */
final class Colouring {
    private static final int MOST_DECADES = 18;

    /** Powers of two by which all panels are brightened. */
    final IntegerProperty brightness = new SimpleIntegerProperty();

    /** The third panel's gain as a power of ten; null for automatic. */
    final ObjectProperty<@Nullable Integer> gain = new SimpleObjectProperty<>();

    final BooleanProperty boosted;

    /** The gain that the third panel last used, from which a manual change starts. */
    private int lastGain;

    Colouring(Settings settings) {
        boosted = settings.flag("boostEchoes", true);
    }

    void used(int decades) {
        lastGain = decades;
    }

    void changeGain(int decades) {
        gain.set(Math.max(0, Math.min(MOST_DECADES, Objects.requireNonNullElse(gain.get(), lastGain) + decades)));
    }

    void changeBrightness(int steps) {
        brightness.set(Math.max(-8, Math.min(16, brightness.get() + steps)));
    }

    /** The gain that makes the most of a weak field without saturating it. */
    static int automaticGain(double limit, double level) {
        return level > 0 ? (int) Math.max(0, Math.min(MOST_DECADES, Math.floor(Math.log10(limit / level)))) : 0;
    }
}
