package org.immersa.plot.movie;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.immersa.plot.page.RasterPage;
import org.jcodec.codecs.h264.H264Encoder;
import org.jcodec.codecs.h264.encode.RateControl;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.codecs.h264.io.model.VUIParameters;
import org.jcodec.common.Codec;
import org.jcodec.common.MuxerTrack;
import org.jcodec.common.VideoCodecMeta;
import org.jcodec.common.VideoEncoder.EncodedFrame;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.io.SeekableByteChannel;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Packet;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Size;
import org.jcodec.containers.mp4.muxer.MP4Muxer;

/** Encodes rendered pages as H.264, which browsers and presentation programs play. */
final class Mp4Writer {
    /** With a coarser one, such as JCodec's default, errors of colour add up across a frame and tint it pink. */
    private static final int QUANTISER = 12;

    private Mp4Writer() {}

    private static final class SteadyQuality implements RateControl {
        @Override
        public int startPicture(Size size, int mostBytes, SliceType type) {
            return QUANTISER;
        }

        @Override
        public int initialQpDelta() {
            return 0;
        }

        @Override
        public int accept(int bits) {
            return 0;
        }
    }

    /** Names the colour space in the stream. Without that a player guesses it from the picture's size. */
    private static final class TaggedEncoder extends H264Encoder {
        /** The code of BT.709 in H.264's tables of primaries, transfer curves and matrices. */
        private static final int BT_709 = 1;

        private static final int UNSPECIFIED_FORMAT = 5;

        TaggedEncoder() {
            super(new SteadyQuality());
        }

        @Override
        public SeqParameterSet initSPS(Size size) {
            VUIParameters usage = new VUIParameters();
            usage.videoSignalTypePresentFlag = true;
            usage.videoFormat = UNSPECIFIED_FORMAT;
            usage.colourDescriptionPresentFlag = true;
            usage.colourPrimaries = BT_709;
            usage.transferCharacteristics = BT_709;
            usage.matrixCoefficients = BT_709;
            SeqParameterSet parameters = super.initSPS(size);
            parameters.vuiParams = usage;
            return parameters;
        }
    }

    static void write(OutputStream out, int frames, int framesASecond, IntFunction<BufferedImage> page)
            throws IOException {
        // The muxer goes back to fill in sizes, so it needs a file.
        Path draft = Files.createTempFile("immersa", ".mp4");
        try {
            try (SeekableByteChannel channel = NIOUtils.writableChannel(draft.toFile())) {
                MP4Muxer muxer = MP4Muxer.createMP4MuxerToChannel(channel);
                H264Encoder encoder = new TaggedEncoder();
                encoder.setKeyInterval(framesASecond);
                // Waves change shape and do not slide, so a search for motion only costs time.
                encoder.setMotionSearchRange(1);
                MuxerTrack track = null;
                for (int k = 0; k < frames; k++) {
                    Picture picture = picture(page.apply(k));
                    if (track == null) {
                        track = muxer.addVideoTrack(
                                Codec.H264,
                                VideoCodecMeta.createSimpleVideoCodecMeta(picture.getSize(), picture.getColor()));
                    }
                    EncodedFrame frame = encoder.encodeFrame(
                            picture, ByteBuffer.allocate(3 * picture.getWidth() * picture.getHeight()));
                    track.addFrame(Packet.createPacket(
                            frame.getData(),
                            k,
                            framesASecond,
                            1,
                            k,
                            frame.isKeyFrame() ? Packet.FrameType.KEY : Packet.FrameType.INTER,
                            null));
                }
                muxer.finish();
            }
            Files.copy(draft, out);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** BT.709 in the studio range. JCodec's bytes are 128 lower. */
    private static Picture picture(BufferedImage image) {
        int width = image.getWidth();
        int[] pixels = RasterPage.pixels(image);
        Picture picture = Picture.create(width, image.getHeight(), ColorSpace.YUV420J);
        for (int k = 0; k < pixels.length; k++) {
            picture.getPlaneData(0)[k] = (byte) (((mix(pixels[k], 47, 157, 16) + 128) >> 8) + 16 - 128);
        }
        for (int k = 0; k < pixels.length / 4; k++) {
            int corner = k / (width / 2) * 2 * width + k % (width / 2) * 2;
            int blue = 0;
            int red = 0;
            for (int part = 0; part < 4; part++) {
                int rgb = pixels[corner + part % 2 + part / 2 * width];
                blue += mix(rgb, -26, -86, 112);
                red += mix(rgb, 112, -102, -10);
            }
            picture.getPlaneData(1)[k] = (byte) ((blue + 512) >> 10);
            picture.getPlaneData(2)[k] = (byte) ((red + 512) >> 10);
        }
        return picture;
    }

    private static int mix(int rgb, int red, int green, int blue) {
        return red * (rgb >> 16 & 255) + green * (rgb >> 8 & 255) + blue * (rgb & 255);
    }
}
