package org.immersa.study.detection;

import static org.immersa.study.detection.Likelihood.NORMAL;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.immersa.model.BadInputException;
import org.immersa.study.detection.Likelihood.Law;
import org.immersa.study.detection.Likelihood.Maximum;
import org.immersa.study.detection.Likelihood.Term;

/** The handbook's "hit/miss": the logit or the probit of the probability is a straight line against x. Bounds are by profile likelihood. */
final class HitRegression implements Regression {
    /** A bound so many spreads of the sizes from the estimate counts as none. */
    private static final double FARTHEST = 256;

    /** Twice the gain in log-likelihood that chance exceeds once in a hundred times. */
    private static final double CURVED = 6.635;

    private final double[] xs;
    private final boolean[] hits;
    private final boolean logit;

    /** The intercept and the slope. */
    private final Maximum line;

    /** Some miss must be larger than some hit, and the other way round, or the likelihood has no maximum. */
    HitRegression(double[] xs, boolean[] hits, PodOptions.Link link) {
        this.xs = xs;
        this.hits = hits;
        logit = link == PodOptions.Link.LOGIT;
        line = likelihood(0, x -> new double[] {1, x}).maximum(0, 0);
    }

    private Likelihood likelihood(double offset, DoubleFunction<double[]> weights) {
        return new Likelihood(IntStream.range(0, xs.length)
                .mapToObj(k -> {
                    double sign = hits[k] ? 1 : -1;
                    return Term.of(
                            logit ? Law.LOGISTIC : Law.NORMAL_TAIL,
                            sign * offset,
                            Arrays.stream(weights.apply(xs[k]))
                                    .map(weight -> sign * weight)
                                    .toArray());
                })
                .toList());
    }

    private double link(double probability) {
        return logit ? Math.log(probability / (1 - probability)) : NORMAL.inverseCumulativeProbability(probability);
    }

    @Override
    public double probability(double x) {
        double t = line.get(0) + line.get(1) * x;
        return logit ? 1 / (1 + Math.exp(-t)) : NORMAL.cumulativeProbability(t);
    }

    @Override
    public double quantile(double probability) {
        return (link(probability) - line.get(0)) / line.get(1);
    }

    /** The largest x through which a line that fits nearly as well as the best can pass, at this probability. */
    @Override
    public double bound(double probability) {
        UnivariateFunction excess = through -> 2
                        * (line.value()
                                - likelihood(link(probability), x -> new double[] {x - through})
                                        .maximum(0)
                                        .value())
                - DEVIANCE;
        double estimate = quantile(probability);
        for (double reach = 0.25; reach <= FARTHEST; reach *= 4) {
            if (excess.value(estimate + reach) > 0) {
                return new BrentSolver(1e-7).solve(200, excess, estimate, estimate + reach);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double trend() {
        double level = likelihood(0, x -> new double[] {1}).maximum(0).value();
        return Math.copySign(2 * (line.value() - level), line.get(1));
    }

    @Override
    public List<String> doubts() {
        try {
            double bent = likelihood(0, x -> new double[] {1, x, x * x})
                    .maximum(0, 0, 0)
                    .value();
            return 2 * (bent - line.value()) > CURVED
                    ? List.of("the hits do not follow a curve of this form, so it may be wrong. Try the other scale for"
                            + " the size, and look for large flaws that are missed.")
                    : List.of();
        } catch (BadInputException e) {
            // There are too few sizes to show a bend.
            return List.of();
        }
    }
}
