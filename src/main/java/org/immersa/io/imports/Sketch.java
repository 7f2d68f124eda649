package org.immersa.io.imports;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.immersa.io.file.Disk;
import org.immersa.io.format.FileLimits;
import org.immersa.model.BadInputException;

/** A picture reduced to its few flat colours. Blurred edges and compression noise go to the colours beside them. */
public final class Sketch {
    /** A colour as 0xRRGGBB, and the share of the picture that it covers. */
    public record Swatch(int rgb, double share) {
        public String hex() {
            return String.format(Locale.ROOT, "#%06x", rgb);
        }
    }

    private static final long MOST_PIXELS = 200_000_000;
    private static final int KEPT_SIDE = 1200;
    private static final int MOST_COLOURS = 24;

    /** Distances in RGB: within the first two pixels look the same, and within the second they are shades of one colour. */
    private static final int SAME = 10;

    private static final int SHADE = 28;
    /** In pixels: how far an edge is blurred, and how far JPEG's ringing spreads from it. */
    private static final int EDGE_REACH = 3;

    private static final int NOISE_REACH = 10;

    private final int width;
    private final int height;
    private final int[] pixels;
    private final int[] labels;
    private final List<Swatch> swatches = new ArrayList<>();

    Sketch(BufferedImage image) {
        width = image.getWidth();
        height = image.getHeight();
        pixels = Arrays.stream(colours(image))
                .map(argb -> argb >>> 24 < 128 ? 0xffffff : argb & 0xffffff)
                .toArray();
        boolean[] flat = new boolean[pixels.length];
        IntStream.range(0, pixels.length).forEach(k -> flat[k] = isFlat(k));
        List<Integer> palette = palette(flat);
        Map<Integer, Integer> known = new HashMap<>();
        int[] nearest = Arrays.stream(pixels)
                .map(pixel ->
                        known.computeIfAbsent(pixel, rgb -> nearest(rgb, IntStream.range(0, palette.size()), palette)))
                .toArray();
        labels = IntStream.range(0, pixels.length)
                .map(k -> {
                    // A thin line has no flat pixel, but runs on in exactly its own colour.
                    boolean clear = flat[k]
                            || (pixels[k] == palette.get(nearest[k])
                                    && around(k, 1)
                                                    .filter(other -> pixels[other] == pixels[k])
                                                    .count()
                                            >= 3);
                    int[] beside = clear
                            ? new int[0]
                            : IntStream.of(EDGE_REACH, NOISE_REACH)
                                    .mapToObj(reach -> around(k, reach)
                                            .filter(other -> flat[other])
                                            .map(other -> nearest[other])
                                            .toArray())
                                    .filter(found -> found.length > 0)
                                    .findFirst()
                                    .orElse(new int[0]);
                    return beside.length == 0 ? nearest[k] : nearest(pixels[k], Arrays.stream(beside), palette);
                })
                .toArray();
        int[] counts = new int[palette.size()];
        Arrays.stream(labels).forEach(label -> counts[label]++);
        IntStream.range(0, counts.length)
                .forEach(k -> swatches.add(new Swatch(palette.get(k), (double) counts[k] / labels.length)));
    }

    /** PNG, JPEG, GIF, BMP or TIFF. Messages name the file. */
    public static Sketch read(Path file) {
        return BadInputException.naming(file, () -> new Sketch(decode(Disk.read(file, FileLimits.BINARY_BYTES))));
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The commonest first. */
    public List<Swatch> swatches() {
        return List.copyOf(swatches);
    }

    /** A pixel's place in {@link #swatches}. */
    public int swatchAt(int x, int y) {
        return labels[y * width + x];
    }

    /** The place of the swatch that a colour is a shade of. */
    public OptionalInt swatchLike(int rgb) {
        int best = nearest(
                rgb,
                IntStream.range(0, swatches.size()),
                swatches.stream().map(Swatch::rgb).toList());
        return distance(rgb, swatches.get(best).rgb) <= SHADE ? OptionalInt.of(best) : OptionalInt.empty();
    }

    /** As ARGB. Java takes a grey picture's values for linear light and brightens them, which no viewer does. */
    private static int[] colours(BufferedImage image) {
        int width = image.getWidth();
        int[] colours = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
        ColorModel model = image.getColorModel();
        if (model instanceof ComponentColorModel && model.getColorSpace().getType() == ColorSpace.TYPE_GRAY) {
            for (int k = 0; k < colours.length; k++) {
                float grey = model.getNormalizedComponents(
                                image.getRaster().getDataElements(k % width, k / width, null), null, 0)[0];
                colours[k] = (colours[k] & 0xff000000) | 0x010101 * Math.round(255 * Math.max(0, Math.min(1, grey)));
            }
        }
        return colours;
    }

    private static BufferedImage decode(byte[] bytes) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            var readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new BadInputException("it is no PNG, JPEG, GIF, BMP or TIFF picture. Save it as PNG.");
            }
            ImageReader reader = readers.next();
            reader.setInput(in);
            int columns = reader.getWidth(0);
            int rows = reader.getHeight(0);
            if ((long) columns * rows > MOST_PIXELS) {
                throw new BadInputException("it has " + columns + " x " + rows + " pixels, and the limit is "
                        + MOST_PIXELS + ". Scale it down.");
            }
            int every = (Math.max(columns, rows) - 1) / KEPT_SIDE + 1;
            ImageReadParam thinning = reader.getDefaultReadParam();
            thinning.setSourceSubsampling(every, every, 0, 0);
            return reader.read(0, thinning);
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new BadInputException("the picture is damaged (" + e.getMessage() + "). Save it again, as PNG.", e);
        }
    }

    private List<Integer> palette(boolean[] flat) {
        Map<Integer, Long> counts = IntStream.range(0, pixels.length)
                .filter(k -> flat[k])
                .mapToObj(k -> pixels[k])
                .collect(Collectors.groupingBy(rgb -> rgb, TreeMap::new, Collectors.counting()));
        List<Integer> palette = new ArrayList<>();
        counts.entrySet().stream()
                .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
                .forEach(colour -> {
                    // A shade that covers much of the picture was chosen on purpose.
                    int least = colour.getValue() * 50 > pixels.length ? SAME : SHADE;
                    if (colour.getValue() * 20_000 >= pixels.length
                            && palette.size() <= MOST_COLOURS
                            && palette.stream().allMatch(rgb -> distance(rgb, colour.getKey()) > least)) {
                        palette.add(colour.getKey());
                    }
                });
        if (palette.isEmpty() || palette.size() > MOST_COLOURS) {
            throw new BadInputException("it has " + (palette.isEmpty() ? "no" : "more than " + MOST_COLOURS)
                    + " flat colours, but each material needs one. "
                    + "Reduce its colours in a drawing program, or import the values as a grid.");
        }
        return palette;
    }

    private boolean isFlat(int pixel) {
        for (int k = 0; k < 9; k++) {
            int other = pixels[neighbour(pixel, 1, k)];
            if (other != pixels[pixel] && distance(other, pixels[pixel]) > SAME) {
                return false;
            }
        }
        return true;
    }

    private IntStream around(int pixel, int reach) {
        return IntStream.range(0, (2 * reach + 1) * (2 * reach + 1)).map(k -> neighbour(pixel, reach, k));
    }

    /** The kth pixel, row by row, of a square round one. The picture's rim stands in for what lies beyond it. */
    private int neighbour(int pixel, int reach, int k) {
        int side = 2 * reach + 1;
        return Math.max(0, Math.min(height - 1, pixel / width + k / side - reach)) * width
                + Math.max(0, Math.min(width - 1, pixel % width + k % side - reach));
    }

    private static int nearest(int rgb, IntStream candidates, List<Integer> palette) {
        return candidates
                .reduce((a, b) -> distance(rgb, palette.get(b)) < distance(rgb, palette.get(a)) ? b : a)
                .orElseThrow();
    }

    private static double distance(int a, int b) {
        int red = (a >> 16) - (b >> 16);
        int green = (a >> 8 & 255) - (b >> 8 & 255);
        int blue = (a & 255) - (b & 255);
        return Math.sqrt(red * red + green * green + blue * blue);
    }
}
