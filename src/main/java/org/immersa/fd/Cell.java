package org.immersa.fd;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.immersa.model.Material;
import org.immersa.model.Stiffness;
import org.jspecify.annotations.Nullable;

/**
 * The square of one spacing round a node: the uniform materials that fill it, and whether the node lies on a free edge.
 *
 * <p>At a void, a velocity has the mass that is really in its cell, and a modulus is scaled by the least filled of the
 * half cells that it shares with the velocities it joins. A level surface then has its true mass and stiffness at any
 * height, and no node is much stiffer for its mass than in the bulk, so the time step need not shrink.
 */
final class Cell {
    /** A node with less of its cell filled stays at rest: the outer weights of a difference would shake it too hard. */
    static final double LEAST_FILL = 0.03;

    /**
     * The emptier half alone leaves an elastic slope too soft. This much more halves the error there, and the stresses
     * that the void takes away leave room for it in the time step. Found by trial.
     */
    private static final double SLOPE_RELIEF = 1.5;

    /**
     * One material in one of the four quarters, which count row by row.
     *
     * @param area a share of the whole cell
     * @param severs whether it is a void too thin to empty a half cell, which cuts every link all the same
     */
    record Part(Material material, int quarter, double area, boolean severs) {}

    private final List<Part> parts;
    private final Set<Axis> freeNormals;
    private final double step;
    private final @Nullable Contact contact;
    private final double[] quarters = new double[4];
    private final double filled;
    private final boolean severed;
    private final @Nullable Stiffness[] stiffnesses = new Stiffness[2];

    /** Whatever carries no waves must be given as {@link Material#VACUUM}. */
    Cell(List<Part> parts, Set<Axis> freeNormals, double step, @Nullable Contact contact) {
        this.contact = contact;
        this.parts = parts;
        this.freeNormals = freeNormals;
        this.step = step;
        Arrays.fill(quarters, 0.25);
        boolean cut = false;
        for (Part part : parts) {
            quarters[part.quarter] -= part.material.vacuum() ? part.area : 0;
            cut |= part.severs;
        }
        severed = cut;
        filled = quarters[0] + quarters[1] + quarters[2] + quarters[3];
    }

    /** The time step, in seconds. */
    double step() {
        return step;
    }

    double mean(ToDoubleFunction<Material> property) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.area * property.applyAsDouble(part.material);
        }
        return sum;
    }

    /** Of a modulus that joins neighbours along both axes. Zero if any material has none of it. */
    double harmonicMean(ToDoubleFunction<Material> modulus) {
        return scaledHarmonicMean(modulus, Math.min(link(Axis.X), link(Axis.Z)));
    }

    /** Of one that joins them along one axis. */
    double harmonicMean(ToDoubleFunction<Material> modulus, Axis axis) {
        return scaledHarmonicMean(modulus, link(axis));
    }

    private double scaledHarmonicMean(ToDoubleFunction<Material> modulus, double link) {
        double compliance = 0;
        for (Part part : parts) {
            compliance += part.material.vacuum() ? 0 : part.area / modulus.applyAsDouble(part.material);
        }
        return link == 0 ? 0 : link * filled / compliance;
    }

    /** The filled share of the emptier of the two halves along an axis. */
    private double link(Axis axis) {
        double half = quarters[0] + quarters[axis == Axis.X ? 2 : 1];
        double least = 2 * Math.min(half, filled - half);
        return severed || least < 2.01 * LEAST_FILL ? 0 : least;
    }

    /** Whether it passes any stress along an axis. */
    boolean joins(Axis axis) {
        return link(axis) > 0;
    }

    boolean isHalfFilledBy(Predicate<Material> kind) {
        return mean(material -> kind.test(material) ? 1 : 0) > 0.5 - 1e-6;
    }

    boolean isFilledBy(Predicate<Material> kind) {
        return parts.stream().map(Part::material).allMatch(kind);
    }

    /** One over the mean density. */
    double buoyancy() {
        return isEmpty() ? 0 : 1 / mean(Material::density);
    }

    /** Of a velocity along an axis, which may slip along a sea floor. */
    double buoyancy(Axis axis) {
        Double density = contact == null ? null : contact.density(axis);
        return density == null ? buoyancy() : 1 / density;
    }

    /** At a shear-stress node. */
    double shearModulus(boolean relaxed) {
        Double shear = contact == null ? null : contact.shear(relaxed);
        return shear == null ? averagedStiffness(relaxed).c55() : shear;
    }

    /** At a normal-stress node. */
    Stiffness stiffness(boolean relaxed) {
        Stiffness known = stiffnesses[relaxed ? 1 : 0];
        if (known == null) {
            known = contact == null ? null : contact.stiffness(relaxed);
            known = known == null ? averagedStiffness(relaxed) : known;
            stiffnesses[relaxed ? 1 : 0] = known;
        }
        return known;
    }

    boolean isEmpty() {
        return filled < LEAST_FILL;
    }

    /** Where a void leaves more of a link along one axis than along the other, the surplus is a plate, free to thin. */
    private Stiffness averagedStiffness(boolean relaxed) {
        double alongX = Math.min(filled, SLOPE_RELIEF * link(Axis.X));
        double alongZ = Math.min(filled, SLOPE_RELIEF * link(Axis.Z));
        double both = Math.min(alongX, alongZ);
        if (!joins(Axis.X) && !joins(Axis.Z)) {
            return new Stiffness(0, 0, 0, 0);
        }
        Stiffness c = filled == 1 ? laminated(bulkStiffness(relaxed), relaxed) : bulkStiffness(relaxed);
        double plate = Math.max(0, 1 - c.c13() / c.c11() * (c.c13() / c.c33()));
        return new Stiffness(
                c.c11() * (both + plate * (alongX - both)),
                c.c13() * both,
                c.c33() * (both + plate * (alongZ - both)),
                c.c55() * both);
    }

    /**
     * Harmonic means, which are exact for a wave that meets an interface head on. For c13 it is its distance below
     * sqrt(c11 c33) that is averaged: twice the shear modulus if isotropic, and what keeps the strain energy positive.
     */
    private Stiffness bulkStiffness(boolean relaxed) {
        double[] compliances = new double[4];
        for (Part part : parts) {
            if (!part.material.vacuum()) {
                Stiffness c = Stiffness.of(part.material, relaxed);
                double share = part.area / filled;
                compliances[0] += share / c.c11();
                compliances[1] += share / Math.max(0, Math.sqrt(c.c11() * c.c33()) - c.c13());
                compliances[2] += share / c.c33();
                compliances[3] += share / c.c55();
            }
        }
        double c11 = 1 / compliances[0];
        double c33 = 1 / compliances[2];
        return new Stiffness(c11, Math.sqrt(c11 * c33) - 1 / compliances[1], c33, 1 / compliances[3]);
    }

    /**
     * For a film of fluid too thin to be a {@link Contact}. It takes all shear from the harmonic means.
     * But a cell that is mostly solid moves with the solid, and
     * without its stiffness along the contact would carry a slow wave of its own. It is blended with Backus's averages
     * for level and for upright layers, by how the solid lies in it.
     */
    private Stiffness laminated(Stiffness harmonic, boolean relaxed) {
        if (harmonic.c55() > 0) {
            return harmonic;
        }
        double[] solid = new double[4];
        parts.forEach(part -> solid[part.quarter] += part.material.vs() > 0 ? part.area : 0);
        double share = Arrays.stream(solid).sum();
        if (share < 0.5 - 1e-6 || share >= 1) {
            return harmonic;
        }
        double alongX = 2 * Math.min(solid[0] + solid[2], solid[1] + solid[3]);
        double alongZ = 2 * Math.min(solid[0] + solid[1], solid[2] + solid[3]);
        double level = Math.max(-1, Math.min(1, (alongX - alongZ) / (1 - share)));
        // Where the contact is slanted, a cell needs more solid to be tied to it. The threshold was found by trial.
        if (share < 0.75 - 0.25 * StrictMath.pow(level, 8) - 1e-6) {
            return harmonic;
        }
        double either = (1 - Math.abs(level)) * Math.min(alongX, alongZ) / 2;
        double wx = Math.max(0, level) + either;
        double wz = Math.max(0, -level) + either;
        ToDoubleFunction<ToDoubleFunction<Stiffness>> mean =
                term -> mean(material -> term.applyAsDouble(Stiffness.of(material, relaxed)));
        double rx = mean.applyAsDouble(c -> c.c13() / c.c33());
        double rz = mean.applyAsDouble(c -> c.c13() / c.c11());
        double c11 = mean.applyAsDouble(c -> c.c11() - c.c13() * c.c13() / c.c33()) + rx * rx * harmonic.c33();
        double c33 = mean.applyAsDouble(c -> c.c33() - c.c13() * c.c13() / c.c11()) + rz * rz * harmonic.c11();
        return new Stiffness(
                wx * c11 + (1 - wx) * harmonic.c11(),
                wx * rx * harmonic.c33() + wz * rz * harmonic.c11() + (1 - wx - wz) * harmonic.c13(),
                wz * c33 + (1 - wz) * harmonic.c33(),
                0);
    }

    /** Whether the node lies on a free edge with this normal. */
    boolean isFree(Axis normal) {
        return freeNormals.contains(normal);
    }
}
