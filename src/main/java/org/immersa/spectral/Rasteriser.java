package org.immersa.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;

/** Finds the constants at a grid's nodes. Where a tier is not uniform, they are averaged over each node's cell. */
final class Rasteriser {
    /** Along each side of a cell that an outline may cut, and of one in which a single material varies. */
    private static final int POINTS_AMONG_BODIES = 4;

    private static final int POINTS_IN_ONE_BODY = 2;

    private final SpectralGrid grid;
    private final Model model;
    private final MaterialMap map;
    private final double slack;

    Rasteriser(SpectralGrid grid) {
        this.grid = grid;
        model = grid.model;
        map = new MaterialMap(model);
        slack = 2 * Stratum.TOUCHING * model.grid().depth();
    }

    /** By tier, column and row. Equal columns of a uniform tier are one array. */
    Constants[][][] nodes(int threads, Monitor monitor) {
        int columns = grid.columns();
        Constants[][][] nodes = new Constants[grid.tiers.size()][columns][];
        for (int t = 0; t < nodes.length; t++) {
            SpectralGrid.Tier tier = grid.tiers.get(t);
            Constants[][] tierNodes = nodes[t];
            if (tier.stratum().isUniform(model)) {
                Arrays.fill(tierNodes, filled(tier, tier.extremes().get(0).split(grid.step())));
            } else if (tier.outward() == 0) {
                monitor.quiet().forEach("", columns, threads, column -> tierNodes[column] = column(tier, column));
            }
        }
        // An absorbing layer continues the row that it touches.
        for (int t = 0; t < nodes.length; t++) {
            SpectralGrid.Tier tier = grid.tiers.get(t);
            if (tier.outward() != 0 && !tier.stratum().isUniform(model)) {
                Constants[][] inner = nodes[t - tier.outward()];
                Arrays.setAll(nodes[t], i -> filled(tier, inner[i][tier.outward() < 0 ? 0 : inner[i].length - 1]));
            }
        }
        return nodes;
    }

    private static Constants[] filled(SpectralGrid.Tier tier, Constants medium) {
        Constants[] column = new Constants[tier.axis().rows()];
        Arrays.fill(column, medium);
        return column;
    }

    private Constants[] column(SpectralGrid.Tier tier, int column) {
        ChebyshevAxis axis = tier.axis();
        int points = tier.stratum().materials().size() > 1 ? POINTS_AMONG_BODIES : POINTS_IN_ONE_BODY;
        Constants[] nodes = new Constants[axis.rows()];
        List<Constants> parts = new ArrayList<>();
        Material last = null;
        Constants known = tier.extremes().get(0);
        for (int row = 0; row < nodes.length; row++) {
            double top = (axis.position(Math.max(0, row - 1)) + axis.position(row)) / 2;
            double bottom = (axis.position(Math.min(nodes.length - 1, row + 1)) + axis.position(row)) / 2;
            parts.clear();
            for (int k = 0; k < points * points; k++) {
                // Each point has an x and a z of its own, so an upright or level outline is placed to 1/16 of a cell.
                int shuffled = k % points * points + k / points;
                double x = grid.across.position(column) + ((shuffled + 0.5) / (points * points) - 0.5) * grid.spacing();
                double z = top + (k + 0.5) / (points * points) * (bottom - top);
                Material material = map.at(
                        within(x, 0, model.grid().width()),
                        within(z, tier.stratum().top(), tier.stratum().bottom()));
                if (!material.equals(last)) {
                    last = material;
                    known = Constants.of(material, model.physics());
                }
                parts.add(known);
            }
            nodes[row] = Constants.averaged(parts).split(grid.step());
        }
        return nodes;
    }

    private double within(double value, double from, double to) {
        return Math.max(from + slack, Math.min(to - slack, value));
    }
}
