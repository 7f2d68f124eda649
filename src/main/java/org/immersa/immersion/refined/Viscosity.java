package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.immersion.surface.SparseMap;
import org.immersa.model.MaterialMap;
import org.immersa.model.Phase;
import org.immersa.model.Point;

/**
 * Damps the highest frequencies of what a target sends out, at the coarse velocities round the ring. Where a contact
 * crosses the ring, the coarse grid has slow and trapped waves there that the fine grid lacks, and the loop would feed them.
 *
 * <p>Each step adds a share of its third difference in time to a velocity. At ω radians a step that takes away the share
 * times 4 sin³(ω/2) sin ω, which is never negative, and is some 1e-5 for a wave that the grid resolves.
 *
 * <p>A liquid on a solid is slow, so even its shortest waves have low frequencies. They are damped by their wavenumber too: each step
 * takes a share of DᵀD v from the velocities, where D is the fourth difference along either axis.
 */
final class Viscosity {
    private static final double LARGEST_SHARE = 0.1;

    /** Of a wave of 12 nodes it takes 5e-6 a step, and of one of 4 nodes 0.016. */
    private static final double SHARE_IN_SPACE = 1e-3;

    private static final double[] FOURTH_DIFFERENCE = {1, -4, 6, -4, 1};

    private final double share;
    private final SparseMap differences;
    private final double[] roughness;
    private final double[] rough;
    private final double[] inertias;

    /** The last three velocities, the newest first. */
    private final double[][] past;

    Viscosity(Medium medium, List<Node> velocities) {
        // At the Nyquist frequency it lightens a node by four times the share, which the step must have room for.
        double used = 0.95
                * medium.discretisation().step()
                / Stability.safeStep(medium.discretisation().model());
        share = Math.max(0, Math.min(LARGEST_SHARE, (1 - used * used) / 5));
        inertias = velocities.stream()
                .mapToDouble(medium::response)
                .map(response -> response > 0 ? 1 / response : 0)
                .toArray();
        past = new double[3][inertias.length];
        Footprints rows = differencesInLiquid(medium, velocities);
        differences = new SparseMap(rows, velocities);
        roughness = new double[rows.size()];
        rough = new double[inertias.length];
    }

    /** Those that span only given nodes of one inertia, so that they can only take energy away. */
    private static Footprints differencesInLiquid(Medium medium, List<Node> velocities) {
        Discretisation coarse = medium.discretisation();
        List<Map<Node, Double>> rows = new ArrayList<>();
        if (coarse.model().phases().containsAll(List.of(Phase.SOLID, Phase.LIQUID))) {
            MaterialMap map = new MaterialMap(coarse.model());
            Set<Node> liquid = velocities.stream()
                    .filter(node -> {
                        Point at = coarse.position(node);
                        return coarse.phase(map.at(at.x(), at.z())) == Phase.LIQUID;
                    })
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            for (Node first : liquid) {
                for (Axis axis : Axis.values()) {
                    Map<Node, Double> row = new LinkedHashMap<>();
                    for (int k = 0; k < FOURTH_DIFFERENCE.length; k++) {
                        row.put(first.with(axis, first.index(axis) + k), FOURTH_DIFFERENCE[k]);
                    }
                    if (row.keySet().stream()
                            .allMatch(node -> liquid.contains(node)
                                    && medium.response(node) == medium.response(first)
                                    && coarse.volume(node) == coarse.volume(first))) {
                        rows.add(row);
                    }
                }
            }
        }
        return new Footprints(rows);
    }

    /** Sets the rates that damp the velocities of a new step. */
    void damp(double[] velocities, double[] rates) {
        double[] oldest = past[2];
        if (roughness.length > 0) {
            differences.multiply(velocities, roughness);
            differences.multiplyTransposed(roughness, rough);
        }
        for (int k = 0; k < rates.length; k++) {
            double change = share / (1 - share) * (velocities[k] - 3 * past[0][k] + 3 * past[1][k] - oldest[k])
                    - SHARE_IN_SPACE * rough[k];
            oldest[k] = velocities[k] + change;
            rates[k] = inertias[k] * change;
        }
        System.arraycopy(past, 0, past, 1, 2);
        past[0] = oldest;
    }
}
