package org.immersa.ui.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.immersa.Media;
import org.immersa.model.Model;
import org.immersa.ui.WindowTest;
import org.immersa.ui.context.Lane;
import org.jcodec.api.FrameGrab;
import org.jcodec.common.io.NIOUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("verification")
class ViewExportTest extends WindowTest {
    private static final Model POND = Media.parse(
            "'physics': 'acoustic', 'grid': {'width': 60, 'depth': 40, 'spacing': 1}, 'time': {'duration': 0.04},"
                    + " 'materials': {'water': {'vp': 1500, 'density': 1000}}, 'background': 'water',"
                    + " 'sources': [{'type': 'explosion', 'x': 10, 'z': 20, 'wavelet': {'type': 'sine', 'frequency': 120}}]");

    private Path export(String command, String file, int kind, int size, Map<String, String> times, String expected) {
        Path path = home.resolve(file);
        onFx(() -> context.shell().setPicker((chooser, saving) -> path.toFile()));
        command(command);
        interact(() -> {
            lookup("#form-as").queryAs(ComboBox.class).getSelectionModel().select(kind);
            lookup("#form-size").queryAs(ComboBox.class).getSelectionModel().select(size);
            times.forEach(
                    (id, text) -> lookup("#form-" + id).queryTextInputControl().setText(text));
        });
        confirmForm(expected);
        await(
                "the file",
                () -> Files.exists(path) && !context.display().captured().get());
        return path;
    }

    @Test
    void theFilesHoldWhatThePanelsShow() throws Exception {
        openAsNewcomer(POND);
        awaitRun();
        onFx(() -> {
            context.display().dark().set(true);
            context.playback().seek(0.03);
        });
        interact(() -> {});
        double time = fx(() -> context.playback().time().get());
        await("the wave", () -> context.display().waveLanes().stream().noneMatch(Lane::isBusy));
        Image wave = fx(
                () -> ((ImageView) context.shell().root().lookup("#first-panel").lookup(".wave")).getImage());
        // A stretch of one row of the wave, clear of any mark, must stand in the file bit for bit.
        List<Integer> stretch = fx(() -> IntStream.range(0, 100)
                .mapToObj(x -> wave.getPixelReader().getArgb((int) wave.getWidth() / 3 + x, (int) wave.getHeight() / 3))
                .toList());
        BufferedImage saved =
                ImageIO.read(export("save-view", "view.png", 0, 0, Map.of(), "").toFile());
        assertThat(Set.copyOf(stretch)).hasSizeGreaterThan(20);
        assertThat(Collections.indexOfSubList(
                        Arrays.stream(saved.getRGB(
                                        0, 0, saved.getWidth(), saved.getHeight(), null, 0, saved.getWidth()))
                                .boxed()
                                .toList(),
                        stretch))
                .isPositive();
        command("copy-view");
        await(
                "the clipboard",
                () -> Clipboard.getSystemClipboard().hasImage()
                        && !context.display().captured().get());

        try (var in = NIOUtils.readableChannel(
                export("record-view", "view.mp4", 0, 1, Map.of("from", "20 ms", "to", "21.5 ms"), "It lasts")
                        .toFile())) {
            var track = FrameGrab.createFrameGrab(in).getVideoTrack().getMeta();
            assertThat(track.getTotalFrames()).isEqualTo(3);
            assertThat(List.of(
                            track.getVideoCodecMeta().getSize().getWidth(),
                            track.getVideoCodecMeta().getSize().getHeight()))
                    .containsExactly(1920, 1080);
        }
        assertThat(fx(() -> context.playback().time().get())).isEqualTo(time);
        assertThat(fx(() -> context.display().look().getValue().scale())).isEqualTo(1);

        command("workspace-tank");
        await("the tank", () -> context.results().shown().get() != null);
        onFx(() -> context.playback().playing().set(false));
        double start = fx(() -> context.playback().time().get());
        try (var in = ImageIO.createImageInputStream(
                export("record-view", "tank.gif", 1, 2, Map.of("for", "1.6 ms"), "It starts now")
                        .toFile())) {
            ImageReader gif = ImageIO.getImageReaders(in).next();
            gif.setInput(in);
            assertThat(List.of(gif.getNumImages(true), gif.getWidth(3), gif.getHeight(3)))
                    .containsExactly(4, 1280, 720);
        }
        assertThat(fx(() -> context.playback().time().get())).isGreaterThan(start + 1.2e-3);
    }

    @Test
    void quittingDuringAnExportAsksAndCanWaitForIt() {
        openAsNewcomer(POND);
        CompletableFuture<String> gate = new CompletableFuture<>();
        List<String> written = new ArrayList<>();
        onFx(() -> context.tasks().export("Exporting", monitor -> gate.join(), written::add));
        command("quit");
        Button wait = lookup("Quit when it is done").queryButton();
        interact(wait::fire);
        assertThat(fx(() -> context.shell().stage().isShowing())).isTrue();
        gate.complete("file");
        await("the window to close", () -> !context.shell().stage().isShowing());
        assertThat(written).containsExactly("file");
    }
}
