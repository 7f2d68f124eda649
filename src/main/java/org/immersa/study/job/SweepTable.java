package org.immersa.study.job;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.compute.Spelling;
import org.immersa.model.BadInputException;
import org.immersa.model.Gate;
import org.immersa.model.Model;
import org.immersa.signal.Analytic;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;
import org.immersa.study.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * What a sweep has found so far: each variant's measures and misfit, its warnings, or its failure. It keeps only a few
 * numbers for each variant. Any thread may use it.
 */
public final class SweepTable {
    /** Of the variants that fail, so many have their reasons kept. All are counted. */
    private static final int MOST_REASONS = 100;

    /**
     * What is measured in one shot.
     *
     * @param misfit relative L2, over all receivers, for the worse of the units; 0 if the sweep has none
     * @param echoes one for each measure
     */
    public record Reading(double misfit, List<Echo> echoes) {}

    /** Warnings that differ only in their figures. The text is that of the first of the variants. */
    private record Warning(String text, BitSet variants) {}

    private final Sweep sweep;
    private final int shots;
    private final Plan referencePlan;
    private final List<Result> reference;
    private final List<Echo> referenceEchoes;
    private final Set<String> general;
    private final @Nullable Noise noise;

    /** By variant and shot, for the variants of which only some shots have run. */
    private final Map<Integer, SortedMap<Integer, Reading>> begun = new HashMap<>();

    /** By measure and variant; NaN until that has run. */
    private final double[][] measured;

    private final double[] misfits;
    private final int[] tellingShots;
    private final BitSet complete = new BitSet();
    private final BitSet failed = new BitSet();
    private final BitSet invalid = new BitSet();
    private final TreeMap<Integer, String> reasons = new TreeMap<>();
    private final Map<String, Warning> warned = new HashMap<>();

    /**
     * Runs the reference.
     *
     * @param plan of the sweep's job
     * @param referencePlan from {@link Sweep#referencePlan}
     */
    public SweepTable(Executor executor, Sweep sweep, Plan plan, Plan referencePlan, Monitor monitor) {
        this.sweep = sweep;
        this.referencePlan = referencePlan;
        shots = sweep.shots();
        Model block = referencePlan.job().lead();
        // The whole job decides whether a library is built, and round which interior. The reference then goes the same
        // way as the variants, in a shard or an extension as in the first try.
        executor.prepare(plan, monitor);
        reference = executor.results(referencePlan, done -> {}, monitor);
        general = reference.stream()
                .flatMap(shot -> shot.warnings().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<Gate> gates =
                sweep.measures().stream().map(gate -> Sweep.gateIn(block, gate)).toList();
        referenceEchoes = gates.stream()
                .map(gate -> Echo.highest(reference.stream().map(shot -> Echo.in(shot.traces(), gate))))
                .toList();
        Double decibels = sweep.population().noise();
        requireAudibleReference(decibels != null);
        noise = decibels == null
                ? null
                : new Noise(
                        decibels,
                        sweep.population().seed(),
                        reference,
                        gates.isEmpty() ? new Gate("", "", "", 0, null, Gate.Quantity.PEAK) : gates.get(0));
        misfits = new double[sweep.size()];
        Arrays.fill(misfits, Double.NaN);
        measured = gates.stream().map(gate -> misfits.clone()).toArray(double[][]::new);
        tellingShots = new int[sweep.size()];
    }

    private void requireAudibleReference(boolean noisy) {
        for (Result shot : reference) {
            if (sweep.hasMisfit()
                    && IntStream.range(0, shot.traces().stations().size())
                            .allMatch(k -> shot.traces().peak(k) == 0)) {
                throw new BadInputException(
                        "sweep: no receiver of the reference hears anything, so no relative misfit can be measured."
                                + " Lengthen the record, or move the receivers to where the waves go.");
            }
        }
        for (int k = 0; k < referenceEchoes.size(); k++) {
            Gate gate = sweep.measures().get(k);
            if (referenceEchoes.get(k).peak() == 0
                    && (gate.quantity() == Gate.Quantity.DECIBELS || (noisy && k == 0))) {
                throw new BadInputException("sweep: the reference has no echo in the gate of \"" + gate.name()
                        + "\", so nothing can be given in dB against it. Move the gate, or use another reference.");
            }
        }
    }

    public Sweep sweep() {
        return sweep;
    }

    /** The model that is the reference. */
    public Model referenceModel() {
        return referencePlan.job().lead();
    }

    /** A result for each of its shots, with no noise. */
    public List<Result> reference() {
        return reference;
    }

    /** One for each measure. */
    public List<Echo> referenceEchoes() {
        return referenceEchoes;
    }

    /** A shot as it is recorded: with the sweep's noise, if it has any. */
    public Result recorded(Job.Shot shot, Result result) {
        if (noise == null) {
            return result;
        }
        Run clean = Objects.requireNonNull(result.local() != null ? result.local() : result.full());
        Run noisy = clean.with(noise.addedTo(clean.traces(), result.model(), shot));
        return Result.of(
                        result.model(),
                        result.local() == null ? noisy : null,
                        result.local() == null ? null : noisy,
                        result.warnings())
                .with(result.library());
    }

    public Reading measure(Job.Shot shot, Traces traces) {
        return new Reading(
                !sweep.hasMisfit()
                        ? 0
                        : Misfit.overall(
                                traces,
                                reference.get(shot.index()).traces().resampled(traces.interval(), traces.samples())),
                sweep.measures().stream().map(gate -> Echo.in(traces, gate)).toList());
    }

    public synchronized void add(Job.Shot shot, Reading reading, List<String> warnings) {
        int variant = shot.variant();
        warnings.stream().filter(text -> !general.contains(text)).forEach(text -> warn(variant, text));
        if (failed.get(variant)) {
            return;
        }
        SortedMap<Integer, Reading> readings = begun.computeIfAbsent(variant, none -> new TreeMap<>());
        readings.put(shot.index(), reading);
        if (readings.size() == shots) {
            begun.remove(variant);
            settle(variant, List.copyOf(readings.values()));
        }
    }

    private void warn(int variant, String text) {
        // The name before the colon keeps its figures, since those tell one object from another.
        int colon = text.indexOf(':') + 1;
        String kind = text.substring(0, colon) + text.substring(colon).replaceAll("-?\\d[\\d.e-]*", "#");
        Warning known = warned.computeIfAbsent(kind, none -> new Warning(text, new BitSet()));
        if (variant < known.variants.nextSetBit(0)) {
            warned.put(kind, new Warning(text, known.variants));
        }
        known.variants.set(variant);
    }

    /** The shots are taken in their own order, so that the result does not depend on which ended first. */
    private void settle(int variant, List<Reading> readings) {
        complete.set(variant);
        if (sweep.hasMisfit()) {
            misfits[variant] = shots == 1
                    ? readings.get(0).misfit
                    : Math.sqrt(readings.stream()
                            .mapToDouble(reading -> reading.misfit * reading.misfit)
                            .average()
                            .orElseThrow());
            tellingShots[variant] = highest(readings, Comparator.comparingDouble(Reading::misfit));
        }
        for (int k = 0; k < measured.length; k++) {
            int measure = k;
            int shot = highest(
                    readings,
                    Comparator.comparingDouble(
                            reading -> reading.echoes.get(measure).peak()));
            Echo echo = readings.get(shot).echoes.get(k);
            measured[k][variant] = switch (sweep.measures().get(k).quantity()) {
                case PEAK -> echo.peak();
                case DECIBELS ->
                    Analytic.decibels(echo.peak(), referenceEchoes.get(k).peak());
                case TIME -> echo.time();
                case SHOT -> shot + 1;
            };
            if (k == 0 && !sweep.hasMisfit()) {
                tellingShots[variant] = shot;
            }
        }
    }

    private static int highest(List<Reading> readings, Comparator<Reading> order) {
        return readings.indexOf(readings.stream().max(order).orElseThrow());
    }

    /** {@code isInvalid} tells a draw that gives no valid model from a run that has gone wrong. */
    public synchronized void fail(int variant, String reason, boolean isInvalid) {
        begun.remove(variant);
        failed.set(variant);
        invalid.set(variant, isInvalid);
        reasons.put(variant, reason);
        if (reasons.size() > MOST_REASONS) {
            reasons.pollLastEntry();
        }
    }

    /** Whether a variant is invalid, or a run of it has gone wrong. */
    public synchronized boolean hasFailed(int variant) {
        return failed.get(variant);
    }

    /** Whether a variant has run all its shots, or has failed. */
    public synchronized boolean hasEnded(int variant) {
        return complete.get(variant) || failed.get(variant);
    }

    /** How many variants have ended. */
    public synchronized int ended() {
        return complete.cardinality() + failed.cardinality();
    }

    /** The variants that have failed, the invalid ones included. */
    public synchronized int[] failed() {
        return failed.stream().toArray();
    }

    /** How many draws gave no valid model. */
    public synchronized int invalid() {
        return invalid.cardinality();
    }

    /** The root mean square of the misfits of a variant's shots; NaN until all have run, or if the sweep has no misfit. */
    public synchronized double misfit(int variant) {
        return misfits[variant];
    }

    /** A variant's values under the sweep's {@link Sweep#columns}. Its measures are NaN until all its shots have run. */
    public double[] row(int variant) {
        List<Double> values = sweep.values(variant);
        double[] row = new double[1 + values.size() + measured.length];
        synchronized (this) {
            Arrays.setAll(
                    row,
                    k -> k == 0
                            ? variant + 1
                            : k <= values.size() ? values.get(k - 1) : measured[k - 1 - values.size()][variant]);
        }
        return row;
    }

    /** One of the sweep's {@link Sweep#columns}, by variant. Throws {@link BadInputException} for any other name. */
    public double[] column(String name) {
        int index = sweep.columns().indexOf(name);
        int measure = index - 1 - sweep.variations().size();
        if (index < 0) {
            throw new BadInputException(Spelling.unknown("there is no column", name, sweep.columns()));
        } else if (measure < 0) {
            return IntStream.range(0, sweep.size())
                    .mapToDouble(variant -> row(variant)[index])
                    .toArray();
        }
        synchronized (this) {
            return measured[measure].clone();
        }
    }

    /** The unit of one of the sweep's {@link Sweep#columns}; empty if it has none. */
    public String unit(String name) {
        int key = sweep.columns().indexOf(name) - 1;
        if (key < sweep.variations().size()) {
            return key < 0 ? "" : sweep.unit(key);
        }
        Gate gate = sweep.measures().get(key - sweep.variations().size());
        Traces traces = reference.get(0).traces();
        return switch (gate.quantity()) {
            case PEAK -> traces.components().get(Echo.component(traces, gate)).unit();
            case DECIBELS -> "dB";
            case TIME -> "s";
            case SHOT -> "";
        };
    }

    /** The shot in which a variant differs most from the reference, or with no misfit that of its first measure's echo. */
    public synchronized int tellingShot(int variant) {
        return tellingShots[variant];
    }

    /** The variant with the least misfit so far; the first if none has one. */
    public synchronized int best() {
        return complete.stream()
                .boxed()
                .min(Comparator.comparingDouble(this::misfit))
                .orElse(0);
    }

    /** The reference's warnings, and then each further one with the variants that gave it. */
    public synchronized List<String> warnings() {
        Stream<String> further = warned.values().stream()
                .sorted(Comparator.<Warning>comparingInt(warning -> warning.variants.nextSetBit(0))
                        .thenComparing(Warning::text))
                .map(warning -> "at " + sweep.describe(warning.variants.nextSetBit(0))
                        + (warning.variants.cardinality() > 1
                                ? ", and in " + (warning.variants.cardinality() - 1) + " more"
                                : "")
                        + ": " + warning.text);
        return Stream.concat(general.stream(), further).toList();
    }

    /** A sentence for each of the first variants that have failed, and one that counts the rest. */
    public synchronized List<String> failures() {
        int rest = failed.cardinality() - reasons.size();
        return Stream.concat(
                        reasons.entrySet().stream()
                                .map(reason -> "at " + sweep.describe(reason.getKey()) + ": " + reason.getValue()),
                        rest > 0 ? Stream.of(rest + " more variants have failed.") : Stream.empty())
                .toList();
    }
}
