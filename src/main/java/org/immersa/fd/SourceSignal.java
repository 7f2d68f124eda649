package org.immersa.fd;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.immersa.model.Wavelet;
import org.immersa.signal.TimeDispersion;

/**
 * A wavelet as a solver is fed it, step by step. No value depends on how long the run is, so a library's long run and a
 * variant's shorter one get the same signal. Safe for any thread.
 */
public final class SourceSignal {
    /** The steps of the first stretch that is worked out. Each later one is as long as all before it. */
    private static final int FIRST_STRETCH = 1024;

    private final Wavelet wavelet;
    private final double step;
    private final double start;
    private final boolean warped;
    private final AtomicReferenceArray<double[]> stretches = new AtomicReferenceArray<>(Integer.SIZE);

    /** Step 0 is at time {@code start}, in steps. A {@code warped} signal is for a run whose {@link TimeDispersion} is removed. */
    public SourceSignal(Wavelet wavelet, double step, double start, boolean warped) {
        this.wavelet = wavelet;
        this.step = step;
        this.start = start;
        this.warped = warped;
    }

    public double at(int now) {
        if (!warped) {
            return wanted(now);
        }
        int number = Integer.SIZE - Integer.numberOfLeadingZeros(now / FIRST_STRETCH);
        int from = FIRST_STRETCH * Integer.highestOneBit(now / FIRST_STRETCH);
        double[] stretch = stretches.get(number);
        if (stretch == null) {
            stretch = TimeDispersion.added(this::wanted, start, from, FIRST_STRETCH << number);
            stretches.set(number, stretch);
        }
        return now - from < stretch.length ? stretch[now - from] : 0;
    }

    private double wanted(int now) {
        return wavelet.at(start * step + now * step);
    }
}
