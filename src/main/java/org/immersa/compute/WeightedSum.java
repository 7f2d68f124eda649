package org.immersa.compute;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes several weighted sums of a few arrays of one length, four in each pass over them. One thread at a time may use it. */
@Internal
public final class WeightedSum {
    private static final int AT_ONCE = 4;

    /** So many values of each term serve all sums from the nearest cache. */
    private static final int CHUNK = 256;

    private static final Map<Boolean, Loop> LOOPS = new ConcurrentHashMap<>();

    /** Sets or adds to {@code sum} so many vectors of the four arrays, times the weights that start at {@code weightsAt}. */
    interface Loop {
        void run(
                Object a,
                Object b,
                Object c,
                Object d,
                Object sum,
                Object weights,
                int weightsAt,
                int start,
                int vectors);
    }

    private final Loop first = WarmUp.once(LOOPS, false, WeightedSum::compile);
    private final Loop further = WarmUp.once(LOOPS, true, WeightedSum::compile);
    private final int count;

    /** By sum and term. The last pass is filled up with the first term, at a weight of zero. */
    private final double[][] weights;

    private final double[][] terms;

    /** The weights are by sum and term. */
    public WeightedSum(double[][] weights) {
        count = weights.length == 0 ? 0 : weights[0].length;
        terms = new double[(count + AT_ONCE - 1) / AT_ONCE * AT_ONCE][];
        this.weights = Arrays.stream(weights)
                .map(row -> Arrays.copyOf(row, terms.length))
                .toArray(double[][]::new);
    }

    /** Overwrites each of {@code sums}, whose length all terms must have. */
    public void into(double[][] sums, IntFunction<double[]> term) {
        Arrays.setAll(terms, k -> term.apply(k < count ? k : 0));
        int length = sums[0].length;
        // The generated loop checks no index.
        if (Stream.concat(Arrays.stream(terms), Arrays.stream(sums)).anyMatch(values -> values.length != length)) {
            throw new IllegalArgumentException("Terms and sums must all have " + length + " values");
        }
        int lanes = Vectors.lanes(false);
        int whole = length / lanes * lanes;
        for (int start = 0; start < whole; start += CHUNK) {
            for (int sum = 0; sum < sums.length; sum++) {
                for (int k = 0; k < terms.length; k += AT_ONCE) {
                    (k == 0 ? first : further)
                            .run(
                                    terms[k],
                                    terms[k + 1],
                                    terms[k + 2],
                                    terms[k + 3],
                                    sums[sum],
                                    weights[sum],
                                    k,
                                    start,
                                    Math.min(CHUNK, whole - start) / lanes);
                }
            }
        }
        for (int sum = 0; sum < sums.length; sum++) {
            for (int n = whole; n < length; n++) {
                double value = weights[sum][0] * terms[0][n];
                for (int k = 1; k < terms.length; k++) {
                    value += weights[sum][k] * terms[k][n];
                }
                sums[sum][n] = value;
            }
        }
    }

    private static Loop compile(boolean adding) {
        int lanes = Vectors.lanes(false);
        var code = new VectorCode<>(MethodHandles.lookup(), Loop.class, false);
        var arrays = IntStream.rangeClosed(0, AT_ONCE)
                .mapToObj(k -> code.cursor(k, 7))
                .toList();
        var weights = code.cursor(5, 6);
        var factors = IntStream.range(0, AT_ONCE)
                .mapToObj(k -> code.let(weights.broadcast(k)))
                .toList();
        code.repeat(8, () -> {
            var sum = arrays.get(AT_ONCE).stepping(lanes);
            var value = arrays.get(0).stepping(lanes).load(0).times(factors.get(0));
            value = adding ? sum.load(0).plus(value) : value;
            for (int k = 1; k < AT_ONCE; k++) {
                value = value.plus(arrays.get(k).stepping(lanes).load(0).times(factors.get(k)));
            }
            sum.store(0, value);
        });
        Loop loop = code.compile();
        double[] zeros = new double[AT_ONCE * lanes];
        WarmUp.all(List.of(passes -> loop.run(zeros, zeros, zeros, zeros, zeros, zeros, 0, 0, passes)));
        return loop;
    }
}
