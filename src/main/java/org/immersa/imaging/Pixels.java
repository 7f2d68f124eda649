package org.immersa.imaging;

import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Units;

/** Where an image is sampled, in metres. The first and last pixels' centres lie on the sides. */
public record Pixels(double left, double top, double right, double bottom, int columns, int rows) {
    public static final int MOST_A_SIDE = 4000;
    private static final int FEWEST_UNASKED = 200;
    private static final int MOST_UNASKED = 800;

    public Pixels {
        if (!(left < right && top < bottom && Double.isFinite(right - left + bottom - top))) {
            throw new BadInputException(
                    "the image runs from (" + Units.plain(left) + ", " + Units.plain(top) + ") to ("
                            + Units.plain(right) + ", " + Units.plain(bottom)
                            + ") m, but left must be less than right, and top less than bottom. Give left, top, right and bottom, in that order.");
        } else if (Math.min(columns, rows) < 2 || Math.max(columns, rows) > MOST_A_SIDE) {
            throw new BadInputException("the image has " + columns + " x " + rows
                    + " pixels, but each side must have 2 to " + MOST_A_SIDE + ". Give counts in that range.");
        }
    }

    /** Pixels of about a size, but at least 200 along the longer side, and at most 800 along each. */
    public static Pixels over(Geometry.Rectangle area, double size) {
        double width = area.right() - area.left();
        double height = area.bottom() - area.top();
        double pixel = Math.min(Math.max(width, height) / FEWEST_UNASKED, size);
        return new Pixels(
                area.left(), area.top(), area.right(), area.bottom(), count(width / pixel), count(height / pixel));
    }

    private static int count(double gaps) {
        return 1 + (int) Math.max(1, Math.min(MOST_UNASKED, Math.round(gaps)));
    }

    public double x(double column) {
        return left + (right - left) * column / (columns - 1);
    }

    public double z(double row) {
        return top + (bottom - top) * row / (rows - 1);
    }
}
