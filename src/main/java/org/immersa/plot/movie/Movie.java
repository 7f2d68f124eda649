package org.immersa.plot.movie;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.immersa.compute.Monitor;
import org.immersa.plot.page.Drawing;
import org.immersa.plot.page.RasterPage;

/**
 * Pictures of one size as a movie. Each is made only when its turn comes.
 *
 * @param pictures by number, as {@link BufferedImage#TYPE_INT_RGB} with an even width and height
 */
public record Movie(int length, IntFunction<BufferedImage> pictures, Monitor monitor) {
    public static final int FRAMES_A_SECOND = 25;

    /** Of drawings of one size, at an even width in pixels. */
    public static Movie of(List<Drawing> frames, int width, Monitor monitor) {
        double scale = width / Drawing.WIDTH;
        return new Movie(
                frames.size(),
                k -> RasterPage.render(
                        frames.get(k),
                        scale,
                        width,
                        2 * (int) Math.ceil(frames.get(k).height() * scale / 2)),
                monitor);
    }

    public void writeMp4(OutputStream out) throws IOException {
        Mp4Writer.write(out, length, FRAMES_A_SECOND, k -> render(k, "Writing MP4"));
    }

    /** It repeats for ever. */
    public void writeGif(OutputStream out) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.prepareWriteSequence(null);
            for (int k = 0; k < length; k++) {
                BufferedImage image = GifPalette.indexed(render(k, "Writing GIF"));
                writer.writeToSequence(new IIOImage(image, null, timing(writer, image, k == 0)), null);
            }
            writer.endWriteSequence();
        } finally {
            writer.dispose();
        }
    }

    private static IIOMetadata timing(ImageWriter writer, BufferedImage image, boolean first) throws IOException {
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        RasterPage.child(
                root,
                "GraphicControlExtension",
                Map.of(
                        "disposalMethod",
                        "none",
                        "userInputFlag",
                        "FALSE",
                        "transparentColorFlag",
                        "FALSE",
                        "delayTime",
                        String.valueOf(100 / FRAMES_A_SECOND),
                        "transparentColorIndex",
                        "0"));
        if (first) {
            RasterPage.child(
                            RasterPage.child(root, "ApplicationExtensions", Map.of()),
                            "ApplicationExtension",
                            Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"))
                    .setUserObject(new byte[] {1, 0, 0});
        }
        metadata.mergeTree(root.getNodeName(), root);
        return metadata;
    }

    private BufferedImage render(int index, String phase) {
        monitor.checkpoint();
        monitor.progress(phase, (double) index / length);
        return pictures.apply(index);
    }
}
