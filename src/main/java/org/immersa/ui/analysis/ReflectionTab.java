package org.immersa.ui.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Validation;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;
import org.immersa.study.run.Result;
import org.immersa.study.run.Run;
import org.immersa.theory.PublishedFloor;
import org.immersa.theory.ReflectionSurvey;
import org.immersa.theory.Strata;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Task;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Plot;
import org.jspecify.annotations.Nullable;

/** The reflection coefficient of the model's sea floor or of a published one, with sliders for its material. */
final class ReflectionTab {
    /** {@code key} is the bottom's name in the model's table; empty for a published floor. */
    private record Floor(String title, String key, Material water, Material bottom, double frequency) {}

    private record Measurement(Model model, ReflectionSurvey.Measured measured) {}

    private static final List<Floor> PUBLISHED = Arrays.stream(PublishedFloor.values())
            .map(floor -> new Floor(floor.title(), "", floor.water(), floor.bottom(), 1))
            .toList();

    private final Context context;
    private final Tab tab;
    private final Plot modulus;
    private final Plot phase;
    private final Lane plotting;
    private final Lane probing;
    private final ComboBox<Floor> floors = Controls.choice("The bottom that the sliders start from", Floor::title);
    private final MaterialSliders sliders = new MaterialSliders(PUBLISHED.get(0).bottom());
    private final Button measure = Controls.button("Measure", this::measure);
    private final Button apply =
            Controls.iconButton("import", "Give the model's bottom the sliders' values", this::apply);
    private @Nullable Measurement measurement;
    private @Nullable Task measuring;

    ReflectionTab(Context context) {
        this.context = context;
        modulus = new Plot(context.display().look());
        phase = new Plot(context.display().look());
        modulus.setId("reflection-modulus");
        plotting = context.tasks().lane();
        probing = context.tasks().lane();
        measure.setId("measure-reflection");
        measure.setTooltip(Controls.tooltip(
                "Find the coefficient in this model's traces. It takes one more run, in water alone."));
        apply.setId("apply-floor");
        floors.setPrefWidth(118);
        VBox controls = new VBox(6, Controls.row(floors, measure, apply), sliders.node());
        controls.setPadding(new Insets(8, 0, 0, 8));
        ScrollPane side = Controls.scrolling(controls);
        side.setMinWidth(Region.USE_PREF_SIZE);
        VBox plots = new VBox(modulus, phase);
        plots.getChildren().forEach(plot -> VBox.setVgrow(plot, Priority.ALWAYS));
        HBox.setHgrow(plots, Priority.ALWAYS);
        tab = new Tab("Reflection", new HBox(side, plots));

        floors.valueProperty().addListener((source, before, now) -> {
            if (now != null) {
                sliders.load(now.water(), now.bottom());
                plot();
            }
        });
        sliders.material().addListener((source, before, now) -> plot());
        tab.selectedProperty().addListener((source, before, now) -> findFloor());
        context.document().modelProperty().addListener((source, before, now) -> findFloor());
        context.document().onOpen(() -> {
            measurement = null;
            if (measuring != null) {
                measuring.cancel();
            }
            plot();
        });
        Controls.offer(floors, PUBLISHED);
    }

    Tab tab() {
        return tab;
    }

    private void findFloor() {
        Model model = context.model();
        if (tab.isSelected()) {
            probing.submit(() -> floorOf(model), own -> {
                List<Floor> all =
                        Stream.concat(own.stream(), PUBLISHED.stream()).toList();
                if (!all.equals(floors.getItems())) {
                    floors.getItems().setAll(all);
                    floors.setValue(all.get(0));
                }
                plot();
            });
        }
    }

    private static Optional<Floor> floorOf(Model model) {
        if (!Validation.passes(model)) {
            return Optional.empty();
        }
        return Optional.of(Strata.of(model))
                .filter(Strata::isSeaFloor)
                .map(Strata::layers)
                .map(layers -> new Floor(
                        "This model",
                        layers.get(1).name(),
                        layers.get(0).material(),
                        layers.get(1).material(),
                        model.sources().get(0).wavelet().peakFrequency()));
    }

    private void plot() {
        Floor floor = floors.getValue();
        if (floor == null) {
            return;
        }
        Material bottom = sliders.material().getValue();
        Measurement found = floor.key().isEmpty() ? null : measurement;
        boolean outdated = found != null && !found.model().equals(context.model());
        plotting.submit(
                () -> ReflectionCharts.of(
                        floor.water(), bottom, floor.frequency(), found == null ? null : found.measured(), outdated),
                charts -> {
                    modulus.show(charts.modulus());
                    phase.show(charts.phase());
                    apply.setDisable(floor.key().isEmpty()
                            || bottom.equals(floor.bottom())
                            || charts.modulus().isBlank());
                });
    }

    private void apply() {
        String key = floors.getValue().key();
        Material bottom = sliders.material().getValue();
        context.document()
                .edit(
                        "Change " + key,
                        model -> model.materials().containsKey(key)
                                ? model.withMaterial(
                                        key,
                                        Schema.with(
                                                bottom,
                                                "frequency",
                                                model.material(key).frequency()))
                                : model);
    }

    private void measure() {
        Model model = context.model();
        Executor executor = context.executor();
        Optional<Traces> known = context.results()
                .result()
                .filter(result -> result.model().equals(model))
                .map(Result::full)
                .map(Run::traces);
        measure.setDisable(true);
        measuring = context.tasks()
                .start(
                        "Measuring the reflection",
                        monitor -> {
                            executor.study().require(model, Mode.FULL, monitor);
                            ReflectionSurvey survey = new ReflectionSurvey(model);
                            return survey.measure(
                                    known.orElseGet(() -> executor.run(model, Mode.FULL, monitor)
                                            .traces()),
                                    executor.run(survey.inWaterAlone(), Mode.FULL, monitor)
                                            .traces());
                        },
                        measured -> {
                            measurement = new Measurement(model, measured);
                            floors.setValue(floors.getItems().get(0));
                            plot();
                        });
        measuring.whenEnded(() -> measure.setDisable(false));
    }
}
