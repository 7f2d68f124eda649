package org.immersa.ui.analysis;

import atlantafx.base.theme.Styles;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.GridPane;
import org.immersa.model.Material;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** A slider for each key of a sea floor's material. A key keeps its exact value until its own slider moves. */
final class MaterialSliders {
    /** The end of a quality factor's slider, which goes by decades, stands for no loss. */
    private static final double LOSSLESS_DECADES = 4;

    private final GridPane grid = new GridPane();
    private final ObjectProperty<Material> material;
    private final Map<String, Slider> sliders = new LinkedHashMap<>();
    private boolean loading;

    MaterialSliders(Material first) {
        material = new SimpleObjectProperty<>(first);
        grid.setHgap(6);
        grid.setVgap(2);
        row("vp", " m/s", Material::vp);
        row("vs", " m/s", Material::vs);
        row("density", " kg/m³", Material::density);
        row("qp", "", Material::qp);
        row("qs", "", Material::qs);
        row("epsilon", "", Material::epsilon);
        row("delta", "", Material::delta);
    }

    Node node() {
        return grid;
    }

    ObservableValue<Material> material() {
        return material;
    }

    /** The ranges are multiples of the water's values, so they suit a model of any scale. */
    void load(Material water, Material bottom) {
        loading = true;
        material.set(bottom);
        place("vp", 0.5 * water.vp(), 5 * water.vp(), bottom.vp());
        place("vs", 0, 3 * water.vp(), bottom.vs());
        place("density", 0.5 * water.density(), 9 * water.density(), bottom.density());
        place("qp", Math.log10(2), LOSSLESS_DECADES, decades(bottom.qp()));
        place("qs", Math.log10(2), LOSSLESS_DECADES, decades(bottom.qs()));
        place("epsilon", -0.2, 0.6, bottom.epsilon());
        place("delta", -0.2, 0.6, bottom.delta());
        loading = false;
    }

    private static double decades(@Nullable Double q) {
        return q == null ? LOSSLESS_DECADES : Math.min(LOSSLESS_DECADES, Math.log10(q));
    }

    private void place(String key, double from, double to, double value) {
        Slider slider = Objects.requireNonNull(sliders.get(key));
        slider.setMin(Math.min(from, value));
        slider.setMax(Math.max(to, value));
        slider.setBlockIncrement((to - from) / 80);
        slider.setValue(value);
    }

    private void row(String key, String unit, Function<Material, @Nullable Double> reader) {
        Slider slider = new Slider();
        slider.setId("floor-" + key);
        slider.setAccessibleText(Words.of(key));
        slider.setPrefWidth(104);
        slider.getStyleClass().add(Styles.SMALL);
        slider.valueProperty().addListener((source, before, now) -> {
            if (!loading) {
                material.set(Schema.with(material.get(), key, valueAt(key, now.doubleValue())));
            }
        });
        Label value = Controls.label("", "muted");
        value.setMinWidth(78);
        value.textProperty().bind(material.map(present -> {
            Double number = reader.apply(present);
            return number == null ? "no loss" : Units.plain(number, 4) + unit;
        }));
        grid.addRow(sliders.size(), Controls.label(Words.of(key)), slider, value);
        sliders.put(key, slider);
    }

    private static @Nullable Double valueAt(String key, double position) {
        return switch (key) {
            case "qp", "qs" ->
                position >= LOSSLESS_DECADES ? null : Double.valueOf(Units.plain(Math.pow(10, position), 3));
            case "epsilon", "delta" -> Double.valueOf(Math.round(100 * position) / 100.0);
            default -> Double.valueOf(Units.plain(position, 3));
        };
    }
}
