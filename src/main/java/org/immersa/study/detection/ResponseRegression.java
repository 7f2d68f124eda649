package org.immersa.study.detection;

import static org.immersa.study.detection.Likelihood.NORMAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;
import org.immersa.study.detection.Likelihood.Law;
import org.immersa.study.detection.Likelihood.Maximum;
import org.immersa.study.detection.Likelihood.Term;

/**
 * The handbook's "â versus a": the response is a straight line against x, with normal scatter that is the same at every
 * size. A response at or beyond the floor or the ceiling is censored: all that is known is that it lies there. Bounds
 * are by the delta method.
 */
final class ResponseRegression implements Regression {
    /** Twice the gain in log-likelihood that chance exceeds once in a hundred times. */
    private static final double CURVED = 6.635;

    private final double[] xs;

    /** The responses less the threshold, over their spread. The floor and the ceiling are on this scale too. */
    private final double[] ys;

    private final double floor;
    private final double ceiling;
    private final double threshold;
    private final double spread;

    /** The intercept, the slope and 1, each over the standard deviation. */
    private final Maximum line;

    /** The floor and the ceiling may be infinite. */
    ResponseRegression(double[] xs, double[] responses, double threshold, double floor, double ceiling) {
        this.xs = xs;
        this.threshold = threshold;
        double[] known = Arrays.stream(responses)
                .map(y -> Math.max(floor, Math.min(ceiling, y)) - threshold)
                .toArray();
        spread = Math.sqrt(Arrays.stream(known).map(y -> y * y).average().orElseThrow());
        ys = Arrays.stream(known).map(y -> y / spread).toArray();
        this.floor = (floor - threshold) / spread;
        this.ceiling = (ceiling - threshold) / spread;
        long measured = uncensored().count();
        if (measured < 4) {
            throw new BadInputException(
                    "only " + measured + " responses lie between the floor and the ceiling, but a"
                            + " line and its scatter need at least 4. Widen those limits, or fit hits and misses with --as-hits.");
        }
        line = polynomial(1);
        if (line.get(2) > 1e6) {
            throw new BadInputException("the responses lie on a straight line with no scatter, so detection jumps from"
                    + " never to always. Add flaws that differ in more than their size.");
        }
    }

    private IntStream uncensored() {
        return IntStream.range(0, ys.length).filter(k -> ys[k] > floor && ys[k] < ceiling);
    }

    private Maximum polynomial(int degree) {
        double[] precision = new double[degree + 2];
        precision[degree + 1] = 1;
        List<Term> terms = new ArrayList<>();
        for (int k = 0; k < xs.length; k++) {
            int flaw = k;
            double sign = ys[k] >= ceiling ? -1 : 1;
            double[] residual = new double[degree + 2];
            Arrays.setAll(residual, power -> sign * (power > degree ? ys[flaw] : -Math.pow(xs[flaw], power)));
            if (ys[k] <= floor || ys[k] >= ceiling) {
                terms.add(Term.of(Law.NORMAL_TAIL, 0, residual));
            } else {
                terms.add(Term.of(Law.NORMAL_DENSITY, 0, residual));
                terms.add(Term.of(Law.SCALE, 0, precision));
            }
        }
        return new Likelihood(terms).maximum(precision);
    }

    /** The response that the line gives. */
    double mean(double x) {
        return threshold + deviation() * (line.get(0) + line.get(1) * x);
    }

    /** Of the responses about the line. */
    double deviation() {
        return spread / line.get(2);
    }

    @Override
    public double probability(double x) {
        return NORMAL.cumulativeProbability(line.get(0) + line.get(1) * x);
    }

    @Override
    public double quantile(double probability) {
        return (NORMAL.inverseCumulativeProbability(probability) - line.get(0)) / line.get(1);
    }

    @Override
    public double bound(double probability) {
        double x = quantile(probability);
        RealVector gradient = new ArrayRealVector(new double[] {-1 / line.get(1), -x / line.get(1), 0});
        return x
                + NORMAL.inverseCumulativeProbability(0.95)
                        * Math.sqrt(line.covariance().operate(gradient).dotProduct(gradient));
    }

    @Override
    public double trend() {
        return Math.copySign(2 * (line.value() - polynomial(0).value()), line.get(1));
    }

    @Override
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        String cure = " so the curve may be wrong. Try another scale for the size or the response, a ceiling where the"
                + " response saturates, or a fit of hits and misses.";
        if (isCurved()) {
            doubts.add("the responses bend away from a straight line," + cure);
        }
        int[] order = uncensored()
                .boxed()
                .sorted(Comparator.comparingDouble(k -> xs[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        int half = order.length / 2;
        double ratio = squares(order, order.length - half, order.length) / squares(order, 0, half);
        // A slight difference does no harm, however sure many flaws make it.
        double worse = Math.max(ratio, 1 / ratio);
        if (worse > 2 && new FDistribution(half - 1, half - 1).cumulativeProbability(Math.min(worse, 1e12)) > 0.995) {
            doubts.add("the larger flaws' responses scatter " + Units.plain(Math.sqrt(ratio), 2)
                    + " times as much as the smaller ones', though the fit takes the two to be equal," + cure);
        }
        return doubts;
    }

    private boolean isCurved() {
        try {
            return Arrays.stream(xs).distinct().count() > 2
                    && 2 * (polynomial(2).value() - line.value()) > CURVED;
        } catch (BadInputException e) {
            // A parabola fits them with no scatter at all.
            return true;
        }
    }

    private double squares(int[] flaws, int from, int to) {
        return Arrays.stream(flaws, from, to)
                .mapToDouble(k -> Math.pow(line.get(2) * ys[k] - line.get(0) - line.get(1) * xs[k], 2))
                .sum();
    }
}
