package org.immersa.study.accuracy;

import java.util.ArrayList;
import java.util.List;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Edges;
import org.immersa.model.Material;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.theory.InterfaceWaves;

/**
 * A solid's surface that carries a Rayleigh or a Scholte wave, as seen from a point near it. Below, k is that wave's
 * wavenumber and h the spacing.
 *
 * @param surface to be compared by identity
 * @param depth of the point from it, in metres
 * @param slowness of its wave, in s/m
 * @param decay of that wave's amplitude with depth on the point's side, over k
 * @param share of that wave's energy which travels on the point's side
 * @param along times (k h)²: the share by which the cells at the surface change the wave's speed
 * @param dispersion of its wave by the differences, as a share of a body wave's
 * @param beside times (k h)²: the error of any field that is read on the surface
 * @param slopes whether it lies along neither axis
 * @param inSolid whether the point lies on the solid's side
 */
record Guide(
        Object surface,
        double depth,
        double slowness,
        double decay,
        double share,
        double along,
        double dispersion,
        double beside,
        boolean slopes,
        boolean inSolid) {
    /** The decay of the P part of a Rayleigh wave, which is all that an explosion drives. */
    private static final double P_DECAY = 0.85;

    /** Near the surface the P part cancels much of the S part, which is so much stronger where it is left alone. */
    private static final double TAIL = 3.4;

    /** The P part of a slow Scholte wave still decays by so much more than its S part. */
    private static final double LEAST_GAP = 0.23;

    /** See {@link #placed}: the share on a row, and what is left anywhere. */
    private static final double ON_A_ROW = 0.33;

    private static final double UNPLACED = 0.12;

    /** Up to order 4, the error of a free surface's cells offsets the rest. */
    private static final double RAYLEIGH_DISPERSION = 0.41;

    /** The surfaces that lie along each axis from a point, with nothing between. */
    static List<Guide> near(Point point, Scenery scenery, Discretisation discretisation) {
        List<Guide> guides = new ArrayList<>();
        Matter here = scenery.at(point);
        for (Point axis : Scenery.AXES) {
            Scenery.Hit hit = scenery.cast(point, axis);
            Patch.End edge = hit.edge();
            Matter beyond = scenery.beyond(point, axis, hit);
            double depth = hit.distance() * axis.dot(hit.normal());
            double offset = scenery.offset(point, axis, hit);
            boolean free = edge == null ? beyond.phase().isLighterThan(Phase.LIQUID) : edge.kind() == Edges.Kind.FREE;
            if (here.shears() && free) {
                double speed = InterfaceWaves.rayleigh(elastic(here));
                double along =
                        edge != null && discretisation.correctsFreeEdges() ? Factors.ALONG_EDGE : Factors.ALONG_VOID;
                along = here.phase() == Phase.POROUS ? Factors.ALONG_OPEN_PORES : along;
                guides.add(new Guide(
                        hit.surface(),
                        depth,
                        1 / speed,
                        decay(speed, here),
                        1,
                        along,
                        discretisation.grid().order() > 4 ? 1 : RAYLEIGH_DISPERSION,
                        Factors.ON_SURFACE,
                        Double.isNaN(offset),
                        true));
            } else if (!here.isVoid() && !beyond.isVoid() && here.shears() != beyond.shears()) {
                guides.add(onFloor(
                        hit, depth, offset, here, beyond, discretisation.grid().order()));
            }
        }
        // The nearest place of each surface stands for it.
        return guides.stream()
                .filter(guide -> guides.stream().noneMatch(other -> guide.isOn(other) && other.depth < guide.depth))
                .toList();
    }

    private static Guide onFloor(Scenery.Hit hit, double depth, double offset, Matter here, Matter beyond, int order) {
        Matter solid = here.shears() ? here : beyond;
        Matter fluid = here.shears() ? beyond : here;
        Material water = elastic(fluid);
        Material rock = elastic(solid);
        double speed = InterfaceWaves.scholte(water, rock);
        double inFluid = decay(speed, fluid);
        double inSolid = decay(speed, solid);
        // The two sides move alike across the floor, and the fluid moves along it by that over its decay.
        double ratio = water.density() / Math.pow(inFluid, 3) / (rock.density() / inSolid);
        double wet = ratio / (1 + ratio);
        // The floor's cells count as much as they slow the wave, which on a hard floor is very little.
        double along = placed(offset, order)
                * (Factors.ALONG_FLOOR_WET * wet * inFluid * inFluid + Factors.ALONG_FLOOR * (1 - wet) * inSolid);
        // The cells of a sloping floor are each cut differently, and so turn some of any wave into Scholte waves.
        boolean slopes = Double.isNaN(offset);
        double beside = slopes ? Factors.ON_SLOPING_FLOOR : Factors.ON_LEVEL_FLOOR;
        return here.shears()
                ? new Guide(hit.surface(), depth, 1 / speed, inSolid, 1 - wet, along, 1, beside, slopes, true)
                : new Guide(hit.surface(), depth, 1 / speed, inFluid, wet, along, 1, beside * inFluid, slopes, false);
    }

    /**
     * The error of a Scholte wave's speed, as a share of that on a floor midway between two rows. Above order 2 the wave
     * is too slow there, and too fast on a row. A slope takes the mean of all places, which nearly cancel.
     */
    private static double placed(double offset, int order) {
        double midway = Double.isNaN(offset) ? 1.0 / 3 : 4 * offset * offset;
        return Math.hypot((1 + ON_A_ROW) * midway - ON_A_ROW + (order == 2 ? 1 : 0), UNPLACED);
    }

    private static Material elastic(Matter matter) {
        Wave fast = matter.wave(Wave.Kind.P);
        return Material.elastic(
                1 / fast.slowness(), matter.shears() ? 1 / matter.slowness() : 0, fast.impedance() * fast.slowness());
    }

    private static double decay(double speed, Matter matter) {
        return Math.sqrt(Math.max(1e-6, 1 - Math.pow(speed * matter.slowness(), 2)));
    }

    @SuppressWarnings("ReferenceEquality") // Two equal outlines or edges are still two surfaces.
    boolean isOn(Guide other) {
        return surface == other.surface;
    }

    /** The energy of its wave in each metre of depth at the point, as a share of the whole. */
    double density(double omega, boolean compressional) {
        double rate = 2 * omega * slowness;
        double tail =
                compressional || !inSolid ? 0 : 1 - Math.exp(-rate / 2 * depth * Math.max(LEAST_GAP, P_DECAY - decay));
        return share
                * decay
                * rate
                * (1 + TAIL * tail * tail)
                * Math.exp(-rate * depth * (compressional ? Math.max(decay, P_DECAY) : decay));
    }
}
