package org.immersa.signal;

import java.util.Arrays;

/**
 * Turns a trace from a point source into that of the line source which two dimensions model.
 *
 * <p>A point's wave falls as 1/r and keeps its shape. A line's falls as 1/√r, and is convolved with 1/√t, which turns its phase by 45 degrees. Far from the source, in a
 * medium of one speed c, the second is the first times √(2 r c), convolved with 1/√t. The path r of each arrival is taken as c times its time of travel, which serves direct waves and
 * echoes alike. The error falls as one over the number of periods travelled. A wave of another speed gets the right phase, but its amplitude is off by the ratio of the speeds.
 */
public final class LineSource {
    private LineSource() {}

    /**
     * A point source of strength 1 becomes a line source of strength 1 a metre.
     *
     * @param start the time of the first sample after the middle of the source's pulse, in seconds; it may be negative
     * @param interval in seconds
     * @param speed in m/s
     */
    public static double[] fromPoint(double[] trace, double start, double interval, double speed) {
        int size = Fourier.size(8 * trace.length);
        double[] spectrum = new double[size];
        for (int n = 0; n < trace.length; n++) {
            spectrum[n] = trace[n] * speed * Math.sqrt(2 * Math.max(0, start + n * interval));
        }
        Fourier.forward(spectrum);
        spectrum[0] = 0;
        spectrum[1] = 0;
        for (int k = 2; k < size; k += 2) {
            // The transform of 1/√t is √(π / 2ω) (1 - i), and here ω is π k over the padded length in seconds.
            double gain = Math.sqrt(size * interval / (2 * k));
            double real = spectrum[k];
            spectrum[k] = gain * (real + spectrum[k + 1]);
            spectrum[k + 1] = gain * (spectrum[k + 1] - real);
        }
        Fourier.inverse(spectrum);
        return Arrays.copyOf(spectrum, trace.length);
    }
}
