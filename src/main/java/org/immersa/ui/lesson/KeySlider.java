package org.immersa.ui.lesson;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.VBox;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.study.lesson.Step;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.ShownUnit;

/** A slider for one number of the model. The run follows it as it does a drag. */
final class KeySlider {
    private KeySlider() {}

    static Node of(Context context, Step step, Step.Slider key) {
        KeyPath path = KeyPath.parse(key.key());
        Slider slider = new Slider(key.from(), key.to(), path.in(step.model()).number());
        slider.setId("slider-" + key.key().replaceAll("\\W+", "-"));
        boolean whole = path.in(step.model()).isWhole();
        DoubleUnaryOperator rounded = value -> whole ? Math.rint(value) : Double.parseDouble(Units.plain(value, 3));
        slider.setBlockIncrement(whole ? 1 : (key.to() - key.from()) / 50);
        slider.setAccessibleText(key.label());
        Label reading = new Label();
        reading.textProperty()
                .bind(slider.valueProperty()
                        .map(value -> key.label() + ": "
                                + ShownUnit.text(rounded.applyAsDouble(value.doubleValue()), key.unit())));
        slider.valueProperty().addListener((source, before, now) -> {
            UnaryOperator<Model> change = model -> path.in(model).withNumber(rounded.applyAsDouble(now.doubleValue()));
            if (slider.isValueChanging()) {
                context.document().drag(key.label(), change);
            } else {
                context.document().edit(key.label(), change);
            }
        });
        slider.valueChangingProperty()
                .addListener((source, before, now) -> context.document().endDrag());
        return new VBox(2, reading, slider);
    }
}
