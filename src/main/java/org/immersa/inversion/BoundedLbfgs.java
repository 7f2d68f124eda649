package org.immersa.inversion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * Limited-memory BFGS within bounds, by projection. Unknowns that press on a bound sit out an iteration. No step is taken unless it lowers the cost,
 * and none changes an unknown by more than a set amount, so an update cannot blow up. A search that fails drops the memory and tries the gradient.
 */
final class BoundedLbfgs {
    private static final int MEMORY = 20;
    private static final int MOST_TRIALS = 5;
    /** It has converged once three iterations together gain less than this share of the cost. */
    private static final double LEAST_GAIN = 3e-3;

    /** The cost and its gradient at some unknowns. {@code accepted} runs if the point becomes an iterate. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Evaluation(double[] at, double cost, double[] gradient, Runnable accepted) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Curvature(double[] step, double[] change) {}

    private final Function<double[], Evaluation> cost;
    private final UnaryOperator<double[]> preconditioner;
    private final double[] least;
    private final double[] most;
    private final double longestStep;
    private final Deque<Curvature> memory = new ArrayDeque<>();

    BoundedLbfgs(
            Function<double[], Evaluation> cost,
            UnaryOperator<double[]> preconditioner,
            double[] least,
            double[] most,
            double longestStep) {
        this.cost = cost;
        this.preconditioner = preconditioner;
        this.least = least;
        this.most = most;
        this.longestStep = longestStep;
    }

    /** Returns why it stopped. {@code past} are the iterates that an interrupted search made from this start, which rebuild its memory and count towards the limit. */
    String minimise(double[] start, Iterator<Evaluation> past, int iterations) {
        Evaluation now = cost.apply(start);
        List<Double> costs = new ArrayList<>(List.of(now.cost));
        while (costs.size() <= iterations) {
            Evaluation next = past.hasNext() ? past.next() : search(now);
            if (next == null && memory.isEmpty()) {
                return "No step along the gradient lowers the misfit: it is as low as the noise, the bounds and the library's accuracy allow.";
            } else if (next == null) {
                memory.clear();
                continue;
            }
            Curvature pair = new Curvature(next.at.clone(), next.gradient.clone());
            Series.addTimes(-1, now.at, pair.step);
            Series.addTimes(-1, now.gradient, pair.change);
            if (Rows.dot(pair.step, pair.change) > 0) {
                memory.addFirst(pair);
            }
            if (memory.size() > MEMORY) {
                memory.removeLast();
            }
            now = next;
            now.accepted.run();
            costs.add(now.cost);
            if (costs.size() > 4 && costs.get(costs.size() - 4) - now.cost < LEAST_GAIN * now.cost) {
                return "The misfit has stopped falling.";
            }
        }
        return "It reached the limit of " + iterations + " iterations in a stage, with the misfit still falling.";
    }

    /** Backtracks to the least of a parabola. Null if it finds no lower point. */
    private @Nullable Evaluation search(Evaluation from) {
        double[] direction = direction(from);
        double slope = Rows.dot(direction, from.gradient);
        if (!(slope < 0)) {
            return null;
        }
        // With no curvature known, it aims at a third of the cost.
        double length = Math.min(memory.isEmpty() ? from.cost / 3 / -slope : 1, longestStep / Misfit.peak(direction));
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double times = length;
            Evaluation there = cost.apply(IntStream.range(0, direction.length)
                    .mapToDouble(k -> Math.max(least[k], Math.min(most[k], from.at[k] + times * direction[k])))
                    .toArray());
            if (there.cost < from.cost + 1e-4 * length * slope) {
                return there;
            }
            double best = -slope * length / (2 * (there.cost - from.cost - slope * length));
            length *= best > 0.1 ? Math.min(0.5, best) : 0.1;
        }
        return null;
    }

    /** The two-loop recursion. */
    private double[] direction(Evaluation from) {
        double[] direction = held(from.gradient, from);
        Deque<Double> shares = new ArrayDeque<>();
        for (Curvature pair : memory) {
            shares.push(Rows.dot(pair.step, direction) / Rows.dot(pair.step, pair.change));
            Series.addTimes(-shares.element(), pair.change, direction);
        }
        direction = preconditioner.apply(held(direction, from));
        if (!memory.isEmpty()) {
            double[] change = held(memory.element().change, from);
            Series.scale(
                    Rows.dot(memory.element().step, memory.element().change)
                            / Rows.dot(change, preconditioner.apply(change)),
                    direction);
        }
        for (var older = memory.descendingIterator(); older.hasNext(); ) {
            Curvature pair = older.next();
            Series.addTimes(
                    shares.pop() - Rows.dot(pair.change, direction) / Rows.dot(pair.step, pair.change),
                    pair.step,
                    direction);
        }
        Series.scale(-1, direction);
        return held(direction, from);
    }

    /** A copy that is zero for the unknowns that the gradient presses on a bound. */
    private double[] held(double[] values, Evaluation at) {
        return IntStream.range(0, values.length)
                .mapToDouble(k ->
                        (at.at[k] <= least[k] && at.gradient[k] >= 0) || (at.at[k] >= most[k] && at.gradient[k] <= 0)
                                ? 0
                                : values[k])
                .toArray();
    }
}
