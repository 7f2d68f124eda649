package org.immersa.ui.analysis;

import java.util.Objects;
import java.util.Optional;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Tab;
import org.immersa.plot.Graph;
import org.immersa.study.run.Result;
import org.immersa.ui.context.ChartTab;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Words;
import org.immersa.ui.plot.Plot;

/** The tab of {@link DispersionChart}, with its choice of receivers and component. */
final class DispersionTab {
    private final ComboBox<String> spread = Controls.choice("The receivers that make the image", name -> name);
    private final ComboBox<String> component = Controls.choice("The component that makes the image", Words::of);
    private final CheckBox group = new CheckBox("Group");
    private final CheckBox phase = new CheckBox("Phase");
    private final ChartTab chart;

    DispersionTab(Context context) {
        Plot plot = new Plot(context.display().look());
        plot.setId("dispersion-plot");
        phase.setSelected(true);
        group.setSelected(true);
        offer(context);
        context.results().finished().addListener((source, before, now) -> offer(context));
        chart = new ChartTab(context, "Dispersion", plot, () -> {
            Optional<Result> result = context.results().result();
            DispersionChart.Choice choice = new DispersionChart.Choice(
                    Objects.requireNonNullElse(spread.getValue(), ""),
                    Objects.requireNonNullElse(component.getValue(), ""),
                    phase.isSelected(),
                    group.isSelected(),
                    context.display().colourMap());
            return () -> result.map(found -> DispersionChart.of(found, choice))
                    .orElse(Graph.message("Run the model to see its dispersion."));
        });
        chart.controls().addAll(spread, component, phase, group);
        chart.refreshOn(
                spread.valueProperty(), component.valueProperty(), phase.selectedProperty(), group.selectedProperty());
    }

    Tab tab() {
        return chart.tab();
    }

    private void offer(Context context) {
        context.results().result().ifPresent(result -> {
            Controls.offer(spread, DispersionChart.spreads(result.model()));
            Controls.offer(component, DispersionChart.components(result));
            Controls.show(spread, spread.getItems().size() > 1);
        });
    }
}
