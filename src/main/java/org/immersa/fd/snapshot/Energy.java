package org.immersa.fd.snapshot;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.scheme.Discretisation;

/** The wave energy in a snapshot, in J/m: half of u . M^-1 u summed over the nodes, for any physics. */
public final class Energy {
    private Energy() {}

    /** Over the nodes of a box that lie in the medium's patch and that {@code where} accepts. */
    public static double of(Snapshot snapshot, Medium medium, Box box, Predicate<Node> where) {
        Discretisation discretisation = medium.discretisation();
        Equations equations = discretisation.equations();
        double sum = 0;
        for (List<Field> group : equations.waveFields().stream()
                .collect(Collectors.groupingBy(
                        field -> List.of(field.stage(), field.site()), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            int n = group.size();
            int[] slots = IntStream.range(0, n * n)
                    .map(k -> equations.rateSlot(group.get(k / n), group.get(k % n)))
                    .toArray();
            double[] matrix = new double[n * n];
            double[] values = new double[n];
            for (int j = box.top(); j <= box.bottom(); j++) {
                for (int i = box.left(); i <= box.right(); i++) {
                    Node node = new Node(group.get(0), i, j);
                    if (medium.patch().holds(node) && where.test(node)) {
                        for (int k = 0; k < n * n; k++) {
                            matrix[k] = slots[k] < 0 ? 0 : medium.coefficient(node, slots[k]);
                        }
                        for (int k = 0; k < n; k++) {
                            values[k] = snapshot.value(group.get(k), i, j)
                                    * medium.edgeWeights().held(new Node(group.get(k), i, j));
                        }
                        sum += discretisation.volume(node) * inverseForm(matrix, values);
                    }
                }
            }
        }
        // The stored coefficients are M dt/h, and a cell's area is h².
        return sum / 2 * discretisation.step() * discretisation.grid().spacing();
    }

    /** By elimination, in place. A zero pivot is a stress that the medium cannot hold, such as shear in a fluid. */
    private static double inverseForm(double[] matrix, double[] values) {
        int n = values.length;
        double negligible = 1e-9 * matrix[0];
        double sum = 0;
        for (int k = 0; k < n; k++) {
            double pivot = matrix[k * n + k];
            if (pivot > negligible) {
                sum += values[k] * values[k] / pivot;
                for (int row = k + 1; row < n; row++) {
                    double factor = matrix[row * n + k] / pivot;
                    values[row] -= factor * values[k];
                    for (int column = k + 1; column < n; column++) {
                        matrix[row * n + column] -= factor * matrix[k * n + column];
                    }
                }
            }
        }
        return sum;
    }
}
