package org.immersa.theory;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.signal.Fourier;
import org.immersa.signal.Traces;

/**
 * Traces from a frequency response, for exp(-iωt). Frequencies lie a little above the real axis, which keeps the long
 * tails of 2-D waves from wrapping round.
 */
final class Synthesis {
    /** What is left of a wave that arrives one period of the transform late. */
    private static final double WRAP = 1e-3;

    /** The spectrum is faded out between these multiples of the wavelets' highest frequency. */
    private static final double KEPT = 2;

    private static final double DROPPED = 3;

    /** All components at a point, for a source of unit amplitude and spectrum. */
    interface Response {
        Complex[] at(Source source, Point point);
    }

    private Synthesis() {}

    static Traces traces(
            List<Source> sources,
            List<Station> stations,
            List<Traces.Component> components,
            Function<Complex, Response> responses,
            double interval,
            int samples,
            Runnable checkpoint) {
        int size = Fourier.size(2 * samples);
        double damping = -Math.log(WRAP) / (size * interval);
        double highest = sources.stream()
                .mapToDouble(source -> source.wavelet().highestFrequency())
                .max()
                .orElseThrow();
        List<double[]> spectra = sources.stream()
                .map(source -> spectrum(source, interval, samples, size, damping))
                .toList();
        double[][][] data = new double[stations.size()][components.size()][size];
        for (int bin = 0; bin < size / 2 && bin / (size * interval) < DROPPED * highest; bin++) {
            double frequency = bin / (size * interval);
            double fade = fade((frequency / highest - KEPT) / (DROPPED - KEPT));
            Response response = responses.apply(Complex.ofCartesian(2 * Math.PI * frequency, damping));
            for (int k = 0; k < sources.size(); k++) {
                checkpoint.run();
                // The transform's kernel has the opposite sign.
                Complex strength = Complex.ofCartesian(
                                spectra.get(k)[2 * bin], bin == 0 ? 0 : spectra.get(k)[2 * bin + 1])
                        .multiply(fade);
                for (int station = 0; station < data.length; station++) {
                    Complex[] values =
                            response.at(sources.get(k), stations.get(station).position());
                    for (int c = 0; c < values.length; c++) {
                        Complex value = values[c].conj().multiply(strength);
                        data[station][c][2 * bin] += value.real();
                        data[station][c][2 * bin + 1] += bin == 0 ? 0 : value.imag();
                    }
                }
            }
        }
        for (double[][] station : data) {
            Arrays.setAll(station, c -> {
                Fourier.inverse(station[c]);
                return IntStream.range(0, samples)
                        .mapToDouble(n -> station[c][n] * Math.exp(damping * n * interval))
                        .toArray();
            });
        }
        return new Traces(
                interval, samples, stations.stream().map(Station::traced).toList(), components, data);
    }

    /** Whatever still sounds at the end of the record fades out after it. */
    private static double[] spectrum(Source source, double interval, int samples, int size, double damping) {
        double[] series = new double[size];
        Arrays.setAll(
                series,
                n -> source.amplitude()
                        * source.wavelet().at(n * interval)
                        * Math.exp(-damping * n * interval)
                        * fade(2.0 * (n - samples) / samples));
        Fourier.forward(series);
        return series;
    }

    private static double fade(double share) {
        return (1 + Math.cos(Math.PI * Math.max(0, Math.min(1, share)))) / 2;
    }
}
