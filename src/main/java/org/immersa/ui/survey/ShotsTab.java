package org.immersa.ui.survey;

import java.util.List;
import javafx.scene.control.ComboBox;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Starters;
import org.immersa.ui.context.ChartTab;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.ShotSeries;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Plot;
import org.immersa.ui.traces.Channel;

/** Runs every shot of a series, and shows them as one section. */
final class ShotsTab {

    private final Context context;
    private final ChartTab tab;
    private final ShotSeries series;

    ShotsTab(Context context) {
        this.context = context;
        series = new ShotSeries(context, 0);
        Channel channel = new Channel(context);
        ComboBox<Boolean> layout =
                Controls.choice("Which traces to show", all -> all ? "All receivers" : "One receiver");
        Controls.offer(layout, List.of(true, false));
        Plot plot = new Plot(context.display().look());
        plot.setId("shot-section");
        tab = new ChartTab(context, "Shots", plot, () -> {
            ShotSeries.Shown shown = series.shown().getValue();
            String note = shown == null ? "" : shown.note(context.model());
            int count = shown == null ? 0 : shown.planned();
            var section = new ShotSection(
                    layout.getValue() ? null : channel.station().get(),
                    channel.component().get(),
                    context.display().colourMap());
            return () -> section.chart(shown == null ? List.of() : shown.results(), count, note);
        });
        ComboBox<String> station = channel.stationBox();
        station.disableProperty().bind(layout.valueProperty().isEqualTo(true));
        tab.controls().addAll(channel.componentBox(), layout, station, Controls.button("Run again", this::start));
        tab.refreshOn(
                series.shown(),
                layout.valueProperty(),
                channel.station(),
                channel.component(),
                context.document().modelProperty());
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
        context.shell().showTab(Workspace.STUDY, tab.tab());
        series.start("Shot series");
    }
}
