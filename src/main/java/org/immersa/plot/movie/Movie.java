package org.immersa.plot.movie;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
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

/** Drawings of one size as a movie. Each is rendered only when its turn comes. */
public record Movie(List<Drawing> frames, Monitor monitor) {
    private static final int FRAMES_A_SECOND = 25;
    private static final int MP4_WIDTH = 1280;
    private static final int GIF_WIDTH = 800;

    public void writeMp4(OutputStream out) throws IOException {
        Mp4Writer.write(out, frames.size(), FRAMES_A_SECOND, k -> render(k, MP4_WIDTH, "Writing MP4"));
    }

    /** It repeats for ever. */
    public void writeGif(OutputStream out) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.prepareWriteSequence(null);
            for (int k = 0; k < frames.size(); k++) {
                BufferedImage image = GifPalette.indexed(render(k, GIF_WIDTH, "Writing GIF"));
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

    private BufferedImage render(int index, int width, String phase) {
        monitor.checkpoint();
        monitor.progress(phase, (double) index / frames.size());
        double scale = width / Drawing.WIDTH;
        return RasterPage.render(
                frames.get(index),
                scale,
                width,
                Mp4Writer.BLOCK * (int) Math.ceil(frames.get(index).height() * scale / Mp4Writer.BLOCK));
    }
}
