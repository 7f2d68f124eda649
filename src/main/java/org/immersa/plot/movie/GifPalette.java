package org.immersa.plot.movie;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.plot.ColourMap;
import org.immersa.plot.field.FieldFigure;
import org.immersa.plot.field.ModelMarks;
import org.immersa.plot.page.RasterPage;

/** One set of 256 colours for all frames of a GIF, so that nothing flickers: the wave's colours at several shades, greys and the marks. */
final class GifPalette {
    private static final int[] COLOURS = Stream.of(
                    IntStream.range(0, 4 * 57)
                            .map(k -> FieldFigure.shaded(
                                    ColourMap.BLUE_RED.argb(k % 57 / 28.0 - 1),
                                    1 - FieldFigure.DEEPEST_SHADE * Math.floorDiv(k, 57) / 3)),
                    IntStream.range(0, 24).map(k -> 0x010101 * (k * 255 / 23)),
                    IntStream.of(ModelMarks.RECORDING, ModelMarks.EMITTING, ModelMarks.SOURCE, ModelMarks.RECEIVER))
            .flatMapToInt(colours -> colours)
            .toArray();

    private static final IndexColorModel MODEL =
            new IndexColorModel(8, COLOURS.length, COLOURS, 0, false, -1, DataBufferByte.TYPE_BYTE);

    /** The nearest colour to each of 64 levels of red, green and blue. */
    private static final byte[] NEAREST = nearest();

    private GifPalette() {}

    static BufferedImage indexed(BufferedImage image) {
        BufferedImage indexed =
                new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, MODEL);
        byte[] indices = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
        int[] pixels = RasterPage.pixels(image);
        for (int k = 0; k < pixels.length; k++) {
            indices[k] = NEAREST[(pixels[k] >> 6 & 0x3f000) | (pixels[k] >> 4 & 0xfc0) | (pixels[k] >> 2 & 0x3f)];
        }
        return indexed;
    }

    private static byte[] nearest() {
        byte[] nearest = new byte[1 << 18];
        for (int cell = 0; cell < nearest.length; cell++) {
            int least = Integer.MAX_VALUE;
            for (int k = 0; k < COLOURS.length; k++) {
                int red = (cell >> 12) * 255 / 63 - (COLOURS[k] >> 16);
                int green = (cell >> 6 & 63) * 255 / 63 - (COLOURS[k] >> 8 & 255);
                int blue = (cell & 63) * 255 / 63 - (COLOURS[k] & 255);
                int distance = red * red + green * green + blue * blue;
                if (distance < least) {
                    least = distance;
                    nearest[cell] = (byte) k;
                }
            }
        }
        return nearest;
    }
}
