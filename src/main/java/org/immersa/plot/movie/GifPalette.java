package org.immersa.plot.movie;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.plot.page.RasterPage;

/** Brings a picture down to the 256 colours of a GIF. It splits the set of its colours in two, again and again, always where that mends the most error. */
final class GifPalette {
    private static final int COLOURS = 256;

    /** Colours that agree in their leading six bits of red, green and blue count as one. */
    private static final int CELLS = 1 << 18;

    /** One such colour, as its first pixel has it, and its weight: the root of its count, so that a small mark keeps its colour beside a wide wave. */
    private record Cell(int index, int rgb, double weight) {
        int channel(int shift) {
            return rgb >> shift & 255;
        }
    }

    /** Some cells, the channel in which they differ most, and their weighted sum of squares in it. */
    private record Group(List<Cell> cells, int shift, double error) {
        static Group of(List<Cell> cells) {
            return IntStream.of(16, 8, 0)
                    .mapToObj(shift -> {
                        double mean = mean(cells, shift);
                        return new Group(
                                cells,
                                shift,
                                cells.size() < 2
                                        ? 0
                                        : cells.stream()
                                                .mapToDouble(
                                                        cell -> cell.weight * Math.pow(cell.channel(shift) - mean, 2))
                                                .sum());
                    })
                    .max(Comparator.comparingDouble(Group::error))
                    .orElseThrow();
        }

        static double mean(List<Cell> cells, int shift) {
            return cells.stream()
                            .mapToDouble(cell -> cell.weight * cell.channel(shift))
                            .sum()
                    / cells.stream().mapToDouble(Cell::weight).sum();
        }

        /** A colour that outweighs the rest, such as the paper's, stays exact. It would otherwise flicker from picture to picture. */
        int rgb() {
            Cell commonest = Collections.max(cells, Comparator.comparingDouble(Cell::weight));
            return commonest.weight > cells.stream().mapToDouble(Cell::weight).sum() / 4
                    ? commonest.rgb
                    : IntStream.of(16, 8, 0)
                            .map(channel -> (int) Math.round(mean(cells, channel)) << channel)
                            .sum();
        }
    }

    private GifPalette() {}

    static BufferedImage indexed(BufferedImage image) {
        int[] pixels = RasterPage.pixels(image);
        int[] counts = new int[CELLS];
        int[] firsts = new int[CELLS];
        for (int pixel : pixels) {
            if (counts[cell(pixel)]++ == 0) {
                firsts[cell(pixel)] = pixel & 0xffffff;
            }
        }

        PriorityQueue<Group> groups =
                new PriorityQueue<>(Comparator.comparingDouble(Group::error).reversed());
        groups.add(Group.of(IntStream.range(0, CELLS)
                .filter(k -> counts[k] > 0)
                .mapToObj(k -> new Cell(k, firsts[k], Math.sqrt(counts[k])))
                .toList()));
        while (groups.size() < COLOURS && groups.element().error > 0) {
            Group worst = groups.remove();
            double mean = Group.mean(worst.cells, worst.shift);
            worst.cells.stream()
                    .collect(Collectors.partitioningBy(cell -> cell.channel(worst.shift) < mean))
                    .values()
                    .forEach(half -> groups.add(Group.of(half)));
        }

        int[] colours = new int[COLOURS];
        byte[] numbers = new byte[CELLS];
        for (int number = 0; !groups.isEmpty(); number++) {
            Group group = groups.remove();
            colours[number] = group.rgb();
            for (Cell cell : group.cells) {
                numbers[cell.index] = (byte) number;
            }
        }
        BufferedImage indexed = new BufferedImage(
                image.getWidth(),
                image.getHeight(),
                BufferedImage.TYPE_BYTE_INDEXED,
                new IndexColorModel(8, COLOURS, colours, 0, false, -1, DataBufferByte.TYPE_BYTE));
        byte[] indices = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
        for (int k = 0; k < pixels.length; k++) {
            indices[k] = numbers[cell(pixels[k])];
        }
        return indexed;
    }

    private static int cell(int rgb) {
        return (rgb >> 6 & 0x3f000) | (rgb >> 4 & 0xfc0) | (rgb >> 2 & 0x3f);
    }
}
