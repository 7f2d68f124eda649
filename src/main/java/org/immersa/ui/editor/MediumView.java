package org.immersa.ui.editor;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.immersa.model.Biot;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourMap;
import org.immersa.plot.Range;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** Shows a property of the medium with a colour bar, alone or in grey under the waves. Unasked, it faintly shades materials that vary, since no outline shows that. */
final class MediumView {
    private static final int PIXELS = 480;

    enum Quantity {
        VP("m/s", Material::vp),
        VS("m/s", Material::vs),
        DENSITY("kg/m³", Material::density),
        PERMITTIVITY("", Material::relativePermittivity);

        private final String unit;

        @SuppressWarnings("ImmutableEnumChecker") // An accessor, with no state.
        private final ToDoubleFunction<Material> value;

        Quantity(String unit, ToDoubleFunction<Material> value) {
            this.unit = unit;
            this.value = value;
        }

        boolean isIn(Equation physics) {
            return Schema.properties(Material.class).stream()
                    .anyMatch(key -> key.name().equals(Schema.choiceName(this)) && key.appliesTo(physics));
        }
    }

    private record Shading(Image image, @Nullable ColourKey bar) {}

    private final Context context;
    private final Lane lane;
    private final ObjectProperty<@Nullable Quantity> shown = new SimpleObjectProperty<>();
    private final BooleanProperty alone = new SimpleBooleanProperty();
    private List<Object> shaded = List.of();
    private @Nullable Shading shading;

    MediumView(Context context) {
        this.context = context;
        lane = context.tasks().lane();
        Stream.<ObservableValue<?>>of(shown, alone)
                .forEach(choice -> choice.addListener(
                        (source, before, now) -> context.display().redrawPanels()));
        context.document().onOpen(() -> {
            shown.set(null);
            alone.set(false);
            shading = null;
        });
        context.commands()
                .add(
                        "View/Model",
                        Stream.concat(
                                        Stream.of(Command.option(
                                                "medium-none", "A colour for each material", shown, null)),
                                        Stream.of(Quantity.values())
                                                .map(quantity -> Command.option(
                                                                "medium-" + Schema.choiceName(quantity),
                                                                Words.of(Schema.choiceName(quantity)),
                                                                shown,
                                                                quantity)
                                                        .enabledWhen(context.document()
                                                                .modelProperty()
                                                                .map(model -> quantity.isIn(model.physics())))))
                                .toArray(Command[]::new));
        context.commands()
                .add(
                        "View/Model",
                        Command.toggle("medium-alone", "The model alone, without the waves", alone)
                                .shortcut("M"));
    }

    void paint(GraphicsContext pen, Viewport viewport) {
        Model model = context.model();
        boolean dark = context.display().dark().get();
        boolean opaque = alone.get();
        Quantity quantity = shown.get() != null || !opaque
                ? shown.get()
                : Stream.of(Quantity.values())
                        .filter(each -> each.isIn(model.physics()))
                        .findFirst()
                        .orElseThrow();
        List<Object> medium = List.of(
                model.grid(),
                model.physics(),
                model.materials(),
                model.background(),
                model.shapes(),
                dark,
                opaque,
                String.valueOf(quantity));
        if (!medium.equals(shaded)
                && (quantity != null || !context.document().dragging().get())) {
            shaded = medium;
            lane.submit(() -> shade(model, quantity, opaque, dark), latest -> {
                if (shading != null || latest.isPresent()) {
                    shading = latest.orElse(null);
                    context.display().redrawPanels();
                }
            });
        }
        if (shading != null) {
            Rectangle2D frame = viewport.frame();
            Point corner = viewport.point(frame.getMinX(), frame.getMinY());
            double across = shading.image.getWidth() / model.grid().width();
            double down = shading.image.getHeight() / model.grid().depth();
            pen.drawImage(
                    shading.image,
                    corner.x() * across,
                    corner.z() * down,
                    frame.getWidth() / viewport.scale() * across,
                    frame.getHeight() / viewport.scale() * down,
                    frame.getMinX(),
                    frame.getMinY(),
                    frame.getWidth(),
                    frame.getHeight());
        }
    }

    @Nullable
    ColourKey key() {
        return shading == null ? null : shading.bar;
    }

    private static Optional<Shading> shade(Model model, @Nullable Quantity quantity, boolean opaque, boolean dark) {
        if ((quantity == null && model.materials().values().stream().noneMatch(Material::varies))
                || !Validation.hasMedium(model)) {
            return Optional.empty();
        }
        Grid grid = model.grid();
        int columns = Math.min(2 * PIXELS, 2 * grid.columns());
        int rows = Math.min(PIXELS, 2 * grid.rows());
        MaterialMap map = new MaterialMap(model);
        double[] values = IntStream.range(0, columns * rows)
                .mapToDouble(k -> {
                    Material material = map.at(
                            (k % columns + 0.5) * grid.width() / columns,
                            (Math.floorDiv(k, columns) + 0.5) * grid.depth() / rows);
                    return material.vacuum()
                            ? Double.NaN
                            : quantity == null
                                    ? material.speed(model.physics())
                                    : quantity.value.applyAsDouble(asSolid(material));
                })
                .toArray();
        DoubleSummaryStatistics found =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        Range range = found.getMax() > found.getMin()
                ? new Range(found.getMin(), found.getMax())
                : Range.around(Arrays.stream(values));
        int deepest = quantity == null ? 56 : 120;
        int[] pixels = Arrays.stream(values)
                .mapToInt(value -> opaque
                        ? (Double.isNaN(value)
                                ? (dark ? 0xff000000 : 0xffffffff)
                                : ColourMap.SEQUENTIAL.argb(2 * range.fraction(value) - 1))
                        : (int) (deepest * range.fraction(value)) << 24 | (dark ? 0xffffff : 0))
                .toArray();
        WritableImage image = new WritableImage(columns, rows);
        image.getPixelWriter().setPixels(0, 0, columns, rows, PixelFormat.getIntArgbInstance(), pixels, 0, columns);
        return Optional.of(new Shading(
                image,
                quantity == null
                        ? null
                        : key(
                                quantity,
                                range,
                                opaque
                                        ? ColourMap.SEQUENTIAL
                                        : dark ? ColourMap.SHADE_ON_DARK : ColourMap.SHADE_ON_LIGHT)));
    }

    /** A porous material has no speeds of its own, so those of its fast and shear waves stand in. */
    private static Material asSolid(Material material) {
        if (material.porous() == null) {
            return material;
        }
        Biot biot = Biot.of(material);
        return material.uniform(biot.fastSpeed(), biot.shearSpeed(), biot.density());
    }

    private static ColourKey key(Quantity quantity, Range range, ColourMap map) {
        return new ColourKey(
                map,
                -1,
                Map.of(-1.0, Units.plain(range.from(), 4), 1.0, Units.plain(range.to(), 4)),
                Units.Prefix.NONE.titled(Words.of(Schema.choiceName(quantity)), quantity.unit));
    }
}
