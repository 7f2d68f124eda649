package org.immersa.theory;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.signal.Traces;

/**
 * A gather sorted by frequency and by slowness away from the source: at each frequency the traces are scaled to one
 * size, shifted in phase and summed. A mode shows as a ridge along its phase slowness.
 */
public final class SlownessImage {
    private final Traces traces;
    private final int component;
    private final List<Integer> stations;
    private final double[] offsets;

    /** The image from the traces of some stations, by their indices, and a source at some x. */
    public SlownessImage(Traces traces, int component, List<Integer> stations, double sourceX) {
        this.traces = traces;
        this.component = component;
        this.stations = List.copyOf(stations);
        offsets = stations.stream()
                .mapToDouble(station -> Math.abs(traces.stations().get(station).x() - sourceX))
                .toArray();
    }

    /** The coherence, from 0 to 1, at a frequency in Hz and at the middles of even steps of slowness from 0, in s/m. */
    public double[] at(double frequency, double step, int count) {
        List<Complex> spectra = Spectra.at(frequency, traces, component, stations);
        double[] real = new double[count];
        double[] imaginary = new double[count];
        for (int k = 0; k < offsets.length; k++) {
            if (spectra.get(k).abs() > 0) {
                double turn = 2 * Math.PI * frequency * step * offsets[k];
                Complex advance = Complex.ofCis(turn);
                Complex term = Complex.ofCis(spectra.get(k).arg() + turn / 2);
                for (int n = 0; n < count; n++) {
                    real[n] += term.real();
                    imaginary[n] += term.imag();
                    term = term.multiply(advance);
                }
            }
        }
        return IntStream.range(0, count)
                .mapToDouble(n -> Math.hypot(real[n], imaginary[n]) / offsets.length)
                .toArray();
    }
}
