package org.immersa.fd;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.immersa.model.Material;
import org.immersa.model.Stiffness;
import org.jspecify.annotations.Nullable;

/** The square of one spacing round a node: the uniform materials that fill it, and whether the node lies on a free edge. */
final class Cell {
    private final Material[] materials;
    private final double[] fractions;
    private final Set<Axis> freeNormals;
    private final double step;
    private final @Nullable Stiffness[] stiffnesses = new Stiffness[2];

    Cell(Material[] materials, double[] fractions, Set<Axis> freeNormals, double step) {
        this.materials = materials;
        this.fractions = fractions;
        this.freeNormals = freeNormals;
        this.step = step;
    }

    /** The time step, in seconds. */
    double step() {
        return step;
    }

    double mean(ToDoubleFunction<Material> property) {
        double sum = 0;
        for (int k = 0; k < materials.length; k++) {
            sum += fractions[k] * property.applyAsDouble(materials[k]);
        }
        return sum;
    }

    /** Zero if any part has none of the property. */
    double harmonicMean(ToDoubleFunction<Material> property) {
        return 1 / mean(material -> 1 / property.applyAsDouble(material));
    }

    boolean isHalfFilledBy(Predicate<Material> kind) {
        return mean(material -> kind.test(material) ? 1 : 0) > 0.5 - 1e-6;
    }

    boolean isFilledBy(Predicate<Material> kind) {
        return Arrays.stream(materials).allMatch(kind);
    }

    /**
     * One over the mean density. A cell that is mostly empty stays at rest: no stress beside it is alive, and the outer
     * weights of a difference would shake its sliver of mass beyond any stability limit.
     */
    double buoyancy(ToDoubleFunction<Material> density) {
        return isHalfFilledBy(material -> density.applyAsDouble(material) > 0) ? 1 / mean(density) : 0;
    }

    /**
     * Harmonic means, which are exact for a wave that meets an interface head on. For c13 it is its distance below
     * sqrt(c11 c33) that is averaged: twice the shear modulus if isotropic, and what keeps the strain energy positive.
     */
    Stiffness stiffness(boolean relaxed) {
        Stiffness known = stiffnesses[relaxed ? 1 : 0];
        if (known == null) {
            double[] compliances = new double[4];
            for (int k = 0; k < materials.length; k++) {
                Stiffness part = Stiffness.of(materials[k], relaxed);
                compliances[0] += fractions[k] / part.c11();
                compliances[1] += fractions[k] / Math.max(0, Math.sqrt(part.c11() * part.c33()) - part.c13());
                compliances[2] += fractions[k] / part.c33();
                compliances[3] += fractions[k] / part.c55();
            }
            double c11 = 1 / compliances[0];
            double c33 = 1 / compliances[2];
            known = new Stiffness(c11, Math.sqrt(c11 * c33) - 1 / compliances[1], c33, 1 / compliances[3]);
            stiffnesses[relaxed ? 1 : 0] = known;
        }
        return known;
    }

    /** Whether the node lies on a free edge with this normal. */
    boolean isFree(Axis normal) {
        return freeNormals.contains(normal);
    }
}
