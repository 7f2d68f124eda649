package org.immersa.immersion.refined;

import java.util.List;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Stability;

/**
 * Damps the highest frequencies of what a target sends out, at the coarse velocities round the ring. Where a contact
 * crosses the ring, the coarse grid has slow and trapped waves there that the fine grid lacks, and the loop would feed them.
 *
 * <p>Each step adds a share of its third difference in time to a velocity. At ω radians a step that takes away the share
 * times 4 sin³(ω/2) sin ω, which is never negative, and is some 1e-5 for a wave that the grid resolves.
 */
final class Viscosity {
    private static final double LARGEST_SHARE = 0.1;

    private final double share;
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
    }

    /** Sets the rates that damp the velocities of a new step. */
    void damp(double[] velocities, double[] rates) {
        double[] oldest = past[2];
        for (int k = 0; k < rates.length; k++) {
            double change = share / (1 - share) * (velocities[k] - 3 * past[0][k] + 3 * past[1][k] - oldest[k]);
            oldest[k] = velocities[k] + change;
            rates[k] = inertias[k] * change;
        }
        System.arraycopy(past, 0, past, 1, 2);
        past[0] = oldest;
    }
}
