package org.immersa.signal;

import org.immersa.compute.RealArray;
import org.immersa.compute.Vectors;

/**
 * Sixteen complex symmetric matrices of one size, side by side in the lanes of a vector. A product is bound by memory, so
 * only the lower triangles are kept, and each entry that is read serves its row and its column. No sum crosses lanes, so
 * every vector width gives the same bits.
 *
 * <p>The compact form halves the memory again. It keeps an entry's two parts as 16 bits each, in units of a 32,000th of
 * the largest in its row.
 *
 * <p>Callers give and take complex numbers for all sixteen matrices in turn, each real part before its imaginary one.
 */
final class SymmetricMatrices {
    static final int COUNT = 16;

    /** Rows that pass over the columns together, as a band. Memory feeds four streams half as fast again as two. */
    static final int ROWS = 4;

    /** A column's place in the workspace: the real and the imaginary parts of the vector, then those of the product. */
    static final int SLOT = 4 * COUNT;

    private static final double LARGEST_STEP = 32_000;
    private static final int HALF = 1 << Short.SIZE;

    /** Sets share arrays of about this size, which the collector does not copy and which waste little of its regions. */
    private static final long ARRAY_BYTES = 32 << 20;

    private final int rows;
    private final int lanes;

    private final SymmetricLoop loop;

    /** The first row of each band, then the second of each, and so on. A diagonal entry is halved, since it serves twice. */
    private final Object entries;

    private final int start;

    /** By row and matrix: what a compact entry counts in. */
    private final float[] units;

    private SymmetricMatrices(int size, boolean single, Object entries, int start) {
        rows = padded(size);

        this.entries = entries;
        this.start = start;
        lanes = Math.min(COUNT, Vectors.lanes(single));
        loop = SymmetricLoops.of(single, entries instanceof int[]);
        units = new float[rows * COUNT];
    }

    /** So many sets, all zero. Compact ones are multiplied in single precision. */
    static SymmetricMatrices[] many(int count, int size, boolean single, boolean compact, Runnable checkpoint) {
        long length = length(padded(size), compact);
        int sharing = (int) Math.max(1, ARRAY_BYTES / bytes(size, single, compact));
        int lineStart = RealArray.lineStart(single);
        SymmetricMatrices[] sets = new SymmetricMatrices[count];
        for (int first = 0; first < count; first += sharing) {
            checkpoint.run();
            int here = Math.min(sharing, count - first);
            long total = lineStart + here * length;
            Object array = compact ? new int[Math.toIntExact(total)] : new RealArray(single, total);
            for (int k = 0; k < here; k++) {
                sets[first + k] = new SymmetricMatrices(size, single, array, (int) (lineStart + k * length));
            }
        }
        return sets;
    }

    /** The memory of one set. */
    static long bytes(int size, boolean single, boolean compact) {
        return length(padded(size), compact) * RealArray.bytes(single);
    }

    private static int padded(int size) {
        return (size + ROWS - 1) / ROWS * ROWS;
    }

    static int entryLength(boolean compact) {
        return compact ? COUNT : 2 * COUNT;
    }

    /** The array elements of the bands above a row. */
    private static long length(int rows, boolean compact) {
        return (long) rows * (rows + ROWS) / 2 * entryLength(compact);
    }

    private int rowStart(int row) {
        boolean compact = entries instanceof int[];
        return start + (int) ((row % ROWS * length(rows, compact) + length(row - row % ROWS, compact)) / ROWS);
    }

    /** From {@code values[column]}, starting at {@code from}, up to the diagonal. Different threads may set different rows. */
    void setRow(int row, double[][] values, int from) {
        if (entries instanceof int[] words) {
            setCompactRow(row, values, from, words);
            return;
        }
        RealArray reals = (RealArray) entries;
        int at = rowStart(row);
        for (int column = 0; column <= row; column++, at += 2 * COUNT) {
            double share = column == row ? 0.5 : 1;
            for (int k = 0; k < COUNT; k++) {
                reals.set(at + k, share * values[column][from + 2 * k]);
                reals.set(at + COUNT + k, share * values[column][from + 2 * k + 1]);
            }
        }
    }

    private void setCompactRow(int row, double[][] values, int from, int[] words) {
        double[] largest = new double[2 * COUNT];
        for (int column = 0; column <= row; column++) {
            double share = column == row ? 0.5 : 1;
            for (int k = 0; k < largest.length; k++) {
                largest[k] = Math.max(largest[k], share * Math.abs(values[column][from + k]));
            }
        }
        double[] steps = new double[COUNT];
        for (int k = 0; k < COUNT; k++) {
            float unit = (float) (Math.max(largest[2 * k], largest[2 * k + 1]) / LARGEST_STEP / HALF);
            // Rows too faint for a normal float count as zero.
            if (unit >= Float.MIN_NORMAL) {
                units[row * COUNT + k] = unit;
                steps[k] = 1.0 / HALF / unit;
            }
        }
        int at = rowStart(row);
        for (int column = 0; column <= row; column++, at += COUNT) {
            double share = column == row ? 0.5 : 1;
            for (int k = 0; k < COUNT; k++) {
                int low = (int) Math.rint(share * steps[k] * values[column][from + 2 * k + 1]);
                // The real part is read as the whole word, so it allows for the low half.
                int high = (int) Math.rint(share * steps[k] * values[column][from + 2 * k] - (double) low / HALF);
                words[at + k] = high * HALF + low;
            }
        }
    }

    int workLength() {
        return rows * SLOT;
    }

    /** Sets an entry of the vectors that are to be multiplied, in a workspace that begins at {@code origin}. */
    void putEntry(int row, double[] values, int from, RealArray work, int origin) {
        int at = slot(origin, row);
        for (int k = 0; k < COUNT; k++) {
            work.set(at + k, values[from + 2 * k]);
            work.set(at + COUNT + k, values[from + 2 * k + 1]);
        }
    }

    void multiply(RealArray work, int origin) {
        work.get(slot(origin, rows) - 1); // The generated loop checks no index, so check the workspace's size here.
        int pitch = rowStart(1) - rowStart(0);
        Object raw = entries instanceof RealArray reals ? reals.raw() : entries;
        for (int row = 0; row < rows; row += ROWS) {

            for (int lane = 0; lane < COUNT; lane += lanes) {
                loop.run(
                        raw,
                        rowStart(row) + lane,
                        pitch,
                        row + ROWS,
                        work.raw(),
                        slot(origin, 0) + lane,
                        slot(origin, row) + lane,
                        units,
                        row * COUNT + lane);
            }
        }
    }

    void takeProduct(int row, double[] values, int from, RealArray work, int origin) {
        int at = slot(origin, row) + 2 * COUNT;
        for (int k = 0; k < COUNT; k++) {
            values[from + 2 * k] = work.get(at + k);
            values[from + 2 * k + 1] = work.get(at + COUNT + k);
        }
    }

    private static int slot(int origin, int row) {
        return origin + row * SLOT;
    }
}
