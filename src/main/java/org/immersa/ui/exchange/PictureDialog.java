package org.immersa.ui.exchange;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;
import org.immersa.io.imports.Imported;
import org.immersa.io.imports.PictureImport;
import org.immersa.io.imports.Sketch;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.ui.context.Context;
import org.immersa.ui.exchange.FormDialog.Outcome;
import org.immersa.ui.inspector.MaterialLibrary;
import org.immersa.ui.look.Controls;

/** Asks which material each colour of a picture stands for. */
final class PictureDialog {
    private PictureDialog() {}

    static void open(Context context, Path file) {
        context.tasks()
                .start(
                        "Reading " + file.getFileName(),
                        monitor -> Sketch.read(file),
                        sketch -> show(context, file, sketch));
    }

    private static void show(Context context, Path file, Sketch sketch) {
        Model model = context.model();
        Map<String, Material> offered = new LinkedHashMap<>(model.materials());
        new MaterialLibrary(context.settings().folder())
                .suiting(model.physics())
                .forEach(offered::putIfAbsent);
        List<String> names = Stream.concat(Stream.of(model.background()), offered.keySet().stream())
                .distinct()
                .toList();
        FormDialog form = new FormDialog(context, "Import " + file.getFileName(), "Import");
        List<Sketch.Swatch> swatches = sketch.swatches();
        List<ComboBox<String>> choices = new ArrayList<>();
        VBox rows = new VBox(6);
        for (Sketch.Swatch swatch : swatches) {
            ComboBox<String> choice = form.choiceBox("The material for " + swatch.hex(), names, Function.identity());
            choice.setValue(names.get(choices.size() % names.size()));
            choice.setId("form-colour-" + swatch.hex().substring(1));
            choice.setPrefWidth(170);
            choices.add(choice);
            Rectangle patch = new Rectangle(26, 20, Color.web(swatch.hex()));
            patch.setStroke(Color.GRAY);
            rows.getChildren()
                    .add(Controls.row(
                            patch, choice, Controls.label(Units.plain(100 * swatch.share(), 2) + " %", "muted")));
        }
        form.row("", Controls.scrolling(rows)).setPrefSize(290, 280);
        Thumbnail thumbnail = new Thumbnail();
        thumbnail.show(Thumbnail.of(
                sketch.width(),
                sketch.height(),
                (x, y) -> swatches.get(sketch.swatchAt(x, y)).rgb()));
        form.beside(thumbnail.node());
        form.show(760, 2, () -> {
            List<String> chosen = choices.stream().map(ComboBox::getValue).toList();
            return () -> {
                Model stocked = model;
                for (String name : chosen) {
                    stocked = offered.containsKey(name)
                            ? stocked.withMaterial(name, Objects.requireNonNull(offered.get(name)))
                            : stocked;
                }
                Imported imported = PictureImport.into(stocked, sketch, chosen);
                return Outcome.of(
                        imported.notes(),
                        () -> context.document().edit("import of a picture", before -> imported.model()));
            };
        });
    }
}
