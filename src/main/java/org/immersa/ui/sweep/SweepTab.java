package org.immersa.ui.sweep;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Subject;
import org.immersa.model.Surfaces;
import org.immersa.plot.Graph;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Plot;
import org.immersa.ui.traces.Channel;
import org.jspecify.annotations.Nullable;

/** The form of a sweep, beside its misfits and traces as they arrive. */
final class SweepTab {
    /** In place of a shape's index. */
    private static final int WHOLE_MODEL = -1;

    private final Context context;
    private final Channel channel;
    private final ComboBox<Integer> shape;
    private final List<RangeRow> ranges =
            List.of(new RangeRow("sweep-first", false), new RangeRow("sweep-second", true));
    private final Label chosenText = Controls.paragraph("");
    private final Button export;
    private final Plot map;
    private final Plot traces;
    private final Lane lane;
    private final Tab tab;
    private final SweepRuns sweeper;
    private final ObservableValue<@Nullable Swept> results;

    /** The variant that the user has clicked; negative for the best one. */
    private int clicked = -1;

    SweepTab(Context context) {
        this.context = context;
        channel = new Channel(context);
        sweeper = new SweepRuns(context, this::refresh);
        results = sweeper.results();
        results.addListener((source, before, now) -> clicked = -1);
        export = Controls.button("Export…", () -> sweeper.export(Optional.empty()));
        lane = context.tasks().lane();
        shape = Controls.choice(
                "A shape, or the model for any other number",
                index -> index == WHOLE_MODEL
                        ? "Model"
                        : index < context.model().shapes().size()
                                ? Parts.name(context.model(), new Subject(Subject.Kind.SHAPE, index))
                                : "");
        shape.valueProperty().addListener((source, before, now) -> offerRanges());
        shape.setStyle("-fx-pref-width: 8em;");
        map = new Plot(context.display().look());
        map.setId("misfits");
        map.setOnPick((x, y) -> Optional.ofNullable(results.getValue()).ifPresent(shown -> {
            clicked = new SweepCharts(shown).nearest(x, y);
            refresh();
        }));
        traces = context.timePlot();
        HBox upper = new HBox(form(), map);
        HBox.setHgrow(map, Priority.ALWAYS);
        List.of(upper, traces).forEach(node -> VBox.setVgrow(node, Priority.ALWAYS));
        tab = new Tab("Sweep", new VBox(upper, traces));
        Stream.<ObservableValue<?>>of(channel.station(), channel.component(), results)
                .forEach(input -> input.addListener((source, before, now) -> refresh()));

        context.results().finished().addListener((source, before, now) -> offerShapes());
        context.document().modelProperty().addListener((source, before, now) -> describeChosen());
        refresh();
    }

    void show() {
        offerShapes();
        context.document().selection().stream()
                .filter(subject ->
                        subject.kind() == Subject.Kind.SHAPE && shape.getItems().contains(subject.index()))
                .findFirst()
                .ifPresent(subject -> shape.setValue(subject.index()));
        offerRanges();
        context.shell().showTab(Workspace.STUDY, tab);
    }

    private Node form() {
        Button run = Controls.button("Run sweep", this::run);
        run.setId("run-sweep");
        run.getStyleClass().add(Styles.ACCENT);
        run.disableProperty().bind(shape.valueProperty().isNull());
        Button use = Controls.button("Use it", this::useChosen);
        use.setId("use-variant");
        Controls.explain(use, "Give the model the chosen variant's values");
        use.disableProperty().bind(sweeper.results().isNull());
        export.setId("export-sweep");
        Controls.explain(export, "Write every variant's traces, and the table of misfits, as CSV");
        GridPane grid = new GridPane();
        grid.getStyleClass().add("ranges");
        grid.addRow(
                0,
                new Label("Of"),
                shape,
                Controls.label("from", "muted"),
                Controls.label("to", "muted"),
                new Label(),
                Controls.label("values", "muted"));
        ranges.get(0).addTo(grid, "vary");
        ranges.get(1).addTo(grid, "and");
        grid.getChildren().stream()
                .filter(Label.class::isInstance)
                .forEach(label -> ((Label) label).setMinWidth(Region.USE_PREF_SIZE));
        List<ComboBox<String>> boxes = List.of(channel.stationBox(), channel.componentBox());
        boxes.forEach(box -> box.setStyle("-fx-pref-width: 6.5em;"));
        chosenText.setId("chosen-variant");
        chosenText.setPrefWidth(100);
        chosenText.setMaxWidth(Double.MAX_VALUE);
        VBox form = new VBox(
                6,
                grid,
                Controls.row(run, use, export),
                Controls.row(new Label("Show"), boxes.get(0), boxes.get(1)),
                chosenText);
        form.getStyleClass().add("padded");
        ScrollPane scroll = Controls.scrolling(form);
        scroll.setMinWidth(Region.USE_PREF_SIZE);
        return scroll;
    }

    private void offerShapes() {
        Take take = context.results().finished().get();
        if (take != null && take.model().equals(context.model())) {
            Model model = take.model();
            // Shapes inside S_rec come first, since their variants are the cheap ones.
            Predicate<Geometry> interior = Surfaces.inside(model);
            Stream<Integer> shapes = IntStream.range(0, model.shapes().size())
                    .filter(k -> !model.shapes().get(k).hidden())
                    .boxed()
                    .sorted(Comparator.comparing(
                            k -> !interior.test(model.shapes().get(k).geometry())));
            Controls.offer(shape, Stream.concat(shapes, Stream.of(WHOLE_MODEL)).toList());
        }
    }

    private void offerRanges() {
        Take take = context.results().finished().get();
        Integer index = shape.getValue();
        if (take != null && index != null && index < take.model().shapes().size()) {
            ranges.forEach(range ->
                    range.offer(take.model(), index == WHOLE_MODEL ? KeyPath.of() : KeyPath.of("shapes", index)));
        }
    }

    private void run() {
        context.shell().notices().clearWarnings();
        try {
            sweeper.start(
                    ranges.stream().flatMap(range -> range.variation().stream()).toList());
        } catch (BadInputException e) {
            context.shell().notices().failure(e);
        }
    }

    private int chosen(Swept shown) {
        return clicked >= 0 ? clicked : shown.table().best();
    }

    private void refresh() {
        Swept shown = results.getValue();
        export.setDisable(shown == null || !shown.results().isComplete());
        if (shown == null) {
            map.show(
                    Graph.message(
                            "Varies a shape or any other number of the model, and maps the misfit of its traces against the pinned result, or else against the model as drawn."));
            traces.show(Graph.message(""));
            chosenText.setText("");
            return;
        }
        int chosen = chosen(shown);
        String station = channel.station().get();
        String component = channel.component().get();
        describeChosen();
        SweepCharts charts = new SweepCharts(shown);
        lane.submit(() -> List.of(charts.map(chosen), charts.traces(chosen, station, component)), made -> {
            if (shown.equals(results.getValue())) {
                map.show(made.get(0));
                traces.show(made.get(1));
            }
        });
    }

    private void describeChosen() {
        Swept shown = results.getValue();
        if (shown != null) {
            boolean edited = shown.isOutdatedBy(context.model());
            chosenText.setText((clicked < 0 ? "Best: " : "Chosen: ")
                    + new SweepCharts(shown).describe(chosen(shown))
                    + (edited ? ". The model has been edited since this sweep." : ""));
        }
    }

    private void useChosen() {
        Swept shown = results.getValue();
        shown.use(context, chosen(shown));
    }
}
