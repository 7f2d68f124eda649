package org.immersa.ui.tank;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.animation.AnimationTimer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.model.BadInputException;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.study.run.Frame;
import org.immersa.study.tank.Tank;
import org.immersa.study.tank.TankSetup;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Film;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Playback;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Tank} in step with the document and the clock, and hands its frames to the panels. One lane makes each edit ready while another steps, so the
 * waves do not stop for a slow edit. Only the stepping lane touches the tank.
 */
final class TankPlayer implements Playback.Endless {
    /** At normal speed a wave crosses the model in so many seconds, unless that would show too few or too many periods a second. */
    private static final double CROSSING_SECONDS = 6;

    private static final double FEWEST_PERIODS_A_SECOND = 1.5;
    private static final double MOST_PERIODS_A_SECOND = 4;

    /** A frame's steps may take so long. A tank that is too large then plays in slow motion, and still answers the hand. */
    private static final long LONGEST_STEPPING_NANOS = 25_000_000;

    private static final double LONGEST_TICK_SECONDS = 0.1;
    private static final String NOTICE = "tank";

    /** All that a setup is made from. */
    private record Wish(
            Model model, String component, @Nullable Point sampler) {}

    /** The latest instant; null while there is none. */
    final ObjectProperty<Tank.@Nullable Instant> instant = new SimpleObjectProperty<>();

    final BooleanProperty sounding = new SimpleBooleanProperty(true);

    private final Context context;
    private final Lane preparing;
    private final Lane stepping;
    private final AnimationTimer timer = new AnimationTimer() {
        @Override
        public void handle(long nanos) {
            tick(lastTick == 0 ? 0 : Math.min(LONGEST_TICK_SECONDS, (double) (nanos - lastTick) / 1e9));
            lastTick = nanos;
        }
    };

    /** Null while the tank is not on show. */
    private @Nullable Session session;

    private long lastTick;

    /** One stay in the tank, with one model file. What comes back from the lanes for an earlier one is dropped. */
    private static final class Session {
        /** For the preparing lane alone. */
        @Nullable
        TankSetup prepared;

        /** For the stepping lane alone. */
        @Nullable
        Tank tank;

        @Nullable
        Wish wish;

        /** The latest that is ready, and whether the tank has yet to get it. */
        @Nullable
        TankSetup setup;

        boolean edited;
        final List<Consumer<Tank>> actions = new ArrayList<>();
        boolean busy;

        /** The model's seconds in one of ours, and those that are yet to be stepped. */
        double pace;

        double owed;

        /** The time to reach while it is paused. */
        double goal;

        /** What the colour scale was found for; null to have it found anew. */
        @Nullable
        List<Object> scaledFor;
    }

    TankPlayer(Context context) {
        this.context = context;
        preparing = context.tasks().lane();
        stepping = context.tasks().lane();
        context.onClose(timer::stop);
    }

    /** Starts from rest, or stops. */
    void setRunning(boolean running) {
        if (!running && session == null) {
            return;
        }
        session = running ? new Session() : null;
        instant.set(null);
        sounding.set(true);
        context.shell().notices().offerAs(NOTICE, "");
        context.results().clearPreviews();
        context.results().shown().set(null);
        context.playback().endless().set(running ? this : null);
        context.playback().restart();
        lastTick = 0;
        if (running) {
            timer.start();
        } else {
            timer.stop();
        }
    }

    void tap(Point at) {
        if (session != null && session.setup != null) {
            session.actions.add(tank -> tank.tap(at));
        }
    }

    @Override
    public void rewind() {
        if (session != null) {
            session.actions.add(Tank::calm);
            session.goal = 0;
            session.scaledFor = null;
        }
    }

    @Override
    public void advanceTo(double seconds) {
        if (session != null) {
            session.goal = seconds;
        }
    }

    @Override
    public boolean isBehind() {
        return session != null
                && session.setup != null
                && session.goal - context.playback().time().get() > session.setup.step() / 2;
    }

    @Override
    public double pace() {
        return session == null ? 0 : session.pace;
    }

    private void tick(double seconds) {
        Session now = session;
        if (now == null) {
            return;
        }
        prepare(now);
        Playback playback = context.playback();
        if (playback.playing().get()) {
            double pace = playback.speed().get() * now.pace;
            // At least one step is kept, so that slow motion still moves.
            now.owed = Math.min(
                    now.owed + seconds * pace,
                    LONGEST_TICK_SECONDS * pace + (now.setup == null ? 0 : now.setup.step()));
        } else if (!now.busy && now.setup != null) {
            now.owed = isBehind() ? now.goal - playback.time().get() + now.setup.step() / 2 : 0;
        }
        play(now);
    }

    private void prepare(Session now) {
        String field = context.display().field().get();
        Wish wish = new Wish(context.model(), field, context.display().sampler().get());
        if (wish.equals(now.wish)) {
            return;
        }
        now.wish = wish;
        preparing.<Runnable>submit(
                () -> {
                    try {
                        TankSetup setup =
                                new TankSetup(wish.model, wish.component, wish.sampler, now.prepared, () -> {});
                        now.prepared = setup;
                        return () -> accept(now, setup);
                    } catch (BadInputException e) {
                        return () -> refuse(now, e);
                    }
                },
                outcome -> {
                    if (now.equals(session)) {
                        outcome.run();
                    }
                });
    }

    private void accept(Session now, TankSetup setup) {
        // The pace holds while the frequency slides, since the speed of the waves must not seem to change.
        if (now.setup == null || !setup.continues(now.setup)) {
            Grid grid = setup.model().grid();
            double periods =
                    setup.frequency() * Math.max(grid.width(), grid.depth()) / setup.speed() / CROSSING_SECONDS;
            now.pace = Math.max(FEWEST_PERIODS_A_SECOND, Math.min(MOST_PERIODS_A_SECOND, periods)) / setup.frequency();
            now.scaledFor = null;
            now.goal = 0;
        }
        now.setup = setup;
        now.edited = true;
        context.shell().notices().offerAs(NOTICE, "");
        play(now);
    }

    private void refuse(Session now, BadInputException fault) {
        // A notice would move the panels under the pointer. The drag's end asks again.
        if (context.document().dragging().get()) {
            now.wish = null;
        } else {
            context.shell()
                    .notices()
                    .offerAs(
                            NOTICE,
                            (now.setup == null ? "The tank cannot start: " : "The tank runs on without this edit: ")
                                    + fault.getMessage());
        }
    }

    private void play(Session now) {
        TankSetup setup = now.setup;
        if (now.busy || setup == null || (now.owed < setup.step() && !now.edited && now.actions.isEmpty())) {
            return;
        }
        int steps = (int) Math.max(1, Math.min(Integer.MAX_VALUE, now.owed / setup.step()));
        now.owed = Math.max(0, now.owed - steps * setup.step());
        boolean edited = now.edited;
        List<Consumer<Tank>> actions = List.copyOf(now.actions);
        boolean on = sounding.get();
        boolean withExterior = context.display().third().get() == View.EXTERIOR;
        now.edited = false;
        now.actions.clear();
        now.busy = true;
        stepping.submit(
                () -> {
                    Tank tank = now.tank == null ? new Tank(setup) : now.tank;
                    if (now.tank != null && edited) {
                        tank.edit(setup);
                    }
                    now.tank = tank;
                    tank.sound(on);
                    actions.forEach(action -> action.accept(tank));
                    try {
                        long start = System.nanoTime();
                        // The picture takes the last step.
                        for (int left = steps - 1;
                                left > 0 && System.nanoTime() - start < LONGEST_STEPPING_NANOS;
                                left -= 2) {
                            tank.advance(Math.min(2, left));
                        }
                        return Optional.of(tank.look(withExterior));
                    } catch (DivergenceException e) {
                        return Optional.<Tank.Instant>empty();
                    }
                },
                outcome -> {
                    now.busy = false;
                    if (now.equals(session)) {
                        outcome.ifPresentOrElse(latest -> show(now, latest), () -> {
                            rewind();
                            context.shell()
                                    .notices()
                                    .offerAs(
                                            NOTICE,
                                            "The waves grew without limit, so the tank has started again. A guided wave can do that in an absorbing edge: make that edge a taper.");
                        });
                    }
                });
    }

    private void show(Session now, Tank.Instant latest) {
        Frame frame = latest.frame();
        Model model = latest.setup().drawn();
        Take take = context.results().shown().get();
        // A film keeps one colour scale and one set of views, so other waves get another film.
        List<Object> views = List.of(frame.local() != null, frame.exterior() != null, model.physics());
        List<Object> waves = List.of(
                latest.setup().model().settled(model.background()),
                model.sources().stream()
                        .map(source -> List.of(source.amplitude(), source.wavelet(), source.mechanism()))
                        .collect(Collectors.toSet()));
        boolean settled =
                !context.document().dragging().get() && !model.sources().isEmpty();
        boolean anew = take == null
                || now.scaledFor == null
                || !now.scaledFor.get(0).equals(views)
                || (settled && !now.scaledFor.get(1).equals(waves));
        Film film = take == null || anew ? new Film(frame) : take.film();
        now.scaledFor = anew ? List.of(views, waves) : now.scaledFor;
        film.add(frame);
        if (take == null || anew || !take.model().equals(model)) {
            context.results().shown().set(new Take(model, latest.setup().plan(), film, null, OptionalDouble.empty()));
        }
        context.playback().seek(frame.time());
        instant.set(latest);
    }
}
