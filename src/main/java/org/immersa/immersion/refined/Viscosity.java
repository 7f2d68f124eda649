package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.immersa.fd.contact.CutNodes;
import org.immersa.fd.contact.Placement;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.surface.SparseMap;
import org.immersa.model.MaterialMap;
import org.immersa.model.Phase;
import org.immersa.model.Point;

/**
 * Damps the shortest waves that a target sends out, at the coarse velocities round the ring. The two grids disagree on
 * those waves, and the coarse one traps some at a contact that the fine one lacks, so the loop could feed them.
 *
 * <p>Each step adds the force -RᵀR v, which can only take energy away. A row of R measures how rough the velocity is round one node. In
 * a body that is a difference along an axis. At a contact it is the node's departure from a quadratic through its neighbours.
 */
final class Viscosity {
    /** The grid's own error is of second order at order 2, so a coarser measure does no harm there. */
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

    private static final double[] THIRD_DIFFERENCE = {1, -3, 3, -1};

    /**
     * The share of a squared difference that is taken while the slowest wave crosses a cell. Above order 2, a wave of 12 nodes thus loses 0.1 % on
     * its way out, and one of 4 nodes a quarter.
     */
    private static final double IN_A_BODY = 0.015;

    private static final double AT_A_CONTACT = 0.5;

    private final SparseMap roughness;
    private final double[] rough;
    private final double[] volumes;

    Viscosity(Medium medium, List<Node> velocities) {
        Discretisation coarse = medium.discretisation();
        MaterialMap map = new MaterialMap(coarse.model());
        Placement placement = new Placement(
                coarse,
                coarse.model(),
                velocities.stream().map(coarse::position).toList());
        volumes = velocities.stream().mapToDouble(coarse::volume).toArray();
        double[] masses = new double[volumes.length];
        Map<Node, Integer> numbers = new LinkedHashMap<>();
        Map<Node, Phase> uncut = new HashMap<>();
        for (int k = 0; k < masses.length; k++) {
            Node node = velocities.get(k);
            CutNodes.Entry cut = medium.cutNodes().of(node);
            if (medium.response(node) > 0) {
                masses[k] = volumes[k] / medium.response(node);
                numbers.put(node, k);
                if (cut == null || cut.emptiness == 0) {
                    Point at = coarse.position(node);
                    uncut.put(node, coarse.phase(map.at(at.x(), at.z())));
                }
            }
        }
        double[] difference = coarse.reach() == 1 ? SECOND_DIFFERENCE : THIRD_DIFFERENCE;
        List<Map<Integer, Double>> rows = new ArrayList<>();
        numbers.forEach((node, number) -> {
            Placement.Sample sample = placement.sample(node);
            double strength = masses[number]
                    * Math.min(
                            1,
                            coarse.slowestSpeed(map.at(
                                            sample.inBody().x(), sample.inBody().z()))
                                    * coarse.step()
                                    / coarse.grid().spacing());
            Phase phase = uncut.get(node);
            boolean atAContact = phase == null;
            for (Axis axis : Axis.values()) {
                Map<Integer, Double> row = new LinkedHashMap<>();
                for (int k = 0; k < difference.length && phase != null; k++) {
                    Node other = node.with(axis, node.index(axis) + k - 1);
                    if (uncut.get(other) == phase) {
                        row.put(numbers.get(other), difference[k] * Math.sqrt(IN_A_BODY * strength));
                    } else if (k < 3 && medium.cutNodes().of(other) != null) {
                        atAContact = true;
                    }
                }
                if (row.size() == difference.length) {
                    rows.add(row);
                }
            }
            if (atAContact) {
                double root = Math.sqrt(AT_A_CONTACT * strength);
                Map<Integer, Double> row = new LinkedHashMap<>(Map.of(number, root));
                placement
                        .confined(
                                Map.of(node, 1.0),
                                node.field(),
                                sample,
                                other -> numbers.containsKey(other.withCopy(0))
                                        && !other.withCopy(0).equals(node.withCopy(0)))
                        .forEach((other, weight) -> {
                            Integer column = numbers.get(other);
                            if (column != null) {
                                row.merge(column, -root * sample.held() * weight, Double::sum);
                            }
                        });
                rows.add(row);
            }
        });
        limit(rows, masses);
        roughness = new SparseMap(rows);
        rough = new double[rows.size()];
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

    /** Sets the rates that damp the velocities of a new step. */
    void damp(double[] velocities, double[] rates) {
        roughness.multiply(velocities, rough);
        roughness.multiplyTransposed(rough, rates);
        for (int k = 0; k < rates.length; k++) {
            rates[k] /= -volumes[k];
        }
    }
}
