package org.immersa.ui.exchange;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.immersa.fd.grid.Component;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.inversion.Observations;
import org.immersa.io.exports.Export;
import org.immersa.io.exports.Product;
import org.immersa.io.file.Disk;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Plan;
import org.immersa.study.run.Result;
import org.immersa.study.system.Home;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Results;
import org.immersa.ui.context.Take;
import org.immersa.ui.exchange.FormDialog.Outcome;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;

/** Every export on one form. The run on show is used again where it is that of the very model, and has the frames that are asked for. */
final class ExportDialog {
    private final Context context;
    private final FormDialog form;
    private final Map<Product, CheckBox> products = new EnumMap<>(Product.class);
    private final javafx.beans.property.StringProperty remembered;

    /** {@code remembered} holds the names of the products that were chosen last time. */
    ExportDialog(Context context, javafx.beans.property.StringProperty remembered) {
        this.context = context;
        this.remembered = remembered;
        form = new FormDialog(context, "Export", "Export");
    }

    /** For a model that has no error. With {@code change}, it opens on the difference from the pinned result. */
    void show(boolean change) {
        Model model = context.model();
        Take pinned = context.results().pinned().get();
        addProducts(change ? Product.TRACES_SEGY.name() : remembered.get());
        ComboBox<Mode> mode = form.choice(
                "Run",
                Stream.of(Mode.usual(Mode.LOCAL.asRun(model)), Mode.FULL, Mode.showingAll(model))
                        .distinct()
                        .toList(),
                each -> each == Mode.FULL
                        ? "Full model"
                        : each == Mode.LOCAL
                                ? "Immersed"
                                : model.compareWith() != null
                                        ? "Both solvers, and their difference"
                                        : "Both, and their difference");
        ComboBox<String> field = form.choice(
                "Field",
                Discretisation.of(model).components().stream()
                        .map(Component::name)
                        .toList(),
                Function.identity());
        field.getItems().stream()
                .filter(context.display().field().get()::equals)
                .forEach(field::setValue);
        double now = context.playback().time().get();
        TextField times = form.text(
                "Times",
                ShownUnit.suiting(model.time().duration(), "s")
                        .format(
                                Units.roundedDown(
                                        now > 0
                                                ? Math.min(
                                                        now * (1 + 1e-12),
                                                        model.time().duration())
                                                : model.time().duration() / 2,
                                        6),
                                6),
                "0.3 ms; 0.5 ms");
        Controls.explain(times, "Of snapshots and figures. Put semicolons between them.");
        ComboBox<Integer> dpi = form.choice(
                "Resolution", List.of(Export.PRINT_DPI, 150, 600, 1200), dots -> dots + " dpi at 178 mm wide");
        CheckBox minus = form.row("Change", form.flag("Also these traces minus the pinned ones", change));
        minus.setDisable(pinned == null);
        CheckBox modelInside = form.row("Model", form.flag("Put the whole model into the files", false));
        modelInside.setId("form-with-model");
        Controls.explain(
                modelInside, "Whoever gets a figure or a side file can then read its grids and hidden shapes.");
        Path usual = usualFolder();
        TextField folder = form.folder("Folder", usual.toString());
        List<Observations.Trace> observed = ObservedOverlay.shown(context);
        Study study = context.study();
        Optional<Plan> shown = demonstration();
        form.show(500, 3, () -> {
            Set<Product> chosen = products.entrySet().stream()
                    .filter(entry -> entry.getValue().isSelected())
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            Mode run = mode.getValue();
            String component = field.getValue();
            String typedTimes = times.getText();
            String typedFolder = folder.getText();
            int dots = dpi.getValue();
            boolean withModel = modelInside.isSelected();
            Model earlier = pinned != null && minus.isSelected() ? pinned.model() : null;
            return () -> {
                // As in the panels, the live exterior stands in for a library that is not built.
                boolean live =
                        run != Mode.FULL && !(study.isReady(model) && (earlier == null || study.isReady(earlier)));
                UnaryOperator<Model> ready = each -> live && each.immersion() != null
                        ? each.withImmersionSetting("exterior", Immersion.Exterior.LIVE)
                        : each;
                Export export = new Export(
                        ready.apply(model),
                        run,
                        chosen,
                        component,
                        Stream.of(typedTimes.split(";", -1))
                                .filter(time -> !time.isBlank())
                                .map(ShownUnit.plain("s")::parse)
                                .toList(),
                        dots,
                        earlier == null ? null : ready.apply(earlier),
                        observed,
                        withModel);
                export.check();
                Path target = FormDialog.folderIn(usual.resolveSibling(""), typedFolder);
                return Outcome.of(
                        Stream.of(
                                        shown.isPresent()
                                                ? "Plots, figures and movies show the runs in the panels. Trace and snapshot files hold the run chosen above."
                                                : "",
                                        live ? "The library is not built, so the live exterior will be used." : "",
                                        Files.exists(target)
                                                ? "Files of the same names in this folder will be replaced."
                                                : "The folder will be made.")
                                .filter(note -> !note.isEmpty())
                                .toList(),
                        () -> start(export, shown, target));
            };
        });
    }

    private void addProducts(String chosen) {
        Map<String, HBox> rows = new HashMap<>();
        for (Product product : Product.values()) {
            CheckBox box = form.flag(product.label(), chosen.contains(product.name()));
            box.setId("form-" + Schema.choiceName(product));
            box.setMinWidth(84);
            products.put(product, box);
            rows.computeIfAbsent(product.kind(), kind -> form.row(Controls.capitalised(kind), Controls.row()))
                    .getChildren()
                    .add(box);
        }
    }

    private Path usualFolder() {
        return context.document()
                .file()
                .map(file -> file.toAbsolutePath().resolveSibling(Disk.stem(file) + "-export"))
                .orElse(Home.user().resolve(Disk.safeName(context.document().name()) + "-export"));
    }

    /** The way to run that a lesson, or the user, has chosen in place of the usual ones. */
    private Optional<Plan> demonstration() {
        Results results = context.results();
        return Optional.ofNullable(results.shown().get())
                .filter(take -> take.model().equals(context.model()) && !results.isUsualExperiment())
                .map(Take::plan);
    }

    private void start(Export export, Optional<Plan> shown, Path folder) {
        remembered.set(export.products().stream().map(Product::name).sorted().collect(Collectors.joining(" ")));
        Take take = context.results().shown().get();
        Result known = take == null || take.isDraft() || !context.results().isUsualExperiment() ? null : take.result();
        Executor executor = take == null || known == null
                ? context.executor()
                : context.executor().reusing(known, take.film().frames());
        context.tasks()
                .export(
                        "Exporting",
                        monitor -> export.write(folder, executor, shown.orElse(null), monitor),
                        written -> {
                            String news = "Wrote "
                                    + (written.files().size() == 1
                                            ? written.files().get(0)
                                            : (written.files().size() + written.records()) + " files to " + folder)
                                    + ".";
                            if (written.notes().isEmpty()) {
                                context.shell().notices().tell(news);
                            } else {
                                context.shell().notices().offer(news + " " + String.join(" ", written.notes()));
                            }
                        });
    }
}
