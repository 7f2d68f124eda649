package org.immersa.ui.sweep;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.immersa.model.BadInputException;
import org.immersa.model.Gate;
import org.immersa.model.Population;
import org.immersa.model.Subject;
import org.immersa.model.Units;
import org.immersa.plot.Graph;
import org.immersa.study.detection.Flaws.Flaw;
import org.immersa.study.detection.Pod;
import org.immersa.study.detection.PodOptions;
import org.immersa.study.detection.PodOptions.Scale;
import org.immersa.study.job.Variation;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.plot.Plot;
import org.jspecify.annotations.Nullable;

/** Sweeps a model's random flaws. Each lands on a plot of response against size, and the detection curve is fitted as they come. */
final class DetectionTab {
    /** A press within so many pixels of the threshold takes hold of it, unless it is on a flaw. */
    private static final double GRIP = 7;

    private static final double DOT = 4;

    /** The first threshold, against the reference's echo. */
    private static final double USUAL_DECIBELS = -6;

    private final Context context;
    private final SweepRuns sweeper;
    private final PopulationForm form;
    private final FlawView flawView;
    private final ToggleButton showForm = new ToggleButton("Flaws");
    private final ComboBox<String> size;
    private final ComboBox<Gate> measure = Controls.choice("The measure that is the response", Gate::name);
    private final ComboBox<Boolean> asHits =
            Controls.choice("What the curve is fitted to", hits -> hits ? "hits and misses" : "responses");
    private final TextField thresholdField =
            PopulationForm.field("threshold", "The least response that counts as a hit. Drag its line on the plot too");
    private final Label thresholdUnit = Controls.label("", "muted");
    private final Button export;
    private final Button largestMiss = Controls.button("Largest miss", this::chooseLargestMiss);
    private final Label summary = Controls.paragraph("", "panel-title");
    private final Label doubts = Controls.paragraph("", "muted");
    private final Tooltip doubtsInFull = Controls.tooltip("");
    private final Plot responses;
    private final Plot curve;
    private final Lane lane;
    private final Tab tab;
    private @Nullable DetectionCharts charts;
    private double threshold;
    private boolean dragging;

    DetectionTab(Context context) {
        this.context = context;
        sweeper = new SweepRuns(context, this::refresh);
        size = Controls.choice("What counts as the flaw's size", path -> {
            Swept swept = sweeper.results().getValue();
            return Parts.phrase(swept == null ? context.model() : swept.drawn(), path);
        });
        form = new PopulationForm(context.model());
        flawView = new FlawView(context);
        lane = context.tasks().lane();
        export = Controls.button("Export…", () -> sweeper.export(shown().flatMap(DetectionCharts::pod)));
        responses = new Plot(context.display().look());
        responses.setId("responses");
        responses.addEventHandler(MouseEvent.MOUSE_PRESSED, this::press);
        responses.addEventHandler(MouseEvent.MOUSE_DRAGGED, this::drag);
        responses.setOnMouseMoved(event -> responses.setCursor(grips(event) ? Cursor.V_RESIZE : Cursor.DEFAULT));
        curve = new Plot(context.display().look());
        curve.setId("pod-curve");
        tab = new Tab("Detection curve", layOut());
        sweeper.results().addListener((source, before, now) -> begin(now));
        measure.valueProperty().addListener((source, before, now) -> resetThreshold());
        Stream.<ObservableValue<?>>of(size.valueProperty(), asHits.valueProperty(), tab.selectedProperty())
                .forEach(input -> input.addListener((source, before, now) -> refresh()));
        thresholdField.setOnAction(event -> readThreshold());
        thresholdField.focusedProperty().addListener((source, before, now) -> readThreshold());
        context.document().modelProperty().addListener((source, before, now) -> {
            // The form's choices of keys and receivers must follow the model, but typing survives a move of a shape.
            if (context.shell().hasTab(tab)
                    && (!Objects.equals(before.variants(), now.variants())
                            || before.shapes().size() != now.shapes().size())) {
                form.show(now, List.of());
            }
            describe();
        });
        tab.selectedProperty().addListener((source, before, now) -> flawView.setSeen(now));
        begin(null);
    }

    private Node layOut() {
        Button run = Controls.button("Run", this::run);
        run.setId("run-detection");
        run.getStyleClass().add(Styles.ACCENT);
        showForm.setId("show-flaws");
        Controls.explain(showForm, "Show what is drawn for each flaw, and the gate");
        export.setId("export-detection");
        Controls.explain(export, "Write the table, the traces and the curve");
        largestMiss.setId("largest-miss");
        Controls.explain(largestMiss, "Choose the largest flaw whose response is under the threshold");
        asHits.setId("fit-to");
        Controls.offer(asHits, List.of(false, true));
        FlowPane bar = new FlowPane(
                12,
                4,
                Controls.row(run, showForm, export),
                Controls.row(new Label("Fit"), asHits, measure, new Label("against"), size),
                Controls.row(new Label("Threshold"), thresholdField, thresholdUnit));
        bar.getStyleClass().add("padded");
        ScrollPane fields = Controls.scrolling(form.node());
        fields.visibleProperty().bind(showForm.selectedProperty());
        fields.managedProperty().bind(showForm.selectedProperty());
        fields.minHeightProperty()
                .bind(form.node().heightProperty().map(height -> Math.min(260, height.doubleValue() + 2)));
        HBox plots = new HBox(responses, curve);
        VBox words = new VBox(2, summary, doubts);
        doubtsInFull.textProperty().bind(doubts.textProperty());
        summary.setId("pod-summary");
        doubts.setId("pod-doubts");
        largestMiss.setMinWidth(Region.USE_PREF_SIZE);
        HBox verdict = Controls.row(words, largestMiss);
        verdict.getStyleClass().add("padded");
        // A verdict that grew and shrank with its doubts would move the plots under the pointer.
        doubts.setStyle("-fx-min-height: 2.8em; -fx-pref-height: 2.8em; -fx-alignment: top-left;");
        Stream.of(responses, curve, words).forEach(node -> HBox.setHgrow(node, Priority.ALWAYS));
        Stream.of(plots, flawView.node()).forEach(node -> VBox.setVgrow(node, Priority.ALWAYS));
        plots.setPrefHeight(220);
        flawView.node().visibleProperty().bind(showForm.selectedProperty().not().and(flawView.hasFlaw()));
        flawView.node().managedProperty().bind(flawView.node().visibleProperty());
        return new VBox(bar, fields, plots, verdict, flawView.node());
    }

    /** A model that already says what to measure starts at once. */
    void show() {
        boolean fresh = sweeper.results().get() == null && !sweeper.isRunning();
        if (fresh || !context.shell().hasTab(tab)) {
            form.show(
                    context.model(),
                    context.document().selection().stream()
                            .filter(subject -> subject.kind() == Subject.Kind.SHAPE)
                            .map(Subject::index)
                            .toList());
            showForm.setSelected(fresh);
        }
        context.shell().showTab(Workspace.STUDY, tab);
        if (fresh && !Population.of(context.model()).measures().isEmpty()) {
            run();
        }
    }

    private void run() {
        context.shell().notices().clearWarnings();
        try {
            Population population = form.population();
            if (population.measures().stream().noneMatch(DetectionTab::isResponse)) {
                throw new BadInputException(
                        "no measure is a peak or in decibels, but a detection curve needs one. Add one to the model file.");
            }
            context.document().edit("Set the variants", model -> model.withVariants(population));
            sweeper.start(List.of());
        } catch (BadInputException e) {
            context.shell().notices().failure(e);
        }
    }

    private static boolean isResponse(Gate gate) {
        return gate.quantity() == Gate.Quantity.PEAK || gate.quantity() == Gate.Quantity.DECIBELS;
    }

    private void begin(@Nullable Swept swept) {
        charts = null;
        flawView.clear();
        showForm.setSelected(swept == null);
        Controls.offer(
                size,
                swept == null
                        ? List.of()
                        : swept.sweep().variations().stream()
                                .filter(variation -> !variation.isNamed())
                                .map(Variation::label)
                                .toList());
        Controls.offer(
                measure,
                swept == null
                        ? List.of()
                        : swept.sweep().measures().stream()
                                .filter(DetectionTab::isResponse)
                                .toList());
        Controls.show(measure, measure.getItems().size() > 1);
        Stream.of(size, asHits, thresholdField).forEach(control -> control.setDisable(swept == null));
        refresh();
    }

    private void resetThreshold() {
        Swept swept = sweeper.results().get();
        Gate gate = measure.getValue();
        if (swept != null && gate != null && swept.sweep().measures().contains(gate)) {
            double echo = swept.table()
                    .referenceEchoes()
                    .get(swept.sweep().measures().indexOf(gate))
                    .peak();
            setThreshold(
                    gate.quantity() == Gate.Quantity.DECIBELS
                            ? USUAL_DECIBELS
                            : echo * Math.pow(10, USUAL_DECIBELS / 20));
        }
    }

    private ShownUnit unit() {
        Swept swept = sweeper.results().get();
        Gate gate = measure.getValue();
        return ShownUnit.plain(
                swept == null || gate == null || !swept.sweep().measures().contains(gate)
                        ? ""
                        : swept.table().unit(gate.name()));
    }

    private void setThreshold(double value) {
        threshold = Double.parseDouble(Units.plain(value, 3));
        thresholdField.setText(Units.plain(threshold));
        thresholdUnit.setText(unit().symbol());
        refresh();
    }

    private void readThreshold() {
        try {
            threshold = thresholdField.getText().isBlank() ? threshold : unit().parse(thresholdField.getText());
            refresh();
        } catch (BadInputException e) {
            context.shell().notices().failure(e);
        }
    }

    private void refresh() {
        Swept swept = sweeper.results().get();
        Gate gate = measure.getValue();
        // While a new sweep's choices are being offered, the boxes may still hold the last one's.
        if (swept == null
                || gate == null
                || size.getValue() == null
                || !swept.sweep().columns().containsAll(List.of(gate.name(), size.getValue()))) {
            responses.show(Graph.message(
                    "Draws many flaws at random, runs each, and plots its echo against its size. Press Run."));
            curve.show(
                    Graph.message(
                            "The curve gives the probability that a flaw of each size is found. In two dimensions it holds for long flaws only."));
            describe();
        } else if (tab.isSelected()) {
            // An echo's height grows as a power of the size, so its logarithm is what lies on a line.
            PodOptions options = new PodOptions(
                    size.getValue(),
                    gate.name(),
                    null,
                    threshold,
                    null,
                    null,
                    DetectionCharts.sizes(swept, size.getValue()).from() > 0 ? Scale.LOG : Scale.LINEAR,
                    gate.quantity() == Gate.Quantity.PEAK && threshold > 0 ? Scale.LOG : Scale.LINEAR,
                    asHits.getValue(),
                    PodOptions.Link.LOGIT);
            lane.submit(() -> new DetectionCharts(swept, options), made -> {
                if (swept.equals(sweeper.results().get())) {
                    charts = made;
                    curve.show(made.curve());
                    choose(flawView.chosen());
                }
            });
        }
    }

    private Optional<DetectionCharts> shown() {
        return Optional.ofNullable(charts);
    }

    private void choose(int variant) {
        shown().ifPresent(now -> {
            responses.show(now.responses(variant));
            now.flaw(variant).ifPresent(flaw -> flawView.show(now, flaw));
        });
        describe();
    }

    private void chooseLargestMiss() {
        showForm.setSelected(false);
        shown().flatMap(DetectionCharts::largestMiss).ifPresent(flaw -> choose(flaw.number() - 1));
    }

    private void describe() {
        DetectionCharts now = charts;
        export.setDisable(now == null || !now.swept().results().isComplete());
        largestMiss.setDisable(shown().flatMap(DetectionCharts::largestMiss).isEmpty());
        if (now == null) {
            summary.setText("");
            doubts.setText("");
            return;
        }
        Swept swept = now.swept();
        int failed = swept.table().failed().length;
        summary.setText((swept.results().isComplete() ? "" : swept.table().ended() + " of ")
                + swept.sweep().size() + " flaws"
                + (failed > 0 ? ", " + failed + " not run" : "")
                + now.pod().map(Pod::summary).map(text -> ":  " + text).orElse(""));
        doubts.setText((swept.isOutdatedBy(context.model()) ? "The model has been edited since this sweep. " : "")
                + (now.doubts().isEmpty()
                                || (sweeper.isRunning() && !swept.results().isComplete())
                        ? "Drag the threshold's line. Click a point to see that flaw's echo and its waves."
                        : String.join(" ", now.doubts())));
        doubts.setTooltip(now.doubts().isEmpty() ? null : doubtsInFull);
    }

    private boolean grips(MouseEvent event) {
        return shown().filter(now -> Math.abs(now.row(responses.area(), threshold) - event.getY()) < GRIP
                        && flawAt(now, event, DOT).isEmpty())
                .isPresent();
    }

    private Optional<Flaw> flawAt(DetectionCharts now, MouseEvent event, double pixels) {
        return now.nearest(responses.area(), event.getX(), event.getY())
                .filter(flaw -> now.distance(flaw, responses.area(), event.getX(), event.getY()) < pixels);
    }

    private void press(MouseEvent event) {
        dragging = event.isPrimaryButtonDown() && grips(event);
        if (event.isPrimaryButtonDown() && !dragging) {
            shown().flatMap(now -> flawAt(now, event, 3 * GRIP)).ifPresent(flaw -> {
                showForm.setSelected(false);
                choose(flaw.number() - 1);
            });
        }
    }

    private void drag(MouseEvent event) {
        if (dragging) {
            shown().ifPresent(now -> setThreshold(now.responseAt(responses.area(), event.getY())));
        }
    }
}
