package org.immersa.immersion.refined;

import java.util.List;
import org.immersa.fd.contact.Placement;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.MaterialMap;
import org.immersa.model.Point;

/**
 * A loss that grows with the frequency, for a ring that a waveguide may cross. A guided mode is slow near its cut-off, so a small error in that
 * frequency makes the two grids radiate very differently, and the loop between them would feed the mode. A loss that exceeds the error prevents that.
 *
 * <p>A share of each node's mass is dragged along by a dashpot, and so slips at high frequencies. That can only take energy away. Unlike
 * the {@link Viscosity}, it needs no neighbours in the same body, and so works in a thin plate.
 */
final class Relaxation implements Loss {
    /** 1/Q for the slowest wave, over its radians a cell. A wave of 20 nodes thus loses 0.4 % on its way out. */
    private static final double IN_A_BODY = 0.015;

    /** The same at a contact, where the grid is of order 2 and errs more. */
    private static final double AT_A_CONTACT = 0.05;

    private static final double LARGEST_SHARE = 0.15;

    private final Footprints nodes;
    private final double share;
    private final double[] responses;

    /** By node, in radians a step: the frequency above which the share slips. It is 0 where nothing moves. */
    private final double[] frequencies;

    /** After the last step: each node's velocity, and how far its dragged share lags behind that. */
    private final double[] velocities;

    private final double[] slips;

    /** On a grid that is finer by a ratio, the loss at each frequency is that of the coarse grid. */
    Relaxation(Medium medium, Placement placement, List<Node> nodes, int ratio) {
        this.nodes = Footprints.of(nodes);
        Discretisation grid = medium.discretisation();
        // The mass that does not slip must still be stable at this step.
        double spare = 1 - Math.pow(grid.step() / Stability.safeStep(grid.model()), 2);
        share = Math.max(0, Math.min(LARGEST_SHARE, spare));
        MaterialMap map = new MaterialMap(grid.model());
        responses = nodes.stream().mapToDouble(medium::response).toArray();
        frequencies = new double[nodes.size()];
        for (int k = 0; k < frequencies.length; k++) {
            if (responses[k] > 0) {
                Point at = placement.sample(nodes.get(k)).inBody();
                double loss = medium.cutNodes().of(nodes.get(k)) == null ? IN_A_BODY : AT_A_CONTACT;
                frequencies[k] = share * Viscosity.slowestCellsAStep(grid, map.at(at.x(), at.z())) / (loss * ratio);
            }
        }
        velocities = new double[nodes.size()];
        slips = new double[nodes.size()];
    }

    @Override
    public Footprints nodes() {
        return nodes;
    }

    /** The trapezoidal rule keeps the dashpot passive. */
    @Override
    public void damp(double[] stepped, double[] rates) {
        for (int k = 0; k < rates.length; k++) {
            double frequency = frequencies[k];
            if (frequency > 0) {
                double velocity = stepped[k] + responses[k] * rates[k];
                double slipped = (velocity - velocities[k] - frequency * slips[k]) / (1 - share + frequency / 2);
                slips[k] += slipped;
                velocities[k] = velocity + share * slipped;
                rates[k] += share * slipped / responses[k];
            }
        }
    }
}
