package org.immersa.compute;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Adds up a few weighted arrays of one length, four in each pass over them. One thread at a time may use it. */
@Internal
public final class WeightedSum {
    private static final int AT_ONCE = 4;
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
    private final double[] weights;
    private final double[][] terms;

    public WeightedSum(int count) {
        this.count = count;
        weights = new double[(count + AT_ONCE - 1) / AT_ONCE * AT_ONCE];
        terms = new double[weights.length][];
    }

    public void set(int term, double weight, double[] values) {
        weights[term] = weight;
        terms[term] = values;
    }

    /** Overwrites {@code sum}, once every term has been set. */
    public void into(double[] sum) {
        // The last pass is filled up with the first term, at a weight of zero.
        Arrays.fill(terms, count, terms.length, terms[0]);
        for (double[] term : terms) {
            // The generated loop checks no index.
            if (term.length < sum.length) {
                throw new IllegalArgumentException(term.length + " values for a sum of " + sum.length);
            }
        }
        int vectors = sum.length / Vectors.lanes(false);
        for (int k = 0; k < terms.length; k += AT_ONCE) {
            (k == 0 ? first : further)
                    .run(terms[k], terms[k + 1], terms[k + 2], terms[k + 3], sum, weights, k, 0, vectors);
        }
        for (int n = vectors * Vectors.lanes(false); n < sum.length; n++) {
            double value = weights[0] * terms[0][n];
            for (int k = 1; k < terms.length; k++) {
                value += weights[k] * terms[k][n];
            }
            sum[n] = value;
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
