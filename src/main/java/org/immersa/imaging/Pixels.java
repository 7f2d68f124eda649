package org.immersa.imaging;

import java.util.ArrayList;
import java.util.List;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Units;

/** Where an image is sampled, in metres. The first and last pixels' centres lie on the sides. */
public record Pixels(double left, double top, double right, double bottom, int columns, int rows) {
    public static final int MOST_A_SIDE = 4000;
    private static final int FEWEST_UNASKED = 200;
    private static final int MOST_UNASKED = 800;

    /** A block of pixels, by its first column and row. */
    record Tile(int left, int top, int columns, int rows) {}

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

    /** Squares of a side that cover all pixels, cut short at the right and the bottom. */
    List<Tile> tiles(int side) {
        List<Tile> tiles = new ArrayList<>();
        for (int row = 0; row < rows; row += side) {
            for (int column = 0; column < columns; column += side) {
                tiles.add(new Tile(column, row, Math.min(side, columns - column), Math.min(side, rows - row)));
            }
        }
        return tiles;
    }

    double column(double x) {
        return (x - left) / (right - left) * (columns - 1);
    }

    double row(double z) {
        return (z - top) / (bottom - top) * (rows - 1);
    }

    public double x(double column) {
        return left + (right - left) * column / (columns - 1);
    }

    public double z(double row) {
        return top + (bottom - top) * row / (rows - 1);
    }
}
