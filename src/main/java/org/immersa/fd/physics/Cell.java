package org.immersa.fd.physics;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.immersa.fd.grid.Axis;
import org.immersa.model.Material;
import org.immersa.model.Stiffness;
import org.jspecify.annotations.Nullable;

/**
 * The square of one spacing round a node: the uniform materials that fill it, and whether the node lies on a free edge.
 * They are all of one phase, except in a poroelastic model: {@code CutCells} parts the others.
 */
public final class Cell {
    /** In a poroelastic model, a half cell with less than this share of the whole filled passes no stress. */
    public static final double LEAST_FILL = 0.03;

    /**
     * One material in one of the four quarters, which count row by row.
     *
     * @param area a share of the whole cell
     * @param severs whether it is a void too thin to empty a half cell, which cuts every link all the same
     */
    public record Part(Material material, int quarter, double area, boolean severs) {}

    private final List<Part> parts;
    private final Set<Axis> freeNormals;
    private final double step;
    private final double filled;
    private final @Nullable Stiffness[] stiffnesses = new Stiffness[2];

    /** Whatever carries no waves must be given as {@link Material#VACUUM}. */
    public Cell(List<Part> parts, Set<Axis> freeNormals, double step) {
        this.parts = parts;
        this.freeNormals = freeNormals;
        this.step = step;
        filled = 1 - mean(material -> material.vacuum() ? 1 : 0);
    }

    /** The time step, in seconds. */
    public double step() {
        return step;
    }

    public double mean(ToDoubleFunction<Material> property) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.area * property.applyAsDouble(part.material);
        }
        return sum;
    }

    /** Over all but voids. Zero if any material has none of it. */
    public double harmonicMean(ToDoubleFunction<Material> modulus) {
        double compliance = 0;
        for (Part part : parts) {
            compliance += part.material.vacuum() ? 0 : part.area / modulus.applyAsDouble(part.material);
        }
        return filled / compliance;
    }

    /** The filled share of its emptiest half. A modulus scaled by it is not much stiffer for its mass than in the bulk. */
    public double link() {
        double[] quarters = new double[4];
        for (Part part : parts) {
            if (part.severs) {
                return 0;
            }
            quarters[part.quarter] += part.material.vacuum() ? 0 : part.area;
        }
        double least = 2
                * Math.min(
                        Math.min(quarters[0] + quarters[1], quarters[2] + quarters[3]),
                        Math.min(quarters[0] + quarters[2], quarters[1] + quarters[3]));
        return least < 2.01 * LEAST_FILL ? 0 : least;
    }

    public boolean isHalfFilledBy(Predicate<Material> kind) {
        return mean(material -> kind.test(material) ? 1 : 0) > 0.5 - 1e-6;
    }

    public boolean isFilledBy(Predicate<Material> kind) {
        return parts.stream().map(Part::material).allMatch(kind);
    }

    /** One over the mean density. */
    public double buoyancy() {
        return 1 / mean(Material::density);
    }

    public Stiffness stiffness(boolean relaxed) {
        Stiffness known = stiffnesses[relaxed ? 1 : 0];
        if (known == null) {
            known = averagedStiffness(relaxed);
            stiffnesses[relaxed ? 1 : 0] = known;
        }
        return known;
    }

    public boolean isEmpty() {
        return filled < LEAST_FILL;
    }

    /**
     * Harmonic means, which are exact for a wave that meets an interface head on. For c13 it is its distance below
     * sqrt(c11 c33) that is averaged: twice the shear modulus if isotropic, and what keeps the strain energy positive.
     */
    private Stiffness averagedStiffness(boolean relaxed) {
        double[] compliances = new double[4];
        for (Part part : parts) {
            Stiffness c = Stiffness.of(part.material, relaxed);
            compliances[0] += part.area / c.c11();
            compliances[1] += part.area / Math.max(0, Math.sqrt(c.c11() * c.c33()) - c.c13());
            compliances[2] += part.area / c.c33();
            compliances[3] += part.area / c.c55();
        }
        double c11 = 1 / compliances[0];
        double c33 = 1 / compliances[2];
        return new Stiffness(c11, Math.sqrt(c11 * c33) - 1 / compliances[1], c33, 1 / compliances[3]);
    }

    /** Whether the node lies on a free edge with this normal. */
    public boolean isFree(Axis normal) {
        return freeNormals.contains(normal);
    }
}
