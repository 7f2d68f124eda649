package org.immersa.ui.inspection;

import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckBox;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Monitor;
import org.immersa.io.file.Disk;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.io.imaging.ImageOptions;
import org.immersa.io.observed.ObservedData;
import org.immersa.io.observed.TraceFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Plot;

/** The image of a file of measured traces, with the simulated one beside it once there is one. */
final class MeasuredTab {
    private MeasuredTab() {}

    static ImageTab open(Context context, Path file, ObservableValue<ShownImage> simulated) {
        FocusControls focus = new FocusControls("measured", "");
        if (!Disk.extension(file).equals("mat")) {
            focus.field(FocusControls.PITCH, "mm");
            focus.field(FocusControls.INTERVAL, "such as 40 ns");
        }
        CheckBox through = new CheckBox();
        Controls.explain(
                through, "Take the travel times from the open model, and put the data where its transducer is");
        focus.row("Through the model", through);
        int threads = context.study().threads();
        LastAnswer<Optional<Double>, ObservedData> read = new LastAnswer<>();
        ImageTab tab = new ImageTab(context, "Measured", "measured", () -> {
            FocusControls.Choice choice = focus.choice();
            Model drawn = through.isSelected() ? context.model() : null;
            return () -> {
                Double interval = choice.number(FocusControls.INTERVAL, "s");
                ObservedData recording = read.to(
                        Optional.ofNullable(interval),
                        () -> BadInputException.naming(file, () -> TraceFile.read(file, interval)));
                ImageOptions options = choice.options();
                if (drawn == null && options.speed() == null && recording.speed() == null) {
                    throw new BadInputException(
                            "type the specimen's speed and press Enter, or draw the specimen and tick Through the model.");
                }
                ImageFiles files =
                        BadInputException.naming(file, () -> options.image(recording, drawn, threads, Monitor.NONE));
                return ShownImage.of(files, String.valueOf(file.getFileName()));
            };
        });
        tab.addSettings(focus.node());
        focus.onChange(tab::refresh);
        tab.refreshOn(through.selectedProperty());
        context.document().modelProperty().addListener((source, before, now) -> {
            if (through.isSelected()) {
                tab.refresh();
            }
        });
        Plot beside = new Plot(context.display().look());
        beside.setId("measured-beside");
        tab.addPlot(beside);
        Runnable follow = () -> {
            ShownImage image = simulated.getValue();
            beside.show(image.chart().noting("Simulated"));
            Controls.show(beside, image.files() != null);
        };
        tab.tab().selectedProperty().addListener((source, before, now) -> follow.run());
        follow.run();
        return tab;
    }
}
