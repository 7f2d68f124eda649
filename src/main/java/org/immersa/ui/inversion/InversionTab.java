package org.immersa.ui.inversion;

import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.control.Tab;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.immersa.inversion.Explanation;
import org.immersa.inversion.FreeNumber;
import org.immersa.inversion.Inversion;
import org.immersa.inversion.InversionOptions;
import org.immersa.inversion.Iterate;
import org.immersa.inversion.Outcome;
import org.immersa.inversion.Request;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Time;
import org.immersa.model.Validation;
import org.immersa.plot.Axis;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Range;
import org.immersa.signal.Analytic;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.inversion.DataChoice.Origin;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.look.Words;
import org.immersa.ui.plot.Plot;
import org.jspecify.annotations.Nullable;

/** The form of an inversion, beside its misfit and its traces as they change. */
final class InversionTab {
    private final Context context;
    private final InversionRun run;
    private final Lane checks;
    private final Unknowns unknowns = new Unknowns();
    private final DataChoice observed;
    private final DataChoice baseline;
    private final ObjectProperty<InversionOptions> options = new SimpleObjectProperty<>(InversionOptions.DEFAULT);
    private final ComboBox<String> trace = Controls.choice("The trace to show", Function.identity());
    private final ComboBox<String> property = Controls.choice("The property to show", Words::of);
    private final Slider iteration = new Slider(0, 1, 0);
    private final Label status = Controls.paragraph("", "panel-title");
    private final Label verdict = Controls.paragraph("");
    private final Plot misfit;
    private final Plot traces;
    private final Tab tab;
    /** The shapes of the iterate that was last accepted, which are no edit of the user's. */
    private List<Shape> accepted = List.of();

    InversionTab(Context context) {
        this.context = context;
        run = new InversionRun(context);
        checks = context.tasks().lane();
        observed = new DataChoice(
                context,
                "observed",
                "Data",
                "The traces to be explained",
                List.of(Origin.PINNED, Origin.HIDDEN, Origin.FILE));
        baseline = new DataChoice(
                context,
                "baseline",
                "Baseline",
                "An earlier survey. The difference of the two is then fitted",
                List.of(Origin.NONE, Origin.PINNED, Origin.FILE));
        misfit = new Plot(context.display().look());
        misfit.setId("inversion-misfit");
        misfit.setPrefSize(300, 100);
        misfit.setOnPick((number, value) -> iteration.setValue(Math.rint(number)));
        traces = context.timePlot();
        traces.setId("inversion-traces");
        traces.setPrefSize(300, 160);
        tab = new Tab("Invert", layout());
        tab.setOnClosed(event -> run.clear());
        Stream.<Observable>of(run.history, run.shown, run.outcome, run.running, trace.valueProperty())
                .forEach(input -> input.addListener(unused -> refresh()));
        run.previews.addListener((source, before, now) -> {
            Controls.offer(trace, now.stream().map(Inversion.Preview::name).toList());
            Controls.offer(property, now.isEmpty() ? List.of() : run.request().image());
            Controls.show(property, property.getItems().size() > 1);
        });
        property.valueProperty().addListener((source, before, now) -> run.property.set(now == null ? "" : now));
        iteration
                .valueProperty()
                .addListener((source, before, now) -> run.shown.set((int) Math.rint(now.doubleValue())));

        Stream.<Observable>of(
                        context.document().modelProperty(), context.document().dragging())
                .forEach(input -> input.addListener(unused -> {
                    if (tab.getTabPane() != null
                            && !context.document().dragging().get()) {
                        offerUnknowns();
                    }
                }));
        run.outcome.addListener((source, before, now) -> {
            if (now != null) {
                context.shell().notices().tell(now.stop());
                if (!now.notes().isEmpty()) {
                    context.shell().notices().warn(Words.sentence(String.join(" ", now.notes())));
                }
            }
        });
        refresh();
    }

    void show() {
        offerUnknowns();
        if (context.results().pinned().get() == null
                && observed.box.getValue() == Origin.PINNED
                && context.model().shapes().stream().anyMatch(Shape::hidden)) {
            observed.box.setValue(Origin.HIDDEN);
        }
        context.shell().showTab(Workspace.STUDY, tab);
    }

    private void offerUnknowns() {
        Model model = context.model();
        checks.submit(() -> Validation.passes(model), valid -> {
            if (valid && model.equals(context.model())) {
                unknowns.offer(model);
                observed.offer(model);
                baseline.offer(model);
            }
        });
    }

    private Node layout() {
        Button invert = Controls.button("Invert", () -> {
            if (run.running.get()) {
                run.stop();
            } else {
                start();
            }
        });
        invert.setId("run-inversion");
        invert.getStyleClass().add(Styles.ACCENT);
        invert.textProperty().bind(run.running.map(running -> running ? "Stop" : "Invert"));
        Button pause = Controls.button("Pause", () -> run.paused.set(!run.paused.get()));
        pause.setId("pause-inversion");
        pause.textProperty().bind(run.paused.map(paused -> paused ? "Resume" : "Pause"));
        pause.disableProperty().bind(run.running.not());
        Button accept = Controls.button("Accept", this::accept);
        accept.setId("accept-inversion");
        accept.disableProperty().bind(run.shown.isEqualTo(0));
        Controls.explain(accept, "Put the shown iteration into the model, as one edit that can be undone");

        VBox form = new VBox(
                6,
                Controls.row(
                        invert, pause, accept, Controls.button("Options…", () -> OptionsDialog.show(context, options))),
                observed.node,
                baseline.node,
                unknowns.node);
        form.getStyleClass().add("padded");
        ScrollPane scroll = Controls.scrolling(form);
        scroll.setMinWidth(Region.USE_PREF_SIZE);

        iteration.setId("iteration");
        iteration.setBlockIncrement(1);
        iteration.setPrefWidth(200);
        iteration.setMinWidth(Region.USE_PREF_SIZE);
        Controls.explain(iteration, "Step back through the iterations");
        trace.setStyle("-fx-pref-width: 14em;");
        Controls.show(property, false);
        status.setId("inversion-status");

        Stream.of(misfit, traces).forEach(node -> VBox.setVgrow(node, Priority.ALWAYS));
        HBox bar = Controls.row(iteration, Controls.spring(), property, trace);
        bar.setPadding(new Insets(0, 6, 2, 6));
        bar.visibleProperty().bind(Bindings.isNotEmpty(run.history));
        verdict.setId("inversion-verdict");
        for (Label words : List.of(status, verdict)) {
            words.setPadding(new Insets(4, 6, 0, 6));
            words.setPrefWidth(100);
            words.setMaxWidth(Double.MAX_VALUE);
        }
        BorderPane results = new BorderPane(new VBox(misfit, traces), new VBox(status, verdict), null, bar, null);
        HBox.setHgrow(results, Priority.ALWAYS);
        return new HBox(scroll, results);
    }

    private void start() {
        context.shell().notices().clearWarnings();
        Model model = context.model();
        List<FreeNumber> fit = unknowns.fit(model);
        List<String> image = unknowns.image();
        DataChoice.Loader data = observed.loader(model, fit);
        DataChoice.Loader earlier = baseline.loader(model, fit);
        InversionOptions chosen = options.get();
        Study study = context.study();
        run.start(
                monitor -> {
                    study.require(model, Mode.FULL, monitor);
                    return new Request(
                            model,
                            Objects.requireNonNull(data.load(monitor)),
                            earlier.load(monitor),
                            fit,
                            image,
                            chosen);
                },
                0);
    }

    /** The step comes along, since the library and the result both depend on it. The image and the curves stay until the tab is closed. */
    private void accept() {
        run.iterate().map(Iterate::model).ifPresent(found -> {
            if (!List.of(run.request().model().shapes(), accepted)
                    .contains(context.model().shapes())) {
                context.shell()
                        .notices()
                        .tell(
                                "The result takes the place of the edits to shapes that were made during the inversion. Undo brings them back.");
            }
            run.stop();
            accepted = found.shapes();
            Map<String, Material> materials =
                    new LinkedHashMap<>(context.model().materials());
            materials.putAll(found.materials());
            context.document()
                    .edit(
                            "Accept inversion",
                            model -> Schema.with(model.withShapes(found.shapes()), "materials", materials)
                                    .withTime(new Time(
                                            model.time().duration(),
                                            found.time().step())));
        });
    }

    private void refresh() {
        int number = run.shown.get();
        iteration.setMax(Math.max(1, run.history.size() - 1));
        iteration.setValue(number);
        Outcome outcome = run.outcome.get();
        boolean running = run.running.get();
        Iterate iterate = run.iterate().orElse(null);
        Controls.show(misfit, iterate != null);
        Controls.show(status, iterate != null);
        Controls.show(verdict, outcome != null);
        if (outcome != null) {
            boolean explains = outcome.explanation().explains();
            verdict.setText((explains ? "" : Explanation.FAILURE + ". ")
                    + outcome.explanation().summary());
            verdict.getStyleClass().remove(Styles.DANGER);
            if (!explains) {
                verdict.getStyleClass().add(Styles.DANGER);
            }
        }
        if (iterate == null) {
            traces.show(
                    Graph.message(
                            running
                                    ? "Preparing the library and the data…"
                                    : "Finds what lies in the box from observed traces. Choose the data, tick what may change, and press Invert."));
            return;
        }
        double[] misfits = run.history.stream()
                .mapToDouble(each -> Math.log10(Math.max(1e-12, each.misfit())))
                .toArray();
        boolean wide = Arrays.stream(misfits).min().orElseThrow() < -1;
        Curve curve = Curve.sampled(
                "",
                1,
                wide
                        ? misfits
                        : run.history.stream().mapToDouble(Iterate::misfit).toArray());
        List<Curve> falling = List.of(
                curve,
                Curve.of("", new double[] {iterate.number()}, new double[] {curve.y(iterate.number())})
                        .drawn(1, Curve.Style.DOTS));
        misfit.show(Graph.of(
                Axis.of("Iteration", "", new Range(0, Math.max(5, misfits.length))),
                Axis.fitting("Misfit", "", falling).as(wide ? Axis.Kind.DECADES : Axis.Kind.LINEAR),
                falling));
        int index = Math.max(0, trace.getItems().indexOf(trace.getValue()));
        Inversion.Preview preview = run.previews.get().get(index);
        List<Curve> waves = List.of(
                smooth("Observed", preview.interval(), iterate.observed()[index]),
                smooth("Modelled", preview.interval(), iterate.modelled()[index])
                        .drawn(1, Curve.Style.DASHED));
        traces.show(Graph.of(
                Axis.time(iterate.model().time().duration()), Axis.fitting("Scattered", preview.unit(), waves), waves));
        status.setText("Iteration " + iterate.number() + ": "
                + describe(
                        iterate,
                        outcome != null && iterate.number() == outcome.last().number() ? outcome : null));
    }

    /** An inversion keeps only a few samples in a period, which would draw as a zigzag. */
    private static Curve smooth(String name, double interval, double[] trace) {
        int factor = 4;
        return Curve.sampled(
                name,
                interval / factor,
                Arrays.copyOf(Analytic.upsampled(trace, factor, 0)[0], factor * (trace.length - 1) + 1));
    }

    private String describe(Iterate iterate, @Nullable Outcome ended) {
        List<FreeNumber> fit = run.request().fit();
        return fit.isEmpty()
                ? (ended == null ? iterate.stage() : ended.stop())
                : IntStream.range(0, fit.size())
                        .mapToObj(k -> {
                            String base = fit.get(k).unit(iterate.model());
                            ShownUnit unit = base.equals("m")
                                    ? ShownUnit.ofLengths(iterate.model().grid())
                                    : ShownUnit.plain(base);
                            return (Words.phrase(fit.get(k).property()) + " "
                                            + unit.number(iterate.values().get(k), 4)
                                            + (ended == null
                                                            || !ended.explanation()
                                                                    .explains()
                                                    ? ""
                                                    : " ± "
                                                            + (Double.isFinite(ended.errors()
                                                                            .get(k))
                                                                    ? unit.number(
                                                                            ended.errors()
                                                                                    .get(k),
                                                                            1)
                                                                    : "∞"))
                                            + (base.equals("°") ? "" : " ") + unit.symbol())
                                    .strip()
                                    .replace(' ', '\u00a0');
                        })
                        .collect(Collectors.joining(", "));
    }
}
