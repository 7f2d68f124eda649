package org.immersa.immersion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.Discretisation;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Source;
import org.immersa.model.Wavelet;
import org.immersa.signal.Band;

/** What decides the band that a compressed library must hold for a model's sources and receivers. */
record SurveyBand(List<Wavelet> wavelets, int derivatives, double step, int steps, double floor) {
    private static final int WAVELETS_SAMPLED = 32;
    /** For sources that are silent throughout the record. */
    private static final Band ANY = new Band(56, 48, 40);

    static SurveyBand of(Model model, int steps) {
        return new SurveyBand(
                model.pointSources().stream()
                        .map(Source::wavelet)
                        .distinct()
                        .sorted(Comparator.comparingDouble(Wavelet::highestFrequency))
                        .toList(),
                derivatives(model),
                Discretisation.of(model).step(),
                steps,
                Objects.requireNonNull(model.immersion()).tolerance());
    }

    /** Pairs of poles and potentials each take a derivative of the waves, which moves what is heard up in frequency. */
    private static int derivatives(Model model) {
        boolean pairs = model.sources().stream()
                .map(Source::mechanism)
                .anyMatch(mechanism -> mechanism instanceof Mechanism.Dipole || mechanism instanceof Mechanism.Couples);
        return (pairs ? 1 : 0) + (Output.of(model).potentials() ? 1 : 0);
    }

    private static double[] differenced(double[] series) {
        return IntStream.range(1, series.length)
                .mapToDouble(n -> series[n] - series[n - 1])
                .toArray();
    }

    /** Of the wavelets as they are injected: one that is cut off at time 0 is far broader than its formula. */
    Band band() {
        int count = Math.min(wavelets.size(), WAVELETS_SAMPLED);
        return IntStream.range(0, count)
                .mapToObj(k -> wavelets.get(count == 1 ? 0 : k * (wavelets.size() - 1) / (count - 1)))
                .flatMap(wavelet -> {
                    // Whatever still sounds at the end of the record fades out after it.
                    int fade = (int) Math.min(steps, Math.ceil(6 / (wavelet.peakFrequency() * step)));
                    double[] series = new double[steps + fade];
                    Arrays.setAll(
                            series,
                            n -> wavelet.at(n * step)
                                    * (n < steps ? 1 : Math.pow(Math.cos(Math.PI / 2 * (n - steps) / fade), 2)));
                    return Stream.iterate(series, SurveyBand::differenced)
                            .limit(1 + derivatives)
                            .flatMap(heard -> Band.of(heard, floor).stream());
                })
                .reduce(Band::union)
                .orElse(ANY);
    }
}
