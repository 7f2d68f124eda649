package org.immersa.ui.inspection;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Tab;
import org.immersa.compute.Monitor;
import org.immersa.imaging.ImagingView;
import org.immersa.imaging.Inspection;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.model.BadInputException;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.look.Controls;

/** The Scan tab, which draws a series' A-scans as they are, and the Image tab, which focuses them. */
final class SeriesTabs {
    final ImageTab scan;
    final ImageTab image;
    private final Context context;
    private final Scans scans;
    private final FocusControls focus = new FocusControls("image", ", as model");
    private final ObjectProperty<ScanKind> kind = new SimpleObjectProperty<>(ScanKind.LINEAR);
    /** The direct view of the last series. When it changes, the view on show follows. */
    private ImagingView usualView = ImagingView.DIRECT;

    SeriesTabs(Context context) {
        this.context = context;
        scans = new Scans(context);
        int threads = context.study().threads();
        scan = tab(
                "Scan",
                "scan",
                "Press Run to move or steer the probe, and see its echoes as a B-scan or a sector scan.",
                () -> inspection -> {
                    if (!inspection.isScan()) {
                        throw new BadInputException(
                                "this series has no single beam to draw. The Image tab focuses it.");
                    }
                    return new ImageFiles(inspection.scan(threads, Monitor.NONE), inspection.model(), Map.of());
                });
        image = tab(
                "Image",
                "image",
                "Press Run to capture a full matrix or a linear scan, and focus it on every pixel.",
                () -> {
                    FocusControls.Choice choice = focus.choice();
                    return inspection -> {
                        if (inspection.isSector()) {
                            throw new BadInputException(
                                    "a sector scan cannot be focused: the Scan tab shows it. Run a full matrix or a linear scan for an image.");
                        }
                        return choice.image(inspection.capture(), inspection, threads);
                    };
                });
        image.addSettings(focus.node());
        focus.onChange(image::refresh);
        Lane lane = context.jobs().lane();
        scans.series().addListener((source, before, now) -> {
            if (now != null && !now.shots().get(0).model().stations().isEmpty()) {
                lane.submit(() -> new Inspection(now.shots(), null).view(), view -> {
                    if (!view.equals(usualView)) {
                        usualView = view;
                        focus.show(view);
                    }
                });
            }
        });
        context.document().onOpen(() -> {
            focus.reset();
            usualView = ImagingView.DIRECT;
        });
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
                .showTab((wanted == ScanKind.FULL_MATRIX
                                        || (wanted == ScanKind.LINEAR
                                                && image.tab().isSelected())
                                ? image
                                : scan)
                        .tab());
        scans.start(wanted);
    }

    /** Adds both tabs, if they are not there. */
    void show() {
        List<Tab> tabs = context.shell().plots().getTabs();
        Stream.of(scan.tab(), image.tab()).filter(tab -> !tabs.contains(tab)).forEach(tabs::add);
    }

    private ImageTab tab(String title, String id, String invitation, Supplier<Function<Inspection, ImageFiles>> maker) {
        Supplier<String> note = () -> {
            Scans.Series series = scans.series().getValue();
            return series == null ? "" : series.note(context.model());
        };
        ImageTab tab = new ImageTab(context, title, id, () -> {
            Scans.Series series = scans.series().getValue();
            String remark = note.get();
            Function<Inspection, ImageFiles> work = maker.get();
            return () -> series == null
                    ? ShownImage.message(invitation)
                    : ShownImage.of(work.apply(new Inspection(series.shots(), null)), remark);
        });
        ComboBox<ScanKind> box =
                Controls.choice("Move the probe, steer it, or fire an array's elements in turn", each -> each.label);
        box.getItems().setAll(ScanKind.values());
        box.valueProperty().bindBidirectional(kind);
        Button run = Controls.button("Run", () -> start(kind.get()));
        run.setId(id + "-run");
        tab.addControls(box, run);
        tab.tab().setClosable(false);
        tab.refreshOn(scans.series());
        context.document().modelProperty().addListener((source, before, now) -> {
            Scans.Series series = scans.series().getValue();
            if (series == null || !series.note(before).equals(series.note(now))) {
                tab.refresh();
            }
        });
        return tab;
    }
}
