package org.immersa.fd.stepping;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.immersa.compute.RealArray;
import org.immersa.compute.VectorCode;
import org.immersa.compute.Vectors;
import org.immersa.compute.WarmUp;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;

/**
 * Feeds an {@link InterpolatedFeed} into a solver's rates, a vector at a time. Nodes that follow each other in a row
 * share a vector if their channels do so too, and its other lanes have a weight of zero. So the channels should go by
 * row, then by field, then by column.
 */
final class VectorInlet {
    private static final Map<Boolean, Loop> LOOPS = new ConcurrentHashMap<>();

    /** Each row of the table holds a place in the arena, and one in the feed that counts from {@code feedAt}. */
    interface Loop {
        void run(Object arena, Object feed, int feedAt, Object weights, int[] table, int start, int vectors);
    }

    private final Loop loop;
    private final RealArray data;
    private final InterpolatedFeed feed;
    // By stage.
    private final int[][] tables = new int[2][];
    private final RealArray[] weights = new RealArray[2];

    VectorInlet(Medium medium, Arena arena, double gain, Footprints footprints, InterpolatedFeed feed) {
        boolean single = medium.discretisation().single();
        int lanes = Vectors.lanes(single);
        loop = WarmUp.once(LOOPS, single, VectorInlet::compile);
        data = arena.data;
        this.feed = feed;
        for (Stage stage : Stage.values()) {
            List<Inlet.Entry> entries = Inlet.entries(medium, arena, gain / feed.gain, footprints, stage);
            // Sorting adds to each node in the order of its channels, whatever the vector width.
            long[] vectors = entries.stream()
                    .mapToLong(entry -> vector(entry, single, lanes))
                    .sorted()
                    .distinct()
                    .toArray();
            int[] table = new int[2 * vectors.length];
            Arrays.setAll(table, k -> (int) (vectors[k / 2] >> (k % 2 == 0 ? Integer.SIZE : 0)));
            RealArray factors = new RealArray(single, (long) lanes * vectors.length);
            for (Inlet.Entry entry : entries) {
                int number = Arrays.binarySearch(vectors, vector(entry, single, lanes));
                factors.add(number * lanes + entry.index() - table[2 * number], entry.weight());
            }
            tables[stage.ordinal()] = table;
            weights[stage.ordinal()] = factors;
        }
    }

    /** The row of the table that serves an entry, as the two halves of one number. */
    private static long vector(Inlet.Entry entry, boolean single, int lanes) {
        int lane = (entry.index() - RealArray.lineStart(single)) % lanes;
        return (long) (entry.index() - lane) << Integer.SIZE | (InterpolatedFeed.OVERHANG + entry.channel() - lane);
    }

    void inject(Stage stage) {
        int[] table = tables[stage.ordinal()];
        loop.run(
                data.raw(),
                feed.data.raw(),
                feed.start() - InterpolatedFeed.OVERHANG,
                weights[stage.ordinal()].raw(),
                table,
                0,
                table.length / 2);
    }

    private static Loop compile(boolean single) {
        int lanes = Vectors.lanes(single);
        var code = new VectorCode<>(MethodHandles.lookup(), Loop.class, single);
        var arena = code.cursor(0, 5);
        var feed = code.cursor(1, 5);
        var weights = code.cursor(3, 5);
        code.repeat(6, () -> {
            var rates = arena.lookUp(4, 2, 0);
            var values = feed.lookUp(4, 2, 1).beyond(1, 2);
            rates.store(0, rates.load(0).plus(weights.stepping(lanes).load(0).times(values.load(0))));
        });
        Loop loop = code.compile();
        Object zeros = new RealArray(single, 4L * lanes).raw();
        int[] table = new int[8];
        WarmUp.all(List.of(passes -> loop.run(zeros, zeros, 0, zeros, table, 0, passes)));
        return loop;
    }
}
