package org.immersa.ui.sweep;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import org.immersa.model.BadInputException;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.study.Variation;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.jspecify.annotations.Nullable;

/** The property that a sweep varies, and its range. */
final class RangeRow {
    private static final String NOTHING = "nothing";
    private static final int MOST_VALUES = 1000;

    private final ComboBox<String> property = Controls.choice("The property to vary", Function.identity());
    private final TextField from = field("From");
    private final TextField to = field("To");
    private final TextField count = field("Number of values");
    private final Label unitLabel = Controls.label("", "muted");
    private final boolean optional;
    private ShownUnit unit = ShownUnit.plain("");
    private @Nullable Model model;
    private int shape;

    RangeRow(String id, boolean optional) {
        this.optional = optional;
        property.setId(id);
        from.setId(id + "-from");
        to.setId(id + "-to");
        count.setId(id + "-count");
        property.setStyle("-fx-pref-width: 8em;");
        property.valueProperty().addListener((source, before, now) -> suggest());
        Stream.of(from, to, count)
                .forEach(field ->
                        field.disableProperty().bind(property.valueProperty().isEqualTo(NOTHING)));
    }

    void addTo(GridPane grid, String label) {
        grid.addRow(grid.getRowCount(), new Label(label), property, from, to, unitLabel, count);
    }

    void offer(Model latest, int shapeIndex) {
        model = latest;
        shape = shapeIndex;
        boolean isVoid = latest.shapes().get(shapeIndex).change() == null
                && latest.material(latest.shapes().get(shapeIndex).material()).vacuum();
        Set<String> unread = Schema.properties(Material.class).stream()
                .filter(key -> isVoid || !key.appliesTo(latest.physics()))
                .map(Property::name)
                .collect(Collectors.toSet());
        Controls.offer(
                property,
                Stream.concat(
                                optional ? Stream.of(NOTHING) : Stream.empty(),
                                Variation.properties(latest, shapeIndex).keySet().stream())
                        .filter(name -> !unread.contains(name))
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
            throw new BadInputException("sweep: " + property.getValue() + " needs two different ends, and from 2 to "
                    + MOST_VALUES + " values. Change its range.");
        }
        return Optional.of(Variation.range(
                shape, property.getValue(), Math.min(first, last), Math.max(first, last), (int) values));
    }

    /** A range about the present value, as far as S_rec has room. */
    private void suggest() {
        String name = property.getValue();
        String base = model == null || name == null
                ? null
                : Variation.properties(model, shape).get(name);
        if (model == null || name == null || base == null) {
            Stream.of(from, to, count).forEach(TextField::clear);
            unitLabel.setText("");
            return;
        }
        double present = Variation.current(model, shape, name);
        double now = base.equals("°") ? Math.rint(present) : present;
        boolean position = Set.of("x", "z", "left", "right", "top", "bottom").contains(name);
        double reach = position ? 2 * model.grid().spacing() : base.equals("°") ? 45 : 0.25 * Math.abs(now);
        unit = base.equals("m") ? ShownUnit.ofLengths(model.grid()) : ShownUnit.plain(base);
        unitLabel.setText(unit.symbol());
        from.setText(
                Double.isNaN(now) ? "" : unit.number(Variation.farthestInside(model, shape, name, now, -reach), 5));
        to.setText(Double.isNaN(now) ? "" : unit.number(Variation.farthestInside(model, shape, name, now, reach), 5));
        count.setText("9");
    }

    private static TextField field(String help) {
        TextField field = new TextField();
        field.setPrefColumnCount(help.length() > 4 ? 2 : 4);
        field.setAccessibleText(help);
        Controls.explain(field, help);
        return field;
    }
}
