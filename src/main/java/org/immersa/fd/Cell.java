package org.immersa.fd;

import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.immersa.model.Material;

/** The square of one spacing round a node: what fills it, and whether the node lies on a free edge. */
final class Cell {
    private final Material[] materials;
    private final double[] fractions;
    private final Set<Axis> freeNormals;

    Cell(Material[] materials, double[] fractions, Set<Axis> freeNormals) {
        this.materials = materials;
        this.fractions = fractions;
        this.freeNormals = freeNormals;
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

    /** Whether the node lies on a free edge with this normal. */
    boolean isFree(Axis normal) {
        return freeNormals.contains(normal);
    }
}
