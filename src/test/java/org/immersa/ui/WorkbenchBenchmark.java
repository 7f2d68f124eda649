package org.immersa.ui;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.image.ImageView;
import javafx.stage.Stage;
import org.immersa.Scenes;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.io.Samples;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Subject;
import org.immersa.model.Time;
import org.immersa.plot.Graph;
import org.immersa.study.Study;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Film;
import org.immersa.ui.context.Settings;
import org.immersa.ui.plot.Plot;
import org.immersa.ui.project.ProjectFeature;
import org.immersa.ui.wavefield.WavefieldFeature;

/**
 * Measures the window against its targets, in a real window and with an empty cache. It needs a display of at least
 * 1920 x 1080; docs/performance.md gives the command.
 */
public final class WorkbenchBenchmark {
    private static final int DRAG_STEPS = 40;
    private static final int PLAYING_SECONDS = 6;

    private final Map<Object, Integer> framesShown = new ConcurrentHashMap<>();
    private final AtomicLong longestStall = new AtomicLong();
    private Context context;

    private WorkbenchBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path home = Files.createTempDirectory("immersa-benchmark");
        try {
            new WorkbenchBenchmark().run(home);
        } finally {
            Platform.exit();
            try (Stream<Path> files = Files.walk(home)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    private void run(Path home) throws InterruptedException {
        opening(home);
        dragging();
        watchStalls("opening and loading", () -> {
            onFx(() -> context.document().open(Samples.read("paper-absorber"), null));
            await(() -> context.results().shown().get() != null);
            onFx(() -> context.document().open(Samples.read(ProjectFeature.OPENING_SAMPLE), null));
            await(this::usesLibrary);
        });
        largeModel();
        onFx(() -> context.shell().stage().hide());
    }

    private void opening(Path home) {
        Model model = Samples.read(ProjectFeature.OPENING_SAMPLE);
        Study study = new Study(home.resolve("cache"), Runtime.getRuntime().availableProcessors());
        Launcher.warmUp(study, model);
        Launcher.startToolkit();
        onFx(() -> {
            Stage stage = new Stage();
            stage.addEventFilter(
                    WavefieldFeature.FRAME_SHOWN,
                    event -> framesShown.merge(panelOf((Node) event.getTarget()), 1, Integer::sum));
            context = Workbench.show(stage, study, new Settings(home.resolve("settings")), model, null);
            showThreePanels();
        });
        long shown = System.nanoTime();
        report("Launch to window", (double) ManagementFactory.getRuntimeMXBean().getUptime(), "ms", "");
        await(() -> context.playback().time().get() > 0 && framesShown.getOrDefault("second-panel", 0) > 1);
        report("Window to playing", since(shown), "ms", "at most 3000");
        await(() -> context.results().finished().get() != null);
        report("Window to the whole loop", since(shown), "ms", "");
        watchStalls(
                "building the library",
                () -> await(() -> {
                    // It would not pay, and so is not built unasked.
                    if (context.tasks().running().isEmpty()) {
                        context.commands().get("build").run();
                    }
                    return usesLibrary();
                }));
        report("Window to library in use", since(shown), "ms", "");
    }

    private void showThreePanels() {
        if (context.display().lit().get()) {
            context.commands().get("side-by-side").run();
        }
    }

    private static String panelOf(Node node) {
        return node.getId() != null && node.getId().endsWith("-panel") ? node.getId() : panelOf(node.getParent());
    }

    /** From an edit until the immersed panel holds the run of it, in the middle of the record, and until the traces do too. */
    private void dragging() {
        onFx(() -> {
            context.playback().scrub(0.5 * context.model().time().duration());
            context.document().select(List.of(Subject.of(Subject.Kind.SHAPE)));
        });
        Plot traces = fx(() -> (Plot) context.shell().root().lookup("#traces"));
        double[] waits = new double[DRAG_STEPS];
        double[] waveWaits = new double[DRAG_STEPS];
        for (int k = 0; k < DRAG_STEPS; k++) {
            double dx = -context.model().grid().spacing() * (k + 1) / DRAG_STEPS;
            Graph before = fx(traces::graph);
            int frames = framesShown.get("second-panel");
            long start = System.nanoTime();
            onFx(() -> context.document()
                    .drag(
                            "Move",
                            model -> model.withShape(
                                    0,
                                    model.shapes()
                                            .get(0)
                                            .withGeometry(model.shapes()
                                                    .get(0)
                                                    .geometry()
                                                    .translated(dx, 0)))));
            await(() -> framesShown.get("second-panel") > frames
                    && context.results().growingPreview().get() != null
                    && context.results().growingPreview().get().model().equals(context.model()));
            waveWaits[k] = since(start);
            await(() -> context.results().finished().get().model().equals(context.model())
                    && !traces.graph().equals(before)
                    && traces.graph().note().isEmpty()
                    && !traces.isNeedsLayout());
            waits[k] = since(start);
        }
        boolean withLibrary = fx(this::usesLibrary);
        onFx(context.document()::abandonDrag);
        report("Drag, first step", waits[0], "ms", withLibrary ? "" : "the library was not used");
        reportSpread("Drag to waves", waveWaits);
        reportSpread("Drag to traces", waits);
    }

    private static void reportSpread(String what, double[] waits) {
        Arrays.sort(waits);
        report(what + ", median", waits[waits.length / 2], "ms", "at most 100");
        report(what + ", nine in ten", waits[waits.length * 9 / 10], "ms", "at most 100");
    }

    private void largeModel() throws InterruptedException {
        Model large = Scenes.immersed(
                Scenes.inSinglePrecision(Scenes.rock(499, 4, 0.04))
                        .withShapes(List.of(Scenes.disc(300, 280, 30, "dense")))
                        .withSources(List.of(Scenes.explosion(240, 240)))
                        .withReceivers(List.of(Scenes.receiver("r", 245, 245))),
                Scenes.square(20, 480),
                null,
                Immersion.Exterior.LIVE);
        watchStalls("solving 500 x 500", () -> solve(large));
        double bytes = filmBytes();
        playing();
        watchStalls("solving ten times the steps", () -> solve(large.withTime(new Time(0.4, null))));
        report("Frames, at first", bytes / 1e6, "MB", "");
        report(
                "Frames, at ten times the steps",
                filmBytes() / 1e6,
                "MB",
                "at most " + Math.round((double) Film.BUDGET_BYTES / 1e6));
        cancelling("a run", "run");
        solve(Scenes.immersed(large, Scenes.square(228, 252), null, Immersion.Exterior.COMPRESSED));
        cancelling("a build", "build");
    }

    private void solve(Model model) {
        onFx(() -> context.document().open(model, null));
        await(() -> {
            showThreePanels();
            if (context.shell().root().lookup("#long-go") instanceof Button goAhead) {
                goAhead.fire();
            }
            return context.results().finished().get() != null;
        });
    }

    private void playing() throws InterruptedException {
        onFx(() -> {
            Stage stage = context.shell().stage();
            stage.setX(0);
            stage.setY(0);
            stage.setWidth(1920);
            stage.setHeight(1080);
            context.shell().editorShown().set(false);
            context.playback().speed().set(8);
        });
        Thread.sleep(2000);
        AtomicInteger pulses = new AtomicInteger();
        // A pulse counts only once all three panels have had new pixels since the last that counted.
        Runnable counter = () -> {
            if (framesShown.size() == 3) {
                framesShown.clear();
                pulses.incrementAndGet();
            }
        };
        onFx(() -> context.shell().stage().getScene().addPostLayoutPulseListener(counter));
        Thread.sleep(1000L * PLAYING_SECONDS);
        onFx(() -> context.shell().stage().getScene().removePostLayoutPulseListener(counter));
        double pixels = fx(() ->
                ((ImageView) context.shell().root().lookup(".wave")).getImage().getWidth());
        report(
                "Three panels of " + (int) pixels + " pixels",
                (double) pulses.get() / PLAYING_SECONDS,
                "frames/s",
                "at least 30, at 500 pixels");
        onFx(() -> context.playback().speed().set(1));
    }

    private void cancelling(String what, String command) throws InterruptedException {
        double longest = 0;
        for (int k = 1; k <= 5; k++) {
            onFx(() -> context.commands().get(command).run());
            Thread.sleep(300L * k);
            if (fx(() -> context.tasks().running().isEmpty())) {
                throw new IllegalStateException("There was nothing to cancel.");
            }
            long start = System.nanoTime();
            onFx(() -> context.commands().get("stop").run());
            await(() -> context.tasks().running().isEmpty());
            longest = Math.max(longest, since(start));
        }
        report("Cancelling " + what + ", worst of 5", longest, "ms", "at most 200");
    }

    private double filmBytes() {
        return (double) fx(() -> context.results().shown().get()).film().frames().stream()
                .flatMap(frame -> Stream.of(frame.full(), frame.local(), frame.difference()))
                .mapToLong(snapshot -> Snapshot.bytes(snapshot.discretisation(), snapshot.box()))
                .sum();
    }

    private boolean usesLibrary() {
        return context.results().result().map(Result::library).isPresent();
    }

    /** Every question to the window's thread is timed, and {@link #await} asks one every few milliseconds. */
    private void watchStalls(String activity, Runnable work) {
        longestStall.set(0);
        work.run();
        report("Longest stall, " + activity, (double) longestStall.get() / 1e6, "ms", "at most 100");
    }

    private void await(Supplier<Boolean> condition) {
        while (!fx(condition)) {
            // A pause of the collector stops the window too, and mostly begins between two questions.
            long start = System.nanoTime();
            java.util.concurrent.locks.LockSupport.parkNanos(2_000_000);
            longestStall.accumulateAndGet(System.nanoTime() - start, Math::max);
        }
    }

    private void onFx(Runnable action) {
        fx(() -> {
            action.run();
            return true;
        });
    }

    private <T> T fx(Supplier<T> question) {
        long start = System.nanoTime();
        T answer = CompletableFuture.supplyAsync(question, Platform::runLater).join();
        longestStall.accumulateAndGet(System.nanoTime() - start, Math::max);
        return answer;
    }

    private static double since(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e6;
    }

    private static void report(String what, double value, String unit, String target) {
        System.out.printf(Locale.ROOT, "%-44s %8.0f %-9s %s%n", what, value, unit, target);
    }
}
