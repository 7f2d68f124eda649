package org.immersa.study.job;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;

/** What a sweep has found so far: each variant's misfit against a reference, its warnings, or its failure. Any thread may use it. */
public final class SweepTable {
    private final Sweep sweep;
    private final List<Result> reference;

    /** By variant and shot; NaN until that has run. */
    private final Map<Integer, double[]> misfits = new HashMap<>();

    private final Map<String, SortedSet<Integer>> warned = new TreeMap<>();
    private final SortedMap<Integer, String> failures = new TreeMap<>();

    /** {@code reference} has a result for each shot, at any sampling. */
    public SweepTable(Sweep sweep, List<Result> reference) {
        this.sweep = sweep;
        this.reference = List.copyOf(reference);
        for (Result shot : reference) {
            if (IntStream.range(0, shot.traces().stations().size())
                    .allMatch(k -> shot.traces().peak(k) == 0)) {
                throw new BadInputException(
                        "sweep: no receiver of the reference hears anything, so no relative misfit can be measured."
                                + " Lengthen the record, or move the receivers to where the waves go.");
            }
        }
    }

    public Sweep sweep() {
        return sweep;
    }

    public List<Result> reference() {
        return reference;
    }

    /** A shot's relative L2 misfit over all receivers, for the worse of the units. */
    public double measure(Job.Shot shot, Traces traces) {
        return Misfit.overall(
                traces, reference.get(shot.index()).traces().resampled(traces.interval(), traces.samples()));
    }

    public synchronized void add(Job.Shot shot, double misfit, List<String> warnings) {
        misfits.computeIfAbsent(
                        shot.variant(),
                        variant -> DoubleStream.generate(() -> Double.NaN)
                                .limit(reference.size())
                                .toArray())[shot.index()] = misfit;
        warnings.forEach(warning ->
                warned.computeIfAbsent(warning, text -> new TreeSet<>()).add(shot.variant()));
    }

    public synchronized void fail(int variant, String reason) {
        failures.put(variant, reason);
    }

    public synchronized boolean hasFailed(int variant) {
        return failures.containsKey(variant);
    }

    /** The root mean square of the misfits of a variant's finished shots; NaN if there is none, or if it has failed. */
    public synchronized double misfit(int variant) {
        double[] shots = hasFailed(variant) ? new double[0] : misfits.getOrDefault(variant, new double[0]);
        return shots.length == 1
                ? shots[0]
                : Math.sqrt(Arrays.stream(shots)
                        .filter(value -> !Double.isNaN(value))
                        .map(value -> value * value)
                        .average()
                        .orElse(Double.NaN));
    }

    /** The shot in which a variant differs most from the reference. */
    public synchronized int worstShot(int variant) {
        double[] shots = misfits.getOrDefault(variant, new double[0]);
        return IntStream.range(0, shots.length)
                .filter(k -> !Double.isNaN(shots[k]))
                .boxed()
                .max(Comparator.comparingDouble(k -> shots[k]))
                .orElse(0);
    }

    /** The variant with the least misfit so far; the first if none has one. */
    public synchronized int best() {
        return misfits.keySet().stream()
                .sorted()
                .min(Comparator.comparingDouble(this::misfit))
                .orElse(0);
    }

    /** The reference's warnings, and then each further one with the variants that gave it. */
    public synchronized List<String> warnings() {
        Set<String> general = reference.stream()
                .flatMap(shot -> shot.warnings().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Stream<String> further = warned.entrySet().stream()
                .filter(warning -> !general.contains(warning.getKey()))
                .sorted(Comparator.comparing(warning -> warning.getValue().first()))
                .map(warning -> "at " + sweep.describe(warning.getValue().first())
                        + (warning.getValue().size() > 1
                                ? ", and in " + (warning.getValue().size() - 1) + " more"
                                : "")
                        + ": " + warning.getKey());
        return Stream.concat(general.stream(), further).toList();
    }

    /** A sentence for each variant that has failed. */
    public synchronized List<String> failures() {
        return failures.entrySet().stream()
                .map(failure -> "at " + sweep.describe(failure.getKey()) + ": " + failure.getValue())
                .toList();
    }
}
