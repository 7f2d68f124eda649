package org.immersa.fd.stepping;

import org.immersa.compute.Parallel;
import org.immersa.fd.grid.Box;

/**
 * The order in which rows are stepped. Several steps are fused in one skewed pass, each half step a stencil's reach
 * behind the one before, so a row is used many times while it is in the cache.
 *
 * <p>Each thread takes a band of rows that narrows with every half step; the wedges left between the bands are filled
 * afterwards. Every value is computed by the same operations in any order, so the thread count never changes a bit.
 */
public final class TimeSkewing {
    /** Does a half step, counted from the sweep's start, on rows {@code from} up to but not including {@code to}. */
    public interface Rows {
        void step(int halfStep, int from, int to);
    }

    /** What the rows in flight should fit in: most of a core's second-level cache. */
    private static final int CACHE_BYTES = 700_000;

    /** With fewer nodes a band, waking a thread costs more than it saves. */
    private static final int NODES_A_BAND = 20_000;

    private final int rows;
    private final int reach;
    private final int bands;
    private final int depth;
    private final int rowsAtOnce;

    public TimeSkewing(Box box, int reach, long rowBytes, int threads) {
        this.rows = box.rows();
        this.reach = reach;
        bands = (int) Math.max(1, Math.min(Math.min(threads, box.size() / NODES_A_BAND), rows / (24 * reach)));
        int cachedRows = (int) (CACHE_BYTES / rowBytes);
        rowsAtOnce = bands == 1 && cachedRows >= rows ? rows : Math.max(1, Math.min(8, cachedRows / 16));
        int fitting = Math.max(4, Math.min(16, cachedRows / (2 * reach)));
        depth = bands == 1 ? fitting : Math.min(fitting, rows / bands / (4 * reach) - 1);
    }

    /** The most steps in one sweep. */
    public int depth() {
        return depth;
    }

    public void run(int steps, Rows work) {
        Parallel.forEach(
                bands,
                bands,
                band -> skewed(
                        border(band),
                        band == 0 ? 0 : reach,
                        border(band + 1),
                        band == bands - 1 ? 0 : -reach,
                        steps,
                        work));
        Parallel.forEach(
                bands - 1, bands, wedge -> skewed(border(wedge + 1), -reach, border(wedge + 1), reach, steps, work));
    }

    private int border(int band) {
        return (int) ((long) rows * band / bands);
    }

    /** Covers the rows between two borders that each move by a slope at every half step. */
    private void skewed(int top, int topSlope, int bottom, int bottomSlope, int steps, Rows work) {
        int halves = 2 * steps;
        int lag = rowsAtOnce == rows ? 0 : reach;
        for (int front = top; front < bottom + (halves - 1) * (bottomSlope + lag); front += rowsAtOnce) {
            for (int half = 0; half < halves; half++) {
                int from = Math.max(top + half * topSlope, front - half * lag);
                int to = Math.min(bottom + half * bottomSlope, front - half * lag + rowsAtOnce);
                if (from < to) {
                    work.step(half, from, to);
                }
            }
        }
    }
}
