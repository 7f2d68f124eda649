package org.immersa.inversion;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.CoefficientArrays;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * The update of the fields that share a place in the cell, at every node of a box. With e their rates, u the fields and m their memory variables:
 *
 * <pre>
 *   u' = u + g u + m + C e          m' = m + d m + B e
 * </pre>
 *
 * The misfit's derivative by a coefficient is the sum over time of what it multiplies, times the multiplier of the field that it changes. Neither the
 * rates nor the multipliers are kept by a solver, but both follow from its fields. For the adjoint run's fields u and m, the multipliers are
 *
 * <pre>
 *   p = (C - B/d)⁺ (u - m/d)   for u          q = B⁺ (m - B p) / d   for m
 * </pre>
 *
 * The inverses are pseudo-inverses, since a fluid has no shear and a free edge no traction.
 */
final class SiteUpdate {
    /** Singular values under this share of the largest are round-off, even in single precision. */
    private static final double RANK_LIMIT = 1e-5;

    final Stage stage;
    /** The wave fields, and then their memory variables in the same order. */
    final List<Field> fields;
    /** How many arrays {@link #causes} gives. */
    final int kept;

    private final Equations equations;
    private final int waves;
    private final int nodes;
    /** By field and node: g. Null where the equations have none. */
    private final double @Nullable [][] growth;
    /** By row, column and node: C⁺. */
    private final double[][][] toRates;
    /** The same for the map from the adjoint fields to their multipliers. */
    private final double[][][] toMultipliers;

    SiteUpdate(Discretisation discretisation, List<Field> fields, CoefficientArrays coefficients) {
        this.fields = fields;
        stage = fields.get(0).stage();
        equations = discretisation.equations();
        waves = (int) fields.stream().filter(equations.waveFields()::contains).count();
        Box box = coefficients.box();
        nodes = (int) box.size();
        double[][] slots = coefficients.values()[stage.ordinal()];
        double[][] own = fields.stream()
                .map(field -> equations.incrementOf(field).stream()
                        .filter(term -> !term.ofRate() && term.field().equals(field))
                        .map(term -> slots[slot(term)])
                        .findFirst()
                        .orElse(new double[0]))
                .toArray(double[][]::new);
        growth = own[0].length > 0 ? own : null;
        kept = (growth == null ? 1 : 2) * waves;
        toRates = new double[waves][waves][nodes];
        toMultipliers = new double[fields.size()][fields.size()][nodes];
        int[][] rateSlots = fields.stream()
                .map(field -> fields.stream()
                        .limit(waves)
                        .mapToInt(rate -> equations.rateSlot(field, rate))
                        .toArray())
                .toArray(int[][]::new);
        for (int node = 0; node < nodes; node++) {
            RealMatrix direct = matrix(rateSlots, 0, slots, node);
            RealMatrix multipliers = inverse(direct);
            store(multipliers, 1, toRates, 0, 0, node);
            double sign = discretisation.symmetriser(
                    new Node(fields.get(0), box.left() + node % box.columns(), box.top() + node / box.columns()));
            double decay = 0;
            for (int memory = waves; memory < own.length; memory++) {
                decay = Math.min(decay, own[memory][node]);
            }
            if (decay < 0) {
                RealMatrix remembered = matrix(rateSlots, waves, slots, node);
                RealMatrix undone = inverse(remembered);
                multipliers = inverse(direct.subtract(remembered.scalarMultiply(1 / decay)));
                RealMatrix projected = undone.multiply(remembered).multiply(multipliers);
                store(multipliers, -sign / decay, toMultipliers, 0, waves, node);
                store(projected, -sign / decay, toMultipliers, waves, 0, node);
                store(undone.add(projected.scalarMultiply(1 / decay)), sign / decay, toMultipliers, waves, waves, node);
            }
            store(multipliers, sign, toMultipliers, 0, 0, node);
        }
    }

    /** The rate coefficients at a node, for as many fields as have waves, from one on. */
    private RealMatrix matrix(int[][] rateSlots, int first, double[][] slots, int node) {
        RealMatrix matrix = new Array2DRowRealMatrix(waves, waves);
        for (int row = 0; row < waves; row++) {
            for (int column = 0; column < waves; column++) {
                int slot = rateSlots[first + row][column];
                // A stress that an edge pins has no coefficient of its own, and its memory is never felt.
                boolean felt = slot >= 0
                        && slots[rateSlots[row][row]][node] != 0
                        && slots[rateSlots[column][column]][node] != 0;
                matrix.setEntry(row, column, felt ? slots[slot][node] : 0);
            }
        }
        return matrix;
    }

    private static RealMatrix inverse(RealMatrix matrix) {
        double size = matrix.getFrobeniusNorm();
        if (size == 0) {
            return matrix;
        }
        RealMatrix unit = matrix.scalarMultiply(1 / size);
        LUDecomposition parts = new LUDecomposition(unit);
        // A symmetric matrix of rank one and unit size is its own pseudo-inverse, and none here is larger than 2 x 2.
        return (Math.abs(parts.getDeterminant()) < RANK_LIMIT
                        ? unit
                        : parts.getSolver().getInverse())
                .scalarMultiply(1 / size);
    }

    private static void store(RealMatrix block, double factor, double[][][] into, int top, int left, int node) {
        for (int row = 0; row < block.getRowDimension(); row++) {
            for (int column = 0; column < block.getColumnDimension(); column++) {
                into[top + row][left + column][node] = factor * block.getEntry(row, column);
            }
        }
    }

    private int slot(Equations.Term term) {
        return equations.slot(stage, term.coefficient());
    }

    /** What the coefficients multiply in a forward step, from the fields before and after it: e, and then u if there is a g. */
    double[][] causes(double[][] before, double[][] after) {
        double[][] gains = new double[waves][nodes];
        for (int f = 0; f < waves; f++) {
            Series.addTimes(1, after[f], -1, before[f], gains[f]);
            if (fields.size() > waves) {
                Series.addTimes(-1, before[waves + f], gains[f]);
            }
            for (int node = 0; growth != null && node < nodes; node++) {
                gains[f][node] -= growth[f][node] * before[f][node];
            }
        }
        return Arrays.copyOf(Series.joined(product(toRates, gains), before), kept);
    }

    /** Adds one step's share of the derivatives, by slot and node, given the adjoint run's fields. */
    void correlate(double[][] causes, double[][] adjoint, double[][] derivatives) {
        double[][] multipliers = product(toMultipliers, adjoint);
        for (int f = 0; f < fields.size(); f++) {
            for (Equations.Term term : equations.incrementOf(fields.get(f))) {
                int cause = fields.indexOf(term.field());
                // What multiplies a memory variable depends on no speed or density.
                if (cause < waves) {
                    addProducts(multipliers[f], causes[term.ofRate() ? cause : waves + cause], derivatives[slot(term)]);
                }
            }
        }
    }

    private double[][] product(double[][][] matrix, double[][] vector) {
        double[][] result = new double[matrix.length][nodes];
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < matrix.length; column++) {
                addProducts(matrix[row][column], vector[column], result[row]);
            }
        }
        return result;
    }

    private static void addProducts(double[] a, double[] b, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += a[k] * b[k];
        }
    }
}
