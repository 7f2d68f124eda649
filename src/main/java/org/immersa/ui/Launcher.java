package org.immersa.ui;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.immersa.compute.Monitor;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.model.BadInputException;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Time;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.run.Filming;
import org.immersa.study.system.Home;
import org.immersa.ui.context.Film;
import org.immersa.ui.context.Notices;
import org.immersa.ui.context.Settings;
import org.immersa.ui.project.ProjectFeature;
import org.jspecify.annotations.Nullable;

/** Starts JavaFX, and opens the workbench. */
public final class Launcher {
    /** Held here because the logging system would forget it, and its filter with it. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    private Launcher() {}

    /** Returns once the window has been closed. Throws {@link BadInputException} for a bad file, or with no display. */
    public static void open(@Nullable Path file) {
        Model model = file == null ? Samples.read(ProjectFeature.OPENING_SAMPLE) : ModelFile.read(file);
        Study study = new Study(Home.cache(), Runtime.getRuntime().availableProcessors());
        if (file == null) {
            warmUp(study, model);
        }
        Settings settings = new Settings(Home.settings());
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        startToolkit();
        Platform.runLater(() -> {
            try {
                Stage stage = new Stage();
                stage.setOnHidden(event -> closed.complete(true));
                Notices notices = Workbench.show(stage, study, settings, model, file)
                        .shell()
                        .notices();
                Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> notices.failure(fault));
            } catch (RuntimeException | Error e) {
                closed.completeExceptionally(e);
            }
        });
        closed.join();
        Platform.exit();
    }

    /** Begins a run of the opening sample, so that its kernels reach the JIT before all of JavaFX queues up there. */
    static void warmUp(Study study, Model model) {
        Model brief = model.withImmersionSetting("exterior", Immersion.Exterior.LIVE)
                .withTime(new Time(model.time().duration() / 20, model.time().step()));
        Executor executor = new Executor(study.withThreads(1));
        Thread thread = new Thread(
                () -> executor.run(
                        executor.plan(Job.asDrawn(brief, Mode.COMPARE), Monitor.NONE),
                        Filming.within(Film.BUDGET_BYTES, frame -> {}),
                        Monitor.NONE),
                "immersa-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    /** JavaFX warns whenever it is on the class path, as it must be in a jar that runs by itself. */
    static void quietenJavaFx() {
        JAVAFX_LOG.setFilter(
                entry -> !String.valueOf(entry.getMessage()).startsWith("Unsupported JavaFX configuration"));
    }

    static void startToolkit() {
        quietenJavaFx();
        try {
            Platform.startup(() -> {});
        } catch (RuntimeException | LinkageError e) {
            throw new BadInputException(
                    "The workbench cannot open a window (" + e.getMessage()
                            + "). Start it on a desktop, or use a command that needs no display: see 'immersa --help'.",
                    e);
        }
    }
}
