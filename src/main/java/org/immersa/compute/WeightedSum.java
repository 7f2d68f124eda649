package org.immersa.compute;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Makes several weighted sums of a few rows of one array, four rows in each pass. One thread at a time may use it. */
public final class WeightedSum {
    /** The length of a row must be a multiple of this, which is whole vectors on any machine. */
    public static final int ROW_MULTIPLE = 16;

    private static final int AT_ONCE = 4;

    /** So many values of each term serve all sums from the nearest cache. */
    private static final int CHUNK = 512;

    private record Kind(boolean single, boolean adding) {}

    private static final Map<Kind, Loop> LOOPS = new ConcurrentHashMap<>();

    /** Sets or adds to the row at {@code sum} so many vectors of four rows, times the weights from {@code weightsAt} on. */
    interface Loop {
        void run(Object data, int a, int b, int c, int d, int sum, Object weights, int weightsAt, int vectors);
    }

    private final Loop first;
    private final Loop further;
    private final int lanes;
    private final int sums;
    private final int count;

    /** By sum and term. The last pass is filled up with the first term, at a weight of zero. */
    private final RealArray weights;

    /** Where each term starts. */
    private final int[] terms;

    /** The weights are by sum and term. */
    public WeightedSum(boolean single, double[][] weights) {
        first = WarmUp.once(LOOPS, new Kind(single, false), WeightedSum::compile);
        further = WarmUp.once(LOOPS, new Kind(single, true), WeightedSum::compile);
        lanes = Vectors.lanes(single);
        sums = weights.length;
        count = sums == 0 ? 0 : weights[0].length;
        terms = new int[(count + AT_ONCE - 1) / AT_ONCE * AT_ONCE];
        this.weights = new RealArray(single, (long) sums * terms.length);
        for (int sum = 0; sum < sums; sum++) {
            this.weights.set(sum * terms.length, weights[sum], 0, count);
        }
    }

    /** Overwrites the rows that follow each other from {@code sumsAt} on. {@code termAt} gives the start of each term. */
    public void into(RealArray data, int length, int sumsAt, IntUnaryOperator termAt) {
        Arrays.setAll(terms, k -> termAt.applyAsInt(k < count ? k : 0));
        // The generated loop checks no index, so the ends of all rows are checked here.
        data.get(sumsAt + sums * length - 1);
        Arrays.stream(terms).forEach(start -> data.get(start + length - 1));
        for (int start = 0; start < length; start += CHUNK) {
            for (int sum = 0; sum < sums; sum++) {
                for (int k = 0; k < terms.length; k += AT_ONCE) {
                    (k == 0 ? first : further)
                            .run(
                                    data.raw(),
                                    terms[k] + start,
                                    terms[k + 1] + start,
                                    terms[k + 2] + start,
                                    terms[k + 3] + start,
                                    sumsAt + sum * length + start,
                                    weights.raw(),
                                    sum * terms.length + k,
                                    Math.min(CHUNK, length - start) / lanes);
                }
            }
        }
    }

    private static Loop compile(Kind kind) {
        int lanes = Vectors.lanes(kind.single);
        var code = new VectorCode<>(MethodHandles.lookup(), Loop.class, kind.single);
        var rows = IntStream.rangeClosed(0, AT_ONCE)
                .mapToObj(k -> code.cursor(0, 1 + k))
                .toList();
        var weights = code.cursor(6, 7);
        var factors = IntStream.range(0, AT_ONCE)
                .mapToObj(k -> code.let(weights.broadcast(k)))
                .toList();
        code.repeat(8, () -> {
            var sum = rows.get(AT_ONCE).stepping(lanes);
            var value = rows.get(0).stepping(lanes).load(0).times(factors.get(0));
            value = kind.adding ? sum.load(0).plus(value) : value;
            for (int k = 1; k < AT_ONCE; k++) {
                value = value.plus(rows.get(k).stepping(lanes).load(0).times(factors.get(k)));
            }
            sum.store(0, value);
        });
        Loop loop = code.compile();
        Object zeros = new RealArray(kind.single, (long) AT_ONCE * lanes).raw();
        WarmUp.all(List.of(passes -> loop.run(zeros, 0, 0, 0, 0, 0, zeros, 0, passes)));
        return loop;
    }
}
