package org.immersa.plot.movie;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.immersa.compute.Monitor;
import org.immersa.plot.ColourMap;
import org.junit.jupiter.api.Test;

class GifPaletteTest {
    private static BufferedImage waves(ColourMap map) {
        BufferedImage image = new BufferedImage(400, 40, BufferedImage.TYPE_INT_RGB);
        for (int k = 0; k < 400 * 40; k++) {
            image.setRGB(
                    k % 400,
                    k / 400,
                    k / 400 < 20 ? map.argb(k % 400 / 200.0 - 1) : k % 997 == 0 ? 0x20a060 : 0xf6f8fa);
        }
        return image;
    }

    @Test
    void eachPictureOfAGifKeepsItsColoursWhateverItsMap() throws IOException {
        List<BufferedImage> pictures = Stream.of(ColourMap.ICE_FIRE, ColourMap.PURPLE_ORANGE)
                .map(GifPaletteTest::waves)
                .toList();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new Movie(2, pictures::get, Monitor.NONE).writeGif(out);
        try (var in = ImageIO.createImageInputStream(new ByteArrayInputStream(out.toByteArray()))) {
            ImageReader gif = ImageIO.getImageReaders(in).next();
            gif.setInput(in);
            for (int k = 0; k < 2; k++) {
                int[] given = pictures.get(k).getRGB(0, 0, 400, 40, null, 0, 400);
                int[] read = gif.read(k).getRGB(0, 0, 400, 40, null, 0, 400);
                assertThat(IntStream.range(0, 3 * given.length)
                                .map(n -> Math.abs(
                                        (given[n / 3] >> (n % 3 * 8) & 255) - (read[n / 3] >> (n % 3 * 8) & 255)))
                                .max()
                                .orElseThrow())
                        .isLessThan(6);
            }
        }
    }
}
