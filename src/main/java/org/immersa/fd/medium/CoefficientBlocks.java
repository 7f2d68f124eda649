package org.immersa.fd.medium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.immersa.compute.Vectors;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.scheme.Discretisation;
import org.jspecify.annotations.Nullable;

/**
 * The coefficients of a box of nodes, as the kernels read them. Each row is cut into blocks one vector wide, and equal blocks are
 * stored once. A model of a few materials then keeps all its coefficients in the nearest cache. Immutable.
 */
public final class CoefficientBlocks {
    /** Where coefficients come from: shapes, or arrays. */
    public interface Source {
        /** Sets one block: for each slot of the stage, the values of the nodes of row {@code j} from column {@code i} on. It gets the present values. */
        void fill(Stage stage, int i, int j, double[] values);
    }

    /** A block as a key. A DoubleBuffer would not do: its hash drops all fractions, and most coefficients are under 1. */
    @SuppressWarnings("ArrayRecordComponent") // It is compared by content.
    record Block(double[] values) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Block block && Arrays.equals(values, block.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    private final Equations equations;
    private final Box box;
    private final int lanes;
    /** By stage, the number of the block at each place, row by row. */
    private final int[][] places = new int[2][];
    /** Each holds a vector for every coefficient of its stage. */
    private final List<double[]> blocks = new ArrayList<>();

    /** Blocks that hold no node of {@code changed} are those of {@code base}, if there is one. {@code checkpoint} runs once a row. */
    public CoefficientBlocks(
            Discretisation discretisation,
            Box box,
            @Nullable CoefficientBlocks base,
            Box changed,
            Source source,
            Runnable checkpoint) {
        equations = discretisation.equations();
        this.box = box;
        lanes = Vectors.lanes(discretisation.single());
        if (base != null) {
            blocks.addAll(base.blocks);
        }
        for (Stage stage : Stage.values()) {
            int[] result = base == null
                    ? new int[Math.multiplyExact(box.rows(), blocksInRow())]
                    : base.places(stage).clone();
            places[stage.ordinal()] = result;
            Map<Block, Integer> numbers = new HashMap<>();
            double[] values = new double[equations.coefficients(stage).size() * lanes];
            for (int place = 0, previous = -1; place < result.length; place++) {
                int j = box.top() + place / blocksInRow();
                int i = box.left() + place % blocksInRow() * lanes;
                if (i == box.left()) {
                    checkpoint.run();
                }
                if (changed.overlaps(new Box(i, j, i + lanes - 1, j))) {
                    if (base != null) {
                        System.arraycopy(blocks.get(result[place]), 0, values, 0, values.length);
                    }
                    source.fill(stage, i, j, values);
                    if (previous < 0 || !Arrays.equals(values, blocks.get(previous))) {
                        previous = numbers.computeIfAbsent(new Block(values.clone()), block -> {
                            blocks.add(block.values);
                            return blocks.size() - 1;
                        });
                    }
                    result[place] = previous;
                }
            }
        }
        if (base != null) {
            dropUnused();
        }
    }

    /** Otherwise a chain of edits would keep every block that it ever had. */
    private void dropUnused() {
        List<double[]> all = List.copyOf(blocks);
        int[] numbers = new int[all.size()];
        Arrays.fill(numbers, -1);
        blocks.clear();
        for (int[] ofStage : places) {
            for (int place = 0; place < ofStage.length; place++) {
                if (numbers[ofStage[place]] < 0) {
                    numbers[ofStage[place]] = blocks.size();
                    blocks.add(all.get(ofStage[place]));
                }
                ofStage[place] = numbers[ofStage[place]];
            }
        }
    }

    public int blocksInRow() {
        return (box.columns() + lanes - 1) / lanes;
    }

    public List<double[]> blocks() {
        return blocks;
    }

    public int[] places(Stage stage) {
        return places[stage.ordinal()];
    }

    public double at(Stage stage, int slot, int i, int j) {
        int column = i - box.left();
        return blocks.get(places(stage)[(j - box.top()) * blocksInRow() + column / lanes])[
                slot * lanes + column % lanes];
    }
}
