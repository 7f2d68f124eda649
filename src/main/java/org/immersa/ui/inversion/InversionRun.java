package org.immersa.ui.inversion;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.WritableImage;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Box;
import org.immersa.inversion.ChangeImage;
import org.immersa.inversion.FreeNumber;
import org.immersa.inversion.Inversion;
import org.immersa.inversion.Iterate;
import org.immersa.inversion.Outcome;
import org.immersa.inversion.Request;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourMap;
import org.immersa.plot.ColourScale;
import org.immersa.study.job.Executor;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.Task;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** One inversion at a time, in the background, and its iterations drawn on the panels. All is for the window's thread. */
final class InversionRun implements Overlay {
    final ObservableList<Iterate> history = FXCollections.observableArrayList();
    /** The number of the iterate that is shown. */
    final IntegerProperty shown = new SimpleIntegerProperty();

    final BooleanProperty running = new SimpleBooleanProperty();
    final BooleanProperty paused = new SimpleBooleanProperty();
    final ObjectProperty<@Nullable Outcome> outcome = new SimpleObjectProperty<>();
    final ObjectProperty<List<Inversion.Preview>> previews = new SimpleObjectProperty<>(List.of());
    /** The imaged property that is drawn. */
    final StringProperty property = new SimpleStringProperty("");

    private final Context context;
    private @Nullable Task task;
    private @Nullable Request request;
    /** Tells the news of a task that was stopped from that of its successor. */
    private int generation;

    InversionRun(Context context) {
        this.context = context;
        paused.addListener((source, before, now) -> Optional.ofNullable(task).ifPresent(active -> active.pause(now)));
        shown.addListener((source, before, now) -> context.display().redrawPanels());
        property.addListener((source, before, now) -> context.display().redrawPanels());
        context.document().onOpen(this::clear);
    }

    /** {@code asked} makes the request in the background. It waits {@code pause} milliseconds after each iteration. */
    void start(Function<Monitor, Request> asked, long pause) {
        clear();
        int own = generation;
        Executor executor = context.executor();
        Consumer<Runnable> tell = news -> Platform.runLater(() -> {
            if (own == generation) {
                news.run();
            }
        });
        running.set(true);
        context.display().overlays().add(this);
        task = context.tasks()
                .start(
                        "Inverting",
                        monitor -> {
                            Request made = asked.apply(monitor);
                            Inversion inversion = new Inversion(made, executor, monitor);
                            List<Inversion.Preview> traces = inversion.preview();
                            tell.accept(() -> {
                                request = made;
                                property.set(made.image().stream().findFirst().orElse(""));
                                previews.set(traces);
                            });
                            return inversion.run(iterate -> {
                                tell.accept(() -> add(iterate));
                                for (long waited = 0; waited < pause; waited += 20) {
                                    LockSupport.parkNanos(20_000_000);
                                    monitor.checkpoint();
                                }
                            });
                        },
                        outcome::set);
        task.whenEnded(() -> {
            if (own == generation) {
                paused.set(false);
                running.set(false);
            }
        });
    }

    /** Whoever has stepped back stays there. */
    private void add(Iterate iterate) {
        boolean following = shown.get() >= history.size() - 1;
        history.add(iterate);
        if (following) {
            shown.set(iterate.number());
        }
        context.display().redrawPanels();
    }

    void stop() {
        Optional.ofNullable(task).ifPresent(Task::cancel);
    }

    void clear() {
        stop();
        generation++;
        running.set(false);
        paused.set(false);
        outcome.set(null);
        history.clear();
        shown.set(0);
        previews.set(List.of());
        context.display().overlays().remove(this);
    }

    Optional<Iterate> iterate() {
        return history.isEmpty()
                ? Optional.empty()
                : Optional.of(history.get(Math.min(shown.get(), history.size() - 1)));
    }

    /** Only while there is an {@link #iterate}. */
    Request request() {
        return Objects.requireNonNull(request);
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        Look look = context.display().look().getValue();
        iterate().ifPresent(iterate -> {
            for (int shape :
                    request().fit().stream().map(FreeNumber::shape).distinct().toList()) {
                for (Iterate earlier : history.subList(0, iterate.number() + 1)) {
                    boolean last = earlier.number() == iterate.number();
                    look.stroke(pen, Look.faded(look.good(), last ? 1 : 0.3), last ? 2.5 : 1);
                    earlier.model()
                            .shapes()
                            .get(shape)
                            .geometry()
                            .bodies(earlier.model().grid())
                            .forEach(body -> {
                                viewport.trace(pen, body, true);
                                pen.stroke();
                            });
                }
            }
            if (holdsTheImage(view)) {
                ChangeImage.of(iterate.model(), property.get())
                        .ifPresent(image -> paintImage(pen, viewport, iterate.model(), image));
            }
        });
    }

    @Override
    public String title(View view) {
        return iterate()
                .filter(iterate -> holdsTheImage(view)
                        && ChangeImage.of(iterate.model(), property.get()).isPresent())
                .map(iterate -> "Image of " + Words.phrase(property.get()))
                .orElse("");
    }

    @Override
    public String reading(View view, Point at) {
        return iterate()
                .filter(iterate -> holdsTheImage(view))
                .flatMap(iterate -> ChangeImage.of(iterate.model(), property.get()))
                .map(image -> image.covers(at)
                        ? "change of " + Words.phrase(property.get()) + " " + Units.percent(image.at(at))
                        : "not imaged")
                .orElse("");
    }

    private boolean holdsTheImage(View view) {
        boolean alone = context.display().enlarged().get() != null
                || context.lit().getValue()
                || !context.shell().workspace().get().isForDrawing();
        return view == View.LOCAL || (view == View.FULL && alone);
    }

    /** One scale serves all iterations, so that the image is seen to grow. */
    private ColourScale scale(ChangeImage image) {
        ChangeImage latest = ChangeImage.of(history.get(history.size() - 1).model(), property.get())
                .orElse(image);
        return new ColourScale(ColourScale.roundLimit(Math.max(0.1, 100 * latest.peak())), 0);
    }

    private void paintImage(GraphicsContext pen, Viewport viewport, Model model, ChangeImage image) {
        ColourScale scale = scale(image);
        ColourMap map = context.display().colourMap();
        Box box = image.box();
        double h = model.grid().spacing();
        WritableImage picture = new WritableImage(box.columns(), box.rows());
        for (int j = 0; j < box.rows(); j++) {
            for (int i = 0; i < box.columns(); i++) {
                picture.getPixelWriter()
                        .setArgb(
                                i,
                                j,
                                map.argb(scale.position(
                                        100 * image.at(new Point((box.left() + i) * h, (box.top() + j) * h)))));
            }
        }
        pen.drawImage(
                picture,
                viewport.pixelX((box.left() - 0.5) * h),
                viewport.pixelY((box.top() - 0.5) * h),
                box.columns() * h * viewport.scale(),
                box.rows() * h * viewport.scale());
    }

    @Override
    public @Nullable ColourKey key() {
        return iterate()
                .flatMap(iterate -> ChangeImage.of(iterate.model(), property.get()))
                .map(image -> ColourKey.of(
                        context.display().colourMap(),
                        scale(image),
                        true,
                        "Change of " + Words.phrase(property.get()),
                        "%"))
                .orElse(null);
    }
}
