package org.immersa.study.detection;

import java.util.List;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.special.Erf;
import org.immersa.model.BadInputException;

/**
 * A log-likelihood that is a sum of concave functions, each of one linear combination of the parameters. Logit, probit
 * and censored regression all have this form, the last in Olsen's parameters: the coefficients over the standard
 * deviation, and one over that. So there is one maximum, and Newton's method finds it from any start.
 */
record Likelihood(List<Term> terms) {
    static final NormalDistribution NORMAL = new NormalDistribution();

    private static final int MOST_STEPS = 200;

    /** The logarithm of one observation's probability or density, as a function of t. */
    enum Law {
        /** Of the logistic distribution function. */
        LOGISTIC,
        /** Of the normal distribution function. */
        NORMAL_TAIL,
        /** Of the normal density, without its constant. */
        NORMAL_DENSITY,
        /** Of t itself, which scales a density. */
        SCALE;

        /** The value and its first two derivatives. */
        double[] at(double t) {
            return switch (this) {
                case LOGISTIC -> {
                    double rest = 1 / (1 + Math.exp(t));
                    yield new double[] {Math.min(t, 0) - Math.log1p(Math.exp(-Math.abs(t))), rest, -rest * (1 - rest)};
                }
                case NORMAL_TAIL -> {
                    // Far out the probability underflows, and its asymptotic series takes over.
                    double log = t > -30
                            ? Math.log(Erf.erfc(-t / Math.sqrt(2)) / 2)
                            : NORMAL.logDensity(t) - Math.log(-t) + Math.log1p((3 / (t * t) - 1) / (t * t));
                    double hazard = Math.exp(NORMAL.logDensity(t) - log);
                    yield new double[] {log, hazard, t > -30 ? -hazard * (t + hazard) : -1};
                }
                case NORMAL_DENSITY -> new double[] {-t * t / 2, -t, -1};
                case SCALE -> new double[] {Math.log(t), 1 / t, -1 / (t * t)};
            };
        }
    }

    /** Its t is the offset plus the weighted sum of the parameters. */
    record Term(Law law, double offset, RealVector weights) {
        static Term of(Law law, double offset, double... weights) {
            return new Term(law, offset, new ArrayRealVector(weights, false));
        }

        double[] at(RealVector parameters) {
            return law.at(offset + weights.dotProduct(parameters));
        }
    }

    /** {@code covariance} is the inverse of the observed information. */
    record Maximum(RealVector parameters, double value, RealMatrix covariance) {
        double get(int parameter) {
            return parameters.getEntry(parameter);
        }
    }

    /** Throws {@link BadInputException} if there is none, as when the data fit with no scatter. */
    Maximum maximum(double... start) {
        RealVector point = new ArrayRealVector(start);
        for (int count = 0; count < MOST_STEPS; count++) {
            double value = 0;
            RealVector gradient = new ArrayRealVector(start.length);
            RealMatrix information = new Array2DRowRealMatrix(start.length, start.length);
            for (Term term : terms) {
                double[] law = term.at(point);
                value += law[0];
                for (int i = 0; i < start.length; i++) {
                    gradient.addToEntry(i, law[1] * term.weights.getEntry(i));
                    for (int j = 0; j < start.length; j++) {
                        information.addToEntry(i, j, -law[2] * (term.weights.getEntry(i) * term.weights.getEntry(j)));
                    }
                }
            }
            DecompositionSolver solver;
            try {
                solver = new CholeskyDecomposition(information, 1e-9, 0).getSolver();
            } catch (MathIllegalArgumentException e) {
                break;
            }
            RealVector step = solver.solve(gradient);
            double slack = 1e-11 * (1 + Math.abs(value));
            if (step.dotProduct(gradient) < slack) {
                return new Maximum(point.add(step), value, solver.getInverse());
            }
            for (int halvings = 0; halvings < 1000 && !(at(point.add(step)) >= value - slack / 10); halvings++) {
                step = step.mapMultiply(0.5);
            }
            point = point.add(step);
        }
        throw new BadInputException("the fit does not settle, since the data show too little scatter to estimate."
                + " Add flaws that differ in more than their size.");
    }

    private double at(RealVector parameters) {
        return terms.stream().mapToDouble(term -> term.at(parameters)[0]).sum();
    }
}
