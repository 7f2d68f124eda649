package org.immersa.ui.exchange;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import org.immersa.io.file.Disk;
import org.immersa.io.format.FileLimits;
import org.immersa.io.format.GridFile;
import org.immersa.io.format.RawLayout;
import org.immersa.io.format.SampleType;
import org.immersa.io.imports.GridImport;
import org.immersa.io.imports.Imported;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.plot.ColourMap;
import org.immersa.ui.context.Context;
import org.immersa.ui.exchange.FormDialog.Outcome;
import org.immersa.ui.look.ShownUnit;
import org.jspecify.annotations.Nullable;

/** Imports a gridded model. Its preview shows at a glance whether a raw file's size and byte order are right. */
final class GridDialog {
    /** A raw file's likely layout, with the lengths that its lines could have. */
    private record Guess(RawLayout layout, List<Integer> lengths, long bytes) {}

    private record Settings(
            GridFile.Options options,
            String property,
            String spacing,
            String vs,
            String density,
            int every,
            boolean si,
            boolean fresh) {}

    private final Context context;
    private final Path file;
    private final Thumbnail thumbnail = new Thumbnail();

    /** Touched only by the dialog's lane, which runs one trial at a time. */
    private final Map<List<Object>, GridFile> lastRead = new HashMap<>();

    private GridDialog(Context context, Path file) {
        this.context = context;
        this.file = file;
    }

    static void open(Context context, Path file) {
        context.tasks()
                .start(
                        "Reading " + file.getFileName(),
                        monitor -> Map.entry(guess(file), GridImport.companions(file)),
                        found -> new GridDialog(context, file)
                                .show(found.getKey().orElse(null), found.getValue()));
    }

    private static Optional<Guess> guess(Path file) {
        if (!GridFile.isRaw(file)) {
            return Optional.empty();
        }
        byte[] bytes = BadInputException.naming(file, () -> Disk.read(file, FileLimits.BINARY_BYTES));
        RawLayout layout = RawLayout.guess(bytes);
        return Optional.of(new Guess(layout, RawLayout.lengths(bytes.length), bytes.length));
    }

    private void show(@Nullable Guess guess, Map<String, Path> companions) {
        FormDialog form = new FormDialog(context, "Import " + file.getFileName(), "Import");
        ComboBox<String> property = form.choice("It holds", List.of("vp", "permittivity"), Function.identity());
        Function<Boolean, GridFile.Options> options = guess == null
                ? swap -> new GridFile.Options(0, 0, SampleType.FLOAT32, null, swap)
                : rawOptions(form, guess);
        CheckBox swap = form.row("Axes", form.flag("Swap x and z", false));
        TextField spacing = form.text("Spacing", "", "20 m, or 12.5 x 4");
        TextField vs = form.text("vs", nameOf(companions.get("vs")), "A file, or a value; 0 if empty");
        TextField density =
                form.text("Density", nameOf(companions.get("density")), "A file, or a value; 1000 if empty");
        ComboBox<Integer> every = form.choice(
                "Keep",
                List.of(1, 2, 3, 4, 5, 8, 10, 16),
                n -> n == 1 ? "Every point" : "One point in " + n + " each way");
        CheckBox detect = form.row("Units", form.flag("Detect km/s and g/cm³", true));
        ComboBox<Boolean> fresh = form.choice(
                "Use it as", List.of(true, false), isNew -> isNew ? "A new model" : "This model's background");
        form.beside(thumbnail.node());
        Model model = context.model();
        form.show(780, 5, () -> {
            Settings settings = new Settings(
                    options.apply(swap.isSelected()),
                    property.getValue(),
                    spacing.getText().strip(),
                    vs.getText().strip(),
                    density.getText().strip(),
                    every.getValue(),
                    !detect.isSelected(),
                    fresh.getValue());
            thumbnail.fade();
            return () -> trial(settings, model);
        });
        spacing.requestFocus();
    }

    private static Function<Boolean, GridFile.Options> rawOptions(FormDialog form, Guess guess) {
        ComboBox<SampleType> type = form.choice("Numbers", List.of(SampleType.values()), Schema::choiceName);
        ComboBox<ByteOrder> order = form.choice(
                "Byte order",
                List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN),
                each -> each.equals(ByteOrder.BIG_ENDIAN) ? "Big-endian" : "Little-endian");
        ComboBox<Integer> length = form.choice("Line length", guess.lengths, points -> points + " points");
        type.setValue(guess.layout.type());
        order.setValue(guess.layout.order());
        length.setValue(guess.layout.length());
        return swap -> {
            int points = Objects.requireNonNullElse(length.getValue(), 1);
            int lines = (int) Math.max(1, guess.bytes / type.getValue().bytes() / points);
            return new GridFile.Options(
                    swap ? points : lines, swap ? lines : points, type.getValue(), order.getValue(), swap);
        };
    }

    private Outcome trial(Settings settings, Model model) {
        lastRead.keySet().removeIf(key -> !key.contains(settings.options));
        Image picture = picture(read(file, settings));
        return Outcome.tried(() -> {
                    Map<String, GridFile> grids = new HashMap<>(Map.of(settings.property, read(file, settings)));
                    Map<String, Double> constants = new HashMap<>();
                    Map.of("vs", settings.vs, "density", settings.density).forEach((name, typed) -> {
                        if (typed.matches("[\\d.,]+")) {
                            constants.put(name, ShownUnit.plain("").parse(typed));
                        } else if (!typed.isEmpty()) {
                            grids.put(name, read(file.resolveSibling(ExchangeFeature.path(typed)), settings));
                        }
                    });
                    GridImport grid =
                            new GridImport(grids, constants, cell(settings.spacing), settings.every, !settings.si);
                    Imported imported = settings.fresh ? grid.asNewModel(Disk.stem(file)) : grid.under(model);
                    return Outcome.of(imported.notes(), () -> {
                        if (settings.fresh) {
                            context.shell().confirmDiscard(() -> {
                                context.document().open(imported.model(), null);
                                context.document().markSaved(null, null);
                            });
                        } else {
                            context.document().edit("import of a grid", before -> imported.model());
                        }
                    });
                })
                .showing(() -> thumbnail.show(picture));
    }

    private GridFile read(Path path, Settings settings) {
        return lastRead.computeIfAbsent(List.of(path, settings.options), key -> GridFile.read(path, settings.options));
    }

    private static @Nullable Point cell(String typed) {
        String[] parts = typed.split("[xX×]", 2);
        ShownUnit metres = ShownUnit.plain("m");
        return typed.isEmpty() ? null : new Point(metres.parse(parts[0]), metres.parse(parts[parts.length - 1]));
    }

    /** Colours go by rank, so that a wrong reading shows as noise however wild its values are. */
    private static Image picture(GridFile grid) {
        double[] levels = new SplittableRandom(1)
                .ints(2000, 0, grid.columns().size() * grid.rows())
                .mapToDouble(k -> grid.columns().get(k / grid.rows())[k % grid.rows()])
                .distinct()
                .sorted()
                .toArray();
        return Thumbnail.of(grid.columns().size(), grid.rows(), (i, j) -> {
            int found = Arrays.binarySearch(levels, grid.columns().get(i)[j]);
            return ColourMap.SEQUENTIAL.argb((2.0 * (found < 0 ? -found - 1 : found) + 1) / levels.length - 1);
        });
    }

    private static String nameOf(@Nullable Path companion) {
        return companion == null ? "" : String.valueOf(companion.getFileName());
    }
}
