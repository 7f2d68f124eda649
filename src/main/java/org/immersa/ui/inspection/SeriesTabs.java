package org.immersa.ui.inspection;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import org.immersa.compute.Monitor;
import org.immersa.imaging.Inspection;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.ShotSeries;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;

/** The Scan tab, which draws a series' A-scans as they are, and the Image tab, which focuses them. */
final class SeriesTabs {
    final ImageTab scan;
    final ImageTab image;
    private final Context context;
    private final ShotSeries scans;
    private final FocusControls focus = new FocusControls("image", ", as model");
    private final ObjectProperty<ScanKind> kind = new SimpleObjectProperty<>(ScanKind.LINEAR);

    SeriesTabs(Context context) {
        this.context = context;
        // An image of a growing series takes a core from its runs, so it is not made anew for every shot.
        scans = new ShotSeries(context, 1.5);
        int threads = context.study().threads();
        scan = tab(
                "Scan",
                "scan",
                "Press Run to move or steer the transducer, and see its echoes as a B-scan or a sector scan.",
                () -> (inspection, warnings) -> {
                    if (!inspection.isScan()) {
                        throw new BadInputException(
                                inspection.shots() == 1
                                        ? "a scan is drawn from its second shot on."
                                        : "this series has no single beam to draw. The Image tab focuses it.");
                    }
                    return new ImageFiles(
                            inspection.scan(threads, Monitor.NONE), inspection.model(), Map.of(), warnings);
                });
        image = tab(
                "Image",
                "image",
                "Press Run to capture a full matrix or a linear scan, and focus it on every pixel.",
                () -> {
                    FocusControls.Choice choice = focus.choice();
                    return (inspection, warnings) -> {
                        if (inspection.isSector()) {
                            throw new BadInputException(
                                    "a sector scan cannot be focused: the Scan tab shows it. Run a full matrix or a linear scan for an image.");
                        }
                        return choice.options()
                                .focus(inspection.capture(), inspection.model(), warnings, threads, Monitor.NONE);
                    };
                });
        image.addSettings(focus.node());
        focus.onChange(image::refresh);
        context.document().onOpen(focus::reset);
        kind.set(ScanKind.of(context.model()));
        context.document().modelProperty().addListener((source, before, now) -> {
            if (ScanKind.of(before) != ScanKind.of(now)) {
                kind.set(ScanKind.of(now));
            }
        });
    }

    /** Runs a series, and brings forward the tab that shows it. The Image tab stays if it is in front and can. */
    void start(ScanKind wanted) {
        kind.set(wanted);
        show();
        context.shell()
                .showTab(
                        Workspace.INSPECT,
                        (wanted == ScanKind.FULL_MATRIX
                                                || (wanted == ScanKind.LINEAR
                                                        && image.tab().isSelected())
                                        ? image
                                        : scan)
                                .tab());
        setUpAndRun(wanted);
    }

    /** Adds both tabs, if they are not there. */
    void show() {

        Stream.of(scan.tab(), image.tab()).forEach(tab -> context.shell().addTab(Workspace.INSPECT, tab));
    }

    private ImageTab tab(
            String title,
            String id,
            String invitation,
            Supplier<BiFunction<Inspection, List<String>, ImageFiles>> maker) {
        Supplier<String> note = () -> {
            ShotSeries.Shown series = scans.shown().getValue();
            return series == null ? "" : series.note(context.model());
        };
        ImageTab tab = new ImageTab(context, title, id, () -> {
            ShotSeries.Shown series = scans.shown().getValue();
            String remark = note.get();
            BiFunction<Inspection, List<String>, ImageFiles> work = maker.get();
            return () -> series == null
                    ? ShownImage.message(invitation)
                    : ShownImage.of(work.apply(inspection(series), series.warnings()), remark);
        });
        ComboBox<ScanKind> box = Controls.choice(
                "Move the transducer, steer it, or fire an array's elements in turn", each -> each.label);
        box.getItems().setAll(ScanKind.values());
        box.valueProperty().bindBidirectional(kind);
        Button run = Controls.button("Run", () -> start(kind.get()));
        run.setId(id + "-run");
        tab.addControls(box, run);
        tab.tab().setClosable(false);
        tab.refreshOn(scans.shown());
        context.document().modelProperty().addListener((source, before, now) -> {
            ShotSeries.Shown series = scans.shown().getValue();
            if (series == null || !series.note(before).equals(series.note(now))) {
                tab.refresh();
            }
        });
        return tab;
    }

    private static Inspection inspection(ShotSeries.Shown series) {
        return new Inspection(
                series.results().stream()
                        .map(result -> new Inspection.Shot(result.model(), result.traces()))
                        .toList(),
                null);
    }

    /** Gives the model a series of a kind, if it lacks one, and runs it. */
    private void setUpAndRun(ScanKind kind) {
        Model before = context.model();
        Study study = context.study();
        context.tasks()
                .start(
                        kind.label,
                        monitor -> {
                            study.require(
                                    before.shots() != null && ScanKind.of(before) == kind
                                            ? before
                                            : Schema.with(before, "shots", null),
                                    Mode.FULL,
                                    monitor);
                            Model model = kind.appliedTo(before);
                            study.require(model, Mode.FULL, monitor);
                            return model;
                        },
                        model -> {
                            if (context.model().equals(before)) {
                                context.document()
                                        .edit("Set up a " + kind.label.toLowerCase(Locale.ROOT), now -> model);
                                tellOfChanges(kind, before, model);
                                scans.start(kind.label);
                            }
                        });
    }

    private void tellOfChanges(ScanKind kind, Model before, Model model) {
        if (kind == ScanKind.LINEAR
                ? !model.sources().equals(before.sources())
                : kind == ScanKind.FULL_MATRIX && ScanKind.of(Schema.with(before, "shots", null)) != kind) {
            context.shell()
                    .notices()
                    .tell(
                            kind == ScanKind.LINEAR
                                    ? "The transducer is now at the scan's start. The scan's count and step are under Model, in the scene list."
                                    : "The transducer is now an array. Undo makes it one element again.");
        }
    }
}
