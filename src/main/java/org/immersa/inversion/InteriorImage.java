package org.immersa.inversion;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.signal.Series;

/** Images the inside of S_rec by full-waveform inversion: adjoint gradients and {@link BoundedLbfgs}, from low frequencies to high. */
final class InteriorImage implements Search {
    /** No iteration changes a node by more than this fraction. */
    private static final double LONGEST_STEP = 0.05;

    /** Half the sum of the squared residuals, its derivative by the unknowns, and the traces. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Slope(double misfit, double[] gradient, double[][][] modelled) {}

    final ImageGrid grid;
    private final InversionOptions options;
    private final Monitor monitor;

    InteriorImage(Request request, Monitor monitor) {
        this.monitor = monitor;
        options = request.options();
        grid = new ImageGrid(request.model(), request.image(), options.bound(), monitor::checkpoint);
    }

    @Override
    public Model reference() {
        return model(start());
    }

    @Override
    public double[] start() {
        return new double[grid.least.length];
    }

    @Override
    public Model model(double[] changes) {
        return grid.model(changes);
    }

    @Override
    public List<String> stages(SurveyMisfit data) {
        return data.passes(1).stream().map(Pass::label).toList();
    }

    @Override
    public String run(int stage, double[] from, List<Checkpoint.Entry> past, SurveyMisfit data, Listener listener) {
        Pass pass = data.passes(1).get(stage);
        double h = grid.start.grid().spacing();
        double wavelength = grid.meanSpeed / data.peakFrequency;
        Regulariser regulariser =
                new Regulariser(grid.box, (options.smoothing() == null ? wavelength / 12 : options.smoothing()) / h);
        // The cost starts at 1. An edge of 10 % that is a wavelength long then adds a tenth of the weight, on any grid.
        double scale = 2 / Math.max(Double.MIN_NORMAL, data.unexplained(pass));
        double weight = options.totalVariation() * h / wavelength;
        int stride = (int) Math.max(
                1,
                1
                        / (Sampling.PER_PERIOD
                                * data.topFrequency
                                * Discretisation.of(grid.start).step()));
        long bytes = Runtime.getRuntime().maxMemory() / 4 / data.threads;
        Function<double[], BoundedLbfgs.Evaluation> evaluate = changes -> {
            Slope slope = slope(changes, data, pass, stride, bytes);
            Series.scale(scale, slope.gradient);
            double cost = scale * slope.misfit + regulariser.totalVariation(changes, weight, slope.gradient);
            return new BoundedLbfgs.Evaluation(
                    changes,
                    cost,
                    slope.gradient,
                    () -> listener.improved(changes, slope.modelled, cost, slope.gradient));
        };
        Iterator<BoundedLbfgs.Evaluation> made = past.stream()
                .map(entry -> {
                    if (entry.gradient().length > 0) {
                        return new BoundedLbfgs.Evaluation(entry.unknowns(), entry.cost(), entry.gradient(), () -> {});
                    }
                    BoundedLbfgs.Evaluation again = evaluate.apply(entry.unknowns());
                    return new BoundedLbfgs.Evaluation(again.at(), again.cost(), again.gradient(), () -> {});
                })
                .iterator();
        return new BoundedLbfgs(evaluate, regulariser::smoothed, grid.least, grid.most, LONGEST_STEP)
                .minimise(from, made, options.iterations());
    }

    /** The forward field is kept every {@code stride} steps, in at most {@code bytes} a shot. */
    Slope slope(double[] changes, SurveyMisfit data, Pass pass, int stride, long bytes) {
        Medium medium = grid.medium(changes);
        AdjointGradient adjoint = new AdjointGradient(
                data.modelling, medium.discretisation(), medium.arrays(grid.box), stride, bytes, monitor::checkpoint);
        AdjointGradient.OfShot[] shots = data.modelling
                .eachShot(List.of(model(changes)), (shot, model) -> adjoint.of(model, data.shots.get(shot), pass))
                .toArray(AdjointGradient.OfShot[]::new);
        // Summed in order, so that the result does not depend on the threads.
        double[][][] sum = shots[0].derivatives();
        for (int shot = 1; shot < shots.length; shot++) {
            for (int stage = 0; stage < sum.length; stage++) {
                Series.add(shots[shot].derivatives()[stage], sum[stage]);
            }
        }
        return new Slope(
                Arrays.stream(shots).mapToDouble(AdjointGradient.OfShot::misfit).sum(),
                grid.chain(changes, sum, data.threads),
                Arrays.stream(shots).map(AdjointGradient.OfShot::modelled).toArray(double[][][]::new));
    }

    @Override
    public List<Uncertainty> appraise(double[] found, double[][][] modelled, SurveyMisfit data, List<String> notes) {
        long pressed = IntStream.range(0, found.length)
                .filter(k -> grid.isFree(k) && (found[k] <= grid.least[k] || found[k] >= grid.most[k]))
                .count();
        if (pressed > 0) {
            notes.add(
                    pressed + " values ended on a bound."
                            + (grid.stableBound < options.bound()
                                    ? " The time step allows a rise of " + Units.percent(grid.stableBound)
                                            + " at most. For more, give a smaller time.step."
                                    : data.explanation(modelled).explains()
                                            ? " Raise the bound if the change may be larger."
                                            : " Faulty data or a wrong exterior does that, as does a change beyond the bound."));
        }
        if (Objects.requireNonNull(grid.start.immersion()).exterior() == Immersion.Exterior.EXACT
                && !options.fullGrid()) {
            notes.add(
                    "With the exact exterior, each adjoint run steps the whole grid. The compressed exterior is much faster.");
        }
        return List.of();
    }
}
