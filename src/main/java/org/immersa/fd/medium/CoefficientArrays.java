package org.immersa.fd.medium;

import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.physics.Equations;

/**
 * Coefficients given node by node.
 *
 * @param values by stage and slot of {@link Equations#coefficients}, and then row by row over the box. Those of rates include dt/h
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record CoefficientArrays(Box box, double[][][] values) implements CoefficientBlocks.Source {
    @Override
    public void fill(Stage stage, int i, int j, double[] block) {
        double[][] slots = values[stage.ordinal()];
        int lanes = block.length / slots.length;
        for (int k = 0; k < block.length; k++) {
            if (box.contains(i + k % lanes, j)) {
                block[k] = slots[k / lanes][(j - box.top()) * box.columns() + i + k % lanes - box.left()];
            }
        }
    }
}
