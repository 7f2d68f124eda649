package org.immersa.ui.survey;

import java.util.List;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.ComboBox;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Starters;
import org.immersa.study.Result;
import org.immersa.study.Study;
import org.immersa.study.advice.CoarseDraft;
import org.immersa.ui.context.ChartTab;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Job;
import org.immersa.ui.context.LongWork;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Plot;
import org.immersa.ui.traces.Channel;
import org.jspecify.annotations.Nullable;

/** Runs every shot of a series, and shows them as one section. */
final class ShotsTab {
    /** The results of a model's shots, in order. */
    private record Series(Model model, List<Result> results, int planned) {}

    private final Context context;
    private final ChartTab tab;
    private final ObjectProperty<@Nullable Series> series = new SimpleObjectProperty<>();
    private @Nullable Job job;
    /** Marks the series whose shots are still wanted. */
    private @Nullable Object running;

    ShotsTab(Context context) {
        this.context = context;
        Channel channel = new Channel(context);
        ComboBox<Boolean> layout =
                Controls.choice("Which traces to show", all -> all ? "All receivers" : "One receiver");
        Controls.offer(layout, List.of(true, false));
        Plot plot = new Plot(context.display().look());
        plot.setId("shot-section");
        tab = new ChartTab(context, "Shots", plot, () -> {
            Series shown = series.get();
            String note = shown == null
                    ? ""
                    : !shown.model.equals(context.model())
                            ? "outdated"
                            : shown.results.get(0).model().grid().equals(shown.model.grid()) ? "" : "coarse draft";
            int count = shown == null ? 0 : shown.planned;
            var section = new ShotSection(
                    layout.getValue() ? null : channel.station().get(),
                    channel.component().get(),
                    context.display().colourMap());
            return () -> section.chart(shown == null ? List.of() : shown.results, count, note);
        });
        ComboBox<String> station = channel.stationBox();
        station.disableProperty().bind(layout.valueProperty().isEqualTo(true));
        tab.controls().addAll(channel.componentBox(), layout, station, Controls.button("Run again", this::start));
        tab.refreshOn(
                series,
                layout.valueProperty(),
                channel.station(),
                channel.component(),
                context.document().modelProperty());
        context.document().onOpen(() -> {
            cancel();
            series.set(null);
            context.shell().plots().getTabs().remove(tab.tab());
        });
    }

    void start() {
        Model model = context.model();
        if (model.shots() == null) {
            context.shell().notices().offer("This model has no shot series.", Controls.button("Add one", () -> {
                context.document()
                        .edit(
                                "Add a shot series",
                                now -> Schema.with(now, "shots", Starters.of(Shots.class, now, null)));
                context.document().select(List.of());
                start();
            }));
            return;
        }
        cancel();
        context.shell().showTab(tab.tab());
        Study study = context.study();
        job = context.jobs()
                .start(
                        "Shot series",
                        monitor -> study.seriesSeconds(model, monitor),
                        seconds -> LongWork.start(
                                context,
                                "The series",
                                seconds,
                                () -> run(model, model),
                                factor -> run(model, CoarseDraft.of(model, factor))));
    }

    /** The section fills in as the shots arrive. */
    private void run(Model drawn, Model model) {
        cancel();
        Study study = context.study();
        Object ticket = new Object();
        running = ticket;
        int planned = Shots.count(model);
        job = context.jobs()
                .start(
                        "Shot series",
                        monitor -> new Series(
                                drawn,
                                study.runShots(
                                        model,
                                        done -> Platform.runLater(() -> {
                                            if (ticket.equals(running)) {
                                                series.set(new Series(drawn, done, planned));
                                            }
                                        }),
                                        monitor),
                                planned),
                        series::set);
    }

    private void cancel() {
        running = null;
        if (job != null) {
            job.cancel();
        }
    }
}
