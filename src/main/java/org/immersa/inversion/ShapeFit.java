package org.immersa.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.signal.Series;

/**
 * Fits a few numbers of shapes by Levenberg-Marquardt, with a finite difference for each.
 *
 * <p>A waveform's misfit has a false minimum wherever an echo is a whole cycle off. So it first fits envelopes, which have no cycles, then the low
 * frequencies, then all. Last it restarts from the neighbouring cycles, and keeps any that ends lower.
 */
final class ShapeFit implements Search {
    /** A stage ends once no number moves by more than this many nudges. */
    private static final double SETTLED = 0.05;
    /** Early stages only need to reach the right cycle. */
    private static final double ROUGHLY_SETTLED = 0.7;

    private static final int RESTARTS = 2;
    private static final int RESTART_ITERATIONS = 4;
    /** In peak periods: residuals this far apart count as independent. */
    private static final double BLOCK_PERIODS = 4;

    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Trial(double[] values, double[][][] modelled, double[] residuals) {
        double misfit() {
            return Series.squaredNorm(residuals);
        }
    }

    private final ShapeSpace space;
    private final int iterations;
    private String ending = "";

    ShapeFit(Request request) {
        space = new ShapeSpace(request.model(), request.fit());
        iterations = request.options().iterations();
    }

    @Override
    public Model reference() {
        Model bare = space.start;
        for (FreeNumber number : space.free) {
            bare = bare.withShape(number.shape(), Schema.with(bare.shapes().get(number.shape()), "hidden", true));
        }
        return bare;
    }

    @Override
    public double[] start() {
        return space.values();
    }

    @Override
    public Model model(double[] values) {
        return space.model(values);
    }

    private static List<Pass> passes(SurveyMisfit data) {
        return Stream.concat(Stream.of(new Pass(Double.POSITIVE_INFINITY, true)), data.passes(0.7).stream())
                .toList();
    }

    @Override
    public List<String> stages(SurveyMisfit data) {
        return Stream.concat(passes(data).stream().map(Pass::label), Stream.of("other cycles"))
                .toList();
    }

    @Override
    public String run(int stage, double[] from, SurveyMisfit data, Listener listener) {
        List<Pass> passes = passes(data);
        if (stage < passes.size()) {
            Pass pass = passes.get(stage);
            descend(
                    trial(from, data, pass),
                    data,
                    pass,
                    iterations,
                    pass.equals(Pass.ALL) ? SETTLED : ROUGHLY_SETTLED,
                    listener);
            return ending;
        }
        String settled = ending.isEmpty() ? "The numbers no longer change." : ending;
        Trial best = trial(from, data, Pass.ALL);
        for (Trial better = restart(best, data); better.misfit() < best.misfit(); better = restart(best, data)) {
            listener.improved(better.values, better.modelled);
            best = descend(better, data, Pass.ALL, iterations, SETTLED, listener);
            settled = ending;
        }
        return settled + " No neighbouring cycle fits better.";
    }

    private Trial trial(double[] values, SurveyMisfit data, Pass pass) {
        double[][][] modelled = data.modelled(space.model(values));
        return new Trial(values, modelled, data.residuals(modelled, pass));
    }

    /** The derivatives of the residuals, by number, for one nudge. A number that can move neither way gets zeros. */
    private double[][] slopes(Trial at, SurveyMisfit data, Pass pass) {
        double[] signs = IntStream.range(0, at.values.length)
                .mapToDouble(k -> space.allows(space.nudged(at.values, k, 1))
                        ? 1
                        : space.allows(space.nudged(at.values, k, -1)) ? -1 : 0)
                .toArray();
        List<double[][][]> moved = data.modelled(IntStream.range(0, signs.length)
                .mapToObj(k -> space.model(space.nudged(at.values, k, signs[k])))
                .toList());
        double[][] slopes = new double[signs.length][];
        for (int k = 0; k < signs.length; k++) {
            slopes[k] = data.residuals(moved.get(k), pass);
            Series.addTimes(-1, at.residuals, slopes[k]);
            Series.scale(signs[k], slopes[k]);
        }
        return slopes;
    }

    /** The optimiser's unknowns are counted in nudges from the first trial. */
    private Trial descend(Trial first, SurveyMisfit data, Pass pass, int most, double settled, Listener listener) {
        Trial[] best = {first};
        Trial[] tried = {first};
        double[][] asked = {new double[first.values.length]};
        int[] count = {0};
        ValueAndJacobianFunction function = new ValueAndJacobianFunction() {
            private Trial at(double[] point) {
                double[] values = IntStream.range(0, point.length)
                        .mapToDouble(k -> first.values[k] + point[k] * space.nudges[k])
                        .toArray();
                values = space.towards(best[0].values, values);
                if (!Arrays.equals(values, tried[0].values)) {
                    tried[0] = Arrays.equals(values, best[0].values) ? best[0] : trial(values, data, pass);
                }
                return tried[0];
            }

            @Override
            public RealVector computeValue(double[] point) {
                Trial trial = at(point);
                // The optimiser asks more than once for each point.
                if (!Arrays.equals(point, asked[0])) {
                    asked[0] = point.clone();
                    double[] from = best[0].values;
                    double moved = IntStream.range(0, point.length)
                            .mapToDouble(k -> Math.abs(trial.values[k] - from[k]) / space.nudges[k])
                            .max()
                            .orElseThrow();
                    if (trial.misfit() < best[0].misfit()) {
                        best[0] = trial;
                        count[0]++;
                        listener.improved(trial.values, trial.modelled);
                    }
                    if (moved < settled || count[0] >= most) {
                        throw new Settled();
                    }
                }
                return new ArrayRealVector(trial.residuals, false);
            }

            @Override
            public RealMatrix computeJacobian(double[] point) {
                return new Array2DRowRealMatrix(
                        Series.transposed(slopes(at(point), data, pass), first.residuals.length), false);
            }

            @Override
            public Pair<RealVector, RealMatrix> value(RealVector point) {
                return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
            }
        };
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(Math.sqrt(first.misfit()) + Double.MIN_NORMAL)
                    .optimize(new LeastSquaresBuilder()
                            .start(new double[first.values.length])
                            .target(new double[first.residuals.length])
                            .model(function)
                            .lazyEvaluation(true)
                            .maxIterations(Integer.MAX_VALUE)
                            .maxEvaluations(Integer.MAX_VALUE)
                            .build());
        } catch (Settled | MathIllegalStateException e) {
            // Either way, the best trial so far is the answer.
        }
        ending = count[0] >= most
                ? "It reached the limit of " + most + " iterations in a stage."
                : "The numbers no longer change.";
        return best[0];
    }

    /** Ends the optimiser before it spends a run for each number on another Jacobian. */
    private static final class Settled extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** The best that a few iterations make of the most promising neighbouring cycles; the trial itself if none is clearly better. */
    private Trial restart(Trial from, SurveyMisfit data) {
        List<double[]> starts = neighbours(from, data);
        List<double[][][]> modelled =
                data.modelled(starts.stream().map(space::model).toList());
        return IntStream.range(0, starts.size())
                .mapToObj(k -> new Trial(starts.get(k), modelled.get(k), data.residuals(modelled.get(k), Pass.ALL)))
                .sorted(Comparator.comparingDouble(Trial::misfit))
                .limit(RESTARTS)
                .map(start ->
                        descend(start, data, Pass.ALL, RESTART_ITERATIONS, ROUGHLY_SETTLED, (values, traces) -> {}))
                .filter(end -> end.misfit() < 0.999 * from.misfit())
                .min(Comparator.comparingDouble(Trial::misfit))
                .orElse(from);
    }

    /** Moves along each principal direction of the misfit, either way, by as much as shifts the echoes by about a cycle. */
    private List<double[]> neighbours(Trial from, SurveyMisfit data) {
        double echoes = Math.sqrt(Series.squaredNorm(data.echoes(from.modelled)));
        SingularValueDecomposition axes = new SingularValueDecomposition(normal(slopes(from, data, Pass.ALL)));
        List<double[]> starts = new ArrayList<>();
        for (int axis = 0; axis < from.values.length; axis++) {
            // Turning a wave's phase by one radian changes it by its own size.
            double cycle = 2 * Math.PI * echoes / Math.sqrt(axes.getSingularValues()[axis]);
            double[] direction = axes.getV().getColumn(axis);
            for (double share : Double.isFinite(cycle) ? new double[] {-1, -0.5, 0.5, 1} : new double[0]) {
                starts.add(space.towards(
                        from.values,
                        IntStream.range(0, direction.length)
                                .mapToDouble(k -> from.values[k] + share * cycle * direction[k] * space.nudges[k])
                                .toArray()));
            }
        }
        return starts;
    }

    private static RealMatrix normal(double[][] slopes) {
        RealMatrix rows = new Array2DRowRealMatrix(slopes, false);
        return rows.multiplyTransposed(rows);
    }

    /** The sandwich estimate, with the residuals in blocks of a few periods. It holds for noise of any colour and level, whatever the weights. */
    @Override
    public List<Double> appraise(double[] found, SurveyMisfit data, List<String> notes) {
        Trial end = trial(found, data, Pass.ALL);
        double[][] slopes = slopes(end, data, Pass.ALL);
        int block = (int) Math.ceil(BLOCK_PERIODS / data.peakFrequency / data.sampling.interval);
        double[][] scores = new double[found.length][end.residuals.length / block + 1];
        for (int k = 0; k < found.length; k++) {
            for (int n = 0; n < end.residuals.length; n++) {
                scores[k][n / block] += slopes[k][n] * end.residuals[n];
            }
        }
        RealMatrix inverse =
                new SingularValueDecomposition(normal(slopes)).getSolver().getInverse();
        RealMatrix covariance = inverse.multiply(normal(scores)).multiply(inverse);
        RealMatrix resolution = inverse.multiply(normal(slopes));
        List<Double> errors = new ArrayList<>();
        for (int k = 0; k < found.length; k++) {
            String label = space.free.get(k).label();
            boolean felt = resolution.getEntry(k, k) > 0.99;
            errors.add(
                    felt
                            ? space.nudges[k] * Math.sqrt(Math.max(0, covariance.getEntry(k, k)))
                            : Double.POSITIVE_INFINITY);
            if (!felt) {
                notes.add("The traces do not determine " + label + ". Fix it, or add receivers.");
            } else if (!space.allows(space.nudged(found, k, 1)) || !space.allows(space.nudged(found, k, -1))) {
                notes.add(
                        label
                                + " ended at a limit: its bound, the recording surface, or the fastest speed that the step allows. Its error means little. Give it wider bounds, or enlarge the surface.");
            }
        }
        double[] echoes = data.echoes(end.modelled);
        double[] unexplained = echoes.clone();
        Series.addTimes(-1, end.residuals, unexplained);
        if (end.misfit() >= Series.squaredNorm(unexplained)) {
            notes.add(
                    "The result fits no better than the model without these shapes, so it is probably wrong. Try another start, or check the data.");
        }
        return errors;
    }
}
