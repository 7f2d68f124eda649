package org.immersa.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Units;
import org.immersa.study.detection.Flaws;
import org.immersa.study.detection.Flaws.Flaw;
import org.immersa.study.detection.Pod;
import org.immersa.study.detection.PodOptions;
import org.immersa.study.detection.PodOptions.Scale;
import org.jspecify.annotations.Nullable;

/**
 * The two plots of a detection curve: each flaw's response against its size, and the probability of detection.
 *
 * @param pod null while the flaws do not support a curve
 * @param sizes what the plots' axes span
 */
public record PodGraphs(
        Flaws flaws, PodOptions options, @Nullable Pod pod, Range sizes) {
    /** Where the curve's bound is found. The steps are even in the logit, and 0.5 and 0.9 are among them. */
    public static final List<Double> PROBABILITIES = IntStream.rangeClosed(-18, 18)
            .mapToObj(k -> Double.valueOf(Units.plain(1 / (1 + Math.pow(9, -k / 6.0)), 4)))
            .toList();

    private static final int HIT = 2;
    private static final int MISS = 1;
    private static final int POINTS = 200;

    /** Over the sizes of its flaws, and a90/95. */
    public static PodGraphs of(Pod pod) {
        var sizes = pod.flaws().all().stream().mapToDouble(Flaw::size).summaryStatistics();
        return new PodGraphs(
                pod.flaws(), pod.options(), pod, new Range(sizes.getMin(), Math.max(sizes.getMax(), pod.a90Bound())));
    }

    /** The fitted line is straight on it, since each axis has the scale of the fit. Nine flaws in ten should lie between the pale lines. */
    public Graph responses() {
        double threshold = Objects.requireNonNull(options.threshold());
        List<Curve> points = dots(this::responseX, flaw -> responseY(flaw.outcome()));
        Curve limit = level("Threshold", threshold).drawn(4, Curve.Style.SOLID);
        List<Curve> curves = new ArrayList<>(points);
        Pod fit = pod;
        if (fit != null && !options.fitsHits()) {
            curves.add(along("", size -> responseY(fit.response(size, 0)), true));
            for (int side : new int[] {-1, 1}) {
                curves.add(along("", size -> responseY(fit.response(size, side * 1.645)), true)
                        .drawn(0, Curve.Style.FAINT));
            }
        }
        curves.add(limit);
        Stream.of(options.floor(), options.ceiling())
                .filter(Objects::nonNull)
                .forEach(value -> curves.add(level("Censored", value).drawn(0, Curve.Style.DASHED)));
        boolean log = options.responseScale() == Scale.LOG;
        Axis y = Axis.fitting(
                flaws.outcomes().name(),
                flaws.outcomes().unit(),
                Stream.concat(points.stream(), Stream.of(limit)).toList());
        return Graph.of(sizeAxis(true), log ? y.as(Axis.Kind.DECADES) : y, curves);
    }

    /** The hits lie along the top, and the misses along the bottom. */
    public Graph curve() {
        List<Curve> curves = new ArrayList<>();
        dots(Flaw::size, flaw -> Flaws.isHit(flaw, options) ? 1 : 0)
                .forEach(dots -> curves.add(
                        options.hit() != null
                                ? dots
                                : new Curve("", dots.size(), dots.xs(), dots.ys(), dots.colour(), dots.style())));
        Pod fit = pod;
        if (fit != null) {
            double[] shares =
                    PROBABILITIES.stream().mapToDouble(Double::doubleValue).toArray();
            curves.add(along("POD", fit::probability, false));
            curves.add(
                    Curve.of("95 % bound", Arrays.stream(shares).map(fit::bound).toArray(), shares)
                            .drawn(4, Curve.Style.DASHED));
            double bound = fit.a90Bound();
            curves.add(Curve.of(
                            "a90/95 = " + flaws.sizeText(bound),
                            new double[] {sizeAxis(false).range().from(), bound, bound},
                            new double[] {0.9, 0.9, -0.04})
                    .drawn(3, Curve.Style.THIN));
        }
        return Graph.of(sizeAxis(false), Axis.of("Probability", "", new Range(-0.04, 1.04)), curves);
    }

    /** Where a flaw lies along the plot of responses. */
    public double responseX(Flaw flaw) {
        return across(flaw.size(), true);
    }

    /** Where a response lies on its plot. */
    public double responseY(double response) {
        return options.responseScale() == Scale.LOG ? Math.log10(response) : response;
    }

    private double across(double size, boolean asFitted) {
        return asFitted && options.actualSizeScale() == Scale.LOG ? Math.log10(size) : size;
    }

    private Axis sizeAxis(boolean asFitted) {
        Axis axis = Axis.of(
                flaws.sizes().name(),
                flaws.sizes().unit(),
                Range.around(DoubleStream.of(sizes.from(), sizes.to()).map(size -> across(size, asFitted))));
        return asFitted && options.actualSizeScale() == Scale.LOG ? axis.as(Axis.Kind.DECADES) : axis;
    }

    private Curve level(String name, double response) {
        Range range = sizeAxis(true).range();
        double y = responseY(response);
        return Curve.of(name, new double[] {range.from(), range.to()}, new double[] {y, y});
    }

    private Curve along(String name, DoubleUnaryOperator function, boolean asFitted) {
        double[] places = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(k -> sizes.at((double) k / POINTS))
                .toArray();
        return Curve.of(
                name,
                Arrays.stream(places).map(size -> across(size, asFitted)).toArray(),
                Arrays.stream(places).map(function).toArray());
    }

    private List<Curve> dots(ToDoubleFunction<Flaw> x, ToDoubleFunction<Flaw> y) {
        return Stream.of(true, false)
                .map(hit -> {
                    List<Flaw> some = flaws.all().stream()
                            .filter(flaw -> Flaws.isHit(flaw, options) == hit)
                            .toList();
                    return Curve.of(
                                    hit ? "Hit" : "Miss",
                                    some.stream().mapToDouble(x).toArray(),
                                    some.stream().mapToDouble(y).toArray())
                            .drawn(hit ? HIT : MISS, Curve.Style.DOTS);
                })
                .toList();
    }
}
