package org.immersa.ui.inspection;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import org.immersa.compute.LastAnswer;
import org.immersa.imaging.Capture;
import org.immersa.io.file.Disk;
import org.immersa.io.imaging.MeasuredData;
import org.immersa.model.BadInputException;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Plot;
import org.jspecify.annotations.Nullable;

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
        LastAnswer<List<@Nullable Double>, Capture> read = new LastAnswer<>();
        ImageTab tab = new ImageTab(context, "Measured", "measured", () -> {
            FocusControls.Choice choice = focus.choice();
            return () -> {
                Double pitch = choice.number(FocusControls.PITCH, "m");
                Double interval = choice.number(FocusControls.INTERVAL, "s");
                Capture capture = read.to(
                        Arrays.<@Nullable Double>asList(pitch, interval),
                        () -> BadInputException.naming(file, () -> {
                            Capture fresh = MeasuredData.read(file, pitch, interval);
                            Platform.runLater(() -> fresh.notes()
                                    .forEach(note -> context.shell().notices().offer(file + ": " + note)));
                            return fresh;
                        }));
                return ShownImage.of(
                        choice.image(capture, null, List.of(), threads), String.valueOf(file.getFileName()));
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
