package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.surface.SparseMap;
import org.immersa.model.MaterialMap;
import org.immersa.model.Point;

/**
 * Damps the shortest waves that a target sends out, at the coarse velocities round a {@link SharpInterface}. The two grids disagree on
 * those waves, so the loop could feed them.
 *
 * <p>Each step adds the force -RᵀR v, which can only take energy away. A row of R is a difference along an axis.
 */
final class Viscosity {
    /** The grid's own error is of second order at order 2, so a coarser measure does no harm there. */
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

    private static final double[] THIRD_DIFFERENCE = {1, -3, 3, -1};

    /**
     * The share of a squared difference that is taken while the slowest wave crosses a cell. Above order 2, a wave of 12 nodes thus loses 0.1 % on
     * its way out, and one of 4 nodes a quarter.
     */
    private static final double STRENGTH = 0.015;

    /** The velocities that it reads and drives. They begin with those of the ring. */
    final List<Node> nodes;

    private final double[] volumes;
    private final SparseMap roughness;
    private final double[] rough;
    private final double[] forces;

    /** The ring may read only some components. A wave could hide in the others, so all are damped. */
    Viscosity(Medium medium, List<Node> ring, Predicate<Node> usable) {
        Discretisation grid = medium.discretisation();
        Stream<Node> beside = ring.stream()
                .flatMap(node -> grid.equations().waveFields().stream()
                        .filter(field -> field.stage() == Stage.VELOCITY)
                        .map(field -> new Node(field, node.i(), node.j())))
                .filter(node -> medium.patch().holds(node) && medium.response(node) > 0 && usable.test(node));
        nodes = Stream.concat(ring.stream(), beside).distinct().toList();
        volumes = nodes.stream().mapToDouble(grid::volume).toArray();
        List<Map<Integer, Double>> rows = differences(medium);
        limit(rows, nodes.stream().mapToDouble(medium::mass).toArray());
        roughness = new SparseMap(rows);
        rough = new double[rows.size()];
        forces = new double[volumes.length];
    }

    private List<Map<Integer, Double>> differences(Medium medium) {
        Discretisation grid = medium.discretisation();
        MaterialMap map = new MaterialMap(grid.model());
        Map<Node, Integer> moving = new LinkedHashMap<>();
        IntStream.range(0, nodes.size())
                .filter(k -> medium.response(nodes.get(k)) > 0)
                .forEach(k -> moving.put(nodes.get(k), k));
        double[] difference = grid.reach() == 1 ? SECOND_DIFFERENCE : THIRD_DIFFERENCE;
        List<Map<Integer, Double>> rows = new ArrayList<>();
        for (Node node : moving.keySet()) {
            Point at = grid.position(node);
            double cellsAStep = Math.min(
                    1,
                    grid.slowestSpeed(map.at(at.x(), at.z()))
                            * grid.step()
                            / grid.grid().spacing());
            double root = Math.sqrt(STRENGTH * medium.mass(node) * cellsAStep);
            for (Axis axis : Axis.values()) {
                Map<Integer, Double> row = new LinkedHashMap<>();
                for (int k = 0; k < difference.length; k++) {
                    Integer column = moving.get(node.with(axis, node.index(axis) + k - 1));
                    if (column != null) {
                        row.put(column, root * difference[k]);
                    }
                }
                if (row.size() == difference.length) {
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    /** Weakens rows until, by Gershgorin's bound, no step takes more of a pattern than there is. The time step then stays stable. */
    private static void limit(List<Map<Integer, Double>> rows, double[] masses) {
        double[] bounds = new double[masses.length];
        for (Map<Integer, Double> row : rows) {
            double sum = row.entrySet().stream()
                    .mapToDouble(entry -> Math.abs(entry.getValue()) / Math.sqrt(masses[entry.getKey()]))
                    .sum();
            row.forEach((k, weight) -> bounds[k] += sum * Math.abs(weight) / Math.sqrt(masses[k]));
        }
        for (Map<Integer, Double> row : rows) {
            double most = row.keySet().stream().mapToDouble(k -> bounds[k]).reduce(1, Math::max);
            row.replaceAll((k, weight) -> weight / Math.sqrt(most));
        }
    }

    /** Adds to the rates that are about to be fed to the velocities of a new step. */
    void damp(double[] velocities, double[] rates) {
        roughness.multiply(velocities, rough);
        roughness.multiplyTransposed(rough, forces);
        for (int k = 0; k < rates.length; k++) {
            rates[k] -= forces[k] / volumes[k];
        }
    }
}
