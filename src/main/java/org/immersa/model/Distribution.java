package org.immersa.model;

import java.util.List;
import java.util.Optional;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The values that a sweep gives to one key, in that key's unit. They are either stepped through in order, or drawn at
 * random.
 */
public sealed interface Distribution {
    /** How many values it steps through; 0 if it draws them. */
    default int size() {
        return 0;
    }

    /**
     * The quantile function, which turns a uniform random number into a draw. Stepped values have equal shares, in
     * their order.
     *
     * @param share above 0 and below 1
     */
    double quantile(double share);

    /** What is wrong with it beyond the ranges of its keys, as a sentence. */
    Optional<String> fault();

    private static Optional<String> order(double from, double to) {
        return from < to
                ? Optional.empty()
                : Optional.of("from is " + Units.plain(from) + ", but must be less than to, which is " + Units.plain(to)
                        + ". Swap or change them.");
    }

    private static Optional<String> filled(List<?> values) {
        return values.isEmpty()
                ? Optional.of("it lists no value, but needs at least one. Add some.")
                : Optional.empty();
    }

    record Uniform(@Key double from, @Key double to) implements Distribution {
        @Override
        public double quantile(double share) {
            return from + share * (to - from);
        }

        @Override
        public Optional<String> fault() {
            return order(from, to);
        }
    }

    /** Each factor of two is as likely as any other. */
    record LogUniform(
            @Key(above = 0) double from, @Key(above = 0) double to) implements Distribution {
        @Override
        public double quantile(double share) {
            return from * StrictMath.pow(to / from, share);
        }

        @Override
        public Optional<String> fault() {
            return order(from, to);
        }
    }

    /** With {@code from} or {@code to} it is truncated: the part between them is scaled up to a total of 1. */
    record Normal(
            @Key double mean,
            @Key(above = 0) double deviation,
            @Key(help = "No draw is lower.") @Nullable Double from,
            @Key(help = "No draw is higher.") @Nullable Double to)
            implements Distribution {
        @Override
        public double quantile(double share) {
            return new NormalDistribution(mean, deviation)
                    .inverseCumulativeProbability(below(from, 0) + share * (below(to, 1) - below(from, 0)));
        }

        private double below(@Nullable Double limit, double ifNone) {
            return limit == null ? ifNone : new NormalDistribution(mean, deviation).cumulativeProbability(limit);
        }

        @Override
        public Optional<String> fault() {
            return below(to, 1) - below(from, 0) > 1e-6
                    ? Optional.empty()
                    : Optional.of("from and to leave less than a millionth of the distribution. Move them apart, to"
                            + " either side of the mean.");
        }
    }

    record LogNormal(
            @Key(above = 0) double median,

            @Key(above = 0, help = "Standard deviation of the natural logarithm.")
            double deviation)
            implements Distribution {
        @Override
        public double quantile(double share) {
            return median * StrictMath.exp(new NormalDistribution(0, deviation).inverseCumulativeProbability(share));
        }

        @Override
        public Optional<String> fault() {
            return Optional.empty();
        }
    }

    /** Evenly spaced values, both ends included. */
    record Steps(
            @Key double from,
            @Key double to,

            @Key(atLeast = 1, atMost = Population.MOST_VARIANTS)
            int count) implements Distribution {
        @Override
        public int size() {
            return count;
        }

        @Override
        public double quantile(double share) {
            return Double.parseDouble(
                    Units.plain(count == 1 ? from : from + (to - from) * (int) (share * count) / (count - 1), 14));
        }

        @Override
        public Optional<String> fault() {
            return Optional.empty();
        }
    }

    record Values(@Key List<Double> values) implements Distribution {
        public Values {
            values = List.copyOf(values);
        }

        @Override
        public int size() {
            return values.size();
        }

        @Override
        public double quantile(double share) {
            return values.get((int) (share * size()));
        }

        @Override
        public Optional<String> fault() {
            return filled(values);
        }
    }

    /** Steps through the values of a key that holds no number, such as a material. A name stands as its place from 0. */
    record Names(@Key List<String> values) implements Distribution {
        public Names {
            values = List.copyOf(values);
        }

        @Override
        public int size() {
            return values.size();
        }

        @Override
        public double quantile(double share) {
            return Math.floor(share * size());
        }

        @Override
        public Optional<String> fault() {
            return filled(values);
        }
    }
}
