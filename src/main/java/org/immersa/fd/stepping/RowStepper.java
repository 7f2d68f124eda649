package org.immersa.fd.stepping;

import static org.immersa.fd.stepping.KernelCompiler.DAMPINGS;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.immersa.compute.Vectors;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Absorber;
import org.immersa.fd.medium.Medium;

/** Applies the kernels to rows of a patch, with the C-PML and the taper only on the blocks that lie in a layer. */
public final class RowStepper {
    /** All blocks that take one kernel, row by row. */
    private final class Region {
        final Kernel kernel;
        final int[] rowStarts;
        /** In any row that has some, how many of them lie before each block. */
        final int[] blocksBefore;

        final int columns;
        final int[] table;
        final int memoryLength;
        final int memoryAt;

        Region(Stage stage, Set<Axis> damped, int[] places, int[] coefficientsAt, int profileX, int profileZ) {
            kernel = KernelCompiler.kernel(medium.discretisation(), arena.pitch, stage, damped);
            rowStarts = Outlet.rowStarts(
                    Arrays.stream(places).map(place -> place / blocksInRow).toArray(), box.rows());
            blocksBefore = Outlet.rowStarts(
                    Arrays.stream(places)
                            .takeWhile(place -> place / blocksInRow == places[0] / blocksInRow)
                            .map(place -> place % blocksInRow)
                            .toArray(),
                    blocksInRow);
            memoryLength = memoryLength(stage, damped);
            memoryAt = arena.reserve(memoryLength * places.length);
            columns = 2 + damped.size();
            table = new int[columns * places.length];
            int entry = 0;
            for (int place : places) {
                int row = place / blocksInRow;
                int column = place % blocksInRow * lanes;
                table[entry++] = arena.index(0, box.left() + column, box.top() + row);
                table[entry++] = coefficientsAt[medium.blocks().places(stage)[place]];
                for (Axis axis : damped) {
                    table[entry++] =
                            axis == Axis.X ? profileX + column * Absorber.FACTORS : profileZ + row * Absorber.FACTORS;
                }
            }
        }

        void run(int first, int end) {
            if (first < end) {
                kernel.run(arena.data.raw(), table, first * columns, end - first, memoryAt + first * memoryLength);
            }
        }
    }

    public final Arena arena;
    private final Medium medium;
    private final Box box;
    private final int lanes;
    private final int blocksInRow;
    private final Region[][] regions = new Region[2][];

    public RowStepper(Medium medium) {
        this.medium = medium;
        box = medium.patch().box();
        lanes = Vectors.lanes(medium.discretisation().single());
        blocksInRow = medium.blocks().blocksInRow();
        List<int[]> places = DAMPINGS.stream().map(this::places).toList();
        int paddedRows = (box.rows() + lanes - 1) / lanes * lanes;
        long extra = medium.blocks().blocks().stream()
                        .mapToLong(block -> block.length)
                        .sum()
                + (long) Absorber.FACTORS * (blocksInRow * lanes + paddedRows);
        for (int k = 0; k < DAMPINGS.size(); k++) {
            for (Stage stage : Stage.values()) {
                extra += (long) places.get(k).length * memoryLength(stage, DAMPINGS.get(k));
            }
        }
        arena = new Arena(medium, extra);
        int[] coefficientsAt =
                medium.blocks().blocks().stream().mapToInt(this::store).toArray();
        Absorber absorber = new Absorber(medium);
        int profileX = arena.reserve(Absorber.FACTORS * blocksInRow * lanes);
        for (int column = 0; column < box.columns(); column++) {
            double[] factors = absorber.factors(Axis.X, box.left() + column);
            for (int k = 0; k < factors.length; k++) {
                arena.data.set(profileX + (column / lanes * factors.length + k) * lanes + column % lanes, factors[k]);
            }
        }
        int profileZ = arena.reserve(Absorber.FACTORS * paddedRows);
        for (int row = 0; row < box.rows(); row++) {
            arena.data.set(
                    profileZ + row * Absorber.FACTORS, absorber.factors(Axis.Z, box.top() + row), 0, Absorber.FACTORS);
        }
        for (Stage stage : Stage.values()) {
            regions[stage.ordinal()] = IntStream.range(0, DAMPINGS.size())
                    .filter(k -> places.get(k).length > 0)
                    .mapToObj(
                            k -> new Region(stage, DAMPINGS.get(k), places.get(k), coefficientsAt, profileX, profileZ))
                    .toArray(Region[]::new);
        }
    }

    /** Rows and columns count from the patch's top left; {@code to} is excluded. Whole blocks are stepped. */
    public void step(Stage stage, int from, int to, int firstColumn, int lastColumn) {
        if (from >= to || firstColumn > lastColumn) {
            return;
        }
        for (Region region : regions[stage.ordinal()]) {
            if (firstColumn <= 0 && lastColumn >= box.columns() - 1) {
                region.run(region.rowStarts[from], region.rowStarts[to]);
                continue;
            }
            int left = region.blocksBefore[Math.min(blocksInRow, Math.max(0, firstColumn) / lanes)];
            int right = region.blocksBefore[Math.max(0, Math.min(blocksInRow, lastColumn / lanes + 1))];
            for (int row = from; row < to; row++) {
                if (region.rowStarts[row] < region.rowStarts[row + 1]) {
                    region.run(region.rowStarts[row] + left, region.rowStarts[row] + right);
                }
            }
        }
    }

    /** Copies what the absorbing layers remember, times a factor, from a stepper of the same patch and equation. */
    void takeMemories(RowStepper earlier, double factor) {
        for (int stage = 0; stage < regions.length; stage++) {
            for (int k = 0; k < regions[stage].length; k++) {
                Region own = regions[stage][k];
                Region other = earlier.regions[stage][k];
                if (own.memoryLength == other.memoryLength) {
                    arena.data.addTimes(
                            own.memoryAt,
                            factor,
                            earlier.arena.data,
                            other.memoryAt,
                            own.table.length / own.columns * own.memoryLength);
                }
            }
        }
    }

    /** The blocks, numbered row by row, that lie in the layers of just these axes. */
    private int[] places(Set<Axis> damped) {
        int[] columns = IntStream.range(0, blocksInRow)
                .filter(block -> isDamped(Axis.X, box.left() + block * lanes, lanes) == damped.contains(Axis.X))
                .toArray();
        return IntStream.range(0, box.rows())
                .filter(row -> isDamped(Axis.Z, box.top() + row, 1) == damped.contains(Axis.Z))
                .flatMap(row -> Arrays.stream(columns).map(block -> row * blocksInRow + block))
                .toArray();
    }

    private boolean isDamped(Axis axis, int first, int count) {
        Patch.Span span = medium.patch().span(axis);
        return (span.low().cells() > 0 && first < span.low().line())
                || (span.high().cells() > 0 && first + count > span.high().line());
    }

    private int memoryLength(Stage stage, Set<Axis> damped) {
        return lanes * KernelCompiler.memories(medium.discretisation().equations(), stage, damped);
    }

    private int store(double[] values) {
        int at = arena.reserve(values.length);
        arena.data.set(at, values, 0, values.length);
        return at;
    }
}
