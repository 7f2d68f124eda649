package org.immersa.plot;

import java.util.List;
import java.util.stream.IntStream;
import org.immersa.plot.page.Page;

/**
 * The colours of a plot, as 0xRRGGBB, and its size.
 *
 * @param scale of type, lines and markers: 1 gives letters of 11 pixels
 */
public record Palette(boolean dark, double scale) {
    /** For paper, with letters of 8 points. */
    public static final Palette PRINT = new Palette(false, Page.LETTERS / 11);

    private static final List<Integer> LIGHT = List.of(0x1f2328, 0xe36209, 0x0969da, 0x1a7f37, 0x8250df, 0xbf3989);
    private static final List<Integer> DARK = List.of(0xe6edf3, 0xffa657, 0x58a6ff, 0x56d364, 0xbc8cff, 0xf778ba);

    /** The height of the letters. */
    public double em() {
        return 11 * scale;
    }

    public int paper() {
        return dark ? 0x0d1117 : 0xffffff;
    }

    /** Index 0 is the ink, and the colours repeat. */
    public int curve(int index) {
        return (dark ? DARK : LIGHT).get(Math.floorMod(index, LIGHT.size()));
    }

    /** For axes and captions. A projector washes grey out, so there it is the ink. */
    public int muted() {
        return scale > 1 ? curve(0) : dark ? 0x9198a1 : 0x57606a;
    }

    /** For grid lines. */
    public int faint() {
        return dark ? 0x21262d : 0xe7ebef;
    }

    /** A share of a colour, laid on the paper. */
    int faded(int colour, double share) {
        return IntStream.of(0, 8, 16)
                .map(bits -> (int) (share * (colour >> bits & 255) + (1 - share) * (paper() >> bits & 255)) << bits)
                .sum();
    }
}
