package org.immersa.ui.illusion;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import org.immersa.model.Laboratory;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** A slider for each fault of the laboratory. The run follows one as it does a drag. */
final class LaboratorySliders {
    private static final int FEWEST = 4;
    private static final int MOST = 256;

    /** A count's slider goes by octaves. Its last half octave stands for an unbroken surface. */
    private static final double UNBROKEN = octaves(MOST) + 0.5;

    /** In periods of the first source. */
    private static final double LONGEST_DELAY = 0.25;

    private final Context context;
    private final GridPane grid = new GridPane();
    private final List<Runnable> loaders = new ArrayList<>();
    private boolean loading;

    LaboratorySliders(Context context) {
        this.context = context;
        grid.setHgap(6);
        grid.setVgap(2);
        grid.setStyle("-fx-padding: 0.2em 0.2em 0 0.75em;");
        count(
                "sensors",
                "Sensors",
                "Point sensors round S_emt. At the right end they are an unbroken surface.",
                Laboratory::sensors);
        count(
                "sources",
                "Sources",
                "Point sources round S_rec. At the right end they are an unbroken surface.",
                Laboratory::sources);
        row(
                "delay",
                "Delay",
                "How late the sources emit, up to a quarter of a period.",
                0,
                LONGEST_DELAY,
                laboratory -> laboratory.delay() * frequency(),
                periods -> Double.valueOf(Units.plain(periods / frequency(), 2)),
                laboratory -> Units.si(laboratory.delay(), "s"));
        share("gainError", "Gain error", "Common to all sources. At -100 % they are off.", -1, Laboratory::gainError);
        share(
                "gainSpread",
                "Gain spread",
                "Standard deviation of each sensor's and source's own gain.",
                0,
                Laboratory::gainSpread);
        CheckBox stored = new CheckBox("Stored");
        stored.setId("laboratory-stored");
        Controls.explain(stored, "Run from stored Green's functions of the virtual interior, as a laboratory does");
        stored.setOnAction(event -> context.document()
                .edit(
                        "virtual interior",
                        with("interior", stored.isSelected() ? Laboratory.Interior.STORED : Laboratory.Interior.LIVE)));
        Hyperlink ideal = new Hyperlink("Make ideal");
        ideal.setId("laboratory-ideal");
        ideal.setOnAction(event -> context.document()
                .edit(
                        "ideal laboratory",
                        model -> Schema.with(
                                        Laboratory.IDEAL,
                                        "interior",
                                        Laboratory.of(model).interior())
                                .in(model)));
        grid.addRow(loaders.size(), stored, ideal);
        loaders.add(() -> {
            stored.setSelected(laboratory().interior() == Laboratory.Interior.STORED);
            ideal.setDisable(laboratory().isIdeal());
        });
        context.document().modelProperty().addListener((source, before, now) -> load());
        load();
    }

    Node node() {
        return grid;
    }

    private Laboratory laboratory() {
        return Laboratory.of(context.model());
    }

    private double frequency() {
        Model model = context.model();
        return model.sources().isEmpty() ? 1 : model.sources().get(0).wavelet().peakFrequency();
    }

    private void load() {
        loading = true;
        grid.setDisable(context.model().immersion() == null);
        loaders.forEach(Runnable::run);
        loading = false;
    }

    private static double octaves(int count) {
        return Math.log(count) / Math.log(2);
    }

    private void count(String key, String name, String help, Function<Laboratory, @Nullable Integer> reader) {
        row(
                key,
                name,
                help,
                octaves(FEWEST),
                UNBROKEN,
                laboratory -> Optional.ofNullable(reader.apply(laboratory))
                        .map(count -> octaves(Math.min(MOST, count)))
                        .orElse(UNBROKEN),
                position -> position > UNBROKEN - 0.25
                        ? null
                        : Integer.valueOf((int) Math.min(MOST, Math.round(Math.pow(2, position)))),
                laboratory -> Objects.toString(reader.apply(laboratory), "ideal"));
    }

    private void share(String key, String name, String help, double from, ToDoubleFunction<Laboratory> reader) {
        row(
                key,
                name,
                help,
                from,
                1,
                reader,
                position -> Math.round(100 * position) / 100.0,
                laboratory -> Units.plain(100 * reader.applyAsDouble(laboratory), 3) + " %");
    }

    private void row(
            String key,
            String name,
            String help,
            double from,
            double to,
            ToDoubleFunction<Laboratory> position,
            DoubleFunction<@Nullable Object> valueAt,
            Function<Laboratory, String> words) {
        Slider slider = new Slider(from, to, from);
        slider.setId("laboratory-" + key);
        slider.setAccessibleText(name);
        slider.setPrefWidth(96);
        slider.setBlockIncrement((to - from) / 20);
        slider.getStyleClass().add(Styles.SMALL);
        Controls.explain(slider, help);
        slider.valueProperty().addListener((source, before, now) -> {
            if (loading) {
                return;
            }
            UnaryOperator<Model> change = with(key, valueAt.apply(now.doubleValue()));
            if (slider.isValueChanging()) {
                context.document().drag(name.toLowerCase(Locale.ROOT), change);
            } else {
                context.document().edit(name.toLowerCase(Locale.ROOT), change);
            }
        });
        slider.valueChangingProperty()
                .addListener((source, before, now) -> context.document().endDrag());
        Label value = Controls.label("", "muted");
        value.setStyle("-fx-min-width: 3.8em;");
        Label title = Controls.label(name);
        title.setMinWidth(Region.USE_PREF_SIZE);
        grid.addRow(loaders.size(), title, slider, value);
        loaders.add(() -> {
            value.setText(words.apply(laboratory()));
            if (!slider.isValueChanging()) {
                slider.setValue(position.applyAsDouble(laboratory()));
            }
        });
    }

    private static UnaryOperator<Model> with(String key, @Nullable Object value) {
        return model -> Schema.with(Laboratory.of(model), key, value).in(model);
    }
}
