package org.immersa.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a recording into its separate pulses, at the deep troughs of its envelope. */
public final class Pulses {
    /** Two peaks are separate pulses if the envelope between them falls below this share of the lower one. */
    private static final double TROUGH = 0.5;

    /** The samples of one pulse, from {@code from} up to but not including {@code to}, and where its envelope peaks. */
    public record Window(int from, int peak, int to, double height) {}

    private Pulses() {}

    /** The windows of the pulses that reach a share of the strongest, in order. Several components of one motion are taken together. */
    public static List<Window> of(List<double[]> components, double faintest) {
        double[] envelope = new double[components.get(0).length];
        for (double[] component : components) {
            double[] own = Analytic.envelope(component);
            Arrays.setAll(envelope, n -> Math.hypot(envelope[n], own[n]));
        }
        List<Window> windows = new ArrayList<>();
        int from = 0;
        int peak = 0;
        int trough = 0;
        for (int n = 1; n < envelope.length; n++) {
            if (envelope[trough] < TROUGH * Math.min(envelope[peak], envelope[n])) {
                windows.add(new Window(from, peak, trough, envelope[peak]));
                from = trough;
                peak = n;
                trough = n;
            } else if (envelope[n] > envelope[peak]) {
                peak = n;
                trough = n;
            } else if (envelope[n] < envelope[trough]) {
                trough = n;
            }
        }
        windows.add(new Window(from, peak, envelope.length, envelope[peak]));
        double floor = faintest * Misfit.peak(envelope);
        // The envelope of a record that ends in mid-wave rises at both of its ends, where there is no pulse.
        return windows.stream()
                .filter(window -> window.height > floor && window.peak > 0 && window.peak < envelope.length - 1)
                .toList();
    }
}
