package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.immersa.fd.contact.CutNodes;
import org.immersa.fd.contact.Placement;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.surface.SparseMap;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * Damps the shortest waves that a target sends out, at the coarse velocities round the ring. The two grids disagree on
 * those waves, and the coarse one traps some at a contact that the fine one lacks, so the loop could feed them.
 *
 * <p>Each step adds the force -RᵀR v, which can only take energy away. A row of R measures how rough the velocity is round one node. In
 * a body that is a difference along an axis. At a contact it is the node's departure from a quadratic through its neighbours.
 */
final class Viscosity implements Loss {
    /** The grid's own error is of second order at order 2, so a coarser measure does no harm there. */
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

    private static final double[] THIRD_DIFFERENCE = {1, -3, 3, -1};

    /**
     * The share of a squared difference that is taken while the slowest wave crosses a cell. Above order 2, a wave of 12 nodes thus loses 0.1 % on
     * its way out, and one of 4 nodes a quarter.
     */
    private static final double IN_A_BODY = 0.015;

    private static final double AT_A_CONTACT = 0.5;

    /** The share of a film's hidden motion that one step takes. It also hinders the sliding a little. */
    private static final double IN_A_FILM = 0.2;

    private final Footprints nodes;
    private final Medium medium;
    private final Placement placement;

    /** The columns of R. Nodes that cannot move have none. */
    private final Map<Node, Integer> numbers = new LinkedHashMap<>();

    private final double[] volumes;
    private final double[] masses;
    private final SparseMap roughness;
    private final double[] rough;
    private final double[] forces;

    /**
     * For a fine grid, if any of the velocities lie in a film. What rings in it there would radiate on the coarse grid.
     */
    static @Nullable Viscosity inFilms(Medium medium, List<Node> velocities) {
        Placement placement = Placement.atNodes(medium.discretisation(), velocities);
        return velocities.stream().map(placement::stored).anyMatch(Map::isEmpty)
                ? new Viscosity(medium, placement, velocities)
                : null;
    }

    Viscosity(Medium medium, Placement placement, List<Node> velocities) {
        this.medium = medium;
        nodes = Footprints.of(velocities);
        this.placement = placement;
        volumes =
                velocities.stream().mapToDouble(medium.discretisation()::volume).toArray();
        masses = velocities.stream().mapToDouble(medium::mass).toArray();
        for (int k = 0; k < masses.length; k++) {
            if (medium.response(velocities.get(k)) > 0) {
                numbers.put(velocities.get(k), k);
            }
        }
        // In a film, a velocity is stored in several parts, which must all be at hand.
        Set<Node> known = numbers.keySet().stream()
                .filter(node -> {
                    Set<Node> parts = placement.stored(node).keySet();
                    return !parts.isEmpty() && numbers.keySet().containsAll(parts);
                })
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<Map<Integer, Double>> rows = roughnesses(known);
        rows.addAll(hiddenMotions(known));
        limit(rows, masses);
        roughness = new SparseMap(rows);
        rough = new double[rows.size()];
        forces = new double[volumes.length];
    }

    private List<Map<Integer, Double>> roughnesses(Set<Node> known) {
        Discretisation grid = medium.discretisation();
        MaterialMap map = new MaterialMap(grid.model());
        Map<Node, Phase> uncut = new HashMap<>();
        for (Node node : known) {
            CutNodes.Entry cut = medium.cutNodes().of(node);
            if (cut == null || (cut.emptiness == 0 && placement.stored(node).size() == 1)) {
                Point at = grid.position(node);
                uncut.put(node, grid.phase(map.at(at.x(), at.z())));
            }
        }
        double[] difference = grid.reach() == 1 ? SECOND_DIFFERENCE : THIRD_DIFFERENCE;
        List<Map<Integer, Double>> rows = new ArrayList<>();
        for (Node node : known) {
            Placement.Sample sample = placement.sample(node);
            double strength = mass(node)
                    * slowestCellsAStep(
                            grid, map.at(sample.inBody().x(), sample.inBody().z()));
            Phase phase = uncut.get(node);
            boolean atAContact = phase == null;
            for (Axis axis : Axis.values()) {
                Map<Node, Double> line = new LinkedHashMap<>();
                for (int k = 0; k < difference.length && phase != null; k++) {
                    Node other = node.with(axis, node.index(axis) + k - 1);
                    if (uncut.get(other) == phase) {
                        line.put(other, difference[k]);
                    } else if (uncut.containsKey(other) || medium.cutNodes().of(other) != null) {
                        atAContact |= k < 3;
                        if (!uncut.containsKey(other) && known.contains(other) && isOnTheRim(other, sample)) {
                            line.put(other, difference[k]);
                        }
                    }
                }
                if (line.size() == difference.length) {
                    rows.add(add(new LinkedHashMap<>(), Math.sqrt(IN_A_BODY * strength), line));
                }
            }
            if (atAContact) {
                double root = Math.sqrt(AT_A_CONTACT * strength);
                Map<Node, Double> fit = placement.confined(
                        Map.of(node, 1.0),
                        node.field(),
                        sample,
                        other -> known.contains(other) && !other.equals(node.withCopy(0)));
                rows.add(add(add(new LinkedHashMap<>(), root, placement.stored(node)), -root * sample.held(), fit));
            }
        }
        return rows;
    }

    /** Whether a cut node holds the plain velocity of a sample's body. A thin plate has too few nodes without those. */
    private boolean isOnTheRim(Node cut, Placement.Sample sample) {
        return placement.stored(cut).size() == 1
                && placement.sample(cut).held() == 1
                && placement
                        .confined(Map.of(cut, 1.0), cut.field(), sample, numbers::containsKey)
                        .containsKey(cut);
    }

    /** How far a material's slowest wave goes in a step, and so its radians a step when it turns by a radian a cell. */
    static double slowestCellsAStep(Discretisation grid, Material material) {
        return Math.min(
                1, grid.slowestSpeed(material) * grid.step() / grid.grid().spacing());
    }

    /** A film stores more than the velocities of its faces. The rest rings at one frequency, and shows in no roughness. */
    private Collection<Map<Integer, Double>> hiddenMotions(Set<Node> known) {
        Map<Node, Map<Integer, Double>> rows = new LinkedHashMap<>();
        for (Node node : known) {
            Map<Node, Double> parts = placement.stored(node);
            parts.forEach((part, share) -> {
                if (placement.stored(part).isEmpty()) {
                    double root = Math.sqrt(IN_A_FILM * mass(part));
                    add(
                            rows.computeIfAbsent(part, key -> add(new LinkedHashMap<>(), root, Map.of(part, 1.0))),
                            -root * share * mass(node) / mass(part),
                            parts);
                }
            });
        }
        return rows.values();
    }

    private double mass(Node node) {
        return masses[Objects.requireNonNull(numbers.get(node))];
    }

    /** Adds a multiple of some weights to a row, and returns it. */
    private Map<Integer, Double> add(Map<Integer, Double> row, double factor, Map<Node, Double> weights) {
        weights.forEach((node, weight) -> {
            Integer column = numbers.get(node);
            if (column != null) {
                row.merge(column, factor * weight, Double::sum);
            }
        });
        return row;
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

    @Override
    public Footprints nodes() {
        return nodes;
    }

    @Override
    public void damp(double[] velocities, double[] rates) {
        roughness.multiply(velocities, rough);
        roughness.multiplyTransposed(rough, forces);
        for (int k = 0; k < rates.length; k++) {
            rates[k] -= forces[k] / volumes[k];
        }
    }
}
