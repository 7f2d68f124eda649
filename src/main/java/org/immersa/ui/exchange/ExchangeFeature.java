package org.immersa.ui.exchange;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.stage.FileChooser;
import org.immersa.fd.grid.Component;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.inversion.Observations;
import org.immersa.io.exports.Product;
import org.immersa.io.file.Disk;
import org.immersa.io.imports.Imported;
import org.immersa.io.imports.SurveyImport;
import org.immersa.io.imports.WaveletImport;
import org.immersa.io.observed.TraceFile;
import org.immersa.io.results.ObservationFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Units;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Outputs;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.exchange.FormDialog.Outcome;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** The File menu's imports and exports, and grids and pictures that are dropped on the window. */
public final class ExchangeFeature implements Feature {
    private static final List<String> PICTURES = List.of("png", "jpg", "jpeg", "gif", "bmp", "tif", "tiff");
    private static final List<String> GRIDS = List.of("su", "sgy", "segy", "npy", "npz", "asc", "bin", "raw", "vp");
    private static final List<String> TABLES = List.of("csv", "tsv", "txt");
    private static final List<String> SERIES = TraceFile.EXTENSIONS;

    @Override
    public void install(Context context) {
        var remembered = context.settings().text("exportProducts", Product.TRACES_CSV.name());
        context.commands().menu("File").getItems().add(new javafx.scene.control.SeparatorMenuItem());
        context.commands()
                .add(
                        "File/Import",
                        command(
                                context,
                                "grid",
                                "Gridded model",
                                Stream.concat(GRIDS.stream(), TABLES.stream()).toList(),
                                GridDialog::open),
                        command(context, "picture", "Picture", PICTURES, PictureDialog::open));
        context.commands()
                .add(
                        "File/Import",
                        command(
                                context,
                                "receivers",
                                "Receivers",
                                SERIES,
                                (same, file) ->
                                        list(context, "receivers", model -> SurveyImport.receivers(model, file))),
                        command(
                                context,
                                "sources",
                                "Sources",
                                TABLES,
                                (same, file) -> list(context, "sources", model -> SurveyImport.sources(model, file))),
                        command(context, "wavelet", "Wavelet", SERIES, ExchangeFeature::wavelet));
        context.commands()
                .add(
                        "File/Import",
                        command(
                                context,
                                "observed",
                                "Observed traces",
                                SERIES,
                                (same, file) -> ifRunnable(context, () -> observed(context, file))),
                        new Command("clear-observed", "Remove observed traces", () -> ObservedOverlay.clear(context))
                                .enabledWhen(Bindings.createBooleanBinding(
                                        () -> !ObservedOverlay.shown(context).isEmpty(),
                                        context.display().plotOverlays())));
        context.commands().add("File/Export", ViewExport.commands(context));
        context.commands()
                .add(
                        "File/Export",
                        new Command(
                                        "export",
                                        "Traces, figures and movies…",
                                        () -> ifRunnable(
                                                context, () -> new ExportDialog(context, remembered).show(false)))
                                .shortcut("Shift+Shortcut+E"),
                        PlotExport.install(context),
                        new Command(
                                        "export-change",
                                        "Change from the pinned result…",
                                        () -> ifRunnable(
                                                context, () -> new ExportDialog(context, remembered).show(true)))
                                .enabledWhen(context.results().pinned().isNotNull()));
        context.document().onOpen(() -> ObservedOverlay.clear(context));
        context.shell().fileOpeners().add(file -> {
            if (PICTURES.contains(Disk.extension(file))) {
                PictureDialog.open(context, file);
            } else if (GRIDS.contains(Disk.extension(file))) {
                GridDialog.open(context, file);
            } else {
                return false;
            }
            return true;
        });
    }

    /** A path that the user typed. */
    static Path path(String typed) {
        try {
            if (typed.isBlank()) {
                throw new BadInputException("no folder is named. Type one, or browse for it.");
            }
            return Path.of(typed.strip());
        } catch (java.nio.file.InvalidPathException e) {
            throw new BadInputException(
                    "\"" + typed + "\" is no file name on this system. Leave out its unusual characters.", e);
        }
    }

    private static Command command(
            Context context, String id, String what, List<String> extensions, BiConsumer<Context, Path> action) {
        return new Command("import-" + id, what + "…", () -> {
            FileChooser chooser = new FileChooser();
            chooser.setTitle("Import " + what.toLowerCase(Locale.ROOT));
            chooser.getExtensionFilters()
                    .addAll(
                            new FileChooser.ExtensionFilter(
                                    what,
                                    extensions.stream()
                                            .flatMap(each ->
                                                    Stream.of("*." + each, "*." + each.toUpperCase(Locale.ROOT)))
                                            .toList()),
                            new FileChooser.ExtensionFilter("All files", "*"));
            context.shell().chooseFile(chooser, false).ifPresent(file -> action.accept(context, file));
        });
    }

    private static void ifRunnable(Context context, Runnable action) {
        Model model = context.model();
        Study study = context.study();
        context.tasks()
                .start(
                        "Checking the model",
                        monitor -> study.require(model, Mode.FULL, monitor),
                        warnings -> action.run());
    }

    /** Only the list itself is taken over, since the model may be edited while the file is read. */
    private static void list(Context context, String key, Function<Model, Imported> reader) {
        Model model = context.model();
        context.tasks().start("Reading " + key, monitor -> reader.apply(model), imported -> {
            context.document()
                    .edit(
                            "import of " + key,
                            now -> key.equals("sources")
                                    ? now.withSources(imported.model().sources())
                                    : now.withReceivers(imported.model().receivers()));
            context.shell().notices().tell(String.join(" ", imported.notes()));
        });
    }

    private static void wavelet(Context context, Path file) {
        Model model = context.model();
        FormDialog form = new FormDialog(context, "Import " + file.getFileName(), "Import");
        TextField interval = form.text("Interval", "", "As the file says");
        ComboBox<WaveletImport.TimeUnit> units = form.choice(
                "Times in",
                List.of(WaveletImport.TimeUnit.values()),
                unit -> Schema.choiceName(unit).replace('u', 'µ'));
        form.show(420, 5, () -> {
            String typed = interval.getText();
            WaveletImport.TimeUnit unit = units.getValue();
            return () -> {
                Imported imported = WaveletImport.into(model, file, seconds(typed), unit);
                return Outcome.of(
                        imported.notes(),
                        () -> context.document().edit("import of a wavelet", before -> imported.model()));
            };
        });
    }

    private static void observed(Context context, Path file) {
        Model model = context.model();
        FormDialog form = new FormDialog(context, "Import " + file.getFileName(), "Overlay");
        ComboBox<String> component = form.choice(
                "Component",
                Stream.concat(
                                Outputs.columns(model).stream(),
                                Discretisation.of(model).recorded().stream().map(Component::name))
                        .distinct()
                        .toList(),
                Words::of);
        TextField interval = form.text("Interval", "", "As the file says");
        form.show(420, 5, () -> {
            String usual = component.getValue();
            String typed = interval.getText();
            return () -> {
                Observations observed = ObservationFiles.readLeading(file, model, usual, seconds(typed));
                List<Observations.Trace> traces =
                        observed.shots().stream().flatMap(List::stream).toList();
                return Outcome.of(
                        Stream.concat(
                                        Stream.of(traces.stream()
                                                        .map(Observations.Trace::station)
                                                        .distinct()
                                                        .count() + " of "
                                                + model.stations().size() + " receivers get "
                                                + traces.stream()
                                                        .map(Observations.Trace::component)
                                                        .distinct()
                                                        .collect(Collectors.joining(", "))
                                                + ", sampled every "
                                                + Units.si(traces.get(0).interval(), "s") + "."),
                                        observed.warnings().stream().map(note -> file.getFileName() + ": " + note))
                                .toList(),
                        () -> new ObservedOverlay(
                                        Shots.of(model)
                                                .subList(0, observed.shots().size()),
                                        observed)
                                .show(context));
            };
        });
    }

    private static @Nullable Double seconds(String typed) {
        return typed.isBlank() ? null : ShownUnit.plain("s").parse(typed);
    }
}
