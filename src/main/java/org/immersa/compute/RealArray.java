package org.immersa.compute;

/** An array of floats or of doubles, read and written as doubles. */
public final class RealArray {
    /** The greatest length. */
    public static final int LONGEST = (1 << 30) - 1;

    private static final float[] NO_FLOATS = {};
    private static final double[] NO_DOUBLES = {};
    static final int LINE_BYTES = 64;
    private static final int HEADER_BYTES = 16;

    private final boolean single;
    private final float[] floats;
    private final double[] doubles;

    public RealArray(boolean single, long length) {
        if (length > LONGEST) {
            throw new OutOfMemoryError(length + " values do not fit in one array");
        }
        this.single = single;
        this.floats = single ? new float[(int) length] : NO_FLOATS;
        this.doubles = single ? NO_DOUBLES : new double[(int) length];
    }

    /**
     * An array of at least this length whose element {@link #lineStart} begins a cache line. The default collector puts
     * arrays of half a heap region or more at a region's start and never moves them. Under another collector only speed
     * is lost.
     */
    public static RealArray aligned(boolean single, long length) {
        return new RealArray(single, Math.max(length, regionBytes() / 2 / bytes(single)));
    }

    /** The size of the default collector's regions, as it chooses them. */
    static long regionBytes() {
        return Math.min(
                32 << 20,
                Math.max(1 << 20, Long.highestOneBit(Runtime.getRuntime().maxMemory() / 1024 - 1)));
    }

    public static int lineStart(boolean single) {
        return (LINE_BYTES - HEADER_BYTES) / bytes(single);
    }

    public static int bytes(boolean single) {
        return single ? Float.BYTES : Double.BYTES;
    }

    /** The float[] or double[] itself, for generated code. */
    public Object raw() {
        return single ? floats : doubles;
    }

    public double get(int index) {
        return single ? floats[index] : doubles[index];
    }

    public void set(int index, double value) {
        if (single) {
            floats[index] = (float) value;
        } else {
            doubles[index] = value;
        }
    }

    public void add(int index, double value) {
        if (single) {
            floats[index] += (float) value;
        } else {
            doubles[index] += value;
        }
    }

    /** Adds a multiple of a stretch of another array, from an index on. */
    public void addTimes(int index, double factor, RealArray source, int from, int count) {
        if (single) {
            source.addTimesTo(floats, index, factor, from, count);
        } else {
            for (int k = 0; k < count; k++) {
                doubles[index + k] += factor * source.get(from + k);
            }
        }
    }

    /** Adds a multiple of a stretch of this array to some floats, from an index on. */
    public void addTimesTo(float[] sums, int index, double factor, int from, int count) {
        // A sum through double precision is ten times slower, so it is only for a factor beyond the range of a float.
        if (single && Math.abs(Math.getExponent(factor)) < Float.MAX_EXPONENT) {
            float times = (float) factor;
            for (int k = 0; k < count; k++) {
                sums[index + k] += times * floats[from + k];
            }
        } else {
            for (int k = 0; k < count; k++) {
                sums[index + k] += (float) (factor * get(from + k));
            }
        }
    }

    /** For each k in a range, adds {@code weights[k] * values[sources[k]]} at {@code indices[k]}. */
    public void addGathered(int[] indices, double[] weights, double[] values, int[] sources, int from, int to) {
        if (single) {
            float[] array = floats;
            for (int k = from; k < to; k++) {
                array[indices[k]] += (float) (weights[k] * values[sources[k]]);
            }
        } else {
            double[] array = doubles;
            for (int k = from; k < to; k++) {
                array[indices[k]] += weights[k] * values[sources[k]];
            }
        }
    }

    /** Copies values to a place that they do not overlap, times a sign of 1 or -1. */
    public void copy(int from, int to, int count, int sign) {
        if (sign > 0 && count > 1) {
            System.arraycopy(raw(), from, raw(), to, count);
        } else if (single) {
            for (int k = 0; k < count; k++) {
                floats[to + k] = sign * floats[from + k];
            }
        } else {
            for (int k = 0; k < count; k++) {
                doubles[to + k] = sign * doubles[from + k];
            }
        }
    }

    public void get(int index, double[] values, int from, int count) {
        if (single) {
            for (int k = 0; k < count; k++) {
                values[from + k] = floats[index + k];
            }
        } else {
            System.arraycopy(doubles, index, values, from, count);
        }
    }

    public void set(int index, double[] values, int from, int count) {
        if (single) {
            for (int k = 0; k < count; k++) {
                floats[index + k] = (float) values[from + k];
            }
        } else {
            System.arraycopy(values, from, doubles, index, count);
        }
    }
}
