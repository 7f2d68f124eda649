package org.immersa.immersion.ring;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.SourceSignal;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Geometry;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.model.Surfaces;
import org.immersa.model.Wavelet;
import org.immersa.signal.Band;

/**
 * All that decides the band which a compressed library must hold for a model. It is cheap to make and to compare,
 * unlike its {@link #spectrum}.
 *
 * @param derivatives the number of time derivatives by which the recorded waves may differ from the wavelets
 * @param step in seconds
 * @param warped see {@link SourceSignal}
 * @param floor the tolerance: amplitudes below this share of a spectrum's peak lie outside the band
 * @param remote see {@link #isRemote}
 */
public record SurveyBand(
        List<Wavelet> wavelets, int derivatives, double step, boolean warped, int steps, double floor, boolean remote) {

    /** The length of S_emt, in cells, above which a library may be remote. */
    private static final int LARGE_PERIMETER = 160;

    /** An arbitrary band, for sources that are silent throughout the record. */
    private static final Band ANY = new Band(56, 48, 40);

    public static SurveyBand of(Model model, int steps) {
        return new SurveyBand(
                model.pointSources().stream()
                        .map(Source::wavelet)
                        .distinct()
                        .sorted(Comparator.comparingDouble(Wavelet::highestFrequency))
                        .toList(),
                derivatives(model),
                Discretisation.of(model).step(),
                Discretisation.of(model).removesTimeDispersion(),
                steps,
                Ring.tolerance(model),
                isRemote(model));
    }

    /**
     * Whether a model gets a <em>remote</em> library: S_emt is large, and all sources and receivers lie well outside
     * it. Only the wave that an edit scatters then passes through the library, which may therefore be far coarser. The
     * library of a small surface is cheap, and is always made to serve sources and receivers inside too.
     */
    static boolean isRemote(Model model) {
        List<Geometry.Rectangle> boxes = Surfaces.of(model).stream()
                .map(pair -> Surfaces.bounds(pair.emitting(), model.grid()))
                .toList();
        double h = model.grid().spacing();
        double perimeter = boxes.stream()
                .mapToDouble(box -> 2 * (box.right() - box.left() + box.bottom() - box.top()))
                .sum();
        return perimeter > LARGE_PERIMETER * h && !comesWithin(model, boxes, 2.5 * Stencils.SINC_REACH * h);
    }

    /** Whether any source or receiver lies within a distance, in metres, of some boxes. */
    public static boolean comesWithin(Model model, List<Geometry.Rectangle> boxes, double reach) {
        return Stream.concat(
                        model.pointSources().stream().map(Source::position),
                        model.stations().stream().flatMap(Station::points))
                .anyMatch(at -> boxes.stream()
                        .anyMatch(box -> at.x() > box.left() - reach
                                && at.x() < box.right() + reach
                                && at.z() > box.top() - reach
                                && at.z() < box.bottom() + reach));
    }

    /** Dipole sources and recorded potentials each differentiate the waves once, which moves their spectrum up. */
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

    /** The envelope of the spectra of the wavelets as they are injected: one that is cut off at time 0 is far broader than its formula. */
    public SurveySpectrum spectrum() {
        return wavelets.stream()
                .flatMap(wavelet -> {
                    // Whatever still sounds at the end of the record fades out after it.
                    int fade = (int) Math.min(steps, Math.ceil(6 / (wavelet.peakFrequency() * step)));
                    SourceSignal signal = new SourceSignal(wavelet, step, 0, warped);
                    double[] series = new double[steps + fade];
                    Arrays.setAll(
                            series,
                            n -> signal.at(n)
                                    * (n < steps ? 1 : Math.pow(Math.cos(Math.PI / 2 * (n - steps) / fade), 2)));
                    return Stream.iterate(series, SurveyBand::differenced)
                            .limit(1 + derivatives)
                            .flatMap(heard -> spectrumOf(heard).stream());
                })
                .reduce(SurveySpectrum::union)
                .orElse(new SurveySpectrum(ANY, ANY.top(), remote, floor));
    }

    private Optional<SurveySpectrum> spectrumOf(double[] series) {
        return Band.of(series, floor).map(band -> {
            int knee = Band.of(series, SurveySpectrum.kneeLevel(floor))
                    .orElseThrow()
                    .top();
            // Side lobes that die away slowly add up to more than the tolerance beyond the point where they fall to it.
            SurveySpectrum plain = new SurveySpectrum(band, knee, remote, floor);
            return !remote && plain.hasSideLobes()
                    ? new SurveySpectrum(Band.of(series, floor / 4).orElseThrow(), knee, false, floor)
                    : plain;
        });
    }
}
