package org.immersa.compute;

import java.util.HashMap;
import java.util.Map;

/**
 * Hands out zeroed room for data that will be kept, as pieces of a few large arrays. The default collector never copies
 * an array of half a heap region or more, so it need not stop the program for hundreds of megabytes of frames or of a
 * library. A slab is freed once all its pieces are. One thread at a time may use it.
 */
public final class Slabs {
    /** The values of an array from {@code start} on. */
    public record Piece(RealArray array, int start) {}

    /** The end of a slab that is too short for one more piece is lost, so a slab holds at least this many. */
    private static final int PIECES_A_SLAB = 16;

    private static final long MOST_SLAB_BYTES = 32 << 20;

    /** The slab that is being handed out, from {@code free} up to {@code end}. */
    private record Open(RealArray slab, int free, int end) {}

    /** By whether they hold floats. */
    private final Map<Boolean, Open> open = new HashMap<>();

    private long bytesToCome;

    /** For about this much in all. With little or nothing, each piece is an array of its own. */
    public Slabs(long expectedBytes) {
        bytesToCome = expectedBytes;
    }

    /** For about this much, in a slab even if it is little, so that pieces of whole cache lines each begin one. */
    public static Slabs aligned(long expectedBytes) {
        return new Slabs(Math.max(expectedBytes, RealArray.regionBytes() / 2));
    }

    public Piece take(boolean single, long length) {
        int width = RealArray.bytes(single);
        long region = RealArray.regionBytes();
        long wanted =
                Math.min(bytesToCome, Math.min(MOST_SLAB_BYTES, Math.max(region / 2, PIECES_A_SLAB * length * width)));
        bytesToCome -= length * width;
        Open last = open.get(single);
        if (last == null || last.free + length > last.end) {
            if (wanted < region / 2 || length * width >= Math.min(wanted, MOST_SLAB_BYTES / 4)) {
                return new Piece(new RealArray(single, length), 0);
            }
            int start = RealArray.lineStart(single);
            // Whole regions, less the array's header, which with the values before the start fills one line.
            int end = start + (int) (((wanted + region - 1) / region * region - RealArray.LINE_BYTES) / width);
            last = new Open(new RealArray(single, end), start, end);
        }
        open.put(single, new Open(last.slab, last.free + (int) length, last.end));
        return new Piece(last.slab, last.free);
    }
}
