package org.immersa.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.signal.Series;

/**
 * The errors of fitted numbers, from the misfit linearised at its minimum. With J the slopes of the residuals and C the inverse of JᵀJ, an error e of the traces moves the numbers
 * by C Jᵀ e. Each part of an {@link Uncertainty} takes another e. Numbers are counted in nudges here.
 */
final class FitErrors {
    /** In peak periods: residuals this far apart count as independent. */
    private static final double BLOCK_PERIODS = 4;

    /** How well a model's speeds and a source's strength are taken to be known, as fractions, and its timing, in periods. The data overrides these wherever it can. */
    private static final double SPEED_KNOWN = 0.01;

    private static final double GAIN_KNOWN = 0.05;
    private static final double DELAY_KNOWN = 0.02;

    /** For the slopes by those three, as a share of the above. */
    private static final double NUDGE = 0.01;

    /** An error of the speeds that is smaller than this is not mentioned. */
    private static final double NOTABLE_SPEED = 0.003;

    /** So many shots are run on the finer grid. */
    private static final int FINER_SHOTS = 4;

    /** Halving the spacing removes three quarters of an error of second order. */
    private static final double RICHARDSON = 4.0 / 3;

    private final SurveyMisfit data;
    private final double[][][] modelled;
    private final double[][] slopes;
    private final double[] residuals;
    private final RealMatrix inverse;

    /** {@code slopes} are by number, for one nudge. */
    FitErrors(SurveyMisfit data, double[][][] modelled, double[][] slopes) {
        this.data = data;
        this.modelled = modelled;
        this.slopes = slopes;
        residuals = data.residuals(modelled, Pass.ALL);
        inverse = inverse(normal(slopes));
    }

    private static RealMatrix normal(double[][] rows) {
        return new Array2DRowRealMatrix(Rows.products(rows), false);
    }

    private static RealMatrix inverse(RealMatrix matrix) {
        return new SingularValueDecomposition(matrix).getSolver().getInverse();
    }

    List<Uncertainty> of(Model found, double[] nudges, List<String> notes) {
        Explanation explanation = data.explanation(modelled);
        double[] noise = noiseVariances();
        double[] model = modelVariances(explanation, notes);
        // The finer runs are dear, and a result that does not explain the data states no error.
        double[] grid = explanation.explains() ? gridShifts(found, notes) : new double[nudges.length];
        RealMatrix resolution = inverse.multiply(normal(slopes));
        return IntStream.range(0, nudges.length)
                .mapToObj(k -> new Uncertainty(
                        resolution.getEntry(k, k) > 0.99 ? nudges[k] * Math.sqrt(noise[k]) : Double.POSITIVE_INFINITY,
                        nudges[k] * Math.abs(grid[k]),
                        nudges[k] * Math.sqrt(model[k])))
                .toList();
    }

    /**
     * The jackknife: the squares of how far each number would move if one block of the residuals were left out, summed over the blocks. That holds for noise of any colour and
     * level, whatever the weights. The plain sandwich estimate gives half the true error where few blocks hold echoes.
     */
    private double[] noiseVariances() {
        int block = (int) Math.ceil(BLOCK_PERIODS * data.sampling.period / data.sampling.interval);
        RealMatrix normal = normal(slopes);
        double[] sums = new double[slopes.length];
        for (int first = 0; first < residuals.length; first += block) {
            int from = first;
            int to = Math.min(first + block, residuals.length);
            double[][] own = Arrays.stream(slopes)
                    .map(row -> Arrays.copyOfRange(row, from, to))
                    .toArray(double[][]::new);
            double[] move = inverse(normal.subtract(normal(own)))
                    .operate(Rows.times(own, Arrays.copyOfRange(residuals, from, to)));
            Series.addTimes(1, Rows.product(move, move), sums);
        }
        return sums;
    }

    /** A few shots, spread over the survey, are run on a grid of half the spacing. The shift is that of a fit to those shots. */
    private double[] gridShifts(Model found, List<String> notes) {
        int count = Math.min(FINER_SHOTS, modelled.length);
        double[][][] finer = modelled.clone();
        double[] chosen = new double[residuals.length];
        try {
            for (int k = 0; k < count; k++) {
                int shot = (2 * k + 1) * modelled.length / (2 * count);
                finer[shot] = data.onFinerGrid(found, shot);
                Arrays.fill(chosen, data.firstResidual(shot), data.firstResidual(shot + 1), 1);
            }
        } catch (BadInputException e) {
            notes.add("The stated errors leave out the grid's, since the model cannot be run " + e.getMessage());
            return new double[slopes.length];
        }
        double[][] own =
                Arrays.stream(slopes).map(row -> Rows.product(row, chosen)).toArray(double[][]::new);
        double[] shifts = inverse(normal(own)).operate(Rows.times(own, change(finer)));
        Series.scale(RICHARDSON, shifts);
        return shifts;
    }

    private double[] change(double[][][] other) {
        return Rows.sum(data.residuals(other, Pass.ALL), -1, residuals);
    }

    /**
     * The fit is repeated with three more unknowns: all speeds, the gain and the delay. The numbers' shift, and the variance that they gain, count as error. So does what is
     * still unexplained then: an error of the model as large as that could have gone into the numbers unseen, and is taken as two standard deviations.
     */
    private double[] modelVariances(Explanation explanation, List<String> notes) {
        double[][] all = Stream.concat(
                        Arrays.stream(slopes),
                        Stream.of(
                                // Faster waves arrive earlier, by that share of their time of travel.
                                slope((time, rate) -> SPEED_KNOWN * (time - data.firingTime) * rate, 0),
                                slope((time, rate) -> -DELAY_KNOWN * data.sampling.period * rate, 0),
                                slope((time, rate) -> 0.0, GAIN_KNOWN)))
                .toArray(double[][]::new);
        int numbers = slopes.length;
        double variance = explanation.left()
                / Math.max(
                        1, Arrays.stream(residuals).filter(value -> value != 0).count());
        RealMatrix normal = normal(all);
        for (int k = numbers; k < all.length; k++) {
            normal.addToEntry(k, k, variance);
        }
        RealMatrix joint = inverse(normal);
        double[] pull = Rows.times(all, residuals);
        double[] shifts = joint.operate(pull);
        double gained = Rows.dot(shifts, pull);
        double faster = -SPEED_KNOWN * shifts[numbers];
        if (Math.abs(faster) > NOTABLE_SPEED
                && gained > 0.5 * (explanation.left() - explanation.noise())
                && Math.abs(shifts[numbers]) > 5 * Math.sqrt(variance * joint.getEntry(numbers, numbers))) {
            notes.add("The waves arrive as if all speeds were " + Units.percent(Math.abs(faster))
                    + (faster > 0 ? " higher" : " lower")
                    + " than the model's. Check its speeds, and the data's sample interval.");
        }
        double unexplained = Math.max(0, explanation.excess(1) - gained);
        return IntStream.range(0, numbers)
                .mapToDouble(k -> shifts[k] * shifts[k]
                        + variance * Math.max(0, joint.getEntry(k, k) - inverse.getEntry(k, k))
                        + unexplained / 4 * inverse.getEntry(k, k))
                .toArray();
    }

    /** The slope of the residuals, for a change of each modelled sample by a share of itself, and by a function of its time and its rate of change. */
    private double[] slope(BinaryOperator<Double> byRate, double share) {
        double interval = data.sampling.interval;
        double[] slope = change(Arrays.stream(modelled)
                .map(shot -> Arrays.stream(shot)
                        .map(trace -> {
                            double[] rates = data.sampling.rate(trace);
                            return IntStream.range(0, trace.length)
                                    .mapToDouble(n -> trace[n]
                                            + NUDGE * (share * trace[n] + byRate.apply(n * interval, rates[n])))
                                    .toArray();
                        })
                        .toArray(double[][]::new))
                .toArray(double[][][]::new));
        Series.scale(1 / NUDGE, slope);
        return slope;
    }
}
