package org.immersa.ui.traces;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.Observable;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.ComboBox;
import org.immersa.model.Receiver;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** The receiver and the component that the plots show. They share the choice, and each has boxes of its own for it. */
public final class Channel {
    /** Stands among the receivers' names while there is a sampler. */
    static final String SAMPLER = "the sampler";

    private final ObservableList<String> stations = FXCollections.observableArrayList();
    private final ObservableList<String> components = FXCollections.observableArrayList();
    private final StringProperty station = new SimpleStringProperty("");
    private final StringProperty component = new SimpleStringProperty("");
    private final Context context;
    private final boolean withSampler;
    private boolean offering;

    /** It follows the field in the panels and the selected receiver. */
    public Channel(Context context) {
        this(context, false);
    }

    Channel(Context context, boolean withSampler) {
        this.withSampler = withSampler;
        this.context = context;
        context.results().finished().addListener((source, before, now) -> offer());
        context.display().field().addListener((source, before, now) -> choose(component, components, now));
        context.document().onOpen(() -> {
            stations.clear();
            components.clear();
            station.set("");
            component.set("");
        });
        context.display().sampler().addListener((source, before, now) -> {
            offer();
            choose(station, stations, SAMPLER);
        });
        context.document().selectionProperty().addListener((source, before, now) -> {
            if (now.size() == 1 && Parts.get(context.model(), now.get(0)) instanceof Receiver receiver) {
                choose(
                        station,
                        stations,
                        stations.contains(receiver.name()) ? receiver.name() : receiver.name() + "-1");
            }
        });
        offer();
    }

    public StringProperty station() {
        return station;
    }

    public StringProperty component() {
        return component;
    }

    public ComboBox<String> stationBox() {
        return box("Receiver", Function.identity(), stations, station);
    }

    public ComboBox<String> componentBox() {
        return box("Component", Words::of, components, component);
    }

    /** The place of a name among some traces' stations; the first if it is not there. */
    public static int stationIndex(Traces traces, String name) {
        return Math.max(
                0, traces.stations().stream().map(Traces.Station::name).toList().indexOf(name));
    }

    public static int componentIndex(Traces traces, String name) {
        return Math.max(
                0,
                traces.components().stream()
                        .map(Traces.Component::name)
                        .toList()
                        .indexOf(name));
    }

    private ComboBox<String> box(
            String help, Function<String, String> title, ObservableList<String> names, StringProperty chosen) {
        ComboBox<String> box = Controls.choice(help, title);
        box.setItems(names);
        box.setPromptText(help);
        box.setValue(chosen.get());
        box.valueProperty().addListener((source, before, now) -> {
            if (!offering && now != null) {
                chosen.set(now);
            }
        });
        chosen.addListener((source, before, now) -> box.setValue(now));
        names.addListener((Observable list) -> Platform.runLater(() -> box.setValue(chosen.get())));
        return box;
    }

    private void offer() {
        Traces traces = context.results().result().map(Result::traces).orElse(null);
        if (traces == null) {
            return;
        }
        Stream<String> sampler = Stream.ofNullable(context.display().sampler().get())
                .filter(point -> withSampler)
                .map(point -> SAMPLER);
        offer(
                stations,
                station,
                Stream.concat(sampler, traces.stations().stream().map(Traces.Station::name))
                        .toList(),
                "");
        offer(
                components,
                component,
                traces.components().stream().map(Traces.Component::name).toList(),
                context.display().field().get());
    }

    private void offer(ObservableList<String> names, StringProperty chosen, List<String> latest, String preferred) {
        if (!names.equals(latest)) {
            offering = true;
            names.setAll(latest);
            offering = false;
            if (!latest.contains(chosen.get())) {
                chosen.set(latest.contains(preferred) ? preferred : latest.isEmpty() ? "" : latest.get(0));
            }
        }
    }

    private static void choose(StringProperty chosen, List<String> names, @Nullable String name) {
        if (names.contains(name)) {
            chosen.set(name);
        }
    }
}
