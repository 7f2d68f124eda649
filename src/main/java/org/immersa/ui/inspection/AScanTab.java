package org.immersa.ui.inspection;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.immersa.model.Transducer;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Plot;
import org.jspecify.annotations.Nullable;

/** A transducer's trace as a flaw detector shows it. It follows every run, those of a drag included. */
final class AScanTab {
    private final Context context;
    private final Tab tab;
    private final Plot plot;
    private final Lane lane;
    private final ComboBox<String> station = Controls.choice("The transducer or the element", Function.identity());
    private final ComboBox<AScanChart.Form> form =
            Controls.choice("The signal, its envelope, or that in dB", each -> each.label);
    private final Label readout = Controls.paragraph("");
    /** Null until the user has moved it. */
    private AScanChart.@Nullable Gate chosen;

    private AScanChart.@Nullable Gate shown;
    /** The gate and the time at which a drag began; null between drags. */
    private AScanChart.@Nullable Gate grabbed;

    private double grip;

    AScanTab(Context context) {
        this.context = context;
        lane = context.tasks().lane();
        plot = context.timePlot();
        plot.setId("a-scan");
        plot.setOnPick(this::drag);
        plot.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> grabbed = null);
        readout.setId("gate-readout");
        Controls.offer(form, List.of(AScanChart.Form.values()));
        VBox controls = new VBox(station, form, readout);
        controls.getStyleClass().add("plot-controls");
        BorderPane pane = new BorderPane(plot);
        pane.setLeft(ImageTab.column(controls));
        tab = new Tab("A-scan", pane);
        tab.setClosable(false);
        Stream.<ObservableValue<?>>of(
                        tab.selectedProperty(),
                        context.results().finished(),
                        station.valueProperty(),
                        form.valueProperty())
                .forEach(input -> input.addListener((source, before, now) -> refresh()));
        context.document().modelProperty().addListener((source, before, now) -> {
            if (context.isOutdated() != plot.graph().note().equals("outdated")) {
                refresh();
            }
        });
        context.document().onOpen(() -> chosen = null);
    }

    Tab tab() {
        return tab;
    }

    private void drag(double time, double height) {
        if (grabbed == null) {
            grabbed = shown;
            grip = time;
        }
        if (grabbed != null) {
            chosen = grabbed.dragged(
                    grip,
                    time,
                    AScanChart.level(form.getValue(), height),
                    plot.graph().x().range().to());
            refresh();
        }
    }

    private void refresh() {
        Result result = context.results().result().orElse(null);
        if (!tab.isSelected()) {
            return;
        }
        List<String> transducers = result == null
                ? List.of()
                : Transducer.in(result.model()).stream().map(Transducer::nameOf).toList();
        Controls.offer(
                station,
                result == null
                        ? List.of()
                        : result.traces().stations().stream()
                                .map(Traces.Station::name)
                                .filter(name -> transducers.contains(name)
                                        || transducers.contains(name.replaceFirst("-\\d+$", "")))
                                .toList());
        Controls.show(station, station.getItems().size() > 1);
        String name = Objects.requireNonNullElse(station.getValue(), "");
        AScanChart.Form wanted = form.getValue();
        AScanChart.Gate gate = chosen;
        boolean outdated = context.isOutdated();
        lane.submit(
                () -> result == null || name.isEmpty()
                        ? AScanChart.message("The A-scan appears once the model has run.")
                        : AScanChart.of(result, name, wanted, gate),
                made -> {
                    shown = made.gate();
                    plot.show(outdated && !made.chart().isBlank() ? made.chart().noting("outdated") : made.chart());
                    readout.setText(made.readout());
                });
    }
}
