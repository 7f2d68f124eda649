package org.immersa.inversion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.signal.Series;

/**
 * Fits a few numbers of shapes by Levenberg-Marquardt, with a finite difference for each.
 *
 * <p>A waveform's misfit has a false minimum wherever an echo is a whole cycle off. So it first fits envelopes, which have no cycles, then the low
 * frequencies, then all. Should the envelopes not match, it tries other places in the interior. Last it restarts from the neighbouring cycles, and keeps any that ends lower.
 */
final class ShapeFit implements Search {
    /** A stage ends once no number moves by more than this many nudges, and the misfit has all but stopped falling. */
    private static final double SETTLED = 0.05;
    /** Early stages only need to reach the right cycle. */
    private static final double ROUGHLY_SETTLED = 0.7;

    /** A gain is slight below this share: of what an early stage has gained, or of the last stage's misfit. */
    private static final double LEAST_SHARE = 0.04;
    /** In nudges. */
    private static final double LONGEST_STEP = 40;
    /** Tried in turn, as shares of the mean curvature. */
    private static final double[] DAMPINGS = {1e-4, 0.3, 5};

    private static final String SETTLED_WORDS = "The numbers no longer change.";
    /** A shape whose echoes miss the observed ones altogether shrinks away, and leaves more than this share of the envelopes unexplained. */
    private static final double LOST = 0.5;

    private static final int RESTARTS = 3;
    private static final int RESTART_ITERATIONS = 3;

    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Trial(double[] values, double[][][] modelled, double[] residuals) {
        double misfit() {
            return Series.squaredNorm(residuals);
        }
    }

    private final ShapeSpace space;
    private final int iterations;
    private String ending = SETTLED_WORDS;
    /** What an interrupted run made of the present stage, and has not yet been gone through again. */
    private final Deque<Checkpoint.Entry> past = new ArrayDeque<>();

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
    public String run(int stage, double[] from, List<Checkpoint.Entry> made, SurveyMisfit data, Listener listener) {
        past.addAll(made);
        List<Pass> passes = passes(data);
        if (stage < passes.size()) {
            Pass pass = passes.get(stage);
            Trial end = descend(trial(from, data, pass), data, pass, iterations, !pass.equals(Pass.ALL), listener);
            if (!past.isEmpty()) {
                // The interrupted run had gone on from another place.
                descend(trial(past.remove().unknowns(), data, pass), data, pass, iterations, true, listener);
                past.clear();
            } else if (pass.envelopes() && end.misfit() > LOST * data.unexplained(pass)) {
                Trial other = bestOf(space.elsewhere(end.values), 1, end, data, pass);
                if (!other.equals(end)) {
                    listener.improved(other.values, other.modelled);
                    descend(other, data, pass, iterations, true, listener);
                }
            }
            return ending;
        }
        Trial best = trial(made.isEmpty() ? from : past.getLast().unknowns(), data, Pass.ALL);
        past.clear();
        if (data.isRevised() || !made.isEmpty()) {
            best = descend(best, data, Pass.ALL, iterations, false, listener);
        }
        String settled = ending;
        for (Trial better = restart(best, data); better.misfit() < best.misfit(); better = restart(best, data)) {
            listener.improved(better.values, better.modelled);
            best = descend(better, data, Pass.ALL, iterations, false, listener);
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

    /**
     * Damped Gauss-Newton steps, counted in nudges. While the echoes are far from matching, such steps are much too short, so one that helps is doubled for as
     * long as that helps too. A try costs one run a shot, and new slopes one for each number.
     */
    private Trial descend(Trial first, SurveyMisfit data, Pass pass, int most, boolean roughly, Listener listener) {
        Trial now = first;
        ending = SETTLED_WORDS;
        for (int iteration = 0; iteration < most; iteration++) {
            boolean known = !past.isEmpty();
            Trial next = known ? trial(past.remove().unknowns(), data, pass) : step(now, data, pass);
            if (next.equals(now)) {
                return now;
            } else if (!known) {
                listener.improved(next.values, next.modelled);
            }
            double moved = distance(now.values, next.values);
            double gain = now.misfit() - next.misfit();
            boolean settled = roughly
                    ? moved < ROUGHLY_SETTLED || gain < LEAST_SHARE * (first.misfit() - next.misfit())
                    : moved < SETTLED && gain < LEAST_SHARE * now.misfit();
            now = next;
            if (settled) {
                return now;
            }
        }
        ending = "It reached the limit of " + most + " iterations in a stage.";
        return now;
    }

    /** The trial itself if no damping helps. */
    private Trial step(Trial now, SurveyMisfit data, Pass pass) {
        double[][] slopes = slopes(now, data, pass);
        RealMatrix normal = normal(slopes);
        RealVector downhill = new ArrayRealVector(Rows.times(slopes, now.residuals), false).mapMultiply(-1);
        Trial next = now;
        for (int refused = 0; refused < DAMPINGS.length && next.equals(now); refused++) {
            RealMatrix damped = normal.add(MatrixUtils.createRealIdentityMatrix(slopes.length)
                    .scalarMultiply(DAMPINGS[refused] * normal.getTrace() / slopes.length));
            next = along(now, new SingularValueDecomposition(damped).getSolver().solve(downhill), data, pass);
        }
        return next;
    }

    /** The best of a step and its doublings; the trial itself if the step does not help. */
    private Trial along(Trial from, RealVector step, SurveyMisfit data, Pass pass) {
        Trial best = from;
        for (double times = Math.min(1, LONGEST_STEP / step.getLInfNorm()); ; times *= 2) {
            double[] values = moved(from.values, step.toArray(), times);
            Trial tried = distance(values, best.values) < SETTLED / 10 ? best : trial(values, data, pass);
            if (!(tried.misfit() < best.misfit())) {
                return best;
            }
            best = tried;
            if (2 * times * step.getLInfNorm() > LONGEST_STEP || distance(from.values, values) < ROUGHLY_SETTLED / 2) {
                return best;
            }
        }
    }

    private double[] moved(double[] values, double[] nudges, double times) {
        return space.towards(
                values,
                IntStream.range(0, values.length)
                        .mapToDouble(k -> values[k] + times * nudges[k] * space.nudges[k])
                        .toArray());
    }

    /** In nudges. */
    private double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(k -> Math.abs(a[k] - b[k]) / space.nudges[k])
                .max()
                .orElseThrow();
    }

    private Trial restart(Trial from, SurveyMisfit data) {
        return bestOf(neighbours(from, data), RESTARTS, from, data, Pass.ALL);
    }

    /** The best that a few iterations make of the most promising starts; the trial itself if none is clearly better. */
    private Trial bestOf(List<double[]> starts, int most, Trial from, SurveyMisfit data, Pass pass) {

        List<double[][][]> modelled =
                data.modelled(starts.stream().map(space::model).toList());
        return IntStream.range(0, starts.size())
                .mapToObj(k -> new Trial(starts.get(k), modelled.get(k), data.residuals(modelled.get(k), pass)))
                .sorted(Comparator.comparingDouble(Trial::misfit))
                .limit(most)
                .map(start ->
                        descend(start, data, pass, RESTART_ITERATIONS, true, (values, traces, cost, gradient) -> {}))
                .filter(end -> end.misfit() < 0.999 * from.misfit())
                .min(Comparator.comparingDouble(Trial::misfit))
                .orElse(from);
    }

    /** Moves along each principal direction of the misfit, either way, by parts of what shifts the strongest echo by a cycle. For a crack, each such direction moves one tip. */
    private List<double[]> neighbours(Trial from, SurveyMisfit data) {
        SingularValueDecomposition axes = new SingularValueDecomposition(normal(slopes(from, data, Pass.ALL)));
        // Turning a wave's phase by one radian changes it by its own size.
        double cycle =
                2 * Math.PI * Math.sqrt(Series.squaredNorm(data.echoes(from.modelled)) / axes.getSingularValues()[0]);
        List<double[]> starts = new ArrayList<>();
        for (int axis = 0; axis < from.values.length && Double.isFinite(cycle); axis++) {
            for (double share : new double[] {-1, -0.5, 0.5, 1}) {
                starts.add(moved(from.values, axes.getV().getColumn(axis), share * cycle));
            }
        }
        return starts.stream()
                .filter(start -> distance(start, from.values) > ROUGHLY_SETTLED)
                .toList();
    }

    private static RealMatrix normal(double[][] slopes) {
        return new Array2DRowRealMatrix(Rows.products(slopes), false);
    }

    @Override
    public List<Uncertainty> appraise(double[] found, double[][][] modelled, SurveyMisfit data, List<String> notes) {
        Trial end = new Trial(found, modelled, data.residuals(modelled, Pass.ALL));
        List<Uncertainty> errors =
                new FitErrors(data, modelled, slopes(end, data, Pass.ALL)).of(space.model(found), space.nudges, notes);
        for (int k = 0; k < found.length; k++) {
            String label = space.free.get(k).label();
            if (Double.isInfinite(errors.get(k).total())) {
                notes.add("The traces do not determine " + label + ". Fix it, or add receivers.");
            } else if (!space.allows(space.nudged(found, k, 1)) || !space.allows(space.nudged(found, k, -1))) {
                notes.add(
                        label
                                + " ended at a limit: its bound, the recording surface, or the fastest speed that the step allows. Its error means little. Give it wider bounds, or enlarge the surface.");
            }
        }
        return errors;
    }
}
