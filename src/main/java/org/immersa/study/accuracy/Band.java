package org.immersa.study.accuracy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.imaging.Firing;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Source;
import org.immersa.model.Spread;
import org.immersa.model.Wavelet;
import org.immersa.signal.Fourier;

/** How the energy of a model's highest source is spread over frequency and over time. */
final class Band {
    static final int FREQUENCIES = 24;

    /** The band reaches this far past the wavelet's highest frequency, since the error rises steeply with frequency. */
    private static final double MARGIN = 1.4;

    /** The record is cut into windows of half a period, but into no more than this. */
    private static final int MOST_WINDOWS = 96;

    /** In radians a second: the centroid of each of some equal parts of the band, which for a tone may be far off its middle. */
    final double[] omegas = new double[FREQUENCIES];

    private final double width;

    /** The power of the far field at those, which sums to 1, and the frequency of its centroid. */
    final double[] spectrum;

    final double omega;

    /** The length of a window in seconds, and the share of the wavelet's energy in each. */
    final double window;

    private final double[] envelope;

    /** The share of that energy which comes before each window. */
    private final double[] before;

    /** In seconds: the widest sampling that holds the band. */
    final double interval;

    /** @param slowness at the sources, in s/m */
    Band(Model model, List<Sender> senders, double slowness) {
        Source source = model.sources().stream()
                .filter(Firing::sends)
                .max(Comparator.comparingDouble(each -> each.wavelet().highestFrequency()))
                .orElseThrow();
        // Ahead of a moving source the waves are shorter.
        double mach = source.spread() instanceof Spread.Moving moving ? moving.speed() * slowness : 0;
        Wavelet wavelet = source.wavelet().quickened(1 / Math.max(0.25, 1 - mach));
        double duration = model.time().duration();
        double top = 2 * Math.PI * MARGIN * wavelet.highestFrequency();
        width = top / FREQUENCIES;
        interval = Math.max(0.5 * Math.PI / top, duration / 8192);
        window = Math.max(0.5 / wavelet.peakFrequency(), duration / MOST_WINDOWS);
        double[] sounded = IntStream.rangeClosed(0, (int) (duration / interval))
                .mapToDouble(n -> wavelet.at(n * interval))
                .toArray();
        // In two dimensions the far field is the half derivative of the wavelet. A couple adds a derivative, and a
        // plane wave does not spread.
        boolean couple =
                source.mechanism() instanceof Mechanism.Couples || source.mechanism() instanceof Mechanism.Dipole;
        int exponent = (couple ? 3 : 1) - (source.spread() instanceof Spread.PlaneWave ? 1 : 0);
        double[] power = power(sounded, interval, exponent);
        double[] moment = power(sounded, interval, exponent + 1);
        Arrays.setAll(omegas, k -> width * (moment[k] > 0 ? moment[k] / power[k] : k + 0.5));
        spectrum = normalised(power);
        omega = Math.max(
                width / 2,
                IntStream.range(0, FREQUENCIES)
                        .mapToDouble(k -> spectrum[k] * omegas[k])
                        .sum());
        // Sources, and the elements of one, may fire at different times.
        double[] one = byWindow(sounded, interval);
        double[] all = new double[one.length];
        for (Sender sender : senders) {
            for (double place = 1.0 / 16; place < 1; place += 1.0 / 8) {
                long later = Math.round((sender.delay(place) - source.wavelet().actualDelay()) / window);
                Arrays.setAll(
                        all, k -> all[k] + (k - later >= 0 && k - later < one.length ? one[(int) (k - later)] : 0));
            }
        }
        envelope = normalised(all);
        before = new double[envelope.length + 1];
        for (int k = 0; k < envelope.length; k++) {
            before[k + 1] = before[k] + envelope[k];
        }
    }

    int windows() {
        return envelope.length;
    }

    /** The share of a wave's energy that arrives before the record ends, after it has travelled for some seconds. */
    double withinRecord(double travel) {
        double place = Math.max(0, envelope.length - travel / window);
        return before[(int) place] + place % 1 * envelopeAt((int) place);
    }

    /** The energy of a series in each window. */
    double[] byWindow(double[] series, double step) {
        double[] energy = new double[1 + (int) ((series.length - 1) * step / window)];
        for (int n = 0; n < series.length; n++) {
            energy[(int) (n * step / window)] += series[n] * series[n];
        }
        return energy;
    }

    /** How a wave's energy is spread over some windows, after it has travelled for a time that is good only to a window or so. */
    double[] shares(int windows, double travel) {
        int late = (int) (travel / window);
        double part = travel / window - late;
        double[] shares = new double[windows];
        for (int w = Math.max(0, late - 1); w < windows; w++) {
            int k = w - late;
            shares[w] = (1 - part) * envelopeAt(k + 1)
                    + (2 - part) * envelopeAt(k)
                    + (1 + part) * envelopeAt(k - 1)
                    + part * envelopeAt(k - 2);
        }
        return shares;
    }

    private double envelopeAt(int index) {
        return index < 0 || index >= envelope.length ? 0 : envelope[index];
    }

    /** The power of a series in the band round each of {@link #omegas}, times the frequency in widths to some power. */
    double[] power(double[] series, double step, int exponent) {
        // The end of the record fades, or the cut would pass for high frequencies.
        double fade = Math.min(series.length / 4.0, 16 * Math.PI / (FREQUENCIES * width) / step);
        double[] faded = new double[series.length];
        Arrays.setAll(
                faded, n -> series[n] * Math.pow(Math.sin(Math.PI / 2 * Math.min(1, (series.length - n) / fade)), 2));
        int size = Fourier.size(Math.max(series.length, 16 * FREQUENCIES));
        double[] amplitudes = Fourier.amplitudes(faded, size);
        double[] power = new double[FREQUENCIES];
        for (int bin = 0; bin < amplitudes.length; bin++) {
            double band = 2 * Math.PI * bin / (size * step) / width;
            if (band < FREQUENCIES) {
                power[(int) band] += amplitudes[bin] * amplitudes[bin] * Math.pow(band, exponent);
            }
        }
        return power;
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    static double[] normalised(double[] power) {
        double sum = sum(power);
        return Arrays.stream(power).map(value -> sum > 0 ? value / sum : 0).toArray();
    }
}
