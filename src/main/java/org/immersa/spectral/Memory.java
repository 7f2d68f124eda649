package org.immersa.spectral;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.immersa.compute.RealArray;
import org.immersa.compute.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The one array that holds a run's fields and constants, so that generated loops address all by position. Space is
 * reserved first; {@link #open} then makes the array. Every piece starts on a whole vector.
 */
final class Memory {
    final boolean single;
    final int lanes;
    private final Map<Integer, double[]> contents = new HashMap<>();
    private final Map<Content, Integer> positions = new HashMap<>();
    private long size;

    private static final class Content {
        final double[] values;

        Content(double[] values) {
            this.values = values;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Content content && Arrays.equals(values, content.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    Memory(boolean single) {
        this.single = single;
        lanes = Vectors.lanes(single);
        size = RealArray.lineStart(single);
    }

    /** Rounded up to whole vectors. */
    int padded(int length) {
        return (length + lanes - 1) / lanes * lanes;
    }

    /** The position of fresh zeros. */
    int reserve(int length) {
        int position = (int) size;
        size += padded(length);
        if (size > RealArray.LONGEST) {
            throw new OutOfMemoryError(size + " values do not fit in one array");
        }
        return position;
    }

    /** The position of values that never change. Equal ones are stored once, which keeps them in the cache. */
    int constant(double... values) {
        return positions.computeIfAbsent(new Content(values), content -> {
            int position = reserve(values.length);
            contents.put(position, values);
            return position;
        });
    }

    RealArray open() {
        RealArray data = RealArray.aligned(single, size);
        contents.forEach((position, values) -> data.set(position, values, 0, values.length));
        contents.clear();
        positions.clear();
        return data;
    }
}
