package org.immersa.ui.exchange;

import java.util.Map;
import javafx.stage.FileChooser;
import org.immersa.io.exports.Provenance;
import org.immersa.plot.page.Drawing;
import org.immersa.plot.page.Pictures;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.plot.Plot;

/** Saves any plot of the window as it looks, as SVG or PNG. */
final class PlotExport {
    private PlotExport() {}

    /** Serves each plot's own button, and returns the command that does the same for the plot in front. */
    static Command install(Context context) {
        context.shell().root().addEventHandler(Plot.EXPORT, event -> save(context, (Plot) event.getTarget()));
        return new Command("export-plot", "This plot…", () -> {
            if (context.shell()
                            .plots()
                            .getSelectionModel()
                            .getSelectedItem()
                            .getContent()
                            .lookup(".plot")
                    instanceof Plot plot) {
                save(context, plot);
            }
        });
    }

    private static void save(Context context, Plot plot) {
        Drawing drawing = plot.drawing();
        Provenance provenance = new Provenance(context.model(), null);
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Export the plot");
        chooser.setInitialFileName("plot.svg");
        chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter("SVG or PNG", "*.svg", "*.png"));
        context.shell()
                .chooseFile(chooser, true)
                .ifPresent(file -> context.tasks()
                        .export(
                                "Exporting the plot",
                                monitor -> {
                                    Pictures.write(file, drawing, provenance.record(Map.of()));
                                    return file;
                                },
                                written -> context.shell().notices().tell("Wrote " + written + ".")));
    }
}
