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
 * @param beside times (k h)²: the error of any field that is read on the surface
 * @param slopes whether it lies along neither axis
 */
record Guide(
        Object surface,
        double depth,
        double slowness,
        double decay,
        double share,
        double along,
        double beside,
        boolean slopes) {
    /** The decay of the P part of a Rayleigh wave, which is all that an explosion drives. */
    private static final double P_DECAY = 0.85;

    /** The surfaces that lie along each axis from a point, with nothing between. */
    static List<Guide> near(Point point, Scenery scenery, Discretisation discretisation) {
        List<Guide> guides = new ArrayList<>();
        Matter here = scenery.at(point);
        for (Point axis : Scenery.AXES) {
            Scenery.Hit hit = scenery.cast(point, axis);
            Patch.End edge = hit.edge();
            Matter beyond = scenery.beyond(point, axis, hit);
            double depth = hit.distance() * axis.dot(hit.normal());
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
                        Factors.ON_SURFACE,
                        slopes(hit)));
            } else if (!here.isVoid() && !beyond.isVoid() && here.shears() != beyond.shears()) {
                guides.add(onFloor(hit, depth, here, beyond));
            }
        }
        // The nearest place of each surface stands for it.
        return guides.stream()
                .filter(guide -> guides.stream().noneMatch(other -> guide.isOn(other) && other.depth < guide.depth))
                .toList();
    }

    private static Guide onFloor(Scenery.Hit hit, double depth, Matter here, Matter beyond) {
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
        double along = Factors.ALONG_FLOOR_WET * wet * inFluid * inFluid + Factors.ALONG_FLOOR * (1 - wet) * inSolid;
        // The cells of a sloping floor are each cut differently, and so turn some of any wave into Scholte waves.
        boolean slopes = slopes(hit);
        double beside = slopes ? Factors.ON_SLOPING_FLOOR : Factors.ON_LEVEL_FLOOR;
        return here.shears()
                ? new Guide(hit.surface(), depth, 1 / speed, inSolid, 1 - wet, along, beside, slopes)
                : new Guide(hit.surface(), depth, 1 / speed, inFluid, wet, along, beside * inFluid, slopes);
    }

    private static boolean slopes(Scenery.Hit hit) {
        return Math.abs(hit.normal().x() * hit.normal().z()) > 1e-3;
    }

    private static Material elastic(Matter matter) {
        Matter.Wave fast = matter.wave(Matter.Kind.P);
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
        return share * decay * rate * Math.exp(-rate * depth * (compressional ? Math.max(decay, P_DECAY) : decay));
    }
}
