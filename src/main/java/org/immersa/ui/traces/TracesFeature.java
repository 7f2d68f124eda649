package org.immersa.ui.traces;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Tab;
import org.immersa.model.Model;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Transducer;
import org.immersa.plot.Graph;
import org.immersa.signal.Gain;
import org.immersa.ui.context.ChartTab;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Words;
import org.immersa.ui.plot.Plot;

/** The standard plot tabs. */
public final class TracesFeature implements Feature {
    @Override
    public void install(Context context) {
        Channel channel = new Channel(context, true);
        ComboBox<TraceCharts.Form> form = choice("The signal, its envelope, or that in dB", TraceCharts.Form.values());
        form.setId("trace-form");
        ChartTab traces = tab(context, channel, "Traces", context.timePlot(), () -> {
            TraceCharts.Form chosen = form.getValue();
            return inputs -> TraceCharts.trace(inputs, chosen);
        });
        CheckBox residual = new CheckBox("Difference");
        residual.selectedProperty().bindBidirectional(context.display().magnified());
        residual.visibleProperty()
                .bind(context.document()
                        .modelProperty()
                        .map(model -> model.immersion() != null || model.compareWith() != null));
        Controls.explain(residual, "The second run minus the first, magnified until it shows");
        traces.controls().addAll(channel.stationBox(), channel.componentBox(), form, residual);
        traces.refreshOn(form.valueProperty());
        traces.refreshOn(context.display().sampler());
        context.display().sampler().addListener((source, before, now) -> {
            if (before == null && !context.isInTank()) {
                context.shell().showTab(Workspace.MODEL, traces.tab());
            }
        });

        ComboBox<GatherChart.Style> style = choice("How to draw the gather", GatherChart.Style.values());
        ComboBox<GatherChart.Content> content = choice(
                "The traces, the residual between the two runs, or the change since the pin",
                GatherChart.Content.values());
        ComboBox<Gain> gain = Controls.choice("Lifts late and far arrivals", Gain::label);
        Controls.offer(gain, List.of(Gain.values()));
        gain.setId("gather-gain");
        context.document()
                .onOpen(() -> Stream.<ComboBox<?>>of(form, content, gain)
                        .forEach(box -> box.getSelectionModel().selectFirst()));
        ChartTab gather = tab(context, channel, "Gather", context.timePlot(), () -> {
            GatherChart.Style chosenStyle = style.getValue();
            GatherChart.Content chosenContent = content.getValue();
            Gain chosenGain = gain.getValue();
            return inputs -> GatherChart.of(inputs, chosenStyle, chosenContent, chosenGain);
        });
        gather.controls().addAll(channel.componentBox(), style, content, gain);
        gather.refreshOn(style.valueProperty(), content.valueProperty(), gain.valueProperty());

        ChartTab spectrum =
                tab(context, channel, "Spectrum", new Plot(context.display().look()), () -> TraceCharts::spectrum);
        spectrum.controls().addAll(channel.stationBox(), channel.componentBox());
        spectrum.refreshOn(context.display().sampler());
        ChartTab error = tab(context, channel, "Error in time", context.timePlot(), () -> HistoryCharts::error);
        error.controls().add(channel.componentBox());
        ChartTab energy = tab(
                context,
                channel,
                "Energy",
                context.timePlot(),
                () -> inputs -> HistoryCharts.energy(Objects.requireNonNullElse(inputs.filmed(), inputs.take())));

        Tab green = new GreenTab(context, channel).tab();
        List<Tab> tabs = List.of(traces.tab(), gather.tab(), spectrum.tab(), error.tab(), energy.tab(), green);
        List<Command> commands = new ArrayList<>();
        for (Tab tab : tabs) {

            commands.add(new Command(
                            "plot-" + commands.size(),
                            tab.getText(),
                            () -> context.shell().showTab(Workspace.MODEL, tab))
                    .shortcut("Alt+" + (commands.size() + 1)));
        }
        for (ChartTab always : List.of(traces, spectrum)) {
            always.tab().setClosable(false);
            context.shell().addTab(Workspace.MODEL, always.tab());
        }
        showWhile(context, gather.tab(), context.document().modelProperty().map(TracesFeature::hasSpread));
        // These are about the method, and so go with the view that shows it.
        List.of(error.tab(), energy.tab(), green).forEach(tab -> showWhile(context, tab, context.compared()));
        context.commands().add("View/Plot", commands.toArray(Command[]::new));
        addBeams(context, channel);
    }

    /** A tab that comes and goes with a condition. Its command still brings it at any time. */
    private static void showWhile(Context context, Tab tab, ObservableValue<Boolean> applies) {
        Consumer<Boolean> follow = now -> {
            tab.setClosable(!now);
            if (now) {
                context.shell().addTab(Workspace.MODEL, tab);
            } else {
                context.shell().removeTab(tab);
            }
        };
        applies.addListener((source, before, now) -> follow.accept(now));
        follow.accept(applies.getValue());
    }

    /** Whether there are several receivers to lay side by side. */
    private static boolean hasSpread(Model model) {
        return model.receivers().size() > 1
                || model.receivers().stream().anyMatch(receiver -> !(receiver instanceof Receiver.Single))
                || !Transducer.in(model).isEmpty();
    }

    /** Its tab comes and goes with the results that have beams. */
    private static void addBeams(Context context, Channel channel) {
        ChartTab beams =
                tab(context, channel, "Beams", new Plot(context.display().look()), () -> BeamChart::of);
        beams.controls().add(channel.componentBox());
        beams.tab().setClosable(false);
        context.results().finished().addListener((source, before, now) -> {
            if (context.results().result().flatMap(BeamChart::beams).isEmpty()) {
                context.shell().removeTab(beams.tab());
            } else if (!context.shell().hasTab(beams.tab())) {
                context.shell().offerTab(Workspace.MODEL, beams.tab());
            }
        });
    }

    private static ChartTab tab(
            Context context, Channel channel, String title, Plot plot, Supplier<Function<Inputs, Graph>> maker) {
        plot.setId(title.toLowerCase(Locale.ROOT).replace(' ', '-'));
        ChartTab tab = new ChartTab(context, title, plot, () -> Inputs.chart(context, channel, maker.get()));
        tab.refreshOn(channel.station(), channel.component(), context.lit());
        context.document().modelProperty().addListener((source, before, now) -> {
            if (context.isOutdated() != plot.graph().note().equals("outdated")) {
                tab.refresh();
            }
        });
        return tab;
    }

    private static <E extends Enum<E>> ComboBox<E> choice(String help, E[] values) {
        ComboBox<E> box = Controls.choice(help, value -> Words.of(Schema.choiceName(value)));
        Controls.offer(box, List.of(values));
        return box;
    }
}
