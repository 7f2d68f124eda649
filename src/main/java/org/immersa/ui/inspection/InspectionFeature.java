package org.immersa.ui.inspection;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.canvas.GraphicsContext;
import javafx.stage.FileChooser;
import org.immersa.fd.Receivers;
import org.immersa.io.file.Disk;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.io.observed.TraceFile;
import org.immersa.plot.ColourKey;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.context.Workspace;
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
                        "Inspect",
                        new Command(
                                        "scan-linear",
                                        "Linear scan",
                                        () -> series(context).start(ScanKind.LINEAR))
                                .icon("arrow-expand-horizontal")
                                .about("Slide the probe along the surface, and see its echoes as a B-scan."),
                        new Command(
                                        "scan-sector",
                                        "Sector scan",
                                        () -> series(context).start(ScanKind.SECTOR))
                                .icon("angle-acute")
                                .about("Steer an array's beam through a fan of angles."),
                        new Command(
                                        "scan-matrix",
                                        "Full-matrix capture",
                                        () -> series(context).start(ScanKind.FULL_MATRIX))
                                .icon("grid")
                                .about("Fire each element of an array in turn, and focus on every pixel."),
                        new Command("migrate", "Migrate a scan or a shot series", () -> {
                                    series(context).show();
                                    context.shell()
                                            .showTab(
                                                    Workspace.INSPECT,
                                                    series(context).image.tab());
                                    series(context).start(ScanKind.LINEAR);
                                })
                                .icon("image-filter-center-focus")
                                .about("Move each echo of a profile back to the place it came from."));
        context.commands()
                .add(
                        "Inspect",
                        new Command("image-measured", "Image measured data…", () -> choose(context))
                                .icon("folder-open-outline")
                                .about("Open a capture or a profile from your own instrument, and focus it."));
        context.commands()
                .add(
                        "File/Export",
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
            boolean taken = List.of("mat", "dzt", "dt1", "out").contains(Disk.extension(file));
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

            @Override
            public boolean isOutdated() {
                return images().anyMatch(tab -> !tab.overlayTitle().isEmpty()
                        && tab.shown().getValue().chart().note().contains("outdated"));
            }

            @Override
            public @Nullable ColourKey key() {
                ColourKey key = ImageFiles.key();
                return title(View.FULL).isEmpty()
                        ? null
                        : new ColourKey(key.map(), key.from(), key.marks(), "Image (dB)");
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
        boolean shown = aScan != null && context.shell().hasTab(aScan.tab());
        boolean wanted = Receivers.hasSignal(context.model());
        if (wanted && !shown) {
            aScan = aScan == null ? new AScanTab(context) : aScan;
            // Plots that the user has put away stay away.
            context.shell().offerTab(Workspace.MODEL, aScan.tab());
            series(context).show();
        } else if (shown && !wanted) {
            hide(context);
        }
    }

    private void hide(Context context) {

        if (series != null) {
            List.of(series.scan.tab(), series.image.tab()).forEach(context.shell()::removeTab);
        }
        if (aScan != null) {
            context.shell().removeTab(aScan.tab());
        }
    }

    private void choose(Context context) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Image measured data");
        chooser.getExtensionFilters()
                .addAll(
                        new FileChooser.ExtensionFilter(
                                "Array captures and profiles",
                                TraceFile.EXTENSIONS.stream()
                                        .flatMap(ending ->
                                                Stream.of("*." + ending, "*." + ending.toUpperCase(Locale.ROOT)))
                                        .toList()),
                        new FileChooser.ExtensionFilter("All files", "*"));
        context.shell().chooseFile(chooser, false).ifPresent(file -> open(context, file));
    }

    private void open(Context context, Path file) {
        if (measured != null) {
            context.shell().removeTab(measured.tab());
        }
        measured = MeasuredTab.open(context, file, series(context).image.shown());
        context.shell().showTab(Workspace.INSPECT, measured.tab());
        // The panels show nothing of measured data, so its image takes their room.
        context.shell().plotsEnlarged().set(true);
        measured.tab().setOnClosed(event -> context.shell().plotsEnlarged().set(false));
    }
}
