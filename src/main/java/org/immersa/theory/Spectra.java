package org.immersa.theory;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.signal.Traces;

/** Single Fourier coefficients of traces, for exp(+iωt). */
final class Spectra {
    /** The share of the record, at its end, over which it is faded out. */
    private static final double FADE = 0.1;

    private Spectra() {}

    /** The integral over time of one component at some stations, at a frequency in Hz. */
    static List<Complex> at(double frequency, Traces traces, int component, List<Integer> stations) {
        int samples = traces.samples();
        double[] cosines = new double[samples];
        double[] sines = new double[samples];
        Complex turn = Complex.ofCis(-2 * Math.PI * frequency * traces.interval());
        Complex phasor = Complex.ofCartesian(traces.interval(), 0);
        for (int n = 0; n < samples; n++) {
            double weight = fade((double) n / samples, FADE);
            cosines[n] = weight * phasor.real();
            sines[n] = weight * phasor.imag();
            phasor = phasor.multiply(turn);
        }
        return stations.stream()
                .map(station -> {
                    double real = 0;
                    double imaginary = 0;
                    for (int n = 0; n < samples; n++) {
                        real += cosines[n] * traces.value(station, component, n);
                        imaginary += sines[n] * traces.value(station, component, n);
                    }
                    return Complex.ofCartesian(real, imaginary);
                })
                .toList();
    }

    /** 1, falling smoothly to 0 over the last share of the way from 0 to 1. */
    static double fade(double way, double share) {
        return way < 1 - share ? 1 : (1 - Math.cos(Math.PI * (1 - way) / share)) / 2;
    }
}
