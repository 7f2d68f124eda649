package org.immersa.ui.inspection;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.immersa.imaging.Inspection;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.study.Mode;
import org.immersa.study.Result;
import org.immersa.study.Study;
import org.immersa.study.advice.CoarseDraft;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Job;
import org.immersa.ui.context.LongWork;
import org.jspecify.annotations.Nullable;

/** Runs the series that the Scan and Image tabs show. */
final class Scans {
    /**
     * The shots of a model that have run so far.
     *
     * @param drawn the model in the document; the shots may be those of its coarse draft
     */
    record Series(Model drawn, List<Inspection.Shot> shots, int planned) {
        static Series of(Model drawn, List<Result> results, int planned) {
            return new Series(
                    drawn,
                    results.stream()
                            .map(result -> new Inspection.Shot(result.model(), result.traces()))
                            .toList(),
                    planned);
        }

        /** What the user should know of it, given the present model; empty if nothing. */
        String note(Model present) {
            return shots.size() < planned
                    ? shots.size() + " of " + planned + " shots"
                    : !drawn.equals(present)
                            ? "outdated"
                            : shots.get(0).model().grid().equals(drawn.grid()) ? "" : "coarse draft";
        }
    }

    /** An image of a growing series takes a core from its runs, so it is not made anew for every shot. */
    private static final long NANOS_BETWEEN_UPDATES = 1_500_000_000;

    private final Context context;
    private final ObjectProperty<@Nullable Series> series = new SimpleObjectProperty<>();
    private @Nullable Job job;
    /** Marks the series whose shots are still wanted. */
    private @Nullable Object running;

    Scans(Context context) {
        this.context = context;
        context.document().onOpen(() -> {
            cancel();
            series.set(null);
        });
    }

    ObservableValue<@Nullable Series> series() {
        return series;
    }

    /** Gives the model a series of a kind, if it lacks one, and runs it. */
    void start(ScanKind kind) {
        cancel();
        Model before = context.model();
        Study study = context.study();
        job = context.jobs()
                .start(
                        kind.label,
                        monitor -> {
                            study.require(
                                    before.shots() != null && ScanKind.of(before) == kind
                                            ? before
                                            : Schema.with(before, "shots", null),
                                    Mode.FULL,
                                    monitor);
                            Model model = kind.appliedTo(before);
                            return Map.entry(model, study.seriesSeconds(model, monitor));
                        },
                        plan -> {
                            if (!context.model().equals(before)) {
                                return;
                            }
                            context.document()
                                    .edit("Set up a " + kind.label.toLowerCase(Locale.ROOT), model -> plan.getKey());
                            Model model = context.model();
                            if (kind == ScanKind.LINEAR
                                    ? !model.sources().equals(before.sources())
                                    : kind == ScanKind.FULL_MATRIX
                                            && ScanKind.of(Schema.with(before, "shots", null)) != kind) {
                                context.shell()
                                        .notices()
                                        .tell(
                                                kind == ScanKind.LINEAR
                                                        ? "The probe is now at the scan's start. The scan's count and step are under Model, in the scene list."
                                                        : "The transducer is now an array. Undo makes it one element again.");
                            }
                            LongWork.start(
                                    context,
                                    "The " + kind.label.toLowerCase(Locale.ROOT),
                                    plan.getValue(),
                                    () -> run(model, model),
                                    factor -> run(model, CoarseDraft.of(model, factor)));
                        });
    }

    private void run(Model drawn, Model model) {
        cancel();
        Study study = context.study();
        Object ticket = new Object();
        running = ticket;
        job = context.jobs()
                .start(
                        ScanKind.of(model).label,
                        monitor -> {
                            int planned = Shots.count(model);
                            AtomicLong last = new AtomicLong(System.nanoTime());
                            return Series.of(
                                    drawn,
                                    study.runShots(
                                            model,
                                            done -> {
                                                if (done.size() > 2
                                                        && System.nanoTime() - last.get() > NANOS_BETWEEN_UPDATES) {
                                                    last.set(System.nanoTime());
                                                    Platform.runLater(() -> {
                                                        if (ticket.equals(running)) {
                                                            series.set(Series.of(drawn, done, planned));
                                                        }
                                                    });
                                                }
                                            },
                                            monitor),
                                    planned);
                        },
                        series::set);
    }

    private void cancel() {
        running = null;
        if (job != null) {
            job.cancel();
        }
    }
}
