package org.immersa.fd.contact;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.immersa.fd.raster.Tile;
import org.immersa.fd.raster.Tip;
import org.immersa.model.Phase;
import org.immersa.model.Point;

/**
 * The faces of a solid round a point in it, where the traction is known: it is the pressure of the fluid beyond, or none. Lengths are in cells.
 *
 * @param nearness 1 within about 1.6 cells of a face, fading to 0 by {@link #FELT_WITHIN}
 * @param spots those that are near enough for their traction to tell about the point's
 */
record Faces(double nearness, List<Spot> spots) {
    /**
     * A place on a face.
     *
     * @param share the shares sum to 1 for a point on a face, and fade to 0 by {@link #TELLS_WITHIN}
     * @param offset from the point
     * @param normal a unit vector out of the solid
     */
    record Spot(double share, Point offset, Point normal, Tile beyond) {}

    private static final double FELT_WITHIN = 2.6;
    private static final double TELLS_WITHIN = 0.9;

    /** The integral of a {@link #bell} of unit radius along a line through its middle. */
    private static final double BELL_AREA = 256.0 / 315;

    /** The shares of that integral from which on a face counts in full, for the two radii. */
    private static final double FULLY_FELT = 0.1;

    private static final double FULLY_TELLING = 0.8;

    private static final int SPOTS_A_BORDER = 4;

    /** For a point, and the tiles of its body round it. */
    static Faces round(CutCells cut, Point point, Collection<Tile> body) {
        List<Spot> spots = new ArrayList<>();
        double felt = 0;
        for (Tile tile : body) {
            for (Tile.Border border : cut.tiling.borders(tile)) {
                Point normal = new Point(border.normalX() / 2, border.normalZ() / 2);
                for (int k = 0; k < SPOTS_A_BORDER && border.other().phase != Phase.SOLID; k++) {
                    Point place = new Point(border.x() / 2, border.z() / 2)
                            .along(new Point(-normal.z(), normal.x()), (k + 0.5) / SPOTS_A_BORDER - 0.5);
                    Point offset = place.along(point, -1);
                    double length = normal.length() / SPOTS_A_BORDER * openness(tile, place);
                    felt += length * bell(offset, FELT_WITHIN);
                    if (length * bell(offset, TELLS_WITHIN) > 0) {
                        spots.add(new Spot(length * bell(offset, TELLS_WITHIN), offset, normal.unit(), border.other()));
                    }
                }
            }
        }
        double all = Math.max(
                FULLY_TELLING * BELL_AREA * TELLS_WITHIN,
                spots.stream().mapToDouble(Spot::share).sum());
        return new Faces(
                Math.min(1, felt / (FULLY_FELT * BELL_AREA * FELT_WITHIN)),
                spots.stream()
                        .map(spot -> new Spot(spot.share / all, spot.offset, spot.normal, spot.beyond))
                        .toList());
    }

    /** Near a crack's tip the springs bear on a face too. */
    private static double openness(Tile tile, Point place) {
        double least = 1;
        for (Tip tip : tile.tips) {
            least = Math.min(least, CutCells.openness(tip.compliance(place.x(), place.z())));
        }
        return least;
    }

    private static double bell(Point offset, double radius) {
        double height = Math.max(0, 1 - offset.dot(offset) / (radius * radius));
        return height * height * height * height;
    }
}
