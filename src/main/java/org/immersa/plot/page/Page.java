package org.immersa.plot.page;

import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** What a {@link Drawing} draws on, so that one drawing serves both pixels and SVG. Colours are 0xRRGGBB. */
public interface Page {
    int INK = 0x202020;
    int PAPER = 0xffffff;

    /** The size of all lettering, in points. */
    double LETTERS = 8;

    /** Which part of a text lies at its position. */
    enum Anchor {
        START,
        MIDDLE,
        END,
        /** The middle of a text that runs upwards. */
        UPRIGHT
    }

    /** {@code dash} is the length of dashes, or 0 for a solid line. */
    void line(Shape shape, int colour, double width, double dash);

    void fill(Shape shape, int colour);

    /** In ink, with the usual letters. */
    default void text(String text, double x, double y, Anchor anchor) {
        text(text, x, y, anchor, INK, LETTERS);
    }

    /** {@code y} is the baseline, and {@code size} the height of the letters. */
    void text(String text, double x, double y, Anchor anchor, int colour, double size);

    /** How wide a text is in letters of a size. */
    default double width(String text, double size) {
        return 0.56 * size * text.length();
    }

    void image(BufferedImage image, Rectangle2D area);

    void clipped(Rectangle2D area, Runnable drawing);
}
