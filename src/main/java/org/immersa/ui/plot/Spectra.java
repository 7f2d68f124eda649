package org.immersa.ui.plot;

import java.util.Arrays;
import org.immersa.plot.Curve;
import org.immersa.signal.Fourier;

/** Amplitude spectra as curves. */
public final class Spectra {
    private Spectra() {}

    /** In the series' unit times seconds, up to a frequency in Hz. Padding makes the curve smooth. */
    public static Curve of(String name, double[] series, double interval, double highest) {
        int size = Fourier.size(series.length * (series.length < 1 << 16 ? 4 : 1));
        double[] amplitudes = Fourier.amplitudes(series, size);
        double bin = 1 / (size * interval);
        return Curve.sampled(
                name,
                bin,
                Arrays.stream(amplitudes)
                        .limit((long) (highest / bin) + 2)
                        .map(amplitude -> amplitude * interval)
                        .toArray());
    }
}
