package org.immersa.ui.exchange;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.stage.FileChooser;
import org.immersa.compute.AtomicFile;
import org.immersa.compute.Monitor;
import org.immersa.io.exports.Provenance;
import org.immersa.io.file.Disk;
import org.immersa.model.BadInputException;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.plot.movie.Movie;
import org.immersa.plot.page.RasterPage;
import org.immersa.study.system.Version;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Take;
import org.immersa.ui.exchange.FormDialog.Outcome;
import org.immersa.ui.exchange.PanelCamera.Size;
import org.immersa.ui.look.ShownUnit;

/** Copies, saves or records the panels exactly as they look. */
final class ViewExport {
    private enum Kind {
        PNG("Picture (PNG)"),
        MP4("Movie (MP4)"),
        GIF("Movie (GIF)"),
        CLIPBOARD("Picture, to the clipboard");

        final String label;

        Kind(String label) {
            this.label = label;
        }

        boolean moves() {
            return this == MP4 || this == GIF;
        }
    }

    private static final int SCREEN_DPI = 96;

    /** In seconds of the movie. */
    private static final double LONGEST = 600;

    private static final double USUAL_TANK_SECONDS = 8;

    private final Context context;
    private Size lastSize = Size.WINDOW;

    private ViewExport(Context context) {
        this.context = context;
    }

    static Command[] commands(Context context) {
        ViewExport export = new ViewExport(context);
        ObservableValue<Boolean> possible = context.results()
                .shown()
                .isNotNull()
                .and(context.display().captured().not());
        return new Command[] {
            new Command("copy-view", "Copy the view", () -> export.copy(Size.WINDOW))
                    .shortcut("Shift+Shortcut+C")
                    .enabledWhen(possible),
            new Command("save-view", "Save the view…", () -> export.ask(Kind.PNG)).enabledWhen(possible),
            new Command("record-view", "Record the view…", () -> export.ask(Kind.MP4))
                    .shortcut("Shift+Shortcut+R")
                    .enabledWhen(possible)
        };
    }

    private void ask(Kind usual) {
        Take take = Objects.requireNonNull(context.results().shown().get());
        boolean endless = take.film().isEndless();
        double end = take.film().end();
        double pace = context.playback().pace();
        FormDialog form = new FormDialog(context, "The view as it looks", usual.moves() ? "Record" : "Save");
        ComboBox<Kind> kind = form.choice(
                "As",
                Stream.of(Kind.values())
                        .filter(each -> each.moves() == usual.moves())
                        .toList(),
                each -> each.label);
        ComboBox<Size> size = form.choice("Size", List.of(Size.values()), each -> each.label);
        size.setValue(lastSize);
        ShownUnit unit = ShownUnit.suiting(endless ? USUAL_TANK_SECONDS * pace : end, "s");
        Function<TextField, Supplier<String>> typed = field -> field::getText;
        Supplier<String> from =
                !usual.moves() || endless ? () -> "0" : typed.apply(form.text("From", unit.format(0, 3), ""));
        Supplier<String> to = !usual.moves()
                ? () -> "0"
                : typed.apply(form.text(
                        endless ? "For" : "To",
                        unit.format(Units.roundedDown(endless ? USUAL_TANK_SECONDS * pace : end, 3), 3),
                        ""));
        form.show(380, 2, () -> {
            Kind chosen = kind.getValue();
            Size chosenSize = size.getValue();
            String typedFrom = from.get();
            String typedTo = to.get();
            return () -> {
                if (!chosen.moves()) {
                    return Outcome.of(List.of(), () -> start(chosen, chosenSize, 0, 0));
                }
                double first = unit.parse(typedFrom);
                double last = unit.parse(typedTo);
                if (!(first >= 0 && first < last) || (!endless && last > end)) {
                    throw new BadInputException(
                            endless
                                    ? "the time is " + unit.format(last, 4) + ", but must be above 0."
                                    : "the times run from " + unit.format(first, 4) + " to " + unit.format(last, 4)
                                            + ", but must rise, and lie between 0 and "
                                            + unit.format(Units.roundedDown(end, 4), 4) + ".");
                }
                double seconds = (last - first) / pace;
                if (seconds > LONGEST) {
                    throw new BadInputException("the movie would last " + Units.duration(seconds)
                            + ", and the limit is " + Units.duration(LONGEST) + ". Record less, or play faster.");
                }
                return Outcome.of(
                        List.of("It lasts " + Units.duration(seconds) + " at the present speed of playing."
                                + (endless ? " It starts now, and shows the edits that you make meanwhile." : "")),
                        () -> start(
                                chosen,
                                chosenSize,
                                endless ? Double.NaN : first,
                                1 + (int) (seconds * Movie.FRAMES_A_SECOND)));
            };
        });
    }

    /** A movie of so many frames starts at a time of the model, or now if that is NaN. */
    private void start(Kind kind, Size size, double from, int frames) {
        lastSize = size;
        if (kind == Kind.CLIPBOARD) {
            copy(size);
            return;
        }
        String extension = Schema.choiceName(kind);
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Save the view");
        chooser.setInitialFileName(
                Disk.safeName(context.document()
                                .file()
                                .map(Disk::stem)
                                .orElse(context.document().name())) + "." + extension);
        chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter(kind.label, "*." + extension));
        context.shell().chooseFile(chooser, true).ifPresent(file -> {
            // The chooser asked about the name as it was typed, so a file of the completed name is not replaced.
            Path target = Disk.extension(file).equals(extension)
                    ? file
                    : file.resolveSibling(file.getFileName() + "." + extension);
            double first = kind.moves() && !Double.isNaN(from)
                    ? from
                    : context.playback().time().get();
            double interval = context.playback().pace() / Movie.FRAMES_A_SECOND;
            Provenance provenance = new Provenance(context.model(), null);
            film(
                    size,
                    (camera, monitor) -> {
                        if (!target.equals(file) && Files.exists(target)) {
                            throw new BadInputException(
                                    target + " exists. Type its whole name to replace it, or choose another.");
                        }
                        Movie movie = new Movie(frames, k -> picture(camera, first + k * interval, monitor), monitor);
                        AtomicFile.write(
                                target,
                                switch (kind) {
                                    case MP4 -> movie::writeMp4;
                                    case GIF -> movie::writeGif;
                                    default ->
                                        out -> RasterPage.writePng(
                                                out,
                                                movie.pictures().apply(0),
                                                SCREEN_DPI,
                                                "Immersa " + Version.number(),
                                                provenance.record(Map.of("time", first)));
                                });
                        return target;
                    },
                    written -> context.shell().notices().tell("Wrote " + written + "."));
        });
    }

    private void copy(Size size) {
        double now = context.playback().time().get();
        film(size, (camera, monitor) -> picture(camera, now, monitor), picture -> {
            WritableImage image = new WritableImage(picture.getWidth(), picture.getHeight());
            image.getPixelWriter()
                    .setPixels(
                            0,
                            0,
                            picture.getWidth(),
                            picture.getHeight(),
                            PixelFormat.getIntArgbPreInstance(),
                            RasterPage.pixels(picture),
                            0,
                            picture.getWidth());
            Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.IMAGE, image));
            context.shell().notices().tell("The view is on the clipboard.");
        });
    }

    private interface Filming<T> {
        T run(PanelCamera camera, Monitor monitor) throws IOException;
    }

    private <T> void film(Size size, Filming<T> work, Consumer<T> done) {
        if (context.shell().centre().getScene() == null) {
            context.shell()
                    .notices()
                    .warn("The plots fill the window, so there is no view to take. Give the room back first.");
            return;
        }
        PanelCamera camera = new PanelCamera(context, size);
        context.tasks()
                .export("Taking the view", monitor -> work.run(camera, monitor), done)
                .whenEnded(camera::close);
    }

    /** On the task's thread: waits for the window to show a time, and stays open to cancelling meanwhile. */
    private static BufferedImage picture(PanelCamera camera, double time, Monitor monitor) {
        CompletableFuture<BufferedImage> picture =
                CompletableFuture.completedFuture(time).thenComposeAsync(camera::take, Platform::runLater);
        while (!picture.isDone()) {
            monitor.checkpoint();
            picture.copy()
                    .orTimeout(100, TimeUnit.MILLISECONDS)
                    .handle((taken, fault) -> true)
                    .join();
        }
        return picture.join();
    }
}
