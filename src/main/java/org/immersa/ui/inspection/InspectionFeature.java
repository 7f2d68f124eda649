package org.immersa.ui.inspection;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Tab;
import javafx.stage.FileChooser;
import org.immersa.fd.Receivers;
import org.immersa.io.file.Disk;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.jspecify.annotations.Nullable;

/** A-scans, scans and images of the flaw. Their tabs come with the first transducer, or when they are asked for. */
public final class InspectionFeature implements Feature {
    private @Nullable AScanTab aScan;
    private @Nullable SeriesTabs series;
    private @Nullable ImageTab measured;

    @Override
    public void install(Context context) {
        context.commands()
                .add(
                        "Run/Scan and image",
                        new Command(
                                "scan-linear",
                                "Linear scan (B-scan)",
                                () -> series(context).start(ScanKind.LINEAR)),
                        new Command(
                                "scan-sector",
                                "Sector scan",
                                () -> series(context).start(ScanKind.SECTOR)),
                        new Command(
                                "scan-matrix",
                                "Full-matrix capture",
                                () -> series(context).start(ScanKind.FULL_MATRIX)),
                        new Command("migrate", "Migrate a scan or a shot series", () -> {
                            series(context).show();
                            context.shell().showTab(series(context).image.tab());
                            series(context).start(ScanKind.LINEAR);
                        }));
        context.commands()
                .add(
                        "Run/Scan and image",
                        new Command("image-measured", "Image measured data…", () -> choose(context)),
                        new Command(
                                "export-image",
                                "Export the image…",
                                () -> images().filter(tab -> tab.tab().isSelected()
                                                && tab.shown().getValue().files() != null)
                                        .findFirst()
                                        .ifPresentOrElse(
                                                ImageTab::export,
                                                () -> context.shell()
                                                        .notices()
                                                        .tell("Bring a tab with an image to the front first."))));
        context.shell().fileOpeners().add(file -> {
            boolean taken = Disk.extension(file).equals("mat");
            if (taken) {
                open(context, file);
            }
            return taken;
        });
        context.display().overlays().add(new Overlay() {
            @Override
            public void paint(GraphicsContext pen, Viewport viewport, View view) {
                images().forEach(tab -> tab.paint(pen, viewport));
            }

            @Override
            public String title(View view) {
                return images().map(ImageTab::overlayTitle).collect(Collectors.joining());
            }
        });
        context.document().onOpen(() -> hide(context));
        context.document().modelProperty().addListener((source, before, now) -> follow(context));
        // A model that is opened may equal the one before it, and then no listener hears of it.
        context.document().onOpen(() -> Platform.runLater(() -> follow(context)));
        follow(context);
    }

    private Stream<ImageTab> images() {
        return Stream.concat(
                series == null ? Stream.empty() : Stream.of(series.scan, series.image), Stream.ofNullable(measured));
    }

    private SeriesTabs series(Context context) {
        series = series == null ? new SeriesTabs(context) : series;
        return series;
    }

    private void follow(Context context) {
        boolean shown = aScan != null && context.shell().plots().getTabs().contains(aScan.tab());
        boolean wanted = Receivers.hasSignal(context.model());
        if (wanted && !shown) {
            aScan = aScan == null ? new AScanTab(context) : aScan;
            // Plots that the user has put away stay away.
            context.shell().plots().getTabs().add(aScan.tab());
            context.shell().plots().getSelectionModel().select(aScan.tab());
            series(context).show();
        } else if (shown && !wanted) {
            hide(context);
        }
    }

    private void hide(Context context) {
        List<Tab> tabs = context.shell().plots().getTabs();
        if (series != null) {
            tabs.removeAll(List.of(series.scan.tab(), series.image.tab()));
        }
        if (aScan != null) {
            tabs.remove(aScan.tab());
        }
    }

    private void choose(Context context) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Image measured data");
        chooser.getExtensionFilters()
                .addAll(
                        new FileChooser.ExtensionFilter(
                                "Array captures and profiles",
                                "*.mat",
                                "*.npy",
                                "*.npz",
                                "*.csv",
                                "*.su",
                                "*.sgy",
                                "*.segy"),
                        new FileChooser.ExtensionFilter("All files", "*"));
        context.shell().chooseFile(chooser, false).ifPresent(file -> open(context, file));
    }

    private void open(Context context, Path file) {
        if (measured != null) {
            context.shell().plots().getTabs().remove(measured.tab());
        }
        measured = MeasuredTab.open(context, file, series(context).image.shown());
        context.shell().showTab(measured.tab());
        // The panels show nothing of measured data, so its image takes their room.
        context.shell().plotsEnlarged().set(true);
        measured.tab().setOnClosed(event -> context.shell().plotsEnlarged().set(false));
    }
}
