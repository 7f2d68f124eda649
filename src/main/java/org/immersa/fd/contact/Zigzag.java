package org.immersa.fd.contact;

import org.immersa.fd.grid.Axis;
import org.immersa.fd.raster.Tile;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Phase;

/**
 * Lets a fluid flow along a sloping film as freely as along a level one.
 *
 * <p>The flow zigzags from link to link. Where the film steps to the next line of nodes, all of it must pass a link or two across the film.
 * With only the weight of their area those are necks, and the fluid seems up to 9 % too heavy. That does not fall with the spacing until the
 * film is half a cell thick, and it detunes the slow waves with which a wet crack rings.
 *
 * <p>A uniform flow passes exactly if a link across the film counts only the fluid in a band through its middle, and counts that over
 * the band's width. The width, in cells, is the film's slope. Such a link's fluid is made lighter or heavier to that effect.
 */
final class Zigzag {
    /** In cells. A narrower band gains little, and makes its link ring faster. */
    private static final double NARROWEST_BAND = 0.25;

    /** A film with less slope than this is partly left as a level one is. */
    private static final double SLIGHT_SLOPE = 0.01;

    /**
     * The band would upset the flow square to a lone face, so the fluid beside one is only made lighter all over. This makes up for the
     * 0.0065 cell of flow that such a face loses at the worst slope.
     */
    private static final double BESIDE_A_FACE = 0.0088;

    private Zigzag() {}

    /** What the mobility of a fluid's link is multiplied by. It is 1 unless a sloping face of a solid lies beside the link. */
    static double easing(Discretisation discretisation, CutCells cut, Piece link) {
        Axis own = link.site().half(Axis.X) ? Axis.X : Axis.Z;
        double area = 0;
        // By axis: how much of the faces round the link's two ends looks against it, and how much along it, in cells.
        double[][] faces = new double[2][2];
        double band = NARROWEST_BAND;
        for (int side : CutCells.SIDES) {
            for (Piece vertex : cut.joined(link, own, side)) {
                area += vertex.isWhole() ? 4 : 0;
                for (Tile tile : vertex.tiles()) {
                    area += tile.area;
                    for (Tile.Border border : cut.tiling.borders(tile)) {
                        if (border.other().phase == Phase.SOLID && tile.phase == link.phase) {
                            faces[0][border.normalX() > 0 ? 1 : 0] += Math.abs(border.normalX()) / 2;
                            faces[1][border.normalZ() > 0 ? 1 : 0] += Math.abs(border.normalZ()) / 2;
                            // The time step has room for a fluid whose speed is up to the solid's over the root of 2.
                            double slower = discretisation.fastestSpeed(tile.material)
                                    / discretisation.fastestSpeed(border.other().material);
                            band = Math.max(band, Math.min(1, 2 * slower * slower));
                        }
                    }
                }
            }
        }
        Axis across = faces[0][0] + faces[0][1] > faces[1][0] + faces[1][1] ? Axis.X : Axis.Z;
        double[] facing = faces[across.ordinal()];
        double[] sideways = faces[1 - across.ordinal()];
        if (sideways[0] + sideways[1] < Tile.HAIR) {
            return 1;
        }
        double slope = (sideways[0] + sideways[1]) / (facing[0] + facing[1]);
        double length = StrictMath.hypot(sideways[0] + sideways[1], facing[0] + facing[1]);
        // 1 if there are faces on both sides, even if one of them lies beside only one end.
        double inFilm = Math.min(
                1,
                3
                        * (Math.min(facing[0], facing[1]) + Math.min(sideways[0], sideways[1]))
                        / (facing[0] + facing[1] + sideways[0] + sideways[1]));
        double askew = StrictMath.sin(4 * StrictMath.atan(slope));
        double easing = 1 + (1 - inFilm) * BESIDE_A_FACE * askew * askew * Math.min(2, length / area);
        if (own == across && inFilm > 0) {
            // A link that the flow passes by must still tie the pressures on the film's two sides together.
            double least = Math.max(band, 1 - 3 * slope);
            double inBand = Math.max(least, inBand(link, across, Math.max(band, slope)));
            easing += inFilm * Math.min(1, slope / SLIGHT_SLOPE) * (inBand - 1);
        }
        return easing;
    }

    /** The share of a link's fluid that lies in a band through its middle, over the band's width in cells. */
    private static double inBand(Piece link, Axis axis, double width) {
        double all = 0;
        double within = 0;
        for (Tile tile : link.tiles()) {
            all += tile.area;
            within += tile.areaBefore(axis, link.place(axis) + width) - tile.areaBefore(axis, link.place(axis) - width);
        }
        return within / all / width;
    }
}
