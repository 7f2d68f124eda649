package org.immersa.ui.sweep;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import org.immersa.model.BadInputException;
import org.immersa.model.Distribution;
import org.immersa.model.Geometry;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Slot;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Surfaces;
import org.immersa.study.job.Variation;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** The property that a sweep varies, and its range. */
final class RangeRow {
    private static final String NOTHING = "nothing";
    private static final int MOST_VALUES = 1000;

    private final ComboBox<String> property = Controls.choice("The property to vary", RangeRow::words);
    private final TextField from = field("From");
    private final TextField to = field("To");
    private final TextField count = field("Number of values");
    private final Label unitLabel = Controls.label("", "muted");
    private final boolean optional;
    private ShownUnit unit = ShownUnit.plain("");
    private @Nullable Model model;
    /** The paths of the numbers on offer, by their labels. */
    private final Map<String, KeyPath> paths = new LinkedHashMap<>();

    RangeRow(String id, boolean optional) {
        this.optional = optional;
        property.setId(id);
        from.setId(id + "-from");
        to.setId(id + "-to");
        count.setId(id + "-count");
        property.setStyle("-fx-pref-width: 11em;");
        property.valueProperty().addListener((source, before, now) -> suggest());
        Stream.of(from, to, count)
                .forEach(field ->
                        field.disableProperty().bind(property.valueProperty().isEqualTo(NOTHING)));
    }

    void addTo(GridPane grid, String label) {
        grid.addRow(grid.getRowCount(), new Label(label), property, from, to, unitLabel, count);
    }

    /** Offers the numbers of a shape, or with an empty path those of the model's other parts. */
    void offer(Model latest, KeyPath part) {
        model = latest;
        paths.clear();
        if (!part.keys().isEmpty()) {
            part.in(latest).numbers().forEach(key -> paths.put(key, part.then(key)));
        } else {
            for (Subject subject : Parts.all(latest, Kind.SOURCE, Kind.MATERIAL, Kind.RECEIVER)) {
                Slot owner = subject.path(latest).in(latest);
                Stream.concat(Stream.of(owner), owner.find("wavelet").stream())
                        .forEach(slot -> slot.numbers()
                                .forEach(key -> paths.put(
                                        Parts.name(latest, subject) + " " + key,
                                        slot.path().then(key))));
            }
        }
        Controls.offer(
                property,
                Stream.concat(optional ? Stream.of(NOTHING) : Stream.empty(), paths.keySet().stream())
                        .toList());
        suggest();
    }

    /** Throws {@link BadInputException} for a field that will not do. */
    Optional<Variation> variation() {
        if (property.getValue() == null || property.getValue().equals(NOTHING)) {
            return Optional.empty();
        }
        double values = ShownUnit.plain("").parse(count.getText());
        double first = unit.parse(from.getText());
        double last = unit.parse(to.getText());
        if (values != Math.rint(values) || values < 2 || values > MOST_VALUES || first == last) {
            throw new BadInputException("sweep: " + words(property.getValue())
                    + " needs two different ends, and from 2 to " + MOST_VALUES + " values. Change its range.");
        }
        return Optional.of(new Variation(
                words(property.getValue()),
                Objects.requireNonNull(paths.get(property.getValue())),
                new Distribution.Steps(Math.min(first, last), Math.max(first, last), (int) values)));
    }

    /** A range about the present value. */
    private void suggest() {
        KeyPath path = paths.get(property.getValue());
        if (model == null || path == null) {
            Stream.of(from, to, count).forEach(TextField::clear);
            unitLabel.setText("");
            return;
        }
        Slot slot = path.in(model);
        boolean angle = slot.unit().equals("°");
        double now = angle ? Math.rint(slot.number()) : slot.number();
        boolean position = Set.of("x", "z", "left", "right", "top", "bottom").contains(path.last());
        double reach = position ? 2 * model.grid().spacing() : angle ? 45 : 0.25 * Math.abs(now);
        unit = slot.unit().equals("m") ? ShownUnit.ofLengths(model.grid()) : ShownUnit.plain(slot.unit());
        unitLabel.setText(unit.symbol());
        from.setText(Double.isNaN(now) ? "" : unit.number(farthest(slot, now, -reach), 5));
        to.setText(Double.isNaN(now) ? "" : unit.number(farthest(slot, now, reach), 5));
        count.setText("9");
    }

    /** The value moved by a change, or by a half or a quarter of it if more would take a shape out of S_rec. */
    private static double farthest(Slot slot, double present, double change) {
        Predicate<Geometry> interior = Surfaces.interior(slot.model());
        ToLongFunction<Model> inside = model ->
                model.shapes().stream().map(Shape::geometry).filter(interior).count();
        long before = inside.applyAsLong(slot.model());
        return DoubleStream.of(1, 0.5, 0.25)
                .map(share -> present + share * change)
                .filter(value -> inside.applyAsLong(slot.withNumber(value)) >= before)
                .findFirst()
                .orElse(present);
    }

    private static TextField field(String help) {
        TextField field = new TextField();
        field.setPrefColumnCount(help.length() > 4 ? 2 : 4);
        field.setAccessibleText(help);
        Controls.explain(field, help);
        return field;
    }

    /** A label ends with its key. */
    private static String words(String label) {
        int start = label.lastIndexOf(' ') + 1;
        return label.substring(0, start) + Words.phrase(label.substring(start));
    }
}
