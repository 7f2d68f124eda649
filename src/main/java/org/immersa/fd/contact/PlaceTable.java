package org.immersa.fd.contact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values at places of the grid, each found when first asked for. They are kept in square blocks, because neighbours
 * are asked for together: a map with an entry for each place spent most of its time waiting for memory.
 */
final class PlaceTable<T> {
    private static final int BITS = 4;
    private static final int MASK = (1 << BITS) - 1;

    interface Finder<T> {
        T find(int a, int b);
    }

    private final Finder<T> finder;
    private final Map<Long, List<@Nullable T>> blocks = new HashMap<>();

    // The block last asked for, which is mostly the next one too.
    private long lastKey;
    private @Nullable List<@Nullable T> lastBlock;

    PlaceTable(Finder<T> finder) {
        this.finder = finder;
    }

    /** A key for a pair of numbers, which an odd factor scatters so that neighbours' hashes differ. */
    static long key(int a, int b) {
        return (((long) b << 32) + a) * 0x9E37_79B9_7F4A_7C15L;
    }

    T at(int a, int b) {
        List<@Nullable T> block = block(key(a >> BITS, b >> BITS));
        int index = ((b & MASK) << BITS) + (a & MASK);
        T value = block.get(index);
        if (value == null) {
            value = finder.find(a, b);
            block.set(index, value);
        }
        return value;
    }

    private List<@Nullable T> block(long key) {
        if (lastBlock == null || key != lastKey) {
            lastBlock =
                    blocks.computeIfAbsent(key, unused -> new ArrayList<>(Collections.nCopies(1 << (2 * BITS), null)));
            lastKey = key;
        }
        return lastBlock;
    }
}
