package org.immersa.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.inversion.Allowance.Kind;
import org.immersa.inversion.Calibration.Channel;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.signal.Fourier;
import org.immersa.signal.Series;

/** Collects what was allowed for in one survey, shot by shot, and puts it into words. */
final class Allowances {
    /** Warnings name this many of one kind, and count the rest. */
    private static final int NAMED = 6;

    /** A delay is read off the correlation at this many points a sample. */
    private static final int FINER = 128;

    /** A filter's estimate is uncertain by about this much in shape. */
    private static final double RESHAPED = 0.1;

    private record Fault(Kind kind, String trace) {}

    /** {@code reshaped} is the share of the wavelet that its gain and delay do not describe. */
    private record Case(int shot, double gain, double delay, double reshaped) {}

    private final String data;
    private final String against;
    private final Sampling sampling;
    private final int shots;
    private final Map<Fault, List<Case>> faults = new LinkedHashMap<>();

    /** {@code against} is what the survey was compared with, such as "the model's". */
    Allowances(String data, String against, Sampling sampling, int shots) {
        this.data = data;
        this.against = against;
        this.sampling = sampling;
        this.shots = shots;
    }

    void add(Kind kind, String trace, int shot) {
        add(kind, trace, new Case(shot, 1, 0, 0));
    }

    private void add(Kind kind, String trace, Case found) {
        faults.computeIfAbsent(new Fault(kind, trace), unused -> new ArrayList<>())
                .add(found);
    }

    /** An unknown gain or wavelet that has turned out as the model has it is no fault. */
    void add(int shot, ShotCheck.Pair pair, Calibration calibration, Response response) {
        double[][] expected = pair.expected();
        double[] sizes =
                Arrays.stream(expected).mapToDouble(Series::squaredNorm).toArray();
        for (int k = 0; k < expected.length; k++) {
            String name = pair.places().get(k).name();
            double gain = response.gains()[k];
            if (pair.observed().clipped()[k]) {
                add(Kind.CLIPPED, name, shot);
            }
            if (calibration.channels().get(k) != Channel.DEAD) {
                if (Math.abs(gain - 1) > ShotCheck.LEAST_FAULT) {
                    add(gain < 0 ? Kind.REVERSED : Kind.SCALED, name, new Case(shot, gain, 0, 0));
                }
            } else if (!pair.observed().empty()[k] || !isSilent(pair, k, sizes)) {
                add(Kind.DEAD, name, shot);
            }
        }
        if (calibration.hasFilter()) {
            addWavelet(shot, pair, response);
        }
    }

    /** A trace may rightly be zero: by symmetry, or as a stress on a free surface. */
    private static boolean isSilent(ShotCheck.Pair pair, int k, double[] sizes) {
        return IntStream.range(0, sizes.length)
                .anyMatch(other -> pair.places()
                                .get(other)
                                .unit()
                                .equals(pair.places().get(k).unit())
                        && sizes[k] <= 1e-8 * sizes[other]);
    }

    /** Describes a filter by the gain and delay that come nearest to it, over the frequencies of the model's traces. */
    private void addWavelet(int shot, ShotCheck.Pair pair, Response response) {
        double[] taps = response.taps();
        int size = Fourier.size(2 * Math.max(sampling.samples, taps.length));
        double[] power = new double[size / 2 + 1];
        for (int k = 0; k < pair.expected().length; k++) {
            double[] amplitudes =
                    Fourier.amplitudes(Rows.product(pair.observed().windows()[k], pair.expected()[k]), size);
            Series.addTimes(1, Rows.product(amplitudes, amplitudes), power);
        }
        Series.scale(1 / Arrays.stream(power).sum(), power);
        double[] gains = Fourier.amplitudes(taps, size);
        double strength = Math.sqrt(Rows.dot(power, Rows.product(gains, gains)));
        // The correlation of the filtered traces with the plain ones, finely sampled.
        double[] spectrum = Fourier.padded(taps, size);
        double[] match = new double[FINER * size];
        for (int k = 2; k < size; k++) {
            match[k] = spectrum[k] * power[k / 2] * match.length / 2;
        }
        Fourier.inverse(match);
        int peak = IntStream.range(0, FINER * taps.length)
                .boxed()
                .max(Comparator.comparingDouble(n -> Math.abs(match[n])))
                .orElseThrow();
        Case found = new Case(
                shot,
                Math.copySign(strength, match[peak]),
                ((double) peak / FINER + response.first()) * sampling.interval,
                Math.sqrt(Math.max(0, 1 - Math.pow(match[peak] / strength, 2))));
        if (strength > 0 && !describe(found).isEmpty()) {
            add(Kind.WAVELET, "", found);
        }
    }

    private List<String> describe(Case wavelet) {
        List<String> parts = new ArrayList<>();
        if (wavelet.gain < 0) {
            parts.add("of the opposite sign");
        }
        if (Math.abs(Math.abs(wavelet.gain) - 1) > ShotCheck.LEAST_FAULT) {
            parts.add(Units.plain(Math.abs(wavelet.gain), 3) + " times as strong");
        }
        if (2 * Math.PI * Math.abs(wavelet.delay) / sampling.period > ShotCheck.LEAST_FAULT) {
            parts.add(Units.si(Math.abs(wavelet.delay), "s") + (wavelet.delay > 0 ? " late" : " early"));
        }
        if (wavelet.reshaped > RESHAPED) {
            parts.add("different in shape by " + Units.percent(wavelet.reshaped));
        }
        return parts;
    }

    List<Allowance> all() {
        return faults.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().kind))
                .flatMap(
                        entry -> alike(entry.getKey(), entry.getValue()).map(cases -> allowance(entry.getKey(), cases)))
                .toList();
    }

    /** Shots whose wavelets differ from each other are told apart. */
    private Stream<List<Case>> alike(Fault fault, List<Case> cases) {
        List<List<Case>> groups = new ArrayList<>();
        for (Case found : cases) {
            groups.stream()
                    .filter(group -> fault.kind != Kind.WAVELET
                            || (Math.abs(found.gain / group.get(0).gain - 1) < 0.2
                                    && Math.abs(found.delay - group.get(0).delay) < sampling.period / 10))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(found), () -> groups.add(new ArrayList<>(List.of(found))));
        }
        return groups.stream();
    }

    private Allowance allowance(Fault fault, List<Case> cases) {
        List<Integer> numbers = cases.stream().map(found -> found.shot + 1).toList();
        Case usual = new Case(
                0,
                Rows.median(cases.stream().mapToDouble(Case::gain)),
                Rows.median(cases.stream().mapToDouble(Case::delay)),
                Rows.median(cases.stream().mapToDouble(Case::reshaped)));
        String where = numbers.size() == shots
                ? ""
                : numbers.size() > NAMED
                        ? " in " + numbers.size() + " shots"
                        : (numbers.size() == 1 ? " in shot " : " in shots ")
                                + numbers.stream().map(String::valueOf).collect(Collectors.joining(", "));
        String size = Units.plain(Math.abs(usual.gain), 3) + " times as strong as the other traces imply";
        String text =
                switch (fault.kind) {
                    case MISSING -> "there is no trace " + fault.trace + where + ".";
                    case DEAD ->
                        fault.trace + " is dead" + where + ": it holds none of the expected waves, and is left out.";
                    case CLIPPED ->
                        fault.trace + " is clipped" + where
                                + ". Its peaks are restored, or left out if too much is lost.";
                    case REVERSED ->
                        fault.trace + " is reversed" + where
                                + (Math.abs(usual.gain + 1) > ShotCheck.LEAST_FAULT ? ", and " + size : "")
                                + ". That is allowed for.";
                    case SCALED -> fault.trace + where + " is " + size + ". That is allowed for.";
                    case WAVELET ->
                        "against " + against + ", its wavelet" + where + " is "
                                + String.join(", and ", describe(describe(usual).isEmpty() ? cases.get(0) : usual))
                                + ". The wavelet is estimated from the data.";
                };
        boolean scaled = fault.kind.compareTo(Kind.REVERSED) >= 0;
        return new Allowance(
                fault.kind,
                data,
                fault.trace,
                numbers,
                scaled ? usual.gain : null,
                fault.kind == Kind.WAVELET ? usual.delay : null,
                data + ": " + text);
    }

    /** A sentence for each, but for a few of a kind only. */
    static List<String> warnings(List<Allowance> all) {
        List<String> warnings = new ArrayList<>();
        all.stream()
                .collect(Collectors.groupingBy(
                        each -> List.of(each.data(), each.kind()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(kind -> {
                    int named = kind.size() > NAMED ? 2 : kind.size();
                    kind.stream().limit(named).map(Allowance::text).forEach(warnings::add);
                    if (named < kind.size()) {
                        warnings.add(kind.get(0).data() + ": " + (kind.size() - named) + " more "
                                + (kind.get(0).kind() == Kind.WAVELET
                                        ? "wavelets differ"
                                        : "channels are "
                                                + Schema.choiceName(kind.get(0).kind()))
                                + ". The report lists them.");
                    }
                });
        return warnings;
    }
}
