package org.immersa.study.tank;

import java.util.ArrayList;
import java.util.List;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Wavelet;
import org.jspecify.annotations.Nullable;

/**
 * The signals of a tank's sources, which carry on through edits. A sine sounds for ever. Any other wavelet is repeated each time that the model's duration
 * has passed, and a moving source starts again when it has reached the end of its path.
 *
 * <p>The clock counts periods of the first source, so a change of all frequencies by one ratio breaks no phase. After any other edit a sine starts from the phase
 * that it had, and drifts within a few periods to the one that the model gives it. So a pattern of interference never depends on the order of the edits.
 */
final class Wavemaker {
    /** In periods: the time in which the sources fade when they are switched off or on. */
    private static final double FADE_PERIODS = 2;

    /** The periods of a frequency since the start, and since the pulses were last fired. {@code duration} is the time between pulses, in seconds. */
    record Clock(double frequency, double duration, double periods, double sincePulse) {
        Clock after(double seconds) {
            double gone = frequency * seconds;
            return new Clock(
                    frequency,
                    duration,
                    periods + gone,
                    sincePulse + gone > frequency * duration ? 0 : sincePulse + gone);
        }
    }

    /** Those of the model's sources, in their order. */
    private final List<Voice> present = new ArrayList<>();

    /** Those, and then the ones that an edit has replaced or deleted, while they fade. */
    final List<Voice> voices = new ArrayList<>();

    private final double step;
    private Clock clock;

    /** From 0 to 1, as the sources are switched. */
    private double level;

    /** Carries on from an earlier one, if there is one, which must not be used again. */
    Wavemaker(TankSetup setup, @Nullable Wavemaker earlier, boolean on) {
        step = setup.step();
        level = earlier != null ? earlier.level : on ? 1 : 0;
        boolean hadPulses = earlier != null
                && earlier.present.stream().anyMatch(voice -> !(voice.source.wavelet() instanceof Wavelet.Sine));
        clock = new Clock(
                setup.frequency(),
                setup.model().time().duration(),
                earlier == null ? 0 : earlier.clock.periods,
                earlier != null && hadPulses ? earlier.clock.sincePulse : 0);
        List<Source> drawn = setup.drawn().sources();
        for (int k = 0; k < drawn.size(); k++) {
            present.add(new Voice(drawn.get(k), setup.elements.get(k), setup.sources.get(k), clock));
        }
        voices.addAll(present);
        if (earlier != null) {
            List<Voice> unclaimed = new ArrayList<>(earlier.present);
            for (Voice voice : present) {
                // An edit that keeps the number of sources keeps their order. One that adds or deletes some leaves the
                // rest as they were.
                unclaimed.stream()
                        .filter(old -> earlier.present.size() == present.size() || old.source.equals(voice.source))
                        .findFirst()
                        .ifPresent(old -> {
                            unclaimed.remove(old);
                            voice.continueFrom(old);
                        });
            }
            unclaimed.forEach(Voice::retire);
            earlier.voices.stream().filter(Voice::isFading).forEach(voices::add);
        }
    }

    /** Sets every voice's values for the next step, and moves on by it. */
    void fill(boolean on) {
        double gain = (1 - Math.cos(Math.PI * level)) / 2;
        voices.forEach(voice -> voice.fill(gain, step));
        voices.forEach(voice -> voice.moveOn(step));
        clock = clock.after(step);
        level = Math.max(0, Math.min(1, level + (on ? 1 : -1) * clock.frequency * step / FADE_PERIODS));
    }

    /** Where the moving sources are now. */
    List<Point> travellers() {
        return present.stream().flatMap(voice -> voice.traveller().stream()).toList();
    }
}
