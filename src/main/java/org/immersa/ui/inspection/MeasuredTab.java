package org.immersa.ui.inspection;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Monitor;
import org.immersa.io.file.Disk;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.io.imaging.ImageOptions;
import org.immersa.io.observed.ObservedData;
import org.immersa.io.observed.TraceFile;
import org.immersa.model.BadInputException;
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
        int threads = context.study().threads();
        LastAnswer<Optional<Double>, ObservedData> read = new LastAnswer<>();
        Set<String> told = ConcurrentHashMap.newKeySet();
        ImageTab tab = new ImageTab(context, "Measured", "measured", () -> {
            FocusControls.Choice choice = focus.choice();
            return () -> {
                Double interval = choice.number(FocusControls.INTERVAL, "s");
                ObservedData recording = read.to(
                        Optional.ofNullable(interval),
                        () -> BadInputException.naming(file, () -> TraceFile.read(file, interval)));
                ImageOptions options = choice.options();
                if (options.speed() == null && recording.speed() == null) {
                    throw new BadInputException("type the specimen's speed on the right, and press Enter.");
                }
                ImageFiles files =
                        BadInputException.naming(file, () -> options.image(recording, threads, Monitor.NONE));
                files.warnings().stream()
                        .filter(told::add)
                        .forEach(note -> Platform.runLater(
                                () -> context.shell().notices().offer(file + ": " + note)));
                return ShownImage.of(files, String.valueOf(file.getFileName()));
            };
        });
        tab.addSettings(focus.node());
        focus.onChange(tab::refresh);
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
