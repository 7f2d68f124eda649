package org.immersa.io.picture;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.immersa.compute.Monitor;

import java.awt.image.BufferedImage;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jcodec.api.SequenceEncoder;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.io.SeekableByteChannel;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Rational;

/** Drawings of one size as a movie. Each is rendered only when its turn comes. */
public record Movie(List<Drawing> frames, Monitor monitor) {
    private static final int FRAMES_A_SECOND = 25;
    private static final int MP4_WIDTH = 1280;
    private static final int GIF_WIDTH = 800;

    /** H.264 codes squares of this many pixels. */
    private static final int BLOCK = 16;

    /** H.264, which browsers and presentation programs play. */
    public void writeMp4(OutputStream out) throws IOException {
        // The encoder goes back to fill in sizes, so it needs a file.
        Path draft = Files.createTempFile("immersa", ".mp4");
        try {
            try (SeekableByteChannel channel = NIOUtils.writableChannel(draft.toFile())) {
                SequenceEncoder encoder = SequenceEncoder.createWithFps(channel, Rational.R(FRAMES_A_SECOND, 1));
                for (int k = 0; k < frames.size(); k++) {
                    encoder.encodeNativeFrame(picture(render(k, MP4_WIDTH, "Writing MP4")));
                }
                encoder.finish();
            }
            Files.copy(draft, out);
        } finally {
            Files.deleteIfExists(draft);
        }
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
        RasterPage.child(root, "GraphicControlExtension", Map.of("disposalMethod", "none", "userInputFlag", "FALSE", "transparentColorFlag", "FALSE",
                "delayTime", String.valueOf(100 / FRAMES_A_SECOND), "transparentColorIndex", "0"));
        if (first) {
            RasterPage.child(RasterPage.child(root, "ApplicationExtensions", Map.of()), "ApplicationExtension", Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"))
                    .setUserObject(new byte[] {1, 0, 0});
        }
        metadata.mergeTree(root.getNodeName(), root);
        return metadata;
    }

    private BufferedImage render(int index, int width, String phase) {
        monitor.checkpoint();
        monitor.progress(phase, (double) index / frames.size());
        double scale = width / Drawing.WIDTH;
        return RasterPage.render(frames.get(index), scale, width, BLOCK * (int) Math.ceil(frames.get(index).height() * scale / BLOCK));
    }

    /** JCodec's bytes are signed, with black at -128. */
    private static Picture picture(BufferedImage image) {
        Picture picture = Picture.create(image.getWidth(), image.getHeight(), ColorSpace.RGB);
        byte[] bytes = picture.getPlaneData(0);
        int[] pixels = RasterPage.pixels(image);
        for (int k = 0; k < 3 * pixels.length; k++) {
            bytes[k] = (byte) ((pixels[k / 3] >> (16 - 8 * (k % 3)) & 255) - 128);
        }
        return picture;
    }
}
