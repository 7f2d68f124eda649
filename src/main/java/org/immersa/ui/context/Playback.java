package org.immersa.ui.context;

import java.util.Optional;
import java.util.stream.Stream;
import javafx.animation.AnimationTimer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.study.run.Frame;
import org.jspecify.annotations.Nullable;

/** The time cursor that all panels and plots share, and its motion through the shown film. */
public final class Playback {
    private static final double PERIODS_A_SECOND = 2;
    private static final double STEPS_A_SECOND = 25;
    private static final double LONGEST_TICK_SECONDS = 0.25;

    /** A run without end, which moves the cursor itself. */
    public interface Endless {
        /** Goes back to rest. */
        void rewind();

        /** While it is paused: goes on to a time, in seconds. It cannot go back. */
        void advanceTo(double seconds);

        /** Whether it has yet to reach that time. */
        boolean isBehind();

        /** The model's seconds in one of ours, at normal speed. */
        double pace();
    }

    private final Results results;
    private final ObjectProperty<@Nullable Endless> endless = new SimpleObjectProperty<>();
    private final ReadOnlyDoubleWrapper time = new ReadOnlyDoubleWrapper();
    private final BooleanProperty playing = new SimpleBooleanProperty(true);
    private final BooleanProperty looping = new SimpleBooleanProperty(true);
    private final DoubleProperty speed = new SimpleDoubleProperty(1);
    private final AnimationTimer timer = new AnimationTimer() {
        @Override
        public void handle(long nanos) {
            advance(Math.min(LONGEST_TICK_SECONDS, lastTick == 0 ? 0 : (double) (nanos - lastTick) / 1e9));
            lastTick = nanos;
        }
    };

    /** It runs on between frames; the cursor moves only when the frame changes, so that nothing is redrawn in vain. */
    private double clock;

    private long lastTick;

    Playback(Results results) {
        this.results = results;
        playing.addListener((source, before, now) -> {
            lastTick = 0;
            if (now) {
                Take take = results.shown().get();
                if (take != null
                        && take.result() != null
                        && time.get() >= take.film().end()) {
                    seek(0);
                }
                timer.start();
            } else {
                timer.stop();
            }
        });
        // Another film may have its frames at other times.
        Stream.of(results.shown(), results.preview())
                .forEach(take -> take.addListener((source, before, now) -> {
                    if (film().filter(film -> film.end() >= 0).isPresent()) {
                        seek(clock);
                    }
                }));
        timer.start();
    }

    /** In seconds of the model's time. */
    public ReadOnlyDoubleProperty time() {
        return time.getReadOnlyProperty();
    }

    public BooleanProperty playing() {
        return playing;
    }

    public BooleanProperty looping() {
        return looping;
    }

    /** 1 plays about two periods of the source a second. */
    public DoubleProperty speed() {
        return speed;
    }

    /** Moves the cursor to the frame nearest a time. */
    public void seek(double seconds) {
        clock = Math.max(0, seconds);
        time.set(film().flatMap(film -> film.nearest(clock)).map(Frame::time).orElse(clock));
    }

    /** Stops, and moves the cursor. */
    public void scrub(double seconds) {
        playing.set(false);
        seek(seconds);
    }

    /** Null while a film with an end is played. */
    public ObjectProperty<@Nullable Endless> endless() {
        return endless;
    }

    /** The cursor's time, as a clock shows it. */
    public String reading() {
        Take take = results.shown().get();
        return Units.clock(
                time.get(),
                Math.max(time.get(), take == null ? 1e-6 : take.model().time().duration()));
    }

    /** The model's seconds in one of ours, at the present speed; 0 while there is nothing to play. */
    public double pace() {
        Take take = results.shown().get();
        Endless run = endless.get();
        return take == null ? 0 : speed.get() * (run != null ? run.pace() : pace(take.model()));
    }

    public void rewind() {
        Optional.ofNullable(endless.get()).ifPresentOrElse(Endless::rewind, () -> seek(0));
    }

    /** Stops, and moves by whole frames. */
    public void step(int frames) {
        Optional.ofNullable(endless.get())
                .ifPresent(run -> run.advanceTo(time.get() + frames * run.pace() / STEPS_A_SECOND));
        film().flatMap(film -> film.neighbour(time.get(), frames)).ifPresent(frame -> scrub(frame.time()));
    }

    public void restart() {
        seek(0);
        playing.set(true);
    }

    void close() {
        playing.set(false);
    }

    private Optional<Film> film() {
        // A drag's frames are some of the shown run's, so every panel has the instant that they have.
        return Optional.ofNullable(results.preview().get())
                .or(() -> Optional.ofNullable(results.shown().get()))
                .map(Take::film);
    }

    private void advance(double seconds) {
        Take take = results.shown().get();
        if (take == null || take.film().isEndless()) {
            return;
        }
        double next = clock + seconds * pace();
        double end = film().orElseThrow().end();
        if (next <= end || take.result() == null || clock < end) {
            seek(Math.min(next, end));
        } else if (looping.get()) {
            seek(0);
        } else {
            playing.set(false);
        }
    }

    /** The model's seconds in one of ours. A whole record takes from 3 to 30 seconds. */
    private static double pace(Model model) {
        double duration = model.time().duration();
        double frequency =
                model.sources().isEmpty() ? 0 : model.sources().get(0).wavelet().peakFrequency();
        return duration / Math.max(3, Math.min(30, duration * frequency / PERIODS_A_SECOND));
    }
}
