package org.immersa.ui.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.immersa.imaging.Firing;
import org.immersa.model.BadInputException;
import org.immersa.model.Distribution;
import org.immersa.model.Gate;
import org.immersa.model.Geometry;
import org.immersa.model.KeyPath;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Population;
import org.immersa.model.Shape;
import org.immersa.model.Station;
import org.immersa.model.Surfaces;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.jspecify.annotations.Nullable;

/** The form of a model's {@code variants}: the keys that are drawn, how many flaws there are, and the first measure's gate. */
final class PopulationForm {
    private static final int USUAL_COUNT = 100;

    /** A suggested gate reaches so many periods beyond the peak of the flaw's echo. With more, it would catch the flank of a back wall's. */
    private static final double GATE_PERIODS = 1;

    private final List<DistributionRow> rows = new ArrayList<>();
    private final VBox keys = new VBox(4);
    private final TextField count = field("flaw-count", "Number of flaws");
    private final TextField seed = field("flaw-seed", "Another seed gives other flaws");
    private final TextField noise = field("flaw-noise", "Added noise, against the reference's echo. Left empty, none");
    private final TextField from = field("gate-from", "Start of the gate");
    private final TextField to = field("gate-to", "End of the gate. Left empty, that of the record");
    private final CheckBox finer = new CheckBox("Cells to suit the smallest flaw");
    private final Label timeLabel = Controls.label("", "muted");
    private final ComboBox<String> receiver =
            Controls.choice("The receiver whose echo is measured", name -> name.isEmpty() ? "the loudest" : name);
    private final VBox node;
    private Model model;
    private Population population;

    PopulationForm(Model first) {
        model = first;
        population = Population.of(first);
        Button add = Controls.button(
                "Vary more",
                () -> paths(model).stream()
                        .filter(path ->
                                rows.stream().noneMatch(row -> row.path().equals(path)))
                        .findFirst()
                        .ifPresent(
                                path -> add(path, DistributionRow.suggested(model, path, Distribution.Uniform.class))));
        add.setId("vary-another");
        receiver.setStyle("-fx-pref-width: 9em;");
        node = new VBox(
                6,
                keys,
                Controls.row(
                        add,
                        new Label("Flaws"),
                        count,
                        new Label("Seed"),
                        seed,
                        new Label("Noise"),
                        noise,
                        Controls.label("dB", "muted")),
                Controls.row(
                        new Label("Measure the echo at"),
                        receiver,
                        Controls.label("from", "muted"),
                        from,
                        Controls.label("to", "muted"),
                        to,
                        timeLabel),
                finer);
        Controls.explain(finer, "Makes the cells in the box finer if a flaw needs that. It is truer, and slower");
        node.getStyleClass().add("padded");
    }

    VBox node() {
        return node;
    }

    /** Shows a model's variants. Where it has none, or no measure, it gets a suggestion for its likeliest flaw. */
    void show(Model shown, List<Integer> selectedShapes) {
        model = shown;
        population = Population.of(shown);
        rows.clear();
        keys.getChildren().clear();
        boolean valid = Validation.passes(shown);
        Predicate<Geometry> interior = valid ? Surfaces.inside(shown) : geometry -> false;
        int flaw = IntStream.range(0, valid ? shown.shapes().size() : 0)
                .filter(k -> !shown.shapes().get(k).hidden())
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(selectedShapes::contains)
                        .thenComparing(k -> interior.test(shown.shapes().get(k).geometry()))
                        .thenComparing(Comparator.naturalOrder()))
                .orElse(-1);
        (shown.variants() != null || flaw < 0 ? population.vary() : suggestedKeys(flaw)).forEach(this::add);
        count.setText(shown.variants() == null ? "" + USUAL_COUNT : Objects.toString(population.count(), ""));
        seed.setText("" + population.seed());
        // A box that was refined for the flaw as drawn is too coarse for smaller ones.
        finer.setSelected(shown.variants() == null ? shown.refinement() > 1 : population.raiseRefine());
        Controls.show(finer, shown.immersion() != null);
        noise.setText(text(population.noise(), ShownUnit.plain("")));
        List<Station> stations = valid ? shown.stations() : List.of();
        Gate gate = !population.measures().isEmpty() || flaw < 0 || stations.isEmpty()
                ? firstGate()
                : suggestedGate(shown, shown.shapes().get(flaw), stations.get(stations.size() - 1));
        receiver.getItems()
                .setAll(Stream.concat(
                                Stream.of("", gate.receiver()),
                                stations.stream().map(Station::name))
                        .distinct()
                        .toList());
        receiver.setValue(gate.receiver());
        from.setText(text(gate.from(), timeUnit()));
        to.setText(text(gate.to(), timeUnit()));
        timeLabel.setText(timeUnit().symbol());
    }

    private Gate firstGate() {
        return population.measures().isEmpty()
                ? new Gate("echo", "", "", 0, null, Gate.Quantity.DECIBELS)
                : population.measures().get(0);
    }

    private Map<String, Distribution> suggestedKeys(int shape) {
        Map<String, Distribution> vary = new LinkedHashMap<>();
        List<String> own = paths(model, shape).toList();
        for (String key : List.of("length", "radius", "radiusX", "size", "angle", "x", "roughness.seed")) {
            String path = pathOf(model, shape) + "." + key;
            Class<?> type =
                    switch (key) {
                        case "angle" -> Distribution.Normal.class;
                        case "x", "roughness.seed" -> Distribution.Uniform.class;
                        default -> Distribution.LogUniform.class;
                    };
            if (own.contains(path)) {
                vary.put(path, DistributionRow.suggested(model, path, type));
            }
        }
        return vary;
    }

    /** Round the time of a straight path from the first source to the flaw, and on to a receiver. */
    static Gate suggestedGate(Model model, Shape flaw, Station station) {
        Firing firing = Firing.of(model);
        Geometry.Rectangle bounds = Surfaces.bounds(flaw.geometry(), model.grid());
        Point centre = bounds.centre();
        Point origin = firing.origin();
        var host = new MaterialMap(model).at((origin.x() + centre.x()) / 2, (origin.z() + centre.z()) / 2);
        boolean shear = Transducer.of(firing.source())
                .filter(probe -> probe.wave() == Transducer.Wave.SHEAR && host.vs() > 0)
                .isPresent();
        double speed = shear ? host.vs() : host.speed(model.physics());
        double time = firing.pulseEnd(station, model) / 2
                + (origin.distance(centre) + centre.distance(station.position())) / speed;
        // The echo may come from the flaw's nearest point, or from its farthest.
        double reach = GATE_PERIODS / firing.source().wavelet().peakFrequency()
                + Math.hypot(bounds.right() - bounds.left(), bounds.bottom() - bounds.top()) / speed;
        double duration = model.time().duration();
        return new Gate(
                "echo",
                station.name(),
                "",
                Units.roundedDown(time - reach < duration ? Math.max(0, time - reach) : duration / 2, 3),
                time + reach < duration ? Double.valueOf(Units.plain(time + reach, 3)) : null,
                Gate.Quantity.DECIBELS);
    }

    private static String pathOf(Model model, int shape) {
        String name = model.shapes().get(shape).name();
        boolean telling = name.matches("[^.\\[\\]]+") && KeyPath.shapeNamed(model, name) == shape;
        return telling ? "shapes." + name : "shapes[" + shape + "]";
    }

    private static List<String> paths(Model model) {
        return IntStream.range(0, model.shapes().size())
                .boxed()
                .flatMap(shape -> paths(model, shape))
                .toList();
    }

    private static Stream<String> paths(Model model, int shape) {
        boolean rough =
                model.shapes().get(shape).geometry() instanceof Geometry.Crack crack && crack.roughness() != null;
        return Stream.concat(
                        KeyPath.of("shapes", shape).in(model).numbers().stream(),
                        rough
                                ? Stream.of("roughness.height", "roughness.correlation", "roughness.seed")
                                : Stream.empty())
                .map(key -> pathOf(model, shape) + "." + key);
    }

    private void add(String path, Distribution distribution) {
        DistributionRow row = new DistributionRow(model, paths(model), path, distribution, gone -> {
            rows.remove(gone);
            keys.getChildren().remove(gone.node());
        });
        rows.add(row);
        keys.getChildren().add(row.node());
    }

    /** What the form holds, with all else of the model's variants as it was. Throws {@link BadInputException} for a field that will not do. */
    Population population() {
        Map<String, Distribution> vary = new LinkedHashMap<>();
        for (DistributionRow row : rows) {
            if (vary.put(row.path(), row.distribution()) != null) {
                throw new BadInputException(
                        Parts.phrase(model, row.path()) + " is varied twice. Remove one of its rows.");
            }
        }
        Gate gate = firstGate();
        Gate edited = new Gate(
                gate.name(),
                receiver.getValue(),
                gate.component(),
                Objects.requireNonNullElse(number(from, timeUnit()), 0.0),
                number(to, timeUnit()),
                gate.quantity());
        return new Population(
                count.getText().isBlank() ? null : DistributionRow.whole(count.getText()),
                DistributionRow.whole(seed.getText()),
                vary,
                Stream.concat(Stream.of(edited), population.measures().stream().skip(1))
                        .toList(),
                number(noise, ShownUnit.plain("dB")),
                population.reference(),
                finer.isSelected());
    }

    private ShownUnit timeUnit() {
        return ShownUnit.suiting(model.time().duration(), "s");
    }

    private static String text(@Nullable Double value, ShownUnit unit) {
        return value == null ? "" : unit.number(value, DistributionRow.DIGITS);
    }

    private static @Nullable Double number(TextField field, ShownUnit unit) {
        return field.getText().isBlank() ? null : unit.parse(field.getText());
    }

    static TextField field(String id, String help) {
        TextField field = new TextField();
        field.setId(id);
        field.setPrefColumnCount(4);
        field.setAccessibleText(help);
        Controls.explain(field, help);
        return field;
    }
}
